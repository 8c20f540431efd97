//! The sheets of dates: Absences, Fixed and Holidays.

use std::collections::{BTreeMap, HashMap};

use chrono::NaiveDate;
use index_vec::IndexVec;

use crate::base::calendar::{Period, State, shift};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{
    Absence, DAYS_AHEAD, Duty, Eves, Inspector, InspectorId, StandIns, Team, TeamId, Window, WindowId,
};
use crate::sheets::schema::area::{ABSENCES, EVES, FIXED, HOLIDAYS};
use crate::sheets::table::{Book, Fault, Field, Names, Row, parse};

pub fn read_absences(
    book: &Book,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    names: &Names<InspectorId>,
    period: Option<Period>,
) {
    for row in book.table(&ABSENCES).iter().flat_map(|table| table.rows()) {
        let id = names.read(&row.field("Inspector"));
        let [from, to] = ["From", "To"].map(|column| row.field(column).required(parse::date));
        let kind = row.field("Kind").required(parse::choice(&Absence::WORDS));
        let share = absence_share(&row.field("Share"));
        let (Some(from), Some(to)) = (from, to) else { continue };
        if to < from {
            let cause = say!("the absence ends on {to}, before it starts on {from}", to, from);
            row.field("To").report(Fault::new(cause, "correct one of the two dates"));
        }
        let (Some(id), Some(kind), Some(period)) = (id, kind, period) else { continue };
        let inspector = &mut inspectors[id];
        let dates = from
            .max(period.first)
            .iter_days()
            .take_while(|&date| date <= to.min(shift(period.last, DAYS_AHEAD)));
        let overlaps: Vec<Fault> =
            dates.filter_map(|date| add_absence(inspector, date, kind, share)).collect();
        overlaps.into_iter().take(1).for_each(|fault| row.field("Kind").warn(fault));
    }
}

fn absence_share(field: &Field<'_>) -> f64 {
    let share = field.optional(parse::share).unwrap_or(1.0);
    if share == 0.0 {
        field.report(Fault::new(
            "a share of 0 is no absence",
            "leave it blank for the whole day, or remove the row",
        ));
    }
    share
}

/// Of two absences on a date, sickness counts, and otherwise the later row. Returns a warning if that changes the
/// hours which are owed.
fn add_absence(inspector: &mut Inspector, date: NaiveDate, kind: Absence, share: f64) -> Option<Fault> {
    let earlier = inspector.absences.get(&date).copied();
    let has_parts = share < 1.0 || inspector.absence_share(date) < 1.0;
    if earlier != Some(Absence::Sick) || kind == Absence::Sick {
        inspector.absences.insert(date, kind);
        inspector.part_days.remove(&date);
        inspector.part_days.extend((share < 1.0).then_some((date, share)));
    }
    let earlier = earlier?;
    let name = &inspector.name;
    let when = date_text(date);
    if has_parts {
        let counting = inspector.absences[&date].word();
        let cause = say!(
            "{name} has two absences on {when}; shares do not add up, and only \"{counting}\" counts",
            name,
            when,
            counting
        );
        return Some(Fault::new(cause, "give the date one row, with the whole share"));
    }
    if earlier.lifts_hours() == kind.lifts_hours() || [earlier, kind].contains(&Absence::Sick) {
        return None;
    }
    let date = when;
    let cause = say!(
        "{name} also has \"{}\" on {date} in a row above; this lower row counts",
        earlier.word(),
        name,
        date
    );
    Some(Fault::new(cause, "remove the overlap: a day off stays owed, other absences do not"))
}

/// What the rows of the Fixed sheet may name.
pub struct Named<'n> {
    pub inspectors: &'n Names<InspectorId>,
    pub teams: &'n Names<TeamId>,
    pub window_names: &'n Names<WindowId>,
    pub windows: &'n IndexVec<WindowId, Window>,
}

/// Returns the stand-ins, inside the period and outside it.
pub fn read_fixed(
    book: &Book,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    named: &Named<'_>,
) -> StandIns {
    let mut rows: HashMap<(InspectorId, NaiveDate), u32> = HashMap::new();
    let mut stand_ins = StandIns::new();
    for row in book.table(&FIXED).iter().flat_map(|table| table.rows()) {
        let id = named.inspectors.read(&row.field("Inspector"));
        let field = row.field("Date");
        let date = field.required(parse::date);
        let (Some(id), Some(date), Some(window)) = (id, date, named.window_names.read(&row.field("Window")))
        else {
            continue;
        };
        let host = stand_in(&row.field("Team"), named.teams, &inspectors[id], &named.windows[window]);
        let has_other_host =
            host.and_then(|host| stand_ins.insert((date, id), host)).is_some_and(|other| Some(other) != host);
        if !named.windows[window].is_tour() {
            inspectors[id].fixed_office.insert(Duty { date, window });
        }
        let first_row = *rows.entry((id, date)).or_insert(field.row_number());
        if *inspectors[id].fixed.entry(date).or_insert(window) != window || has_other_host {
            let cause = say!(
                "{} already has another duty on {date}, in row {first_row}",
                inspectors[id].name,
                date,
                first_row
            );
            field.report(Fault::new(cause, "an inspector starts one duty a day; remove one of the two rows"));
        }
    }
    stand_ins
}

/// The team that a cell names for a duty, unless it is the inspector's own.
pub fn stand_in(
    field: &Field<'_>,
    teams: &Names<TeamId>,
    inspector: &Inspector,
    window: &Window,
) -> Option<TeamId> {
    let host = teams.find(&field.optional(parse::text)?, field).filter(|&team| team != inspector.team)?;
    if !window.is_tour() {
        let cause = say!("{} is an office window, and has no tours", window.name);
        field.report(Fault::new(cause, "name another team only for a tour"));
    }
    Some(host)
}

/// The holidays of the whole area, with the state's in `years`. `local` is told of each depot's own day.
pub fn read_holidays(
    book: &Book,
    state: Option<State>,
    years: impl Iterator<Item = i32>,
    mut local: impl FnMut(&Field<'_>, &str, (NaiveDate, Option<String>)),
) -> BTreeMap<NaiveDate, String> {
    let of_state = years.flat_map(|year| state.into_iter().flat_map(move |state| state.holidays(year)));
    let mut holidays: BTreeMap<NaiveDate, String> =
        of_state.map(|(date, name)| (date, tr(name).to_owned())).collect();
    for row in book.table(&HOLIDAYS).iter().flat_map(|table| table.rows()) {
        let name = row.field("Name").optional(parse::text).unwrap_or_else(|| tr("Holiday").to_owned());
        let name = is_observed(row).then_some(name);
        let depots = row.field("Depots").optional(parse::list).unwrap_or_default();
        let Some(date) = row.field("Date").required(parse::date) else { continue };
        match name {
            name if !depots.is_empty() => {
                depots.iter().for_each(|it| local(&row.field("Depots"), it, (date, name.clone())))
            }
            Some(name) => drop(holidays.insert(date, name)),
            None => drop(holidays.remove(&date)),
        }
    }
    holidays
}

fn is_observed(row: Row<'_>) -> bool {
    let is_eve = row.field("Date").attempt(parse::date).is_some_and(Eves::is_eve);
    let with_advice = |fault: Fault| {
        let remedy = say!("remove the row, and use the setting \"{}\"", tr(EVES));
        if is_eve { Fault::new(fault.cause, remedy) } else { fault }
    };
    row.field("Observed").optional(|cell| parse::yes_or_no(cell).map_err(with_advice)).unwrap_or(true)
}

pub fn give_local_day(
    (teams, inspectors): (&IndexVec<TeamId, Team>, &mut IndexVec<InspectorId, Inspector>),
    (field, depot): (&Field<'_>, &str),
    day: (NaiveDate, Option<String>),
) {
    let crews: Vec<InspectorId> =
        teams.iter().filter(|team| team.depot == depot).flat_map(|team| team.members.clone()).collect();
    if crews.is_empty() {
        field.warn(Fault::new(
            say!("no team has the depot \"{depot}\"", depot),
            "name a Depot of the Teams sheet",
        ));
    }
    crews.into_iter().for_each(|id| inspectors[id].local_days.extend([day.clone()]));
}

/// The dates from one cell to another. The first alone is that date, and with neither they are the whole period.
pub fn optional_dates(from: &Field<'_>, to: &Field<'_>, period: Option<Period>) -> Option<Period> {
    if from.is_blank() && to.is_blank() {
        return period;
    }
    let first = from.required(parse::date);
    let last = to.optional(parse::date);
    let dates = Period { first: first?, last: last.or(first)? };
    if dates.last < dates.first {
        let cause = say!("the row ends on {}, before it starts on {}", dates.last, dates.first);
        to.report(Fault::new(cause, "correct one of the two dates"));
    }
    Some(dates)
}

//! The sheets of dates: Absences, Fixed and Holidays.

use std::collections::{BTreeMap, HashMap};

use chrono::NaiveDate;
use index_vec::IndexVec;

use crate::base::calendar::{Period, State, shift};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, DAYS_AHEAD, Inspector, InspectorId, Team, TeamId, WindowId};
use crate::sheets::schema::area::{ABSENCES, FIXED, HOLIDAYS};
use crate::sheets::table::{Book, Fault, Field, Names, parse};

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
        let (Some(from), Some(to)) = (from, to) else { continue };
        if to < from {
            let cause = say!("the absence ends on {to}, before it starts on {from}", to, from);
            row.field("To").report(Fault::new(cause, "correct one of the two dates"));
        }
        let (Some(id), Some(kind), Some(period)) = (id, kind, period) else { continue };
        let inspector = &mut inspectors[id];
        let mut clash = None;
        for date in from
            .max(period.first)
            .iter_days()
            .take_while(|&date| date <= to.min(shift(period.last, DAYS_AHEAD)))
        {
            let earlier = inspector.absences.insert(date, kind);
            clash = clash
                .or(earlier.filter(|earlier| earlier.is_credited() != kind.is_credited()).zip(Some(date)));
        }
        if let Some((earlier, date)) = clash {
            let (name, date) = (&inspector.name, date_text(date));
            let cause = say!(
                "{name} also has \"{}\" on {date} in a row above; this lower row counts",
                earlier.word(),
                name,
                date
            );
            row.field("Kind")
                .warn(Fault::new(cause, "remove the overlap: a day off stays owed, other absences do not"));
        }
    }
}

pub fn read_fixed(
    book: &Book,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    names: &Names<InspectorId>,
    windows: &Names<WindowId>,
) {
    let mut rows: HashMap<(InspectorId, NaiveDate), u32> = HashMap::new();
    for row in book.table(&FIXED).iter().flat_map(|table| table.rows()) {
        let id = names.read(&row.field("Inspector"));
        let field = row.field("Date");
        let date = field.required(parse::date);
        let (Some(id), Some(date), Some(window)) = (id, date, windows.read(&row.field("Window"))) else {
            continue;
        };
        let first_row = *rows.entry((id, date)).or_insert(field.row_number());
        if *inspectors[id].fixed.entry(date).or_insert(window) != window {
            let cause = say!(
                "{} already has another duty on {date}, in row {first_row}",
                inspectors[id].name,
                date,
                first_row
            );
            field.report(Fault::new(cause, "an inspector starts one duty a day; remove one of the two rows"));
        }
    }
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
        let name = row.field("Observed").optional(parse::yes_or_no).unwrap_or(true).then_some(name);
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

pub fn give_local_day(
    (teams, inspectors): (&IndexVec<TeamId, Team>, &mut IndexVec<InspectorId, Inspector>),
    (field, depot): (&Field<'_>, &str),
    day: (NaiveDate, Option<String>),
) {
    let crews: Vec<InspectorId> =
        teams.iter().filter(|team| team.depot == depot).flat_map(|team| team.crew.clone()).collect();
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

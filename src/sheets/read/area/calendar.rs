//! The sheets of dates: Fixed and Holidays.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use chrono::NaiveDate;
use index_vec::IndexVec;

use crate::base::calendar::State;
use crate::base::language::{say, tr};
use crate::base::message::message;
use crate::rostering::area::{
    Area, Duty, Eves, Inspector, InspectorId, StandIns, Team, TeamId, Window, WindowId,
};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{EVES, FIXED, HOLIDAYS};
use crate::sheets::table::{Book, Fault, Field, Names, Row, parse};

/// What the rows of the Fixed sheet may name.
pub struct Named<'n> {
    pub people: &'n People,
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
    let Some(table) = book.table(&FIXED) else { return stand_ins };
    let roll = Roll::new(named.people, &table);
    for row in roll.rows() {
        let id = roll.read(row);
        let field = row.field("Date");
        let date = field.required(parse::date);
        let (Some(id), Some(date), Some(window)) = (id, date, named.window_names.read(&row.field("Window")))
        else {
            continue;
        };
        let host =
            stand_in(&row.field("Team"), named.teams, inspectors[id].team_on(date), &named.windows[window]);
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

/// The team that a cell names for a duty, unless it is the inspector's `own`.
pub fn stand_in(field: &Field<'_>, teams: &Names<TeamId>, own: TeamId, window: &Window) -> Option<TeamId> {
    let host = teams.find(&field.optional(parse::text)?, field).filter(|&team| team != own)?;
    if !window.is_tour() {
        let cause = say!("{} is an office window, and has no tours", window.name);
        field.report(Fault::new(cause, "name another team only for a tour"));
    }
    Some(host)
}

/// A duty of the history that an absence touches was paid in the earlier period's statement, if that came first.
pub fn warn_of_lost_history(book: &Book, area: &Area, people: &People) {
    let Some(table) = book.table(&FIXED) else { return };
    let roll = Roll::new(people, &table);
    for row in roll.rows() {
        let field = row.field("Date");
        let Some((id, date)) = roll.find(row).zip(field.attempt(parse::date)) else { continue };
        let inspector = &area.inspectors[id];
        let Some(&window) = inspector.fixed.get(&date).filter(|_| date < area.period().first) else {
            continue;
        };
        if let Some(absent) = area.barring_absence(id, Duty { date, window }) {
            let cause = message!("history-lost", inspector = &inspector.name, date, absent);
            field.warn(Fault::new(cause, message!("history-lost-remedy")));
        }
    }
}

/// The holidays of the whole area.
pub struct Holidays {
    pub names: BTreeMap<NaiveDate, String>,
    pub truck_bans: BTreeSet<NaiveDate>,
}

/// It has the state's holidays in `years`. `local` is told of each depot's own day.
pub fn read_holidays(
    book: &Book,
    state: Option<State>,
    years: impl Iterator<Item = i32>,
    mut local: impl FnMut(&Field<'_>, &str, (NaiveDate, Option<String>)),
) -> Holidays {
    let mut names = BTreeMap::new();
    let mut truck_bans = BTreeSet::new();
    for (state, year) in years.filter_map(|year| Some((state?, year))) {
        names.extend(state.holidays(year).map(|(date, name)| (date, tr(name).to_owned())));
        truck_bans.extend(state.truck_bans(year));
    }
    for row in book.table(&HOLIDAYS).iter().flat_map(|table| table.rows()) {
        let name = row.field("Name").optional(parse::text).unwrap_or_else(|| tr("Holiday").to_owned());
        let name = is_observed(row).then_some(name);
        let has_ban = row.field("Truck ban").optional(parse::yes_or_no).unwrap_or(name.is_some());
        let depots = row.field("Depots").optional(parse::list).unwrap_or_default();
        let Some(date) = row.field("Date").required(parse::date) else { continue };
        if !depots.is_empty() {
            depots.iter().for_each(|it| local(&row.field("Depots"), it, (date, name.clone())));
            continue;
        }
        match name {
            Some(name) => drop(names.insert(date, name)),
            None => drop(names.remove(&date)),
        }
        if has_ban {
            truck_bans.insert(date);
        } else {
            truck_bans.remove(&date);
        }
    }
    Holidays { names, truck_bans }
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

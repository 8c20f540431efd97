//! Contracts: their columns on the Inspectors sheet, the Contracts sheet, and what 24 and 31 December owe.

use std::collections::HashMap;

use index_vec::IndexVec;

use super::crews::Posting;
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::{Area, Contract, Eves, Inspector, InspectorId, TeamId, WorkingWeek};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::area::{EVES, HOLIDAYS, SETTINGS};
use crate::sheets::table::{Book, Fault, Names, Row, Table, is_called, parse};

fn terms(row: Row<'_>) -> WorkingWeek {
    WorkingWeek {
        weekly_hours: row.field("Weekly hours").required(parse::hours(0.0, 168.0)).unwrap_or(0.0),
        working_days: row.field("Working days").optional(parse::weekdays),
    }
}

/// From an inspector's row.
pub fn of_inspector(row: Row<'_>) -> Contract {
    let terms = terms(row);
    let [joins, leaves] = ["Joins", "Leaves"].map(|column| row.field(column).optional(parse::distant_date));
    if let (Some(joins), Some(leaves)) = (joins, leaves)
        && leaves < joins
    {
        let cause = say!("the service ends on {leaves}, before it starts on {joins}", leaves, joins);
        row.field("Leaves").report(Fault::new(cause, "correct one of the two dates"));
    }
    Contract { terms, joins, leaves, ..Contract::default() }
}

/// A second row for an inspector with other hours is refused, and most likely means a change of contract.
pub fn advise_on_repeated_rows(inspectors: &Table<'_>) {
    let mut hours = HashMap::new();
    for row in inspectors.rows() {
        let field = row.field("Weekly hours");
        let Some(name) = row.field("Inspector").attempt(parse::text) else { continue };
        let own = field.attempt(parse::hours(0.0, 168.0));
        if *hours.entry(name.clone()).or_insert(own) != own {
            let remedy =
                "enter a change of contract on the sheet Contracts, under Inspector, From and Weekly hours";
            field.report(Fault::new(say!("{name} has other weekly hours in a row above", name), remedy));
        }
    }
}

/// Gives the inspectors their changes of hours. Returns the changes of team.
pub fn read_changes<'a>(
    table: &'a Table<'a>,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    people: &People,
    teams: &Names<TeamId>,
) -> Vec<Posting<'a>> {
    let mut rows = HashMap::new();
    let mut postings = Vec::new();
    let roll = Roll::new(people, table);
    for row in roll.rows() {
        let id = roll.read(row);
        let field = row.field("From");
        let from = field.required(parse::date);
        let team = row.field("Team");
        let has_terms = team.is_blank()
            || ["Weekly hours", "Working days"].iter().any(|column| !row.field(column).is_blank());
        let terms = has_terms.then(|| terms(row));
        let (Some(id), Some(from)) = (id, from) else { continue };
        let changed = [has_terms.then_some("Weekly hours"), (!team.is_blank()).then_some("Team")];
        if let Some(earlier) = changed
            .into_iter()
            .flatten()
            .find_map(|column| rows.insert((id, from, column), field.row_number()))
        {
            let cause = say!(
                "row {earlier} already changes the contract of {} on {from}",
                inspectors[id].name,
                earlier,
                from
            );
            field.report(Fault::new(cause, "remove one of the two rows"));
        }
        inspectors[id].contract.changes.extend(terms.map(|terms| (from, terms)));
        if !team.is_blank() {
            postings.push(Posting { inspector: id, team: teams.read(&team), from: Some(from), field: team });
        }
    }
    postings
}

/// Warns if 24 or 31 December lies in the period and is taken for a whole working day by default, or for a holiday.
pub fn warn_of_eves(book: &Book, area: &Area) {
    let is_ours = |date: &_| Eves::is_eve(*date) && area.period().contains(*date);
    for row in book.table(&HOLIDAYS).iter().flat_map(|table| table.rows()) {
        let field = row.field("Date");
        if let Some(date) = field.attempt(parse::date).filter(|date| is_ours(date) && area.is_holiday(*date))
        {
            let cause = say!(
                "{} counts as a public holiday here, with a holiday's hours, rest day and traffic",
                date_text(date)
            );
            field.warn(Fault::new(cause, say!("remove the row, and use the setting \"{}\"", tr(EVES))));
        }
    }
    let is_owed = |date: &_| is_ours(date) && area.inspectors.indices().any(|id| area.is_workday(id, *date));
    if area.settings.eves.is_some() || !area.period().dates().any(|date| is_owed(&date)) {
        return;
    }
    let Some(table) = book.table(&SETTINGS) else { return };
    let is_named = |name: &str, row: &Row<'_>| {
        row.field("Setting").attempt(parse::text).is_some_and(|it| is_called(name, &it))
    };
    let row = [EVES, "Last day"].into_iter().find_map(|name| table.rows().find(|row| is_named(name, row)));
    if let Some(row) = row {
        let cause = say!("the setting \"{}\" is blank, so these days owe a whole day's hours", tr(EVES));
        row.field("Value")
            .warn(Fault::new(cause, "set it to free, half or working; TVöD § 6 gives both days off"));
    }
}

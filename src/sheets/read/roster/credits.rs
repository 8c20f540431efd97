//! The sheet Credits. tollplan works its rows out, so a row says something only where a user has changed it.

use std::collections::{BTreeMap, HashMap};

use super::Known;
use crate::base::calendar::shift;
use crate::base::language::say;
use crate::rostering::roster::{Cell, Planned, Roster};
use crate::sheets::read::people::Roll;
use crate::sheets::schema::roster::CREDITS;
use crate::sheets::table::{Book, Fault, parse};

/// A date can lose its own duty and the night before it.
const MOST_HOURS: f64 = 72.0;
/// In hours. A spreadsheet may round what it saves.
const ROUNDING: f64 = 0.005;

pub type Credits = BTreeMap<Cell, f64>;

pub fn read(book: &Book, known: &Known<'_>) -> Credits {
    let area = known.area;
    let mut credits = Credits::new();
    let mut rows = HashMap::new();
    let Some(table) = book.table(&CREDITS) else { return credits };
    let roll = Roll::new(&known.people, &table);
    for row in roll.rows() {
        let id = roll.read(row);
        let field = row.field("Date");
        let date = field.required(parse::date);
        let hours = row.field("Hours").required(parse::hours(0.0, MOST_HOURS));
        let (Some(id), Some(date), Some(hours)) = (id, date, hours) else { continue };
        // The last night runs into the day after the period.
        if date != shift(area.period().last, 1) {
            super::require_inside(area, date, &field);
        }
        if let Some(earlier) = rows.insert((id, date), field.row_number()) {
            let name = &area.inspectors[id].name;
            let cause = say!("{name} already has a credit on {date}, in row {earlier}", name, date, earlier);
            field.report(Fault::new(cause, "remove one of the two rows"));
        }
        credits.insert((id, date), hours);
    }
    credits
}

/// The rows that are not as tollplan has `written` them.
pub fn stated(listed: &Credits, written: &Credits) -> Credits {
    let is_changed =
        |(cell, hours): &(&Cell, &f64)| written.get(cell).is_none_or(|was| (was - *hours).abs() > ROUNDING);
    listed.iter().filter(is_changed).map(|(&cell, &hours)| (cell, hours)).collect()
}

/// Lets a date stay owed with so many hours credited. A row of 0 on a date that still has its duty stands for that duty.
pub fn state(roster: &mut Roster<'_>, (id, date): Cell, hours: f64) {
    let listed = roster.duties[id].iter().copied().filter(|duty| duty.date == date);
    let barred = roster.area.paid_hours(listed.filter(|&duty| roster.is_barred_on(id, duty, date)));
    let planned = roster.log.planned.entry((id, date)).or_default();
    *planned = Planned { lifted: 0.0, lost: if hours > 0.0 { hours } else { barred }, ..*planned };
    // The hours are those of the whole date, with the night before unless that is still listed.
    let eve = shift(date, -1);
    if roster.is_night_lost(id, eve) && roster.missing_hours(id, eve) > 0.0 {
        roster.log.planned.remove(&(id, eve));
    }
}

/// Takes the absence of a date whose row was deleted to have been known, unless its duty is still there.
pub fn delete(roster: &mut Roster<'_>, (id, date): Cell) {
    if roster.window(id, date).is_none() {
        roster.log.planned.remove(&(id, date));
    }
}

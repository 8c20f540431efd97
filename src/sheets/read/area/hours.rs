//! The sheets Times and Bookings.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::settings::MAX_ACCOUNT_HOURS;
use crate::base::calendar::{DAY, HOUR, Minutes, Period, shift};
use crate::base::message::{Value, message};
use crate::rostering::area::{Area, Booking, Clocked, InspectorId};
use crate::sheets::read::people::{People, Roll};
use crate::sheets::schema::hours::{BOOKINGS, TIMES};
use crate::sheets::table::everyday::means;
use crate::sheets::table::parse::{self, Cell, Raw};
use crate::sheets::table::{Book, Fault, Row, Table, is_called};

/// A longer row has most likely its two times swapped, or lacks a booking of the clock.
const LONGEST_ROW: Minutes = 14 * HOUR;
/// A shorter one is most likely meant in hours.
const SHORTEST_BREAK: Minutes = 3;
/// Work that goes on so soon after midnight belongs to the same night.
const LONGEST_GAP: Minutes = 2 * HOUR;

/// Bookings from the date `kept_since` on count in an earlier period.
pub fn read(book: &Book, area: &mut Area, people: &People, kept_since: Option<NaiveDate>) {
    read_times(book, area, people);
    read_bookings(book, area, people, kept_since);
}

/// Minutes as a number, or as a clock shows them, such as `0:30`.
pub fn break_minutes(cell: Cell<'_>) -> Result<Minutes, Fault> {
    let in_hours = || Fault::new(message!("times-break-in-hours"), message!("times-all-break-remedy"));
    match parse::raw(cell)? {
        Raw::Duration(_) => parse::time(cell),
        Raw::Text(text) if text.contains(':') => parse::time(cell),
        // "1,00" is an hour.
        Raw::Text(text) if text.contains([',', '.']) => Err(in_hours()),
        Raw::Number(number) if number.fract() != 0.0 => Err(in_hours()),
        _ => parse::whole(0, DAY)(cell),
    }
}

fn read_times(book: &Book, area: &mut Area, people: &People) {
    let Some(table) = book.table(&TIMES) else { return };
    refuse_further_pairs(&table);
    // The night before the period earns its last supplements in it.
    let reach = Period { first: shift(area.period().first, -1), ..area.period() };
    let roll = Roll::new(people, &table);
    let mut dates: BTreeMap<(InspectorId, NaiveDate), Vec<(Clocked, Row<'_>)>> = BTreeMap::new();
    for row in roll.rows() {
        let Some(mut clocked) = clocked(row) else { continue };
        let date = row.field("Date").required(parse::date).filter(|&date| reach.contains(date));
        let Some((date, id)) = date.and_then(|date| Some((date, roll.read(row)?))) else { continue };
        let rows = dates.entry((id, date)).or_default();
        if rows.last().is_some_and(|(earlier, _)| goes_on_after_midnight(earlier, &clocked)) {
            clocked.minutes = clocked.minutes.start + DAY..clocked.minutes.end + DAY;
        }
        warn_if_away(area, (id, date), row);
        rows.push((clocked, row));
    }
    // The inspector, the end and the row of the work before.
    let mut last: Option<(InspectorId, Minutes, u32)> = None;
    for ((id, date), mut rows) in dates {
        rows.sort_by_key(|(clocked, _)| clocked.minutes.start);
        let midnight = reach.offset(date) * DAY;
        for (clocked, row) in &rows {
            let field = row.field("Start");
            if let Some((.., other)) =
                last.filter(|&(who, end, _)| who == id && midnight + clocked.minutes.start < end)
            {
                let cause =
                    message!("times-overlap", inspector = &area.inspectors[id].name, row = other.to_string());
                field.report(Fault::new(cause, message!("times-overlap-remedy")));
            }
            let goes_on = |&(who, end, _): &(InspectorId, Minutes, u32)| {
                who == id
                    && end >= midnight
                    && (end..=end + LONGEST_GAP).contains(&(midnight + clocked.minutes.start))
            };
            if last.filter(goes_on).is_some() && clocked.minutes == rows[0].0.minutes {
                row.field("Date").warn(Fault::new(
                    message!("times-rest-of-night", date),
                    message!("times-rest-of-night-remedy"),
                ));
            }
            last = Some((id, midnight + clocked.minutes.end, field.row_number()));
        }
        area.inspectors[id].clocked.insert(date, rows.into_iter().map(|(clocked, _)| clocked).collect());
    }
}

/// An export shows one with no times, or with 00:00 twice.
pub fn is_free_day(row: Row<'_>) -> bool {
    ["Start", "End"]
        .map(|column| row.field(column))
        .iter()
        .all(|field| field.is_blank() || field.attempt(parse::time) == Some(0))
}

/// Some clocks put a day's second stretch into further columns, whose hours would be lost.
fn refuse_further_pairs(table: &Table<'_>) {
    for header in table.other_headers() {
        let name = header.text().unwrap_or_default();
        let name = name.trim_end_matches(|letter: char| !letter.is_alphabetic());
        let is_of_pair = ["Start", "End"].iter().any(|column| is_called(column, name) || means(column, name));
        if is_of_pair
            && table.rows().any(|row| row.under(&header).attempt(parse::time).is_some_and(|time| time > 0))
        {
            header.report(Fault::new(message!("times-further-pair"), message!("times-further-pair-remedy")));
        }
    }
}

/// Nothing for a faulty row, or for a free day.
fn clocked(row: Row<'_>) -> Option<Clocked> {
    let [start, end] = ["Start", "End"].map(|column| row.field(column));
    if is_free_day(row) {
        return None;
    }
    let [from, to] = [start, end].map(|field| field.required(parse::time));
    let pause = row.field("Break minutes");
    let break_minutes = pause.optional(break_minutes);
    let from = from? % DAY;
    let length = (to? - from).rem_euclid(DAY);
    if length == 0 {
        end.report(Fault::new(message!("times-empty"), "correct one of the two times"));
    } else if break_minutes.is_some_and(|minutes| minutes >= length) {
        pause.report(Fault::new(
            message!("times-all-break", length = Value::Hours(length)),
            message!("times-all-break-remedy"),
        ));
    } else if break_minutes.is_some_and(|minutes| (1..SHORTEST_BREAK).contains(&minutes)) {
        pause.warn(Fault::new(message!("times-break-tiny"), message!("times-all-break-remedy")));
    } else if length > LONGEST_ROW {
        end.warn(Fault::new(
            message!("times-long", length = Value::Hours(length)),
            message!("times-long-remedy"),
        ));
    }
    Some(Clocked { minutes: from..from + length, break_minutes })
}

/// Whether a row is the rest of a night whose `earlier` row has the same date and reaches midnight.
fn goes_on_after_midnight(earlier: &Clocked, row: &Clocked) -> bool {
    let start = row.minutes.start + DAY;
    earlier.minutes.end >= DAY && start >= earlier.minutes.end && start - earlier.minutes.start < LONGEST_ROW
}

/// Whoever falls ill at work has both, and that needs no word.
fn warn_if_away(area: &Area, (id, date): (InspectorId, NaiveDate), row: Row<'_>) {
    let inspector = &area.inspectors[id];
    let is_away = inspector.away(date).is_some_and(|away| away.lifted() == 1.0) && !inspector.is_sick(date);
    if area.period().contains(date) && (is_away || !inspector.contract.is_in_service(date)) {
        let cause = message!("times-while-away", inspector = &inspector.name, date);
        row.field("Date").warn(Fault::new(cause, message!("times-while-away-remedy")));
    }
}

fn read_bookings(book: &Book, area: &mut Area, people: &People, kept_since: Option<NaiveDate>) {
    let Some(table) = book.table(&BOOKINGS) else { return };
    let period = area.period();
    let roll = Roll::new(people, &table);
    for row in roll.rows() {
        let field = row.field("Date");
        let hours = row.field("Hours").required(parse::hours(-MAX_ACCOUNT_HOURS, MAX_ACCOUNT_HOURS));
        let reason = row.field("Reason").optional(parse::text);
        let Some((date, hours)) = field.required(parse::date).zip(hours) else { continue };
        if date < period.first && kept_since.is_none_or(|since| date < since) {
            field.warn(Fault::new(
                message!("booking-before-period", date),
                message!("booking-before-period-remedy"),
            ));
        }
        let Some(id) = period.contains(date).then(|| roll.read(row)).flatten() else { continue };
        if hours > 0.0 && reason.as_ref().is_some_and(|reason| means("booking:debit", reason)) {
            row.field("Hours").warn(Fault::new(message!("booking-sign"), message!("booking-sign-remedy")));
        }
        let inspector = &mut area.inspectors[id];
        if inspector.bookings.iter().any(|other| (other.date, &other.reason) == (date, &reason)) {
            let cause = message!("bookings-alike", inspector = &inspector.name, date);
            field.warn(Fault::new(cause, message!("bookings-alike-remedy")));
        }
        inspector.bookings.push(Booking { date, hours, reason });
    }
}

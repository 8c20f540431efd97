//! The last date of a row of absence. A list may leave it open, or give the midnight that follows it.

use chrono::{Datelike, NaiveDate, NaiveTime};

use crate::base::calendar::{Period, YEARS, shift};
use crate::base::message::message;
use crate::rostering::area::{DAYS_AFTER, MOST_DAYS_AHEAD};
use crate::sheets::table::everyday::means;
use crate::sheets::table::parse::{self, Raw};
use crate::sheets::table::{Fault, Field, Row, Table};

/// Whether a cell says that there is no end yet, by a word or by a date beyond the calendar, as `31.12.9999` is.
pub fn says_open(to: &Field<'_>) -> bool {
    to.text().is_some_and(|text| means("end:open", &text))
        || to.attempt(parse::distant_date).is_some_and(|date| date.year() > *YEARS.end())
}

/// The last date of an absence without an end, for all that a period can know.
pub fn open_end(first: NaiveDate, period: Period) -> NaiveDate {
    shift(period.last, MOST_DAYS_AHEAD as i32 + DAYS_AFTER).max(first)
}

/// What an end at 00:00 means in one list.
pub struct Midnights<'a> {
    /// The headers of the columns of clock times.
    times: [Option<Field<'a>>; 2],
    /// Whether the list writes 00:00 for "no time". A row from 00:00 to 00:00 of one date shows that.
    are_whole_days: bool,
}

impl<'a> Midnights<'a> {
    pub fn of(list: &'a Table<'a>, times: [Option<Field<'a>>; 2]) -> Self {
        let mut midnights = Self { times, are_whole_days: !list.has_column("To") };
        let is_whole_day = |row: Row<'a>| {
            let [first, last] = ["From", "To"].map(|column| row.field(column).attempt(parse::date));
            let starts_at_midnight = midnights.time(row, 0).is_none_or(|it| it.1 == 0);
            first == last && starts_at_midnight && midnights.at_end(row).is_some()
        };
        midnights.are_whole_days = midnights.are_whole_days || list.rows().any(is_whole_day);
        midnights
    }

    /// The start or the end of a row, from a column of its own.
    fn time(&self, row: Row<'a>, at: usize) -> Option<(Field<'a>, i32)> {
        let field = row.under(&self.times[at]?);
        Some((field, field.attempt(parse::time)?))
    }

    /// The cell that puts a row's end at 00:00. A date cell cannot tell midnight from no time.
    fn at_end(&self, row: Row<'a>) -> Option<Field<'a>> {
        if let Some((field, minute)) = self.time(row, 1) {
            return (minute == 0).then_some(field);
        }
        let to = row.field("To");
        let has_time = matches!(to.attempt(parse::raw), Some(Raw::Text(text)) if text.contains(':'));
        (has_time && to.attempt(parse::moment)?.time() == NaiveTime::MIN).then_some(to)
    }

    /// The last date that a row takes. `is_counted` says whether its count of days has the date that it names.
    pub fn last_date(&self, row: Row<'a>, dates: Period, is_counted: bool) -> NaiveDate {
        if self.are_whole_days || is_counted || dates.first == dates.last {
            return dates.last;
        }
        let Some(field) = self.at_end(row) else { return dates.last };
        let remedy = message!("absence-midnight-remedy");
        // Databases write every date with 00:00, so a time in the date's own cell may mean nothing.
        if self.time(row, 1).is_none() {
            field.warn(Fault::new(message!("absence-midnight-included", date = dates.last), remedy));
            return dates.last;
        }
        field.note(Fault::new(message!("absence-midnight-excluded", date = dates.last), remedy));
        shift(dates.last, -1)
    }
}

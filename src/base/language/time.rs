//! Dates and times as sentences name them.

use chrono::{Datelike, NaiveDate};

use super::{say, tr};
use crate::base::calendar::{DAY, HOUR, Minutes};

/// A time of day, such as `06:00`.
pub fn clock_text(minute: Minutes) -> String {
    let minute = minute.rem_euclid(DAY);
    format!("{:02}:{:02}", minute / HOUR, minute % HOUR)
}

/// A length of time, such as `10:30 h` or `-1:48 h`.
pub fn hours_text(minutes: Minutes) -> String {
    let sign = if minutes < 0 { "-" } else { "" };
    format!("{sign}{}:{:02} h", minutes.abs() / HOUR, minutes.abs() % HOUR)
}

/// A date as messages name it, such as `Sun 28 March`.
pub fn date_text(date: NaiveDate) -> String {
    format!("{} {}", tr(&date.format("%a").to_string()), day_text(date))
}

/// `28 March`
pub fn day_text(date: NaiveDate) -> String {
    let (day, month) = (date.day(), date.format("%B").to_string());
    let month = tr(&month);
    say!("{day} {month}", day, month)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn negative_hours_keep_their_sign() {
        assert_eq!([hours_text(-30), hours_text(-108), hours_text(600)], ["-0:30 h", "-1:48 h", "10:00 h"]);
    }
}

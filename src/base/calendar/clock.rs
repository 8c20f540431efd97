//! Wall-clock time and elapsed time, in whole minutes.

use std::ops::Range;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeDelta, TimeZone};
use chrono_tz::Tz;

pub type Minutes = i32;

pub const HOUR: Minutes = 60;
pub const DAY: Minutes = 24 * HOUR;

/// Minutes since 1970 at which the clocks of `zone` show `minute` after the midnight that starts `date`.
///
/// A time that occurs twice means its first occurrence. One that is skipped is read on the clock from
/// before the change, so 02:30 on the night the clocks go forward is 03:30.
pub fn elapsed_minute(zone: Tz, date: NaiveDate, minute: Minutes) -> Minutes {
    let local = date.and_time(NaiveTime::MIN) + TimeDelta::minutes(minute.into());
    let offset = zone
        .offset_from_local_datetime(&local)
        .earliest()
        .unwrap_or_else(|| zone.offset_from_utc_datetime(&(local - TimeDelta::days(1))));
    ((local.and_utc().timestamp() - i64::from(offset.fix().local_minus_utc())) / 60) as Minutes
}

/// Whether two spans of time share a minute.
pub fn overlap(one: &Range<Minutes>, other: &Range<Minutes>) -> bool {
    one.start < other.end && other.start < one.end
}

/// What the clocks of `zone` show at a minute since 1970.
pub fn wall_clock(zone: Tz, elapsed: Minutes) -> NaiveDateTime {
    (DateTime::UNIX_EPOCH + TimeDelta::minutes(elapsed.into())).with_timezone(&zone).naive_local()
}

#[cfg(test)]
mod tests {
    use super::*;
    use chrono_tz::Europe::Berlin;

    fn hours_between(date: &str, from: Minutes, to: Minutes) -> f64 {
        let date = date.parse().unwrap();
        f64::from(elapsed_minute(Berlin, date, to) - elapsed_minute(Berlin, date, from)) / 60.0
    }

    #[test]
    fn a_night_is_shorter_in_spring_and_longer_in_autumn() {
        assert_eq!(hours_between("2027-03-26", 22 * HOUR, 30 * HOUR), 8.0);
        assert_eq!(hours_between("2027-03-27", 22 * HOUR, 30 * HOUR), 7.0);
        assert_eq!(hours_between("2027-10-30", 22 * HOUR, 30 * HOUR), 9.0);
    }

    #[test]
    fn skipped_and_repeated_times_use_the_clock_from_before_the_change() {
        assert_eq!(hours_between("2027-03-28", 0, 150), 2.5);
        assert_eq!(hours_between("2027-10-31", 0, 150), 2.5);
    }
}

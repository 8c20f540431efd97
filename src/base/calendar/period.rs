//! The run of dates that is planned.

use chrono::{Datelike, Months, NaiveDate, TimeDelta, Weekday};
use serde::{Deserialize, Serialize};

/// The dates from `first` to `last`, both included. A *day* is a date's position in the period.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Period {
    pub first: NaiveDate,
    pub last: NaiveDate,
}

impl Period {
    /// The calendar month that has a date.
    pub fn month_of(date: NaiveDate) -> Self {
        let first = shift(date, 1 - date.day() as i32);
        Self { first, last: shift(first, i32::from(date.num_days_in_month()) - 1) }
    }

    pub fn days(self) -> usize {
        self.offset(self.last) as usize + 1
    }

    pub fn contains(self, date: NaiveDate) -> bool {
        self.first <= date && date <= self.last
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.first <= other.last && other.first <= self.last
    }

    /// Days from the first date to `date`; negative before it.
    pub fn offset(self, date: NaiveDate) -> i32 {
        date.num_days_from_ce() - self.first.num_days_from_ce()
    }

    pub fn day(self, date: NaiveDate) -> Option<usize> {
        self.contains(date).then(|| self.offset(date) as usize)
    }

    pub fn date(self, day: usize) -> NaiveDate {
        shift(self.first, day as i32)
    }

    /// The same with so many further days.
    pub fn longer_by(self, days: usize) -> Self {
        Self { last: shift(self.last, days as i32), ..self }
    }

    /// The period after it. Whole months are followed by as many months, and any other period by as many days.
    pub fn next(self) -> Self {
        let first = shift(self.last, 1);
        let count = |date: NaiveDate| 12 * date.year() as u32 + date.month();
        let after = if self.is_of_whole_months() {
            first + Months::new(count(first) - count(self.first))
        } else {
            shift(first, self.days() as i32)
        };
        Self { first, last: shift(after, -1) }
    }

    pub fn is_of_whole_months(self) -> bool {
        self.first.day() == 1 && shift(self.last, 1).day() == 1
    }

    pub fn dates(self) -> impl Iterator<Item = NaiveDate> + Clone {
        self.first.iter_days().take(self.days())
    }

    /// The Saturdays whose Sunday also lies in the period.
    pub fn weekends(self) -> Vec<NaiveDate> {
        self.dates().filter(|&date| date.weekday() == Weekday::Sat && date < self.last).collect()
    }

    /// The Mondays of all weeks that the period touches.
    pub fn weeks(self) -> impl Iterator<Item = NaiveDate> {
        monday_of(self.first).iter_weeks().take_while(move |&monday| monday <= self.last)
    }
}

pub fn shift(date: NaiveDate, days: i32) -> NaiveDate {
    date + TimeDelta::days(days.into())
}

pub fn monday_of(date: NaiveDate) -> NaiveDate {
    date.week(Weekday::Mon).first_day()
}

pub fn is_weekend(date: NaiveDate) -> bool {
    matches!(date.weekday(), Weekday::Sat | Weekday::Sun)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn months_follow_months_and_days_follow_days() {
        let after = |first: &str, last: &str| {
            let next = Period { first: first.parse().unwrap(), last: last.parse().unwrap() }.next();
            format!("{} {}", next.first, next.last)
        };
        assert_eq!(after("2028-01-01", "2028-01-31"), "2028-02-01 2028-02-29");
        assert_eq!(after("2027-10-01", "2027-12-31"), "2028-01-01 2028-03-31");
        assert_eq!(after("2027-02-01", "2027-02-14"), "2027-02-15 2027-02-28");
        assert_eq!(after("2027-02-15", "2027-02-28"), "2027-03-01 2027-03-14");
    }
}

//! The run of dates that is planned.

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};

/// The dates from `first` to `last`, both included. A *day* is a date's position in the period.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Period {
    pub first: NaiveDate,
    pub last: NaiveDate,
}

impl Period {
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

//! A set of days of the week.

use chrono::{Datelike, NaiveDate};

/// A bit for each day, from Monday.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Weekdays(u8);

impl Weekdays {
    pub const MONDAY_TO_FRIDAY: Self = Self(0b1_1111);
    pub const NAMES: [&'static str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    /// The days with these numbers, from 0 for Monday.
    pub fn of(numbers: impl IntoIterator<Item = usize>) -> Self {
        Self(numbers.into_iter().fold(0, |bits, number| bits | 1 << number))
    }

    pub fn contains(self, date: NaiveDate) -> bool {
        self.0 >> date.weekday().num_days_from_monday() & 1 == 1
    }

    /// Their numbers, from 0 for Monday.
    pub fn numbers(self) -> impl Iterator<Item = usize> {
        (0..Self::NAMES.len()).filter(move |number| self.0 >> number & 1 == 1)
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    /// Their English names.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.numbers().map(|number| Self::NAMES[number])
    }
}

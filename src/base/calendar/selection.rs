//! The dates that a row of a sheet holds for.

use chrono::{Datelike, NaiveDate};

use super::{Period, Weekdays, shift};

/// The dates of a span that have one of some weekdays, perhaps only in one week of each month.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Selection {
    pub span: Period,
    pub weekdays: Option<Weekdays>,
    pub week: Option<WeekOfMonth>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum WeekOfMonth {
    /// From 1. The third week has the month's third Tuesday, whichever weekday the month begins with.
    Nth(u32),
    Last,
}

impl From<Period> for Selection {
    fn from(span: Period) -> Self {
        Self { span, weekdays: None, week: None }
    }
}

impl Selection {
    pub fn contains(self, date: NaiveDate) -> bool {
        self.span.contains(date)
            && self.weekdays.is_none_or(|days| days.contains(date))
            && self.week.is_none_or(|week| week.contains(date))
    }

    /// Whether it has every date of its span.
    pub fn is_unbroken(self) -> bool {
        self.weekdays.is_none() && self.week.is_none()
    }

    /// Its dates in a period.
    pub fn within(self, period: Period) -> impl Iterator<Item = NaiveDate> + Clone {
        period.dates().filter(move |&date| self.contains(date))
    }
}

impl WeekOfMonth {
    fn contains(self, date: NaiveDate) -> bool {
        match self {
            Self::Nth(week) => date.day().div_ceil(7) == week,
            Self::Last => shift(date, 7).month() != date.month(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_week_of_the_month_counts_each_weekday_by_itself() {
        let span = Period { first: "2027-02-01".parse().unwrap(), last: "2027-04-30".parse().unwrap() };
        let tuesdays = |week| {
            let selection = Selection { span, weekdays: Some(Weekdays::of([1])), week: Some(week) };
            Vec::from_iter(selection.within(span).map(|date| date.format("%d.%m.").to_string()))
        };
        assert_eq!(tuesdays(WeekOfMonth::Nth(3)), ["16.02.", "16.03.", "20.04."]);
        assert_eq!(tuesdays(WeekOfMonth::Nth(5)), ["30.03."]);
        assert_eq!(tuesdays(WeekOfMonth::Last), ["23.02.", "30.03.", "27.04."]);
    }
}

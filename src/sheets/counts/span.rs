//! Which dates' counts are wanted.

use std::str::FromStr;

use chrono::{Datelike, Months, NaiveDate};

use crate::base::calendar::{Period, shift};
use crate::sheets::table::{is_called, parse};

/// "This month" is the one that the area plans.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Span {
    All,
    LastMonth,
    ThisMonthLastYear,
    Dates(Period),
}

impl Span {
    /// Nothing for all dates.
    pub fn period(self, planned: Period) -> Option<Period> {
        let start = |date: NaiveDate| shift(date, 1 - date.day() as i32);
        let (first, last) = (start(planned.first), start(planned.last));
        match self {
            Self::All => None,
            Self::LastMonth => Some(until(first - Months::new(1), first)),
            Self::ThisMonthLastYear => Some(until(first - Months::new(12), last - Months::new(11))),
            Self::Dates(period) => Some(period),
        }
    }
}

fn until(first: NaiveDate, after: NaiveDate) -> Period {
    Period { first, last: shift(after, -1) }
}

impl FromStr for Span {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words = [
            ("all", Self::All),
            ("last month", Self::LastMonth),
            ("this month last year", Self::ThisMonthLastYear),
        ];
        let date = |text: &str| parse::flag(text, parse::date).ok();
        let months = |rest: &str, count: u32| {
            date(&format!("{text}{rest}")).map(|first| until(first, first + Months::new(count)))
        };
        let range = || {
            let (first, last) = text.split_once("..")?;
            Some(Period { first: date(first)?, last: date(last)? })
                .filter(|period| period.first <= period.last)
        };
        let word = words.into_iter().find(|(word, _)| is_called(word, text)).map(|(_, span)| span);
        word.or_else(|| months("-01-01", 12).or_else(|| months("-01", 1)).or_else(range).map(Self::Dates))
            .ok_or("write all, last-month, this-month-last-year, 2026, 2026-03 or 2026-03-01..2026-05-31")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_has_its_dates() {
        let planned = Period { first: "2029-02-05".parse().unwrap(), last: "2029-02-18".parse().unwrap() };
        let dates = |text: &str| {
            text.parse::<Span>().ok()?.period(planned).map(|it| format!("{} {}", it.first, it.last))
        };
        for (text, expected) in [
            ("last-month", "2029-01-01 2029-01-31"),
            ("this month last year", "2028-02-01 2028-02-29"),
            ("Vorjahresmonat", "2028-02-01 2028-02-29"),
            ("2022", "2022-01-01 2022-12-31"),
            ("2022-04", "2022-04-01 2022-04-30"),
            ("01.03.2022..2022-03-09", "2022-03-01 2022-03-09"),
        ] {
            assert_eq!(dates(text).as_deref(), Some(expected));
        }
        assert_eq!(["all", "2022-13", "2022-03-09..2022-03-01"].map(dates), [None, None, None]);
    }
}

//! Which hours of a date are paid in which class of supplement.
//!
//! | class | TVöD § 8 | civil servants, EZulV §§ 3 and 4 |
//! |---|---|---|
//! | holiday | public holidays | public holidays |
//! | eve | 24 and 31 December from 06:00 | from 12:00 on those days unless it is a Sunday, and on the Saturdays before Easter and Whitsun |
//! | Sunday | Sundays | Sundays |
//! | Saturday | 13:00 to 21:00 | 13:00 to 20:00 |
//! | night | 21:00 to 06:00, on top of any other | 20:00 to 06:00, where no other class holds |
//!
//! Of the first four, an hour counts only in the first that fits.

use std::ops::Add;

use chrono::{Datelike, NaiveDate, Weekday};
use serde::Serialize;

use crate::base::calendar::{easter, shift};
use crate::rostering::area::{Eves, PayScheme};

/// The hours that are paid in each class.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct Supplements {
    pub holiday: f64,
    pub eve: f64,
    pub sunday: f64,
    pub saturday: f64,
    pub night: f64,
}

impl Supplements {
    /// `worked` has the hours of work within each hour of the date's clock.
    pub fn of(scheme: PayScheme, date: NaiveDate, is_holiday: bool, worked: &[f64; 24]) -> Self {
        let (evening, night_is_on_top) = match scheme {
            PayScheme::Tvoed => (21, true),
            PayScheme::CivilServant => (20, false),
        };
        let eve_starts = eve_starts(scheme, date);
        let mut paid = Self::default();
        for (hour, &hours) in worked.iter().enumerate() {
            let class = match date.weekday() {
                _ if is_holiday => Some(&mut paid.holiday),
                _ if eve_starts.is_some_and(|start| hour >= start) => Some(&mut paid.eve),
                Weekday::Sun => Some(&mut paid.sunday),
                Weekday::Sat if (13..evening).contains(&hour) => Some(&mut paid.saturday),
                _ => None,
            };
            let is_night = !(6..evening).contains(&hour) && (night_is_on_top || class.is_none());
            if let Some(class) = class {
                *class += hours;
            }
            if is_night {
                paid.night += hours;
            }
        }
        paid
    }

    /// In the order of the table above.
    pub fn hours(self) -> [f64; 5] {
        [self.holiday, self.eve, self.sunday, self.saturday, self.night]
    }
}

/// The hour from which a date is paid as an eve, if it is one.
fn eve_starts(scheme: PayScheme, date: NaiveDate) -> Option<usize> {
    match scheme {
        PayScheme::Tvoed => Eves::is_eve(date).then_some(6),
        PayScheme::CivilServant => {
            let is_before_feast = easter(date.year())
                .is_some_and(|easter| [shift(easter, -1), shift(easter, 48)].contains(&date));
            (is_before_feast || (Eves::is_eve(date) && date.weekday() != Weekday::Sun)).then_some(12)
        }
    }
}

impl Add for Supplements {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            holiday: self.holiday + other.holiday,
            eve: self.eve + other.eve,
            sunday: self.sunday + other.sunday,
            saturday: self.saturday + other.saturday,
            night: self.night + other.night,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Round the clock, worked out by hand from the table.
    #[test]
    fn each_kind_of_day_is_split_as_its_scheme_says() {
        for (date, is_holiday, tvoed, civil_servant) in [
            ("2027-03-02", false, [0, 0, 0, 0, 9], [0, 0, 0, 0, 10]),
            ("2027-03-06", false, [0, 0, 0, 8, 9], [0, 0, 0, 7, 10]),
            ("2027-03-07", false, [0, 0, 24, 0, 9], [0, 0, 24, 0, 0]),
            // The Saturdays before Easter and Whitsun.
            ("2027-03-27", false, [0, 0, 0, 8, 9], [0, 12, 0, 0, 6]),
            ("2027-05-15", false, [0, 0, 0, 8, 9], [0, 12, 0, 0, 6]),
            // An eve on a Friday, on a Saturday and on a Sunday.
            ("2027-12-24", false, [0, 18, 0, 0, 9], [0, 12, 0, 0, 6]),
            ("2022-12-31", false, [0, 18, 0, 0, 9], [0, 12, 0, 0, 6]),
            ("2028-12-24", false, [0, 18, 6, 0, 9], [0, 0, 24, 0, 0]),
            // Holidays on a Saturday and on a Sunday.
            ("2027-12-25", true, [24, 0, 0, 0, 9], [24, 0, 0, 0, 0]),
            ("2027-12-26", true, [24, 0, 0, 0, 9], [24, 0, 0, 0, 0]),
        ] {
            let found =
                |scheme| Supplements::of(scheme, date.parse().unwrap(), is_holiday, &[1.0; 24]).hours();
            assert_eq!(found(PayScheme::Tvoed), tvoed.map(f64::from), "{date}");
            assert_eq!(found(PayScheme::CivilServant), civil_servant.map(f64::from), "{date}");
        }
    }
}

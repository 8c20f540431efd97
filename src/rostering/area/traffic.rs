//! Trucks by section, kind of day and clock hour, and the profit of controlling them.

use std::ops::Range;

use chrono::{Datelike, NaiveDate};

use super::{Area, Duty, SectionId};
use crate::base::calendar::{DAY, HOUR, Minutes, shift};

/// Trucks in each clock hour, for each of [`Traffic::DAYS`].
#[derive(Debug, Clone, Default)]
pub(crate) struct Traffic(pub [[f64; 24]; 8]);

impl Traffic {
    pub const DAYS: [&'static str; 8] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Holiday"];
    pub const SUNDAY: usize = 6;
    pub const HOLIDAY: usize = 7;
}

/// The part of one clock hour that a leg covers.
pub(crate) struct HourPart {
    pub date: NaiveDate,
    pub hour: usize,
    /// From 0 to 1.
    pub share: f64,
}

impl Area {
    /// Which of [`Traffic::DAYS`] a date is.
    pub(crate) fn day_kind(&self, date: NaiveDate) -> usize {
        if self.is_holiday(date) { Traffic::HOLIDAY } else { date.weekday().num_days_from_monday() as usize }
    }

    pub(crate) fn trucks(&self, section: SectionId, date: NaiveDate, hour: usize) -> f64 {
        self.sections[section].traffic.0[self.day_kind(date)][hour]
    }

    /// The clock hours of a leg, each with its own date.
    pub(crate) fn leg_hours(&self, duty: Duty, leg: usize) -> impl Iterator<Item = HourPart> + use<> {
        let Range { start, end } = self.leg_minutes(duty, leg);
        let first = self.period().first;
        (start.div_euclid(HOUR)..=(end - 1).div_euclid(HOUR)).map(move |hour| {
            let from: Minutes = hour * HOUR;
            HourPart {
                date: shift(first, from.div_euclid(DAY)),
                hour: hour.rem_euclid(24) as usize,
                share: f64::from(end.min(from + HOUR) - start.max(from)) / f64::from(HOUR),
            }
        })
    }

    /// The trucks that pass `section` during a leg.
    pub(crate) fn leg_profit(&self, section: SectionId, duty: Duty, leg: usize) -> f64 {
        self.leg_hours(duty, leg).map(|part| part.share * self.trucks(section, part.date, part.hour)).sum()
    }
}

//! Trucks by section, kind of day and clock hour, and the profit of controlling them.

use std::collections::BTreeSet;

use chrono::{Datelike, NaiveDate};

use super::{Area, Duty, SectionId, TeamId};

/// Trucks in each clock hour, for each of [`Traffic::DAYS`].
#[derive(Debug, Clone, Default)]
pub(crate) struct Traffic(pub [[f64; 24]; 8]);

impl Traffic {
    pub const DAYS: [&'static str; 8] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Holiday"];
    pub const SUNDAY: usize = 6;
    pub const HOLIDAY: usize = 7;

    /// Which of [`Self::DAYS`] a date is. A holiday without a truck ban has the traffic of its weekday.
    pub fn day_kind(date: NaiveDate, truck_bans: &BTreeSet<NaiveDate>) -> usize {
        if truck_bans.contains(&date) {
            Self::HOLIDAY
        } else {
            date.weekday().num_days_from_monday() as usize
        }
    }
}

impl Area {
    /// Which of [`Traffic::DAYS`] a date is.
    pub(crate) fn day_kind(&self, date: NaiveDate) -> usize {
        Traffic::day_kind(date, &self.truck_bans)
    }

    pub(crate) fn trucks(&self, section: SectionId, date: NaiveDate, hour: usize) -> f64 {
        self.sections[section].traffic.0[self.day_kind(date)][hour]
    }

    /// The trucks that pass `section` while a team controls it in a leg.
    pub(crate) fn leg_profit(&self, team: TeamId, section: SectionId, duty: Duty, leg: usize) -> f64 {
        self.timeline(duty)
            .control_hours(leg, self.drive(team, section))
            .map(|part| part.share * self.trucks(section, part.date, part.hour))
            .sum()
    }
}

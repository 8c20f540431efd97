//! Trucks by section, kind of day and clock hour, and the profit of controlling them.

use std::collections::BTreeSet;

use chrono::{Datelike, NaiveDate};

use super::{Area, Duty, SectionId, TeamId};

/// Trucks in each clock hour, for each of [`Traffic::DAYS`].
#[derive(Debug, Clone, Default)]
pub(crate) struct Traffic(pub [[f64; 24]; 8]);

/// The trucks of each hour for 10,000 on a mean day. It is the mean of BASt's counts of 2022 at three stations on the A40.
#[rustfmt::skip]
const USUAL_WEEK: [[u16; 24]; 8] = [
    [90, 106, 136, 204, 358, 616, 752, 756, 827, 891, 898, 907, 901, 885, 799, 694, 580, 482, 393, 312, 258, 215, 187, 168],
    [158, 163, 196, 259, 411, 661, 821, 824, 900, 969, 995, 998, 994, 971, 881, 774, 634, 515, 423, 337, 270, 225, 195, 169],
    [161, 171, 201, 269, 424, 674, 821, 839, 916, 981, 1007, 1015, 1010, 983, 878, 768, 647, 542, 452, 361, 277, 227, 189, 169],
    [161, 168, 199, 268, 420, 656, 812, 822, 892, 960, 973, 982, 979, 947, 846, 733, 617, 517, 430, 347, 268, 218, 184, 168],
    [156, 163, 196, 255, 395, 623, 770, 823, 885, 917, 908, 899, 858, 792, 675, 581, 499, 400, 333, 276, 226, 186, 154, 137],
    [125, 117, 125, 144, 172, 195, 206, 223, 212, 207, 195, 182, 167, 151, 132, 119, 100, 88, 79, 68, 59, 51, 41, 32],
    [24, 22, 18, 17, 19, 24, 28, 32, 34, 34, 38, 42, 47, 47, 45, 44, 47, 46, 45, 45, 49, 56, 87, 98],
    [51, 42, 41, 43, 47, 52, 53, 56, 56, 64, 67, 72, 74, 78, 71, 69, 74, 67, 67, 65, 72, 87, 147, 165],
];

impl Traffic {
    pub const DAYS: [&'static str; 8] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Holiday"];
    pub const SUNDAY: usize = 6;
    pub const HOLIDAY: usize = 7;

    /// The usual week of a motorway with so many trucks on a mean day.
    pub fn usual(trucks_a_day: f64) -> Self {
        let week = Self(USUAL_WEEK.map(|day| day.map(f64::from)));
        let factor = trucks_a_day / week.mean_day();
        Self(week.0.map(|day| day.map(|trucks| trucks * factor)))
    }

    /// Of a week without a holiday.
    pub fn mean_day(&self) -> f64 {
        self.0[..Self::HOLIDAY].as_flattened().iter().sum::<f64>() / 7.0
    }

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

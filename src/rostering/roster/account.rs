//! An inspector's working-time account over the period:  end = start + worked + credited + booked − owed.

use std::ops::RangeInclusive;

use chrono::NaiveDate;

use super::Roster;
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Away, Duty, InspectorId};

/// The account in hours.
#[derive(Debug, Clone, Copy)]
pub struct Account {
    pub start: f64,
    /// The dates that owe any hours.
    pub owed_days: usize,
    pub owed: f64,
    pub worked: f64,
    /// For the duties lost to absences that came after the roster was out.
    pub credited: f64,
    /// Payouts, forfeits and corrections.
    pub booked: f64,
}

impl Account {
    pub fn of(roster: &Roster<'_>, id: InspectorId) -> Self {
        let area = roster.area;
        let duties = roster.duties_worked(id).filter(|duty| !roster.is_clocked(id, duty.date));
        let clocked = roster.clocked_shifts(id).filter(|shift| area.accounted().contains(shift.date));
        let worked: Minutes = duties
            .map(|duty| area.paid_into_account(id, duty))
            .chain(clocked.map(|shift| shift.paid_minutes()))
            .sum();
        Self {
            worked: f64::from(worked) / 60.0,
            credited: roster.credited_dates(id).fold(0.0, |sum, date| sum + roster.credited(id, date)),
            ..Self::owing(area, id, |date| roster.owed(id, date))
        }
    }

    /// The account of a period without a duty or a credit. The planner adds each duty to it in full, so a date with
    /// clock times holds only what they pay beyond its fixed duty.
    pub fn idle(area: &Area, id: InspectorId) -> Self {
        let lifted = |date| area.inspectors[id].away(date).map_or(0.0, Away::lifted);
        let beyond_duty = |&date: &NaiveDate| {
            let window = area.inspectors[id].fixed.get(&date).copied();
            let clocked = area.clocked_shift(id, date, window).map_or(0, |shift| shift.paid_minutes());
            clocked - window.map_or(0, |window| area.paid(Duty { date, window }))
        };
        let dates = area.inspectors[id].clocked.keys().filter(|&&date| area.accounted().contains(date));
        Self {
            worked: f64::from(dates.map(beyond_duty).sum::<Minutes>()) / 60.0,
            ..Self::owing(area, id, |date| area.hours_due(id, date) * (1.0 - lifted(date)))
        }
    }

    fn owing(area: &Area, id: InspectorId, owed_on: impl Fn(NaiveDate) -> f64) -> Self {
        let owed = area.accounted().dates().map(owed_on);
        let (days, hours) =
            owed.fold((0, 0.0), |(days, sum), hours| (days + usize::from(hours > 0.0), sum + hours));
        // A day's hours, such as 7.8, are not exact in binary, and their sum should not show it.
        let owed = (hours * 1e9).round() / 1e9;
        let start = area.inspectors[id].account_start + area.inspectors[id].credited;
        let booked = area.inspectors[id].bookings.iter().fold(0.0, |sum, booking| sum + booking.hours);
        Self { start, owed_days: days, owed, worked: 0.0, credited: 0.0, booked }
    }

    pub fn end(self) -> f64 {
        self.start + self.worked + self.credited + self.booked - self.owed
    }
}

impl Roster<'_> {
    /// The hours that a date owes. One with a late absence stays owed.
    pub(crate) fn owed(&self, id: InspectorId, date: NaiveDate) -> f64 {
        let lifted = if self.is_late(id, date) { 0.0 } else { self.lifted_share(id, date) };
        self.area.hours_due(id, date) * (1.0 - lifted)
    }
}

/// How far an account may be past a limit, in hours: rounding noise and no more.
pub const TOLERANCE: f64 = 1e-6;

/// The paid minutes in the period that leave an inspector's account within its limits.
pub fn allowed_minutes(area: &Area, id: InspectorId) -> RangeInclusive<Minutes> {
    let (min, max) = area.inspectors[id].account_limits();
    let idle = Account::idle(area, id).end();
    let least = ((min - idle - TOLERANCE) * 60.0).ceil();
    let most = ((max - idle + TOLERANCE) * 60.0).floor();
    least as Minutes..=most as Minutes
}

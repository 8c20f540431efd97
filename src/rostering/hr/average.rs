//! The average of eight hours a working day (ArbZG §§ 3 and 6), as a running surplus:
//!
//! ```text
//! s[d] = max(0, s[d−1] + the hours worked on d − 8 · the part of d that counts)
//! ```
//!
//! Monday to Saturday count, but not holidays, leave, sickness, training or days out of service. While s has been above
//! zero on every day since a date, the average since that date is above eight hours.

use chrono::{Datelike, Months, NaiveDate, Weekday};

use super::statement::Statement;
use crate::base::calendar::{Minutes, shift};
use crate::rostering::area::{Shift, Surplus};
use crate::rostering::roster::Roster;

const HOURS_A_DAY: f64 = 8.0;
const ROUNDING: f64 = 1e-6;

/// The surplus after each date of the period.
pub fn surpluses(roster: &Roster<'_>, statement: &Statement) -> Vec<Option<Surplus>> {
    let id = statement.id;
    let area = roster.area;
    let inspector = &area.inspectors[id];
    let mut surplus = inspector.surplus;
    let after = |date: NaiveDate| {
        let is_working_day = date.weekday() != Weekday::Sun
            && area.holiday_of(id, date).is_none()
            && inspector.contract.is_in_service(date);
        let part = f64::from(is_working_day) * (1.0 - roster.lifted_share(id, date));
        let worked = f64::from(statement.shifts_on(date).map(Shift::working_minutes).sum::<Minutes>()) / 60.0;
        let before = surplus.unwrap_or(Surplus { hours: 0.0, since: date });
        let hours = before.hours + worked - HOURS_A_DAY * part;
        surplus = (hours > ROUNDING).then_some(Surplus { hours, ..before });
        surplus
    };
    area.period().dates().map(after).collect()
}

impl Surplus {
    /// The last date to even it out: after six calendar months, or for a night worker after one. The statute's other
    /// spans, of 24 weeks and of four, are no longer.
    pub fn due_by(self, is_night_worker: bool) -> NaiveDate {
        shift(self.since + Months::new(if is_night_worker { 1 } else { 6 }), -1)
    }
}

//! An inspector's working-time account over the period.

use std::ops::RangeInclusive;

use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, InspectorId};

/// The account in hours.
#[derive(Debug, Clone, Copy)]
pub struct Account {
    pub start: f64,
    /// Working days that are neither leave, sickness nor training.
    pub owed_days: usize,
    pub owed: f64,
    pub worked: f64,
}

impl Account {
    pub fn new(area: &Area, id: InspectorId, duties: &[Duty]) -> Self {
        let inspector = &area.inspectors[id];
        let owed_days = area.period().dates().filter(|&date| area.is_owed(id, date)).count();
        Self {
            start: inspector.account_start,
            owed_days,
            owed: inspector.contract.hours_of(owed_days),
            worked: duties.iter().fold(0.0, |sum, &duty| sum + f64::from(area.paid(duty))) / 60.0,
        }
    }

    pub fn end(self) -> f64 {
        self.start + self.worked - self.owed
    }
}

/// How far an account may be past a limit, in hours: rounding noise and no more.
pub const TOLERANCE: f64 = 1e-6;

/// The paid minutes in the period that leave an inspector's account within its limits.
pub fn allowed_minutes(area: &Area, id: InspectorId) -> RangeInclusive<Minutes> {
    let inspector = &area.inspectors[id];
    let idle = Account::new(area, id, &[]).end();
    let least = ((inspector.account_min - idle - TOLERANCE) * 60.0).ceil();
    let most = ((inspector.account_max - idle + TOLERANCE) * 60.0).floor();
    least as Minutes..=most as Minutes
}

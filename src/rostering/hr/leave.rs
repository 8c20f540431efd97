//! The days of leave that are left. The entitlement is added on each 1 January on which its inspector is in service.

use chrono::{Datelike, NaiveDate};

use crate::base::calendar::{Period, shift};
use crate::rostering::area::Inspector;

#[derive(Debug, Clone, Copy, Default)]
pub struct Leave {
    /// After the period. Nothing if the area does not say what was left before it.
    pub left: Option<f64>,
    /// At the start of the next period.
    pub carried: Option<f64>,
}

impl Leave {
    /// `taken` are the period's working days of leave.
    pub fn of(inspector: &Inspector, period: Period, taken: f64) -> Self {
        let grant = |date: NaiveDate| {
            inspector
                .leave_entitlement
                .filter(|_| date.ordinal() == 1 && inspector.contract.is_in_service(date))
        };
        let before = inspector.leave_left.or_else(|| grant(period.first));
        let granted: f64 = period.dates().skip(1).filter_map(grant).sum();
        let left = before.map(|before| before + granted - taken);
        let carried = match grant(shift(period.last, 1)) {
            Some(days) => Some(left.unwrap_or(0.0) + days),
            None => left,
        };
        Self { left, carried }
    }

    pub fn is_overdrawn(self) -> bool {
        self.left.is_some_and(|days| days < -1e-6)
    }
}

//! What it costs that people do not work the hours that they owe:
//!
//! ```text
//! weight · (Σ_inspectors max(|account's end − target| − tolerance, 0)  +  2 · idle desk hours)
//! ```
//!
//! An *idle desk duty* is an office duty that is not fixed, on a date that is none of its inspector's working days. It
//! costs twice as much as the hours that it could make up for, so it is planned only where a rule needs it.

use super::{Area, Duty, InspectorId};

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct CostOfHours {
    /// In trucks for each hour.
    pub weight: f64,
    /// The hours on either side of the target that cost nothing.
    pub tolerance: f64,
}

impl CostOfHours {
    pub const USUAL_TOLERANCE: f64 = 5.0;
    /// An idle desk hour costs so many weights.
    pub const IDLE_FACTOR: f64 = 2.0;
}

impl Area {
    /// The most trucks on any section in any hour.
    pub(crate) fn heaviest_traffic(&self) -> f64 {
        self.sections.iter().flat_map(|section| section.traffic.0.as_flattened()).copied().fold(0.0, f64::max)
    }

    /// No hour of control can earn as much as this, so that no tour pays for the hours that it takes beyond the tolerance.
    pub(crate) fn usual_account_weight(&self) -> f64 {
        2.0 * self.heaviest_traffic()
    }

    pub(crate) fn is_idle_desk_duty(&self, id: InspectorId, duty: Duty) -> bool {
        !self.windows[duty.window].is_tour()
            && !self.is_workday(id, duty.date)
            && self.inspectors[id].fixed.get(&duty.date) != Some(&duty.window)
    }
}

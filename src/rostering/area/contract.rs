//! An inspector's contract: which dates are working days, and the hours that each owes.

use chrono::NaiveDate;

use super::{Area, InspectorId};
use crate::base::calendar::is_weekend;

/// The terms on which an inspector works.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Contract {
    /// They need not be whole minutes.
    pub weekly_hours: f64,
}

impl Contract {
    const WORKING_DAYS_A_WEEK: f64 = 5.0;

    /// Whether the date's weekday is one of its working days: Monday to Friday.
    pub fn covers(self, date: NaiveDate) -> bool {
        !is_weekend(date)
    }

    /// The hours that so many working days owe.
    pub fn hours_of(self, working_days: usize) -> f64 {
        working_days as f64 * self.weekly_hours / Self::WORKING_DAYS_A_WEEK
    }
}

impl Area {
    /// Whether a date is a working day of the inspector's contract, and no holiday.
    pub(crate) fn is_workday(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.inspectors[id].contract.covers(date) && self.holiday_of(id, date).is_none()
    }

    /// Whether a date owes hours: a working day that is neither leave, sickness nor training.
    pub(crate) fn is_owed(&self, id: InspectorId, date: NaiveDate) -> bool {
        let is_credited = self.inspectors[id].absences.get(&date).is_some_and(|kind| kind.is_credited());
        self.is_workday(id, date) && !is_credited
    }
}

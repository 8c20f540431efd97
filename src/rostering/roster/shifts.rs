//! The work that a roster stands for, once clock times have taken the place of its duties.

use chrono::NaiveDate;

use super::Roster;
use crate::rostering::area::{Duty, InspectorId, Shift};

impl Roster<'_> {
    /// An inspector's work in order, with the fixed duties outside the period.
    pub(crate) fn shifts(&self, id: InspectorId) -> Vec<Shift> {
        let duties = self.worked_with_outside(id).into_iter().filter(|duty| !self.is_clocked(id, duty.date));
        let mut shifts =
            Vec::from_iter(duties.map(|duty| self.area.shift(duty)).chain(self.clocked_shifts(id)));
        shifts.sort_by_key(|shift| shift.date);
        shifts
    }

    pub(crate) fn is_clocked(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.area.inspectors[id].clocked.contains_key(&date)
    }

    pub(super) fn clocked_shifts(&self, id: InspectorId) -> impl Iterator<Item = Shift> {
        self.area.inspectors[id].clocked.keys().filter_map(move |&date| self.clocked_shift(id, date))
    }

    fn clocked_shift(&self, id: InspectorId, date: NaiveDate) -> Option<Shift> {
        let history =
            || self.area.inspectors[id].fixed.get(&date).copied().filter(|_| date < self.area.period().first);
        self.area.clocked_shift(id, date, self.window(id, date).or_else(history))
    }

    /// The paid hours of the duties that start on a date of the period, and that are not lost.
    pub(crate) fn planned_hours(&self, id: InspectorId, date: NaiveDate) -> f64 {
        self.area.paid_hours(self.duties_worked(id).filter(|duty: &Duty| duty.date == date))
    }

    /// The same, or what the clock says in their place.
    pub(crate) fn worked_hours(&self, id: InspectorId, date: NaiveDate) -> f64 {
        if !self.is_clocked(id, date) {
            return self.planned_hours(id, date);
        }
        self.clocked_shift(id, date).map_or(0.0, |shift| f64::from(shift.paid_minutes()) / 60.0)
    }
}

//! The absences that count in a roster: the area's, and those that were entered in the roster alone.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::Roster;
use super::credits::Planned;
use crate::rostering::area::{Absence, Area, Away, Duty, InspectorId};

/// One cell of the grid.
pub type Cell = (InspectorId, NaiveDate);

/// The facts about absences that the area cannot tell. Credits follow from these and from the absences as they stand.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct AbsenceLog {
    /// Those that were typed into the grid. The area has none on their dates that lifts hours.
    pub own: BTreeMap<Cell, Away>,
    /// What the roster had on each date whose absence has changed since. A date without an entry is as it was planned.
    pub planned: BTreeMap<Cell, Planned>,
    /// Whether the roster was made by hand, so that nothing says which absences its maker knew of.
    pub is_by_hand: bool,
}

impl<'a> Roster<'a> {
    pub(crate) fn away(&self, id: InspectorId, date: NaiveDate) -> Option<Away> {
        self.log.own.get(&(id, date)).copied().or_else(|| self.area.inspectors[id].away(date))
    }

    pub(crate) fn absence(&self, id: InspectorId, date: NaiveDate) -> Option<Absence> {
        self.away(id, date).map(|away| away.kind)
    }

    /// The part of a date's hours that its absence would lift, had the planner known of it.
    pub(crate) fn lifted_share(&self, id: InspectorId, date: NaiveDate) -> f64 {
        self.away(id, date).map_or(0.0, Away::lifted)
    }

    /// What the office calls a date's absence, if it has a word of its own.
    pub(crate) fn absence_label(&self, id: InspectorId, date: NaiveDate) -> Option<&'a str> {
        let label = self.area.inspectors[id].absence_labels.get(&date)?;
        (!self.log.own.contains_key(&(id, date))).then_some(label)
    }

    pub(crate) fn is_sick(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.absence(id, date) == Some(Absence::Sick) || self.area.inspectors[id].is_sick(date)
    }

    /// The first date of absence that bars a duty.
    pub(crate) fn barring_absence(&self, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
        self.area.dates_touched(duty).find(|&date| self.is_barred_on(id, duty, date))
    }

    /// Whether the absence of one of the dates that a duty touches bars it.
    pub(crate) fn is_barred_on(&self, id: InspectorId, duty: Duty, date: NaiveDate) -> bool {
        self.away(id, date).is_some_and(|away| self.area.inspectors[id].is_barred_by(away, duty))
    }

    /// A copy of its area that has the roster's own absences too.
    pub(super) fn area_with_own_absences(&self) -> Area {
        let mut area = self.area.clone();
        for (&(id, date), &away) in &self.log.own {
            area.inspectors[id].set_away(date, away);
        }
        area.excuse_fixed_duties();
        area
    }
}

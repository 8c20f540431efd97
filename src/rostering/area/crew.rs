//! Who sits in a team's vehicle on a tour.

use chrono::NaiveDate;

use super::{Area, Duty, InspectorId, TeamId};

/// The inspectors who drive one tour together. A team tours only with all of its inspectors.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Crew<'a>(&'a [InspectorId]);

impl<'a> Crew<'a> {
    pub fn members(self) -> impl Iterator<Item = InspectorId> + Clone + use<'a> {
        self.0.iter().copied()
    }

    pub fn size(self) -> usize {
        self.0.len()
    }

    pub fn has(self, inspector: InspectorId) -> bool {
        self.0.contains(&inspector)
    }
}

impl Area {
    /// The crew that a team's tour in this duty has.
    pub(crate) fn crew(&self, team: TeamId, _duty: Duty) -> Crew<'_> {
        Crew(&self.teams[team].crew)
    }

    /// The team with which an inspector drives on a date.
    pub(crate) fn team_of(&self, inspector: InspectorId, _date: NaiveDate) -> TeamId {
        self.inspectors[inspector].team
    }
}

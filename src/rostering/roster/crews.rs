//! Who is aboard each tour of a roster, and who ought to be.

use chrono::NaiveDate;

use super::{Roster, Tour};
use crate::rostering::area::{Duty, InspectorId, TeamId, standing_in};

impl Roster<'_> {
    /// The team with which an inspector drives on a date.
    pub(crate) fn team_of(&self, id: InspectorId, date: NaiveDate) -> TeamId {
        self.stand_in(id, date).unwrap_or_else(|| self.area.inspectors[id].team_on(date))
    }

    /// The same, if it is not their own.
    pub(crate) fn stand_in(&self, id: InspectorId, date: NaiveDate) -> Option<TeamId> {
        self.stand_ins.get(&(date, id)).copied()
    }

    /// The tour that an inspector's duty belongs to.
    pub(crate) fn tour_of(&self, id: InspectorId, duty: Duty) -> Option<&Tour> {
        self.tour(self.team_of(id, duty.date), duty)
    }

    /// A team's members who do not stand in elsewhere on a date.
    fn at_home(&self, team: TeamId, date: NaiveDate) -> impl Iterator<Item = InspectorId> {
        self.area.members_on(team, date).filter(move |&id| self.stand_in(id, date).is_none())
    }

    /// Those who work a tour duty with a team, and its trainees.
    pub(crate) fn all_aboard(&self, team: TeamId, duty: Duty) -> Vec<InspectorId> {
        let area = self.area;
        let is_home = |&id: &InspectorId| {
            self.stand_in(id, duty.date).is_none() && area.inspectors[id].team_on(duty.date) == team
        };
        let with_team =
            area.teams[team].people().filter(is_home).chain(standing_in(&self.stand_ins, team, duty.date));
        with_team
            .filter(|&id| area.windows[duty.window].is_tour() && self.duties[id].contains(&duty))
            .collect()
    }

    /// The same without trainees, who count for no crew.
    pub(crate) fn aboard(&self, team: TeamId, duty: Duty) -> Vec<InspectorId> {
        let mut aboard = self.all_aboard(team, duty);
        aboard.retain(|&id| !self.area.inspectors[id].is_trainee);
        aboard
    }

    /// The team's members who are available for a duty, and are not aboard.
    pub(crate) fn missing(&self, team: TeamId, duty: Duty) -> Vec<InspectorId> {
        let aboard = self.aboard(team, duty);
        let is_available = |id| self.area.is_available(id, duty) && self.barring_absence(id, duty).is_none();
        self.at_home(team, duty.date).filter(|&id| is_available(id) && !aboard.contains(&id)).collect()
    }

    /// Whether the right people work a duty for the team to tour in it.
    pub(crate) fn has_crew(&self, team: TeamId, duty: Duty) -> bool {
        self.area.is_crew(team, duty, &self.aboard(team, duty)) && self.missing(team, duty).is_empty()
    }
}

//! Who sits in a team's vehicle on a tour.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Area, Duty, InspectorId, TeamId};

/// The team with which an inspector drives on a date, where that is not their own.
pub(crate) type StandIns = BTreeMap<(NaiveDate, InspectorId), TeamId>;

/// Those who stand in with a team on a date.
pub(crate) fn standing_in(
    stand_ins: &StandIns,
    team: TeamId,
    date: NaiveDate,
) -> impl Iterator<Item = InspectorId> {
    let of_date = stand_ins.range((date, InspectorId::new(0))..).take_while(move |((on, _), _)| *on == date);
    of_date.filter(move |&(_, &host)| host == team).map(|(&(_, id), _)| id)
}

impl Area {
    /// Whether contract and absences allow the duty, so that the inspector's team cannot do it without them.
    pub(crate) fn is_available(&self, id: InspectorId, duty: Duty) -> bool {
        self.contract_allows(id, duty)
            && self.barring_absence(id, duty).is_none()
            && !self.inspectors[id].stays_behind.contains(&duty)
    }

    /// The team with which an inspector drives on a date, by the Fixed sheet.
    pub(crate) fn team_of(&self, id: InspectorId, date: NaiveDate) -> TeamId {
        self.stand_ins.get(&(date, id)).copied().unwrap_or(self.inspectors[id].team)
    }

    /// Those who are aboard if the team tours in this duty: its available members, and its fixed stand-ins.
    pub(crate) fn riders(&self, team: TeamId, duty: Duty) -> Vec<InspectorId> {
        let members = self.teams[team].members.iter().copied();
        let own = members.filter(|&id| self.team_of(id, duty.date) == team && self.is_available(id, duty));
        let guests = standing_in(&self.stand_ins, team, duty.date)
            .filter(|&id| self.inspectors[id].fixed.get(&duty.date) == Some(&duty.window));
        own.chain(guests).collect()
    }

    /// Whether these can drive a tour of the team: as many as it has members, or one who tours alone.
    pub(crate) fn is_crew(&self, team: TeamId, aboard: &[InspectorId]) -> bool {
        match *aboard {
            [id] => self.may_drive_alone(id, team),
            _ => aboard.len() == self.teams[team].members.len(),
        }
    }

    /// Whether an inspector may be alone in a team's car.
    pub(crate) fn may_drive_alone(&self, id: InspectorId, team: TeamId) -> bool {
        self.inspectors[id].tours_alone.unwrap_or(self.teams[team].members.len() == 1)
    }

    /// The riders, if they are a crew. Without one, the team cannot tour in this duty.
    pub(crate) fn crew(&self, team: TeamId, duty: Duty) -> Option<Vec<InspectorId>> {
        Some(self.riders(team, duty)).filter(|riders| self.is_crew(team, riders))
    }

    /// Somebody who becomes available is needed aboard, so lifting an absence could take a roster away. This keeps
    /// the tours that went without them in `stricter`, unless they have that duty fixed.
    pub(crate) fn keep_crews_of(&mut self, stricter: &Self) {
        for id in self.inspectors.indices() {
            let inspector = &self.inspectors[id];
            let went_without = |&duty: &Duty| {
                !stricter.is_available(id, duty)
                    && self.is_available(id, duty)
                    && inspector.fixed.get(&duty.date) != Some(&duty.window)
                    && stricter.crew(inspector.team, duty).is_some()
            };
            let duties: Vec<Duty> = self.duties().filter(went_without).collect();
            self.inspectors[id].stays_behind.extend(duties);
        }
    }
}

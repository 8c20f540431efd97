//! Who sits in a team's vehicle on a tour.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Area, Duty, Inspector, InspectorId, MAX_CREW, Team, TeamId};
use crate::base::calendar::HOUR;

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

/// When an inspector may be alone in the car.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Alone {
    Never,
    /// In windows within 06:00 to 20:00.
    ByDay,
    Always,
}

impl Inspector {
    /// The team to which they belong on a date.
    pub fn team_on(&self, date: NaiveDate) -> TeamId {
        self.contract.moves.range(..=date).next_back().map_or(self.team, |(_, &team)| team)
    }
}

impl Team {
    /// All who belong to it at some time.
    pub fn people(&self) -> impl Iterator<Item = InspectorId> + Clone {
        self.members.iter().chain(&self.newcomers).copied()
    }
}

impl Area {
    /// Those who belong to a team on a date, in service or not, without its trainees.
    fn assigned(&self, team: TeamId, date: NaiveDate) -> impl Iterator<Item = InspectorId> + Clone {
        let belongs = move |&id: &InspectorId| {
            !self.inspectors[id].is_trainee && self.inspectors[id].team_on(date) == team
        };
        self.teams[team].people().filter(belongs)
    }

    /// A team's members on a date. Somebody out of service keeps their seat until a successor needs it.
    pub(crate) fn members_on(&self, team: TeamId, date: NaiveDate) -> impl Iterator<Item = InspectorId> {
        let is_overfull = self.assigned(team, date).count() > MAX_CREW;
        self.assigned(team, date)
            .filter(move |&id| !is_overfull || self.inspectors[id].contract.is_in_service(date))
    }

    /// How many people make a team's whole crew on a date.
    pub(crate) fn seats(&self, team: TeamId, date: NaiveDate) -> usize {
        self.assigned(team, date).count().clamp(1, MAX_CREW)
    }

    /// The trainees who would ride with a team on a date.
    pub(crate) fn trainees_with(&self, team: TeamId, date: NaiveDate) -> impl Iterator<Item = InspectorId> {
        let own = self.teams[team].people().filter(move |&id| !self.stand_ins.contains_key(&(date, id)));
        let all = own.chain(standing_in(&self.stand_ins, team, date));
        all.filter(move |&id| self.inspectors[id].is_trainee && self.team_of(id, date) == team)
    }

    /// Whether contract and absences allow the duty, so that the inspector's team cannot do it without them.
    pub(crate) fn is_available(&self, id: InspectorId, duty: Duty) -> bool {
        self.contract_allows(id, duty)
            && self.barring_absence(id, duty).is_none()
            && !self.inspectors[id].stays_behind.contains(&duty)
    }

    /// The team with which an inspector drives on a date, by the Fixed sheet.
    pub(crate) fn team_of(&self, id: InspectorId, date: NaiveDate) -> TeamId {
        self.stand_ins.get(&(date, id)).copied().unwrap_or_else(|| self.inspectors[id].team_on(date))
    }

    /// Those who must be aboard if the team tours in this duty: its available members, and its fixed stand-ins.
    pub(crate) fn riders(&self, team: TeamId, duty: Duty) -> Vec<InspectorId> {
        let members = self.members_on(team, duty.date);
        let own = members.filter(|&id| self.team_of(id, duty.date) == team && self.is_available(id, duty));
        let guests = standing_in(&self.stand_ins, team, duty.date).filter(|&id| {
            !self.inspectors[id].is_trainee && self.inspectors[id].fixed.get(&duty.date) == Some(&duty.window)
        });
        own.chain(guests).collect()
    }

    /// Whether these can drive a tour of the team: as many as it has members, or one who tours alone.
    pub(crate) fn is_crew(&self, team: TeamId, duty: Duty, aboard: &[InspectorId]) -> bool {
        match *aboard {
            [id] => self.may_drive_alone(id, team, duty),
            _ => aboard.len() == self.seats(team, duty.date),
        }
    }

    /// Whether an inspector may be alone in a team's car.
    pub(crate) fn may_drive_alone(&self, id: InspectorId, team: TeamId, duty: Duty) -> bool {
        let window = &self.windows[duty.window];
        match self.inspectors[id].tours_alone {
            None => self.assigned(team, duty.date).count() == 1,
            Some(Alone::ByDay) => window.start >= 6 * HOUR && window.end <= 20 * HOUR,
            Some(alone) => alone == Alone::Always,
        }
    }

    /// The riders, if they are a crew. Without one, the team cannot tour in this duty.
    pub(crate) fn crew(&self, team: TeamId, duty: Duty) -> Option<Vec<InspectorId>> {
        Some(self.riders(team, duty)).filter(|riders| self.is_crew(team, duty, riders))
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
                    && stricter.crew(inspector.team_on(duty.date), duty).is_some()
            };
            let duties: Vec<Duty> = self.duties().filter(went_without).collect();
            self.inspectors[id].stays_behind.extend(duties);
        }
    }
}

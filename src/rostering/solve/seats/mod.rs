//! Who sits in which of a team's seats on each day.
//!
//! As a rule a seat has one inspector throughout, and the team's subproblem keeps all that restricts them. Three kinds of
//! people do not fit that:
//!
//! - A seat that passes from one inspector to the next is a [`Relay`]. Its graph keeps each one's sequences while they
//!   sit there, and forgets them at the handover.
//! - The limits of somebody in a relay that the subproblem cannot keep become [`rows`] over their tours.
//! - A trainee has no seat at all.
//!
//! The subproblems stay relaxations, so the bound holds. [Placing the office duties](super::office) holds each of these
//! people to all their rules, over the tours of all their teams.

mod relay;
pub mod rows;

use index_vec::IndexVec;

pub use relay::Relay;

use crate::rostering::area::{Area, InspectorId, MAX_CREW, TeamId};

#[derive(Clone)]
pub struct Seat {
    /// By day.
    pub occupants: Vec<Option<InspectorId>>,
    /// The one who has it on all accounted days, so that it can keep their limits on the period.
    pub owner: Option<InspectorId>,
}

impl Seat {
    /// The inspector who has it on every day, if one does.
    pub fn only_occupant(&self) -> Option<InspectorId> {
        self.owner.filter(|&owner| self.occupants.iter().all(|&it| it == Some(owner)))
    }

    /// All who have it at some time, in the order in which they first do.
    pub fn people(&self) -> Vec<InspectorId> {
        let mut people = Vec::new();
        for &id in self.occupants.iter().flatten() {
            if !people.contains(&id) {
                people.push(id);
            }
        }
        people
    }
}

pub fn of_teams(area: &Area) -> IndexVec<TeamId, Vec<Seat>> {
    area.teams.indices().map(|team| of_team(area, team)).collect()
}

/// A member keeps their seat, and a newcomer takes the first that is free.
fn of_team(area: &Area, team: TeamId) -> Vec<Seat> {
    let mut days: Vec<[Option<InspectorId>; MAX_CREW]> = Vec::new();
    for date in area.period().dates() {
        let members = Vec::from_iter(area.members_on(team, date));
        let mut today =
            days.last().copied().unwrap_or_default().map(|it| it.filter(|id| members.contains(id)));
        for id in members {
            if !today.contains(&Some(id))
                && let Some(free) = today.iter_mut().find(|seat| seat.is_none())
            {
                *free = Some(id);
            }
        }
        days.push(today);
    }
    fill_vacancies(area, team, &mut days);
    let seat = |at: usize| {
        let occupants = Vec::from_iter(days.iter().map(|seats| seats[at]));
        let accounted = &occupants[..area.accounted().days()];
        let owner = accounted[0].filter(|&first| accounted.iter().all(|&it| it == Some(first)));
        Seat { occupants, owner }
    };
    (0..MAX_CREW).map(seat).filter(|seat| seat.occupants.iter().any(Option::is_some)).collect()
}

/// Somebody who is out of service may have a seat that nobody needs. That spares many a relay.
fn fill_vacancies(area: &Area, team: TeamId, days: &mut [[Option<InspectorId>; MAX_CREW]]) {
    let forwards = (1..days.len()).map(|day| (day - 1, day));
    let backwards = forwards.clone().rev().map(|(earlier, later)| (later, earlier));
    for (from, day) in forwards.chain(backwards) {
        for at in 0..MAX_CREW {
            let may_sit = |&id: &InspectorId| {
                area.inspectors[id].team_on(area.period().date(day)) == team && !days[day].contains(&Some(id))
            };
            days[day][at] = days[day][at].or(days[from][at].filter(may_sit));
        }
    }
}

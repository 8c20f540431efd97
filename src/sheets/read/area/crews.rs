//! Who belongs to which team when, from the sheets Inspectors and Contracts.

use chrono::NaiveDate;
use index_vec::IndexVec;

use super::staff::Teams;
use crate::base::calendar::Period;
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::rostering::area::{Inspector, InspectorId, MAX_CREW, TeamId};
use crate::sheets::table::{Fault, Field};

/// A cell that puts an inspector into a team.
pub struct Posting<'a> {
    pub inspector: InspectorId,
    /// Nothing if the cell is faulty.
    pub team: Option<TeamId>,
    /// Nothing on the sheet Inspectors.
    pub from: Option<NaiveDate>,
    pub field: Field<'a>,
}

/// Gives each team its people. `planned` is the period with its days ahead, and `are_all_read` is false if some rows of
/// Inspectors were left out.
pub fn seat(
    teams: &mut Teams<'_>,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    postings: &[Posting<'_>],
    planned: Period,
    are_all_read: bool,
) {
    for posting in postings {
        inspectors[posting.inspector].contract.moves.extend(posting.from.zip(posting.team));
    }
    for (id, inspector) in inspectors.iter_mut_enumerated() {
        inspector.team = inspector.team_on(planned.first);
        inspector.contract.moves.retain(|&date, _| date > planned.first);
        let Some(own) = teams.teams.get_mut(inspector.team) else { return };
        own.members.push(id);
        for &team in inspector.contract.moves.range(..=planned.last).map(|(_, team)| team) {
            if teams.teams[team].people().all(|other| other != id) {
                teams.teams[team].newcomers.push(id);
            }
        }
    }
    if postings.iter().any(|posting| posting.team.is_none()) {
        return;
    }
    for (id, team) in teams.teams.iter_enumerated() {
        let own = Vec::from_iter(postings.iter().filter(|posting| posting.team == Some(id)));
        if own.is_empty() && are_all_read {
            let remedy = tr("name the team on the Inspectors sheet, or remove its row");
            teams.rows[id.index()]
                .field("Team")
                .report(Fault::new(say!("team {} has no inspector", team.name), remedy));
        }
        let counts = |inspector: &Inspector, date| {
            !inspector.is_trainee && inspector.team_on(date) == id && inspector.contract.is_in_service(date)
        };
        let crew_on = |date| Vec::from_iter(team.people().filter(|&who| counts(&inspectors[who], date)));
        if let Some(date) = planned.dates().find(|&date| crew_on(date).len() > MAX_CREW) {
            report_surplus(inspectors, &own, &team.name, date, crew_on(date));
        }
    }
}

/// Blames the cell of the one who came last.
fn report_surplus(
    inspectors: &IndexVec<InspectorId, Inspector>,
    postings: &[&Posting<'_>],
    team: &String,
    date: NaiveDate,
    mut crew: Vec<InspectorId>,
) {
    let in_force = postings.iter().filter(|it| crew.contains(&it.inspector) && it.from <= Some(date));
    let Some(last) = in_force.max_by_key(|it| it.from.max(inspectors[it.inspector].contract.joins)) else {
        return;
    };
    crew.retain(|&id| id != last.inspector);
    let crew = Value::all(crew.iter().map(|&id| &inspectors[id].name));
    last.field
        .report(Fault::new(message!("team-is-full", team, crew, date), message!("team-is-full-remedy")));
}

//! What an edit of the grid means: the grid shows no routes, so tours follow their duties.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use crate::rostering::area::{Duty, InspectorId, TeamId, WindowId};
use crate::rostering::roster::Roster;

/// The new content of one cell of the grid, whether it was typed into a file or set in memory.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub inspector: InspectorId,
    pub date: NaiveDate,
    /// One window sets the duty, and none clears it. More than one is a breach, which the check finds.
    pub windows: Vec<WindowId>,
}

/// A roster that still lacks some tours.
pub struct Unrouted<'a> {
    pub roster: Roster<'a>,
    /// The tour duties that a whole crew works and that have no route, in order.
    pub outings: Vec<(TeamId, Duty)>,
}

/// Sets the cells. On a date on which one of its crew is edited, a team loses the tours that nobody works any more,
/// and needs one for each tour duty that all of its crew work. On other dates its tours are taken at their word.
pub fn apply<'a>(roster: Roster<'a>, edits: &[Edit]) -> Unrouted<'a> {
    let Roster { area, mut duties, mut tours } = roster;
    let mut edited: BTreeSet<(TeamId, NaiveDate)> = BTreeSet::new();
    for edit in edits {
        let own = &mut duties[edit.inspector];
        own.retain(|duty| duty.date != edit.date);
        own.extend(edit.windows.iter().map(|&window| Duty { date: edit.date, window }));
        edited.insert((area.team_of(edit.inspector, edit.date), edit.date));
    }

    let follows = |team: TeamId, duty: Duty| edited.contains(&(team, duty.date));
    let working = |team: TeamId, duty: Duty| {
        area.crew(team, duty).members().filter(|&id| duties[id].contains(&duty)).count()
    };
    tours.retain(|tour| working(tour.team, tour.duty) > 0 || !follows(tour.team, tour.duty));

    let mut outings = Vec::new();
    for (id, team) in area.teams.iter_enumerated() {
        for &duty in &duties[team.crew[0]] {
            let is_outing =
                area.windows[duty.window].is_tour() && working(id, duty) == area.crew(id, duty).size();
            let has_route = || tours.iter().any(|tour| tour.team == id && tour.duty == duty);
            if follows(id, duty) && is_outing && !has_route() {
                outings.push((id, duty));
            }
        }
    }
    outings.sort_unstable();
    Unrouted { roster: Roster::new(area, duties, tours), outings }
}

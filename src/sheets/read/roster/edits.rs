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
    /// The other team with which the inspector drives that tour.
    pub stand_in: Option<TeamId>,
}

/// A roster that still lacks some tours.
pub struct Unrouted<'a> {
    pub roster: Roster<'a>,
    /// The tour duties that have a crew and no route, in order.
    pub outings: Vec<(TeamId, Duty)>,
}

/// Sets the cells. On a date on which one of its members or stand-ins is edited, a team loses the tours that nobody
/// works any more, and needs one for each tour duty that has a crew. On other dates its tours are taken at their word.
pub fn apply<'a>(mut roster: Roster<'a>, edits: &[Edit]) -> Unrouted<'a> {
    let area = roster.area;
    let mut edited: BTreeSet<(TeamId, NaiveDate)> = BTreeSet::new();
    for &Edit { inspector, date, ref windows, stand_in } in edits {
        let own_team = area.inspectors[inspector].team_on(date);
        let duties = &mut roster.duties[inspector];
        duties.retain(|duty| duty.date != date);
        duties.extend(windows.iter().map(|&window| Duty { date, window }));

        let has_tour = windows.iter().any(|&window| area.windows[window].is_tour());
        let host = stand_in.filter(|&team| has_tour && team != own_team);
        let earlier_host = roster.stand_ins.remove(&(date, inspector));
        roster.stand_ins.extend(host.map(|host| ((date, inspector), host)));
        edited.extend([Some(own_team), host, earlier_host].into_iter().flatten().map(|team| (team, date)));
    }

    let is_driven =
        |team, duty: Duty| !edited.contains(&(team, duty.date)) || !roster.aboard(team, duty).is_empty();
    let tours = roster.tours.iter().filter(|tour| is_driven(tour.team, tour.duty)).cloned().collect();
    let roster = roster.with(roster.duties.clone(), tours);
    let slots = edited
        .iter()
        .flat_map(|&(team, date)| area.tour_windows().map(move |window| (team, Duty { date, window })));
    let outings = slots
        .filter(|&(team, duty)| roster.has_crew(team, duty) && roster.tour(team, duty).is_none())
        .collect();
    Unrouted { roster, outings }
}

//! Tours follow the duties that were edited in the grid.

use chrono::NaiveDate;
use index_vec::IndexVec;

use crate::rostering::area::{Area, Duty, InspectorId, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::with_routes;

/// `tours` are those of the file, if it has the sheet. Also returns how many were given a route.
pub fn follow<'a>(
    area: &'a Area,
    duties: IndexVec<InspectorId, Vec<Duty>>,
    tours: Option<Vec<Tour>>,
    is_edited: &dyn Fn(InspectorId, NaiveDate) -> bool,
) -> (Roster<'a>, usize) {
    // The lists are taken at their word. Only the grid, which shows no routes, takes the tours with it.
    let has_tours = tours.is_some();
    let follows = |team: TeamId, duty: Duty| {
        !has_tours || area.teams[team].crew.iter().any(|&id| is_edited(id, duty.date))
    };
    let working = |team: TeamId, duty: Duty| {
        area.teams[team].crew.iter().filter(|&&id| duties[id].contains(&duty)).count()
    };
    let mut tours: Vec<Tour> = tours.unwrap_or_default();
    tours.retain(|tour| working(tour.team, tour.duty) > 0 || !follows(tour.team, tour.duty));
    let is_open = |&(team, duty): &(TeamId, Duty)| {
        area.windows[duty.window].is_tour()
            && follows(team, duty)
            && working(team, duty) == area.teams[team].crew.len()
            && !tours.iter().any(|tour| (tour.team, tour.duty) == (team, duty))
    };
    let outings = area
        .teams
        .iter_enumerated()
        .flat_map(|(id, team)| duties[team.crew[0]].iter().map(move |&duty| (id, duty)));
    let (open, listed_tours): (Vec<(TeamId, Duty)>, usize) = (outings.filter(is_open).collect(), tours.len());
    let roster = with_routes(&Roster::new(area, duties, tours), &open);
    let routed = roster.tours.len() - listed_tours;
    (roster, routed)
}

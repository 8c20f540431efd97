//! A tour has its window's number of legs, all on the team's sections, each on the same section as the
//! leg before or on one that shares a junction with it.
//!
//! In the MIP this needs no row: every tour is a path in the team's space-time graph.

use super::{Fault, Rule, crew_on};
use crate::base::language::date_text;
use crate::base::language::{counted, say, tr};
use crate::rostering::area::Area;
use crate::rostering::roster::{Roster, Tour};

pub struct Route;

impl Rule for Route {
    fn name(&self) -> &'static str {
        "route"
    }

    fn statement(&self, _: &Area) -> Option<String> {
        Some(tr("A tour stays on its team's sections and moves only to a neighbouring one.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        let message = |tour: &Tour| {
            let (team, date) = (&area.teams[tour.team].name, tour.duty.date);
            let message = say!("the tour of {team} on {} {}", date_text(date), fault(area, tour)?, team);
            Some((message, crew_on(area, tour.team, date).collect()))
        };
        roster.tours.iter().filter_map(message).collect()
    }
}

pub fn fault(area: &Area, tour: &Tour) -> Option<String> {
    let window = &area.windows[tour.duty.window];
    if tour.legs.len() != window.legs {
        return Some(say!(
            "has {}, but {} has {}",
            counted(tour.legs.len(), "leg"),
            window.name,
            window.legs
        ));
    }
    if let Some(&foreign) = tour.legs.iter().find(|id| !area.teams[tour.team].sections.contains(id)) {
        return Some(say!("controls {}, which is not one of its sections", area.sections[foreign].name));
    }
    let jump = tour.legs.windows(2).find(|pair| !area.are_neighbours(pair[0], pair[1]))?;
    Some(say!(
        "jumps from {} to {}, which share no junction",
        area.sections[jump[0]].name,
        area.sections[jump[1]].name
    ))
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_tour_is_a_whole_path_on_the_teams_own_sections() {
        let broken = |team, legs| Example::march_2027().tour(team, 2, "E", legs).violations();
        assert_eq!(broken("T01", "S2 S3"), [""; 0]);
        assert_eq!(broken("T01", "S1"), ["route: the tour of T01 on Tue 2 March has 1 leg, but E has 2"]);
        assert_eq!(
            broken("T01", "S1 S3"),
            ["route: the tour of T01 on Tue 2 March jumps from S1 to S3, which share no junction"]
        );
        assert_eq!(
            broken("T02", "S2 S3"),
            ["route: the tour of T02 on Tue 2 March controls S3, which is not one of its sections"]
        );
    }
}

//! A tour has its window's number of legs, all on the team's sections, each on the same section as the
//! leg before or on one that shares a junction with it. Where driving counts, each leg keeps 30 minutes of control.

use super::forms::Form;
use super::{Finding, Rule, places_of};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, LEAST_CONTROL};
use crate::rostering::roster::{Roster, Tour};

pub struct Route;

impl Rule for Route {
    fn name(&self) -> &'static str {
        "route"
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        Some(match area.settings.driving_speed {
            Some(_) => message!("route-rule-with-driving", least = LEAST_CONTROL as usize),
            None => message!("route-rule"),
        })
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        roster.tours.iter().filter_map(|tour| Some((fault(area, tour)?, places_of(roster, tour)))).collect()
    }

    /// A tour is a path in its team's space-time graph, so only the drives need a form.
    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        if area.settings.driving_speed.is_none() {
            return Vec::new();
        }
        vec![Form::ForbiddenLeg(Box::new(|leg| !leg.leaves_control(area)))]
    }
}

/// The first thing that is wrong with a tour.
pub fn fault(area: &Area, tour: &Tour) -> Option<Message> {
    let team = &area.teams[tour.team].name;
    let date = tour.duty.date;
    let window = &area.windows[tour.duty.window];
    if tour.legs.len() != window.legs {
        return Some(message!(
            "route-has-other-legs",
            team,
            date,
            legs = tour.legs.len(),
            window = &window.name,
            needed = window.legs
        ));
    }
    if let Some(&foreign) = tour.legs.iter().find(|id| !area.teams[tour.team].sections.contains(id)) {
        return Some(message!("route-leaves-sections", team, date, section = &area.sections[foreign].name));
    }
    if let Some(leg) = tour.each_leg().find(|leg| !leg.leaves_control(area)) {
        let section = &area.sections[leg.section].name;
        let control = leg.control(area).len();
        let least = LEAST_CONTROL as usize;
        return Some(message!(
            "route-too-far",
            team,
            date,
            section,
            drive = Value::Hours(leg.drive(area)),
            control,
            least
        ));
    }
    let jump = tour.legs.windows(2).find(|pair| !area.are_neighbours(pair[0], pair[1]))?;
    Some(message!(
        "route-jumps",
        team,
        date,
        from = &area.sections[jump[0]].name,
        to = &area.sections[jump[1]].name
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

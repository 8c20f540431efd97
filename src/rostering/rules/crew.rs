//! A team tours exactly when all its inspectors have that window on that date.

use super::forms::{Coupling, Form};
use super::{Finding, Rule, each_inspector};
use crate::base::message::{Message, message};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

pub struct Crew;

impl Rule for Crew {
    fn name(&self) -> &'static str {
        "crew"
    }

    fn statement(&self, _: &Area) -> Option<Message> {
        Some(message!("crew-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            let mut findings = Vec::new();
            for &duty in roster.duties[id].iter().filter(|duty| area.windows[duty.window].is_tour()) {
                if roster.tour_of(id, duty).is_none() {
                    let message = message!(
                        "crew-without-tour",
                        inspector,
                        window = &area.windows[duty.window].name,
                        date = duty.date,
                        team = &area.teams[area.team_of(id, duty.date)].name
                    );
                    findings.push((message, vec![duty.date]));
                }
            }
            for tour in roster.tours.iter().filter(|tour| area.crew(tour.team, tour.duty).has(id)) {
                let window = &area.windows[tour.duty.window];
                if !(window.is_tour() && roster.duties[id].contains(&tour.duty)) {
                    let message = message!(
                        "crew-incomplete",
                        inspector,
                        team = &area.teams[tour.team].name,
                        window = &window.name,
                        date = tour.duty.date
                    );
                    findings.push((message, vec![tour.duty.date]));
                }
            }
            findings
        })
    }

    fn declare<'a>(&self, _: &'a Area) -> Vec<Form<'a>> {
        vec![Form::Coupling(Coupling::Crews)]
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_tour_needs_the_whole_crew() {
        let month = Example::march_2027().tour("T01", 2, "E", "S1 S1");
        assert_eq!(month.violations(), [""; 0]);
        assert_eq!(
            month.without_duties("I02").violations(),
            ["crew: I02 is missing from the tour of T01 in E on Tue 2 March"]
        );
    }

    #[test]
    fn a_tour_duty_needs_a_tour() {
        let month = Example::march_2027().duty("I03", 2, "E");
        assert_eq!(month.violations(), ["crew: I03 has E on Tue 2 March, but T02 has no such tour"]);
    }
}

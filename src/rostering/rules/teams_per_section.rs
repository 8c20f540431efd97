//! At most `Teams per section` teams control one section at any moment.

use std::collections::BTreeMap;

use super::citation::{Citation, TURN_OF_COUPLINGS};
use super::forms::{Coupling, Form};
use super::{Finding, Rule, places_of};
use crate::base::calendar::{DAY, Minutes, shift};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, InspectorId, SectionId};
use crate::rostering::roster::{Roster, Tour};

pub struct TeamsPerSection;

impl Rule for TeamsPerSection {
    fn name(&self) -> &'static str {
        "teams-per-section"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        Some(message!("teams-per-section-rule", most = area.settings.teams_per_section?))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let Some(most) = area.settings.teams_per_section else { return Vec::new() };
        let mut starts: BTreeMap<(SectionId, Minutes), Vec<&Tour>> = BTreeMap::new();
        for tour in &roster.tours {
            for (leg, &section) in tour.legs.iter().enumerate() {
                starts.entry((section, area.timeline(tour.duty).leg(leg).start)).or_default().push(tour);
            }
        }
        let mut findings = Vec::new();
        // A crowd is largest when a leg starts. Legs are equally long, so those under way began less than a leg ago.
        for &(section, moment) in starts.keys() {
            let under_way = starts.range((section, moment - area.settings.leg + 1)..=(section, moment));
            let crowd: Vec<&Tour> = under_way.flat_map(|(_, tours)| tours).copied().collect();
            if crowd.len() > most {
                let message = message!(
                    "teams-per-section-broken",
                    section = &area.sections[section].name,
                    teams = Value::all(crowd.iter().map(|tour| &area.teams[tour.team].name)),
                    time = Value::Clock(moment),
                    date = shift(area.period().first, moment / DAY),
                    most
                );
                findings.push((message, crowd.iter().flat_map(|tour| places_of(roster, tour)).collect()));
            }
        }
        findings
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        Vec::from_iter(
            area.settings.teams_per_section.map(|most| Form::Coupling(Coupling::Presence { most })),
        )
    }

    /// It has no bend, because no roster needs it bent.
    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::TeamsPerSection = clause else { return None };
        let most = area.settings.teams_per_section?;
        let citation = Citation::new(
            TURN_OF_COUPLINGS,
            message!("teams-per-section-clause", most),
            move |area, loosening| {
                area.settings.teams_per_section = loosening.raise(most);
            },
        );
        let plain = citation.statement;
        let with_reach = move |inspectors: &[InspectorId]| {
            let mut clauses = vec![Value::from(plain(inspectors))];
            for team in area.teams.iter().filter(|team| team.members.iter().any(|id| inspectors.contains(id)))
            {
                let sections = Value::list(team.sections.iter().map(|&id| &area.sections[id].name));
                clauses.push(message!("team-has-only", team = &team.name, sections).into());
            }
            message!("several-clauses", clauses = Value::Clauses(clauses))
        };
        Some(Citation { statement: Box::new(with_reach), ..citation })
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn legs_that_overlap_in_part_crowd_a_section() {
        // E has legs from 06:00 and 10:00, D from 08:30 and 12:30.
        let month = || {
            Example::march_2027()
                .with(|area| area.settings.teams_per_section = Some(1))
                .tour("T01", 2, "E", "S1 S2")
        };
        assert_eq!(
            month().tour("T02", 2, "D", "S1 S1").violations(),
            ["teams-per-section: S1 has T01 and T02 at 08:30 on Tue 2 March, may have 1 team"]
        );
        assert_eq!(month().tour("T02", 2, "E", "S2 S1").violations(), [""; 0]);
    }
}

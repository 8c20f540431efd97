//! At least `Min tours` tours visit a section. A tour counts once, however many legs it spends there. Closures shrink
//! the quota.

use index_vec::{IndexVec, index_vec};

use super::citation::{Bend, Citation, TURN_OF_COUPLINGS};
use super::forms::Form;
use super::rows::{Cost, Entries, Family, Repair, Row, Tuning};
use super::{Finding, Rule};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, SectionId};
use crate::rostering::roster::{Roster, Tour};

pub struct Quota;

impl Rule for Quota {
    fn name(&self) -> &'static str {
        "quota"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        let is_set = area.sections.iter().any(|section| section.min_tours > 0);
        is_set.then(|| message!("quota-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let mut findings = Vec::new();
        for (section, tours) in roster.area.sections.iter().zip(visits(roster)) {
            if tours < section.min_tours {
                let message =
                    message!("quota-missed", section = &section.name, tours, needed = section.min_tours);
                findings.push((message, Vec::new()));
            }
        }
        findings
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let sections: Vec<SectionId> =
            area.sections.indices().filter(|&id| area.sections[id].min_tours > 0).collect();
        let rows = sections.iter().map(|&id| Row::new(area.sections[id].min_tours as f64, Cost::LIMIT));
        let with_row = sections.clone();
        let entries = Entries::Visits(Box::new(move |section| with_row.binary_search(&section).ok()));
        let family =
            Family::new(rows.collect(), entries, Tuning { repair: Repair::Marginal, ..Tuning::default() });
        let shortfall = move |row: usize, most: usize| {
            let section = &area.sections[sections[row]].name;
            let needed = area.sections[sections[row]].min_tours;
            if area.teams.iter().any(|team| team.sections.contains(&sections[row])) {
                message!("presolve-too-few-visits", section, needed, most)
            } else {
                message!("presolve-section-without-team", section, needed)
            }
        };
        vec![Form::Rows(Family { shortfall: Some(Box::new(shortfall)), ..family })]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::Quota(id) = clause else { return None };
        let section = &area.sections[id].name;
        let needed = area.sections[id].min_tours;
        let reaching = area.teams.iter().filter(|team| team.sections.contains(&id));
        let teams: Vec<&String> = reaching.map(|team| &team.name).collect();
        let statement = match teams[..] {
            [] => message!("quota-clause-without-team", section, needed),
            [team] => message!("quota-clause-of-one-team", section, needed, team),
            _ => message!("quota-clause", section, needed, teams = Value::list(teams)),
        };
        let typed = area.sections[id].typed_tours;
        let is_shrunk = needed < typed;
        let statement = if is_shrunk { message!("quota-clause-shrunk", statement, typed) } else { statement };
        let remedy = move |steps: u32, is_least: bool| {
            let tours = needed - steps as usize;
            if is_shrunk {
                // The largest value that shrinks to so many tours.
                let to = ((tours + 1) * area.accounted().days() - 1) / area.open_dates(id);
                message!("set-cell", column = Value::Name("Min tours"), of = section, to)
            } else if is_least {
                message!("quota-remedy-proven", section, tours, needed)
            } else {
                message!("quota-remedy", section, tours, needed)
            }
        };
        let bend = Bend::new(50, move |roster| needed as f64 - visits(roster)[id] as f64, remedy);
        let citation = Citation::new(TURN_OF_COUPLINGS + 10, statement, move |area, loosening| {
            area.sections[id].min_tours = loosening.lower(needed);
        });
        Some(citation.bending(bend))
    }
}

/// The number of tours that visit each section.
pub fn visits(roster: &Roster<'_>) -> IndexVec<SectionId, usize> {
    let mut visits = index_vec![0; roster.area.sections.len()];
    for section in roster.accounted_tours().flat_map(Tour::visits) {
        visits[section] += 1;
    }
    visits
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn two_legs_of_one_tour_count_once() {
        let month =
            Example::march_2027().with(|area| area.sections[0].min_tours = 2).tour("T01", 2, "E", "S1 S1");
        assert_eq!(month.violations(), ["quota: S1 gets 1 tour, needs 2"]);
        assert_eq!(month.tour("T01", 3, "E", "S2 S1").violations(), [""; 0]);
    }
}

//! At least `Min tours` tours visit a section. A tour counts once, however many legs it spends there.
//!
//! For each section:  Σ v ≥ Min tours.

use good_lp::Expression;
use index_vec::{IndexVec, index_vec};

use super::{Fault, Model, Rule};
use crate::base::language::{counted, say, tr};
use crate::rostering::area::{Area, SectionId};
use crate::rostering::roster::{Roster, Tour};

pub struct Quota;

/// The number of tours that visit each section.
pub fn visits(roster: &Roster<'_>) -> IndexVec<SectionId, usize> {
    let mut visits = index_vec![0; roster.area.sections.len()];
    for section in roster.tours.iter().flat_map(Tour::visits) {
        visits[section] += 1;
    }
    visits
}

impl Rule for Quota {
    fn name(&self) -> &'static str {
        "quota"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        let is_set = area.sections.iter().any(|section| section.min_tours > 0);
        is_set.then(|| tr("Every section gets its minimum number of tours.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let sections = roster.area.sections.iter().zip(visits(roster));
        sections
            .filter(|(section, visits)| *visits < section.min_tours)
            .map(|(section, visits)| {
                let (gets, needs) = (counted(visits, "tour"), section.min_tours);
                (say!("{} gets {gets}, needs {needs}", section.name, gets, needs), Vec::new())
            })
            .collect()
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        for (id, section) in area.sections.iter_enumerated().filter(|(_, section)| section.min_tours > 0) {
            let visits: Expression =
                model.visits.iter().filter(|&&(visited, _)| visited == id).map(|&(_, v)| v).sum();
            model.rows.push(visits.geq(section.min_tours as f64));
        }
    }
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

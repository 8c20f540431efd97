//! A team tours exactly when all its inspectors have that window on that date.
//!
//! For each team, date and tour window:  Σ z over the first legs = y. The crew shares the one variable y,
//! which is tighter than summing their own duties against the tours.

use std::collections::BTreeMap;

use good_lp::Expression;

use super::{Fault, Model, Rule, each_inspector};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, Duty, TeamId};
use crate::rostering::roster::Roster;

pub struct Crew;

impl Rule for Crew {
    fn name(&self) -> &'static str {
        "crew"
    }

    fn statement(&self, _: &Area) -> Option<String> {
        Some(tr("A team's inspectors always tour together.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        each_inspector(roster, |id| {
            let team = area.inspectors[id].team;
            let name = &area.teams[team].name;
            let when = |duty: &Duty| say!("{} on {}", area.windows[duty.window].name, date_text(duty.date));
            let tours: Vec<Duty> =
                roster.tours.iter().filter(|tour| tour.team == team).map(|tour| tour.duty).collect();
            let own: Vec<Duty> = roster.duties[id]
                .iter()
                .copied()
                .filter(|duty| area.windows[duty.window].is_tour())
                .collect();
            let alone = own.iter().filter(|duty| !tours.contains(duty));
            let missed = tours.iter().filter(|duty| !own.contains(duty));
            alone
                .map(|duty| (say!("has {}, but {name} has no such tour", when(duty), name), vec![duty.date]))
                .chain(missed.map(|duty| {
                    (say!("is missing from the tour of {name} in {}", when(duty), name), vec![duty.date])
                }))
                .collect::<Vec<_>>()
        })
    }

    fn add_rows(&self, _: &Area, model: &mut Model) {
        let mut driven: BTreeMap<(TeamId, Duty), Expression> = BTreeMap::new();
        for (leg, z) in model.legs.iter().filter(|(leg, _)| leg.number == 0) {
            *driven.entry((leg.team, leg.duty)).or_default() += *z;
        }
        for &(team, duty, y) in &model.outings {
            model.rows.push(driven.remove(&(team, duty)).unwrap_or_default().eq(y));
        }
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

//! The objective's terms in the MIP: a variable n for each tally, and for each term with excess e
//!
//! ```text
//! must hold:     e ≤ 0
//! linear:        u ≥ e,  u ≥ 0,                        − weight · u in the objective
//! deviation:     e = u − v,  u, v ≥ 0,                 − over · u − under · v in the objective
//! progressive:   a ≥ |e|,  u ≥ m · a − m² / 2 for all m,  − weight · u in the objective
//! ```

use good_lp::{Expression, Variable, variable};
use index_vec::{IndexVec, index_vec};

use super::Mip;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::objective::terms::{Cost, Counted, Tally, TallyId};

impl Mip {
    pub(super) fn add_terms(&mut self, instance: &Instance<'_>) {
        let tallies = self.add_tallies(instance);
        let model = &mut self.model;
        let is_past = |tally: &Tally| match tally {
            Tally::Tours(duties, _) => {
                duties.iter().map(|duty| duty.date).max().is_some_and(|last| last < instance.past.from)
            }
            Tally::Legs(_) => false,
        };
        for term in &instance.objective.terms.terms {
            let mut excess = term.offset + term.sign * tallies[term.own];
            if let Some((pool, share)) = term.pool {
                excess.add_mul(-share, tallies[pool]);
            }
            match term.cost {
                Cost::Infinite if is_past(&instance.objective.terms.tallies[term.own]) => {}
                Cost::Infinite => model.rows.push(excess.leq(0)),
                Cost::Linear(weight) => {
                    let beyond = model.variables.add(variable().min(0));
                    model.rows.push(excess.leq(beyond));
                    self.objective.add_mul(-weight, beyond);
                }
                Cost::Deviation { under, over } => {
                    let missing = model.variables.add(variable().min(0));
                    let beyond = model.variables.add(variable().min(0));
                    model.rows.push(excess.eq(beyond - missing));
                    self.objective.add_mul(-under, missing);
                    self.objective.add_mul(-over, beyond);
                }
                Cost::Progressive(weight) => {
                    let size = model.variables.add(variable().min(0));
                    let cost = model.variables.add(variable().min(0));
                    model.rows.extend([excess.clone().leq(size), (-excess).leq(size)]);
                    let slopes = (1..=Cost::STEEPEST).map(f64::from);
                    model.rows.extend(slopes.map(|slope| (slope * size - slope * slope / 2.0).leq(cost)));
                    self.objective.add_mul(-weight, cost);
                }
            }
        }
    }

    fn add_tallies(&mut self, instance: &Instance<'_>) -> IndexVec<TallyId, Variable> {
        let tallies = &instance.objective.terms.tallies;
        let model = &mut self.model;
        let mut sums: IndexVec<TallyId, Expression> = index_vec![Expression::default(); tallies.len()];
        for &(leg, z) in &model.legs {
            let position = instance.slots.of(leg.duty).legs.start + leg.number;
            instance.incidence.of_leg(position, leg.section).iter().for_each(|&tally| sums[tally] += z);
        }
        for &(team, duty, y) in &model.outings {
            for &(tally, weight) in instance.incidence.of_tour(team, instance.slots.of(duty)) {
                sums[tally].add_mul(weight, y);
            }
        }
        let add = |(tally, sum): (&Tally, Expression)| {
            // An inspector's own count is worth branching on, since a progressive cost has its kinks between whole numbers.
            let count = model.variables.add(match tally {
                Tally::Tours(_, Counted::With(_)) => {
                    variable().integer().clamp(0, instance.slots.days as f64)
                }
                _ => variable().min(0),
            });
            model.rows.push(sum.eq(count));
            count
        };
        tallies.iter().zip(sums).map(add).collect()
    }
}

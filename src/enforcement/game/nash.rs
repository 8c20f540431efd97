//! The Nash strategy: the one that puts the greatest burden on drivers who respond best.

use super::{Game, Goal};
use crate::base::budget::Effort;
use crate::enforcement::strategy::{Budget, Evasion, Routes, Solution};

pub struct Nash {
    /// Its value is the burden. Its bound holds for the burden of any strategy, and so for any revenue.
    pub solution: Solution,
    /// The drivers' side of the equilibrium, in which a trip may split between paying and several routes.
    pub evasions: Vec<Evasion>,
    pub(super) routes: Routes,
}

impl Nash {
    pub fn solve(game: &Game<'_>, budget: &Budget, effort: Effort<'_>) -> Self {
        let ((objective, constant), mut routes) = (game.above(Goal::PROFIT), game.shortest_routes());
        let top = objective.top(budget, &mut routes, &game.proportional(budget), effort);

        let value = game.burden(&top.solution.chances);
        let solution = Solution { value, bound: value.max(top.solution.bound + constant), ..top.solution };
        let flows =
            top.flows.into_iter().filter(|&(trip, _, trucks)| trucks > 1e-9 * game.trips.all[trip].trucks);
        let evasions = flows.map(|(trip, at, trucks)| Evasion {
            trip,
            trucks,
            route: routes.0[trip][at].links.to_vec(),
        });
        Self { solution, evasions: evasions.collect(), routes }
    }
}

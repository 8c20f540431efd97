//! The Nash strategy: the one that puts the greatest burden on drivers who respond best.

use super::ascent::climb;
use super::lp::GameLp;
use super::routes::{Objective, Routes};
use super::{Budget, Effort, Evasion, Game, Goal, Solution};

pub struct Nash {
    /// Its value is the burden. Its bound holds for the burden of any strategy, and so for any revenue.
    pub solution: Solution,
    /// The drivers' side of the equilibrium, in which a trip may split between paying and several routes.
    pub evasions: Vec<Evasion>,
    pub(super) routes: Routes,
}

impl Nash {
    /// Any wider gap means that time ran out.
    pub const EXACT: f64 = 1e-7;

    pub fn solve(game: &Game<'_>, budget: &Budget, effort: Effort<'_>) -> Self {
        let (objective, constant) = Objective::above(game, Goal::PROFIT);
        let mut routes = Routes::shortest(game);
        let start = climb(game, budget, &mut routes, &objective, &game.proportional(budget), effort);
        let top = GameLp::new(game, budget, &mut routes, &objective, &start).maximise(
            &mut routes,
            &objective,
            &start,
            effort,
        );

        let value = game.takings(&top.solution.chances).burden;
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

    /// The note on `what`, for which time ran out.
    pub(super) fn unfinished(what: &str) -> String {
        format!("{what} was not finished, and is the best found. Allow more with --time-limit.")
    }

    pub fn is_exact(&self) -> bool {
        self.solution.gap().is_some_and(|gap| gap <= Self::EXACT)
    }
}

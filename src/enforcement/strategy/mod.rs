//! What mobile teams and gantries have in common. A *strategy* is a probability of control for each link.
//! Drivers answer it with the cheapest of their choices, which makes a concave function of it.

mod ascent;
mod budget;
mod lp;
mod objective;
mod routes;
mod takings;

pub use budget::Budget;
pub use lp::StrategyLp;
pub use objective::{Drivers, Objective, STEEPEST};
pub use routes::{Choice, Route, Routes};
pub use takings::{Evasion, Takings};

use crate::base::budget::Effort;
use crate::base::budget::gap;
use crate::milp::Program;
use crate::network::ByLink;

/// A strategy with its worth on some goal.
#[derive(Debug, Clone)]
pub struct Solution {
    pub chances: ByLink,
    pub value: f64,
    /// No strategy at all is worth more.
    pub bound: f64,
}

impl Solution {
    /// Any wider gap of an LP means that time ran out, or that Clp failed.
    const EXACT: f64 = 1e-7;

    /// A difference that solvers cannot tell from `value`.
    fn rounding(value: f64) -> f64 {
        1e-8 * (value.abs() + 1.0)
    }

    pub fn is_exact(&self) -> bool {
        self.gap().is_some_and(|gap| gap <= Self::EXACT)
    }

    /// Nothing where it is no number.
    pub fn gap(&self) -> Option<f64> {
        let is_closed = self.bound - self.value <= 2.0 * Self::rounding(self.value);
        if is_closed { Some(0.0) } else { gap(self.value, self.bound) }
    }
}

impl Objective<'_> {
    /// By an ascent from `start`, and then the LP.
    pub fn top(&self, budget: &Budget, routes: &mut Routes, start: &ByLink, effort: Effort<'_>) -> lp::Top {
        let start = ascent::climb(budget, routes, self, start, effort);
        StrategyLp::new(budget, routes, self, &start).maximise(routes, self, &start, effort)
    }
}

/// Solves a MIP whose first variables are the probabilities. Returns a
/// strategy that it rates above `above` if one was found, and a bound if the search was complete.
pub fn settle(
    program: Program,
    budget: &Budget,
    above: f64,
    effort: Effort<'_>,
) -> (Option<ByLink>, Option<f64>) {
    let above = above + Solution::rounding(above);
    let answer = effort.prove(program, Some(above));
    let chances =
        answer.values.map(|values| budget.mend(&values[..budget.most.len()].iter().copied().collect()));
    (chances, answer.is_complete.then_some(answer.objective.map_or(above, |worth| worth.max(above))))
}

//! The thesis's MIP (3.3) over the routes that are known, with its big-M terms made as small as they can be.
//!
//! ```text
//! max  Σ trucks · λ
//!      λ ≤ toll,  λ ≤ fine + (toll − threshold) · μ      for each route; μ: it does not tempt
//!      fine ≥ least + (threshold − least) · μ
//!      Σ probabilities = active gantries
//! ```

use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};
use index_vec::IndexVec;

use super::{Pcover, TIE};
use crate::base::budget::Effort;
use crate::enforcement::strategy::{Routes, settle};
use crate::milp::Program;
use crate::network::{ByLink, LinkId};

/// With more routes than this, CBC does not finish.
const MOST_ROUTES: usize = 1500;

/// A strategy that the MIP rates above `above` if one was found, and a bound if the search was complete.
pub fn solve(
    game: &Pcover<'_>,
    perception: f64,
    routes: &Routes,
    above: f64,
    effort: Effort<'_>,
) -> (Option<ByLink>, Option<f64>) {
    if routes.0.iter().map(Vec::len).sum::<usize>() > MOST_ROUTES {
        return (None, None);
    }
    let (mut variables, mut objective) = (ProblemVariables::new(), Expression::default());
    let limits = game.budget.least.iter().zip(&game.budget.most);
    let chances: IndexVec<LinkId, Variable> =
        limits.map(|(&least, &most)| variables.add(variable().clamp(least, most))).collect();
    let mut rows: Vec<Constraint> = vec![chances.iter().sum::<Expression>().eq(game.budget.teams)];
    for (trip, routes) in game.trips.all.iter().zip(&routes.0) {
        let earned = variables.add(variable().clamp(0, trip.toll));
        objective.add_mul(trip.trucks, earned);
        for links in routes.iter().map(|route| &route.links) {
            let fine: Expression = links.iter().map(|&link| game.terms.fine * chances[link]).sum();
            let (threshold, least) =
                (game.threshold(trip, links.len(), perception), game.least_fine(links.len()));
            if threshold >= trip.toll {
                rows.push(fine.geq(earned));
            } else if threshold > least + TIE {
                let deters = variables.add(variable().binary());
                rows.push((fine.clone() + (trip.toll - threshold) * deters).geq(earned));
                rows.push(fine.geq(least + (threshold - least) * deters));
            }
        }
    }
    settle(Program::maximise(&variables, &objective, &rows), &game.budget, above, effort)
}

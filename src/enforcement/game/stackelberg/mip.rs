//! The paper's MIP (6), with routes in place of its flows: every route whose detour costs less than the toll.
//!
//! ```text
//! max  Σ trucks · (reward · μ + α · (λ − toll · μ − Σ detour · z))
//!      λ ≤ toll,  λ ≤ detour + fines of each route                 λ is what the driver bears
//!      fines of each route ≥ (toll − detour) · μ,  λ ≥ toll · μ     μ: the trip pays
//!      λ ≥ detour + fines − M · (1 − z),  μ + Σ z = 1                z: it evades on that route
//!      Σ span · probability = teams
//! ```
//!
//! Where fines do not count, only μ and its rows are needed.

use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};
use index_vec::IndexVec;

use super::walk::all_routes;
use crate::base::budget::Effort;
use crate::enforcement::game::{Game, Goal};
use crate::enforcement::strategy::{Budget, settle};
use crate::milp::Program;
use crate::network::{ByLink, LinkId, Trip, along};

/// A strategy worth more than `above` if one was found, and a bound if the search was complete.
pub fn solve(
    game: &Game<'_>,
    budget: &Budget,
    goal: Goal,
    above: f64,
    effort: Effort<'_>,
) -> (Option<ByLink>, Option<f64>) {
    let Some(routes) = all_routes(game) else { return (None, None) };
    let mut mip = Mip::default();
    let limits = budget.least.iter().zip(&budget.most);
    mip.chances = limits.map(|(&least, &most)| mip.variables.add(variable().clamp(least, most))).collect();
    let at_work = mip.chances.iter().zip(&budget.spans).map(|(&chance, &span)| span * chance);
    mip.rows.push(at_work.sum::<Expression>().eq(budget.teams));
    for (trip, routes) in game.trips.all.iter().zip(&routes) {
        mip.add_trip(game, budget, goal, trip, routes);
    }
    settle(Program::maximise(&mip.variables, &mip.objective, &mip.rows), budget, above, effort)
}

#[derive(Default)]
struct Mip {
    variables: ProblemVariables,
    rows: Vec<Constraint>,
    objective: Expression,
    /// The first variables.
    chances: IndexVec<LinkId, Variable>,
}

impl Mip {
    fn add_trip(
        &mut self,
        game: &Game<'_>,
        budget: &Budget,
        goal: Goal,
        trip: &Trip,
        routes: &[Vec<LinkId>],
    ) {
        let fines = |route: &[LinkId]| -> Expression {
            route.iter().map(|&link| game.standing[link] + game.risks[link] * self.chances[link]).sum()
        };
        let pays = self.variables.add(variable().binary());
        self.objective.add_mul(trip.trucks * goal.reward(trip), pays);
        self.rows.extend(
            routes.iter().map(|route| fines(route).geq((trip.toll - game.detour(trip, route)) * pays)),
        );
        if goal.fine_weight == 0.0 {
            return;
        }
        let borne = self.variables.add(variable().clamp(0, trip.toll));
        let (mut chosen, mut lost) = (Expression::from(pays), trip.toll * pays);
        for route in routes {
            let (z, detour) = (self.variables.add(variable().binary()), game.detour(trip, route));
            let risk = route.iter().map(|&link| game.risks[link] / budget.spans[link]).fold(0.0, f64::max);
            let most =
                detour + along(route, &game.standing) + along(route, &game.risks).min(risk * budget.teams);
            self.rows.push((fines(route) + detour).geq(borne));
            self.rows.push((fines(route) + detour - most + most * z).leq(borne));
            chosen += z;
            lost += detour * z;
        }
        self.objective += trip.trucks * goal.fine_weight * (borne - lost.clone());
        self.rows.extend([chosen.eq(1), lost.leq(borne)]);
    }
}

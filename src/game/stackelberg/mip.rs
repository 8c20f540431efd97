//! The paper's MIP (6), with routes in place of its flows: every route whose detour costs less than the toll.
//!
//! ```text
//! max  Σ trucks · (reward · μ + α · (λ − toll · μ − Σ detour · z))
//!      λ ≤ toll,  λ ≤ detour + fines of each route                 λ is what the driver bears
//!      fines of each route ≥ (toll − detour) · μ,  λ ≥ toll · μ     μ: the trip pays
//!      λ ≥ detour + fines − M · (1 − z),  μ + Σ z = 1                z: it evades on that route
//!      Σ probabilities = teams
//! ```
//!
//! Where fines do not count, only μ and its rows are needed.

use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};
use index_vec::{IndexVec, index_vec};

use crate::effort::Effort;
use crate::game::response::TIE;
use crate::game::{Game, Goal};
use crate::network::{ByLink, LinkId, NodeId, Tree, Trip, along};
use crate::solver::Program;
use crate::strategy::{Budget, settle};

/// With more routes than this, CBC does not finish.
const MOST_ROUTES: usize = 1500;
/// Listing routes gives up after trying this many links.
const MOST_STEPS: usize = 2_000_000;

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
    mip.rows.push(mip.chances.iter().sum::<Expression>().eq(budget.teams));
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
            let risk = route.iter().map(|&link| game.risks[link]).fold(0.0, f64::max);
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

/// For each trip, the routes without a loop that a driver might prefer to paying. Nothing if they are too many.
fn all_routes(game: &Game<'_>) -> Option<Vec<Vec<Vec<LinkId>>>> {
    (game.trips.all.len() <= MOST_ROUTES).then_some(())?;
    let mut walk =
        Walk { game, tree: Tree::default(), back: Vec::new(), found: Vec::new(), routes: 0, steps: 0 };
    let mut arriving: IndexVec<NodeId, Vec<LinkId>> = index_vec![Vec::new(); game.network.nodes.len()];
    game.network.links.iter_enumerated().for_each(|(id, link)| arriving[link.to].push(id));
    let mut all: Vec<Vec<Vec<LinkId>>> = Vec::new();
    for (origin, trips) in game.trips.by_origin() {
        walk.tree.grow(game.network, origin, &game.km, f64::INFINITY);
        for (_, trip) in trips {
            walk.extend(&arriving, trip, trip.destination, 0.0)?;
            all.push(std::mem::take(&mut walk.found));
        }
    }
    Some(all)
}

/// From a destination backwards, guided by the distances from the origin.
struct Walk<'a> {
    game: &'a Game<'a>,
    tree: Tree,
    back: Vec<LinkId>,
    found: Vec<Vec<LinkId>>,
    routes: usize,
    steps: usize,
}

impl Walk<'_> {
    fn extend(
        &mut self,
        arriving: &IndexVec<NodeId, Vec<LinkId>>,
        trip: &Trip,
        node: NodeId,
        km: f64,
    ) -> Option<()> {
        let (links, least_km) = (&self.game.network.links, km + self.tree.distance(node));
        if least_km.is_infinite()
            || self.game.terms.cost_per_km * (least_km - trip.km).max(0.0) >= trip.toll - TIE
        {
            return Some(());
        }
        if node == trip.origin {
            self.found.push(self.back.iter().rev().copied().collect());
            self.routes += 1;
            return (self.routes <= MOST_ROUTES).then_some(());
        }
        for &link in &arriving[node] {
            self.steps += 1;
            (self.steps <= MOST_STEPS && self.back.len() <= MOST_ROUTES).then_some(())?;
            self.back.push(link);
            if self.back.iter().all(|&later| links[later].to != links[link].from) {
                self.extend(arriving, trip, links[link].from, km + links[link].km)?;
            }
            self.back.pop();
        }
        Some(())
    }
}

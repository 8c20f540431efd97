//! Better strategies by turns: wish a choice on each trip, then find the strategy that serves those wishes.
//!
//! A driver's *regret* is what the wished choice costs above the cheapest. With the wishes fixed,
//!
//! ```text
//! Σ trucks · (what the wish is worth − penalty · regret)
//! ```
//!
//! is concave in the strategy, and the Nash LP with other weights finds its top. The penalty rises until no
//! regret is left, when the wishes are best responses. This is Kleinert and Schmidt's penalty alternating
//! direction method.

use fastrand::Rng;
use index_vec::IndexVec;

use super::Stackelberg;
use crate::enforcement::game::Goal;
use crate::enforcement::game::response::TIE;
use crate::enforcement::strategy::{Choice, Objective, StrategyLp};
use crate::network::{ByLink, TripId, along};

/// At a penalty of 1 the wishes make no difference.
const FIRST_PENALTY: f64 = 1.2;
/// From here on few wishes change, and the penalty rises faster.
const HIGH_PENALTY: f64 = 10.0;
const LAST_PENALTY: f64 = 1e4;
/// In a random pass, the trips' penalties differ by up to this factor.
const WIDEST_SPREAD: f64 = 30.0;

impl Stackelberg<'_> {
    /// One pass, from a low penalty to a high one. With `rng`, trips get penalties of their own.
    pub(super) fn search(&mut self, start: &ByLink, rng: Option<&mut Rng>) {
        if self.is_done() {
            return;
        }
        let (game, effort) = (self.game, self.effort.unwatched());
        let (mut objective, _) = game.above(Goal::PROFIT);
        let mut lp = StrategyLp::new(self.budget, &mut self.routes, &objective, start);
        let mut chances = start.clone();
        let mut penalty = FIRST_PENALTY;
        let mut biases: IndexVec<TripId, f64> = game.trips.all.iter().map(|_| 1.0).collect();
        if let Some(rng) = rng {
            let spread = 2.0 * (WIDEST_SPREAD / 2.0).powf(rng.f64());
            biases.iter_mut().for_each(|bias| *bias = spread.powf(rng.f64()));
        }
        while penalty < LAST_PENALTY && !self.is_done() {
            let has_regret = self.wish(&chances, |trip| penalty * biases[trip], &mut objective);
            let top = lp.maximise(&mut self.routes, &objective, &chances, effort).solution.chances;
            if top == chances && !has_regret {
                return;
            }
            chances = top;
            self.offer(&chances);
            penalty *= if penalty > HIGH_PENALTY { 2.0 } else { 1.3 };
        }
    }

    /// Sets the objective for the best wishes at `chances`. Returns whether any has regret.
    fn wish(&self, chances: &ByLink, penalty: impl Fn(TripId) -> f64, objective: &mut Objective<'_>) -> bool {
        let (game, goal, fines) = (self.game, self.goal, self.game.fines(chances));
        let mut has_regret = false;
        objective.gains.iter_mut().for_each(|gain| *gain = 0.0);
        for (id, trip) in game.trips.all.iter_enumerated().filter(|(_, trip)| trip.toll > TIE) {
            let routes = &self.routes.0[id];
            let least = objective.lowest(id, &self.routes, &fines).1;
            let regret = |choice: Choice| objective.level(id, self.routes.get(id, choice), &fines) - least;
            // An evader whose fines count for little need not be held to a route.
            let rate = |choice: Choice| {
                penalty(id) * choice.map_or(goal.most(trip) / trip.toll, |_| goal.fine_weight)
            };
            let worth = |choice: Choice| {
                let earned = choice
                    .map_or(goal.reward(trip), |at| goal.fine_weight * along(&routes[at].links, &fines));
                earned - rate(choice) * regret(choice)
            };
            let choices = (0..routes.len()).map(Some).chain([None]).map(|choice| (choice, worth(choice)));
            let wish = choices.max_by(|a, b| a.1.total_cmp(&b.1)).and_then(|(choice, _)| choice);
            has_regret |= rate(wish) > 0.0 && regret(wish) > TIE;
            objective.weights[id] = trip.trucks * rate(wish);
            for &link in self.routes.get(id, wish).iter().flat_map(|route| &route.links) {
                objective.gains[link] += trip.trucks * (goal.fine_weight - rate(wish)) * game.risks[link];
            }
        }
        has_regret
    }
}

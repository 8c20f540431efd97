//! The Stackelberg strategy: the best for a goal, against drivers who see it and respond.
//!
//! It starts from Nash. An LP bounds it, the [`search`] improves it, and where routes are few the [`mip`]
//! settles it.

mod mip;
mod search;
mod walk;

use super::{Game, Goal, Nash};
use crate::base::budget::Effort;
use crate::enforcement::strategy::{Budget, Routes, Solution};
use crate::network::ByLink;

/// The search ends after this many passes in a row without a gain.
const PATIENCE: usize = 20;
/// Of the time that is left when each begins.
const BOUND_SHARE: f64 = 0.4;
const MIP_SHARE: f64 = 0.5;

pub struct Stackelberg<'a> {
    game: &'a Game<'a>,
    budget: &'a Budget,
    goal: Goal,
    effort: Effort<'a>,
    routes: Routes,
    best: Solution,
}

impl<'a> Stackelberg<'a> {
    /// Never worse than Nash or any of `candidates`.
    pub fn solve<'r>(
        game: &'a Game<'a>,
        budget: &'a Budget,
        goal: Goal,
        nash: &Nash,
        candidates: impl IntoIterator<Item = &'r ByLink>,
        effort: Effort<'a>,
    ) -> Solution {
        let start = &nash.solution;
        let bound = if goal.counts_payers {
            game.trips.all.iter().map(|trip| trip.trucks * goal.most(trip)).sum()
        } else {
            start.bound
        };
        let best = Solution { chances: start.chances.clone(), value: f64::NEG_INFINITY, bound };
        let mut this = Self { game, budget, goal, effort, routes: nash.routes.clone(), best };
        this.offer(&start.chances);
        candidates.into_iter().for_each(|candidate| this.offer(candidate));

        let relaxed =
            if goal == Goal::PROFIT || this.is_done() { start.chances.clone() } else { this.relax() };
        let mut rng = fastrand::Rng::with_seed(0);
        this.search(&relaxed, None);
        this.settle();
        let mut idle = 0;
        while idle < PATIENCE && !this.is_done() {
            let (from, before) = (this.best.chances.clone(), this.best.value);
            this.search(&from, Some(&mut rng));
            idle = if this.best.value > before * (1.0 + 1e-6) { 0 } else { idle + 1 };
        }
        Solution { bound: this.best.bound.max(this.best.value), ..this.best }
    }

    fn is_done(&self) -> bool {
        self.effort.is_over() || self.best.gap().is_some_and(|gap| gap <= self.effort.gap)
    }

    /// Scores a strategy without a solver, and keeps it if it is the best yet.
    fn offer(&mut self, chances: &ByLink) {
        let value = self.game.worth(chances, self.goal);
        if value > self.best.value && self.budget.allows(chances) {
            (self.best.chances, self.best.value) = (chances.clone(), value);
        }
        (self.effort.watch)(self.best.value, self.best.bound.max(self.best.value));
    }

    /// Lowers the bound to the top of a concave function above the goal, and returns where that is.
    fn relax(&mut self) -> ByLink {
        let ((objective, constant), mut routes) = (self.game.above(self.goal), self.routes.clone());
        let top = self.effort.unwatched().within(BOUND_SHARE, |effort| {
            objective.top(self.budget, &mut routes, &self.best.chances, effort)
        });
        self.best.bound = self.best.bound.min(top.solution.bound + constant);
        self.offer(&top.solution.chances);
        top.solution.chances
    }

    fn settle(&mut self) {
        if self.is_done() {
            return;
        }
        let (chances, bound) = self.effort.within(MIP_SHARE, |effort| {
            mip::solve(self.game, self.budget, self.goal, self.best.value, effort)
        });
        if let Some(chances) = chances {
            self.offer(&chances);
        }
        self.best.bound = bound.map_or(self.best.bound, |bound| bound.min(self.best.bound));
    }
}

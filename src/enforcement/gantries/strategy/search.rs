//! The best strategy against drivers who misjudge.
//!
//! An LP over lines above the truth bounds it. Ever steeper wishes then lead from that LP's strategy to one
//! that really deters, and where routes are few the MIP settles it.

use fastrand::Rng;

use super::lines::{Lines, Wishes};
use super::{Pcover, mip};
use crate::base::budget::Effort;
use crate::enforcement::strategy::{Route, Routes, STEEPEST, Solution, StrategyLp};
use crate::network::{ByLink, ByTrip};

/// The search ends after this many passes in a row without a gain.
const PATIENCE: usize = 8;
/// Of the time that is left when each begins.
const BOUND_SHARE: f64 = 0.5;
const MIP_SHARE: f64 = 0.5;
/// From here on few wishes change, and the steepness rises faster.
const STEEP: f64 = 4.0;

pub struct Search<'a> {
    game: &'a Pcover<'a>,
    perception: f64,
    effort: Effort<'a>,
    routes: Routes,
    /// The incumbent, with the bound.
    best: Solution,
}

impl<'a> Search<'a> {
    /// Never worse than `start`. With no time left, that is not even scored.
    pub fn solve(
        game: &'a Pcover<'a>,
        perception: f64,
        routes: &Routes,
        start: &ByLink,
        effort: Effort<'a>,
    ) -> Solution {
        if effort.is_over() {
            let all_pay = game.trips.all.iter().map(|trip| trip.trucks * trip.toll).sum();
            return Solution { chances: start.clone(), value: 0.0, bound: all_pay };
        }
        let (mut routes, above) = (routes.clone(), Lines::above(game, perception).objective());
        let top = effort.unwatched().within(BOUND_SHARE, |effort| {
            let mut lp = StrategyLp::new(&game.budget, &mut routes, &above, start);
            lp.maximise(&mut routes, &above, start, effort).solution
        });
        let best = Solution { chances: start.clone(), value: f64::NEG_INFINITY, bound: top.bound };
        let mut this = Self { game, perception, effort, routes, best };
        this.offer(start);
        if top.chances != *start && !effort.is_over() {
            this.offer(&top.chances);
        }
        this.pass(&top.chances, &this.evenly(1.05));
        this.settle();
        let (mut rng, mut idle) = (Rng::with_seed(0), 0);
        while idle < PATIENCE && !this.is_done() {
            let (from, before, spread) = (this.best.chances.clone(), this.best.value, 1.0 + 2.0 * rng.f64());
            this.pass(&from, &game.trips.all.iter().map(|_| spread.powf(rng.f64())).collect());
            idle = if this.best.value > before * (1.0 + 1e-6) { 0 } else { idle + 1 };
        }
        Solution { bound: this.best.bound.max(this.best.value), ..this.best }
    }

    fn is_done(&self) -> bool {
        self.effort.is_over() || self.best.gap().is_some_and(|gap| gap <= self.effort.gap)
    }

    fn evenly(&self, steepness: f64) -> ByTrip {
        self.game.trips.all.iter().map(|_| steepness).collect()
    }

    /// Scores a strategy without a solver, and keeps it if it is the best yet. Returns whether any driver
    /// found a new route.
    fn offer(&mut self, chances: &ByLink) -> bool {
        let (takings, evasions) = self.game.respond(chances, &[self.perception]).remove(0);
        if takings.revenue > self.best.value && self.game.budget.allows(chances) {
            (self.best.chances, self.best.value) = (chances.clone(), takings.revenue);
        }
        (self.effort.watch)(self.best.value, self.best.bound.max(self.best.value));
        let mut has_news = false;
        for evasion in evasions {
            has_news |= self.routes.add(evasion.trip, Route { links: evasion.route.into(), detour: 0.0 });
        }
        has_news
    }

    /// From each trip's `first` steepness up to the steepest, at which wishes are kept.
    fn pass(&mut self, start: &ByLink, first: &ByTrip) {
        let (mut chances, mut factor) = (start.clone(), 1.0);
        while !self.is_done() {
            chances = self.step(&chances, first.iter().map(|first| first * factor).collect());
            if !self.offer(&chances) && factor >= STEEPEST {
                return;
            }
            factor = (factor * if factor < STEEP { 1.2 } else { 4.0 }).min(STEEPEST);
        }
    }

    fn step(&mut self, from: &ByLink, steepness: ByTrip) -> ByLink {
        let wishes = Wishes { fines: self.game.fines(from), steepness };
        let objective = Lines::wishing(self.game, self.perception, wishes).objective();
        let mut lp = StrategyLp::new(&self.game.budget, &mut self.routes, &objective, from);
        lp.maximise(&mut self.routes, &objective, from, self.effort.unwatched()).solution.chances
    }

    /// The MIP knows only the routes seen so far, so its optimum is a bound. It is solved again until no
    /// driver finds a new one.
    fn settle(&mut self) {
        self.effort.within(MIP_SHARE, |effort| {
            let mut has_news = true;
            while has_news && !effort.is_over() && !self.is_done() {
                let (chances, bound) =
                    mip::solve(self.game, self.perception, &self.routes, self.best.value, effort);
                self.best.bound = bound.map_or(self.best.bound, |bound| bound.min(self.best.bound));
                let Some(chances) = chances else { return };
                has_news = self.offer(&chances);
                // CBC's tolerances can leave a route a hair short of its threshold.
                let exact = self.step(&chances, self.evenly(STEEPEST));
                has_news |= self.offer(&exact);
            }
        });
    }
}

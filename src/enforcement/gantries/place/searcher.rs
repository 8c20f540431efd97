//! Better placements by annealing, from a greedy start.
//!
//! A move takes a gantry away and builds one again. As the worth of every site is known, the new site is
//! drawn from all of them at once, with odds of exp(worth / temperature).

use fastrand::Rng;

use super::incumbent::Incumbent;
use super::tally::Tally;
use super::{Aim, Cover, Site};
use crate::network::LinkId;

/// Temperatures, as shares of the median stake of a gantry.
const HOT: f64 = 0.2;
const COLD: f64 = 0.015;
/// For each gantry. Each later cooling takes `SLOWER` times as many.
const FIRST_MOVES: f64 = 4.0;
const SLOWER: f64 = 3.0;
const MOVES_BETWEEN_LESSONS: usize = 100;
/// A cooling ends in this share of the time that is left.
const TIME_SHARE: f64 = 0.95;

struct Searcher<'a> {
    cover: &'a Cover<'a>,
    incumbent: &'a Incumbent<'a>,
    /// On a simplified network, the weight to reach may have to be higher than the one asked for.
    aim: Aim,
    tally: Tally<'a>,
    free: Vec<LinkId>,
    /// The best score that it has offered.
    record: f64,
    rng: Rng,
}

/// Returns at the deadline, or when any thread has stopped the search.
pub fn run(cover: &Cover<'_>, incumbent: &Incumbent<'_>, seed: u64) {
    if incumbent.is_over() {
        return;
    }
    let (tally, free) = (Tally::new(cover, cover.with([])), cover.links(Site::Free).collect());
    let (record, rng) = (f64::NEG_INFINITY, Rng::with_seed(seed));
    let mut searcher = Searcher { cover, incumbent, aim: incumbent.aim, tally, free, record, rng };
    searcher.fill();
    let mut moves = FIRST_MOVES * (searcher.tally.count - cover.kept + 1) as f64;
    let most = cover.everywhere().covered;
    while !incumbent.is_over() {
        // A simplified network can lack the trips or the sites that a high share takes.
        if matches!(searcher.aim, Aim::Weight(weight) if most < weight - cover.rounding) {
            return run(incumbent.cover, incumbent, seed);
        }
        searcher.cool(moves);
        searcher.polish();
        if incumbent.is_within(incumbent.gap) && incumbent.is_settled() {
            incumbent.stop();
        }
        // Lessons from hot placements would only slow the next cooling.
        searcher.tally = Tally::new(cover, searcher.tally.built);
        moves *= SLOWER;
    }
}

impl Searcher<'_> {
    fn sites(&self, are_built: bool) -> impl Iterator<Item = LinkId> + Clone {
        self.free.iter().copied().filter(move |&link| self.tally.built[link] == are_built)
    }

    /// The empty site with the most at stake, or the gantry with the least. Long links win ties.
    fn first_choice(&self, is_built: bool) -> Option<LinkId> {
        let (stakes, links) = (&self.tally.stakes, &self.cover.network.links);
        self.sites(is_built).reduce(|best, next| {
            let lead = stakes[next] - stakes[best];
            let is_higher =
                if lead.abs() > self.cover.rounding { lead > 0.0 } else { links[next].km > links[best].km };
            if is_higher != is_built { next } else { best }
        })
    }

    fn score(&self) -> f64 {
        self.aim.score(self.cover, self.tally.covered, self.tally.count)
    }

    fn fill(&mut self) {
        loop {
            while let Some(link) = self.first_choice(false).filter(|&link| match self.aim {
                Aim::Count(count) => self.tally.count < count,
                Aim::Weight(weight) => self.tally.covered < weight - self.cover.rounding,
                Aim::Profit(cost) => self.tally.stakes[link] > cost,
            }) {
                self.tally.flip(link);
            }
            if !self.tally.learn() || self.incumbent.is_over() {
                return self.offer();
            }
        }
    }

    /// Where a weight is to be reached, it goes on with one gantry fewer once it is.
    fn offer(&mut self) {
        let Aim::Weight(_) = self.aim else {
            self.tally.learn();
            if self.score() >= self.record - self.cover.rounding {
                self.record = self.score();
                self.incumbent.offer(self.tally.built.clone());
            }
            return;
        };
        while self.score().is_finite() {
            self.tally.learn();
            if self.score().is_finite() {
                let covered = self.incumbent.offer(self.tally.built.clone());
                if self.incumbent.aim.score(self.incumbent.cover, covered, self.tally.count).is_infinite() {
                    self.aim = Aim::Weight(self.tally.covered + 3.0 * self.cover.rounding);
                    return;
                }
                let Some(link) = self.first_choice(true).filter(|_| !self.incumbent.is_over()) else {
                    return;
                };
                self.tally.flip(link);
            }
        }
    }

    fn cool(&mut self, moves: f64) {
        let mut stakes: Vec<f64> = self.sites(true).map(|link| self.tally.stakes[link]).collect();
        stakes.sort_by(f64::total_cmp);
        let median = stakes.get(stakes.len() / 2).copied().unwrap_or(0.0);
        let scale = median.max(self.cover.weights.iter().sum::<f64>() / (10 * self.free.len() + 1) as f64);
        let seconds = self.incumbent.seconds_left();
        for done in 0.. {
            let progress =
                (done as f64 / moves).max((1.0 - self.incumbent.seconds_left() / seconds) / TIME_SHARE);
            if progress >= 1.0 || self.incumbent.is_over() {
                return;
            }
            self.step(scale * HOT * (COLD / HOT).powf(progress) + f64::MIN_POSITIVE);
            if self.score() > self.record + self.cover.rounding {
                self.offer();
            } else if done % MOVES_BETWEEN_LESSONS == 0 {
                self.tally.learn();
            }
        }
    }

    fn step(&mut self, temperature: f64) {
        // Where gantries have a price, doing without is one more choice, and so is one gantry more.
        let price = if let Aim::Profit(cost) = self.aim { Some(cost) } else { None };
        let gantries: Vec<LinkId> = self.sites(true).collect();
        let is_short =
            matches!(self.aim, Aim::Weight(_)) && self.tally.count + 1 < self.incumbent.best().count;
        if price.is_none() && gantries.is_empty() && !is_short {
            return;
        }
        if !is_short && (price.is_none() || self.rng.u8(..8) > 0) {
            self.rng.choice(gantries).into_iter().for_each(|link| self.tally.flip(link));
        }
        let stakes = self.sites(false).map(|link| (Some(link), self.tally.stakes[link]));
        let mut choices: Vec<(Option<LinkId>, f64)> = stakes.chain(price.map(|cost| (None, cost))).collect();
        let most = choices.iter().map(|&(_, worth)| worth).fold(0.0, f64::max);
        choices.iter_mut().for_each(|(_, worth)| *worth = ((*worth - most) / temperature).exp());
        let mut left = self.rng.f64() * choices.iter().map(|&(_, odds)| odds).sum::<f64>();
        let drawn = choices.iter().find(|&&(_, odds)| {
            left -= odds;
            left <= 0.0
        });
        drawn
            .or(choices.last())
            .and_then(|&(link, _)| link)
            .into_iter()
            .for_each(|link| self.tally.flip(link));
    }

    /// Moves each gantry to its best site, until none moves.
    fn polish(&mut self) {
        let mut has_moved = true;
        while has_moved && !self.incumbent.is_over() {
            has_moved = self.tally.learn();
            let before = (self.tally.covered, self.tally.count);
            for link in
                self.sites(true).collect::<Vec<_>>().into_iter().take_while(|_| !self.incumbent.is_over())
            {
                self.tally.flip(link);
                let pays = |&best: &LinkId| !matches!(self.aim, Aim::Profit(cost) if self.tally.stakes[best] <= cost);
                self.first_choice(false).filter(pays).into_iter().for_each(|best| self.tally.flip(best));
            }
            has_moved |= self.tally.covered > before.0 + self.cover.rounding || self.tally.count < before.1;
            self.offer();
        }
    }
}

//! A searcher's runs of [ADMM](Admm), and the share of its time that they get.
//!
//! ADMM builds rosters anew, where the neighbourhood search betters the best one. Tight rows that many teams share
//! favour the first, and costs that bend within one team's month, as fairness does, the second.

use std::collections::VecDeque;

use fastrand::Rng;

use crate::rostering::solve::admm::Admm;
use crate::rostering::solve::incumbent::{Branch, Incumbent};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;

/// The time is split into runs of about this length for each team and day.
const RUN_SECONDS_PER_TEAM_DAY: f64 = 0.004;
/// One run in so many is held to the best roster's total, and the others to that of a branch.
const BEST_TOTAL_ONE_IN: u32 = 3;
/// The results that are kept for the polish to recombine.
const KEPT_DRAFTS: usize = 3;
const FIRST_SHARE: f64 = 0.6;
const LEAST_SHARE: f64 = 0.1;
const MOST_SHARE: f64 = 0.9;
/// How much of the way to one of these the share moves at a time.
const RATE: f64 = 0.4;
/// ADMM is far behind if its result lacks this much for each team, as a share of what a good tour earns.
const FAR_BEHIND: f64 = 0.1;

pub struct Alternator<'s, 'a, 'o> {
    instance: &'s Instance<'a>,
    incumbent: &'s Incumbent<'a, 'o>,
    admm: Admm<'s, 'a>,
    rng: Rng,
    /// The results of the latest runs, the newest first.
    pub recent: VecDeque<Draft>,
    /// Its share of the searcher's time.
    pub share: f64,
}

impl<'s, 'a, 'o> Alternator<'s, 'a, 'o> {
    pub fn new(instance: &'s Instance<'a>, incumbent: &'s Incumbent<'a, 'o>, mut rng: Rng) -> Self {
        let admm = Admm::new(instance, rng.fork());
        Self { instance, incumbent, admm, rng, recent: VecDeque::new(), share: FIRST_SHARE }
    }

    /// Works for so many seconds, in runs of equal length.
    pub fn work(&mut self, branch: &Branch, seconds: f64) {
        let instance = self.instance;
        let incumbent = self.incumbent;
        if self.recent.is_empty() {
            self.admm.set_multipliers(&branch.multipliers.point);
        }
        let team_days = (instance.teams.len() * instance.slots.days) as f64;
        let runs = (seconds / (RUN_SECONDS_PER_TEAM_DAY * team_days)).floor().max(1.0);
        let end = incumbent.clock.seconds() + seconds;
        for _ in 0..runs as usize {
            let of_best = incumbent.best_total().filter(|_| self.rng.u32(..BEST_TOTAL_ONE_IN) == 0);
            self.admm.hold(of_best.unwrap_or(branch.total));
            self.recent.push_front(self.admm.run(incumbent, seconds / runs));
            self.recent.truncate(KEPT_DRAFTS);
            if incumbent.is_over() || incumbent.clock.seconds() >= end {
                return;
            }
        }
    }

    /// The best legal one of the recent drafts, unless it is far behind the best roster.
    pub fn best_recent(&self) -> Option<&Draft> {
        let instance = self.instance;
        let least = self.incumbent.cutoff() - FAR_BEHIND * instance.scale * instance.teams.len() as f64;
        let legal = self.recent.iter().filter(|draft| draft.is_legal(instance));
        let best = legal.max_by(|a, b| a.objective(instance).total_cmp(&b.objective(instance)));
        best.filter(|draft| draft.objective(instance) >= least)
    }

    /// Shifts time towards whichever has gained more for its time: ADMM, or the rest of the searcher's run. If neither
    /// has gained, ADMM loses time only while it is far behind.
    pub fn adapt_share(&mut self, own_gain: f64, other_gain: f64) {
        let towards = if own_gain / self.share > other_gain / (1.0 - self.share) {
            MOST_SHARE
        } else if self.best_recent().is_none() {
            LEAST_SHARE
        } else {
            FIRST_SHARE
        };
        self.share += RATE * (towards - self.share);
    }
}

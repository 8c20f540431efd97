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

/// The tuning of the runs and of their share.
struct Parameters {
    /// The time is split into runs of about this length for each team and day.
    run_seconds_per_team_day: f64,
    /// One run in so many is held to the best roster's total, and the others to that of a branch.
    best_total_one_in: u32,
    /// The results that are kept for the polish to recombine.
    kept_drafts: usize,
    first_share: f64,
    least_share: f64,
    most_share: f64,
    /// How much of the way to one of these the share moves at a time.
    rate: f64,
    /// ADMM is far behind if its result lacks this much for each team, as a share of what a good tour earns.
    far_behind: f64,
}

const PARAMETERS: Parameters = Parameters {
    run_seconds_per_team_day: 0.004,
    best_total_one_in: 3,
    kept_drafts: 3,
    first_share: 0.6,
    least_share: 0.1,
    most_share: 0.9,
    rate: 0.4,
    far_behind: 0.1,
};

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
        Self { instance, incumbent, admm, rng, recent: VecDeque::new(), share: PARAMETERS.first_share }
    }

    /// Works for so many seconds, in runs of equal length.
    pub fn work(&mut self, branch: &Branch, seconds: f64) {
        let instance = self.instance;
        let incumbent = self.incumbent;
        if self.recent.is_empty() {
            self.admm.set_multipliers(&branch.multipliers.point);
        }
        let team_days = (instance.teams.len() * instance.slots.days) as f64;
        let runs = (seconds / (PARAMETERS.run_seconds_per_team_day * team_days)).floor().max(1.0);
        let end = incumbent.clock.seconds() + seconds;
        for _ in 0..runs as usize {
            let of_best =
                incumbent.best_total().filter(|_| self.rng.u32(..PARAMETERS.best_total_one_in) == 0);
            let Some(counts) = &instance.totals[of_best.unwrap_or(branch.total)] else { return };
            self.admm.hold(counts);
            self.recent.push_front(self.admm.run(incumbent, seconds / runs));
            self.recent.truncate(PARAMETERS.kept_drafts);
            if incumbent.is_over() || incumbent.clock.seconds() >= end {
                return;
            }
        }
    }

    /// The best legal one of the recent drafts, unless it is far behind the best roster.
    pub fn rival(&self) -> Option<&Draft> {
        let instance = self.instance;
        let least =
            self.incumbent.cutoff() - PARAMETERS.far_behind * instance.scale * instance.teams.len() as f64;
        let legal = self.recent.iter().filter(|draft| draft.is_legal(instance));
        let best = legal.max_by(|a, b| a.objective(instance).total_cmp(&b.objective(instance)));
        best.filter(|draft| draft.objective(instance) >= least)
    }

    /// Shifts time towards whichever has gained more for its time: ADMM, or the rest of the searcher's run. If neither
    /// has gained, ADMM loses time only while it is far behind.
    pub fn adapt_share(&mut self, own_gain: f64, other_gain: f64) {
        let towards = if own_gain / self.share > other_gain / (1.0 - self.share) {
            PARAMETERS.most_share
        } else if self.rival().is_none() {
            PARAMETERS.least_share
        } else {
            PARAMETERS.first_share
        };
        self.share += PARAMETERS.rate * (towards - self.share);
    }
}

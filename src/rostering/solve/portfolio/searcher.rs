//! The work on the roster: an annealing run, then the MIP around its result to polish or to repair.

use fastrand::Rng;

use super::cbc;
use crate::rostering::solve::incumbent::{Branch, Incumbent};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::{Annealer, Draft, Penalties};
use crate::rostering::solve::mip::{Mip, shortlist};

/// A run that is doing better than the incumbent says so this often, so that Ctrl-C loses little.
const SECONDS_BETWEEN_OFFERS: f64 = 0.25;

/// A run's first and last temperature, as shares of what a good tour earns.
const HOT: f64 = 0.04;
const COLD: f64 = 0.004;
/// The MIP's share of a run. It moves between the ends towards whichever of the two has lately gained more.
const FIRST_POLISH_SHARE: f64 = 0.4;
const LEAST_POLISH_SHARE: f64 = 0.15;
const MOST_POLISH_SHARE: f64 = 0.75;
const REPAIR_SHARE: f64 = 0.5;
/// In seconds.
const LEAST_RUN_WITH_MIP: f64 = 1.0;
/// In seconds. A small area gains more from many runs than from long ones.
const LONGEST_RUN_A_TEAM_DAY: f64 = 0.02;
/// After a run that brought nothing, the next starts up to this many times hotter.
const MOST_REHEATING: f64 = 8.0;
/// The MIP first gets as many days as make this many team-days.
const FIRST_TEAM_DAYS: usize = 250;

pub struct Searcher<'s, 'a, 'o> {
    instance: &'s Instance<'a>,
    incumbent: &'s Incumbent<'a, 'o>,
    rng: Rng,
    /// Where the last run ended, while there is no legal roster to start from.
    latest: Option<Draft>,
    /// How many days the MIP may change. It grows while CBC finishes in time, and shrinks when it does not.
    mip_days: usize,
    polish_share: f64,
    /// Whether the best roster stayed as it was during the last run.
    is_stalled: bool,
}

impl<'s, 'a, 'o> Searcher<'s, 'a, 'o> {
    pub fn new(instance: &'s Instance<'a>, incumbent: &'s Incumbent<'a, 'o>, worker: usize) -> Self {
        let seed = Rng::with_seed(incumbent.options.seed).u64(..).wrapping_add(worker as u64);
        Self {
            instance,
            incumbent,
            rng: Rng::with_seed(seed),
            latest: None,
            polish_share: FIRST_POLISH_SHARE,
            is_stalled: false,
            mip_days: FIRST_TEAM_DAYS.div_ceil(instance.teams.len()),
        }
    }

    /// One round.
    pub fn work(&mut self, seconds: f64) {
        let incumbent = self.incumbent;
        let seconds = seconds.min(incumbent.clock.seconds_left());
        let team_days = (self.instance.teams.len() * self.instance.slots.days) as f64;
        let runs = (seconds / (LONGEST_RUN_A_TEAM_DAY * team_days).max(LEAST_RUN_WITH_MIP)).floor().max(1.0);
        let started = incumbent.clock.seconds();
        for run in (1..=runs as usize).take_while(|_| !incumbent.is_over()) {
            let end = started + seconds * run as f64 / runs;
            if incumbent.clock.seconds() < end {
                self.run(end, seconds >= LEAST_RUN_WITH_MIP);
            }
        }
    }

    fn run(&mut self, end: f64, with_mip: bool) {
        let incumbent = self.incumbent;
        let (branches, to_beat) = (incumbent.branches(), incumbent.to_beat());
        // The better branches get more of the runs.
        let [one, other] = [(); 2].map(|()| self.rng.usize(..branches.len().max(1)));
        let Some(branch) = branches.get(one.min(other)) else { return };
        let mip_share = match to_beat {
            _ if !with_mip => 0.0,
            Some(_) if incumbent.has_met_gap() => MOST_POLISH_SHARE,
            Some(_) => self.polish_share,
            None => REPAIR_SHARE,
        };
        let seconds = (end - incumbent.clock.seconds()).min(incumbent.clock.seconds_left());
        let Some(own) = self.anneal(branch, seconds * (1.0 - mip_share)) else { return };
        let annealed = incumbent.to_beat();
        while with_mip
            && !incumbent.is_over()
            && self.polish(branch, &own, end - incumbent.clock.seconds())
            && incumbent.clock.seconds() + 0.3 < end
        {}
        if let (true, Some(before), Some(annealed), Some(after)) =
            (with_mip, to_beat, annealed, incumbent.to_beat())
        {
            self.is_stalled = after == before;
            let is_mip_better = (after - annealed) / mip_share > (annealed - before) / (1.0 - mip_share);
            let towards = if is_mip_better { MOST_POLISH_SHARE } else { LEAST_POLISH_SHARE };
            if !self.is_stalled {
                self.polish_share += (towards - self.polish_share) / 2.0;
            }
        }
        self.latest = Some(own);
    }

    /// Runs the MIP around the best roster and a run's result, which repairs that result while there is
    /// no roster. Returns whether another go may bring more.
    fn polish(&mut self, branch: &Branch, own: &Draft, seconds: f64) -> bool {
        let (instance, incumbent) = (self.instance, self.incumbent);
        let (to_beat, days) = (incumbent.to_beat(), instance.slots.days);
        let best = incumbent.best().map(|roster| Draft::of(instance, &roster));
        let drafts: Vec<&Draft> = best.iter().chain([own]).collect();
        let length = if best.is_some() { self.mip_days.min(days) } else { days };
        let first = self.rng.usize(..=days - length);
        let tours = shortlist::around(instance, branch, &drafts, first..first + length, &mut self.rng);
        // With the total fixed, the mix rounds inwards, and the LP is far tighter.
        let counts = best.as_ref().and_then(|best| instance.totals[best.total()].as_ref());
        let mip = Mip::new(instance, tours, counts);
        let is_complete = cbc::solve(instance, incumbent, &mip, to_beat, seconds, false).is_some();
        self.mip_days = if is_complete { length + length.div_ceil(4) } else { (length * 3).div_ceil(4) };
        is_complete && (length < days || incumbent.to_beat() != to_beat)
    }

    /// Returns the run's best legal draft, or else its last.
    fn anneal(&mut self, branch: &Branch, seconds: f64) -> Option<Draft> {
        let (instance, incumbent) = (self.instance, self.incumbent);
        let started = incumbent.clock.seconds();
        let start = incumbent.best().map(|roster| Draft::of(instance, &roster)).or(self.latest.take());
        let is_over = || incumbent.is_over();
        // A run held to the branch's total gets there across mixes that a free run would not cross, and a free
        // run finds the totals that the bound has wrong.
        let penalties = Penalties::new(
            instance,
            &branch.prices,
            instance.totals[branch.total].as_ref()?,
            self.rng.bool(),
        );
        let mut annealer =
            Annealer::new(instance, &branch.prices, penalties, start, self.rng.fork(), &is_over);
        let hot = HOT * if self.is_stalled { MOST_REHEATING.powf(self.rng.f64()) } else { 1.0 };
        let had_met_gap = incumbent.has_met_gap();
        let mut offered = f64::NEG_INFINITY;
        loop {
            let now = incumbent.clock.seconds();
            // The last polish is short, and must not go by in a run that was meant to be long.
            let is_last =
                now >= started + seconds || incumbent.is_over() || incumbent.has_met_gap() != had_met_gap;
            let better = annealer
                .best()
                .filter(|best| incumbent.to_beat().is_none_or(|to_beat| best.objective(instance) > to_beat));
            if let Some(better) = better.filter(|_| is_last || now >= offered + SECONDS_BETWEEN_OFFERS) {
                if let Some(roster) = better.roster(instance) {
                    incumbent.offer(roster);
                }
                offered = now;
            }
            if is_last {
                return Some(annealer.finish());
            }
            annealer.advance(hot * (COLD / hot).powf((now - started) / seconds));
        }
    }
}

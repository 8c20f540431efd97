//! The worker that improves the roster.
//!
//! Each of its runs picks a branch and has three phases. The first is the [`Alternator`]'s. The second is large
//! neighbourhood search under simulated annealing. Its temperature falls geometrically over the phase's length T, from τ₀ to τ₁:
//!
//! ```text
//! τ(t) = τ₀ · (τ₁ / τ₀)^(t / T),  0 ≤ t < T
//! τ₀   = FIRST_TEMPERATURE · MAX_REHEATING^u
//! τ₁   = LAST_TEMPERATURE
//! ```
//!
//! Here u is uniform on \[0, 1) after a run that brought nothing, and 0 otherwise. A run that starts from a draft of
//! ADMM only has to finish it, and is cooler. The third phase is the *polish*:
//! CBC solves the MIP over a [`neighbourhood`] of the results of both. While there is no legal roster, that repairs it.

use fastrand::Rng;

use super::alternator::Alternator;
use super::cbc::{self, Purpose};
use super::neighbourhood;
use crate::rostering::solve::Engine;
use crate::rostering::solve::geometric::between;
use crate::rostering::solve::incumbent::{Branch, Incumbent};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::{Annealer, Draft, Penalties};
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::work::MANY_SEARCHES;

// Temperatures are shares of the instance's scale, which is what a good tour earns.

/// The temperature at the start of a run, before any reheating.
const FIRST_TEMPERATURE: f64 = 0.04;
/// The temperature at the end of a run.
const LAST_TEMPERATURE: f64 = 0.004;
/// After a run that brought nothing, the next starts up to this many times hotter.
const MAX_REHEATING: f64 = 8.0;
/// The share of the runs that start from ADMM's best recent draft, and not from the best roster.
const ADMM_START_SHARE: f64 = 0.85;
/// Such a run starts cooler, by a factor between these.
const ADMM_START_HEATING: (f64, f64) = (0.12, 0.5);
/// How often a run that is ahead of the incumbent offers its roster, so that Ctrl-C loses little.
const SECONDS_BETWEEN_OFFERS: f64 = 0.25;
/// A round is split into runs of about this length for each team and day. A small area gains more from many
/// runs than from long ones.
const RUN_SECONDS_PER_TEAM_DAY: f64 = 0.015;
/// The shortest run into which a round is split. A shorter round has no polish.
const MIN_SECONDS_WITH_POLISH: f64 = 1.0;
/// The polish's share of what ADMM leaves of the first run.
const FIRST_POLISH_SHARE: f64 = 0.4;
/// The share towards which it moves when annealing has gained more for its time.
const MIN_POLISH_SHARE: f64 = 0.15;
/// The share towards which it moves when the polish has gained more. It is also the share once the gap is met.
const MAX_POLISH_SHARE: f64 = 0.75;
/// How much of the way there it moves after a run.
const POLISH_SHARE_RATE: f64 = 0.5;
/// The polish's share while there is no legal roster.
const REPAIR_SHARE: f64 = 0.5;
/// A further MIP is started only if more than this is left of the run.
const MIN_SECONDS_TO_POLISH_AGAIN: f64 = 0.3;
/// The first MIP may change as many days as make this many team-days.
const FIRST_FREE_TEAM_DAYS: usize = 250;
/// The quarters by which the free days grow when CBC finishes, and shrink when it does not.
const FREE_DAYS_STEP_QUARTERS: usize = 1;

/// The state that one worker on the roster keeps between its runs.
pub struct Searcher<'s, 'a, 'o> {
    instance: &'s Instance<'a>,
    incumbent: &'s Incumbent<'a, 'o>,
    rng: Rng,
    /// The result of the last run. The next starts from it while there is no legal roster.
    latest: Option<Draft>,
    /// The number of days that the next polish may change.
    free_days: usize,
    /// The polish's share of the next run.
    polish_share: f64,
    /// Whether the best roster stayed as it was during the last run with a polish.
    is_stalled: bool,
    alternator: Alternator<'s, 'a, 'o>,
}

impl<'s, 'a, 'o> Searcher<'s, 'a, 'o> {
    /// A searcher whose random draws depend on the seed of the options and on its number, `worker`.
    pub fn new(instance: &'s Instance<'a>, incumbent: &'s Incumbent<'a, 'o>, worker: usize) -> Self {
        let seed = Rng::with_seed(incumbent.options.seed).u64(..).wrapping_add(worker as u64);
        let mut rng = Rng::with_seed(seed);
        Self {
            instance,
            incumbent,
            alternator: Alternator::new(instance, incumbent, rng.fork()),
            rng,
            latest: None,
            free_days: FIRST_FREE_TEAM_DAYS.div_ceil(instance.teams.len()),
            polish_share: FIRST_POLISH_SHARE,
            is_stalled: false,
        }
    }

    /// Works for a round of so many seconds, in runs of equal length.
    pub fn work(&mut self, seconds: f64) {
        let incumbent = self.incumbent;
        let seconds = seconds.min(incumbent.clock.seconds_left());
        let with_polish = seconds >= MIN_SECONDS_WITH_POLISH && incumbent.options.uses(Engine::Polish);
        let team_days = (self.instance.teams.len() * self.instance.slots.days) as f64;
        let run_seconds = (RUN_SECONDS_PER_TEAM_DAY * team_days).max(MIN_SECONDS_WITH_POLISH);
        let runs = (seconds / run_seconds).floor().max(1.0);

        let started = incumbent.clock.seconds();
        for run in 1..=runs as usize {
            if incumbent.is_over() {
                break;
            }
            let end = started + seconds * run as f64 / runs;
            if incumbent.clock.seconds() < end {
                self.run(end, with_polish);
            }
        }
    }

    /// Makes one run, which lasts until the clock shows `end`.
    fn run(&mut self, end: f64, with_polish: bool) {
        let incumbent = self.incumbent;
        let Some(branch) = self.draw_branch() else { return };
        let at_start = incumbent.to_beat();
        if incumbent.options.uses(Engine::Admm) {
            self.alternator.work(&branch, self.alternator.share * (end - incumbent.clock.seconds()));
        }
        let after_admm = incumbent.to_beat();
        // Over a long period the neighbourhood search would take minutes to give a team its first month.
        let has_all_months = |draft: &Draft| draft.teams.iter().all(|plan| !plan.is_stuck);
        if after_admm.is_some()
            || self.instance.affords_labels(MANY_SEARCHES)
            || self.alternator.recent.iter().any(has_all_months)
        {
            self.improve(&branch, end, with_polish);
        }
        if let (Some(at_start), Some(after_admm), Some(at_end)) = (at_start, after_admm, incumbent.to_beat())
            && with_polish
            && incumbent.options.uses(Engine::AdaptiveShares)
        {
            self.alternator.adapt_share(after_admm - at_start, at_end - after_admm);
        }
    }

    /// Anneals and polishes until the clock shows `end`.
    fn improve(&mut self, branch: &Branch, end: f64, with_polish: bool) {
        let incumbent = self.incumbent;
        let at_start = incumbent.to_beat();
        let polish_share = match at_start {
            _ if !with_polish => 0.0,
            None => REPAIR_SHARE,
            Some(_) if incumbent.has_met_gap() => MAX_POLISH_SHARE,
            Some(_) => self.polish_share,
        };
        let polish_share = if incumbent.options.uses(Engine::Annealing) { polish_share } else { 1.0 };
        let seconds = (end - incumbent.clock.seconds()).min(incumbent.clock.seconds_left());
        let annealed = self.anneal(branch, seconds * (1.0 - polish_share));

        if with_polish {
            let after_annealing = incumbent.to_beat();
            self.polish_until(end, branch, &annealed);
            if let Some(at_start) = at_start
                && let Some(after_annealing) = after_annealing
                && let Some(at_end) = incumbent.to_beat()
            {
                self.is_stalled = at_end == at_start;
                if !self.is_stalled && incumbent.options.uses(Engine::AdaptiveShares) {
                    self.adapt_polish_share(
                        polish_share,
                        after_annealing - at_start,
                        at_end - after_annealing,
                    );
                }
            }
        }
        self.latest = Some(annealed);
    }

    /// Draws a branch by a tournament of two, so that the more promising ones get more of the runs.
    fn draw_branch(&mut self) -> Option<Branch> {
        let branches = self.incumbent.branches();
        let count = branches.len().max(1);
        let one = self.rng.usize(..count);
        let other = self.rng.usize(..count);
        branches.into_iter().nth(one.min(other))
    }

    /// Shifts time towards the phase that gained more for its time, in a run whose polish had this `share`.
    fn adapt_polish_share(&mut self, share: f64, annealing_gain: f64, polish_gain: f64) {
        let is_polish_better = polish_gain / share > annealing_gain / (1.0 - share);
        let towards = if is_polish_better { MAX_POLISH_SHARE } else { MIN_POLISH_SHARE };
        self.polish_share += POLISH_SHARE_RATE * (towards - self.polish_share);
    }

    /// Anneals for so many seconds, from a draft of ADMM or from the best roster. Returns the best legal draft that it
    /// came through, or else its last.
    fn anneal(&mut self, branch: &Branch, seconds: f64) -> Draft {
        let instance = self.instance;
        let incumbent = self.incumbent;
        let started = incumbent.clock.seconds();
        let latest = self.latest.take();
        let of_admm = self.alternator.best_recent().filter(|_| self.rng.f64() < ADMM_START_SHARE).cloned();
        let from_admm = of_admm.is_some();
        let start = of_admm
            .or_else(|| self.best_draft())
            .or(latest)
            .or_else(|| self.alternator.recent.front().cloned());

        // A run that is held to the branch's total gets there across drafts that a free run would not cross.
        // A free run finds the totals that the bound misjudges.
        let held_total = self.rng.bool().then_some(branch.total);
        let penalties = Penalties::new(instance, &branch.multipliers, held_total);
        let is_over = || incumbent.is_over();
        let mut annealer =
            Annealer::new(instance, &branch.multipliers, penalties, start, self.rng.fork(), &is_over);

        let reheating = match (from_admm, self.is_stalled) {
            (true, _) => between(ADMM_START_HEATING.0, ADMM_START_HEATING.1, self.rng.f64()),
            (false, true) => MAX_REHEATING.powf(self.rng.f64()),
            (false, false) => 1.0,
        };
        let first_temperature = FIRST_TEMPERATURE * reheating;
        let had_met_gap = incumbent.has_met_gap();
        let mut last_offer = f64::NEG_INFINITY;
        loop {
            let now = incumbent.clock.seconds();
            // Meeting the gap ends the phase too: the last polish is short, and must not go by in a long run.
            let is_last =
                now >= started + seconds || incumbent.is_over() || incumbent.has_met_gap() != had_met_gap;
            let is_offer_due = is_last || now >= last_offer + SECONDS_BETWEEN_OFFERS;
            if is_offer_due && annealer.best().is_some_and(|best| best.offer(instance, incumbent)) {
                last_offer = now;
            }
            if is_last {
                return annealer.finish();
            }
            let elapsed_share = (now - started) / seconds;
            annealer.advance(between(first_temperature, LAST_TEMPERATURE, elapsed_share));
        }
    }

    /// Polishes again and again, until the clock shows `end` or another try would bring nothing.
    fn polish_until(&mut self, end: f64, branch: &Branch, annealed: &Draft) {
        let incumbent = self.incumbent;
        while !incumbent.is_over() {
            let may_gain_more = self.polish(branch, annealed, end - incumbent.clock.seconds());
            if !may_gain_more || incumbent.clock.seconds() + MIN_SECONDS_TO_POLISH_AGAIN >= end {
                break;
            }
        }
    }

    /// Solves the MIP around the best roster and the annealed draft, on a random stretch of days. Without a
    /// roster all days are free. Returns whether another try may bring more.
    fn polish(&mut self, branch: &Branch, annealed: &Draft, seconds: f64) -> bool {
        let instance = self.instance;
        let incumbent = self.incumbent;
        let to_beat = incumbent.to_beat();
        let best = self.best_draft();
        let drafts: Vec<&Draft> = best.iter().chain([annealed]).chain(&self.alternator.recent).collect();

        let days = instance.slots.days;
        let free_days = if best.is_some() { self.free_days.min(days) } else { days };
        let first = self.rng.usize(..=days - free_days);
        let tours = neighbourhood::around(
            instance,
            branch,
            &drafts,
            first..first + free_days,
            incumbent.options.uses(Engine::PrimalAverage),
            &mut self.rng,
        );
        // With the total fixed, shares of it round inwards to whole counts, and the LP is far tighter.
        let counts = best
            .as_ref()
            .filter(|_| !instance.mix.is_free())
            .and_then(|best| instance.mix.totals[best.total].as_ref());
        let mip = Mip::new(instance, tours, counts);
        let is_complete = cbc::solve(instance, incumbent, &mip, to_beat, seconds, Purpose::Search).is_some();

        let step = FREE_DAYS_STEP_QUARTERS;
        let quarters = if is_complete { 4 + step } else { 4 - step };
        self.free_days = (free_days * quarters).div_ceil(4);
        is_complete && (free_days < days || incumbent.to_beat() != to_beat)
    }

    /// The best roster as a draft, if there is one.
    fn best_draft(&self) -> Option<Draft> {
        self.incumbent.best().map(|roster| Draft::of(self.instance, &roster))
    }
}

//! What the workers of one run share: the best roster, the upper bounds, the branches, and the decision to stop.
//!
//! The objective is maximised. The rosters are partitioned by their total number of tours, and each total has an
//! upper bound. The run's bound is the highest of them. A roster becomes the incumbent only after the solver-free
//! check, and a checked roster overrules any bound.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use super::clock::{Clock, Limit};
use super::instance::Instance;
use super::lagrangian::multipliers::Multipliers;
use super::lagrangian::primal_average::PrimalAverage;
use super::{Ending, Options, Progress, Solution, Status};
use crate::base::budget::{self, DEFAULT_GAP, Solvers};
use crate::base::message::{Message, message};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

// A roster that has only just met the wanted gap can usually
// be bettered at once, so the run goes on for a short while.

/// Values closer than this share of their size count as equal. It is about what CBC can tell apart.
const PRECISION: f64 = 1e-7;
/// What is added to a value's size, so that values near zero have a tolerance too.
const SIZE_OFFSET: f64 = 1000.0;
/// The last polish ends at this share of the wanted gap.
const LAST_POLISH_GAP_SHARE: f64 = 0.5;
/// It takes at most this share of the limit.
const LAST_POLISH_SHARE: f64 = 0.25;
/// It takes at most this long.
const LAST_POLISH_SECONDS: f64 = 15.0;

/// A total of tours that may hold the best roster, with what the Lagrangian dual has learnt about it.
#[derive(Clone)]
pub struct Branch {
    pub total: usize,
    /// The best multipliers so far for this total.
    pub multipliers: Arc<Multipliers>,
    pub primal_average: Arc<PrimalAverage>,
}

/// The shared state of one run. Any thread may call any method.
pub struct Incumbent<'a, 'o> {
    pub options: &'o Options,
    pub clock: Clock<'o>,
    pub solvers: &'o Solvers<'o>,
    /// If the run plans an extended area, the area whose period is written. Progress is told in its terms.
    written: Option<&'o Area>,
    /// The run gives up if it has no roster after so many seconds.
    patience: f64,
    has_roster: AtomicBool,
    has_given_up: AtomicBool,
    started: Instant,
    /// Whether the run has nothing left to do: it has met the last polish's gap, or proven that there is no roster.
    is_settled: AtomicBool,
    state: Mutex<State<'a>>,
}

/// A legal roster with its objective.
#[derive(Clone)]
struct Checked<'a> {
    roster: Roster<'a>,
    objective: f64,
    /// The same without the days ahead.
    written_objective: f64,
}

#[derive(Clone, Default)]
struct State<'a> {
    best: Option<Checked<'a>>,
    /// The upper bound for each total of tours.
    bounds: Vec<f64>,
    /// No roster is worth less, so a bound below this proves that there is none.
    floor: f64,
    /// Whether every roster's objective is a whole number.
    is_whole: bool,
    /// The most promising branch comes first.
    branches: Vec<Branch>,
    /// ADMM's latest multipliers, until the prover takes them.
    suggestion: Option<Vec<f64>>,
    /// Whether it is proven that there is no roster.
    is_infeasible: bool,
    /// Presolve's reasons why there is none.
    reasons: Vec<Message>,
    /// Whether a checked roster has shown a bound to be wrong, after which none is reported.
    is_bound_withdrawn: bool,
}

/// The largest difference from `value` that counts as none.
fn tolerance(value: f64) -> f64 {
    PRECISION * (value.abs() + SIZE_OFFSET)
}

impl<'a, 'o> Incumbent<'a, 'o> {
    /// The state of a run that starts now, with no roster and no bound.
    pub fn new(area: &Area, options: &'o Options, solvers: &'o Solvers<'o>) -> Self {
        let max_tours = area.teams.len() * area.accounted().days();
        let bounds = vec![f64::INFINITY; max_tours + 1];
        Self {
            options,
            clock: Clock::new(Limit::of(options)),
            solvers,
            written: None,
            patience: f64::INFINITY,
            has_roster: AtomicBool::new(false),
            has_given_up: AtomicBool::new(false),
            started: Instant::now(),
            is_settled: AtomicBool::new(false),
            state: Mutex::new(State { bounds, ..State::default() }),
        }
    }

    /// For a run on the extension of the `written` area, which gives up if it has no roster after so many seconds.
    pub fn ahead_of(self, written: &'o Area, patience: f64) -> Self {
        Self { written: Some(written), patience, ..self }
    }

    /// One for a worker of its own in the same run, which starts with all that this one knows.
    pub fn private_copy(&self, instance: &Instance<'_>) -> Self {
        let own = Self { written: self.written, ..Self::new(instance.area, self.options, self.solvers) };
        own.open(instance);
        own.learn_from(self);
        own
    }

    /// Learns what the instance's rosters can be worth. This comes before any bound.
    pub fn open(&self, instance: &Instance<'_>) {
        let mut state = self.state();
        state.floor = instance.floor();
        state.is_whole = instance.objective_is_whole();
    }

    pub fn floor(&self) -> f64 {
        self.state().floor
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_interrupted(&self) -> bool {
        self.options.interrupt.load(Ordering::Relaxed)
    }

    /// Whether the workers should stop.
    pub fn is_over(&self) -> bool {
        if !self.has_roster.load(Ordering::Relaxed) && self.clock.seconds() > self.patience {
            self.has_given_up.store(true, Ordering::Relaxed);
        }
        self.is_settled.load(Ordering::Relaxed)
            || self.has_given_up()
            || self.is_interrupted()
            || self.clock.seconds_left() <= 0.0
    }

    pub fn has_given_up(&self) -> bool {
        self.has_given_up.load(Ordering::Relaxed)
    }

    /// Takes in the roster, the bounds and the clock of `other`. Of two equal rosters it keeps its own.
    pub fn learn_from(&self, other: &Self) {
        let learnt = other.state().clone();
        self.clock.catch_up(&other.clock);
        self.state().is_bound_withdrawn |= learnt.is_bound_withdrawn;
        if let Some(best) = learnt.best {
            self.keep_if_best(best);
        }
        self.lower_bounds(learnt.bounds.into_iter().enumerate());
    }

    /// Checks a roster and keeps it if it is the best yet. Returns its objective if it is legal.
    pub fn offer(&self, roster: Roster<'a>) -> Option<f64> {
        if !roster.breaches().is_empty() {
            return None;
        }
        let objective = roster.objective();
        let written = self.written.map(|area| roster.cut_to(area));
        if written.as_ref().is_some_and(|written| !written.breaches().is_empty()) {
            return None;
        }
        let written_objective = written.map_or(objective, |written| written.objective());
        self.keep_if_best(Checked { roster, objective, written_objective });
        Some(objective)
    }

    fn keep_if_best(&self, offered: Checked<'a>) {
        let mut state = self.state();
        state.is_bound_withdrawn |= offered.exceeds(&state.bounds);
        let is_beaten = |best: &Checked<'_>| offered.objective > best.objective + tolerance(best.objective);
        if state.best.as_ref().is_none_or(is_beaten) {
            state.best = Some(offered);
            self.has_roster.store(true, Ordering::Relaxed);
            self.apply_stopping_rule(&mut state);
        }
    }

    /// Lowers the upper bounds to these proven ones, each of which is for one total of tours.
    pub fn lower_bounds(&self, bounds: impl IntoIterator<Item = (usize, f64)>) {
        let mut state = self.state();
        for (total, bound) in bounds {
            state.bounds[total] = state.bounds[total].min(state.rounded(bound));
        }
        state.is_bound_withdrawn |= state.best.as_ref().is_some_and(|best| best.exceeds(&state.bounds));
        self.apply_stopping_rule(&mut state);
    }

    /// Ends the run, because each of the `reasons` proves that there is no roster.
    pub fn declare_infeasible(&self, reasons: Vec<Message>) {
        let mut state = self.state();
        state.reasons = reasons;
        state.bounds.fill(f64::NEG_INFINITY);
        self.apply_stopping_rule(&mut state);
    }

    /// Ends the run or begins its last polish, if the roster and the bounds now call for that.
    fn apply_stopping_rule(&self, state: &mut State<'_>) {
        if state.best.is_none() {
            // The margin of 1 keeps a rounding error from passing for a proof.
            state.is_infeasible = state.bounds.iter().all(|&bound| bound < state.floor - 1.0);
            if state.is_infeasible {
                self.is_settled.store(true, Ordering::Relaxed);
            }
            return;
        }
        state.is_infeasible = false;
        let gap = state.progress(0.0).gap.unwrap_or(f64::INFINITY);
        if gap <= LAST_POLISH_GAP_SHARE * self.options.gap {
            self.is_settled.store(true, Ordering::Relaxed);
        } else if gap <= self.options.gap {
            let share_of_limit = LAST_POLISH_SHARE * self.clock.length();
            self.clock.end_within(LAST_POLISH_SECONDS.min(share_of_limit));
        }
    }

    /// Whether the wanted gap is met, so that only the last polish is left.
    pub fn has_met_gap(&self) -> bool {
        self.progress().gap.is_some_and(|gap| gap <= self.options.gap)
    }

    /// The best legal roster so far.
    pub fn best(&self) -> Option<Roster<'a>> {
        self.state().best.as_ref().map(|best| best.roster.clone())
    }

    /// How many tours the best roster has in the mix.
    pub fn best_total(&self) -> Option<usize> {
        self.state().best.as_ref().map(|best| best.roster.total_of_mix())
    }

    /// What a roster must exceed to be better than the best. It is `None` while there is no roster.
    pub fn to_beat(&self) -> Option<f64> {
        let state = self.state();
        let objective = state.best.as_ref()?.objective;
        let margin = if state.is_whole { 0.5 } else { tolerance(objective) };
        Some(objective + margin)
    }

    /// What a bound must exceed to leave room for a better roster. Without any roster, it lies safely below the bound
    /// that proves that there is none.
    pub fn cutoff(&self) -> f64 {
        self.to_beat().unwrap_or_else(|| self.floor() - 1.5)
    }

    /// A bound, rounded down if every roster's objective is a whole number.
    pub fn rounded(&self, bound: f64) -> f64 {
        self.state().rounded(bound)
    }

    /// Whether a bound leaves room for a better roster.
    pub fn is_open(&self, bound: f64) -> bool {
        self.rounded(bound) > self.cutoff()
    }

    /// The totals that may still hold a better roster, from the highest bound down.
    pub fn open_totals(&self) -> Vec<usize> {
        let to_beat = self.cutoff();
        let bounds = &self.state().bounds;
        let mut totals: Vec<usize> = (0..bounds.len()).filter(|&total| bounds[total] > to_beat).collect();
        totals.sort_by(|&a, &b| bounds[b].total_cmp(&bounds[a]));
        totals
    }

    /// Replaces the branches. The most promising comes first.
    pub fn set_branches(&self, branches: Vec<Branch>) {
        self.state().branches = branches;
    }

    /// Suggests a point of the dual to the prover, in place of any earlier one.
    pub fn suggest(&self, point: Vec<f64>) {
        self.state().suggestion = Some(point);
    }

    pub fn take_suggestion(&self) -> Option<Vec<f64>> {
        self.state().suggestion.take()
    }

    /// The branches in which to search. The most promising comes first.
    pub fn branches(&self) -> Vec<Branch> {
        self.state().branches.clone()
    }

    /// No roster of the planned area is worth more.
    pub fn bound(&self) -> Option<f64> {
        self.state().bound()
    }

    /// The objective, the bound and the gap as they stand.
    pub fn progress(&self) -> Progress {
        let progress = self.state().progress(self.started.elapsed().as_secs_f64());
        // Without a roster, nothing says how much of an extended area's bound belongs to its days ahead.
        let has_meaning = self.written.is_none() || progress.objective.is_some();
        Progress { bound: progress.bound.filter(|_| has_meaning), ..progress }
    }

    /// The result of the run. Its notes leave out the solvers' failures.
    pub fn into_solution(self) -> Solution<'a> {
        let progress = self.progress();
        let is_within = |wanted: f64| progress.gap.is_some_and(|gap| gap <= wanted);
        let ending = if is_within(self.options.gap) {
            Ending::Gap
        } else if self.is_interrupted() {
            Ending::Interrupt
        } else if self.clock.counts_work() {
            Ending::Work
        } else {
            Ending::Time
        };
        let state = self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let status = match state.best {
            Some(_) if is_within(self.options.gap.min(DEFAULT_GAP)) => Status::Optimal,
            Some(_) => Status::Feasible,
            None if state.is_infeasible => Status::Infeasible,
            None => Status::Unknown,
        };
        let mut notes = state.reasons;
        if state.is_bound_withdrawn {
            notes.push(message!("bound-withdrawn"));
        }
        let roster = state.best.map(|best| best.roster);
        Solution {
            status,
            roster,
            progress,
            notes,
            ending,
            clashes: Vec::new(),
            reference: None,
            loosened: None,
        }
    }
}

impl Checked<'_> {
    /// Whether it is worth more than the bound for its total allows, which shows that bound to be wrong.
    fn exceeds(&self, bounds: &[f64]) -> bool {
        self.objective > bounds[self.roster.total_of_mix()] + 2.0 * tolerance(self.objective)
    }
}

impl State<'_> {
    fn rounded(&self, bound: f64) -> f64 {
        if self.is_whole && bound.is_finite() { (bound + tolerance(bound)).floor() } else { bound }
    }

    /// The highest bound of any total, if there is one to report.
    fn bound(&self) -> Option<f64> {
        if self.is_infeasible || self.is_bound_withdrawn {
            return None;
        }
        self.bounds.iter().copied().reduce(f64::max).filter(|bound| bound.is_finite())
    }

    /// The bound lies as far above the written objective as any roster could beat the best one, with its days ahead.
    fn progress(&self, seconds: f64) -> Progress {
        let Some(best) = &self.best else {
            return Progress { objective: None, bound: self.bound(), gap: None, seconds };
        };
        let objective = Some(best.written_objective);
        match self.bound() {
            Some(bound) if bound <= best.objective + 2.0 * tolerance(best.objective) => {
                Progress { objective, bound: objective, gap: Some(0.0), seconds }
            }
            bound => {
                let bound = bound.map(|bound| bound - (best.objective - best.written_objective));
                Progress {
                    objective,
                    bound,
                    gap: bound.and_then(|it| budget::gap(best.written_objective, it)),
                    seconds,
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::Example;

    /// A bound for the rosters with one tour, and 0 for all others.
    fn only_one_tour(example: &Example, bound: f64) -> impl Iterator<Item = (usize, f64)> {
        let most = example.area.teams.len() * example.area.period().days();
        (0..=most).map(move |total| (total, if total == 1 { bound } else { 0.0 }))
    }

    #[test]
    fn meeting_the_gap_leaves_a_last_polish_that_half_the_gap_ends() {
        let example = Example::march_2027().tour("T01", 2, "E", "S1 S1");
        for (limit, polish) in [(20.0, 5.0), (600.0, 15.0)] {
            let options = Options { work_limit: Some(limit), gap: 0.2, ..Options::default() };
            let solvers = Solvers::default();
            let incumbent = Incumbent::new(&example.area, &options, &solvers);
            let objective = incumbent.offer(example.roster()).unwrap();
            let left_at = |gap: f64| {
                incumbent.lower_bounds(only_one_tour(&example, objective * (1.0 + gap)));
                (!incumbent.is_over()).then(|| incumbent.clock.seconds_left())
            };
            assert_eq!(
                [0.21, 0.19, 0.11, 0.09].map(left_at),
                [Some(limit), Some(polish), Some(polish), None]
            );
        }
    }

    #[test]
    fn the_check_has_the_last_word_on_rosters_and_on_bounds() {
        let legal = Example::march_2027().tour("T01", 2, "E", "S1 S1");
        let illegal = Example::march_2027().tour("T01", 2, "E", "S1 S3");
        let options = Options::default();
        let solvers = Solvers::default();
        let incumbent = Incumbent::new(&legal.area, &options, &solvers);
        assert_eq!(incumbent.offer(illegal.roster()), None);
        let objective = incumbent.offer(legal.roster()).unwrap();
        incumbent.lower_bounds(only_one_tour(&legal, objective - 10.0));
        let plan = incumbent.into_solution();
        assert_eq!(
            (plan.status, plan.progress.objective, plan.progress.bound),
            (Status::Feasible, Some(objective), None)
        );
    }
}

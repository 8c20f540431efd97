//! Where the workers meet: the best roster, the bounds, the latest prices, and whether it is time to stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::clock::Clock;
use super::lagrangian::multipliers::Multipliers;
use super::lagrangian::primal_average::PrimalAverage;
use super::{Ending, Options, Progress, Solution, Status};
use crate::base::budget;
use crate::base::budget::DEFAULT_GAP;
use crate::base::language::tr;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

/// Values closer than this share of their size count as equal: it is about what CBC can tell apart.
const PRECISION: f64 = 1e-7;
/// A roster that has only just met the gap can usually be bettered at once. The last polish ends at half
/// the gap, or after this share of the limit, or after these seconds.
const LAST_POLISH_SHARE: f64 = 0.25;
const LAST_POLISH_SECONDS: f64 = 15.0;

/// A total of tours that may hold the best roster, with the prices found for it.
#[derive(Clone)]
pub struct Branch {
    pub total: usize,
    pub prices: Arc<Multipliers>,
    pub primal_average: Arc<PrimalAverage>,
}

pub struct Incumbent<'a, 'o> {
    pub options: &'o Options,
    pub clock: Clock,
    /// No roster is worth less, so a bound below this proves that there is none.
    pub least_objective: f64,
    is_settled: AtomicBool,
    state: Mutex<State<'a>>,
}

#[derive(Clone, Default)]
struct State<'a> {
    best: Option<(Roster<'a>, f64)>,
    /// No roster with this total of tours is worth more.
    bounds: Vec<f64>,
    /// Whether every roster's objective is a whole number.
    is_whole: bool,
    branches: Vec<Branch>,
    is_infeasible: bool,
    /// Whether a checked roster has shown a bound to be wrong, after which none is reported.
    is_refuted: bool,
    notes: Vec<String>,
}

impl<'a, 'o> Incumbent<'a, 'o> {
    pub fn new(area: &Area, options: &'o Options) -> Self {
        let least_objective = -area.dearest_day()
            * (area.inspectors.len() * (area.period().days() + 1)) as f64
            - area.weighed_fairness().map_or(0.0, |fairness| fairness.most_cost(area));
        let bounds = vec![f64::INFINITY; area.teams.len() * area.period().days() + 1];
        Self {
            options,
            clock: Clock::new(options),
            least_objective,
            is_settled: AtomicBool::new(false),
            state: Mutex::new(State { bounds, ..State::default() }),
        }
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_over(&self) -> bool {
        self.is_settled.load(Ordering::Relaxed)
            || self.options.interrupt.load(Ordering::Relaxed)
            || self.clock.seconds_left() <= 0.0
    }

    /// Takes in all that `other` knows. Of two equal rosters it keeps its own.
    pub fn learn_from(&self, other: &Self) {
        let other_state = other.state().clone();
        self.clock.catch_up(&other.clock);
        other_state.notes.into_iter().for_each(|note| self.note(note));
        self.state().is_refuted |= other_state.is_refuted;
        if let Some((roster, objective)) = other_state.best {
            self.keep(roster, objective);
        }
        self.lower_bounds(other_state.bounds.into_iter().enumerate());
    }

    /// Readies the bounds: one for each total of tours.
    pub fn open(&self, totals: usize, is_whole: bool) {
        let mut state = self.state();
        (state.bounds, state.is_whole) = (vec![f64::INFINITY; totals], is_whole);
    }

    /// Checks a roster and keeps it if it is the best yet. Returns its objective if it is legal.
    pub fn offer(&self, roster: Roster<'a>) -> Option<f64> {
        if !roster.breaches().is_empty() {
            return None;
        }
        let objective = roster.objective();
        self.keep(roster, objective);
        Some(objective)
    }

    fn keep(&self, roster: Roster<'a>, objective: f64) {
        let mut state = self.state();
        state.hold_bound_against(roster.tours.len(), objective);
        if state.best.as_ref().is_none_or(|(_, best)| objective > best + noise(*best)) {
            state.best = Some((roster, objective));
            self.review(&mut state);
        }
    }

    /// Takes in proven bounds, each for one total of tours.
    pub fn lower_bounds(&self, bounds: impl IntoIterator<Item = (usize, f64)>) {
        let mut state = self.state();
        let best = state.best.as_ref().map(|(roster, objective)| (roster.tours.len(), *objective));
        for (total, bound) in bounds {
            let bound =
                if state.is_whole && bound.is_finite() { (bound + noise(bound)).floor() } else { bound };
            state.bounds[total] = state.bounds[total].min(bound);
        }
        if let Some((total, objective)) = best {
            state.hold_bound_against(total, objective);
        }
        self.review(&mut state);
    }

    /// Ends planning, because `reasons` prove that there is no roster.
    pub fn refute(&self, reasons: Vec<String>) {
        let mut state = self.state();
        state.notes.extend(reasons);
        state.bounds.fill(f64::NEG_INFINITY);
        self.review(&mut state);
    }

    pub fn note(&self, note: String) {
        let notes = &mut self.state().notes;
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    fn review(&self, state: &mut State<'_>) {
        state.is_infeasible =
            state.best.is_none() && state.bounds.iter().all(|&bound| bound < self.least_objective - 1.0);
        let gap = state.progress(0.0).gap.unwrap_or(f64::INFINITY);
        if state.is_infeasible || (state.best.is_some() && gap <= self.options.gap / 2.0) {
            self.is_settled.store(true, Ordering::Relaxed);
        } else if state.best.is_some() && gap <= self.options.gap {
            self.clock.end_within(LAST_POLISH_SECONDS.min(LAST_POLISH_SHARE * self.clock.limit));
        }
    }

    /// Whether all that is left is the last polish.
    pub fn has_met_gap(&self) -> bool {
        self.progress().gap.is_some_and(|gap| gap <= self.options.gap)
    }

    pub fn best(&self) -> Option<Roster<'a>> {
        self.state().best.as_ref().map(|(roster, _)| roster.clone())
    }

    /// What a roster must exceed to be better than the best. Nothing while there is none.
    pub fn to_beat(&self) -> Option<f64> {
        let state = self.state();
        state.best.as_ref().map(|&(_, best)| best + if state.is_whole { 0.5 } else { noise(best) })
    }

    /// The totals that may still hold a better roster, with their bounds, from the highest bound down.
    pub fn open_totals(&self) -> Vec<(usize, f64)> {
        let to_beat = self.to_beat().unwrap_or(self.least_objective - 1.5);
        let mut totals: Vec<(usize, f64)> =
            self.state().bounds.iter().copied().enumerate().filter(|&(_, bound)| bound > to_beat).collect();
        totals.sort_by(|a, b| b.1.total_cmp(&a.1));
        totals
    }

    pub fn set_branches(&self, branches: Vec<Branch>) {
        self.state().branches = branches;
    }

    /// The most promising first.
    pub fn branches(&self) -> Vec<Branch> {
        self.state().branches.clone()
    }

    pub fn progress(&self) -> Progress {
        self.state().progress(self.clock.wall_seconds())
    }

    pub fn into_plan(self) -> Solution<'a> {
        let progress = self.progress();
        let mut state = self.state();
        let within = |wanted: f64| progress.gap.is_some_and(|gap| gap <= wanted);
        let status = match state.best {
            Some(_) if within(self.options.gap.min(DEFAULT_GAP)) => Status::Optimal,
            Some(_) => Status::Feasible,
            None if state.is_infeasible => Status::Infeasible,
            None => Status::Unknown,
        };
        let ending = if within(self.options.gap) {
            Ending::Gap
        } else if self.options.interrupt.load(Ordering::Relaxed) {
            Ending::Interrupt
        } else if self.clock.counts_work() {
            Ending::Work
        } else {
            Ending::Time
        };
        Solution {
            status,
            roster: state.best.take().map(|(roster, _)| roster),
            progress,
            notes: std::mem::take(&mut state.notes),
            ending,
            clashes: Vec::new(),
            reference: None,
        }
    }
}

impl State<'_> {
    /// A checked roster overrules any proof.
    fn hold_bound_against(&mut self, total: usize, objective: f64) {
        if objective > self.bounds[total] + 2.0 * noise(objective) && !self.is_refuted {
            self.is_refuted = true;
            self.notes.push(tr("A legal roster exceeded the bound, so the bound is withdrawn.").into());
        }
    }

    fn progress(&self, seconds: f64) -> Progress {
        let objective = self.best.as_ref().map(|&(_, objective)| objective);
        let bound = self
            .bounds
            .iter()
            .copied()
            .reduce(f64::max)
            .filter(|bound| bound.is_finite() && !self.is_infeasible && !self.is_refuted);
        let (Some(best), Some(bound)) = (objective, bound) else {
            return Progress { objective, bound, gap: None, seconds };
        };
        if bound <= best + 2.0 * noise(best) {
            return Progress { objective, bound: objective, gap: Some(0.0), seconds };
        }
        Progress { objective, bound: Some(bound), gap: budget::gap(best, bound), seconds }
    }
}

fn noise(value: f64) -> f64 {
    PRECISION * (value.abs() + 1000.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::Example;

    #[test]
    fn meeting_the_gap_leaves_a_last_polish_that_half_the_gap_ends() {
        let example = Example::march_2027().tour("T01", 2, "E", "S1 S1");
        for (limit, polish) in [(20.0, 5.0), (600.0, 15.0)] {
            let options = Options { work_limit: Some(limit), gap: 0.2, ..Options::default() };
            let incumbent = Incumbent::new(&example.area, &options);
            incumbent.open(2, false);
            let objective = incumbent.offer(example.roster()).unwrap();
            let left_at = |gap: f64| {
                incumbent.lower_bounds([(0, 0.0), (1, objective * (1.0 + gap))]);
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
        let incumbent = Incumbent::new(&legal.area, &options);
        incumbent.open(2, true);
        assert_eq!(incumbent.offer(illegal.roster()), None);
        let objective = incumbent.offer(legal.roster()).unwrap();
        incumbent.lower_bounds([(0, 0.0), (1, objective - 10.0)]);
        let plan = incumbent.into_plan();
        assert_eq!(
            (plan.status, plan.progress.objective, plan.progress.bound),
            (Status::Feasible, Some(objective), None)
        );
    }
}

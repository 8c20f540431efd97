//! An inspector's rules on runs of duties, compiled into one automaton with a layer for each day.
//!
//! A state holds the length of each current run. It forgets a run that can no longer grow too long, so that the states
//! merge towards the period's end, and it stops counting one that is long enough.

use chrono::NaiveDate;
use rustc_hash::FxHashMap;

use crate::base::calendar::shift;
use crate::rostering::area::{Area, InspectorId, WindowId};
use crate::rostering::rules::forms::{LongestRun, ShortestRun};

/// The transitions δ(day, state, choice). Day 0 has the one state 0, which the duties before the period lead to.
pub struct Automaton {
    /// By day, then by state and choice: the next day's state, or nothing if the choice breaks a rule.
    next: Vec<Vec<Option<u32>>>,
    /// The windows and then "none".
    choices: usize,
}

/// One run, with the fixed duties that lengthen it beyond the period.
struct Counter {
    run: LongestRun,
    before: usize,
    after: usize,
}

impl Counter {
    fn new(area: &Area, id: InspectorId, run: LongestRun) -> Self {
        let counts = |date: NaiveDate| {
            area.inspectors[id].fixed.get(&date).is_some_and(|&it| run.windows.contains(it))
        };
        let length = |from: NaiveDate, step: i32| (1..).take_while(|n| counts(shift(from, n * step))).count();
        // A run before the period that is already too long is no breach of ours until we add to it.
        let before = length(area.period().first, -1).min(run.most);
        Self { run, before, after: length(area.period().last, 1) }
    }

    /// The run's length after a choice, with so many days of the period still to come.
    fn step(&self, length: usize, window: Option<WindowId>, days_left: usize) -> Option<usize> {
        if !window.is_some_and(|window| self.run.windows.contains(window)) {
            return Some(0);
        }
        let length = length + 1;
        let ahead = if days_left == 0 { self.after } else { 0 };
        if length + ahead > self.run.most {
            return None;
        }
        let can_grow_too_long = length + days_left + self.after > self.run.most;
        Some(if can_grow_too_long { length } else { 0 })
    }
}

/// The length of a run that must not end too soon, after the choice for a date.
fn lengthen(run: &ShortestRun, length: usize, date: NaiveDate, window: Option<WindowId>) -> Option<usize> {
    if window.is_some() == run.works {
        return Some((length + 1).min(run.least));
    }
    run.may_end(length, date).then_some(0)
}

impl Automaton {
    pub fn new(area: &Area, id: InspectorId, runs: &[LongestRun], short_runs: &[ShortestRun]) -> Self {
        let counters: Vec<Counter> = runs.iter().map(|&run| Counter::new(area, id, run)).collect();
        let choices: Vec<Option<WindowId>> = area.windows.indices().map(Some).chain([None]).collect();
        let first = area.period().first;
        let history = area.inspectors[id].fixed.range(..first).map(|(&date, _)| date).collect();
        let short_before = short_runs.iter().map(|run| run.length_before(first, &history, first));
        let mut states: Vec<Vec<usize>> =
            vec![counters.iter().map(|counter| counter.before).chain(short_before).collect()];
        let mut next = Vec::new();
        for days_left in (0..area.period().days()).rev() {
            let date = shift(area.period().last, -(days_left as i32));
            let mut reached: Vec<Vec<usize>> = Vec::new();
            let mut numbers: FxHashMap<Vec<usize>, u32> = FxHashMap::default();
            let mut transition = |state: &[usize], window: Option<WindowId>| {
                let steps = counters
                    .iter()
                    .zip(state)
                    .map(|(counter, &length)| counter.step(length, window, days_left));
                let short = short_runs.iter().zip(&state[counters.len()..]);
                let short_steps = short.map(|(run, &length)| lengthen(run, length, date, window));
                let lengths: Vec<usize> = steps.chain(short_steps).collect::<Option<_>>()?;
                Some(*numbers.entry(lengths).or_insert_with_key(|lengths| {
                    reached.push(lengths.clone());
                    reached.len() as u32 - 1
                }))
            };
            let mut today = Vec::new();
            for state in &states {
                today.extend(choices.iter().map(|&window| transition(state, window)));
            }
            next.push(today);
            states = reached;
        }
        Self { next, choices: choices.len() }
    }

    /// One that accepts everything.
    pub fn free(area: &Area) -> Self {
        let choices = area.windows.len() + 1;
        Self { next: vec![vec![Some(0); choices]; area.period().days()], choices }
    }

    /// Follows each automaton for so many days. Each but the first starts as if after days off, and so must have no least runs.
    pub fn in_turn(parts: impl Iterator<Item = (Self, usize)>) -> Self {
        let mut joined = Self { next: Vec::new(), choices: 0 };
        for (part, days) in parts {
            let first = joined.next.len();
            let rested = (0..first).try_fold(0, |state, day| part.step(day, state, None));
            joined.next.last_mut().into_iter().flatten().for_each(|state| *state = state.and(rested));
            joined.next.extend_from_slice(&part.next[first..first + days]);
            joined.choices = part.choices;
        }
        joined
    }

    pub fn step(&self, day: usize, state: u32, window: Option<WindowId>) -> Option<u32> {
        self.next[day][state as usize * self.choices + window.map_or(self.choices - 1, WindowId::index)]
    }
}

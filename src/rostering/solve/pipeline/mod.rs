//! The sequence of runs that one plan takes.
//!
//! As a rule there is only the main run. Side runs before it measure what wishes and fairness cost, or find out
//! which rules must bend. Side runs after it explain why there is no roster.

use super::budget::SolveBudget;
use super::iis::{self, Finding, Inquiry};
use super::{Progress, Solution, Status};
use crate::base::message::message;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

// A share is one of the budget that is left when the step begins.

/// The share of the reference run, which plans without wishes and fairness.
const REFERENCE_SHARE: f64 = 0.15;
/// The most that the reference run takes.
const MAX_REFERENCE_SECONDS: f64 = 10.0;
/// The share of the first try with every rule, when rules may bend.
const UNBENT_SHARE: f64 = 0.25;
/// The share of the search for what to bend.
const BENDING_SHARE: f64 = 0.7;
/// The most that the search for clashes takes.
const MAX_DIAGNOSIS_SECONDS: f64 = 25.0;
/// The time for one question about a loosened area, as a multiple of all that was spent before the first.
const PATIENCE: f64 = 2.0;
/// The least time that a question is allowed.
const MIN_PATIENCE_SECONDS: f64 = 1.5;
/// The most time that a question is allowed.
const MAX_PATIENCE_SECONDS: f64 = 5.0;

/// Looks for the best legal roster. If the area has wishes or fairness, a reference run without them comes first.
/// The main run starts from that run's roster, or else from `start`.
pub fn best<'a>(area: &'a Area, start: Option<Roster<'a>>, budget: &SolveBudget<'_>) -> Solution<'a> {
    if !area.has_preferences() {
        return budget.finish(area, start);
    }
    let plain = area.without_preferences();
    let seconds = (REFERENCE_SHARE * budget.left()).min(MAX_REFERENCE_SECONDS);
    let reference = budget.try_for(&plain, seconds);
    if reference.status == Status::Infeasible {
        return reference.in_area(area);
    }
    let start = reference.roster.map(|roster| roster.in_area(area)).or(start);
    Solution { reference: Some(reference.progress), ..budget.finish(area, start) }
}

/// Looks for the best legal roster or, if it finds none, for the best roster of the nearest area that has one.
pub fn relaxed<'a>(area: &'a Area, budget: &SolveBudget<'_>) -> Solution<'a> {
    if let Finding::Roster(roster) = budget.find(area, UNBENT_SHARE * budget.left()) {
        return best(area, Some(roster), budget);
    }
    let seconds = BENDING_SHARE * budget.left();
    let Ok(nearest) = inquire(area, budget, seconds, iis::nearest) else {
        return best(area, None, budget);
    };
    let start = nearest.witness.in_area(&nearest.area);
    let mut solution = best(&nearest.area, Some(start), budget).in_area(area);
    let breaks_rules = solution.roster.as_ref().is_some_and(|roster| !roster.breaches().is_empty());
    if breaks_rules {
        solution.status = Status::Relaxed;
        // The bound and the reference hold for the loosened area only.
        solution.progress = Progress { bound: None, gap: None, ..solution.progress };
        solution.reference = None;
        solution.loosened = Some(nearest.area.clone());
        if !nearest.is_proven {
            solution.notes.push(message!("bends-not-proven"));
        }
    }
    solution
}

/// Adds to an infeasible solution the clashes that show why its area has no roster.
pub fn explain(solution: &mut Solution<'_>, area: &Area, budget: &SolveBudget<'_>) {
    let seconds = budget.left().min(MAX_DIAGNOSIS_SECONDS);
    solution.clashes = inquire(area, budget, seconds, iis::diagnose);
    let lines = solution.clashes.iter().flat_map(iis::Clash::lines);
    solution.notes.extend(lines);
}

/// Lets `ask` put its questions about loosened areas to the portfolio, for so many seconds in all.
fn inquire<'a, T>(
    area: &'a Area,
    budget: &SolveBudget<'_>,
    seconds: f64,
    ask: fn(Inquiry<'a, '_>) -> T,
) -> T {
    let reserve = budget.left() - seconds;
    let patience = PATIENCE * budget.spent();
    ask(Inquiry {
        area,
        find: &|area, seconds| budget.find(area, seconds),
        seconds_left: &|| if budget.left() > 0.0 { budget.left() - reserve } else { 0.0 },
        patience: patience.clamp(MIN_PATIENCE_SECONDS, MAX_PATIENCE_SECONDS),
    })
}

#[cfg(test)]
pub mod tests;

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

/// The tuning of the side runs. A share is one of the budget that is left when the step begins.
struct Parameters {
    /// The share of the reference run, which plans without wishes and fairness.
    reference_share: f64,
    /// The most that the reference run takes.
    max_reference_seconds: f64,
    /// The share of the first try with every rule, when rules may bend.
    unbent_share: f64,
    /// The share of the search for what to bend.
    bending_share: f64,
    /// The most that the search for clashes takes.
    max_diagnosis_seconds: f64,
    /// The time for one question about a loosened area, as a multiple of all that was spent before the first.
    patience: f64,
    /// The least time that a question is allowed.
    min_patience_seconds: f64,
    /// The most time that a question is allowed.
    max_patience_seconds: f64,
}

const PARAMETERS: Parameters = Parameters {
    reference_share: 0.15,
    max_reference_seconds: 10.0,
    unbent_share: 0.25,
    bending_share: 0.7,
    max_diagnosis_seconds: 25.0,
    patience: 2.0,
    min_patience_seconds: 1.5,
    max_patience_seconds: 5.0,
};

/// Looks for the best legal roster. If the area has wishes or fairness, a reference run without them comes first.
/// The main run starts from that run's roster, or else from `start`.
pub fn best<'a>(area: &'a Area, start: Option<Roster<'a>>, budget: &SolveBudget<'_>) -> Solution<'a> {
    if !area.has_preferences() {
        return budget.finish(area, start);
    }
    let plain = area.without_preferences();
    let seconds = (PARAMETERS.reference_share * budget.left()).min(PARAMETERS.max_reference_seconds);
    let reference = budget.try_for(&plain, seconds);
    if reference.status == Status::Infeasible {
        return reference.in_area(area);
    }
    let start = reference.roster.map(|roster| roster.in_area(area)).or(start);
    Solution { reference: Some(reference.progress), ..budget.finish(area, start) }
}

/// Looks for the best legal roster or, if it finds none, for the best roster of the nearest area that has one.
pub fn relaxed<'a>(area: &'a Area, budget: &SolveBudget<'_>) -> Solution<'a> {
    if let Finding::Roster(roster) = budget.find(area, PARAMETERS.unbent_share * budget.left()) {
        return best(area, Some(roster), budget);
    }
    let seconds = PARAMETERS.bending_share * budget.left();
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
    let seconds = budget.left().min(PARAMETERS.max_diagnosis_seconds);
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
    let patience = PARAMETERS.patience * budget.spent();
    ask(Inquiry {
        area,
        find: &|area, seconds| budget.find(area, seconds),
        seconds_left: &|| if budget.left() > 0.0 { budget.left() - reserve } else { 0.0 },
        patience: patience.clamp(PARAMETERS.min_patience_seconds, PARAMETERS.max_patience_seconds),
    })
}

#[cfg(test)]
pub mod tests;

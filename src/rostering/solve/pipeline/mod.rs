//! The sequence of runs that one plan takes.
//!
//! The main run plans the period with its days ahead, or else without them. A side run after it measures what wishes and
//! fairness cost, or explains why there is no roster. Side runs before it find out which rules must bend.

use super::budget::SolveBudget;
use super::iis::{self, Finding, Inquiry};
use super::{Progress, Solution, Status};
use crate::base::message::message;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

// A share is one of the budget that is left when the step begins.

/// The share of the reference run, which plans without wishes and fairness.
const REFERENCE_SHARE: f64 = 0.08;
/// The most that the reference run takes.
const MAX_REFERENCE_SECONDS: f64 = 4.0;
/// The share after which the days ahead are given up, if there is no roster with them.
const PATIENCE_SHARE: f64 = 0.4;
/// So many of the limits that the days ahead miss are named.
const MOST_BREACHES_AHEAD: usize = 3;
/// The share of the first try with every rule, when rules may bend.
const UNBENT_SHARE: f64 = 0.25;
/// The share of the search for what to bend.
const BENDING_SHARE: f64 = 0.7;
/// The most that the search for clashes takes.
const MAX_DIAGNOSIS_SECONDS: f64 = 9.0;
/// The time for one question about a loosened area, as a multiple of all that was spent before the first.
const PATIENCE: f64 = 2.0;
/// The least time that a question is allowed.
const MIN_PATIENCE_SECONDS: f64 = 1.5;
/// The most time that a question is allowed.
const MAX_PATIENCE_SECONDS: f64 = 5.0;

/// Looks for the best legal roster. If the days ahead have none, the result is no worse than `start`.
pub fn best<'a>(area: &'a Area, start: Option<Roster<'a>>, budget: &SolveBudget<'_>) -> Solution<'a> {
    let reserve =
        (REFERENCE_SHARE * budget.left()).min(MAX_REFERENCE_SECONDS) * f64::from(area.has_preferences());
    let mut solution = match area.extended() {
        Some(extended) => with_days_ahead(area, &extended, start, budget, reserve),
        None => budget.main(area, start, budget.left() - reserve),
    };
    let seconds = reserve.min(budget.left());
    if let Some(roster) = solution.roster.as_ref().filter(|_| seconds > 0.0) {
        let plain = area.without_preferences();
        solution.reference =
            Some(budget.compare(roster.in_area(&plain), seconds, solution.progress).progress);
    }
    solution
}

/// Plans the `extended` area and cuts its roster to the period. If that has none, it plans the period alone and says why.
/// It leaves `reserve` seconds of the budget.
fn with_days_ahead<'a>(
    area: &'a Area,
    extended: &Area,
    start: Option<Roster<'a>>,
    budget: &SolveBudget<'_>,
    reserve: f64,
) -> Solution<'a> {
    let seconds = budget.left() - reserve;
    let (mut ahead, has_given_up) = budget.main_ahead(extended, area, seconds, PATIENCE_SHARE * seconds);
    if let Some(roster) = ahead.roster.as_ref().filter(|_| !has_given_up) {
        // With the area's own rows of Staffing, the check tells which of their limits the days ahead miss.
        let strict = Area { provisions: area.provisions.clone(), ..extended.clone() };
        let breaches = roster.in_area(&strict).breaches().into_iter().take(MOST_BREACHES_AHEAD);
        ahead
            .notes
            .extend(breaches.map(|breach| message!("days-ahead-understaffed", breach = breach.message)));
        return ahead.in_area(area);
    }
    let needs_clash = ahead.status == Status::Infeasible && ahead.notes.is_empty();
    let for_clash = (REFERENCE_SHARE * budget.left()).min(MAX_REFERENCE_SECONDS) * f64::from(needs_clash);
    let start = ahead.roster.as_ref().map(|roster| roster.cut_to(area)).or(start);
    let mut alone = budget.main(area, start, budget.left() - reserve - for_clash);
    if alone.roster.is_none() {
        return alone;
    }
    if needs_clash {
        let clashes = inquire(extended, budget, for_clash.min(budget.left()), iis::diagnose);
        ahead.notes.extend(clashes.iter().flat_map(iis::Clash::lines));
    }
    if ahead.status == Status::Infeasible {
        alone.notes.push(message!("days-ahead-impossible"));
        alone.notes.append(&mut ahead.notes);
    } else {
        alone.notes.push(message!("days-ahead-not-found"));
    }
    alone
}

/// Looks for the best legal roster or, if it finds none, for the best roster of the nearest area that has one.
pub fn relaxed<'a>(area: &'a Area, budget: &SolveBudget<'_>) -> Solution<'a> {
    if let Finding::Roster(roster) = budget.find(area, UNBENT_SHARE * budget.left()) {
        return best(area, Some(roster), budget);
    }
    let seconds = BENDING_SHARE * budget.left();
    let Some(nearest) = inquire(area, budget, seconds, iis::nearest) else {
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

//! The runs that one plan takes: one as a rule, and more to price wishes, to bend rules or to explain a clash.

use super::budget::SolveBudget;
use super::{Progress, Solution, Status};
use crate::base::language::tr;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::solve::iis;
use crate::rostering::solve::iis::{Finding, Inquiry};

/// The run without wishes and fairness gets this share of the time, and these seconds at most.
const REFERENCE: (f64, f64) = (0.15, 10.0);
/// Of the time: for a first try with every rule, and then for finding what to bend.
const UNBENT_SHARE: f64 = 0.25;
const BENDING_SHARE: f64 = 0.7;
const DIAGNOSIS_SECONDS: f64 = 25.0;
/// A question about a loosened area gets this many times as long as the first proof took, within these seconds.
const PATIENCE: f64 = 2.0;
const LEAST_PATIENCE: f64 = 1.5;
const MOST_PATIENCE: f64 = 5.0;

pub fn best<'a>(area: &'a Area, start: Option<Roster<'a>>, budget: &SolveBudget<'_>) -> Solution<'a> {
    if !area.has_preferences() {
        return budget.finish(area, start);
    }
    let plain = area.without_preferences();
    let reference = budget.try_for(&plain, (REFERENCE.0 * budget.left()).min(REFERENCE.1));
    if reference.status == Status::Infeasible {
        return reference.in_area(area);
    }
    let start = reference.roster.map(|roster| roster.in_area(area)).or(start);
    Solution { reference: Some(reference.progress), ..budget.finish(area, start) }
}

pub fn relaxed<'a>(area: &'a Area, budget: &SolveBudget<'_>) -> Solution<'a> {
    let unbent = budget.find(area, UNBENT_SHARE * budget.left());
    if let Finding::Roster(roster) = unbent {
        return best(area, Some(roster), budget);
    }
    let nearest = match inquire(area, budget, BENDING_SHARE * budget.left(), iis::nearest) {
        Ok(nearest) => nearest,
        Err(_) => return best(area, None, budget),
    };
    let mut plan = best(&nearest.area, Some(nearest.witness.in_area(&nearest.area)), budget).in_area(area);
    if plan.roster.as_ref().is_some_and(|roster| !roster.breaches().is_empty()) {
        // The bound is that of the loosened area only.
        (plan.status, plan.reference) = (Status::Relaxed, None);
        plan.progress = Progress { bound: None, gap: None, ..plan.progress };
        if !nearest.is_proven {
            plan.notes
                .push(tr("It is not proven that every bend is needed. With more time, less may do.").into());
        }
    }
    plan
}

/// Says why the area of an infeasible plan has no roster.
pub fn explain(plan: &mut Solution<'_>, area: &Area, budget: &SolveBudget<'_>) {
    plan.clashes = inquire(area, budget, budget.left().min(DIAGNOSIS_SECONDS), iis::diagnose);
    plan.notes.extend(plan.clashes.iter().flat_map(iis::Clash::lines));
}

fn inquire<'a, T>(
    area: &'a Area,
    budget: &SolveBudget<'_>,
    seconds: f64,
    ask: fn(Inquiry<'a, '_>) -> T,
) -> T {
    let (spare, patience) = (budget.left() - seconds, PATIENCE * budget.spent());
    ask(Inquiry {
        area,
        find: &|area, seconds| budget.find(area, seconds),
        seconds_left: &|| if budget.left() > 0.0 { budget.left() - spare } else { 0.0 },
        patience: patience.clamp(LEAST_PATIENCE, MOST_PATIENCE),
    })
}

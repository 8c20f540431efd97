//! The runs that one plan takes: one as a rule, and more to price wishes, to bend rules or to explain a clash.

use super::allowance::Allowance;
use super::{Plan, Progress, Status};
use crate::area::Area;
use crate::clash::{self, Finding, Inquiry};
use crate::language::tr;
use crate::roster::Roster;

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

pub fn best<'a>(area: &'a Area, start: Option<Roster<'a>>, allowance: &Allowance<'_>) -> Plan<'a> {
    if !area.has_preferences() {
        return allowance.finish(area, start);
    }
    let plain = area.without_preferences();
    let reference = allowance.try_for(&plain, (REFERENCE.0 * allowance.left()).min(REFERENCE.1));
    if reference.status == Status::Infeasible {
        return reference.in_area(area);
    }
    let start = reference.roster.map(|roster| roster.in_area(area)).or(start);
    Plan { reference: Some(reference.progress), ..allowance.finish(area, start) }
}

pub fn relaxed<'a>(area: &'a Area, allowance: &Allowance<'_>) -> Plan<'a> {
    let unbent = allowance.find(area, UNBENT_SHARE * allowance.left());
    if let Finding::Roster(roster) = unbent {
        return best(area, Some(roster), allowance);
    }
    let nearest = match inquire(area, allowance, BENDING_SHARE * allowance.left(), clash::nearest) {
        Ok(nearest) => nearest,
        Err(_) => return best(area, None, allowance),
    };
    let mut plan = best(&nearest.area, Some(nearest.witness.in_area(&nearest.area)), allowance).in_area(area);
    if plan.roster.as_ref().is_some_and(|roster| !roster.violations().is_empty()) {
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
pub fn explain(plan: &mut Plan<'_>, area: &Area, allowance: &Allowance<'_>) {
    plan.clashes = inquire(area, allowance, allowance.left().min(DIAGNOSIS_SECONDS), clash::diagnose);
    plan.notes.extend(plan.clashes.iter().flat_map(clash::Clash::lines));
}

fn inquire<'a, T>(
    area: &'a Area,
    allowance: &Allowance<'_>,
    seconds: f64,
    ask: fn(Inquiry<'a, '_>) -> T,
) -> T {
    let (spare, patience) = (allowance.left() - seconds, PATIENCE * allowance.spent());
    ask(Inquiry {
        area,
        find: &|area, seconds| allowance.find(area, seconds),
        seconds_left: &|| if allowance.left() > 0.0 { allowance.left() - spare } else { 0.0 },
        patience: patience.clamp(LEAST_PATIENCE, MOST_PATIENCE),
    })
}

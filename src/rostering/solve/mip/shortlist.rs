//! Reduced-cost fixing: the tours that a MIP needs for a proof.
//!
//! Under multipliers λ, let z\[t\] be the value of team t's subproblem. Every roster with the given total of
//! tours is worth at most the Lagrangian bound
//!
//! ```text
//! L = Σ z[t] + the multipliers' own terms.
//! ```
//!
//! Let z\[t,s\] be the subproblem's value when the team must be out in slot s. Let c(r) be the value of a tour r in
//! that slot under λ, and c* that of the slot's best tour. A roster that contains r is worth at most
//!
//! ```text
//! L − (z[t] − z[t,s]) − (c* − c(r)).
//! ```
//!
//! If that is below the value to beat, r is left out. [`outings`] applies the first difference to whole slots, and
//! [`tours_in`] the second to the tours in the slots that remain. An upper bound may stand in for any z.

use crate::rostering::area::TeamId;
use crate::rostering::roster::Tour;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::{LabelSetting, Values};
use crate::rostering::solve::tour_graph::TourValues;

/// The most labels that the label-setting search keeps for a day. Fewer give weaker bounds, and fix less.
const MAX_BEAM: usize = 36;
/// A tour is kept if it falls short by no more than this, which rounding errors may cause.
const TOLERANCE: f64 = 1e-6;

/// A slot in which a team may be out.
pub struct Outing<'s> {
    pub team: TeamId,
    pub slot: &'s Slot,
    /// The largest c* − c(r) that a tour in the slot may have.
    slack: f64,
}

/// Every tour there is. Returns `None` if they are more than `max_tours`, or if `is_over` says so.
pub fn complete(instance: &Instance<'_>, max_tours: usize, is_over: &dyn Fn() -> bool) -> Option<Vec<Tour>> {
    let multipliers = Multipliers::zero(instance);
    let outings = outings(instance, &multipliers, None, max_tours, is_over)?;
    tours_in(instance, &multipliers, &outings, max_tours)
}

/// The outings that survive fixing. The `target` gives a roster's total of tours and the value that it must
/// beat. Without one, only the outings that no legal roster contains are left out.
///
/// Returns `None` if they are more than `max_outings`, if the area is too large to try, or if `is_over` says so.
pub fn outings<'s>(
    instance: &'s Instance<'_>,
    multipliers: &Multipliers,
    target: Option<(usize, f64)>,
    max_outings: usize,
    is_over: &dyn Fn() -> bool,
) -> Option<Vec<Outing<'s>>> {
    let days = instance.slots.days;
    let offered = |team: TeamId| (0..days).map(|day| instance.tour_slots(team, day).count()).sum::<usize>();
    // Each slot of each team takes a search over all days.
    if !instance.affords_labels(instance.teams.indices().map(offered).sum()) {
        return None;
    }
    let mut labelling = LabelSetting::default();
    let mut subproblem_bound = |team: TeamId, values: &Values| {
        if is_over() {
            return None;
        }
        Some(labelling.best(&instance.slots, &instance.months[team].relaxed, values, MAX_BEAM).bound)
    };

    // Each team's values under the multipliers, and its z[t].
    let mut tour_values = TourValues::default();
    let mut subproblems: Vec<(Values, f64)> = Vec::new();
    for team in instance.teams.indices() {
        let mut values = Values::default();
        multipliers.value_month(instance, team, &mut tour_values, &mut values);
        let bound = subproblem_bound(team, &values)?;
        subproblems.push((values, bound));
    }
    let gap = target.map_or(f64::MAX, |(total, to_beat)| {
        let teams: f64 = subproblems.iter().map(|&(_, bound)| bound).sum();
        multipliers.bound(instance, teams)(total) - to_beat
    });

    let mut outings: Vec<Outing<'s>> = Vec::new();
    for (team, (values, bound)) in instance.teams.indices().zip(&subproblems) {
        for day in 0..instance.slots.days {
            for slot in instance.tour_slots(team, day) {
                let mut forced = values.clone();
                forced.force(day, Some(slot.duty.window));
                let reduced_cost = bound - subproblem_bound(team, &forced)?;
                let slack = gap - reduced_cost;
                if slack >= 0.0 {
                    outings.push(Outing { team, slot, slack });
                }
                if outings.len() > max_outings {
                    return None;
                }
            }
        }
    }
    Some(outings)
}

/// The tours that survive fixing in `outings`, which were found under the same `multipliers`. Returns `None` if
/// they are more than `max_tours`.
pub fn tours_in(
    instance: &Instance<'_>,
    multipliers: &Multipliers,
    outings: &[Outing<'_>],
    max_tours: usize,
) -> Option<Vec<Tour>> {
    let mut tours = Vec::new();
    let mut values = TourValues::default();
    for &Outing { team, slot, slack } in outings {
        let (graph, best) = multipliers.best_tour(instance, team, slot, &mut values);
        let least = best - slack - TOLERANCE;
        let has_listed_all = graph.routes(&values, least, &mut |route| {
            tours.push(instance.tour(team, slot, route));
            tours.len() <= max_tours
        });
        if !has_listed_all {
            return None;
        }
    }
    Some(tours)
}

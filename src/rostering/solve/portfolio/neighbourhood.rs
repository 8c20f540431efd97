//! The tours from which the MIP polish chooses: a heuristic restriction of the MIP around a few drafts.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use crate::rostering::area::TeamId;
use crate::rostering::roster::Tour;
use crate::rostering::solve::incumbent::Branch;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::tour_graph::TourValues;

/// The tours offered in a slot that one of the drafts uses.
const TOURS_PER_USED_SLOT: usize = 8;
/// The tours offered in any other open slot.
const TOURS_PER_OPEN_SLOT: usize = 3;
/// A slot is open if its primal average reaches a threshold, which is at least this.
const MIN_THRESHOLD: f32 = 0.05;
/// The threshold is up to this many times higher, with a uniformly random logarithm.
const THRESHOLD_RANGE: f32 = 4.0;
/// How far below a slot's best tour the first look for tours goes, as a share of the instance's scale.
const FIRST_MARGIN: f64 = 1e-3;
/// The factor by which each further look widens that margin.
const MARGIN_GROWTH: f64 = 1.5;

/// The tours of the first draft and, on `free_days`:
///
/// - the tours of the other drafts,
/// - the best tours under the branch's multipliers in the slots that any draft uses,
/// - a few such tours in the slots with a large primal average, and in every slot of a team that is stuck.
pub fn around(
    instance: &Instance<'_>,
    branch: &Branch,
    drafts: &[&Draft],
    free_days: Range<usize>,
    by_average: bool,
    rng: &mut Rng,
) -> Vec<Tour> {
    let threshold = MIN_THRESHOLD * THRESHOLD_RANGE.powf(rng.f32());
    let mut tours: BTreeSet<Tour> = BTreeSet::new();
    let mut values = TourValues::default();
    for team in instance.teams.indices() {
        let is_stuck = drafts[0].teams[team].is_stuck;
        for day in 0..instance.slots.days {
            if !free_days.contains(&day) {
                tours.extend(tour_of(instance, drafts[0], team, day));
                continue;
            }
            tours.extend(drafts.iter().filter_map(|draft| tour_of(instance, draft, team, day)));
            for slot in instance.tour_slots(team, day) {
                let window = slot.duty.window;
                let is_used = drafts.iter().any(|draft| draft.teams[team].windows[day] == Some(window));
                let wanted = if is_used {
                    TOURS_PER_USED_SLOT
                } else if is_stuck
                    || by_average && branch.primal_average.share(team, day, window) >= threshold
                {
                    TOURS_PER_OPEN_SLOT
                } else {
                    continue;
                };
                tours.extend(best_tours(instance, &branch.multipliers, team, slot, wanted, &mut values));
            }
        }
    }
    tours.into_iter().collect()
}

/// The tour that a team drives on a day of a draft, if it drives one.
fn tour_of(instance: &Instance<'_>, draft: &Draft, team: TeamId, day: usize) -> Option<Tour> {
    draft.tour(instance, team, day).map(|(slot, route)| instance.tour(team, slot, route))
}

/// Up to `wanted` tours in a slot, which are about the best under the multipliers.
fn best_tours(
    instance: &Instance<'_>,
    multipliers: &Multipliers,
    team: TeamId,
    slot: &Slot,
    wanted: usize,
    values: &mut TourValues,
) -> Vec<Tour> {
    let (graph, best) = multipliers.best_tour(instance, team, slot, values);
    let mut tours: Vec<Tour> = Vec::new();
    let mut margin = FIRST_MARGIN * instance.scale;
    while tours.len() < wanted && margin < instance.scale {
        graph.routes(values, best - margin, &mut |route| {
            let tour = instance.tour(team, slot, route);
            if !tours.contains(&tour) {
                tours.push(tour);
            }
            tours.len() < wanted
        });
        margin *= MARGIN_GROWTH;
    }
    tours
}

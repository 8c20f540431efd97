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

/// The tuning of the neighbourhood.
struct Parameters {
    /// The tours offered in a slot that one of the drafts uses.
    tours_per_used_slot: usize,
    /// The tours offered in any other open slot.
    tours_per_open_slot: usize,
    /// A slot is open if its primal average reaches a threshold, which is at least this.
    min_threshold: f32,
    /// The threshold is up to this many times higher, with a uniformly random logarithm.
    threshold_range: f32,
    /// How far below a slot's best tour the first look for tours goes, as a share of the instance's scale.
    first_margin: f64,
    /// The factor by which each further look widens that margin.
    margin_growth: f64,
}

const PARAMETERS: Parameters = Parameters {
    tours_per_used_slot: 8,
    tours_per_open_slot: 3,
    min_threshold: 0.05,
    threshold_range: 4.0,
    first_margin: 1e-3,
    margin_growth: 1.5,
};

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
    rng: &mut Rng,
) -> Vec<Tour> {
    let threshold = PARAMETERS.min_threshold * PARAMETERS.threshold_range.powf(rng.f32());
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
                    PARAMETERS.tours_per_used_slot
                } else if is_stuck || branch.primal_average.share(team, day, window) >= threshold {
                    PARAMETERS.tours_per_open_slot
                } else {
                    continue;
                };
                tours.extend(best_tours(instance, &branch.multipliers, team, day, slot, wanted, &mut values));
            }
        }
    }
    tours.into_iter().collect()
}

/// The tour that a team drives on a day of a draft, if it drives one.
fn tour_of(instance: &Instance<'_>, draft: &Draft, team: TeamId, day: usize) -> Option<Tour> {
    let plan = &draft.teams[team];
    let window = plan.windows[day]?;
    Some(instance.tour(team, day, window, &plan.routes[day]))
}

/// Up to `wanted` tours in a slot, which are about the best under the multipliers.
fn best_tours(
    instance: &Instance<'_>,
    multipliers: &Multipliers,
    team: TeamId,
    day: usize,
    slot: &Slot,
    wanted: usize,
    values: &mut TourValues,
) -> Vec<Tour> {
    let (graph, best) = multipliers.best_tour(instance, team, slot, values);
    let mut tours: Vec<Tour> = Vec::new();
    let mut margin = PARAMETERS.first_margin * instance.scale;
    while tours.len() < wanted && margin < instance.scale {
        graph.routes(values, best - margin, &mut |route| {
            let tour = instance.tour(team, day, slot.duty.window, route);
            if !tours.contains(&tour) {
                tours.push(tour);
            }
            tours.len() < wanted
        });
        margin *= PARAMETERS.margin_growth;
    }
    tours
}

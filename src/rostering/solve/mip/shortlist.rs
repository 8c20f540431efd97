//! Which tours the MIP gets to choose from.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;

use crate::rostering::area::TeamId;
use crate::rostering::roster::Tour;
use crate::rostering::solve::incumbent::Branch;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mix::Counts;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::{LabelSetting, Values};
use crate::rostering::solve::tour_graph::TourValues;

const WIDEST_BEAM: usize = 36;
const TOURS_A_USED_SLOT: usize = 8;
/// A slot is open if teams choose it this often under the prices, or up to four times as often, at random.
const LEAST_FAVOUR: f32 = 0.05;
const TOURS_AN_OPEN_SLOT: usize = 3;

/// A slot in which a team may be out.
pub struct Outing<'s> {
    pub team: TeamId,
    pub slot: &'s Slot,
    day: usize,
    /// How much less than the slot's best priced tour its tour may be worth.
    spare: f64,
}

/// Every tour there is. Nothing if they are more than `most`.
pub fn complete(instance: &Instance<'_>, most: usize, is_over: &dyn Fn() -> bool) -> Option<Vec<Tour>> {
    let prices = Multipliers::zero(instance);
    tours_in(instance, &prices, &outings(instance, &prices, None, most, is_over)?, most)
}

/// Every outing that a roster worth more than `above`, with `counts`, could contain; with no such `target`,
/// every outing. Nothing if they are more than `most`.
///
/// A roster falls short of the priced bound by at least what any one of its tours gives up against its
/// team's best priced month. A tour that gives up more than the bound has to spare cannot be in it.
pub fn outings<'s>(
    instance: &'s Instance<'_>,
    prices: &Multipliers,
    target: Option<(&Counts, f64)>,
    most: usize,
    is_over: &dyn Fn() -> bool,
) -> Option<Vec<Outing<'s>>> {
    let (mut labelling, mut tour_values) = (LabelSetting::default(), TourValues::default());
    let mut best_month = |team: TeamId, values: &Values| {
        (!is_over())
            .then(|| labelling.best(&instance.slots, &instance.teams[team].month, values, WIDEST_BEAM).bound)
    };
    let mut months: Vec<(Values, f64)> = Vec::new();
    for team in instance.teams.indices() {
        let mut values = Values::default();
        prices.value_month(instance, team, &mut tour_values, &mut values);
        let best = best_month(team, &values)?;
        months.push((values, best));
    }
    let teams: f64 = months.iter().map(|&(_, best)| best).sum();
    let spare = target.map_or(f64::MAX, |(counts, above)| {
        teams + prices.constant + counts.best_value(&prices.dearest_first()) - above
    });

    let mut outings: Vec<Outing<'s>> = Vec::new();
    for (team, (values, best)) in instance.teams.indices().zip(&months) {
        for (day, slot) in (0..instance.slots.days)
            .flat_map(|day| instance.tour_slots(team, day).map(move |slot| (day, slot)))
        {
            let mut forced = values.clone();
            forced.force(day, Some(slot.duty.window));
            let spare = spare - (best - best_month(team, &forced)?);
            outings.extend((spare >= 0.0).then_some(Outing { team, slot, day, spare }));
            (outings.len() <= most).then_some(())?;
        }
    }
    Some(outings)
}

/// Every tour that `outings`, found under `prices`, leave room for. Nothing if they are more than `most`.
pub fn tours_in(
    instance: &Instance<'_>,
    prices: &Multipliers,
    outings: &[Outing<'_>],
    most: usize,
) -> Option<Vec<Tour>> {
    let (mut tours, mut values) = (Vec::new(), TourValues::default());
    for &Outing { team, slot, day, spare } in outings {
        let (graph, value) = prices.best_tour(instance, team, slot, &mut values);
        let fits = graph.routes(&values, value - spare - 1e-6, &mut |route| {
            tours.push(instance.tour(team, day, slot.duty.window, route));
            tours.len() <= most
        });
        fits.then_some(())?;
    }
    Some(tours)
}

/// The tours of the first draft and, on `days`: those of the other drafts, good priced tours in the same
/// slots, and the best priced tours in the slots that the prices primal_average and in every slot of a team that is
/// stuck.
pub fn around(
    instance: &Instance<'_>,
    branch: &Branch,
    drafts: &[&Draft],
    days: Range<usize>,
    rng: &mut Rng,
) -> Vec<Tour> {
    let is_stuck = |team: TeamId| drafts[0].teams[team].is_stuck;
    let least_favour = LEAST_FAVOUR * 4.0_f32.powf(rng.f32());
    let mut tours: BTreeSet<Tour> = BTreeSet::new();
    let mut values = TourValues::default();
    for team in instance.teams.indices() {
        for day in 0..instance.slots.days {
            let plans = || {
                drafts
                    .iter()
                    .take(if days.contains(&day) { drafts.len() } else { 1 })
                    .map(|draft| &draft.teams[team])
            };
            tours
                .extend(plans().filter_map(|plan| {
                    Some(instance.tour(team, day, plan.windows[day]?, &plan.routes[day]))
                }));
            for slot in instance.tour_slots(team, day).filter(|_| days.contains(&day)) {
                let is_used = plans().any(|plan| plan.windows[day] == Some(slot.duty.window));
                let wanted = if is_used {
                    TOURS_A_USED_SLOT
                } else if is_stuck(team)
                    || branch.primal_average.share(team, day, slot.duty.window) >= least_favour
                {
                    TOURS_AN_OPEN_SLOT
                } else {
                    0
                };
                tours.extend(best_tours(instance, &branch.prices, (team, day, slot), wanted, &mut values));
            }
        }
    }
    tours.into_iter().collect()
}

/// About the `wanted` best priced tours in a slot.
fn best_tours(
    instance: &Instance<'_>,
    prices: &Multipliers,
    (team, day, slot): (TeamId, usize, &Slot),
    wanted: usize,
    values: &mut TourValues,
) -> Vec<Tour> {
    let mut tours: Vec<Tour> = Vec::new();
    if wanted == 0 {
        return tours;
    }
    let (graph, best) = prices.best_tour(instance, team, slot, values);
    let mut spare = 1e-3 * instance.scale;
    while tours.len() < wanted && spare < instance.scale {
        graph.routes(values, best - spare, &mut |route| {
            let tour = instance.tour(team, day, slot.duty.window, route);
            if !tours.contains(&tour) {
                tours.push(tour);
            }
            tours.len() < wanted
        });
        spare *= 1.5;
    }
    tours
}

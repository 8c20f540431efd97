//! The repair step: putting teams back into a draft, one after another, each by longest path under steered prices.

use fastrand::Rng;

use super::destroy::Move;
use super::draft::Draft;
use super::steering::{Mixture, Steering};
use crate::rostering::area::TeamId;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::{LabelSetting, Values};
use crate::rostering::solve::tour_graph::{TourGraph, TourValues};

// U is a fresh uniform draw from 0 to 1 each time.

/// The widest beam for a team that has a legal month, and needs only a quick try at a better one.
const QUICK_BEAM: usize = 6;
/// The same for a team whose paths also choose desk duties.
const DESK_BEAM: usize = 36;
/// The same for a team that is stuck.
const THOROUGH_BEAM: usize = 216;
/// Each window's value gets noise as wide as this · U² of what a good tour earns.
const WINDOW_NOISE: f64 = 0.1;
/// In one repair of so many, all tours get dearer or cheaper, so that their number changes.
const SHIFT_ONE_IN: u32 = 16;
/// Each slot's value gets noise of this width, in temperatures.
const NOISE: f64 = 2.0;
/// In one repair of so many, a team may leave its least runs to office duties.
const RELAXED_ONE_IN: u32 = 8;

/// The repair operator, with working memory that is kept between moves.
#[derive(Default)]
pub struct Repair {
    labelling: LabelSetting,
    values: Values,
    tours: TourValues,
    mixture: Mixture,
    window_noise: Vec<f64>,
    /// The days to route, each with what it gains from prizes.
    order: Vec<(f64, usize)>,
}

impl Repair {
    /// Plans the move's days for the team at `position` in it. They must be out of the draft's counts,
    /// and are in again afterwards. If no month is found, the team keeps its windows. Returns whether its
    /// office duties have to be placed anew.
    pub fn put_back(
        &mut self,
        steering: &Steering<'_>,
        draft: &mut Draft,
        step: &Move,
        position: usize,
        rng: &mut Rng,
    ) -> bool {
        let team = step.teams[position];
        steering.draw(draft, position + 1 == step.teams.len(), rng, &mut self.mixture);
        let needs_office = !step.only_routes && self.choose_windows(steering, draft, step, team, rng);
        self.choose_routes(steering, draft, step, team);
        needs_office
    }

    /// Solves the team's subproblem over the move's days. Returns whether its office duties have to be placed anew.
    fn choose_windows(
        &mut self,
        steering: &Steering<'_>,
        draft: &mut Draft,
        step: &Move,
        team: TeamId,
        rng: &mut Rng,
    ) -> bool {
        let instance = steering.instance;
        self.value_choices(steering, draft, step, team, rng);
        let plan = &mut draft.teams[team];
        let months = &instance.months[team];
        let usual = if months.relaxed.plans_desk_duty() { DESK_BEAM } else { QUICK_BEAM };
        let widest = if plan.is_stuck { THOROUGH_BEAM } else { usual };
        let mut best_in =
            |subproblem| self.labelling.best(&instance.slots, subproblem, &self.values, widest).path;
        let strict = months.strict.as_ref().filter(|_| rng.u32(..RELAXED_ONE_IN) > 0);
        let strict_path = strict.and_then(&mut best_in);
        let may_have_short_runs = strict_path.is_none() && months.strict.is_some();
        let Some(path) = strict_path.or_else(|| best_in(&months.relaxed)) else { return false };
        if plan.windows == path.windows && !plan.is_stuck {
            return false;
        }
        plan.windows = path.windows;
        plan.penalty = path.penalty;
        plan.is_stuck = false;
        path.needs_office || may_have_short_runs || instance.teams[team].is_loose
    }

    /// On the move's days, each slot is worth its best tour less its prices. All other days keep their choice.
    fn value_choices(
        &mut self,
        steering: &Steering<'_>,
        draft: &Draft,
        step: &Move,
        team: TeamId,
        rng: &mut Rng,
    ) {
        let instance = steering.instance;
        let spread = WINDOW_NOISE * instance.scale * rng.f64().powi(2);
        let shifts = rng.u32(..SHIFT_ONE_IN) == 0;
        let shift = if shifts { instance.scale * (2.0 * rng.f64() - 1.0) } else { 0.0 };
        self.window_noise.clear();
        self.window_noise.extend((0..instance.slots.windows).map(|_| shift + spread * (rng.f64() - 0.5)));
        self.values.reset(&instance.slots);
        for (day, &window) in draft.teams[team].windows.iter().enumerate() {
            let is_freed = step.days.binary_search(&day).is_ok();
            self.values.set(day, if is_freed { None } else { window }, 0.0);
        }
        let noise = steering.temperature * NOISE;
        for &day in &step.days {
            for slot in instance.tour_slots(team, day) {
                let window = slot.duty.window;
                let value = self.best_tour(steering, draft, team, slot).1 + self.window_noise[window.index()];
                self.values.set(day, Some(window), value + noise * (rng.f64() - 0.5));
                if let Some(curvatures) =
                    steering.curvatures(&self.mixture, instance.table.of_tour(team, slot))
                {
                    self.values.bend(day, window, curvatures);
                }
            }
        }
    }

    /// Routes the tours that gain most from a prize first, so that a missing visit is made where it is cheapest.
    fn choose_routes(&mut self, steering: &Steering<'_>, draft: &mut Draft, step: &Move, team: TeamId) {
        let instance = steering.instance;
        let first = &instance.slots.on(step.days[0])[0];
        let mut entries =
            instance.teams[team].sections.iter().flat_map(|&it| instance.table.of_visit(first, it));
        let has_prizes =
            entries.any(|&(row, amount)| steering.price(&self.mixture, draft, row, amount) < 0.0);
        self.order.clear();
        for (slot, _) in step.days.iter().filter_map(|&day| draft.tour(instance, team, day)) {
            let mut gain = 0.0;
            if has_prizes && step.days.len() > 1 {
                gain = self.best_tour(steering, draft, team, slot).1;
                self.tours.prizes.fill(0.0);
                gain -= instance.teams[team].tour_graph(slot, false).best(&mut self.tours);
            }
            self.order.push((gain, slot.day));
        }
        self.order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        while let Some((_, day)) = self.order.pop() {
            let (slot, _) = draft.tour(instance, team, day).expect("a day with a tour");
            let (graph, _) = self.best_tour(steering, draft, team, slot);
            draft.teams[team].routes[day] = graph.route(&self.tours);
            draft.count(instance, team, day, 1);
        }
    }

    fn best_tour<'a>(
        &mut self,
        steering: &Steering<'a>,
        draft: &Draft,
        team: TeamId,
        slot: &Slot,
    ) -> (&'a TourGraph, f64) {
        let price = |row: usize, amount: f64| steering.price(&self.mixture, draft, row, amount);
        steering.instance.price_slot(team, slot, price, &mut self.tours)
    }
}

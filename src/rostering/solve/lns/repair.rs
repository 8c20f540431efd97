//! The repair step: putting teams back into a draft, one after another, each by longest path under steered prices.

use fastrand::Rng;
use index_vec::IndexVec;

use super::destroy::Move;
use super::draft::Draft;
use super::steering::Steering;
use crate::rostering::area::{SectionId, TeamId, WindowId};
use crate::rostering::solve::objective::terms::TallyId;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::{LabelSetting, Values};
use crate::rostering::solve::tour_graph::{TourGraph, TourValues};

/// How a team is put back. U is a fresh uniform draw from 0 to 1 each time.
struct Parameters {
    /// The widest beam for a team that has a legal month, and needs only a quick try at a better one.
    quick_beam: usize,
    /// The same for a team that is stuck.
    thorough_beam: usize,
    /// A team before the last has the regard min(1, this · U).
    regard: f64,
    /// Its zeal is this · U.
    zeal: f64,
    /// Each slot's value gets noise of this width, in temperatures.
    noise: f64,
    /// In one repair of so many, a team may leave its least runs to office duties.
    relaxed_one_in: u32,
}

const PARAMETERS: Parameters =
    Parameters { quick_beam: 6, thorough_beam: 216, regard: 1.5, zeal: 1.2, noise: 2.0, relaxed_one_in: 8 };

/// The repair operator, with working memory that is kept between moves.
#[derive(Default)]
pub struct Repair {
    labelling: LabelSetting,
    values: Values,
    tours: TourValues,
    window_prices: IndexVec<WindowId, f64>,
    /// The price of each tally of tours, once it has been drawn for this team.
    tally_prices: IndexVec<TallyId, Option<f64>>,
    /// How much of the multipliers on presence the team pays, out of regard for teams still to be put back.
    regard: f64,
    /// How much of the penalty for a missing visit it earns by making one.
    zeal: f64,
    /// How far it goes by the marginal costs of legs, and not by their multipliers.
    heed: f64,
    /// What a leg earns beside its trucks, by band and then by the team's sections.
    bonuses: Vec<f64>,
    /// The days to route, each with what it gains from missing visits.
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
        if position + 1 == step.teams.len() {
            self.regard = 0.0;
            self.zeal = 1.0;
        } else {
            self.regard = (rng.f64() * PARAMETERS.regard).min(1.0);
            self.zeal = rng.f64() * PARAMETERS.zeal;
        }
        if steering.instance.incidence.counts_legs() {
            self.heed = steering.draw_heed_of_legs(rng);
        }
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
        let widest = if plan.is_stuck { PARAMETERS.thorough_beam } else { PARAMETERS.quick_beam };
        let months = &instance.teams[team].months;
        let mut best_in =
            |subproblem| self.labelling.best(&instance.slots, subproblem, &self.values, widest).path;
        let strict = months.strict.as_ref().filter(|_| rng.u32(..PARAMETERS.relaxed_one_in) > 0);
        let strict_path = strict.and_then(&mut best_in);
        let may_have_short_runs = strict_path.is_none() && months.strict.is_some();
        let Some(path) = strict_path.or_else(|| best_in(&months.relaxed)) else { return false };
        if plan.windows == path.windows && !plan.is_stuck {
            return false;
        }
        plan.windows = path.windows;
        plan.penalty = path.penalty;
        plan.is_stuck = false;
        path.needs_office || may_have_short_runs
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
        let is_last = step.teams.last() == Some(&team);
        steering.draw_window_prices(draft, rng, &mut self.window_prices);
        self.set_prizes(steering, draft, team, self.zeal * rng.f64());
        self.tally_prices.clear();
        self.tally_prices.resize(draft.tallies.len(), None);
        self.values.reset(&instance.slots);
        for (day, &window) in draft.teams[team].windows.iter().enumerate() {
            let is_freed = step.days.binary_search(&day).is_ok();
            self.values.set(day, if is_freed { None } else { window }, 0.0);
        }
        let noise = steering.temperature * PARAMETERS.noise;
        for &day in &step.days {
            for slot in instance.tour_slots(team, day) {
                let window = slot.duty.window;
                let mut value = self.best_tour(steering, draft, team, slot).1 - self.window_prices[window];
                for &(tally, weight) in instance.incidence.of_tour(team, slot) {
                    let draw =
                        || steering.price(draft, tally, steering.draw_heed_of_tours(tally, is_last, rng));
                    value -= weight * *self.tally_prices[tally].get_or_insert_with(draw);
                }
                self.values.set(day, Some(window), value + noise * (rng.f64() - 0.5));
            }
        }
    }

    /// Routes the tours that gain most from a missing visit first, so that it is made where it is cheapest.
    fn choose_routes(&mut self, steering: &Steering<'_>, draft: &mut Draft, step: &Move, team: TeamId) {
        let instance = steering.instance;
        self.order.clear();
        self.set_prizes(steering, draft, team, self.zeal);
        let has_prizes = self.has_prizes();
        for &day in &step.days {
            let Some(window) = draft.teams[team].windows[day] else { continue };
            let slot = instance.slots.get(day, window);
            let gain = if has_prizes && step.days.len() > 1 {
                self.set_prizes(steering, draft, team, self.zeal);
                let with_prizes = self.best_tour(steering, draft, team, slot).1;
                self.tours.prizes.fill(0.0);
                with_prizes - instance.teams[team].tour_graph(slot, false).best(&mut self.tours)
            } else {
                0.0
            };
            self.order.push((gain, day));
        }
        self.order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        while let Some((_, day)) = self.order.pop() {
            let window = draft.teams[team].windows[day].expect("a day with a tour");
            self.set_prizes(steering, draft, team, self.zeal);
            let (graph, _) = self.best_tour(steering, draft, team, instance.slots.get(day, window));
            draft.teams[team].routes[day] = graph.route(&self.tours, |_| {});
            draft.count(instance, team, day, 1);
        }
    }

    /// Sets what a visit to each of the team's sections earns, and what a leg there does.
    fn set_prizes(&mut self, steering: &Steering<'_>, draft: &Draft, team: TeamId, zeal: f64) {
        let instance = steering.instance;
        let sections = &instance.area.teams[team].sections;
        let prize = |&section: &SectionId| {
            let is_missing = draft.visits[section] < instance.model.least_visits[section];
            if is_missing { zeal * steering.penalties.visits[section].amount() } else { 0.0 }
        };
        self.tours.prizes.clear();
        self.tours.prizes.extend(sections.iter().map(prize).chain([0.0]));
        self.bonuses.clear();
        for band in instance.incidence.bands() {
            self.bonuses.extend(sections.iter().map(|&section| {
                let tallies = instance.incidence.in_band(band, section).iter();
                let prices = tallies.map(|&tally| steering.price(draft, tally, self.heed));
                prices.fold(instance.objective.leg_bonus, |bonus, price| bonus - price)
            }));
        }
    }

    fn has_prizes(&self) -> bool {
        self.tours.prizes.iter().any(|&prize| prize > 0.0)
    }

    /// Solves the team's space-time graph for a slot, where a section that is full costs M.
    fn best_tour<'a>(
        &mut self,
        steering: &Steering<'a>,
        draft: &Draft,
        team: TeamId,
        slot: &Slot,
    ) -> (&'a TourGraph, f64) {
        let instance = steering.instance;
        let sections = &instance.area.teams[team].sections;
        self.tours.legs.clear();
        for leg in slot.legs.clone() {
            let first = self.tours.legs.len();
            let profits = instance.slots.profits(team, leg);
            let bonuses = &self.bonuses[instance.incidence.band_of(leg).index() * sections.len()..];
            self.tours.legs.extend(sections.iter().zip(bonuses).map(|(&id, bonus)| {
                profits[id] + bonus - self.regard * steering.multipliers.presence(leg, id)
            }));
            let Some(capacity) = instance.model.most_present else { continue };
            for moment in instance.slots.moments[leg].clone() {
                let present = draft.present(moment);
                for (value, section) in self.tours.legs[first..].iter_mut().zip(sections) {
                    let is_full = usize::from(present[section.index()]) >= capacity;
                    *value -= if is_full { steering.penalties.big_m } else { 0.0 };
                }
            }
        }
        let graph = instance.teams[team].tour_graph(slot, self.has_prizes());
        (graph, graph.best(&mut self.tours))
    }
}

//! Putting teams back into a draft, one after another, each by longest path under perturbed prices.

use fastrand::Rng;
use index_vec::IndexVec;

use super::destroy::Move;
use super::draft::Draft;
use super::penalties::Penalties;
use crate::rostering::area::{Loads, SectionId, TeamId, WindowId};
use crate::rostering::rules::duty_mix::allowed_tours;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::{LabelSetting, Values};
use crate::rostering::solve::tour_graph::{TourGraph, TourValues};

/// A team that has a legal month needs only a quick try at a better one.
const QUICK_BEAM: usize = 6;
const THOROUGH_BEAM: usize = 216;

/// What a move steers by.
pub struct Steering<'a> {
    pub instance: &'a Instance<'a>,
    pub prices: &'a Multipliers,
    pub penalties: &'a Penalties<'a>,
    /// The total of tours whose mix the move should keep.
    pub total: usize,
    /// How many legs there were before the move, of which the targets are shares.
    pub legs: usize,
    pub temperature: f64,
}

#[derive(Default)]
pub struct Repair {
    labelling: LabelSetting,
    values: Values,
    tours: TourValues,
    window_prices: IndexVec<WindowId, f64>,
    /// How much of the crowding prices the team pays, out of regard for teams still to be put back.
    regard: f64,
    /// How much of the penalty for a missing visit it earns by making one.
    zeal: f64,
    /// How far it goes by the targets as they stand, and not by their prices.
    heed: f64,
    /// What a leg on each of the team's sections earns for the targets.
    bonuses: Vec<f64>,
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
        let is_last = position + 1 == step.teams.len();
        (self.regard, self.zeal) =
            if is_last { (0.0, 1.0) } else { ((rng.f64() * 1.5).min(1.0), rng.f64() * 1.2) };
        if steering.instance.area.targets.is_some() {
            self.heed = rng.f64().powi(3);
        }
        let needs_office = !step.only_routes && self.choose_windows(steering, draft, step, team, rng);
        self.choose_routes(steering, draft, step, team);
        needs_office
    }

    /// Routes the tours that gain most from a missing visit first, so that it is made where it is cheapest.
    fn choose_routes(&mut self, steering: &Steering<'_>, draft: &mut Draft, step: &Move, team: TeamId) {
        let instance = steering.instance;
        self.order.clear();
        self.set_prizes(steering, draft, team, self.zeal);
        let has_prizes = self.tours.prizes.iter().any(|&prize| prize > 0.0);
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

    fn choose_windows(
        &mut self,
        steering: &Steering<'_>,
        draft: &mut Draft,
        step: &Move,
        team: TeamId,
        rng: &mut Rng,
    ) -> bool {
        let instance = steering.instance;
        self.perturb_window_prices(steering, draft, rng);
        self.set_prizes(steering, draft, team, self.zeal * rng.f64());
        self.values.reset(&instance.slots);
        for (day, &window) in draft.teams[team].windows.iter().enumerate() {
            self.values.set(day, window.filter(|_| step.days.binary_search(&day).is_err()), 0.0);
        }
        let (noise, load_prices) = (steering.temperature * 2.0, load_prices(steering, draft, team, rng));
        for &day in &step.days {
            for slot in instance.tour_slots(team, day) {
                let window = slot.duty.window;
                let value = self.best_tour(steering, draft, team, slot).1
                    - self.window_prices[window]
                    - slot.cost(load_prices);
                self.values.set(day, Some(window), value + noise * (rng.f64() - 0.5));
            }
        }
        let widest = if draft.teams[team].is_stuck { THOROUGH_BEAM } else { QUICK_BEAM };
        let Some(path) =
            self.labelling.best(&instance.slots, &instance.teams[team].month, &self.values, widest).path
        else {
            return false;
        };
        let plan = &mut draft.teams[team];
        if plan.windows == path.windows && !plan.is_stuck {
            return false;
        }
        (plan.windows, plan.penalty, plan.is_stuck) = (path.windows, path.penalty, false);
        path.hides_office || path.minutes < instance.teams[team].minutes_without_office
    }

    fn perturb_window_prices(&mut self, steering: &Steering<'_>, draft: &Draft, rng: &mut Rng) {
        let Steering { instance, prices, penalties, .. } = steering;
        // Where the total is free, a tour in the usual mix should cost nothing.
        let paid: f64 =
            prices.windows.iter().zip(&draft.tours).map(|(price, &tours)| price * tours as f64).sum();
        let level = if penalties.held_total.is_some() { 0.0 } else { paid / draft.total().max(1) as f64 };
        let (spread, push) = (0.1 * instance.scale * rng.f64().powi(2), 2.0 * rng.f64());
        // Now and then all tours get dearer or cheaper, so that their number changes.
        let level = level + if rng.u32(..16) == 0 { instance.scale * (2.0 * rng.f64() - 1.0) } else { 0.0 };
        self.window_prices.clear();
        for (id, window) in instance.area.windows.iter_enumerated() {
            let ([over, under], allowed) = (penalties.windows[id], allowed_tours(window, steering.total));
            let nudge = if draft.tours[id] >= *allowed.end() {
                over.amount()
            } else if draft.tours[id] < *allowed.start() {
                // The price alone asks for these tours, unless the penalty has grown far beyond it.
                -(under.surcharge - 0.1 * instance.scale).max(0.0)
            } else {
                0.0
            };
            self.window_prices.push(prices.windows[id] - level + spread * (rng.f64() - 0.5) + push * nudge);
        }
    }

    fn set_prizes(&mut self, steering: &Steering<'_>, draft: &Draft, team: TeamId, zeal: f64) {
        let area = steering.instance.area;
        let prizes = area.teams[team].sections.iter().map(|&section| {
            if draft.visits[section] < area.sections[section].min_tours {
                zeal * steering.penalties.quotas[section].amount()
            } else {
                0.0
            }
        });
        self.tours.prizes.clear();
        self.tours.prizes.extend(prizes.chain([0.0]));
        let prices = steering.prices;
        let bonus = |&section: &SectionId| {
            let Some(targets) = &area.targets else { return 0.0 };
            let room = targets.shares[section] * steering.legs as f64 - draft.legs[section] as f64;
            let forgone = targets.bonus * (1.0 - room.clamp(0.0, 1.0));
            prices.legs[section] + self.heed * (prices.targets[section] - forgone)
        };
        self.bonuses.clear();
        self.bonuses.extend(area.teams[team].sections.iter().map(bonus));
    }

    fn best_tour<'a>(
        &mut self,
        steering: &Steering<'a>,
        draft: &Draft,
        team: TeamId,
        slot: &Slot,
    ) -> (&'a TourGraph, f64) {
        let instance = steering.instance;
        let sections = &instance.area.teams[team].sections;
        let capacity = instance.area.settings.teams_per_section.unwrap_or(usize::MAX);
        self.tours.legs.clear();
        for leg in slot.legs.clone() {
            let first = self.tours.legs.len();
            self.tours.legs.extend(sections.iter().zip(&self.bonuses).map(|(&id, bonus)| {
                instance.slots.profit(leg, id) + bonus - self.regard * steering.prices.crowding(leg, id)
            }));
            for moment in instance.slots.moments[leg].clone().filter(|_| capacity != usize::MAX) {
                let present = draft.present(moment);
                for (value, section) in self.tours.legs[first..].iter_mut().zip(sections) {
                    *value -= if usize::from(present[section.index()]) >= capacity {
                        steering.penalties.big_m
                    } else {
                        0.0
                    };
                }
            }
        }
        let graph = instance.teams[team].tour_graph(slot, self.tours.prizes.iter().any(|&prize| prize > 0.0));
        (graph, graph.best(&mut self.tours))
    }
}

/// What a night, a late and a weekend tour cost the team: mostly their prices, and now and then nearer
/// what one more would cost its crew as the balances stand.
fn load_prices(steering: &Steering<'_>, draft: &Draft, team: TeamId, rng: &mut Rng) -> Loads {
    let (area, prices) = (steering.instance.area, steering.prices.loads[team]);
    let Some(fairness) = area.weighed_fairness() else { return prices };
    let mut next = [0.0; 3];
    for (_, balances) in
        area.inspectors.iter().zip(fairness.balances(area, &draft.loads)).filter(|it| it.0.team == team)
    {
        for (sum, balance) in next.iter_mut().zip(balances) {
            *sum += fairness.cost(balance + 1.0) - fairness.cost(balance);
        }
    }
    [0, 1, 2].map(|load| prices[load] + rng.f64().powi(12) * (next[load] - prices[load]))
}

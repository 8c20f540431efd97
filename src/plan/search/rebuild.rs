//! Putting teams back into a draft, one after another, each by longest path under perturbed prices.

use fastrand::Rng;
use index_vec::IndexVec;

use super::choose::Move;
use super::draft::Draft;
use super::fines::Fines;
use crate::area::{TeamId, WindowId};
use crate::plan::instance::Instance;
use crate::plan::mix::Counts;
use crate::plan::month::{PathFinder, Values};
use crate::plan::prices::Prices;
use crate::plan::slots::Slot;
use crate::plan::tour_graph::{TourGraph, TourValues};
use crate::plan::tune;

/// What a move steers by.
pub struct Steering<'a> {
    pub instance: &'a Instance<'a>,
    pub prices: &'a Prices,
    pub counts: &'a Counts,
    pub fines: &'a Fines,
    pub temperature: f64,
}

#[derive(Default)]
pub struct Rebuilder {
    finder: PathFinder,
    values: Values,
    tours: TourValues,
    window_prices: IndexVec<WindowId, f64>,
    /// How much of the crowding prices the team pays, out of regard for teams still to be put back.
    regard: f64,
    /// How much of the fine for a missing visit it earns by making one.
    zeal: f64,
    order: Vec<(f64, usize)>,
}

impl Rebuilder {
    /// Plans the move's days for the team at `position` in it. They must be out of the draft's counts,
    /// and are in again afterwards. Returns whether the month still needs office duties, or nothing if no
    /// month was found; the team then keeps what it had.
    pub fn put_back(&mut self, steering: &Steering<'_>, draft: &mut Draft, step: &Move, position: usize, rng: &mut Rng) -> Option<bool> {
        let (instance, team) = (steering.instance, step.teams[position]);
        let is_last = position + 1 == step.teams.len();
        (self.regard, self.zeal) = if is_last { (0.0, 1.0) } else { ((rng.f64() * tune("regard", 1.5)).min(1.0), rng.f64() * tune("zeal", 1.2)) };
        let needs_office = if step.only_routes { Some(false) } else { self.choose_windows(steering, draft, step, team, rng) };

        // A missing visit goes to the tour that makes it most cheaply.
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
        needs_office
    }

    fn choose_windows(&mut self, steering: &Steering<'_>, draft: &mut Draft, step: &Move, team: TeamId, rng: &mut Rng) -> Option<bool> {
        let instance = steering.instance;
        self.perturb_window_prices(steering, draft, rng);
        self.set_prizes(steering, draft, team, self.zeal * rng.f64() * tune("pathzeal", 1.0));
        self.values.reset(&instance.slots);
        for (day, &window) in draft.teams[team].windows.iter().enumerate() {
            self.values.set(day, window.filter(|_| step.days.binary_search(&day).is_err()), 0.0);
        }
        let noise = steering.temperature * tune("slotnoise", 2.0);
        for &day in &step.days {
            for slot in instance.tour_slots(team, day) {
                let window = slot.duty.window;
                let value = self.best_tour(steering, draft, team, slot).1 - self.window_prices[window];
                self.values.set(day, Some(window), value + noise * (rng.f64() - 0.5));
            }
        }
        let widest = if draft.teams[team].is_stuck { 216 } else { tune("beam", 6.0) as usize };
        let path = self.finder.best(&instance.slots, &instance.teams[team].month, &self.values, widest).path?;
        let plan = &mut draft.teams[team];
        if plan.windows == path.windows && !plan.is_stuck {
            return Some(false);
        }
        (plan.windows, plan.penalty, plan.is_stuck) = (path.windows, path.penalty, false);
        Some(path.hides_office || path.minutes < instance.teams[team].minutes_without_office)
    }

    fn perturb_window_prices(&mut self, steering: &Steering<'_>, draft: &Draft, rng: &mut Rng) {
        let Steering { prices, counts, fines, .. } = steering;
        let spread = steering.instance.scale * tune("spread", 0.3) * rng.f64().powi(2);
        let push = tune("push", 1.0) * rng.f64();
        let mean = if fines.free { prices.windows.iter().zip(&draft.tours).map(|(p, &n)| p * n as f64).sum::<f64>() / draft.total().max(1) as f64 } else { 0.0 };
        let all = spread * (rng.f64() - 0.5) * tune("allspread", 1.0) - mean;
        self.window_prices.clear();
        for (window, &(least, most)) in counts.limits.iter_enumerated() {
            let ([over, under], tours) = (fines.windows[window], draft.tours[window]);
            let nudge = if tours >= most { over.amount() } else if tours < least { -under.amount() * tune("under", 0.2) } else if least > 0 && prices.windows[window] < 0.0 { under.amount() * tune("enough", 0.5) } else { 0.0 };
            self.window_prices.push(prices.windows[window] + all + spread * (rng.f64() - 0.5) + push * nudge);
        }
    }

    fn set_prizes(&mut self, steering: &Steering<'_>, draft: &Draft, team: TeamId, zeal: f64) {
        let area = steering.instance.area;
        let prizes = area.teams[team].sections.iter().map(|&section| {
            if draft.visits[section] < area.sections[section].min_tours { zeal * steering.fines.quotas[section].amount() } else { 0.0 }
        });
        self.tours.prizes.clear();
        self.tours.prizes.extend(prizes.chain([0.0]));
    }

    fn best_tour<'a>(&mut self, steering: &Steering<'a>, draft: &Draft, team: TeamId, slot: &Slot) -> (&'a TourGraph, f64) {
        let instance = steering.instance;
        let sections = &instance.area.teams[team].sections;
        let capacity = instance.area.settings.teams_per_section.unwrap_or(usize::MAX);
        self.tours.legs.clear();
        for leg in slot.legs.clone() {
            let first = self.tours.legs.len();
            self.tours.legs.extend(sections.iter().map(|&id| instance.slots.profit(leg, id) - self.regard * steering.prices.crowding(leg, id)));
            for moment in instance.slots.moments[leg].clone().filter(|_| capacity != usize::MAX) {
                let present = draft.present(moment);
                for (value, section) in self.tours.legs[first..].iter_mut().zip(sections) {
                    *value -= if usize::from(present[section.index()]) >= capacity { steering.fines.grave } else { 0.0 };
                }
            }
        }
        let graph = instance.teams[team].tour_graph(slot, self.tours.prizes.iter().any(|&prize| prize > 0.0));
        (graph, graph.best(&mut self.tours))
    }
}

//! What each of a team's choices is worth under the augmented rows, with the other teams as they are.

use fastrand::Rng;

use super::rows::AugmentedRows;
use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::layout::Layout;
use crate::rostering::solve::objective::terms::TallyId;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::{Coupling, Values};
use crate::rostering::solve::tour_graph::{Route, TourValues};

/// One team's choices, with working memory that is kept from team to team.
#[derive(Default)]
pub struct Choices {
    pub values: Values,
    /// The best route in each slot.
    pub routes: Vec<Route>,
    /// The noise on each slot's value.
    noise: Vec<f64>,
    tours: TourValues,
    /// What a leg on each of the team's sections earns beside its trucks.
    bonuses: Vec<f64>,
}

/// A team under the rows.
pub struct Standing<'s> {
    pub instance: &'s Instance<'s>,
    pub layout: &'s Layout,
    pub rows: &'s mut AugmentedRows,
    pub team: TeamId,
}

impl Standing<'_> {
    /// Adds a tour to the rows, or with a `sign` of −1 takes it out.
    pub fn count(&mut self, slot: &Slot, route: &Route, sign: f64) {
        let rows = &mut *self.rows;
        self.layout
            .of_tour(self.instance, self.team, slot, route, |row, amount| rows.add(row, sign * amount));
    }

    /// What it costs to add so much to a tally.
    fn cost_of_tally(&self, tally: TallyId, weight: f64) -> f64 {
        self.layout
            .of_tally(self.instance, tally)
            .map(|(row, factor)| self.rows.cost_of(row, weight * factor))
            .sum()
    }
}

impl Choices {
    /// Bars every choice.
    pub fn reset(&mut self, instance: &Instance<'_>) {
        let slots = instance.slots.all().len();
        self.values.reset(&instance.slots);
        self.routes.resize(slots, Route::default());
        self.noise.resize(slots, 0.0);
    }

    /// Values a day's slots, each with its best route and with noise of the given width. The team's own tour of that
    /// day must be out of the rows.
    pub fn value_day(&mut self, standing: &Standing<'_>, day: usize, noise: f64, rng: &mut Rng) {
        let Standing { instance, layout, ref rows, team } = *standing;
        let sections = &instance.area.teams[team].sections;
        self.values.set(day, None, 0.0);
        self.set_prizes(standing);
        let has_prizes = self.tours.prizes.iter().any(|&prize| prize > 0.0);
        for slot in instance.tour_slots(team, day) {
            self.tours.legs.clear();
            for leg in slot.legs.clone() {
                let profits = instance.slots.profits(team, leg);
                self.tours.legs.extend(sections.iter().zip(&self.bonuses).map(|(&section, bonus)| {
                    let presence =
                        layout.of_presence(instance, leg, section).map(|row| rows.cost_of(row, 1.0));
                    profits[section] + bonus - presence.sum::<f64>()
                }));
            }
            let graph = instance.teams[team].tour_graph(slot, has_prizes);
            let mut value = graph.best(&mut self.tours);
            self.routes[slot.index] = graph.route(&self.tours, |_| {});
            for (row, amount) in layout.of_window(slot.duty.window) {
                value -= rows.cost_of(row, amount);
            }
            for &(tally, weight) in instance.incidence.of_tour(team, slot) {
                value -= standing.cost_of_tally(tally, weight);
            }
            self.noise[slot.index] = noise * (rng.f64() - 0.5);
            self.values.set(day, Some(slot.duty.window), value + self.noise[slot.index]);
        }
    }

    /// Sets what a visit to each of the team's sections earns, and what a leg there does.
    fn set_prizes(&mut self, standing: &Standing<'_>) {
        let Standing { instance, layout, ref rows, team } = *standing;
        self.tours.prizes.clear();
        self.bonuses.clear();
        for &section in &instance.area.teams[team].sections {
            self.tours.prizes.push(layout.of_visit(section).map_or(0.0, |row| -rows.cost_of(row, -1.0)));
            let costs = instance.incidence.of_leg(section).iter().map(|&it| standing.cost_of_tally(it, 1.0));
            self.bonuses.push(instance.objective.leg_bonus - costs.sum::<f64>());
        }
        self.tours.prizes.push(0.0);
    }
}

/// The rows as the splicer sees them: each duty is the tour on its slot's best route.
pub struct Routed<'r, 's> {
    pub standing: &'r mut Standing<'s>,
    pub choices: &'r Choices,
}

impl Coupling for Routed<'_, '_> {
    fn of_duty(&self, slot: &Slot, add: impl FnMut(usize, f64)) -> f64 {
        let Standing { instance, layout, team, .. } = *self.standing;
        let route = &self.choices.routes[slot.index];
        layout.of_tour(instance, team, slot, route, add) + self.choices.noise[slot.index]
    }

    fn cost_of(&self, row: usize, amount: f64) -> f64 {
        self.standing.rows.cost_of(row, amount)
    }

    fn add(&mut self, row: usize, amount: f64) {
        self.standing.rows.add(row, amount);
    }
}

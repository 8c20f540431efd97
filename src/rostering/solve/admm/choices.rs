//! What each of a team's choices is worth under the augmented rows, with the other teams as they are.

use fastrand::Rng;

use super::rows::AugmentedRows;
use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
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
    pub fn value_day(
        &mut self,
        instance: &Instance<'_>,
        rows: &AugmentedRows<'_>,
        (team, day): (TeamId, usize),
        noise: f64,
        rng: &mut Rng,
    ) {
        self.values.set(day, None, 0.0);
        for slot in instance.tour_slots(team, day) {
            let (graph, value) =
                instance.price_slot(team, slot, |row, it| rows.price(row, it), &mut self.tours);
            self.routes[slot.index] = graph.route(&self.tours);
            self.noise[slot.index] = noise * (rng.f64() - 0.5);
            self.values.set(day, Some(slot.duty.window), value + self.noise[slot.index]);
        }
    }
}

/// The rows as the splicer sees them: each duty is the tour on its slot's best route.
pub struct Routed<'r, 's> {
    pub instance: &'r Instance<'r>,
    pub team: TeamId,
    pub rows: &'r mut AugmentedRows<'s>,
    pub choices: &'r Choices,
}

impl Coupling for Routed<'_, '_> {
    fn of_duty(&self, slot: &Slot, add: impl FnMut(usize, f64)) -> f64 {
        let route = &self.choices.routes[slot.index];
        self.instance.add_tour(self.team, slot, route, add) + self.choices.noise[slot.index]
    }

    fn cost_of(&self, row: usize, amount: f64) -> f64 {
        self.rows.cost_of(row, amount)
    }

    fn add(&mut self, row: usize, amount: f64) {
        self.rows.add(row, amount);
    }
}

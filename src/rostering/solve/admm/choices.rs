//! What each of a team's choices is worth under the augmented rows, with the other teams as they are.

use fastrand::Rng;

use super::rows::AugmentedRows;
use crate::rostering::area::{SectionId, TeamId};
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
    /// What a leg earns beside its trucks, by band and then by the team's sections.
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
                let bonuses = &self.bonuses[instance.incidence.band_of(leg).index() * sections.len()..];
                self.tours.legs.extend(sections.iter().zip(bonuses).map(|(&section, bonus)| {
                    let presence =
                        layout.of_presence(instance, leg, section).map(|row| rows.cost_of(row, 1.0));
                    profits[section] + bonus - presence.sum::<f64>()
                }));
                if !layout.hours.is_empty() {
                    let first = self.tours.legs.len() - sections.len();
                    for (position, value) in self.tours.legs[first..].iter_mut().enumerate() {
                        layout
                            .of_hours(team, leg, position)
                            .for_each(|(row, hours)| *value -= rows.cost_of(row, hours));
                    }
                }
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
        let sections = &instance.area.teams[team].sections;
        let prize =
            |&section: &SectionId| layout.of_visit(section).map_or(0.0, |row| -rows.cost_of(row, -1.0));
        self.tours.prizes.clear();
        self.tours.prizes.extend(sections.iter().map(prize).chain([0.0]));
        self.bonuses.clear();
        // The tally of all legs comes first for each, and enters every target's row. So its cost is worked out once.
        let mut of_all_legs: Option<f64> = None;
        for band in instance.incidence.bands() {
            for &section in sections {
                let mut bonus = instance.objective.leg_bonus;
                if let [all, own @ ..] = instance.incidence.in_band(band, section) {
                    bonus -= *of_all_legs.get_or_insert_with(|| standing.cost_of_tally(*all, 1.0));
                    bonus -= own.iter().map(|&tally| standing.cost_of_tally(tally, 1.0)).sum::<f64>();
                }
                self.bonuses.push(bonus);
            }
        }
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

//! A tour and the rows: what it adds to them, and the best one in a slot when they have prices.

use super::instance::Instance;
use super::slots::Slot;
use super::table::Entry;
use super::tour_graph::{PricedStay, Route, TourGraph, TourValues};
use crate::rostering::area::TeamId;
use crate::rostering::rules::rows::Stay;

impl Instance<'_> {
    /// Calls `add` with each row that a tour enters, and the amount. A row may come more than once. Returns what the tour
    /// earns by itself.
    pub fn add_tour(&self, team: TeamId, slot: &Slot, route: &Route, add: impl FnMut(usize, f64)) -> f64 {
        self.add_tour_with_visits(team, slot, route, |number| !route[..number].contains(&route[number]), add)
    }

    /// The same, where `is_visit` says which legs count as a first visit.
    pub fn add_tour_with_visits(
        &self,
        team: TeamId,
        slot: &Slot,
        route: &Route,
        is_visit: impl Fn(usize) -> bool,
        mut add: impl FnMut(usize, f64),
    ) -> f64 {
        let own = &self.teams[team];
        let mut add_all = |entries: &[Entry]| entries.iter().for_each(|&(row, amount)| add(row, amount));
        add_all(self.table.of_tour(team, slot));
        let mut value = 0.0;
        for (number, leg) in slot.legs.clone().enumerate() {
            let position = usize::from(route[number]);
            value += own.profits(leg)[position];
            add_all(self.table.of_leg(team, leg)(own.sections[position]));
            if is_visit(number) {
                add_all(self.table.of_visit(slot, own.sections[position]));
            }
        }
        for (stay, position) in self.stays_of(team, slot) {
            if route[stay.legs.clone()].iter().all(|&it| usize::from(it) == position) {
                add(stay.row, -1.0);
            }
        }
        value
    }

    /// The stays in a slot on whose legs the team may have their section, each with that section's position.
    pub fn stays_of(&self, team: TeamId, slot: &Slot) -> impl Iterator<Item = (&Stay, usize)> {
        let own = &self.teams[team];
        let first_leg = slot.legs.start;
        self.table.stays(slot).iter().filter_map(move |stay| {
            let position = own.sections.binary_search(&stay.section).ok()?;
            stay.legs
                .clone()
                .all(|number| own.profits(first_leg + number)[position].is_finite())
                .then_some((stay, position))
        })
    }

    /// Calls `add` with every entry that some route of a team in a slot may have, beyond those that all have.
    pub fn each_entry_of_routes(&self, team: TeamId, slot: &Slot, mut add: impl FnMut(usize, f64)) {
        for &section in &self.teams[team].sections {
            let of_legs = slot.legs.clone().flat_map(|leg| self.table.of_leg(team, leg)(section));
            of_legs.chain(self.table.of_visit(slot, section)).for_each(|&(row, amount)| add(row, amount));
        }
        self.stays_of(team, slot).for_each(|(stay, _)| add(stay.row, -1.0));
    }

    /// Solves a team's space-time graph for one slot, where it costs `price(row, amount)` to add to a row. Returns the
    /// graph, from which the routes can be read with the `values`, and what the best one is worth.
    pub fn price_slot(
        &self,
        team: TeamId,
        slot: &Slot,
        price: impl Fn(usize, f64) -> f64,
        values: &mut TourValues,
    ) -> (&TourGraph, f64) {
        let own = &self.teams[team];
        let cost =
            |entries: &[Entry]| entries.iter().fold(0.0, |sum, &(row, amount)| sum + price(row, amount));
        values.common = -cost(self.table.of_tour(team, slot));
        values.prizes.clear();
        values.prizes.extend(own.sections.iter().map(|&section| -cost(self.table.of_visit(slot, section))));
        values.prizes.push(0.0);
        values.legs.clear();
        for leg in slot.legs.clone() {
            let entries = self.table.of_leg(team, leg);
            let profits = own.sections.iter().zip(own.profits(leg));
            values.legs.extend(profits.map(|(&section, profit)| profit - cost(entries(section))));
        }
        values.stays.clear();
        values.stays.extend(self.stays_of(team, slot).map(|(stay, position)| PricedStay {
            legs: stay.legs.clone(),
            position,
            prize: -price(stay.row, -1.0),
        }));
        let graph = own.tour_graph(slot, values.has_prizes());
        (graph, graph.best(values))
    }
}

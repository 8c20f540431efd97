//! A tour and the rows: what it adds to them, and the best one in a slot when they have prices.

use super::instance::Instance;
use super::slots::Slot;
use super::table::Entry;
use super::tour_graph::{Route, TourGraph, TourValues};
use crate::rostering::area::TeamId;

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
        value
    }

    /// Calls `add` with every entry that some route of a team in a slot may have, beyond those that all have.
    pub fn each_entry_of_routes(&self, team: TeamId, slot: &Slot, mut add: impl FnMut(usize, f64)) {
        for &section in &self.teams[team].sections {
            let of_legs = slot.legs.clone().flat_map(|leg| self.table.of_leg(team, leg)(section));
            of_legs.chain(self.table.of_visit(slot, section)).for_each(|&(row, amount)| add(row, amount));
        }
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
        let graph = own.tour_graph(slot, values.has_prizes());
        (graph, graph.best(values))
    }
}

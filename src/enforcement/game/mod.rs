//! The spot-checking game of Borndörfer, Buwaya, Sagnol and Swarat.
//!
//! The authority puts a team on each link with some probability. A driver then pays the toll and takes the
//! shortest path, or evades on the route whose detour and expected fines cost least. All costs here are
//! those beyond driving the shortest path.

mod evaders;
mod goal;
mod nash;
pub mod planned;
mod response;
mod stackelberg;
pub mod study;
#[cfg(test)]
pub mod tests;

pub use goal::Goal;
pub use nash::Nash;

use crate::enforcement::strategy::{Budget, Takings};
use crate::network::{ByLink, Link, LinkId, Network, Tree, Trip, TripId, Trips, along};

/// What things cost, in euros.
#[derive(Debug, Clone, Copy)]
pub struct Terms {
    pub fine: f64,
    pub check_rate: f64,
    pub cost_per_km: f64,
}

pub struct Game<'a> {
    pub network: &'a Network,
    pub terms: Terms,
    pub trips: Trips,
    /// The chance that a gantry is on, if there are any.
    pub gantries: Option<ByLink>,
    /// The fine that an evader must expect from them on each link.
    standing: ByLink,
    /// The fine that an evader must expect on each link while a team is there.
    risks: ByLink,
    km: ByLink,
}

/// A strategy with what it earns.
pub struct Scored {
    pub chances: ByLink,
    pub takings: Takings,
    /// For the best of some kind: no strategy of that kind has more revenue.
    pub bound: Option<f64>,
}

impl<'a> Game<'a> {
    pub fn new(network: &'a Network, trips: Trips, terms: Terms) -> Self {
        let rate =
            |link: &Link| if link.is_tolled { link.check_rate.unwrap_or(terms.check_rate) } else { 0.0 };
        Self {
            network,
            terms,
            trips,
            gantries: None,
            standing: network.by_link(|_| 0.0),
            risks: network.by_link(|link| terms.fine * rate(link)),
            km: network.by_link(|link| link.km),
        }
    }

    /// Teams then control beside gantries that are on with these probabilities.
    pub fn with_gantries(self, gantries: ByLink) -> Self {
        Self {
            standing: gantries.iter().map(|chance| self.terms.fine * chance).collect(),
            gantries: Some(gantries),
            ..self
        }
    }

    /// The baseline: controls that follow the traffic.
    pub fn proportional(&self, budget: &Budget) -> ByLink {
        budget.in_proportion(&self.trips.traffic(self.network))
    }

    pub fn scored(&self, chances: ByLink) -> Scored {
        Scored { takings: self.takings(&chances), chances, bound: None }
    }

    /// The fine that an evader must expect on each link.
    pub fn fines(&self, chances: &ByLink) -> ByLink {
        chances
            .iter_enumerated()
            .map(|(link, chance)| self.standing[link] + self.risks[link] * chance)
            .collect()
    }

    pub fn detour_km(&self, trip: &Trip, route: &[LinkId]) -> f64 {
        (along(route, &self.km) - trip.km).max(0.0)
    }

    fn detour(&self, trip: &Trip, route: &[LinkId]) -> f64 {
        self.terms.cost_per_km * self.detour_km(trip, route)
    }

    /// Tells `found` of each trip with the least that evading costs it, and a tree that holds the route.
    /// Trips whose toll is less by more than `margin` are left out. With `tie`, of routes that close in
    /// cost the tree holds the shortest.
    fn cheapest_routes(
        &self,
        fines: &ByLink,
        margin: impl Fn(&Trip) -> f64,
        tie: Option<f64>,
        mut found: impl FnMut(TripId, f64, &Tree),
    ) {
        let per_km = self.terms.cost_per_km;
        let costs: ByLink = self.km.iter().zip(fines).map(|(km, fine)| per_km * km + fine).collect();
        let reach = |trip: &Trip| per_km * trip.km + trip.toll + margin(trip);
        let mut tree = Tree::default();
        for (origin, trips) in self.trips.by_origin() {
            tree.grow(
                self.network,
                origin,
                &costs,
                trips.clone().map(|(_, trip)| reach(trip)).fold(0.0, f64::max),
            );
            if let Some(tolerance) = tie {
                tree.break_ties(self.network, origin, &costs, tolerance, &self.km);
            }
            for (id, trip) in trips.filter(|(_, trip)| tree.distance(trip.destination) <= reach(trip)) {
                found(id, (tree.distance(trip.destination) - per_km * trip.km).max(0.0), &tree);
            }
        }
    }
}

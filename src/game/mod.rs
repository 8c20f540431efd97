//! The spot-checking game of Borndörfer, Buwaya, Sagnol and Swarat.
//!
//! The authority puts a team on each link with some probability. A driver then pays the toll and takes the
//! shortest path, or evades on the route whose detour and expected fines cost least. All costs here are
//! those beyond driving the shortest path.

mod ascent;
mod budget;
mod goal;
mod lp;
mod nash;
pub mod planned;
mod response;
mod routes;
mod stackelberg;
pub mod study;
#[cfg(test)]
mod tests;
mod timetable;

use std::path::Path;

use index_vec::index_vec;

pub use budget::Budget;
pub use goal::Goal;
pub use nash::Nash;
pub use response::{Evasion, Takings};
pub use timetable::Timetable;

use crate::network::{ByLink, Link, LinkId, Network, Tree, Trip, TripId, Trips, along};

/// What things cost, in euros, and how much of the traffic plays.
#[derive(Debug, Clone, Copy)]
pub struct Terms {
    pub toll_per_km: f64,
    pub fine: f64,
    pub check_rate: f64,
    pub cost_per_km: f64,
    pub traffic_share: f64,
}

pub struct Game<'a> {
    pub network: &'a Network,
    pub terms: Terms,
    pub trips: Trips,
    /// The fine that an evader must expect on each link while a team is there.
    risks: ByLink,
    km: ByLink,
}

/// When a search stops, and what it may use.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// None are left after Ctrl-C.
    pub seconds_left: &'a dyn Fn() -> f64,
    /// Stackelberg stops at this gap.
    pub gap: f64,
    pub solver_program: Option<&'a Path>,
    /// Is told of the best value and the bound as they change.
    pub watch: &'a dyn Fn(f64, f64),
}

impl Effort<'_> {
    fn is_over(&self) -> bool {
        (self.seconds_left)() <= 0.0
    }

    /// Does `work` in a share of the time that is left.
    fn within<T>(self, share: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        let kept = (1.0 - share) * (self.seconds_left)();
        work(Effort { seconds_left: &|| (self.seconds_left)() - kept, ..self })
    }
}

/// A strategy with its worth on some goal.
#[derive(Debug, Clone)]
pub struct Solution {
    pub chances: ByLink,
    pub value: f64,
    /// No strategy at all is worth more.
    pub bound: f64,
}

/// A strategy with what it earns.
pub struct Scored {
    pub chances: ByLink,
    pub takings: Takings,
    /// For the best of some kind: no strategy of that kind has more revenue.
    pub bound: Option<f64>,
}

impl Solution {
    /// A difference that solvers cannot tell from `value`.
    fn rounding(value: f64) -> f64 {
        1e-8 * (value.abs() + 1.0)
    }

    /// Nothing where it is no number.
    pub fn gap(&self) -> Option<f64> {
        let is_closed = self.bound - self.value <= 2.0 * Self::rounding(self.value);
        if is_closed {
            Some(0.0)
        } else {
            Some((self.bound - self.value) / self.value.abs()).filter(|gap| gap.is_finite())
        }
    }
}

impl<'a> Game<'a> {
    pub fn new(network: &'a Network, terms: Terms) -> Self {
        let rate =
            |link: &Link| if link.is_tolled { link.check_rate.unwrap_or(terms.check_rate) } else { 0.0 };
        Self {
            network,
            terms,
            trips: Trips::new(network, terms.traffic_share, terms.toll_per_km),
            risks: network.by_link(|link| terms.fine * rate(link)),
            km: network.by_link(|link| link.km),
        }
    }

    /// The trucks on each link if all take their shortest paths.
    pub fn traffic(&self) -> ByLink {
        let mut trucks = index_vec![0.0; self.km.len()];
        for trip in &self.trips.all {
            trip.shortest.iter().for_each(|&link| trucks[link] += trip.trucks);
        }
        trucks
    }

    /// The baseline: controls that follow the traffic.
    pub fn proportional(&self, budget: &Budget) -> ByLink {
        budget.in_proportion(&self.traffic())
    }

    pub fn scored(&self, chances: ByLink) -> Scored {
        Scored { takings: self.takings(&chances), chances, bound: None }
    }

    /// The fine that an evader must expect on each link.
    pub fn fines(&self, chances: &ByLink) -> ByLink {
        self.risks.iter().zip(chances).map(|(risk, chance)| risk * chance).collect()
    }

    fn mean_risk(&self) -> f64 {
        self.risks.iter().sum::<f64>() / self.network.tolled_links().max(1) as f64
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

//! Tolls for traffic that changes through the day, on a few tollable links.
//!
//! ```text
//! min  Σ over departures of the travel time                                         search
//!      the share of route p = exp(−μ · cost p) / Σ exp(−μ · cost of each route)     choice
//!      cost = Σ over its links (value of time · time + toll), as met on entering    tariff
//!      time = length / Smulders' speed at the link's density                        load
//! ```

pub mod choice;
pub mod load;
mod routes;
mod search;
mod study;
pub mod tariff;

use index_vec::IndexVec;

pub use routes::route_sets;
pub use search::Surface;
pub use study::{Outcome, Study, TariffOptions};

use crate::network::{LinkId, Network, NodeId};

/// Validated once when it is read, then trusted.
#[derive(Debug)]
pub struct Scenario {
    pub network: Network,
    pub roads: IndexVec<LinkId, Road>,
    pub pairs: Vec<Pair>,
    pub intervals: usize,
    pub interval_hours: f64,
    /// In each interval. No link can be driven in less than a step.
    pub steps: usize,
    /// Euros an hour.
    pub value_of_time: f64,
    /// μ, for each euro.
    pub logit: f64,
    pub cap: f64,
}

/// In km, km/h and vehicles a km.
#[derive(Debug, Clone, Copy)]
pub struct Road {
    pub km: f64,
    pub max_speed: f64,
    pub critical_speed: f64,
    pub min_speed: f64,
    pub critical_density: f64,
    pub jam_density: f64,
}

#[derive(Debug)]
pub struct Pair {
    pub origin: NodeId,
    pub destination: NodeId,
    /// Vehicles an hour, in each interval.
    pub rates: Vec<f64>,
    pub routes: Vec<Vec<LinkId>>,
}

impl Road {
    /// Smulders' function.
    pub fn speed(self, density: f64) -> f64 {
        if density <= self.critical_density {
            return self.max_speed + (self.critical_speed - self.max_speed) * density / self.critical_density;
        }
        let room =
            (1.0 / density - 1.0 / self.jam_density) / (1.0 / self.critical_density - 1.0 / self.jam_density);
        self.min_speed + (self.critical_speed - self.min_speed) * room.max(0.0)
    }

    /// For a driver who enters while there are so many `vehicles`, of which one is their own.
    pub fn hours(self, vehicles: f64) -> f64 {
        self.km / self.speed((vehicles - 1.0).max(0.0) / self.km)
    }
}

impl Scenario {
    pub fn step_hours(&self) -> f64 {
        self.interval_hours / self.steps as f64
    }

    /// The steps in which vehicles may set out.
    pub fn departures(&self) -> usize {
        self.intervals * self.steps
    }

    /// Those of all pairs, in order.
    pub fn routes(&self) -> impl Iterator<Item = &[LinkId]> {
        self.pairs.iter().flat_map(|pair| &pair.routes).map(Vec::as_slice)
    }

    pub fn vehicles(&self) -> f64 {
        self.pairs.iter().flat_map(|pair| &pair.rates).sum::<f64>() * self.interval_hours
    }

    pub fn tollable(&self) -> impl Iterator<Item = LinkId> {
        self.network.links.indices().filter(|&link| self.network.links[link].is_tolled)
    }
}

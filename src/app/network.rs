//! What the use cases about toll evaders have in common: the network, and which of its traffic plays.

use std::path::Path;

use serde::Serialize;

use super::Context;
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::network::{Network, Trips};
use crate::sheets::read::network;

pub(super) fn read_network(path: &Path, context: &Context<'_>) -> Result<Network, Error> {
    let network = network::read(path)?;
    context.warn_of(&network.warnings);
    Ok(network)
}

/// Which trucks play, and what they owe.
#[derive(Debug, Clone, Copy)]
pub struct Traffic {
    /// Euros for each tolled kilometre of a trip's shortest path.
    pub toll_per_km: f64,
    /// Only the largest demands are kept, which together reach this share of all trucks.
    pub share: f64,
}

impl Traffic {
    /// `path` is the network's.
    pub(super) fn trips(self, network: &Network, path: &Path) -> Result<Trips, Error> {
        let trips = Trips::new(network, self.share, self.toll_per_km);
        if trips.all.is_empty() {
            let cause = tr("none of the demands has a route");
            return Err(Problem::in_file(path, cause, "add the missing links; each runs one way only").into());
        }
        Ok(trips)
    }
}

/// The traffic that played, on one day.
#[derive(Serialize)]
pub struct TrafficFigures {
    /// Of an origin and a destination.
    pub pairs: usize,
    pub trucks: f64,
    pub toll_if_all_paid: f64,
    pub no_route: Vec<Stranded>,
}

/// A demand that has no route, and is left out.
#[derive(Serialize)]
pub struct Stranded {
    pub origin: String,
    pub destination: String,
    pub trucks: f64,
}

impl TrafficFigures {
    pub(super) fn new(network: &Network, trips: &Trips) -> Self {
        let no_route = network.stranded().map(|demand| Stranded {
            origin: network.nodes[demand.origin].name.clone(),
            destination: network.nodes[demand.destination].name.clone(),
            trucks: demand.trucks,
        });
        Self {
            pairs: trips.pairs(),
            trucks: trips.trucks(),
            toll_if_all_paid: trips.toll(),
            no_route: no_route.collect(),
        }
    }
}

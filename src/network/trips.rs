//! The demands that a model plays with, each with its shortest path and its toll.

use std::ops::Range;

use index_vec::{IndexVec, define_index_type};

use super::{ByLink, Demand, LinkId, Network, NodeId, Tree, along};

define_index_type! { pub struct TripId = u32; }

/// A number for each trip.
pub type ByTrip = IndexVec<TripId, f64>;

/// Paths that differ by less than this many kilometres are equally long.
const EQUAL_KM: f64 = 1e-9;

#[derive(Debug, Clone)]
pub struct Trip {
    pub origin: NodeId,
    pub destination: NodeId,
    pub trucks: f64,
    /// Of equally short paths, the one with the least toll.
    pub shortest: Vec<LinkId>,
    pub km: f64,
    pub toll: f64,
}

#[derive(Debug, Clone)]
pub struct Trips {
    /// In order of origin.
    pub all: IndexVec<TripId, Trip>,
    /// Of the network's trucks, as it was asked for.
    pub share: f64,
    pub toll_per_km: f64,
    origins: Vec<Range<usize>>,
    /// How many copies of each demand there are.
    layers: usize,
}

impl Trips {
    /// The shortest list of largest demands that reaches `share` of all trucks that have a route.
    pub fn new(network: &Network, share: f64, toll_per_km: f64) -> Self {
        let mut demands = Vec::from_iter(network.demands.iter().filter(|demand| demand.has_route).cloned());
        demands.sort_by(|a, b| b.trucks.total_cmp(&a.trucks));
        // A sum that meets the share exactly must not miss it by rounding.
        let mut missing = share * (1.0 - 1e-12) * demands.iter().map(|demand| demand.trucks).sum::<f64>();
        demands.retain(|demand| {
            let is_needed = missing > 0.0 || share >= 1.0;
            missing -= demand.trucks;
            is_needed
        });
        Self { share, ..Self::of(network, demands, toll_per_km) }
    }

    /// Those of `demands` that have a route.
    pub fn of(network: &Network, mut demands: Vec<Demand>, toll_per_km: f64) -> Self {
        demands.sort_by_key(|demand| demand.origin);
        let km = network.by_link(|link| link.km);
        let tolled_km = network.by_link(|link| if link.is_tolled { link.km } else { 0.0 });
        let mut trips =
            Self { all: IndexVec::new(), share: 1.0, toll_per_km, origins: Vec::new(), layers: 1 };
        let mut tree = Tree::default();
        for demands in demands.chunk_by(|a, b| a.origin == b.origin) {
            tree.grow(network, demands[0].origin, &km, f64::INFINITY);
            tree.break_ties(network, demands[0].origin, &km, EQUAL_KM, &tolled_km);
            let first = trips.all.len();
            let reached = demands.iter().filter(|demand| tree.distance(demand.destination).is_finite());
            trips.all.extend(reached.map(|&Demand { origin, destination, trucks, .. }| {
                let shortest = tree.route(network, destination);
                let (km, toll) = (along(&shortest, &km), toll_per_km * along(&shortest, &tolled_km));
                Trip { origin, destination, trucks, shortest, km, toll }
            }));
            trips.origins.extend(Some(first..trips.all.len()).filter(|range| !range.is_empty()));
        }
        trips
    }

    /// The trips on the [layers](Network::layered) of their network, each of which gets its share of the trucks.
    pub fn layered(&self, network: &Network, shares: &[f64]) -> Self {
        let mut layered = Self { all: IndexVec::new(), origins: Vec::new(), layers: shares.len(), ..*self };
        for (layer, share) in shares.iter().enumerate() {
            let first = layered.all.len();
            layered.origins.extend(self.origins.iter().map(|trips| first + trips.start..first + trips.end));
            layered.all.extend(self.all.iter().map(|trip| Trip {
                origin: network.node_in(layer, trip.origin),
                destination: network.node_in(layer, trip.destination),
                trucks: share * trip.trucks,
                shortest: trip.shortest.iter().map(|&link| network.link_in(layer, link)).collect(),
                ..*trip
            }));
        }
        layered
    }

    /// How many demands play.
    pub fn pairs(&self) -> usize {
        self.all.len() / self.layers
    }

    /// The layer that a trip lies in.
    pub fn layer_of(&self, trip: TripId) -> usize {
        trip.index() / self.pairs()
    }

    /// Each origin with its trips.
    pub fn by_origin(&self) -> impl Iterator<Item = (NodeId, impl Iterator<Item = (TripId, &Trip)> + Clone)> {
        let trips = |range: &Range<usize>| range.clone().map(|at| (TripId::new(at), &self.all[at]));
        self.origins.iter().map(move |range| (self.all[range.start].origin, trips(range)))
    }

    /// The trucks on each link if all take their shortest paths.
    pub fn traffic(&self, network: &Network) -> ByLink {
        let mut trucks = network.by_link(|_| 0.0);
        for trip in &self.all {
            trip.shortest.iter().for_each(|&link| trucks[link] += trip.trucks);
        }
        trucks
    }

    pub fn trucks(&self) -> f64 {
        self.all.iter().fold(0.0, |sum, trip| sum + trip.trucks)
    }

    /// If every truck paid.
    pub fn toll(&self) -> f64 {
        self.all.iter().fold(0.0, |sum, trip| sum + trip.trucks * trip.toll)
    }
}

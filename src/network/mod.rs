//! A road network and its demand: validated once when it is read, then trusted.

mod alternatives;
mod layers;
mod lengths;
mod paths;
mod trips;

use index_vec::{IndexVec, define_index_type, index_vec};

pub use alternatives::shortest_routes;
pub use lengths::Lengths;
pub use paths::{LinkOrder, Sweep, Tree};
pub use trips::{ByTrip, Trip, TripId, Trips};

use crate::base::calendar::Bands;
use crate::base::error::Problem;

define_index_type! { pub struct NodeId = u32; }
define_index_type! { pub struct LinkId = u32; }

/// A number for each link.
pub type ByLink = IndexVec<LinkId, f64>;

#[derive(Debug, Default)]
pub struct Network {
    pub nodes: IndexVec<NodeId, Node>,
    pub links: IndexVec<LinkId, Link>,
    /// Those with any trucks, in the order of the file.
    pub demands: Vec<Demand>,
    /// The parts of the week that drivers tell apart, if it has any.
    pub bands: Option<Bands>,
    /// What its reader found doubtful. No model looks at them.
    pub warnings: Vec<Problem>,
}

#[derive(Debug)]
pub struct Node {
    pub name: String,
    /// Latitude and longitude.
    pub position: Option<(f64, f64)>,
    /// A route may start or end at a zone, but not pass through it.
    pub is_zone: bool,
    /// The links that start here, with their ends.
    pub out: Vec<(LinkId, NodeId)>,
    /// Those that end here, with their starts.
    pub into: Vec<(LinkId, NodeId)>,
}

#[derive(Debug)]
pub struct Link {
    pub name: String,
    pub from: NodeId,
    pub to: NodeId,
    pub km: f64,
    pub is_tolled: bool,
    pub check_rate: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
pub struct Demand {
    pub origin: NodeId,
    pub destination: NodeId,
    /// A day; for congestion tolls, vehicles in the period of the links' capacities.
    pub trucks: f64,
    pub has_route: bool,
}

impl Network {
    /// Adds a node that has no link and no position yet.
    pub fn add_node(&mut self, name: String) -> NodeId {
        self.nodes.push(Node { name, position: None, is_zone: false, out: Vec::new(), into: Vec::new() })
    }

    /// Adds a link, and enters it at both its nodes.
    pub fn add_link(&mut self, link: Link) {
        let Link { from, to, .. } = link;
        let id = self.links.push(link);
        self.nodes[from].out.push((id, to));
        self.nodes[to].into.push((id, from));
    }

    pub fn by_link(&self, value: impl FnMut(&Link) -> f64) -> ByLink {
        self.links.iter().map(value).collect()
    }

    pub fn name_of(&self, node: NodeId) -> &str {
        &self.nodes[node].name
    }

    /// Finds out which demands have a route.
    pub fn find_routes(&mut self) {
        let mut order: Vec<usize> = (0..self.demands.len()).collect();
        order.sort_by_key(|&at| self.demands[at].origin);
        let (mut searched, mut is_reached) = (None, IndexVec::new());
        for at in order {
            let Demand { origin, destination, .. } = self.demands[at];
            if searched.replace(origin) != Some(origin) {
                is_reached = self.reached_from(origin);
            }
            self.demands[at].has_route = is_reached[destination];
        }
    }

    /// Whether a route leads to each node.
    fn reached_from(&self, origin: NodeId) -> IndexVec<NodeId, bool> {
        let mut is_reached = index_vec![false; self.nodes.len()];
        is_reached[origin] = true;
        let mut to_leave = vec![origin];
        while let Some(from) = to_leave.pop() {
            for &(_, to) in &self.nodes[from].out {
                if !std::mem::replace(&mut is_reached[to], true) && !self.nodes[to].is_zone {
                    to_leave.push(to);
                }
            }
        }
        is_reached
    }

    /// The demands that no route serves.
    pub fn stranded(&self) -> impl Iterator<Item = &Demand> {
        self.demands.iter().filter(|demand| !demand.has_route)
    }

    /// The sum of all demands.
    pub fn trucks(&self) -> f64 {
        self.demands.iter().map(|demand| demand.trucks).sum()
    }

    pub fn tolled_links(&self) -> usize {
        self.links.iter().filter(|link| link.is_tolled).count()
    }
}

/// The sum of `values` over a route.
pub fn along(route: &[LinkId], values: &ByLink) -> f64 {
    route.iter().fold(0.0, |sum, &link| sum + values[link])
}

//! The constrained shortest path: the least fine on a route that is not too long.
//!
//! One search serves all trips of an origin. Labels are settled in order of length, so a label is of use only
//! if its fine is less than all before it at its node, or than all with no more gantries.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{IndexVec, index_vec};

use super::{Built, Detours};
use crate::network::{ByLink, LinkId, Network, NodeId, Tree, Trip, TripId, Trips};

pub struct LabelSetting<'a> {
    pub network: &'a Network,
    pub trips: &'a Trips,
    pub detours: Detours,
    pub gantries: &'a Built,
    pub fines: &'a ByLink,
    /// Whether a way past fewer gantries is of interest though its fine is higher.
    pub counts_gantries: bool,
    /// A label must save more than this. Above 0 the search is quicker, and no longer exact.
    pub grain: f64,
    pub threads: usize,
}

/// A route from the origin, with the bypasses taken on it.
#[derive(Clone, Copy)]
pub struct Label {
    pub km: f64,
    pub fine: f64,
    /// Those passed, if they are counted.
    pub gantries: u32,
    node: NodeId,
    /// The latest gantry passed, and the way that led to it.
    latest: Option<(LinkId, u32)>,
}

/// The ways of one trip that no other beats, from the shortest up.
pub struct Ways<'a> {
    all: &'a [Label],
    own: &'a [u32],
}

impl Ways<'_> {
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Label> {
        self.own.iter().map(|&at| &self.all[at as usize])
    }

    /// The gantries that a way passes, in order.
    pub fn passed(&self, way: &Label) -> Vec<LinkId> {
        let back = std::iter::successors(way.latest, |&(_, before)| self.all[before as usize].latest);
        let mut links: Vec<LinkId> = back.map(|(link, _)| link).collect();
        links.reverse();
        links
    }
}

impl LabelSetting<'_> {
    /// What `pick` makes of each trip's ways, in order of trips. Ways whose fine reaches the trip's `cap` may
    /// be missing, and a trip with a cap of 0 is left out.
    pub fn search<T: Send>(
        &self,
        cap: impl Fn(TripId) -> f64 + Sync,
        pick: impl Fn(TripId, Ways<'_>) -> Option<T> + Sync,
    ) -> Vec<(TripId, T)> {
        let lane = |lane: usize| {
            let (mut search, mut found) = (Search::new(self), Vec::new());
            for (origin, trips) in self.trips.by_origin().skip(lane).step_by(self.threads) {
                let caps = trips.map(|(id, trip)| (id, trip, cap(id)));
                let trips: Vec<(TripId, &Trip, f64)> = caps.filter(|&(.., cap)| cap > 0.0).collect();
                if !trips.is_empty() {
                    search.run(origin, &trips);
                }
                found.extend(
                    trips.iter().filter_map(|&(id, trip, _)| Some((id, pick(id, search.ways(trip))?))),
                );
            }
            found
        };
        let mut found = std::thread::scope(|scope| {
            let others: Vec<_> = (1..self.threads).map(|at| scope.spawn(move || lane(at))).collect();
            let mut found = lane(0);
            for other in others {
                found.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            found
        });
        found.sort_by_key(|&(id, _)| id);
        found
    }
}

struct Search<'a> {
    labelling: &'a LabelSetting<'a>,
    km: ByLink,
    /// Grown backwards from the destinations.
    tree: Tree,
    ways: Vec<Label>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    nodes: IndexVec<NodeId, Stop>,
}

#[derive(Clone, Default)]
struct Stop {
    /// A longer way to this node reaches no destination in time.
    longest_km: f64,
    /// The fine to beat with each number of gantries. The last holds for all higher numbers.
    least: Vec<f64>,
    settled: Vec<u32>,
}

impl Stop {
    fn takes(&self, way: &Label) -> bool {
        way.km <= self.longest_km && way.fine < self.least[(way.gantries as usize).min(self.least.len() - 1)]
    }

    fn settle(&mut self, at: u32, gantries: usize, to_beat: f64) {
        self.least.resize(self.least.len().max(gantries + 1), self.least[self.least.len() - 1]);
        self.least[gantries..].iter_mut().for_each(|least| *least = least.min(to_beat));
        self.settled.push(at);
    }
}

impl<'a> Search<'a> {
    fn new(labelling: &'a LabelSetting<'a>) -> Self {
        let (km, nodes) = (labelling.network.by_link(|link| link.km), labelling.network.nodes.len());
        let (tree, ways, queue) = Default::default();
        Self { labelling, km, tree, ways, queue, nodes: index_vec![Stop::default(); nodes] }
    }

    fn run(&mut self, origin: NodeId, trips: &[(TripId, &Trip, f64)]) {
        let LabelSetting { network, detours, gantries, fines, counts_gantries, grain, .. } = *self.labelling;
        let longest = trips.iter().map(|(_, trip, _)| detours.longest_km(trip)).fold(0.0, f64::max);
        let cap = trips.iter().map(|&(.., cap)| cap).fold(0.0, f64::max);
        let ends = trips.iter().map(|(_, trip, _)| (trip.destination, longest - detours.longest_km(trip)));
        self.tree.grow_back(network, ends, &self.km, longest);
        for (node, stop) in self.nodes.iter_mut_enumerated() {
            stop.longest_km = longest - self.tree.distance(node);
            stop.least.clear();
            stop.least.push(cap);
            stop.settled.clear();
        }
        self.ways.clear();
        self.offer(Label { km: 0.0, fine: 0.0, gantries: 0, node: origin, latest: None });
        while let Some(Reverse((_, at))) = self.queue.pop() {
            let way = self.ways[at as usize];
            if !self.nodes[way.node].takes(&way) {
                continue;
            }
            self.nodes[way.node].settle(at, way.gantries as usize, way.fine - grain);
            for &(link, node) in &network.nodes[way.node].out {
                let on = Label { km: way.km + self.km[link], node, ..way };
                if gantries[link] {
                    let count = way.gantries + u32::from(counts_gantries);
                    self.offer(Label {
                        fine: way.fine + fines[link],
                        gantries: count,
                        latest: Some((link, at)),
                        ..on
                    });
                    if counts_gantries || fines[link] > grain {
                        self.offer(Label { km: way.km + detours.bypass_km(&network.links[link]), ..on });
                    }
                } else {
                    self.offer(on);
                }
            }
        }
    }

    fn offer(&mut self, way: Label) {
        if self.nodes[way.node].takes(&way) {
            self.queue.push(Reverse((way.km.to_bits(), self.ways.len() as u32)));
            self.ways.push(way);
        }
    }

    fn ways(&self, trip: &Trip) -> Ways<'_> {
        let (settled, longest) =
            (&self.nodes[trip.destination].settled, self.labelling.detours.longest_km(trip));
        let count = settled.partition_point(|&at| self.ways[at as usize].km <= longest);
        Ways { all: &self.ways, own: &settled[..count] }
    }
}

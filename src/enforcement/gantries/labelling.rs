//! The resource-constrained shortest path, by label-setting search: the least fine on a route that is not too long.
//!
//! A *label* is a route from the origin to some node, with its length, its fine and the gantries that it passes.
//! Label a *dominates* label b at the same node if
//!
//! ```text
//! km(a) ≤ km(b),   gantries(a) ≤ gantries(b),   fine(a) − grain ≤ fine(b)
//! ```
//!
//! Labels are settled in order of length, so the first condition always holds, and a node need only keep the least
//! fine for each number of gantries. One search serves all trips of an origin.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::{IndexVec, index_vec};

use super::{Built, Detours};
use crate::network::{ByLink, LinkId, Network, NodeId, Tree, Trip, TripId, Trips};

/// The data of a label-setting search.
pub struct LabelSetting<'a> {
    pub network: &'a Network,
    pub trips: &'a Trips,
    pub detours: Detours,
    pub gantries: &'a Built,
    pub fines: &'a ByLink,
    /// Whether a route past fewer gantries is of interest though its fine is higher.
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
    /// The latest gantry passed, and the label that led to it.
    latest: Option<(LinkId, u32)>,
}

/// The labels at one trip's destination that no other dominates, from the shortest up.
pub struct Labels<'a> {
    all: &'a [Label],
    own: &'a [u32],
}

impl Labels<'_> {
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Label> {
        self.own.iter().map(|&at| &self.all[at as usize])
    }

    /// The gantries that a label's route passes, in order.
    pub fn passed(&self, label: &Label) -> Vec<LinkId> {
        let back = std::iter::successors(label.latest, |&(_, before)| self.all[before as usize].latest);
        let mut links: Vec<LinkId> = back.map(|(link, _)| link).collect();
        links.reverse();
        links
    }
}

impl LabelSetting<'_> {
    /// What `pick` makes of each trip's labels, in order of trips. Labels whose fine reaches the trip's `cap` may
    /// be missing, and a trip with a cap of 0 is left out.
    pub fn search<T: Send>(
        &self,
        cap: impl Fn(TripId) -> f64 + Sync,
        pick: impl Fn(TripId, Labels<'_>) -> Option<T> + Sync,
    ) -> Vec<(TripId, T)> {
        let lane = |lane: usize| {
            let mut search = Search::new(self);
            let mut found = Vec::new();
            for (origin, trips) in self.trips.by_origin().skip(lane).step_by(self.threads) {
                let caps = trips.map(|(id, trip)| (id, trip, cap(id)));
                let trips: Vec<(TripId, &Trip, f64)> = caps.filter(|&(.., cap)| cap > 0.0).collect();
                if !trips.is_empty() {
                    search.run(origin, &trips);
                }
                found.extend(
                    trips.iter().filter_map(|&(id, trip, _)| Some((id, pick(id, search.labels(trip))?))),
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

/// One thread's search, whose memory serves origin after origin.
struct Search<'a> {
    labelling: &'a LabelSetting<'a>,
    km: ByLink,
    /// Grown backwards from the destinations.
    tree: Tree,
    labels: Vec<Label>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    nodes: IndexVec<NodeId, Bucket>,
}

/// The settled labels of one node.
#[derive(Clone, Default)]
struct Bucket {
    /// A longer route to this node reaches no destination in time.
    longest_km: f64,
    /// The fine to beat with each number of gantries. The last holds for all higher numbers.
    least: Vec<f64>,
    settled: Vec<u32>,
}

impl Bucket {
    /// Whether a label can still reach a destination, and no settled one dominates it.
    fn takes(&self, label: &Label) -> bool {
        label.km <= self.longest_km
            && label.fine < self.least[(label.gantries as usize).min(self.least.len() - 1)]
    }

    fn settle(&mut self, at: u32, gantries: usize, to_beat: f64) {
        self.least.resize(self.least.len().max(gantries + 1), self.least[self.least.len() - 1]);
        self.least[gantries..].iter_mut().for_each(|least| *least = least.min(to_beat));
        self.settled.push(at);
    }
}

impl<'a> Search<'a> {
    fn new(labelling: &'a LabelSetting<'a>) -> Self {
        Self {
            labelling,
            km: labelling.network.by_link(|link| link.km),
            tree: Tree::default(),
            labels: Vec::new(),
            queue: BinaryHeap::new(),
            nodes: index_vec![Bucket::default(); labelling.network.nodes.len()],
        }
    }

    fn run(&mut self, origin: NodeId, trips: &[(TripId, &Trip, f64)]) {
        let LabelSetting { network, detours, gantries, fines, counts_gantries, grain, .. } = *self.labelling;
        let longest = trips.iter().map(|(_, trip, _)| detours.longest_km(trip)).fold(0.0, f64::max);
        let cap = trips.iter().map(|&(.., cap)| cap).fold(0.0, f64::max);
        let ends = trips.iter().map(|(_, trip, _)| (trip.destination, longest - detours.longest_km(trip)));
        self.tree.grow_back(network, ends, &self.km, longest);
        for (node, bucket) in self.nodes.iter_mut_enumerated() {
            bucket.longest_km = longest - self.tree.distance(node);
            bucket.least.clear();
            bucket.least.push(cap);
            bucket.settled.clear();
        }
        self.labels.clear();
        self.offer(Label { km: 0.0, fine: 0.0, gantries: 0, node: origin, latest: None });
        while let Some(Reverse((_, at))) = self.queue.pop() {
            let label = self.labels[at as usize];
            if !self.nodes[label.node].takes(&label) {
                continue;
            }
            self.nodes[label.node].settle(at, label.gantries as usize, label.fine - grain);
            // Extension: a link with a gantry is either driven, at its fine, or bypassed, at more kilometres.
            for &(link, node) in &network.nodes[label.node].out {
                let on = Label { km: label.km + self.km[link], node, ..label };
                if gantries[link] {
                    let count = label.gantries + u32::from(counts_gantries);
                    self.offer(Label {
                        fine: label.fine + fines[link],
                        gantries: count,
                        latest: Some((link, at)),
                        ..on
                    });
                    if counts_gantries || fines[link] > grain {
                        self.offer(Label { km: label.km + detours.bypass_km(&network.links[link]), ..on });
                    }
                } else {
                    self.offer(on);
                }
            }
        }
    }

    fn offer(&mut self, label: Label) {
        if self.nodes[label.node].takes(&label) {
            self.queue.push(Reverse((label.km.to_bits(), self.labels.len() as u32)));
            self.labels.push(label);
        }
    }

    fn labels(&self, trip: &Trip) -> Labels<'_> {
        let settled = &self.nodes[trip.destination].settled;
        let longest = self.labelling.detours.longest_km(trip);
        let count = settled.partition_point(|&at| self.labels[at as usize].km <= longest);
        Labels { all: &self.labels, own: &settled[..count] }
    }
}

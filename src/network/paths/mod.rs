//! Shortest paths from one node, by Dijkstra's method. Games and equilibria spend much of their time here.

mod sweep;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::IndexVec;

pub use self::sweep::{LinkOrder, Sweep};

use super::{ByLink, LinkId, Network, Node, NodeId};

/// The shortest paths from the latest origin, and room for the next.
#[derive(Default)]
pub struct Tree {
    distances: IndexVec<NodeId, f64>,
    /// The link by which each node is reached.
    arrivals: IndexVec<NodeId, Option<LinkId>>,
    /// Distances as bits, which are in the order of the positive numbers.
    queue: BinaryHeap<Reverse<(u64, NodeId)>>,
}

impl Tree {
    /// No length is negative. Nodes further than `reach` stay infinitely far.
    pub fn grow(&mut self, network: &Network, origin: NodeId, lengths: &ByLink, reach: f64) {
        self.search(network, [(origin, 0.0)], reach, |node| &node.out, |link, _, _| lengths[link]);
    }

    /// The distances to the nearest of `ends`, each of which counts as some way off. There are then no routes.
    pub fn grow_back(
        &mut self,
        network: &Network,
        ends: impl IntoIterator<Item = (NodeId, f64)>,
        lengths: &ByLink,
        reach: f64,
    ) {
        self.search(network, ends, reach, |node| &node.into, |link, _, _| lengths[link]);
    }

    /// After [`Self::grow`], takes the path of least `second` length among the shortest. A link counts as
    /// on a shortest path if it loses at most `tolerance`.
    pub fn break_ties(
        &mut self,
        network: &Network,
        origin: NodeId,
        lengths: &ByLink,
        tolerance: f64,
        second: &ByLink,
    ) {
        let first = self.distances.clone();
        self.search(
            network,
            [(origin, 0.0)],
            f64::INFINITY,
            |node| &node.out,
            |link, from, to| {
                let is_tight = first[to].is_finite() && first[from] + lengths[link] <= first[to] + tolerance;
                if is_tight { second[link] } else { f64::INFINITY }
            },
        );
        self.distances = first;
    }

    fn search(
        &mut self,
        network: &Network,
        starts: impl IntoIterator<Item = (NodeId, f64)>,
        reach: f64,
        roads: impl Fn(&Node) -> &[(LinkId, NodeId)],
        length: impl Fn(LinkId, NodeId, NodeId) -> f64,
    ) {
        self.clear(network);
        for (start, distance) in starts {
            self.distances[start] = self.distances[start].min(distance);
            self.queue.push(Reverse((distance.to_bits(), start)));
        }
        self.spread(network, reach, roads, length);
    }

    fn clear(&mut self, network: &Network) {
        self.distances.clear();
        self.distances.resize(network.nodes.len(), f64::INFINITY);
        self.arrivals.clear();
        self.arrivals.resize(network.nodes.len(), None);
    }

    /// Empties the queue, and returns how many nodes it left by their links.
    fn spread(
        &mut self,
        network: &Network,
        reach: f64,
        roads: impl Fn(&Node) -> &[(LinkId, NodeId)],
        length: impl Fn(LinkId, NodeId, NodeId) -> f64,
    ) -> usize {
        let mut left = 0;
        while let Some(Reverse((bits, from))) = self.queue.pop() {
            let so_far = f64::from_bits(bits);
            if so_far > self.distances[from] || (network.nodes[from].is_zone && self.arrivals[from].is_some())
            {
                continue;
            }
            left += 1;
            for &(link, to) in roads(&network.nodes[from]) {
                let distance = so_far + length(link, from, to);
                if distance < self.distances[to] && distance <= reach {
                    (self.distances[to], self.arrivals[to]) = (distance, Some(link));
                    self.queue.push(Reverse((distance.to_bits(), to)));
                }
            }
        }
        left
    }

    pub fn distance(&self, node: NodeId) -> f64 {
        self.distances[node]
    }

    /// The last link of the path to a node.
    pub fn arrival(&self, node: NodeId) -> Option<LinkId> {
        self.arrivals[node]
    }

    /// The path to a node that was reached.
    pub fn route(&self, network: &Network, node: NodeId) -> Vec<LinkId> {
        let back =
            std::iter::successors(self.arrivals[node], |&link| self.arrivals[network.links[link].from]);
        let mut route: Vec<LinkId> = back.collect();
        route.reverse();
        route
    }
}

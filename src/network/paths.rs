//! Shortest paths from one node, by Dijkstra's method. Games and equilibria spend much of their time here.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use index_vec::IndexVec;

use super::{ByLink, LinkId, Network, Node, NodeId};

/// An order of nodes is sorted anew once this share of them needs the queue.
const MOST_LATE: f64 = 0.05;

/// The shortest paths from the latest origin, and room for the next.
#[derive(Default)]
pub struct Tree {
    distances: IndexVec<NodeId, f64>,
    /// The link by which each node is reached.
    arrivals: IndexVec<NodeId, Option<LinkId>>,
    /// Distances as bits, which are in the order of the positive numbers.
    queue: BinaryHeap<Reverse<(u64, NodeId)>>,
    /// Whether the sweep of [`Self::regrow`] is yet to come to a node.
    is_ahead: IndexVec<NodeId, bool>,
}

impl Tree {
    /// No length is negative. Nodes further than `reach` stay infinitely far.
    pub fn grow(&mut self, network: &Network, origin: NodeId, lengths: &ByLink, reach: f64) {
        self.search(network, [(origin, 0.0)], reach, |node| &node.out, |link, _, _| lengths[link]);
    }

    /// As [`Self::grow`] with no limit of reach, and several times as fast if the lengths have changed little since
    /// the last call with this origin and its `order`, which is empty at first.
    ///
    /// The order lists the nodes as they were from near to far. Where it still holds, one sweep finds the distances.
    /// Only a node that comes nearer after the sweep has passed it needs Dijkstra's queue.
    pub fn regrow(&mut self, network: &Network, origin: NodeId, lengths: &ByLink, order: &mut Vec<NodeId>) {
        self.clear(network);
        self.distances[origin] = 0.0;
        if order.is_empty() {
            self.queue.push(Reverse((0, origin)));
            let note = |node| order.push(node);
            return self.spread(network, f64::INFINITY, |node| &node.out, |link, _, _| lengths[link], note);
        }
        self.is_ahead.resize(network.nodes.len(), false);
        order.iter().for_each(|&node| self.is_ahead[node] = true);
        for &from in order.iter() {
            self.is_ahead[from] = false;
            let so_far = self.distances[from];
            for &(link, to) in &network.nodes[from].out {
                let distance = so_far + lengths[link];
                if distance < self.distances[to] {
                    (self.distances[to], self.arrivals[to]) = (distance, Some(link));
                    if !self.is_ahead[to] && !network.nodes[to].is_zone {
                        self.queue.push(Reverse((distance.to_bits(), to)));
                    }
                }
            }
        }
        let mut late = 0;
        self.spread(network, f64::INFINITY, |node| &node.out, |link, _, _| lengths[link], |_| late += 1);
        if late as f64 > MOST_LATE * order.len() as f64 {
            order.sort_by_cached_key(|&node| self.distances[node].to_bits());
        }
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
        self.spread(network, reach, roads, length, |_| {});
    }

    fn clear(&mut self, network: &Network) {
        self.distances.clear();
        self.distances.resize(network.nodes.len(), f64::INFINITY);
        self.arrivals.clear();
        self.arrivals.resize(network.nodes.len(), None);
    }

    /// Empties the queue, and tells `leave` of each node whose links it follows.
    fn spread(
        &mut self,
        network: &Network,
        reach: f64,
        roads: impl Fn(&Node) -> &[(LinkId, NodeId)],
        length: impl Fn(LinkId, NodeId, NodeId) -> f64,
        mut leave: impl FnMut(NodeId),
    ) {
        while let Some(Reverse((bits, from))) = self.queue.pop() {
            let so_far = f64::from_bits(bits);
            if so_far > self.distances[from] || (network.nodes[from].is_zone && self.arrivals[from].is_some())
            {
                continue;
            }
            leave(from);
            for &(link, to) in roads(&network.nodes[from]) {
                let distance = so_far + length(link, from, to);
                if distance < self.distances[to] && distance <= reach {
                    (self.distances[to], self.arrivals[to]) = (distance, Some(link));
                    self.queue.push(Reverse((distance.to_bits(), to)));
                }
            }
        }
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

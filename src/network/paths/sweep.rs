//! Growing an origin's tree again, several times as fast if the lengths have changed little since the last time.
//!
//! The origin keeps the links in the order of their starts, from near to far. Where that order still holds, one sweep
//! finds the distances. Only a node that comes nearer after the sweep has left it needs Dijkstra's queue.

use std::cmp::Reverse;
use std::hint::select_unpredictable;
use std::sync::Arc;

use index_vec::IndexVec;

use super::Tree;
use crate::network::{ByLink, LinkId, Network, NodeId};

/// An order is sorted anew once this share of the nodes needs the queue.
const MOST_LATE: f64 = 0.1;

/// What an origin keeps from one tree to the next. It is empty at first.
///
/// Clones share one list until it is sorted anew.
pub type LinkOrder = Arc<Vec<LinkId>>;

pub struct Sweep<'a> {
    network: &'a Network,
    /// The start and the end of each link, packed so that they stay in the cache.
    ends: IndexVec<LinkId, (NodeId, NodeId)>,
}

impl<'a> Sweep<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self { network, ends: network.links.iter().map(|link| (link.from, link.to)).collect() }
    }

    /// As [`Tree::grow`] with no limit of reach.
    pub fn regrow(&self, tree: &mut Tree, origin: NodeId, lengths: &ByLink, order: &mut LinkOrder) {
        let network = self.network;
        let may_leave = |node: NodeId| node == origin || !network.nodes[node].is_zone;
        tree.clear(network);
        let (distances, arrivals) = (&mut tree.distances[..], &mut tree.arrivals[..]);
        distances[origin] = 0.0;
        for &link in order.iter() {
            let (from, to) = self.ends[link];
            let distance = distances[from] + lengths[link];
            let is_nearer = distance < distances[to];
            distances[to] = if is_nearer { distance } else { distances[to] };
            arrivals[to] = select_unpredictable(is_nearer, Some(link), arrivals[to]);
        }

        for (&(from, to), length) in self.ends.iter().zip(lengths) {
            if distances[from] + length < distances[to] && may_leave(from) {
                tree.queue.push(Reverse((distances[from].to_bits(), from)));
            }
        }
        let late = tree.spread(network, f64::INFINITY, |node| &node.out, |link, _, _| lengths[link]);

        if late as f64 > MOST_LATE * network.nodes.len() as f64 {
            // Single precision is enough for an order, and lets a node and its distance be sorted as one number.
            let key = |node: NodeId| {
                u64::from((tree.distances[node] as f32).to_bits()) << 32 | u64::from(node.raw())
            };
            let mut keys = Vec::from_iter(network.nodes.indices().filter(|&node| may_leave(node)).map(key));
            keys.sort_unstable();
            let order = Arc::make_mut(order);
            order.clear();
            order.reserve_exact(network.links.len());
            for key in keys {
                order.extend(network.nodes[NodeId::from_raw(key as u32)].out.iter().map(|&(link, _)| link));
            }
        }
    }

    /// As [`Tree::route`]. `back` is only room to work in.
    pub fn route(&self, tree: &Tree, node: NodeId, back: &mut Vec<LinkId>) -> Box<[LinkId]> {
        back.clear();
        back.extend(std::iter::successors(tree.arrivals[node], |&link| tree.arrivals[self.ends[link].0]));
        back.iter().rev().copied().collect()
    }
}

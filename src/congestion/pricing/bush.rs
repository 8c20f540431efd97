//! The links that one origin's traffic uses, and what they ask of the tolls.
//!
//! A tree within them reaches every node that the traffic visits. Tolls are valid if each other used link costs
//! what the tree does, and no detour between two such nodes costs less. Detours are short and shared by many
//! origins, so they make far fewer and sparser rows than whole routes would.

use index_vec::{IndexVec, index_vec};

use crate::congestion::assign::Pair;
use crate::network::{ByLink, LinkId, Network, NodeId, Tree};

/// `min ≤ Σ sign · cost ≤ max`
pub struct Detour {
    /// In order of link.
    pub terms: Vec<(LinkId, i8)>,
    pub min: f64,
    pub max: f64,
}

pub struct Bush {
    origin: NodeId,
    arrivals: IndexVec<NodeId, Option<LinkId>>,
    /// How much dearer than the cheapest way the tree's is, at the costs that gave the flows. This is what
    /// their gap left over, and any tolls are allowed as much.
    slacks: IndexVec<NodeId, f64>,
}

impl Bush {
    /// With the rows of its used links. The flows are an equilibrium under `guide`.
    pub fn new(network: &Network, origin: NodeId, pairs: &[Pair], guide: &ByLink) -> (Self, Vec<Detour>) {
        let mut used = network.by_link(|_| f64::INFINITY);
        let routes = pairs.iter().flat_map(|pair| &pair.routes).filter(|route| route.flow > 0.0);
        routes.flat_map(|route| &route.links).for_each(|&link| used[link] = guide[link]);
        let (mut own, mut all) = (Tree::default(), Tree::default());
        own.grow(network, origin, &used, f64::INFINITY);
        all.grow(network, origin, guide, f64::INFINITY);
        let nodes = network.nodes.indices();
        let bush = Self {
            origin,
            arrivals: nodes.clone().map(|node| own.arrival(node)).collect(),
            slacks: nodes.map(|node| own.distance(node) - all.distance(node)).collect(),
        };
        let others = network
            .links
            .iter_enumerated()
            .filter(|&(id, it)| used[id].is_finite() && own.arrival(it.to) != Some(id));
        let rows = others.map(|(id, link)| {
            let max = own.distance(link.from) + guide[id] - own.distance(link.to);
            Detour { max, ..bush.detour(network, &[id], link.from, link.to) }
        });
        let rows = rows.collect();
        (bush, rows)
    }

    fn has(&self, node: NodeId) -> bool {
        node == self.origin || self.arrivals[node].is_some()
    }

    fn back(&self, network: &Network, node: NodeId) -> impl Iterator<Item = LinkId> {
        std::iter::successors(self.arrivals[node], |&link| self.arrivals[network.links[link].from])
    }

    fn detour(&self, network: &Network, links: &[LinkId], from: NodeId, to: NodeId) -> Detour {
        let taken = links.iter().copied().chain(self.back(network, from)).map(|link| (link, 1));
        let mut terms: Vec<(LinkId, i8)> =
            taken.chain(self.back(network, to).map(|link| (link, -1))).collect();
        terms.sort_unstable();
        let sums =
            terms.chunk_by(|a, b| a.0 == b.0).map(|same| (same[0].0, same.iter().map(|it| it.1).sum()));
        let terms = sums.filter(|&(_, sign): &(LinkId, i8)| sign != 0).collect();
        Detour { terms, min: self.slacks[from] - self.slacks[to], max: f64::INFINITY }
    }

    /// The detours that save more than `tolerance` at `costs`. `lengths` are those costs, reduced.
    pub fn shortcuts(
        &self,
        network: &Network,
        tree: &mut Tree,
        costs: &ByLink,
        lengths: &ByLink,
        tolerance: f64,
    ) -> Vec<Detour> {
        tree.grow(network, self.origin, lengths, f64::INFINITY);
        let mut levels: IndexVec<NodeId, Option<f64>> = index_vec![None; network.nodes.len()];
        let mut level = |node: NodeId| {
            *levels[node].get_or_insert_with(|| {
                self.back(network, node).map(|it| costs[it]).sum::<f64>() - self.slacks[node]
            })
        };
        let mut found: Vec<Detour> = Vec::new();
        for to in network.nodes.indices().filter(|&to| self.has(to) && tree.arrival(to) != self.arrivals[to])
        {
            let before = |&link: &LinkId| Some(network.links[link].from).filter(|&it| !self.has(it));
            let links: Vec<LinkId> =
                std::iter::successors(tree.arrival(to), |link| tree.arrival(before(link)?)).collect();
            let Some(from) = links.last().map(|&link| network.links[link].from) else { continue };
            if level(from) + crate::network::along(&links, costs) < level(to) - tolerance {
                found.push(self.detour(network, &links, from, to));
            }
        }
        found
    }
}

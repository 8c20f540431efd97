//! Costs that may be negative, made fit for Dijkstra's method by the potentials of Bellman and Ford.

use index_vec::{IndexVec, index_vec};

use super::{ByLink, LinkId, Network, NodeId, Tree, along};

/// Smaller gains, as a share of the largest subsidy, are rounding.
const ROUNDING: f64 = 1e-13;

pub struct Lengths {
    /// None is negative, and they rank the routes between two nodes as the costs with their raises do.
    pub reduced: ByLink,
    /// Cycles of negative cost, if there are any.
    pub cycles: Vec<Vec<LinkId>>,
    /// What was added to the costs to rid them of such cycles.
    pub raises: ByLink,
    potentials: IndexVec<NodeId, f64>,
}

impl Lengths {
    pub fn new(network: &Network, costs: &ByLink) -> Self {
        let mut this = Self {
            reduced: costs.clone(),
            cycles: Vec::new(),
            raises: network.by_link(|_| 0.0),
            potentials: index_vec![0.0; network.nodes.len()],
        };
        let rounding = -ROUNDING * costs.iter().copied().fold(0.0, f64::min);
        let mut arrivals: IndexVec<NodeId, Option<LinkId>> = index_vec![None; network.nodes.len()];
        let mut has_changed = rounding > 0.0;
        while std::mem::take(&mut has_changed) {
            for (id, link) in network.links.iter_enumerated() {
                let offer = this.leaving(network, link.from) + this.reduced[id];
                if offer < this.potentials[link.to] - rounding.max(ROUNDING * offer.abs()) {
                    this.potentials[link.to] = offer;
                    arrivals[link.to] = Some(id).filter(|_| !network.nodes[link.from].is_zone);
                    has_changed = true;
                }
            }
            for cycle in cycles(network, &arrivals) {
                let raise = rounding - along(&cycle, &this.reduced).min(0.0) / cycle.len() as f64;
                for &link in &cycle {
                    this.reduced[link] += raise;
                    this.raises[link] += raise;
                    arrivals[network.links[link].to] = None;
                }
                this.cycles.push(cycle);
            }
        }
        for (id, link) in network.links.iter_enumerated() {
            let reduced = this.reduced[id] + this.leaving(network, link.from) - this.potentials[link.to];
            this.reduced[id] = if reduced > 0.0 { reduced } else { 0.0 };
        }
        this
    }

    /// No route goes on from a zone, so one that leaves it starts afresh.
    fn leaving(&self, network: &Network, node: NodeId) -> f64 {
        if network.nodes[node].is_zone { 0.0 } else { self.potentials[node] }
    }

    /// The raised cost of the way to `node` in a tree that was grown from `origin` under [`Self::reduced`].
    pub fn cost(&self, network: &Network, tree: &Tree, origin: NodeId, node: NodeId) -> f64 {
        tree.distance(node) + self.potentials[node] - self.leaving(network, origin)
    }
}

/// Those that following the `arrivals` backwards runs into, each in driving order.
fn cycles(network: &Network, arrivals: &IndexVec<NodeId, Option<LinkId>>) -> Vec<Vec<LinkId>> {
    let mut visitors: IndexVec<NodeId, Option<NodeId>> = index_vec![None; arrivals.len()];
    let before = |node: NodeId| arrivals[node].map(|link| network.links[link].from);
    let mut found: Vec<Vec<LinkId>> = Vec::new();
    for start in arrivals.indices() {
        let mut walk = std::iter::successors(Some(start), |&node| before(node));
        let met = walk.find(|&node| visitors[node].is_some() || visitors[node].replace(start).is_some());
        if let Some(met) = met.filter(|&node| visitors[node] == Some(start)) {
            let round = std::iter::successors(Some(met), |&node| before(node).filter(|&it| it != met));
            let mut cycle: Vec<LinkId> = round.filter_map(|node| arrivals[node]).collect();
            cycle.reverse();
            found.push(cycle);
        }
    }
    found
}

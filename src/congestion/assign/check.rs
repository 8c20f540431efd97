//! How far link flows are from an equilibrium, and whether they carry the demand. No search is involved.

use rayon::prelude::*;

use super::Assignment;
use crate::congestion::dot;
use crate::congestion::roads::Roads;
use crate::network::{ByLink, Demand, Lengths, Tree};

/// Total cost / shortest-path cost − 1.
pub fn gap(roads: &Roads, flows: &ByLink, costs: &ByLink) -> f64 {
    let lengths = Lengths::new(&roads.network, costs);
    let excess = dot(costs, flows) + dot(&lengths.raises, flows) - shortest_total(roads, &lengths);
    relative(roads, flows, costs, &lengths, excess.max(0.0))
}

/// What all trips would cost on their cheapest routes.
pub fn shortest_total(roads: &Roads, lengths: &Lengths) -> f64 {
    let network = &roads.network;
    let of_origin = |tree: &mut Tree, demands: &[Demand]| {
        tree.grow(network, demands[0].origin, &lengths.reduced, f64::INFINITY);
        demands.iter().map(|it| it.trucks * lengths.cost(network, tree, it.origin, it.destination)).sum()
    };
    // Summed in order, so that the threads change no digit.
    roads.origins().into_par_iter().map_init(Tree::default, of_origin).collect::<Vec<f64>>().iter().sum()
}

/// The gap of flows that pay `excess` above their cheapest routes. Subsidies can bring the cost of those to
/// nothing, so the cost before tolls stands in where it is larger. A negative cycle counts as a cheaper route.
pub(super) fn relative(roads: &Roads, flows: &ByLink, costs: &ByLink, lengths: &Lengths, excess: f64) -> f64 {
    let (total, before) = (dot(costs, flows), roads.total_cost(flows));
    let shortest = if total < before * (1.0 - 1e-12) { before } else { total - excess };
    let circling = lengths.raises.iter().sum::<f64>() * flows.iter().sum::<f64>() / flows.len() as f64;
    if excess + circling > 0.0 {
        (excess + circling) / shortest.max(f64::EPSILON * total.abs()).max(1e-200)
    } else {
        0.0
    }
}

impl Assignment {
    /// Whether every pair's trips take routes from its origin to its destination, through no zone, and add up
    /// to the links' flows.
    pub fn is_sound(&self, roads: &Roads) -> bool {
        let (network, mut flows) = (&roads.network, roads.network.by_link(|_| 0.0));
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a.max(b);
        let is_served = |(pair, demand): (&super::Pair, &Demand)| {
            let leads = |route: &super::Route| {
                let end = route.links.iter().try_fold(demand.origin, |node, &link| {
                    flows[link] += route.flow;
                    let may_leave = node == demand.origin || !network.nodes[node].is_zone;
                    (may_leave && network.links[link].from == node).then_some(network.links[link].to)
                });
                route.flow >= 0.0 && end == Some(demand.destination)
            };
            pair.routes.iter().all(leads)
                && is_near(pair.routes.iter().map(|it| it.flow).sum(), demand.trucks)
        };
        self.pairs().count() == network.demands.len()
            && self.pairs().zip(&network.demands).all(is_served)
            && flows.iter().zip(&self.flows).all(|(&a, &b)| is_near(a, b))
    }
}

//! The routes among which the drivers of each pair choose.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Pair;
use crate::network::{ByLink, Network, NodeId, shortest_routes};

/// Each pair of the network's demands, with its rates and at most so many `routes`, the quickest by `hours`.
/// `intervals` has that of each of the network's demands.
pub fn route_sets(network: &Network, intervals: &[usize], hours: &ByLink, routes: usize) -> Vec<Pair> {
    let count = intervals.iter().max().map_or(0, |last| last + 1);
    let mut rates: BTreeMap<(NodeId, NodeId), Vec<f64>> = BTreeMap::new();
    for (demand, &interval) in network.demands.iter().zip(intervals) {
        rates.entry((demand.origin, demand.destination)).or_insert_with(|| vec![0.0; count])[interval] +=
            demand.trucks;
    }
    let pair = |(ends, rates): ((NodeId, NodeId), Vec<f64>)| Pair {
        origin: ends.0,
        destination: ends.1,
        rates,
        routes: shortest_routes(network, ends, hours, routes),
    };
    rates.into_par_iter().map(pair).collect()
}

//! The few shortest routes between two nodes, by Yen's method.

use super::{ByLink, LinkId, Network, NodeId, Tree, along};

/// At most `count` routes that visit no node twice, the shortest first.
pub fn shortest_routes(
    network: &Network,
    (origin, destination): (NodeId, NodeId),
    lengths: &ByLink,
    count: usize,
) -> Vec<Vec<LinkId>> {
    let mut tree = Tree::default();
    // The shortest route that starts with `root` and then parts from all that were `found`.
    let mut branch = |root: &[LinkId], found: &[Vec<LinkId>]| {
        let mut lengths = lengths.clone();
        let taken = found.iter().filter(|route| route.starts_with(root)).map(|route| route[root.len()]);
        let back = root.iter().flat_map(|&link| &network.nodes[network.links[link].from].into);
        taken.chain(back.map(|&(link, _)| link)).for_each(|link| lengths[link] = f64::INFINITY);
        let fork = root.last().map_or(origin, |&link| network.links[link].to);
        tree.grow(network, fork, &lengths, f64::INFINITY);
        tree.distance(destination).is_finite().then(|| [root, &tree.route(network, destination)].concat())
    };
    let mut found: Vec<Vec<LinkId>> = Vec::from_iter(branch(&[], &[]));
    let mut waiting: Vec<Vec<LinkId>> = Vec::new();
    while let Some(last) = found.last().filter(|_| found.len() < count) {
        waiting.extend((0..last.len()).filter_map(|fork| branch(&last[..fork], &found)));
        waiting.sort_by(|a, b| along(b, lengths).total_cmp(&along(a, lengths)).then_with(|| b.cmp(a)));
        waiting.dedup();
        let Some(next) = waiting.pop() else { break };
        found.push(next);
    }
    found
}

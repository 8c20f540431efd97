//! The sections within a radius of a depot.

use index_vec::IndexVec;
use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};
use rustc_hash::FxHashMap;

use crate::rostering::area::{Section, SectionId};

/// The sections with a junction at most `radius_km` from `depot`, driving along the area's sections.
/// The junctions between a section's ends count as evenly spaced.
pub fn sections_within(
    sections: &IndexVec<SectionId, Section>,
    depot: &str,
    radius_km: f64,
) -> Vec<SectionId> {
    let mut roads: UnGraph<(), f64> = UnGraph::new_undirected();
    let mut nodes: FxHashMap<&str, NodeIndex> = FxHashMap::default();
    for section in sections {
        let ends: Vec<NodeIndex> = section
            .junctions
            .iter()
            .map(|name| *nodes.entry(name).or_insert_with(|| roads.add_node(())))
            .collect();
        for pair in ends.windows(2) {
            roads.add_edge(pair[0], pair[1], section.length_km.unwrap_or(0.0) / (ends.len() - 1) as f64);
        }
    }
    let Some(&start) = nodes.get(depot) else { return Vec::new() };
    let km = dijkstra(&roads, start, None, |edge| *edge.weight());
    let is_near = |name: &String| km.get(&nodes[name.as_str()]).is_some_and(|&km| km <= radius_km + 1e-9);
    sections.indices().filter(|&id| sections[id].junctions.iter().any(is_near)).collect()
}

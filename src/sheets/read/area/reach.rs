//! The ways from a depot to the sections.

use index_vec::IndexVec;
use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};
use rustc_hash::FxHashMap;

use crate::base::calendar::Minutes;
use crate::rostering::area::{Section, SectionId};

/// A length such as 0.1 km is not exact in binary.
const ROUNDING: f64 = 1e-9;
/// No window has room for a longer drive.
const LONGEST_DRIVE: f64 = 100_000.0;

/// The km from a depot to each section's nearest junction, driving along the area's sections. It is infinite where
/// no such way leads. The junctions between a section's ends count as evenly spaced.
pub fn distances(sections: &IndexVec<SectionId, Section>, depot: &str) -> IndexVec<SectionId, f64> {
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
    let km = nodes
        .get(depot)
        .map(|&start| dijkstra(&roads, start, None, |edge| *edge.weight()))
        .unwrap_or_default();
    let nearest = |section: &Section| {
        let reached = section.junctions.iter().filter_map(|name| km.get(&nodes[name.as_str()]));
        reached.copied().fold(f64::INFINITY, f64::min)
    };
    sections.iter().map(nearest).collect()
}

pub fn sections_within(distances: &IndexVec<SectionId, f64>, radius_km: f64) -> Vec<SectionId> {
    distances.indices().filter(|&id| distances[id] <= radius_km + ROUNDING).collect()
}

/// In minutes, rounded up.
pub fn drives(distances: &IndexVec<SectionId, f64>, speed: f64) -> IndexVec<SectionId, Minutes> {
    distances.iter().map(|km| (km / speed * 60.0 - ROUNDING).ceil().min(LONGEST_DRIVE) as Minutes).collect()
}

//! A crew's graph with its parallel arcs bundled, for longest paths that carry no resources.
//!
//! Windows that bar the same successors lead to the same node, and many nodes of a day have the same such arcs. Each
//! *bundle* of them is valued once a day, and the graph that is left has a fraction of the arcs.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::graph::{Arc, Graph};

/// All arcs from one node to another.
#[derive(Clone, Copy)]
pub struct Link {
    pub to: u32,
    pub bundle: u32,
}

pub struct Bundles {
    /// The links of node v are `links[link_starts[v]..link_starts[v + 1]]`.
    link_starts: Vec<u32>,
    links: Vec<Link>,
    /// Likewise the arcs of each bundle, which lead nowhere.
    arc_starts: Vec<u32>,
    arcs: Vec<Arc>,
    /// The bundles of each day.
    pub days: Vec<Range<usize>>,
}

impl Bundles {
    pub fn new(graph: &Graph) -> Self {
        let mut bundles = Self {
            link_starts: vec![0, 0],
            links: Vec::new(),
            arc_starts: vec![0],
            arcs: Vec::new(),
            days: vec![0..0; graph.layers.len()],
        };
        let mut arcs: Vec<Arc> = Vec::new();
        let mut key = Vec::new();
        for (day, layer) in graph.layers.iter().enumerate().rev() {
            let first = bundles.len();
            let mut known: FxHashMap<Vec<_>, u32> = FxHashMap::default();
            for node in layer.clone() {
                arcs.clear();
                arcs.extend(graph.arcs(node));
                arcs.sort_by_key(|arc| arc.to);
                for parallel in arcs.chunk_by(|a, b| a.to == b.to) {
                    let loose = parallel.iter().map(|&arc| Arc { to: 0, ..arc });
                    key.clear();
                    key.extend(loose.clone().map(|arc| arc.key()));
                    let bundle = known.get(&key).copied().unwrap_or_else(|| {
                        let bundle = bundles.len() as u32;
                        bundles.arcs.extend(loose);
                        bundles.arc_starts.push(bundles.arcs.len() as u32);
                        known.insert(key.clone(), bundle);
                        bundle
                    });
                    bundles.links.push(Link { to: parallel[0].to, bundle });
                }
                bundles.link_starts.push(bundles.links.len() as u32);
            }
            bundles.days[day] = first..bundles.len();
        }
        bundles.links.shrink_to_fit();
        bundles.arcs.shrink_to_fit();
        bundles
    }

    /// The number of bundles.
    pub fn len(&self) -> usize {
        self.arc_starts.len() - 1
    }

    /// The effort of one longest path, in the unit of the work clock.
    pub fn effort(&self) -> usize {
        self.links.len() + 2 * self.arcs.len() + 3 * self.link_starts.len()
    }

    pub fn links(&self, node: u32) -> &[Link] {
        &self.links[self.link_starts[node as usize] as usize..self.link_starts[node as usize + 1] as usize]
    }

    pub fn arcs(&self, bundle: usize) -> &[Arc] {
        &self.arcs[self.arc_starts[bundle] as usize..self.arc_starts[bundle + 1] as usize]
    }
}

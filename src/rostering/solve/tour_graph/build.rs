//! Building a tour graph whose paths earn each prize once.
//!
//! A plain longest path would collect a section's prize on every return. So a node also remembers the sections
//! with a prize that the tour has visited, as far as it can still come back to them. Where that makes the graph
//! too large, nodes forget the distant sections, as in the ng-route relaxation of vehicle routing. A return may
//! then be paid twice. That overrates a tour, and so keeps an upper bound valid.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Arc, Node, TourGraph};
use crate::rostering::area::{Area, SectionId};

/// The nodes' memory is shortened until a graph has at most this many arcs.
const MAX_ARCS: usize = 4000;

/// The sections that a node remembers, as sorted positions in the team's list.
type Visited = Vec<u16>;

/// The road network of one team. Sections are named by their positions in the team's list.
pub struct Neighbours {
    /// The sections on which the next leg may lie, after a leg on each section.
    next: Vec<Vec<u16>>,
    /// Whether a visit to each section can earn a prize.
    has_prize: Vec<bool>,
    /// The fewest legs from each section to each other, or `usize::MAX` if there is no way.
    distances: Vec<Vec<usize>>,
}

impl Neighbours {
    /// The network of a team with these sections.
    pub fn new(area: &Area, sections: &[SectionId], can_earn_prize: impl Fn(SectionId) -> bool) -> Self {
        let next_to = |&from: &SectionId| {
            let positions = 0..sections.len() as u16;
            positions.filter(|&to| area.are_neighbours(from, sections[usize::from(to)])).collect()
        };
        let next: Vec<Vec<u16>> = sections.iter().map(next_to).collect();
        let distances = (0..sections.len()).map(|from| distances_from(&next, from)).collect();
        let has_prize = sections.iter().map(|&section| can_earn_prize(section)).collect();
        Self { next, has_prize, distances }
    }

    /// What a tour remembers after a leg on `section`: its visits that are at most `reach` legs away.
    fn remembered(&self, visited: &Visited, section: u16, reach: usize) -> Visited {
        let mut kept = visited.clone();
        if self.earns_prize(visited, section) {
            kept.push(section);
        }
        let distances = &self.distances[usize::from(section)];
        kept.retain(|&other| distances[usize::from(other)] <= reach);
        kept.sort_unstable();
        kept
    }

    fn earns_prize(&self, visited: &Visited, section: u16) -> bool {
        self.has_prize[usize::from(section)] && !visited.contains(&section)
    }
}

/// The fewest legs from one section to each, by breadth-first search.
fn distances_from(next: &[Vec<u16>], from: usize) -> Vec<usize> {
    let mut distances = vec![usize::MAX; next.len()];
    distances[from] = 0;
    let mut queue = VecDeque::from([from]);
    while let Some(at) = queue.pop_front() {
        for to in next[at].iter().map(|&to| usize::from(to)) {
            if distances[to] == usize::MAX {
                distances[to] = distances[at] + 1;
                queue.push_back(to);
            }
        }
    }
    distances
}

impl TourGraph {
    /// The graph with the longest memory that fits.
    pub fn new(neighbours: &Neighbours, legs: usize) -> Self {
        let with_memory = |memory: usize| Self::build(neighbours, legs, memory, MAX_ARCS);
        (1..legs).rev().find_map(with_memory).unwrap_or_else(|| Self::plain(neighbours, legs))
    }

    /// The graph with one node for each leg and section. It is exact while every prize is zero.
    pub fn plain(neighbours: &Neighbours, legs: usize) -> Self {
        Self::build(neighbours, legs, 0, usize::MAX).expect("no limit on arcs")
    }

    /// The graph whose nodes remember visits up to `memory` legs away, or `None` if it has more than `max_arcs`.
    fn build(neighbours: &Neighbours, legs: usize, memory: usize, max_arcs: usize) -> Option<Self> {
        let sections = neighbours.next.len();
        let everywhere: Vec<u16> = (0..sections as u16).collect();
        let depot = Node { value: 0, section: 0, arcs: 0..0 };
        let mut graph = Self { nodes: vec![depot], arcs: Vec::new() };
        // What each node of the latest layer remembers.
        let mut layer: Vec<Visited> = vec![Visited::new()];
        for leg in 0..legs {
            let first_node = graph.nodes.len() - layer.len();
            // A section that the remaining legs cannot reach need not be remembered.
            let reach = memory.min(legs - 1 - leg);
            let mut next_layer: Vec<Visited> = Vec::new();
            let mut known: FxHashMap<(u16, Visited), u32> = FxHashMap::default();
            for (from, visited) in (first_node..).zip(&layer) {
                let first_arc = graph.arcs.len() as u32;
                let here = usize::from(graph.nodes[from].section);
                let choices = if leg == 0 { &everywhere } else { &neighbours.next[here] };
                for &section in choices {
                    let at = usize::from(section);
                    let kept = neighbours.remembered(visited, section, reach);
                    let to = *known.entry((section, kept.clone())).or_insert_with(|| {
                        next_layer.push(kept);
                        graph.nodes.push(Node { value: (leg * sections + at) as u32, section, arcs: 0..0 });
                        graph.nodes.len() as u32 - 1
                    });
                    let prize = if neighbours.earns_prize(visited, section) { at } else { sections };
                    graph.arcs.push(Arc { to, prize: prize as u32 });
                }
                graph.nodes[from].arcs = first_arc..graph.arcs.len() as u32;
                if graph.arcs.len() > max_arcs {
                    return None;
                }
            }
            layer = next_layer;
        }
        Some(graph)
    }
}

//! A team's space-time graph, in which each path is a tour: one node a leg, each on the section before or
//! on a neighbour.
//!
//! A quota counts a tour once, so its price must be earned once, which a plain longest path cannot say.
//! A node therefore also remembers the quota sections already visited, as far as the tour can still come
//! back to them. Where that would make the graph too large it forgets the distant ones; a return is then
//! paid twice, which overrates a tour and so keeps a bound valid.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::work;
use crate::rostering::area::{Area, MAX_LEGS, SectionId};

/// A position in the team's own list of sections, for each leg. Entries past the last leg mean nothing.
pub type Route = [u16; MAX_LEGS];

const MOST_ARCS: usize = 4000;

#[derive(Clone, Copy)]
struct Arc {
    to: u32,
    /// The section whose price the arc earns, or one past the last for none.
    prize: u32,
}

struct Node {
    /// The position of its leg and section in a table of leg values.
    value: u32,
    section: u16,
    arcs: Range<u32>,
}

pub struct TourGraph {
    /// The depot first, and each leg's nodes before the next leg's.
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
}

/// What a tour's parts are worth in one slot, and room for the longest paths.
#[derive(Default)]
pub struct TourValues {
    /// By leg, then by the team's section.
    pub legs: Vec<f64>,
    /// The price of a visit to each of the team's sections, and then a zero.
    pub prizes: Vec<f64>,
    /// The longest path from each node, its own leg included.
    onward: Vec<f64>,
}

/// Which of a team's sections are neighbours, and how many legs apart the others are.
pub struct Neighbours {
    next: Vec<Vec<u16>>,
    has_quota: Vec<bool>,
    steps: Vec<Vec<usize>>,
}

impl Neighbours {
    pub fn new(area: &Area, sections: &[SectionId]) -> Self {
        let places = || 0..sections.len() as u16;
        let next_to = |&from: &SectionId| {
            places().filter(|&to| area.are_neighbours(from, sections[usize::from(to)])).collect()
        };
        let next: Vec<Vec<u16>> = sections.iter().map(next_to).collect();
        let steps_from = |from: u16| {
            let mut steps = vec![usize::MAX; sections.len()];
            steps[usize::from(from)] = 0;
            let mut queue = std::collections::VecDeque::from([usize::from(from)]);
            while let Some(at) = queue.pop_front() {
                for to in next[at].iter().map(|&to| usize::from(to)) {
                    if steps[to] == usize::MAX {
                        steps[to] = steps[at] + 1;
                        queue.push_back(to);
                    }
                }
            }
            steps
        };
        let steps = places().map(steps_from).collect();
        Self { next, has_quota: sections.iter().map(|&id| area.sections[id].min_tours > 0).collect(), steps }
    }
}

impl TourGraph {
    /// The graph with the longest memory that fits.
    pub fn new(neighbours: &Neighbours, legs: usize) -> Self {
        let fitting = (1..legs).rev().find_map(|memory| Self::build(neighbours, legs, memory, MOST_ARCS));
        fitting.unwrap_or_else(|| Self::plain(neighbours, legs))
    }

    /// The graph with one node for each leg and section. It is exact while no visit has a price.
    pub fn plain(neighbours: &Neighbours, legs: usize) -> Self {
        Self::build(neighbours, legs, 0, usize::MAX).expect("no limit on arcs")
    }

    /// Remembers visits up to `memory` legs away.
    fn build(neighbours: &Neighbours, legs: usize, memory: usize, most_arcs: usize) -> Option<Self> {
        let sections = neighbours.next.len();
        let everywhere: Vec<u16> = (0..sections as u16).collect();
        let mut graph = Self { nodes: vec![Node { value: 0, section: 0, arcs: 0..0 }], arcs: Vec::new() };
        let mut layer: Vec<Vec<u16>> = vec![Vec::new()];
        for leg in 0..legs {
            let first = graph.nodes.len() - layer.len();
            let mut next_layer: Vec<Vec<u16>> = Vec::new();
            let mut known: FxHashMap<(u16, Vec<u16>), u32> = FxHashMap::default();
            for (from, visited) in (first..).zip(&layer) {
                let start = graph.arcs.len() as u32;
                let choices = if leg == 0 {
                    &everywhere
                } else {
                    &neighbours.next[usize::from(graph.nodes[from].section)]
                };
                for &section in choices {
                    let at = usize::from(section);
                    let is_new = neighbours.has_quota[at] && !visited.contains(&section);
                    let mut kept: Vec<u16> =
                        visited.iter().copied().chain(is_new.then_some(section)).collect();
                    kept.retain(|&other| {
                        neighbours.steps[at][usize::from(other)] <= memory.min(legs - 1 - leg)
                    });
                    kept.sort_unstable();
                    let to = *known.entry((section, kept.clone())).or_insert_with(|| {
                        next_layer.push(kept);
                        graph.nodes.push(Node { value: (leg * sections + at) as u32, section, arcs: 0..0 });
                        graph.nodes.len() as u32 - 1
                    });
                    graph.arcs.push(Arc { to, prize: if is_new { at } else { sections } as u32 });
                }
                graph.nodes[from].arcs = start..graph.arcs.len() as u32;
                if graph.arcs.len() > most_arcs {
                    return None;
                }
            }
            layer = next_layer;
        }
        Some(graph)
    }

    fn arcs(&self, node: &Node) -> &[Arc] {
        &self.arcs[node.arcs.start as usize..node.arcs.end as usize]
    }

    /// The value of the best tour; minus infinity for a team without sections.
    pub fn best(&self, values: &mut TourValues) -> f64 {
        work::spend(self.arcs.len() + 4 * self.nodes.len() + 60);
        values.onward.resize(self.nodes.len(), 0.0);
        let longest = |values: &TourValues, arcs: &[Arc]| {
            arcs.iter()
                .map(|arc| values.over(arc))
                .fold(f64::NEG_INFINITY, |best, value| if value > best { value } else { best })
        };
        for (index, node) in self.nodes.iter().enumerate().skip(1).rev() {
            let rest = if node.arcs.is_empty() { 0.0 } else { longest(values, self.arcs(node)) };
            values.onward[index] = values.legs[node.value as usize] + rest;
        }
        longest(values, self.arcs(&self.nodes[0]))
    }

    /// The best tour, after [`Self::best`]. Tells `earn` of each prize on the way.
    pub fn route(&self, values: &TourValues, mut earn: impl FnMut(usize)) -> Route {
        let mut route = Route::default();
        let (mut node, mut leg) = (&self.nodes[0], 0);
        while let Some(arc) = self.arcs(node).iter().max_by(|a, b| values.over(a).total_cmp(&values.over(b)))
        {
            if (arc.prize as usize) + 1 < values.prizes.len() {
                earn(arc.prize as usize);
            }
            node = &self.nodes[arc.to as usize];
            route[leg] = node.section;
            leg += 1;
        }
        route
    }

    /// After [`Self::best`], tells `found` of each tour worth at least `least`, until it says to stop.
    /// Returns whether it told of all.
    pub fn routes(&self, values: &TourValues, least: f64, found: &mut dyn FnMut(&Route) -> bool) -> bool {
        self.extend(values, &self.nodes[0], (&mut Route::default(), 0), least, found)
    }

    fn extend(
        &self,
        values: &TourValues,
        node: &Node,
        (route, leg): (&mut Route, usize),
        least: f64,
        found: &mut dyn FnMut(&Route) -> bool,
    ) -> bool {
        if leg > 0 && node.arcs.is_empty() {
            return found(route);
        }
        self.arcs(node).iter().filter(|arc| values.over(arc) >= least).all(|arc| {
            let next = &self.nodes[arc.to as usize];
            route[leg] = next.section;
            let earned = values.prizes[arc.prize as usize] + values.legs[next.value as usize];
            self.extend(values, next, (route, leg + 1), least - earned, found)
        })
    }
}

impl TourValues {
    fn over(&self, arc: &Arc) -> f64 {
        self.prizes[arc.prize as usize] + self.onward[arc.to as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::Example;

    /// Every tour on the example's line of three sections, with its value when a prize is paid once.
    fn by_brute_force(values: &TourValues, legs: u32) -> Vec<(Vec<u16>, f64)> {
        let routes = (0..3_u16.pow(legs))
            .map(|code| (0..legs).map(|leg| code / 3_u16.pow(leg) % 3).collect::<Vec<_>>());
        let value = |route: &[u16]| {
            let legs: f64 =
                route.iter().enumerate().map(|(leg, &at)| values.legs[3 * leg + at as usize]).sum();
            legs + (0..3).filter(|at| route.contains(at)).map(|at| values.prizes[at as usize]).sum::<f64>()
        };
        routes
            .filter(|route| route.windows(2).all(|pair| pair[0].abs_diff(pair[1]) <= 1))
            .map(|route| (route.clone(), value(&route)))
            .collect()
    }

    #[test]
    fn a_prize_is_earned_once_and_forgetting_only_overrates() {
        let area = Example::march_2027()
            .with(|area| area.sections.iter_mut().for_each(|section| section.min_tours = 1))
            .area;
        let neighbours = Neighbours::new(&area, &area.teams[0].sections);
        let mut rng = fastrand::Rng::with_seed(1);
        for legs in (1..=6).cycle().take(300) {
            let mut values = TourValues {
                legs: (0..3 * legs).map(|_| rng.i32(-20..50).into()).collect(),
                prizes: (0..3).map(|_| rng.i32(0..80).into()).chain([0.0]).collect(),
                ..TourValues::default()
            };
            let all = by_brute_force(&values, legs as u32);
            let best = all.iter().map(|tour| tour.1).fold(f64::MIN, f64::max);
            assert!(TourGraph::plain(&neighbours, legs).best(&mut values) >= best);

            let graph = TourGraph::new(&neighbours, legs);
            assert_eq!(graph.best(&mut values), best);
            assert!(all.contains(&(graph.route(&values, |_| {})[..legs].to_vec(), best)));
            let mut near = 0;
            graph.routes(&values, best - 30.0, &mut |_| {
                near += 1;
                true
            });
            assert_eq!(near, all.iter().filter(|tour| tour.1 >= best - 30.0).count());
        }
    }
}

//! A team's space-time graph, in which each path from the depot is a tour.
//!
//! The graph is acyclic, with one layer of nodes for each leg. An arc leads to the same section or to a
//! neighbour. A node is worth its leg, and an arc earns a *prize* if it makes the tour's first visit to a
//! section: the multiplier of a relaxed row that counts visits. The best tour is a longest path, found by the
//! backward recursion
//!
//! ```text
//! onward(v) = leg(v)                                                  in the last layer
//! onward(v) = leg(v) + max over arcs (v,u) of prize(v,u) + onward(u)  in the others
//! best      =          max over arcs (depot,u) of prize(depot,u) + onward(u)
//! ```
//!
//! [`build`] explains how an arc knows that a visit is the first, and [`stays`] how several legs earn one prize.

mod build;
mod stays;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::work;
use crate::rostering::area::MAX_LEGS;
pub use build::Neighbours;
pub use stays::PricedStay;

/// A position in the team's own list of sections, for each leg. Entries past the last leg mean nothing.
pub type Route = [u16; MAX_LEGS];

/// The step from one leg to the next.
#[derive(Clone, Copy)]
struct Arc {
    /// The position of its head among the nodes.
    to: u32,
    /// The position of its prize in [`TourValues::prizes`]. That is the final zero if it earns none.
    prize: u32,
}

/// A leg on a section.
struct Node {
    /// The position of its value in [`TourValues::legs`].
    value: u32,
    /// The position of its section in the team's list.
    section: u16,
    /// The positions of the arcs that leave it.
    arcs: Range<u32>,
}

/// All tours of one team that have a given number of legs.
pub struct TourGraph {
    /// The depot and then the layers, which is a topological order.
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
}

/// The weights of a tour graph in one slot, and the longest paths under them.
#[derive(Clone, Default)]
pub struct TourValues {
    /// What every tour in the slot is worth beside its legs and prizes.
    pub common: f64,
    /// What each leg is worth, by leg and then by the team's section.
    pub legs: Vec<f64>,
    /// The prize for visiting each of the team's sections, and then a zero.
    pub prizes: Vec<f64>,
    /// The longest path from each node, its own leg included.
    onward: Vec<f64>,
    pub stays: Vec<PricedStay>,
    /// The same values for each set of stays, and which of them has the best tour, if any has.
    sets: Vec<(f64, TourValues)>,
    best_set: Option<usize>,
}

impl TourValues {
    pub fn has_prizes(&self) -> bool {
        self.prizes.iter().any(|&prize| prize > 0.0)
    }

    /// The value of the longest path that starts with `arc`.
    fn over(&self, arc: &Arc) -> f64 {
        self.prizes[arc.prize as usize] + self.onward[arc.to as usize]
    }

    /// The value of the longest path that starts with one of `arcs`, or minus infinity if there is none.
    fn longest(&self, arcs: &[Arc]) -> f64 {
        let values = arcs.iter().map(|arc| self.over(arc));
        values.fold(f64::NEG_INFINITY, |best, value| if value > best { value } else { best })
    }
}

impl TourGraph {
    fn depot(&self) -> &Node {
        &self.nodes[0]
    }

    fn arcs(&self, node: &Node) -> &[Arc] {
        &self.arcs[node.arcs.start as usize..node.arcs.end as usize]
    }

    /// Runs the recursion and returns the value of the best tour. That is minus infinity for a team without
    /// sections.
    pub fn best(&self, values: &mut TourValues) -> f64 {
        work::spend(self.arcs.len() + 4 * self.nodes.len() + 60);
        values.onward.resize(self.nodes.len(), 0.0);
        for (index, node) in self.nodes.iter().enumerate().skip(1).rev() {
            let rest = if node.arcs.is_empty() { 0.0 } else { values.longest(self.arcs(node)) };
            values.onward[index] = values.legs[node.value as usize] + rest;
        }
        let mut best = values.common + values.longest(self.arcs(self.depot()));
        values.sets.clear();
        values.best_set = None;
        if !values.stays.is_empty() {
            values.sets = self.with_stays(values);
        }
        for (at, &(value, _)) in values.sets.iter().enumerate() {
            if value > best {
                best = value;
                values.best_set = Some(at);
            }
        }
        best
    }

    /// The best tour, once [`Self::best`] has run.
    pub fn route(&self, values: &TourValues) -> Route {
        self.route_with_prizes(values).0
    }

    /// The same, with a bit for each leg that earns a prize.
    pub fn route_with_prizes(&self, values: &TourValues) -> (Route, u32) {
        let values = values.best_set.map_or(values, |at| &values.sets[at].1);
        let mut prizes = 0;
        let by_value = |a: &&Arc, b: &&Arc| values.over(a).total_cmp(&values.over(b));
        let mut route = Route::default();
        let mut node = self.depot();
        let mut leg = 0;
        while let Some(arc) = self.arcs(node).iter().max_by(by_value) {
            prizes |= u32::from((arc.prize as usize) + 1 < values.prizes.len()) << leg;
            node = &self.nodes[arc.to as usize];
            route[leg] = node.section;
            leg += 1;
        }
        (route, prizes)
    }

    /// Calls `found` with each tour worth at least `least`, once [`Self::best`] has run. Stops as soon as `found`
    /// returns false, and returns whether it never did.
    pub fn routes(&self, values: &TourValues, least: f64, found: &mut dyn FnMut(&Route) -> bool) -> bool {
        if values.sets.is_empty() {
            return self.extend(values, self.depot(), &mut Route::default(), 0, least - values.common, found);
        }
        // A tour that makes a stay is also a path of the sets that leave it out.
        let mut seen: FxHashSet<Route> = FxHashSet::default();
        let mut once = |route: &Route| !seen.insert(*route) || found(route);
        let mut sets = values.sets.iter().map(|(_, set)| set).chain([values]);
        sets.all(|set| {
            self.extend(set, self.depot(), &mut Route::default(), 0, least - set.common, &mut once)
        })
    }

    /// Searches depth first from `node`, where the first `legs` legs of `route` end. The remaining legs must be
    /// worth at least `least`. The longest paths are exact, so every arc that is followed leads to a tour.
    fn extend(
        &self,
        values: &TourValues,
        node: &Node,
        route: &mut Route,
        legs: usize,
        least: f64,
        found: &mut dyn FnMut(&Route) -> bool,
    ) -> bool {
        if legs > 0 && node.arcs.is_empty() {
            return found(route);
        }
        for arc in self.arcs(node).iter().filter(|arc| values.over(arc) >= least.max(f64::MIN)) {
            let next = &self.nodes[arc.to as usize];
            route[legs] = next.section;
            let earned = values.prizes[arc.prize as usize] + values.legs[next.value as usize];
            if !self.extend(values, next, route, legs + 1, least - earned, found) {
                return false;
            }
        }
        true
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
        let area = Example::march_2027().area;
        let neighbours = Neighbours::new(&area, &area.teams[0].sections, |_| true);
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
            assert!(all.contains(&(graph.route(&values)[..legs].to_vec(), best)));
            let mut near = 0;
            graph.routes(&values, best - 30.0, &mut |_| {
                near += 1;
                true
            });
            assert_eq!(near, all.iter().filter(|tour| tour.1 >= best - 30.0).count());
        }
    }
}

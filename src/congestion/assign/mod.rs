//! Traffic equilibrium: no trip has a cheaper route than its own. With social costs it is the system optimum.
//!
//! ```text
//! min Σ over links ∫ cost(v) dv        v = the routes' flows through the link; a pair's routes carry its trips
//! ```
//!
//! A round grows a tree from each origin, on all cores, which gives the gap and each pair's missing route. Then
//! the pairs' [`choices`] are balanced in turn, many times over, as that costs far less than the trees.
//!
//! With subsidies, a cycle may cost less than nothing on the way to an equilibrium at which none does. Such a
//! cycle gets traffic of its own, which keeps the problem convex, and loses it again when the roads fill.

pub mod check;
mod choices;
pub mod curve;
mod shift;
mod traffic;

use index_vec::index_vec;
use rayon::prelude::*;

pub use self::traffic::Traffic;

use self::choices::Choices;
use self::curve::Curves;
use self::shift::Loads;
use super::roads::Roads;
use super::{dot, plus};
use crate::base::budget::Effort;
use crate::network::{ByLink, Demand, Lengths, LinkId, LinkOrder, Sweep, Tree, along};

/// A round balances until its known routes leave this share of the excess cost, or for so many passes.
const ROUND_GAIN: f64 = 0.01;
const MOST_PASSES: usize = 600;
/// Only each so-manyth pass looks at the pairs that were balanced in the pass before.
const FULL_PASS: usize = 30;
/// Rounding or ties have the upper hand when so many rounds do not halve the gap.
const PATIENCE: usize = 100;
/// Flows are added up in parts of a fixed size, so that the threads change no digit.
const ORIGINS_OF_A_PART: usize = 64;

#[derive(Clone)]
pub struct Route {
    pub links: Box<[LinkId]>,
    pub flow: f64,
}

#[derive(Clone, Default)]
pub struct Pair {
    pub routes: Vec<Route>,
}

#[derive(Clone)]
pub struct Assignment {
    /// As [`Roads::origins`].
    pub origins: Vec<Vec<Pair>>,
    pub flows: ByLink,
    /// From the flows alone, by [`check::gap`].
    pub gap: f64,
    pub rounds: usize,
    /// For each origin, what [`Sweep::regrow`] keeps from round to round. An order decides between routes that are tied,
    /// so a clone goes on from the same ones. It shares them and does not copy them.
    orders: Vec<LinkOrder>,
}

impl Assignment {
    /// Ends at the effort's gap, or else with its time. All trips are on the roads even then.
    pub fn new(roads: &Roads, curves: &Curves, effort: Effort<'_>) -> Self {
        let origins = roads.origins().iter().map(|demands| vec![Pair::default(); demands.len()]).collect();
        let orders = vec![LinkOrder::default(); roads.origins().len()];
        let mut this = Self { origins, flows: roads.network.by_link(|_| 0.0), gap: 0.0, rounds: 0, orders };
        this.survey(roads, &Lengths::new(&roads.network, &curve::costs(curves, &this.flows)));
        this.settle(roads, curves, effort);
        this
    }

    /// In the order of the demands.
    pub fn pairs(&self) -> impl Iterator<Item = &Pair> {
        self.origins.iter().flatten()
    }

    /// Goes on from the present routes, under costs that may have changed.
    pub fn settle(&mut self, roads: &Roads, curves: &Curves, effort: Effort<'_>) {
        // Each has a cycle and the empty route.
        let mut circles: Vec<Pair> = Vec::new();
        let (mut least, mut idle) = (f64::INFINITY, 0);
        loop {
            self.load(&circles);
            let costs = curve::costs(curves, &self.flows);
            let lengths = Lengths::new(&roads.network, &costs);
            let routes = circles.iter().flat_map(|circle| &circle.routes);
            let excess = self.survey(roads, &lengths)
                + routes.map(|route| route.flow * along(&route.links, &lengths.reduced)).sum::<f64>();
            self.gap = check::relative(roads, &self.flows, &costs, &lengths, excess);
            let total = roads.total_cost(&self.flows);
            (effort.watch)(total, total * (1.0 - self.gap));
            (least, idle) = if self.gap < 0.5 * least { (self.gap, 0) } else { (least, idle + 1) };
            if self.gap <= effort.gap || idle == PATIENCE || effort.is_over() {
                break;
            }
            circles.retain(|circle| circle.routes.iter().any(|it| it.flow > 0.0 && !it.links.is_empty()));
            let routes = |cycle: Vec<LinkId>| {
                vec![
                    Route { links: cycle.into(), flow: 0.0 },
                    Route { links: [].into(), flow: roads.trips() },
                ]
            };
            circles.extend(lengths.cycles.into_iter().map(|cycle| Pair { routes: routes(cycle) }));
            let aim =
                (ROUND_GAIN * self.gap.min(1.0)).max(0.1 * effort.gap) * total.max(dot(&costs, &self.flows));
            let mut choices =
                Choices::new(self.origins.iter_mut().flatten().chain(&mut circles), curves.len());
            balance(Loads::new(curves, &self.flows), &mut choices.choices, aim);
            choices.hand_back();
            self.rounds += 1;
        }
        self.load(&[]);
        self.gap = check::gap(roads, &self.flows, &curve::costs(curves, &self.flows));
    }

    /// Adds the flows up afresh, so that rounding cannot pile up.
    fn load(&mut self, circles: &[Pair]) {
        let links = self.flows.len();
        let add_up = |pairs: &mut dyn Iterator<Item = &Pair>| {
            let mut flows: ByLink = index_vec![0.0; links];
            for route in pairs.flat_map(|pair| &pair.routes) {
                route.links.iter().for_each(|&link| flows[link] += route.flow);
            }
            flows
        };
        let parts = self.origins.par_chunks(ORIGINS_OF_A_PART).map(|some| add_up(&mut some.iter().flatten()));
        let parts: Vec<ByLink> = parts.collect();
        self.flows = parts.iter().fold(add_up(&mut circles.iter()), |sum, part| plus(&sum, part));
    }

    /// Gives each pair its cheapest route, and returns what all pay above theirs.
    fn survey(&mut self, roads: &Roads, lengths: &Lengths) -> f64 {
        let (sweep, lengths) = (Sweep::new(&roads.network), &lengths.reduced);
        let of_origin = |tree: &mut Tree, (pairs, demands, order): (&mut Vec<Pair>, &[Demand], _)| {
            sweep.regrow(tree, demands[0].origin, lengths, order);
            let (mut excess, mut room) = (0.0, Vec::new());
            for (pair, demand) in pairs.iter_mut().zip(demands) {
                let (least, mut is_known) = (tree.distance(demand.destination), false);
                pair.routes.retain(|route| {
                    let above = along(&route.links, lengths) - least;
                    excess += route.flow * above;
                    is_known |= above <= 0.0;
                    route.flow > 0.0 || above <= 0.0
                });
                if !is_known {
                    let flow = if pair.routes.is_empty() { demand.trucks } else { 0.0 };
                    pair.routes.reserve_exact(1);
                    pair.routes.push(Route { links: sweep.route(tree, demand.destination, &mut room), flow });
                }
            }
            excess
        };
        let origins = (&mut self.origins, roads.origins(), &mut self.orders).into_par_iter();
        origins.map_init(Tree::default, of_origin).collect::<Vec<f64>>().iter().sum()
    }
}

/// Until the excess cost on the known routes is down to `aim`.
fn balance(mut loads: Loads<'_>, pairs: &mut [Pair], aim: f64) {
    let bearable = 0.5 * aim / pairs.len() as f64;
    for _ in 0..MOST_PASSES / FULL_PASS {
        let before: Vec<f64> = pairs.iter().flat_map(|pair| &pair.routes).map(|route| route.flow).collect();
        let mut restless: Vec<usize> = (0..pairs.len()).collect();
        for pass in 0..FULL_PASS {
            let mut excess = 0.0;
            restless.retain(|&at| {
                let own = loads.balance(&mut pairs[at], bearable);
                excess += own;
                own > bearable
            });
            match pass {
                0 if excess <= aim => return,
                _ if excess <= 0.5 * aim => break,
                _ => {}
            }
        }
        loads.follow_drift(pairs, &before);
    }
}

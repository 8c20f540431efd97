//! The toll set: all tolls under which given flows are an equilibrium, as an LP whose rows come on demand.
//!
//! ```text
//! min  Σ weight · |β| + weight of the peak · z
//!      Σ ± (cost + β) over a detour and the way that it replaces  ≥ 0,  and = 0 if traffic takes it
//!      Σ (cost + β) over a cycle ≥ 0         β ≤ z         Σ flow · β = revenue, if one is asked for
//! ```
//!
//! The flows are exact only up to their gap. Each row is given what they miss it by, so the LP is never
//! infeasible for that reason, however loose the gap.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Target;
use super::bush::{Bush, Detour};
use crate::base::budget::Effort;
use crate::congestion::roads::Roads;
use crate::congestion::{dot, plus};
use crate::milp::{Lp, LpColumn, LpRow, NoOptimum};
use crate::network::{ByLink, Lengths, LinkId, Tree};

/// Clp keeps a row to within this, in the LP's unit.
const TOLERANCE: f64 = 1e-7;
const REVENUE_ROW: usize = 0;

/// Why there are no tolls.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lack {
    /// Proven.
    Impossible,
    /// The time was up, or a solver failed, which the study's notes then say.
    Unknown,
}

/// Columns: each link's toll, then each one's subsidy, then the peak.
pub struct TollSet<'a> {
    roads: &'a Roads,
    costs: ByLink,
    bushes: Vec<Bush>,
    lp: Lp,
    /// The mean cost of a link and the mean flow, by which the LP is scaled.
    pub unit: f64,
    mean_flow: f64,
    /// Each row is wider by this on either side.
    slack: f64,
    rows: FxHashMap<Vec<(LinkId, i8)>, (usize, f64, f64)>,
    /// The largest subsidy on each link.
    depths: ByLink,
}

impl<'a> TollSet<'a> {
    /// With no subsidies. A `margin` above 0 breaks ties: a route that is dearer under the target's own costs
    /// stays dearer by at least that share.
    pub fn new(roads: &'a Roads, target: &Target, margin: f64) -> Self {
        let (network, flows) = (&roads.network, &target.assignment.flows);
        let own = roads.costs(flows);
        let guide = plus(&own, &target.tolls);
        let (total, traffic) = (dot(&guide, flows), flows.iter().sum::<f64>());
        let origins = roads.origins().into_par_iter().zip(&target.assignment.origins);
        let (bushes, used): (Vec<Bush>, Vec<Vec<Detour>>) =
            origins.map(|(demands, pairs)| Bush::new(network, demands[0].origin, pairs, &guide)).unzip();
        let mut this = Self {
            roads,
            costs: own.iter().zip(&guide).map(|(own, guide)| own - margin * guide).collect(),
            bushes,
            lp: Lp::new(1),
            unit: if total > 0.0 { total / traffic } else { 1.0 },
            mean_flow: traffic / flows.len() as f64,
            slack: target.assignment.gap * total / traffic,
            rows: FxHashMap::default(),
            depths: network.by_link(|_| 0.0),
        };
        let column =
            |entries: Vec<(usize, f64)>| LpColumn { min: 0.0, max: f64::INFINITY, cost: 0.0, entries };
        let signed = [1.0, -1.0].into_iter().flat_map(|sign| flows.iter().map(move |flow| sign * flow));
        let entries =
            signed.map(|flow| Vec::from_iter((flow != 0.0).then_some((REVENUE_ROW, flow / this.mean_flow))));
        this.lp.add_columns(&Vec::from_iter(entries.chain([Vec::new()]).map(column)));
        this.lp.set_row(REVENUE_ROW, f64::NEG_INFINITY, f64::INFINITY);
        this.open_only(|_| true);
        this.add(used.into_iter().flatten());
        this
    }

    fn links(&self) -> usize {
        self.costs.len()
    }

    pub fn ask_revenue(&mut self, revenue: f64) {
        let scaled = revenue / self.unit / self.mean_flow;
        self.lp.set_row(REVENUE_ROW, scaled, scaled);
    }

    /// It counts from the next [`Self::open_only`].
    pub fn allow_subsidies(&mut self, depths: ByLink) {
        self.depths = depths;
    }

    /// Of the tollable links, only these may have a toll or a subsidy.
    pub fn open_only(&mut self, is_open: impl Fn(LinkId) -> bool) {
        for (id, link) in self.roads.network.links.iter_enumerated() {
            let is_open = link.is_tolled && is_open(id);
            self.lp.set_max(id.index(), if is_open { f64::INFINITY } else { 0.0 });
            self.lp
                .set_max(self.links() + id.index(), if is_open { self.depths[id] / self.unit } else { 0.0 });
        }
    }

    pub fn weigh(&mut self, weights: &ByLink) {
        weights
            .iter()
            .chain(weights)
            .enumerate()
            .for_each(|(column, &weight)| self.lp.set_cost(column, weight));
    }

    /// Weights that make the objective the money that changes hands. An empty link is not tolled for nothing.
    pub fn by_flow(&self, flows: &ByLink, scale: f64) -> ByLink {
        flows.iter().map(|flow| scale * flow / self.mean_flow + 1e-7).collect()
    }

    /// Adds the rows that make the peak the highest toll.
    pub fn add_peak(&mut self) {
        let peak = 2 * self.links();
        let row = |link: usize| LpRow {
            min: f64::NEG_INFINITY,
            max: 0.0,
            entries: vec![(link, 1.0), (peak, -1.0)],
        };
        self.lp.add_rows(&Vec::from_iter((0..self.links()).map(row)));
    }

    pub fn set_peak(&mut self, weight: f64, max: f64) {
        self.lp.set_cost(2 * self.links(), weight);
        self.lp.set_max(2 * self.links(), max / self.unit + TOLERANCE);
    }

    pub fn solve(&mut self, effort: Effort<'_>) -> Result<ByLink, Lack> {
        let network = &self.roads.network;
        loop {
            let solution = effort.optimum(&mut self.lp).map_err(|cause| match cause {
                NoOptimum::Infeasible => Lack::Impossible,
                NoOptimum::OutOfTime | NoOptimum::Failed => Lack::Unknown,
            })?;
            let (up, down) = solution.values.split_at(self.links());
            let net = up.iter().zip(down).map(|(up, down)| up - down);
            let least = 3.0 * TOLERANCE;
            let tolls: ByLink =
                net.map(|toll| if toll.abs() > least { toll * self.unit } else { 0.0 }).collect();
            let costs = plus(&self.costs, &tolls);
            let (lengths, tolerance) = (Lengths::new(network, &costs), self.slack + TOLERANCE * self.unit);
            let search = |tree: &mut Tree, bush: &Bush| {
                bush.shortcuts(network, tree, &costs, &lengths.reduced, tolerance)
            };
            let shortcuts: Vec<Vec<Detour>> =
                self.bushes.par_iter().map_init(Tree::default, search).collect();
            let cycles = lengths.cycles.into_iter().map(|mut cycle| {
                cycle.sort_unstable();
                // So that neither the slack nor rounding can leave it negative.
                let min = self.slack + 10.0 * TOLERANCE * self.unit * cycle.len() as f64;
                let min = if cycle.iter().all(|&link| self.costs[link] <= 0.0) { 0.0 } else { min };
                Detour { terms: cycle.into_iter().map(|link| (link, 1)).collect(), min, max: f64::INFINITY }
            });
            let missing: Vec<Detour> = shortcuts.into_iter().flatten().chain(cycles).collect();
            if !self.add(missing.into_iter()) {
                return Ok(tolls);
            }
        }
    }

    /// Returns whether any row is new, or tighter than it was.
    fn add(&mut self, detours: impl Iterator<Item = Detour>) -> bool {
        let (mut new, mut tighter): (Vec<LpRow>, Vec<(usize, f64, f64)>) = Default::default();
        let (links, first) = (self.links(), self.lp.rows());
        for Detour { terms, min, max } in detours {
            let cost: f64 = terms.iter().map(|&(link, sign)| f64::from(sign) * self.costs[link]).sum();
            let (min, max) = ((min - self.slack - cost) / self.unit, (max + self.slack - cost) / self.unit);
            if let Some(row) = self.rows.get_mut(&terms) {
                if min > row.1 + TOLERANCE || max < row.2 - TOLERANCE {
                    *row = (row.0, row.1.max(min), row.2.min(max));
                    tighter.push(*row);
                }
                continue;
            }
            let both = |&(link, sign): &(LinkId, i8)| {
                [(link.index(), sign.into()), (links + link.index(), -f64::from(sign))]
            };
            new.push(LpRow { min, max, entries: terms.iter().flat_map(both).collect() });
            self.rows.insert(terms, (first + new.len() - 1, min, max));
        }
        self.lp.add_rows(&new);
        tighter.iter().for_each(|&(row, min, max)| self.lp.set_row(row, min, max));
        !new.is_empty() || !tighter.is_empty()
    }
}

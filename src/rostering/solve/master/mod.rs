//! Branch and price on the Dantzig-Wolfe master, for exact bounds and for proofs.
//!
//! With x\[t,k\] = 1 if team t works its month k, which adds a\[r,t,k\] to the excess of coupling row r:
//!
//! ```text
//! max  Σ_{t,k} value[t,k] · x[t,k] − Σ_r cost_r(e_r)
//! s.t. Σ_k x[t,k] = 1                                 for each team t
//!      e_r = offset_r + Σ_{t,k} a[r,t,k] · x[t,k]     for each row r
//! ```
//!
//! Its LP has the value of the [Lagrangian dual](super::lagrangian), which subgradient steps only approach. Column
//! generation reaches it: the duals of the [`restricted`] LP price the teams' subproblems, whose best months become new
//! columns. Those duals swing widely, so the prices are smoothed as Wentges does:
//!
//! ```text
//! prices = α · the prices with the lowest bound so far + (1 − α) · the LP's duals.
//! ```
//!
//! Every bound is the Lagrangian's at such prices. None rests on Clp's arithmetic. The [`tree`] branches.

mod decisions;
mod restricted;
pub mod tree;

use std::collections::BTreeMap;

use super::incumbent::Incumbent;
use super::instance::Instance;
use super::lagrangian::layout::Layout;
use super::lagrangian::multipliers::Multipliers;
use super::lns::Draft;
use super::mix::Counts;
use super::subproblem::{LabelSetting, Path, Values};
use super::tour_graph::{Route, TourValues};
use crate::milp::{NoOptimum, SolverError};
use crate::rostering::area::TeamId;
use decisions::{Allowed, Decision};
use restricted::{Column, Optimum, RestrictedMaster};

/// The tuning of the column generation.
struct Parameters {
    /// With more rows than this, the LP takes longer than subgradient steps do.
    most_rows: usize,
    /// α. Prices that yield no column are tried again with α smaller by 1 − α, down to 0.
    smoothing: f64,
    widest_beam: usize,
    /// A node is given up if even that beam leaves this much slack, as a share of what a good tour earns.
    most_slack: f64,
    /// A column must gain this share of what a good tour earns.
    least_gain: f64,
    /// A node is branched once its LP is within this share of the way from its bound to the value to beat.
    tailing_off: f64,
}

const PARAMETERS: Parameters = Parameters {
    most_rows: 450,
    smoothing: 0.6,
    widest_beam: 1296,
    most_slack: 0.2,
    least_gain: 1e-6,
    tailing_off: 0.05,
};

/// A part of the rosters, as far as its bound has come.
#[derive(Clone)]
struct Node {
    decisions: Vec<Decision>,
    /// None of its rosters is worth more.
    bound: f64,
    /// The prices with the lowest bound, of its own or else of its parent.
    center: Vec<f64>,
}

/// How the column generation of a node has ended.
enum Outcome {
    /// It holds no better roster.
    Pruned,
    /// Its LP keeps these decisions only in part, and has this value.
    Fractional(Vec<(Decision, f64)>, f64),
    /// Its bound is still open, but no decision on a day would lower it. Routes, office duties or labels are in the way.
    Unresolved,
    OutOfTime,
}

/// The node in hand.
struct Visit<'v> {
    node: &'v mut Node,
    counts: &'v Counts,
    allowed: Allowed,
    /// The bound at its center. Its parent's may be lower.
    center_bound: f64,
}

/// The subproblems' answer to one point of the dual.
struct Priced {
    /// Each team's best month, if one was found.
    columns: Vec<Column>,
    /// How much of the bound is there because label setting has not closed.
    slack: f64,
}

/// The column generation, whose columns all nodes share.
pub struct Master<'m, 'a, 'o> {
    instance: &'m Instance<'a>,
    incumbent: &'m Incumbent<'a, 'o>,
    layout: Layout,
    restricted: RestrictedMaster,
    multipliers: Multipliers,
    labelling: LabelSetting,
    tours: TourValues,
    values: Values,
}

impl<'m, 'a, 'o> Master<'m, 'a, 'o> {
    /// Nothing if the LP would be too large, or the period too long for exact subproblems.
    pub fn new(instance: &'m Instance<'a>, incumbent: &'m Incumbent<'a, 'o>) -> Option<Self> {
        let layout = Layout::new(instance, instance.scale);
        if instance.is_long() || layout.active_rows().count() + instance.teams.len() > PARAMETERS.most_rows {
            return None;
        }
        Some(Self {
            instance,
            incumbent,
            restricted: RestrictedMaster::new(instance, &layout),
            layout,
            multipliers: Multipliers::zero(instance),
            labelling: LabelSetting::default(),
            tours: TourValues::default(),
            values: Values::default(),
        })
    }

    /// Generates columns for a node of the rosters with `counts`, and lowers its bound, until the clock shows `end`.
    fn solve(&mut self, node: &mut Node, counts: &Counts, end: f64) -> Outcome {
        let incumbent = self.incumbent;
        let allowed = Allowed::new(self.instance, &node.decisions);
        let mut visit = Visit { node, counts, allowed, center_bound: f64::INFINITY };
        if let Some(outcome) = self.enter(&mut visit) {
            return outcome;
        }
        loop {
            let optimum = match self.restricted.solve(&self.layout, &|| incumbent.is_over()) {
                Ok(optimum) => optimum,
                Err(NoOptimum::OutOfTime) => return Outcome::OutOfTime,
                Err(NoOptimum::Infeasible | NoOptimum::Failed) => {
                    incumbent.failures.record(SolverError::Numerical);
                    return Outcome::Unresolved;
                }
            };
            // While the LP cannot beat the best roster, more columns may yet prune the node.
            if incumbent.is_open(optimum.value + self.least_gain()) {
                let candidates = Decision::candidates(&self.restricted.columns, &optimum);
                if candidates.is_empty() {
                    self.offer(&optimum);
                } else if self.has_tailed_off(visit.node.bound, optimum.value) {
                    return Outcome::Fractional(candidates, optimum.value);
                }
            }
            let columns = self.gaining_columns(&mut visit, &optimum);
            if !incumbent.is_open(visit.node.bound) {
                return Outcome::Pruned;
            }
            if incumbent.is_over() {
                return Outcome::OutOfTime;
            }
            if columns.is_empty() {
                let candidates = Decision::candidates(&self.restricted.columns, &optimum);
                if candidates.is_empty() {
                    return Outcome::Unresolved;
                }
                return Outcome::Fractional(candidates, optimum.value);
            }
            self.restricted.purge();
            self.restricted.add(columns);
            if incumbent.clock.seconds() >= end {
                return Outcome::OutOfTime;
            }
        }
    }

    /// Restricts the LP to a node, and gives each team a column there. Returns the outcome if that already decides it.
    fn enter(&mut self, visit: &mut Visit<'_>) -> Option<Outcome> {
        let instance = self.instance;
        self.restricted.purge();
        self.restricted.set_offsets(&self.layout.offsets(instance, Some(visit.counts)));
        self.restricted.restrict(|column| visit.allowed.allows(column));
        let Priced { mut columns, slack } = self.price(visit, visit.node.center.clone());
        if !self.incumbent.is_open(visit.node.bound) {
            return Some(Outcome::Pruned);
        }
        if self.incumbent.is_over() {
            return Some(Outcome::OutOfTime);
        }
        if slack > PARAMETERS.most_slack * instance.scale {
            return Some(Outcome::Unresolved);
        }
        columns.retain(|column| !self.restricted.has(column));
        self.restricted.add(columns);
        None
    }

    /// Prices ever nearer to the LP's duals, until some columns would raise its value or the node is pruned.
    fn gaining_columns(&mut self, visit: &mut Visit<'_>, optimum: &Optimum) -> Vec<Column> {
        let mut columns = Vec::new();
        let mut smoothing: f64 = 1.0;
        while columns.is_empty() && smoothing > 0.0 && self.incumbent.is_open(visit.node.bound) {
            smoothing = (smoothing - (1.0 - PARAMETERS.smoothing)).max(0.0);
            let pairs = visit.node.center.iter().zip(&optimum.point);
            let point = pairs.map(|(center, dual)| dual + smoothing * (center - dual)).collect();
            columns = self.price(visit, point).columns;
            columns.retain(|column| optimum.reduced_gain(column) > self.least_gain());
        }
        columns
    }

    fn least_gain(&self) -> f64 {
        PARAMETERS.least_gain * self.instance.scale
    }

    /// Whether more columns could hardly lower a bound, which cannot fall below the LP's value.
    fn has_tailed_off(&self, bound: f64, value: f64) -> bool {
        let to_beat = self.incumbent.to_beat().unwrap_or(value);
        self.incumbent.rounded(bound) <= value || bound - value <= PARAMETERS.tailing_off * (bound - to_beat)
    }

    /// Solves all subproblems at a point of the dual. It becomes the node's center if its bound is the lowest yet.
    fn price(&mut self, visit: &mut Visit<'_>, point: Vec<f64>) -> Priced {
        let instance = self.instance;
        self.multipliers.set(instance, &self.layout, &point);
        let mut bound =
            self.multipliers.constant + visit.counts.best_value(&self.multipliers.dearest_first());
        let mut columns = Vec::new();
        let mut slack = 0.0;
        for (team, graphs) in instance.teams.iter_enumerated() {
            if self.incumbent.is_over() {
                return Priced { columns: Vec::new(), slack: f64::INFINITY };
            }
            self.multipliers.value_month(instance, team, &mut self.tours, &mut self.values);
            visit.allowed.restrict(instance, team, &mut self.values);
            let found = self.labelling.best(
                &instance.slots,
                &graphs.months.relaxed,
                &self.values,
                PARAMETERS.widest_beam,
            );
            bound += found.bound;
            slack += found.bound - found.value();
            columns.extend(found.path.map(|path| self.column(team, path)));
        }
        if bound < visit.center_bound {
            visit.center_bound = bound;
            visit.node.center = point;
            visit.node.bound = visit.node.bound.min(bound);
        }
        Priced { columns, slack }
    }

    /// A path with its best routes under the multipliers.
    fn column(&mut self, team: TeamId, path: Path) -> Column {
        let instance = self.instance;
        let mut value = -path.penalty;
        let mut routes = vec![Route::default(); instance.slots.days];
        let mut entries: BTreeMap<usize, f64> = BTreeMap::new();
        for (day, (&window, route)) in path.windows.iter().zip(&mut routes).enumerate() {
            let Some(slot) = window.map(|window| instance.slots.get(day, window)) else { continue };
            let (graph, _) = self.multipliers.best_tour(instance, team, slot, &mut self.tours);
            *route = graph.route(&self.tours, |_| {});
            value += self
                .layout
                .of_tour(instance, team, slot, route, |row, it| *entries.entry(row).or_default() += it);
        }
        Column { team, windows: path.windows, routes, value, entries: entries.into_iter().collect() }
    }

    /// Offers the roster of each team's largest column. The check says whether it is legal.
    fn offer(&self, optimum: &Optimum) {
        let instance = self.instance;
        let mut shares = optimum.shares.clone();
        shares.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut draft = Draft::empty(instance);
        for column in shares.iter().map(|&(at, _)| &self.restricted.columns[at]) {
            for (day, (&window, route)) in column.windows.iter().zip(&column.routes).enumerate() {
                draft.set_tour(instance, column.team, day, window, route);
            }
        }
        if let Some(roster) = draft.roster(instance) {
            self.incumbent.offer(roster);
        }
    }
}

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
use super::lagrangian::multipliers::Multipliers;
use super::lns::Draft;
use super::subproblem::{LabelSetting, Path, Values};
use super::tour_graph::{Route, TourValues};
use super::work::MANY_SEARCHES;
use crate::milp::{NoOptimum, SolverError};
use crate::rostering::area::TeamId;
use decisions::{Allowed, Decision};
use restricted::{Column, Optimum, RestrictedMaster};

/// With more rows than this, the LP takes longer than subgradient steps do.
const MOST_ROWS: usize = 450;
/// α. Prices that yield no column are tried again with α smaller by 1 − α, down to 0.
const SMOOTHING: f64 = 0.6;
const WIDEST_BEAM: usize = 1296;
/// A node is given up if even that beam leaves this much slack, as a share of what a good tour earns.
const MOST_SLACK: f64 = 0.2;
/// A column must gain this share of what a good tour earns.
const LEAST_GAIN: f64 = 1e-6;
/// A node is branched once its LP is within this share of the way from its bound to the value to beat.
const TAILING_OFF: f64 = 0.05;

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
    total: usize,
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
    restricted: RestrictedMaster,
    labelling: LabelSetting,
    tours: TourValues,
    values: Values,
}

impl<'m, 'a, 'o> Master<'m, 'a, 'o> {
    /// Nothing if the LP would be too large, or exact subproblems too slow.
    pub fn new(instance: &'m Instance<'a>, incumbent: &'m Incumbent<'a, 'o>) -> Option<Self> {
        if !instance.affords_labels(MANY_SEARCHES)
            || instance.table.rows.len() + instance.teams.len() > MOST_ROWS
        {
            return None;
        }
        Some(Self {
            instance,
            incumbent,
            restricted: RestrictedMaster::new(instance),
            labelling: LabelSetting::default(),
            tours: TourValues::default(),
            values: Values::default(),
        })
    }

    /// Generates columns for a node of the rosters with `total` tours, and lowers its bound, until the clock shows `end`.
    fn solve(&mut self, node: &mut Node, total: usize, end: f64) -> Outcome {
        let incumbent = self.incumbent;
        let allowed = Allowed::new(self.instance, &node.decisions);
        let mut visit = Visit { node, total, allowed, center_bound: f64::INFINITY };
        if let Some(outcome) = self.enter(&mut visit) {
            return outcome;
        }
        loop {
            let optimum = match self.restricted.solve(&|| incumbent.is_over()) {
                Ok(optimum) => optimum,
                Err(NoOptimum::OutOfTime) => return Outcome::OutOfTime,
                Err(NoOptimum::Infeasible | NoOptimum::Failed) => {
                    incumbent.solvers.report(&SolverError::Numerical);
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
        self.restricted.hold(instance, visit.total);
        self.restricted.restrict(|column| visit.allowed.allows(column));
        let Priced { mut columns, slack } = self.price(visit, visit.node.center.clone());
        if !self.incumbent.is_open(visit.node.bound) {
            return Some(Outcome::Pruned);
        }
        if self.incumbent.is_over() {
            return Some(Outcome::OutOfTime);
        }
        if slack > MOST_SLACK * instance.scale {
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
            smoothing = (smoothing - (1.0 - SMOOTHING)).max(0.0);
            let pairs = visit.node.center.iter().zip(&optimum.point);
            let point = pairs.map(|(center, dual)| dual + smoothing * (center - dual)).collect();
            columns = self.price(visit, point).columns;
            columns.retain(|column| optimum.reduced_gain(column) > self.least_gain());
        }
        columns
    }

    fn least_gain(&self) -> f64 {
        LEAST_GAIN * self.instance.scale
    }

    /// Whether more columns could hardly lower a bound, which cannot fall below the LP's value.
    fn has_tailed_off(&self, bound: f64, value: f64) -> bool {
        let to_beat = self.incumbent.to_beat().unwrap_or(value);
        self.incumbent.rounded(bound) <= value || bound - value <= TAILING_OFF * (bound - to_beat)
    }

    /// Solves all subproblems at a point of the dual. It becomes the node's center if its bound is the lowest yet.
    fn price(&mut self, visit: &mut Visit<'_>, point: Vec<f64>) -> Priced {
        let instance = self.instance;
        let multipliers = Multipliers::new(instance, &point);
        let mut bound = multipliers.bound(instance, 0.0)(visit.total);
        let mut columns = Vec::new();
        let mut slack = 0.0;
        for (team, months) in instance.months.iter_enumerated() {
            if self.incumbent.is_over() {
                return Priced { columns: Vec::new(), slack: f64::INFINITY };
            }
            multipliers.value_month(instance, team, &mut self.tours, &mut self.values);
            visit.allowed.restrict(instance, team, &mut self.values);
            let found = self.labelling.best(&instance.slots, &months.relaxed, &self.values, WIDEST_BEAM);
            bound += found.bound;
            slack += found.bound - found.value();
            columns.extend(found.path.map(|path| self.column(&multipliers, team, path)));
        }
        if bound < visit.center_bound {
            visit.center_bound = bound;
            visit.node.center = point;
            visit.node.bound = visit.node.bound.min(bound);
        }
        Priced { columns, slack }
    }

    /// A path with its best routes under the multipliers.
    fn column(&mut self, multipliers: &Multipliers, team: TeamId, path: Path) -> Column {
        let instance = self.instance;
        let mut value = -path.penalty;
        let mut routes = vec![Route::default(); instance.slots.days];
        let mut entries: BTreeMap<usize, f64> = BTreeMap::new();
        for slot in path.slots(&instance.slots) {
            let (graph, _) = multipliers.best_tour(instance, team, slot, &mut self.tours);
            routes[slot.day] = graph.route(&self.tours);
            value += instance
                .add_tour(team, slot, &routes[slot.day], |row, it| *entries.entry(row).or_default() += it);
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

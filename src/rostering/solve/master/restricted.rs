//! The restricted master LP in Clp, over the months that have been generated so far.

use crate::milp::{Lp, LpColumn, NoOptimum};
use crate::rostering::area::{TeamId, WindowId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::tour_graph::Route;
use crate::rostering::solve::work;

// The size of the LP, and the model of its effort, whose unit is that of [`work::spend`].

/// What a unit of excess costs in a row that must hold, as a multiple of the most that one tour can matter.
const BIG_M: f64 = 100.0;
/// With more months than this for each row, the half that was used least lately is dropped.
const MONTHS_PER_ROW: usize = 10;
/// The effort to start a solve, for each month.
const START_EFFORT: usize = 400;
/// The effort of a simplex iteration, for each month and each row.
const ITERATION_EFFORT: usize = 10;
const ITERATION_EFFORT_PER_ROW: usize = 100;

/// A column: one team's month with its routes.
pub struct Column {
    pub team: TeamId,
    pub windows: Vec<Option<WindowId>>,
    pub routes: Vec<Route>,
    /// What its tours earn, less the cost of its arcs.
    pub value: f64,
    /// What it adds to the levels of the table's rows, each row at most once.
    pub entries: Vec<(usize, f64)>,
}

/// An optimum of the LP.
pub struct Optimum {
    pub value: f64,
    /// The columns that it uses, each with its share.
    pub shares: Vec<(usize, f64)>,
    /// The duals of the coupling rows, as a point of the Lagrangian dual.
    pub point: Vec<f64>,
    /// Those of the teams' rows.
    of_teams: Vec<f64>,
}

impl Optimum {
    /// What the LP would gain from each unit of a column.
    pub fn reduced_gain(&self, column: &Column) -> f64 {
        let price: f64 = column.entries.iter().map(|&(row, amount)| self.point[row] * amount).sum();
        column.value - price - self.of_teams[column.team.index()]
    }
}

/// The LP has a row for each team, and then one for each row of the table. Its first columns are the pieces of
/// the rows' costs, and the months follow. Costs are in units of the instance's scale.
pub struct RestrictedMaster {
    lp: Lp,
    scale: f64,
    unavoidable: f64,
    teams: usize,
    /// The least and the most multiplier of each row of the table.
    slopes: Vec<(f64, f64)>,
    /// The cost of each piece.
    pieces: Vec<f64>,
    pub columns: Vec<Column>,
    /// The number of the solve that last used each column.
    last_used: Vec<usize>,
    solves: usize,
}

impl RestrictedMaster {
    pub fn new(instance: &Instance<'_>) -> Self {
        let teams = instance.teams.len();
        let scale = instance.scale;
        let rows = &instance.table.rows;
        let big_m = BIG_M * instance.most_of_a_tour;
        let mut lp = Lp::new(teams + rows.len());
        (0..teams).for_each(|team| lp.set_row(team, 1.0, 1.0));
        let mut pieces = Vec::new();
        let mut slopes = Vec::new();
        for (at, row) in (teams..).zip(rows) {
            lp.set_row(at, -row.offset, -row.offset);
            if !row.pooled.is_empty() {
                // One free column takes the pool's level out of its row, and each share of it out of the others.
                let shares = row.pooled.clone().map(|other| (teams + other, -rows[other].share));
                let entries = shares.chain([(at, -1.0)]).collect();
                pieces.push(LpColumn { min: f64::NEG_INFINITY, max: f64::INFINITY, cost: 0.0, entries });
                slopes.push((f64::NEG_INFINITY, f64::INFINITY));
                continue;
            }
            for sign in [1.0, -1.0] {
                for (length, slope) in row.cost.pieces(sign) {
                    let cost = if slope.is_finite() { slope } else { big_m } / scale;
                    pieces.push(LpColumn { min: 0.0, max: length, cost, entries: vec![(at, -sign)] });
                }
            }
            slopes.push(row.cost.slopes());
        }
        lp.add_columns(&pieces);
        let pieces = pieces.iter().map(|piece| piece.cost * scale).collect();
        Self {
            lp,
            scale,
            unavoidable: instance.unavoidable,
            teams,
            slopes,
            pieces,
            columns: Vec::new(),
            last_used: Vec::new(),
            solves: 0,
        }
    }

    /// Holds the LP to a total of tours.
    pub fn hold(&mut self, instance: &Instance<'_>, total: usize) {
        for row in 0..instance.mix.rows() {
            let offset = instance.mix.offset(row, total);
            self.lp.set_row(self.teams + row, -offset, -offset);
        }
    }

    /// Lets the LP use just the columns that `is_allowed`.
    pub fn restrict(&mut self, is_allowed: impl Fn(&Column) -> bool) {
        for (at, column) in self.columns.iter().enumerate() {
            self.lp.set_max(self.pieces.len() + at, if is_allowed(column) { f64::INFINITY } else { 0.0 });
        }
    }

    pub fn has(&self, column: &Column) -> bool {
        let mut of_team = self.columns.iter().filter(|known| known.team == column.team);
        of_team.any(|known| known.windows == column.windows && known.routes == column.routes)
    }

    pub fn add(&mut self, columns: Vec<Column>) {
        let of_month = |column: &Column| {
            let entries = column.entries.iter().map(|&(row, amount)| (self.teams + row, amount));
            let entries = [(column.team.index(), 1.0)].into_iter().chain(entries).collect();
            LpColumn { min: 0.0, max: f64::INFINITY, cost: -column.value / self.scale, entries }
        };
        let added: Vec<LpColumn> = columns.iter().map(of_month).collect();
        self.lp.add_columns(&added);
        self.columns.extend(columns);
        self.last_used.resize(self.columns.len(), self.solves);
    }

    /// Drops the columns that were used least lately, if they have grown too many. Those of the last optimum stay.
    pub fn purge(&mut self) {
        if self.columns.len() <= MONTHS_PER_ROW * self.lp.rows() {
            return;
        }
        let mut ages = self.last_used.clone();
        let (_, &mut median, _) = ages.select_nth_unstable(self.columns.len() / 2);
        let keeps = self.last_used.iter().map(|&used| used >= median);
        self.lp.retain_columns(&Vec::from_iter(
            std::iter::repeat_n(true, self.pieces.len()).chain(keeps.clone()),
        ));
        let mut keeps = keeps.into_iter();
        self.columns.retain(|_| keeps.next() == Some(true));
        self.last_used.retain(|&used| used >= median);
    }

    pub fn solve(&mut self, is_over: &dyn Fn() -> bool) -> Result<Optimum, NoOptimum> {
        let solution = self.lp.solve_primal(is_over)?;
        let months = self.columns.len();
        let of_iteration = ITERATION_EFFORT * months + ITERATION_EFFORT_PER_ROW * self.lp.rows();
        work::spend(START_EFFORT * months + solution.iterations * of_iteration);
        self.solves += 1;

        let (of_pieces, of_months) = solution.values.split_at(self.pieces.len());
        let shares: Vec<(usize, f64)> =
            of_months.iter().copied().enumerate().filter(|&(_, it)| it > 1e-6).collect();
        shares.iter().for_each(|&(at, _)| self.last_used[at] = self.solves);
        let earned: f64 =
            self.columns.iter().zip(of_months).map(|(column, share)| column.value * share).sum();
        let cost: f64 = self.pieces.iter().zip(of_pieces).map(|(cost, amount)| cost * amount).sum();
        let price = |row: usize| -solution.duals[row] * self.scale;
        let slopes = (self.teams..).zip(&self.slopes);
        let point = slopes.map(|(row, &(least, most))| price(row).clamp(least, most)).collect();
        Ok(Optimum {
            value: earned - cost - self.unavoidable,
            shares,
            point,
            of_teams: (0..self.teams).map(price).collect(),
        })
    }
}

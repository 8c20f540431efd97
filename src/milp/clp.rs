//! An LP that Clp keeps between solves, so that each starts from the last basis.
//!
//! No crate binds Clp's duals and warm starts, so this calls its C interface.
//! Every call passes the model that `Lp` owns, and arrays whose lengths and indices are checked here. Clp
//! copies what it is given. The two simplex methods print nothing and leave Ctrl-C alone.

use std::ffi::{c_int, c_void};
use std::ptr::NonNull;

use super::program::INFINITY;

/// Between two looks at the clock.
const ITERATIONS: c_int = 2000;
const TOLERANCE: f64 = 1e-9;
const OPTIMAL: c_int = 0;
const INFEASIBLE: c_int = 1;
const STOPPED: c_int = 3;

type Model = NonNull<c_void>;
type Simplex = unsafe extern "C" fn(Model, c_int) -> c_int;

unsafe extern "C" {
    fn Clp_newModel() -> Option<Model>;
    fn Clp_deleteModel(model: Model);
    fn Clp_setLogLevel(model: Model, level: c_int);
    fn Clp_scaling(model: Model, mode: c_int);
    fn Clp_setDualTolerance(model: Model, tolerance: f64);
    fn Clp_setMaximumIterations(model: Model, iterations: c_int);
    fn Clp_addRows(
        model: Model,
        count: c_int,
        min: *const f64,
        max: *const f64,
        starts: *const c_int,
        columns: *const c_int,
        factors: *const f64,
    );
    fn Clp_addColumns(
        model: Model,
        count: c_int,
        min: *const f64,
        max: *const f64,
        costs: *const f64,
        starts: *const c_int,
        rows: *const c_int,
        factors: *const f64,
    );
    fn Clp_chgRowLower(model: Model, min: *const f64);
    fn Clp_chgRowUpper(model: Model, max: *const f64);
    fn Clp_chgColumnUpper(model: Model, max: *const f64);
    fn Clp_chgObjCoefficients(model: Model, costs: *const f64);
    fn Clp_dual(model: Model, values_pass: c_int) -> c_int;
    fn Clp_primal(model: Model, values_pass: c_int) -> c_int;
    fn Clp_deleteColumns(model: Model, count: c_int, columns: *const c_int);
    fn Clp_numberIterations(model: Model) -> c_int;
    fn Clp_status(model: Model) -> c_int;
    fn Clp_getRowPrice(model: Model) -> *const f64;
    fn Clp_getColSolution(model: Model) -> *const f64;
}

/// Minimises Σ cost · x. It is not scaled, so its factors should be near 1.
pub struct Lp {
    model: Model,
    /// The least and the greatest value of each row.
    rows: Vec<(f64, f64)>,
    maxima: Vec<f64>,
    costs: Vec<f64>,
}

pub struct LpColumn {
    pub min: f64,
    pub max: f64,
    pub cost: f64,
    /// Row and factor, each row at most once.
    pub entries: Vec<(usize, f64)>,
}

#[derive(Clone, Default)]
pub struct LpRow {
    pub min: f64,
    pub max: f64,
    /// Column and factor, each column at most once.
    pub entries: Vec<(usize, f64)>,
}

/// An optimum.
pub struct LpSolution {
    pub values: Vec<f64>,
    /// What one more of each row would cost.
    pub duals: Vec<f64>,
    /// Of the simplex method.
    pub iterations: usize,
}

/// Why a solve gave no optimum.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoOptimum {
    /// The rows cannot all hold.
    Infeasible,
    OutOfTime,
    /// Clp gave up, or found the objective unbounded, which that of no model here is.
    Failed,
}

impl Lp {
    /// With `rows` rows that each equal 0, and no column.
    pub fn new(rows: usize) -> Self {
        // SAFETY: the model is used only once it is known to exist.
        let model = unsafe {
            let model = Clp_newModel().expect("memory for a model");
            Clp_setLogLevel(model, 0);
            Clp_scaling(model, 0);
            Clp_setDualTolerance(model, TOLERANCE);
            Clp_setMaximumIterations(model, ITERATIONS);
            model
        };
        let mut lp = Self { model, rows: Vec::new(), maxima: Vec::new(), costs: Vec::new() };
        lp.add_rows(&vec![LpRow::default(); rows]);
        lp
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    pub fn columns(&self) -> usize {
        self.maxima.len()
    }

    pub fn add_rows(&mut self, rows: &[LpRow]) {
        let (starts, columns, factors) = packed(rows.iter().map(|row| &row.entries), self.columns());
        let (min, max): (Vec<f64>, Vec<f64>) =
            rows.iter().map(|row| (finite(row.min), finite(row.max))).unzip();
        // SAFETY: there is a bound and a start for each row, and `packed` has checked the indices.
        unsafe {
            Clp_addRows(
                self.model,
                count(rows.len()),
                min.as_ptr(),
                max.as_ptr(),
                starts.as_ptr(),
                columns.as_ptr(),
                factors.as_ptr(),
            );
        }
        self.rows.extend(min.into_iter().zip(max));
    }

    pub fn add_columns(&mut self, columns: &[LpColumn]) {
        let (starts, rows, factors) = packed(columns.iter().map(|column| &column.entries), self.rows());
        let each = |value: fn(&LpColumn) -> f64| columns.iter().map(value).map(finite).collect::<Vec<f64>>();
        let (min, max, costs) = (each(|it| it.min), each(|it| it.max), each(|it| it.cost));
        // SAFETY: as for rows.
        unsafe {
            Clp_addColumns(
                self.model,
                count(columns.len()),
                min.as_ptr(),
                max.as_ptr(),
                costs.as_ptr(),
                starts.as_ptr(),
                rows.as_ptr(),
                factors.as_ptr(),
            );
        }
        self.maxima.extend(max);
        self.costs.extend(costs);
    }

    /// Removes the columns that are not to be kept. The others close up.
    pub fn retain_columns(&mut self, keep: &[bool]) {
        assert_eq!(keep.len(), self.columns(), "a verdict on each column");
        let doomed: Vec<c_int> = (0..keep.len()).filter(|&column| !keep[column]).map(count).collect();
        // SAFETY: the indices are distinct, and within the model.
        unsafe { Clp_deleteColumns(self.model, count(doomed.len()), doomed.as_ptr()) }
        for values in [&mut self.maxima, &mut self.costs] {
            let mut keep = keep.iter();
            values.retain(|_| keep.next() == Some(&true));
        }
    }

    pub fn set_row(&mut self, row: usize, min: f64, max: f64) {
        self.rows[row] = (finite(min), finite(max));
    }

    pub fn set_max(&mut self, column: usize, max: f64) {
        self.maxima[column] = finite(max);
    }

    pub fn set_cost(&mut self, column: usize, cost: f64) {
        self.costs[column] = cost;
    }

    /// Goes on from the last basis, until there is a verdict or `is_over` says so.
    pub fn solve(&mut self, is_over: &dyn Fn() -> bool) -> Result<LpSolution, NoOptimum> {
        self.run(Clp_dual, is_over)
    }

    /// The same by the primal simplex method, which is the quicker one after columns were added.
    pub fn solve_primal(&mut self, is_over: &dyn Fn() -> bool) -> Result<LpSolution, NoOptimum> {
        self.run(Clp_primal, is_over)
    }

    fn run(&mut self, simplex: Simplex, is_over: &dyn Fn() -> bool) -> Result<LpSolution, NoOptimum> {
        assert!(self.rows() > 0 && self.columns() > 0, "Clp has no arrays for an empty model");
        let (min, max): (Vec<f64>, Vec<f64>) = self.rows.iter().copied().unzip();
        // SAFETY: each array has a value for every row, or for every column.
        unsafe {
            Clp_chgRowLower(self.model, min.as_ptr());
            Clp_chgRowUpper(self.model, max.as_ptr());
            Clp_chgColumnUpper(self.model, self.maxima.as_ptr());
            Clp_chgObjCoefficients(self.model, self.costs.as_ptr());
        }
        let mut status = STOPPED;
        let mut iterations = 0;
        while status == STOPPED && !is_over() {
            // SAFETY: the model is whole.
            status = unsafe {
                simplex(self.model, 0);
                iterations += Clp_numberIterations(self.model).max(0) as usize;
                Clp_status(self.model)
            };
        }
        match status {
            OPTIMAL => {}
            INFEASIBLE => return Err(NoOptimum::Infeasible),
            STOPPED => return Err(NoOptimum::OutOfTime),
            _ => return Err(NoOptimum::Failed),
        }
        // SAFETY: after a solve Clp holds a value for each column and row, which are copied at once.
        Ok(unsafe {
            LpSolution {
                values: std::slice::from_raw_parts(Clp_getColSolution(self.model), self.columns()).to_vec(),
                duals: std::slice::from_raw_parts(Clp_getRowPrice(self.model), self.rows()).to_vec(),
                iterations,
            }
        })
    }
}

impl Drop for Lp {
    fn drop(&mut self) {
        // SAFETY: nothing else has the model.
        unsafe { Clp_deleteModel(self.model) }
    }
}

/// Starts, indices and factors. Every index is below `limit`.
fn packed<'a>(
    lines: impl Iterator<Item = &'a Vec<(usize, f64)>>,
    limit: usize,
) -> (Vec<c_int>, Vec<c_int>, Vec<f64>) {
    let (mut starts, mut indices, mut factors) = (vec![0], Vec::new(), Vec::new());
    for line in lines {
        for &(index, factor) in line {
            assert!(index < limit, "an entry outside the model");
            indices.push(count(index));
            factors.push(factor);
        }
        starts.push(count(indices.len()));
    }
    (starts, indices, factors)
}

fn count(number: usize) -> c_int {
    c_int::try_from(number).expect("a model that Clp can index")
}

fn finite(bound: f64) -> f64 {
    if bound.abs() < INFINITY { bound } else { f64::MAX.copysign(bound) }
}

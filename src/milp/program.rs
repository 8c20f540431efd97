//! A MIP stated with good_lp, flattened so that it can be sent to another process.

use good_lp::{Constraint, Expression, IntoAffineExpression, ProblemVariables, Variable};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// CBC's infinity, which JSON can carry.
pub const INFINITY: f64 = 1e30;

/// Maximise Σ gain · x subject to the rows. Columns are in the order in which the variables were made.
#[derive(Serialize, Deserialize)]
pub struct Program {
    pub(super) columns: Vec<Column>,
    /// The least and the greatest value of each row: equal, or the first is minus infinity.
    pub(super) rows: Vec<(f64, f64)>,
    has_impossible_row: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Column {
    pub min: f64,
    pub max: f64,
    pub gain: f64,
    pub is_integer: bool,
    /// Row and coefficient.
    pub entries: Vec<(i32, f64)>,
}

impl Program {
    /// `objective` has no constant term.
    pub fn maximise(
        variables: &ProblemVariables,
        objective: &Expression,
        constraints: &[Constraint],
    ) -> Self {
        let mut program = Self { columns: Vec::new(), rows: Vec::new(), has_impossible_row: false };
        let mut position: FxHashMap<Variable, usize> = FxHashMap::default();
        for (variable, definition) in variables.iter_variables_with_def() {
            position.insert(variable, program.columns.len());
            program.columns.push(Column {
                min: definition.get_min().max(-INFINITY),
                max: definition.get_max().min(INFINITY),
                gain: 0.0,
                is_integer: definition.is_integer(),
                entries: Vec::new(),
            });
        }
        for (variable, gain) in objective.linear_coefficients() {
            program.columns[position[&variable]].gain = gain;
        }
        for constraint in constraints {
            let expression = constraint.expression();
            let max = -expression.constant();
            let min = if constraint.is_equality() { max } else { -INFINITY };
            let mut terms = expression.linear_coefficients().filter(|&(_, factor)| factor != 0.0).peekable();
            // CBC drops a row without variables, true or not, so such a row is decided here.
            if terms.peek().is_none() {
                program.has_impossible_row |= min > 1e-9 || max < -1e-9;
                continue;
            }
            for (variable, factor) in terms {
                program.columns[position[&variable]].entries.push((program.rows.len() as i32, factor));
            }
            program.rows.push((min, max));
        }
        program
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn has_impossible_row(&self) -> bool {
        self.has_impossible_row
    }

    /// Whether `values` keep every bound, row and integrality. After a time-out CBC may return anything.
    pub(super) fn is_solved_by(&self, values: &[f64]) -> bool {
        let is_within = |value: f64, min: f64, max: f64| value >= min - 1e-3 && value <= max + 1e-3;
        let mut sums = vec![0.0; self.rows.len()];
        for (column, &value) in self.columns.iter().zip(values) {
            if !is_within(value, column.min, column.max)
                || (column.is_integer && (value - value.round()).abs() > 1e-4)
            {
                return false;
            }
            for &(row, factor) in &column.entries {
                sums[row as usize] += factor * value;
            }
        }
        values.len() == self.columns.len()
            && sums.iter().zip(&self.rows).all(|(&sum, &(min, max))| is_within(sum, min, max))
    }
}

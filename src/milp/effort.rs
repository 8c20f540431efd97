//! The solvers as a search calls them whose own result stands without theirs.
//!
//! A solver that fails has found and proven nothing. The search goes on, and [`Solvers`] keeps a note for the user.

use super::clp::LpSolution;
use super::{Answer, Lp, NoOptimum, Program, Request, SolverError, solve};
use crate::base::budget::{Effort, Solvers};
use crate::base::message::message;

/// CBC's share of the time that is left. The rest lets it hand over what it has before the deadline.
const CBC_SHARE: f64 = 0.9;

impl Solvers<'_> {
    pub fn report(&self, error: &SolverError) {
        self.keep_failure(message!("search-lost-a-solver", cause = error.message()));
    }

    /// Asks CBC for a solution worth more than `above`, or for the proof that there is none, within `seconds`.
    pub fn prove(
        &self,
        program: Program,
        above: Option<f64>,
        seconds: f64,
        is_over: &dyn Fn() -> bool,
    ) -> Answer {
        self.solve(Request::proof(program, above, seconds), is_over)
    }

    /// The answer is empty if CBC has failed.
    pub fn solve(&self, request: Request, is_over: &dyn Fn() -> bool) -> Answer {
        solve(request, self.program, is_over).unwrap_or_else(|error| {
            self.report(&error);
            Answer::default()
        })
    }
}

impl Effort<'_> {
    /// As [`Solvers::prove`], until the deadline.
    pub fn prove(self, program: Program, above: Option<f64>) -> Answer {
        self.solvers.prove(program, above, CBC_SHARE * self.deadline.seconds_left(), &|| self.is_over())
    }

    /// Solves an LP until the deadline. A failure of Clp has been reported when this returns.
    pub fn optimum(self, lp: &mut Lp) -> Result<LpSolution, NoOptimum> {
        let result = lp.solve(&|| self.is_over());
        if let Err(NoOptimum::Failed) = result {
            self.solvers.report(&SolverError::Numerical);
        }
        result
    }
}

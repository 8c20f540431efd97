//! CBC by a [`Clock`]. Under a work limit it gets nodes in place of seconds, and its effort is booked.

use super::clock::Clock;
use super::work;
use crate::base::budget::Solvers;
use crate::milp::{Answer, Limit, Program, Request};

// The model of a call's effort, whose unit is that of [`work::spend`].

/// A smaller program counts as having this many rows.
const MIN_ROWS: usize = 100;
/// The effort to start, for each row of the program.
const START_EFFORT: usize = 70_000;
/// The effort of a simplex iteration, for each row.
const ITERATION_EFFORT: usize = 700;
/// The effort of a node of the branch-and-bound tree, for each row.
const NODE_EFFORT: usize = 15_000;

/// What a call is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A better roster.
    Search,
    /// A bound, which CBC's answer must be fit to prove.
    Proof,
}

#[derive(Clone, Copy)]
pub struct Cbc<'o> {
    pub solvers: &'o Solvers<'o>,
    pub clock: &'o Clock<'o>,
    pub seed: u64,
}

impl Cbc<'_> {
    /// Looks for a solution worth more than `above`. A solver that fails is recorded, and has found and proven nothing.
    pub fn solve(
        self,
        program: Program,
        above: Option<f64>,
        seconds: f64,
        purpose: Purpose,
        is_over: &dyn Fn() -> bool,
    ) -> Answer {
        let rows = program.rows().max(MIN_ROWS);
        let allowed_effort = (seconds * work::A_UNIT) as usize;
        let limit = if self.clock.counts_work() {
            Limit::Nodes(allowed_effort / (NODE_EFFORT * rows))
        } else {
            Limit::Seconds(seconds.max(0.01))
        };
        let for_proof = purpose == Purpose::Proof;
        let request = Request { program, limit, above, seed: self.seed as u32, for_proof };
        let answer = self.solvers.solve(request, is_over);

        // A search that was cut short has used at least all that it was allowed.
        let effort = rows * (START_EFFORT + ITERATION_EFFORT * answer.iterations);
        work::spend(if answer.is_complete { effort } else { effort.max(allowed_effort) });
        answer
    }
}

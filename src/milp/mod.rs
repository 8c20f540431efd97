//! CBC, behind a deadline that holds, and Clp for LPs that grow.
//!
//! CBC does not look at the clock inside an LP, takes over Ctrl-C, prints at will and keeps state in
//! unlocked statics. So it runs in a child process that can be killed. Without a program to start, it runs
//! on a thread of this process, one solve at a time, and is left behind at the deadline.

mod cbc;
mod child;
#[allow(unsafe_code)]
mod clp;
mod effort;
mod error;
#[cfg(windows)]
#[allow(unsafe_code)]
mod job;
mod mps;
mod program;
#[cfg(test)]
pub mod testing;

use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::base::budget::limit_of;
pub use child::serve_solver;
pub use clp::{Lp, LpColumn, LpRow, NoOptimum};
pub use error::SolverError;
#[cfg(windows)]
pub use job::{end_children_with_this_process, is_alone_in_its_console};
pub use program::Program;

/// A program and how hard to try.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub program: Program,
    pub limit: Limit,
    /// Only solutions worth more than this are wanted.
    pub above: Option<f64>,
    pub seed: u32,
    /// Whether the answer must be fit to serve as a proof. CBC's preprocessing has been known to call
    /// feasible models infeasible, so it is then switched off.
    pub for_proof: bool,
}

impl Request {
    /// Asks for a solution worth more than `above`, or for the proof that there is none.
    fn proof(program: Program, above: Option<f64>, seconds: f64) -> Self {
        Self { program, limit: Limit::Seconds(seconds.max(0.01)), above, seed: 0, for_proof: true }
    }
}

/// When CBC should stop by itself and hand over what it has.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Limit {
    Seconds(f64),
    /// Nodes of its search tree. There is then no deadline, and the answer is the same every time.
    Nodes(usize),
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Answer {
    /// The best solution found. Its rows and integrality have been verified.
    pub values: Option<Vec<f64>>,
    /// What they are worth.
    pub objective: Option<f64>,
    /// Whether the search was complete: nothing is better than `values` or, without them, than `above`.
    pub is_complete: bool,
    /// Of the simplex method.
    pub iterations: usize,
}

/// How long after its own limit CBC is given to answer.
const GRACE: Duration = Duration::from_millis(1500);

/// Solves in a child process running `worker`, or else on a thread. Gives up, with an empty answer, as
/// soon as `is_over` says so. An error says how the solver broke.
pub fn solve(
    mut request: Request,
    worker: Option<&Path>,
    is_over: &dyn Fn() -> bool,
) -> Result<Answer, SolverError> {
    if request.program.has_impossible_row() {
        return Ok(Answer { is_complete: true, ..Answer::default() });
    }
    let mut deadline = None;
    if let Limit::Seconds(seconds) = request.limit {
        // A huge limit would overflow an `Instant`, lie outside CBC's range, and have no form in JSON if infinite.
        let limit = limit_of(seconds);
        request.limit = Limit::Seconds(limit.as_secs_f64());
        deadline = Some(Instant::now() + limit + GRACE);
    }
    let is_late = move || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let is_over = || is_over() || is_late();
    let (sender, receiver) = mpsc::channel();
    let _child = match worker {
        Some(worker) => Some(child::Worker::start(worker, request, sender)?),
        None => {
            let solve = move || {
                let _turn = wait_for_turn();
                if !is_late() {
                    sender.send(cbc::solve(&request)).ok();
                }
            };
            std::thread::Builder::new().stack_size(cbc::STACK).spawn(solve).map_err(|error| {
                SolverError::NotStarted { program: "CBC".into(), cause: error.to_string() }
            })?;
            None
        }
    };
    wait(&receiver, &is_over)
}

/// Whoever holds this may use CBC in this process.
pub fn wait_for_turn() -> MutexGuard<'static, ()> {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner)
}

fn wait(receiver: &Receiver<Answer>, is_over: &dyn Fn() -> bool) -> Result<Answer, SolverError> {
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(answer) => return Ok(answer),
            Err(_) if is_over() => return Ok(Answer::default()),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Err(SolverError::NoAnswer),
        }
    }
}

#[cfg(test)]
mod tests;

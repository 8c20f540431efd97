//! CBC, behind a deadline that holds, and Clp for LPs that grow.
//!
//! CBC does not look at the clock inside an LP, takes over Ctrl-C, prints at will and keeps state in
//! unlocked statics. So it runs in a child process that can be killed. Without a program to start, it runs
//! on a thread of this process, one solve at a time, and is left behind at the deadline.

mod cbc;
mod child;
#[allow(unsafe_code)]
mod clp;
#[cfg(windows)]
#[allow(unsafe_code)]
mod job;
mod mps;
mod program;

use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

pub use child::serve_solver;
pub use clp::{Lp, LpColumn, LpRow};
#[cfg(windows)]
pub use job::end_children_with_this_process;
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
pub fn solve(request: Request, worker: Option<&Path>, is_over: &dyn Fn() -> bool) -> Result<Answer, String> {
    if request.program.has_impossible_row() {
        return Ok(Answer { is_complete: true, ..Answer::default() });
    }
    let deadline = match request.limit {
        Limit::Seconds(seconds) => Some(Instant::now() + Duration::from_secs_f64(seconds) + GRACE),
        Limit::Nodes(_) => None,
    };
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
            std::thread::Builder::new()
                .stack_size(cbc::STACK)
                .spawn(solve)
                .map_err(|error| error.to_string())?;
            None
        }
    };
    wait(&receiver, &is_over)
}

/// For callers whose own result stands without CBC's: a solver that fails has found and proven nothing.
pub fn prove(
    program: Program,
    above: Option<f64>,
    seconds: f64,
    worker: Option<&Path>,
    is_over: &dyn Fn() -> bool,
) -> Answer {
    let request =
        Request { program, limit: Limit::Seconds(seconds.max(0.01)), above, seed: 0, for_proof: true };
    solve(request, worker, is_over).unwrap_or_default()
}

/// Whoever holds this may use CBC in this process.
pub fn wait_for_turn() -> MutexGuard<'static, ()> {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner)
}

fn wait(receiver: &Receiver<Answer>, is_over: &dyn Fn() -> bool) -> Result<Answer, String> {
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(answer) => return Ok(answer),
            Err(_) if is_over() => return Ok(Answer::default()),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Err("it ended without an answer".into()),
        }
    }
}

#[cfg(test)]
mod tests;

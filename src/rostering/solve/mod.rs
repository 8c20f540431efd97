//! Planning a roster: Lagrangian decomposition, large neighbourhood search and restricted MIPs in one portfolio.
//!
//! The model is a MIP that maximises the objective over one flow for each inspector, with one [`table`] of rows that
//! couple the [`teams`]. It is too large to solve whole, so five engines work on it:
//!
//! - [`lagrangian`] relaxes the coupling rows. The model then falls apart into one [`subproblem`] for each team,
//!   a resource-constrained longest path whose arcs are valued by longest paths in a [`tour_graph`]. Subgradient
//!   descent on the multipliers gives the upper bound.
//! - [`master`] is branch and price over the same subproblems. Where the coupling rows are few, it proves the optimum.
//! - [`admm`] builds rosters, by improving one team's whole month at a time under an augmented Lagrangian.
//! - [`lns`] is a large neighbourhood search under simulated annealing, which finishes them.
//! - [`mip`] hands restrictions of the model to CBC. A neighbourhood of some rosters polishes or repairs them. What
//!   reduced-cost fixing leaves proves a bound.
//!
//! The [`portfolio`] shares the threads and the time among the engines, after [`presolve`]. They meet at the
//! [`incumbent`], which takes a roster only after the solver-free check. The [`pipeline`] says which runs of the
//! portfolio a plan takes, and the [`budget`] pays for them. [`iis`] explains or bends an area without a roster,
//! and [`replan`] mends a roster with the fewest changes.

mod admm;
mod budget;
mod clock;
pub(crate) mod deterrence;
mod duty_graph;
mod geometric;
pub(crate) mod iis;
mod incumbent;
mod instance;
mod lagrangian;
mod lns;
mod master;
mod metered;
mod mip;
mod mix;
mod model;
mod objective;
mod office;
mod past;
mod pipeline;
mod portfolio;
mod presolve;
mod pricing;
pub(crate) mod replan;
mod seats;
mod slots;
mod subproblem;
mod table;
mod teams;
#[cfg(test)]
pub(crate) mod tests;
mod tour_graph;
mod work;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::base::budget::{DEFAULT_GAP, MOST_THREADS};
use crate::base::message::Message;
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::solve::iis::Clash;
use budget::SolveBudget;
pub(crate) use lns::with_routes;
pub(crate) use mip::export;

/// When to stop, and what to plan with.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// Wall-clock time. The default is 60 s.
    pub time_limit: Duration,
    /// Stop after this much work instead, and ignore the time. A unit takes about a second. With a
    /// [`solver_program`](Self::solver_program), the same build, area, gap, seed and limit then give the
    /// same roster, on any number of threads.
    pub work_limit: Option<f64>,
    /// Stop once (bound − objective) / |objective| is at most this, after a last polish of up to 15 s. The
    /// default is 0.001.
    pub gap: f64,
    /// If no roster keeps your rules, bend the planning rules as little as will do. The default is not to.
    pub relax: bool,
    /// Varies the search's random choices.
    pub seed: u64,
    /// How many cores to keep busy. The default is all, up to eight.
    pub threads: NonZeroUsize,
    /// Set this from any thread to stop early with the best roster so far.
    pub interrupt: Arc<AtomicBool>,
    /// A program that calls [`serve_solver`](crate::serve_solver), to run CBC in processes of its own.
    /// Without one, CBC runs on a thread, where it may go on for a while after planning has ended and
    /// may swallow a Ctrl-C.
    pub solver_program: Option<PathBuf>,
    /// For the benchmark of the engines alone. It is no part of the promised API.
    #[doc(hidden)]
    pub without: Option<Engine>,
}

/// A part of the portfolio that a benchmark can switch off.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Engine {
    Admm,
    Annealing,
    Polish,
    BranchAndPrice,
    /// Reduced-cost fixing, and CBC's proof over what it leaves.
    Fixing,
    /// The dual's going on from ADMM's multipliers.
    Handover,
    /// The slots that the dual's primal average offers to the polish.
    PrimalAverage,
    /// The shifting of time towards the engine that has gained more.
    AdaptiveShares,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: Duration::from_secs(60),
            work_limit: None,
            gap: DEFAULT_GAP,
            relax: false,
            seed: 0,
            threads: std::thread::available_parallelism()
                .map_or(NonZeroUsize::MIN, |cores| cores.min(MOST_THREADS)),
            interrupt: Arc::default(),
            solver_program: None,
            without: None,
        }
    }
}

impl Options {
    fn uses(&self, engine: Engine) -> bool {
        self.without != Some(engine)
    }
}

/// What planning has established.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// A legal roster, proven within the wanted gap and within 0.1 % of the best there is.
    Optimal,
    /// A legal roster.
    Feasible,
    /// Under [`Options::relax`], a roster that breaks planning rules, which its breaches name.
    Relaxed,
    /// It is proven that no legal roster exists.
    Infeasible,
    /// No legal roster was found, but one may exist.
    Unknown,
    /// A replan has found no legal roster in its time, and says what dropping the barred duties would break.
    Unmended,
}

/// How far planning has come.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Progress {
    /// The value of the best legal roster found.
    pub objective: Option<f64>,
    /// The objective, plus the most by which any legal roster could beat this one over the period and its days ahead.
    /// Without days ahead, no legal roster at all is worth more.
    pub bound: Option<f64>,
    /// (bound − objective) / |objective|, where that is a number.
    pub gap: Option<f64>,
    /// Wall-clock time since planning began.
    pub seconds: f64,
}

/// The result of planning.
#[derive(Debug, Clone)]
pub struct Solution<'a> {
    /// What was established.
    pub status: Status,
    /// The best roster found.
    pub roster: Option<Roster<'a>>,
    /// The objective, bound and gap at the end.
    pub progress: Progress,
    /// Why there is no roster, or what kept planning from doing its best.
    pub notes: Vec<Message>,
    /// Why the main run stopped.
    pub(crate) ending: Ending,
    /// The sets of clauses that cannot all hold, if it is proven that there is no roster.
    pub(crate) clashes: Vec<Clash>,
    /// How far a short run on the period alone came, without wishes and fairness.
    pub(crate) reference: Option<Progress>,
    /// The area with bent rules in which a relaxed roster is legal.
    pub(crate) loosened: Option<Area>,
}

impl Solution<'_> {
    /// The same solution, with its roster moved to an area that differs only in its rules, its objective or its days ahead.
    fn in_area(self, area: &Area) -> Solution<'_> {
        let Self { status, roster, progress, notes, ending, clashes, reference, loosened } = self;
        let roster = roster.map(|roster| roster.cut_to(area));
        Solution { status, roster, progress, notes, ending, clashes, reference, loosened }
    }

    /// Its roster, in the area whose rules it keeps.
    pub(crate) fn legal_roster(&self) -> Option<Roster<'_>> {
        let roster = self.roster.as_ref()?;
        Some(roster.in_area(self.loosened.as_ref().unwrap_or(roster.area)))
    }
}

/// Why planning stopped, unless it proved that there is no roster.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The wanted gap was met.
    Gap,
    /// [`Options::interrupt`] was set.
    Interrupt,
    /// The time limit was reached.
    Time,
    /// The work limit was reached.
    Work,
    /// The search against the drivers had no more to give.
    Settled,
}

/// Plans the area's period. `watch` is told of the progress about ten times a second.
pub fn plan<'a>(area: &'a Area, options: &Options, mut watch: impl FnMut(Progress)) -> Solution<'a> {
    let budget = SolveBudget::new(options, &mut watch);
    let mut solution =
        if options.relax { pipeline::relaxed(area, &budget) } else { pipeline::best(area, None, &budget) };
    if solution.status == Status::Infeasible {
        pipeline::explain(&mut solution, area, &budget);
    }
    solution.notes = [budget.solvers.failures(), solution.notes].concat();
    solution.progress.seconds = budget.wall_seconds();
    solution
}

/// A roster that is no worse than a legal one to `start` from.
pub(crate) fn improve<'a>(start: Roster<'a>, options: &Options) -> Roster<'a> {
    let mut watch = |_| {};
    let budget = SolveBudget::new(options, &mut watch);
    budget.main(start.area, Some(start.clone()), budget.left()).roster.unwrap_or(start)
}

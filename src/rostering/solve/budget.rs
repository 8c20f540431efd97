//! The time or work of one call of [`plan`](super::plan), from which each of its runs of the portfolio is paid.

use std::cell::{Cell, RefCell};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::clock::Limit;
use super::iis::Finding;
use super::incumbent::Incumbent;
use super::instance::Instance;
use super::{Options, Progress, Solution, Status, portfolio};
use crate::base::budget::{Solvers, limit_of};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

/// The time between two reports of progress.
const REPORT_INTERVAL: Duration = Duration::from_millis(100);
/// The least work that a run is charged, so that a work limit also ends a long series of trivial runs.
const MIN_WORK_PER_RUN: f64 = 0.02;

/// The part that a run plays in a call.
#[derive(Clone, Copy)]
enum Role {
    /// Its roster is the result, and its progress is reported.
    Main,
    /// It answers a question on the way. Its values are not the result's, so only the time is reported.
    Side,
}

/// What one call may spend and has spent. Its seconds are units of work under a work limit.
pub struct SolveBudget<'o> {
    options: &'o Options,
    limit: Limit<'o>,
    started: Instant,
    /// The work of the runs that have ended, under a work limit.
    work_done: Cell<f64>,
    watch: RefCell<&'o mut dyn FnMut(Progress)>,
    pub solvers: Solvers<'o>,
}

impl<'o> SolveBudget<'o> {
    /// A budget that starts now. `watch` is told of the progress while a run goes on.
    pub fn new(options: &'o Options, watch: &'o mut dyn FnMut(Progress)) -> Self {
        Self {
            options,
            limit: Limit::of(options),
            started: Instant::now(),
            work_done: Cell::new(0.0),
            watch: RefCell::new(watch),
            solvers: Solvers::new(options.solver_program.as_deref()),
        }
    }

    /// The wall-clock time since the start, under either kind of limit.
    pub fn wall_seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// The seconds that are spent.
    pub fn spent(&self) -> f64 {
        match self.limit {
            Limit::Time(_) => self.wall_seconds(),
            Limit::Work(_) => self.work_done.get(),
        }
    }

    /// The seconds that are left. There are none after Ctrl-C.
    pub fn left(&self) -> f64 {
        match self.limit {
            Limit::Time(deadline) => deadline.seconds_left(),
            Limit::Work(_) if self.options.interrupt.load(Ordering::Relaxed) => 0.0,
            Limit::Work(units) => (units - self.work_done.get()).max(0.0),
        }
    }

    /// Makes the main run, with all that is left. Its roster is no worse than `start`.
    pub fn finish<'a>(&self, area: &'a Area, start: Option<Roster<'a>>) -> Solution<'a> {
        self.run(area, start, &self.run_options(self.left(), self.options.gap), Role::Main)
    }

    /// Makes a side run that looks for the best roster, for at most so many seconds.
    pub fn try_for<'a>(&self, area: &'a Area, seconds: f64) -> Solution<'a> {
        self.run(area, None, &self.run_options(seconds, self.options.gap), Role::Side)
    }

    /// Makes a side run that stops at the first legal roster, or after so many seconds.
    pub fn find<'a>(&self, area: &'a Area, seconds: f64) -> Finding<'a> {
        let solution = self.run(area, None, &self.run_options(seconds, f64::INFINITY), Role::Side);
        match solution.roster {
            Some(roster) => Finding::Roster(roster),
            None if solution.status == Status::Infeasible => Finding::Impossible,
            None => Finding::Unknown,
        }
    }

    /// The call's options, with the limit and the gap of one run.
    fn run_options(&self, seconds: f64, gap: f64) -> Options {
        let options = Options { gap, ..self.options.clone() };
        match self.limit {
            Limit::Time(_) => Options { time_limit: limit_of(seconds), ..options },
            Limit::Work(_) => Options { work_limit: Some(seconds), ..options },
        }
    }

    /// Runs the portfolio on a thread of its own, while this one reports the progress.
    fn run<'a>(
        &self,
        area: &'a Area,
        start: Option<Roster<'a>>,
        options: &Options,
        role: Role,
    ) -> Solution<'a> {
        let incumbent = Incumbent::new(area, options, &self.solvers);
        if let Some(roster) = start {
            incumbent.offer(roster);
        }
        std::thread::scope(|scope| {
            let incumbent = &incumbent;
            // Nothing is ever sent. The channel closes when the thread ends, however it ends.
            let (running, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                let _running = running;
                if let Some(instance) = Instance::new(area, &|| incumbent.is_over()) {
                    portfolio::run(&instance, incumbent);
                }
            });
            while ended.recv_timeout(REPORT_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                self.report(incumbent, role);
            }
        });
        let work = incumbent.clock.seconds().max(MIN_WORK_PER_RUN);
        self.work_done.set(self.work_done.get() + work);
        incumbent.into_solution()
    }

    fn report(&self, incumbent: &Incumbent<'_, '_>, role: Role) {
        let seconds = self.wall_seconds();
        let progress = match role {
            Role::Main => Progress { seconds, ..incumbent.progress() },
            Role::Side => Progress { objective: None, bound: None, gap: None, seconds },
        };
        self.watch.borrow_mut()(progress);
    }
}

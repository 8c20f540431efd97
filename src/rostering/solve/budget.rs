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
    /// It answers a question on the way. Its values are not the result's, so only the time is reported, with
    /// the main run's result if there is one yet.
    Side(Option<Progress>),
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

    /// Makes the main run, for so many seconds. Its roster is no worse than `start`.
    pub fn main<'a>(&self, area: &'a Area, start: Option<Roster<'a>>, seconds: f64) -> Solution<'a> {
        self.run(area, start, &self.run_options(seconds, self.options.gap), Role::Main)
    }

    /// Makes the main run on the extension of the `written` area. Also returns whether it has given up, because it had no
    /// roster after `patience` seconds.
    pub fn main_ahead<'a>(
        &self,
        extended: &'a Area,
        written: &Area,
        seconds: f64,
        patience: f64,
    ) -> (Solution<'a>, bool) {
        let options = self.run_options(seconds, self.options.gap);
        let incumbent = Incumbent::new(extended, &options, &self.solvers).ahead_of(written, patience);
        self.work(extended, &incumbent, Role::Main);
        let has_given_up = incumbent.has_given_up();
        (incumbent.into_solution(), has_given_up)
    }

    /// Makes a side run that betters `start` for at most so many seconds, after a main run that came to a `result`.
    pub fn compare<'a>(&self, start: Roster<'a>, seconds: f64, result: Progress) -> Solution<'a> {
        self.run(
            start.area,
            Some(start),
            &self.run_options(seconds, self.options.gap),
            Role::Side(Some(result)),
        )
    }

    /// Makes a side run that stops at the first legal roster, or after so many seconds.
    pub fn find<'a>(&self, area: &'a Area, seconds: f64) -> Finding<'a> {
        let solution = self.run(area, None, &self.run_options(seconds, f64::INFINITY), Role::Side(None));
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
        self.work(area, &incumbent, role);
        incumbent.into_solution()
    }

    /// Runs the portfolio on a thread of its own, while this one reports the progress.
    fn work<'a>(&self, area: &'a Area, incumbent: &Incumbent<'a, '_>, role: Role) {
        std::thread::scope(|scope| {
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
    }

    fn report(&self, incumbent: &Incumbent<'_, '_>, role: Role) {
        let seconds = self.wall_seconds();
        let progress = match role {
            Role::Main => Progress { seconds, ..incumbent.progress() },
            Role::Side(Some(result)) => Progress { seconds, ..result },
            Role::Side(None) => Progress { objective: None, bound: None, gap: None, seconds },
        };
        self.watch.borrow_mut()(progress);
    }
}

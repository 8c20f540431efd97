//! The time or work that one call may take, shared among its runs of the planner.

use std::cell::{Cell, RefCell};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::incumbent::Incumbent;
use super::instance::Instance;
use super::{Options, Progress, Solution, Status, portfolio};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::solve::iis::Finding;

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);
/// Under a work limit, no run counts for less.
const LEAST_WORK: f64 = 0.02;

pub struct SolveBudget<'o> {
    options: &'o Options,
    started: Instant,
    worked: Cell<f64>,
    watch: RefCell<&'o mut dyn FnMut(Progress)>,
}

impl<'o> SolveBudget<'o> {
    pub fn new(options: &'o Options, watch: &'o mut dyn FnMut(Progress)) -> Self {
        Self { options, started: Instant::now(), worked: Cell::new(0.0), watch: RefCell::new(watch) }
    }

    pub fn wall_seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// In seconds, or units of work.
    pub fn spent(&self) -> f64 {
        if self.options.work_limit.is_some() { self.worked.get() } else { self.wall_seconds() }
    }

    pub fn left(&self) -> f64 {
        let limit = self.options.work_limit.unwrap_or(self.options.time_limit.as_secs_f64());
        if self.options.interrupt.load(Ordering::Relaxed) { 0.0 } else { (limit - self.spent()).max(0.0) }
    }

    /// The run whose roster is wanted, with all that is left. The result is no worse than `start`.
    pub fn finish<'a>(&self, area: &'a Area, start: Option<Roster<'a>>) -> Solution<'a> {
        self.run(area, start, &self.options(self.left(), self.options.gap), true)
    }

    /// A run on the way there, whose progress is not shown.
    pub fn try_for<'a>(&self, area: &'a Area, seconds: f64) -> Solution<'a> {
        self.run(area, None, &self.options(seconds, self.options.gap), false)
    }

    /// Stops at the first roster.
    pub fn find<'a>(&self, area: &'a Area, seconds: f64) -> Finding<'a> {
        let plan = self.run(area, None, &self.options(seconds, f64::INFINITY), false);
        let none = if plan.status == Status::Infeasible { Finding::Impossible } else { Finding::Unknown };
        plan.roster.map_or(none, Finding::Roster)
    }

    fn options(&self, seconds: f64, gap: f64) -> Options {
        Options {
            time_limit: Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX),
            work_limit: self.options.work_limit.map(|_| seconds),
            gap,
            ..self.options.clone()
        }
    }

    fn run<'a>(
        &self,
        area: &'a Area,
        start: Option<Roster<'a>>,
        options: &Options,
        is_shown: bool,
    ) -> Solution<'a> {
        let incumbent = Incumbent::new(area, options);
        start.into_iter().for_each(|roster| _ = incumbent.offer(roster));
        std::thread::scope(|scope| {
            let ((done, ended), incumbent) = (mpsc::channel::<()>(), &incumbent);
            scope.spawn(move || {
                let _done = done;
                if let Some(instance) = Instance::new(area, &|| incumbent.is_over()) {
                    portfolio::run(&instance, incumbent);
                }
            });
            while ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                let seconds = self.wall_seconds();
                let nothing = Progress { objective: None, bound: None, gap: None, seconds };
                self.watch.borrow_mut()(if is_shown {
                    Progress { seconds, ..incumbent.progress() }
                } else {
                    nothing
                });
            }
        });
        self.worked.set(self.worked.get() + incumbent.clock.seconds().max(LEAST_WORK));
        incumbent.into_plan()
    }
}

//! How long a search may take and on how many cores, and sharing one time limit among the searches of a command.

use std::cell::Cell;
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::message::Message;

/// A result this near its bound counts as optimal.
pub const DEFAULT_GAP: f64 = 0.001;
/// More would add little to one search.
pub const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(8).unwrap();

/// A limit of more than some decades is none, and adding it to an `Instant` could overflow.
const LONGEST_LIMIT: Duration = Duration::from_secs(1_000_000_000);

/// The time limit of so many seconds: none of a negative number, and the longest of a huge one.
pub fn limit_of(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds.max(0.0)).unwrap_or(LONGEST_LIMIT).min(LONGEST_LIMIT)
}

/// How far a bound lies above a value, as a share of the value. Nothing where that is no number.
pub fn gap(value: f64, bound: f64) -> Option<f64> {
    Some((bound - value) / value.abs()).filter(|gap| gap.is_finite())
}

/// The threads of a search that shares its work out by itself.
pub fn cores() -> usize {
    rayon::current_num_threads().min(MOST_THREADS.get())
}

/// A moment, which Ctrl-C brings forward to now.
#[derive(Clone, Copy)]
pub struct Deadline<'a> {
    pub end: Instant,
    pub interrupt: &'a AtomicBool,
}

impl<'a> Deadline<'a> {
    pub fn after(limit: Duration, interrupt: &'a AtomicBool) -> Self {
        Self { end: Instant::now() + limit.min(LONGEST_LIMIT), interrupt }
    }

    pub fn is_interrupted(self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    pub fn seconds_left(self) -> f64 {
        if self.is_interrupted() {
            0.0
        } else {
            self.end.saturating_duration_since(Instant::now()).as_secs_f64()
        }
    }

    pub fn is_over(self) -> bool {
        self.seconds_left() <= 0.0
    }

    /// After this share of the time that is left.
    pub fn share(self, share: f64) -> Self {
        let now = Instant::now();
        Self { end: now + self.end.saturating_duration_since(now).mul_f64(share), ..self }
    }

    /// After `limit` from now, if that is sooner.
    pub fn at_most(self, limit: Duration) -> Self {
        Self { end: self.end.min(Self::after(limit, self.interrupt).end), ..self }
    }
}

/// How the searches of one command reach their solvers, and how those have failed. Threads may share it.
#[derive(Default)]
pub struct Solvers<'a> {
    /// The program that runs CBC in a process of its own. Without one, CBC runs on a thread.
    pub program: Option<&'a Path>,
    failures: Mutex<Vec<Message>>,
}

impl<'a> Solvers<'a> {
    pub fn new(program: Option<&'a Path>) -> Self {
        Self { program, failures: Mutex::default() }
    }

    /// Keeps a note on a failure, unless the same one is kept already.
    pub fn keep_failure(&self, note: Message) {
        let mut failures = self.failures.lock().unwrap_or_else(PoisonError::into_inner);
        if !failures.contains(&note) {
            failures.push(note);
        }
    }

    /// One note for each way in which a solver has failed so far.
    pub fn failures(&self) -> Vec<Message> {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// When a search stops, and what it may use.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub deadline: Deadline<'a>,
    /// A search that is not exact stops at this gap.
    pub gap: f64,
    pub solvers: &'a Solvers<'a>,
    /// Is told of the best value and the bound as they change.
    pub watch: &'a dyn Fn(f64, f64),
}

impl Effort<'_> {
    pub fn is_over(&self) -> bool {
        self.deadline.is_over()
    }

    /// For a step whose values are not the run's.
    pub fn unwatched(self) -> Self {
        Self { watch: &|_, _| {}, ..self }
    }

    /// Does `work` in a share of the time that is left.
    pub fn within<T>(self, share: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        work(Effort { deadline: self.deadline.share(share), ..self })
    }
}

/// One time limit, shared out among the steps of a command by their weights.
pub struct Timetable<'a> {
    pub deadline: Deadline<'a>,
    /// The weights of the steps still to come, summed.
    weight_left: Cell<f64>,
    pub gap: f64,
    solvers: Solvers<'a>,
    /// Is told of the step in hand, its best value and its bound.
    watch: &'a dyn Fn(&dyn Display, f64, f64),
}

impl<'a> Timetable<'a> {
    /// For steps that weigh `weight` in all.
    pub fn new(
        deadline: Deadline<'a>,
        weight: f64,
        gap: f64,
        solver_program: Option<&'a Path>,
        watch: &'a dyn Fn(&dyn Display, f64, f64),
    ) -> Self {
        Self { deadline, weight_left: Cell::new(weight), gap, solvers: Solvers::new(solver_program), watch }
    }

    pub fn is_over(&self) -> bool {
        self.deadline.is_over()
    }

    /// One note for each way in which a solver has failed in the steps so far.
    pub fn failures(&self) -> Vec<Message> {
        self.solvers.failures()
    }

    /// Gives the time that is left to other steps, which weigh `weight` in all.
    pub fn replace_steps(&self, weight: f64) {
        self.weight_left.set(weight);
    }

    /// Runs a step in its weight's share of the time that is left. What it does not use goes to later ones.
    pub fn step<T>(&self, name: impl Display, weight: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        let all = self.weight_left.get().max(weight);
        self.weight_left.set(all - weight);
        let deadline = self.deadline.share(weight / all);
        let watch = |value: f64, bound: f64| (self.watch)(&name, value, bound);
        work(Effort { deadline, gap: self.gap, solvers: &self.solvers, watch: &watch })
    }
}

//! How long a search may take and on how many cores, and sharing one time limit among the searches of a command.

use std::cell::Cell;
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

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

    fn is_interrupted(self) -> bool {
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
}

/// When a search stops, and what it may use.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// None are left after Ctrl-C.
    pub seconds_left: &'a (dyn Fn() -> f64 + Sync),
    /// A search that is not exact stops at this gap.
    pub gap: f64,
    pub solver_program: Option<&'a Path>,
    /// Is told of the best value and the bound as they change.
    pub watch: &'a dyn Fn(f64, f64),
}

impl Effort<'_> {
    pub fn is_over(&self) -> bool {
        (self.seconds_left)() <= 0.0
    }

    /// For a step whose values are not the run's.
    pub fn unwatched(self) -> Self {
        Self { watch: &|_, _| {}, ..self }
    }

    /// Does `work` in a share of the time that is left.
    pub fn within<T>(self, share: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        let (left, kept) = (self.seconds_left, (1.0 - share) * (self.seconds_left)());
        work(Effort { seconds_left: &|| left() - kept, ..self })
    }
}

pub struct Timetable<'a> {
    pub deadline: Deadline<'a>,
    /// The weights of the steps still to come, summed.
    pub weight_left: Cell<f64>,
    pub gap: f64,
    pub solver_program: Option<&'a Path>,
    /// Is told of the step in hand, its best value and its bound.
    pub watch: &'a dyn Fn(&dyn Display, f64, f64),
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
        Self { deadline, weight_left: Cell::new(weight), gap, solver_program, watch }
    }

    pub fn is_over(&self) -> bool {
        self.deadline.is_over()
    }

    /// Runs a step in its weight's share of the time that is left. What it does not use goes to later ones.
    pub fn step<T>(&self, name: impl Display, weight: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        let all = self.weight_left.get().max(weight);
        self.weight_left.set(all - weight);
        let deadline = self.deadline.share(weight / all);
        let watch = |value: f64, bound: f64| (self.watch)(&name, value, bound);
        work(Effort {
            seconds_left: &|| deadline.seconds_left(),
            gap: self.gap,
            solver_program: self.solver_program,
            watch: &watch,
        })
    }
}

//! How long a search may take and on how many cores, and sharing one time limit among the searches of a command.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::solver::{self, Answer, Program};

/// A result this near its bound counts as optimal.
pub const DEFAULT_GAP: f64 = 0.001;
/// More would add little to one search.
pub const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(8).unwrap();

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
    /// A limit of more than some decades is none.
    pub fn after(seconds: f64, interrupt: &'a AtomicBool) -> Self {
        Self { end: Instant::now() + Duration::from_secs_f64(seconds.clamp(0.0, 1e9)), interrupt }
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

    /// Asks CBC for a solution worth more than `above`, or for the proof that there is none.
    pub fn prove(self, program: Program, above: Option<f64>) -> Answer {
        solver::prove(program, above, 0.9 * (self.seconds_left)(), self.solver_program, &|| self.is_over())
    }
}

pub struct Timetable<'a> {
    pub deadline: Deadline<'a>,
    /// The weights of the steps still to come, summed.
    pub weight_left: Cell<f64>,
    pub gap: f64,
    pub solver_program: Option<&'a Path>,
    /// Is told of the step in hand, its best value and its bound.
    pub watch: &'a dyn Fn(&str, f64, f64),
}

impl Timetable<'_> {
    pub fn is_over(&self) -> bool {
        self.deadline.is_over()
    }

    /// Runs a step in its weight's share of the time that is left. What it does not use goes to later ones.
    pub fn step<T>(&self, name: &str, weight: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        let all = self.weight_left.get().max(weight);
        self.weight_left.set(all - weight);
        let deadline = self.deadline.share(weight / all);
        let watch = |value: f64, bound: f64| (self.watch)(name, value, bound);
        work(Effort {
            seconds_left: &|| deadline.seconds_left(),
            gap: self.gap,
            solver_program: self.solver_program,
            watch: &watch,
        })
    }
}

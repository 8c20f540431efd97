//! How long a search on a network may take, and sharing one time limit among the searches of a command.

use std::cell::Cell;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// When a search stops, and what it may use.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// None are left after Ctrl-C.
    pub seconds_left: &'a dyn Fn() -> f64,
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
        let kept = (1.0 - share) * (self.seconds_left)();
        work(Effort { seconds_left: &|| (self.seconds_left)() - kept, ..self })
    }
}

pub struct Timetable<'a> {
    pub end: Instant,
    /// The weights of the steps still to come, summed.
    pub weight_left: Cell<f64>,
    pub interrupt: &'a AtomicBool,
    pub gap: f64,
    pub solver_program: Option<&'a Path>,
    /// Is told of the step in hand, its best value and its bound.
    pub watch: &'a dyn Fn(&str, f64, f64),
}

impl Timetable<'_> {
    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    pub fn is_over(&self) -> bool {
        self.is_interrupted() || Instant::now() >= self.end
    }

    /// Runs a step in its weight's share of the time that is left. What it does not use goes to later ones.
    pub fn step<T>(&self, name: &str, weight: f64, work: impl FnOnce(Effort<'_>) -> T) -> T {
        let (now, all) = (Instant::now(), self.weight_left.get().max(weight));
        self.weight_left.set(all - weight);
        let end = now + self.end.saturating_duration_since(now).mul_f64(weight / all);
        let seconds_left = || {
            if self.is_interrupted() {
                0.0
            } else {
                end.saturating_duration_since(Instant::now()).as_secs_f64()
            }
        };
        let watch = |value: f64, bound: f64| (self.watch)(name, value, bound);
        work(Effort {
            seconds_left: &seconds_left,
            gap: self.gap,
            solver_program: self.solver_program,
            watch: &watch,
        })
    }
}

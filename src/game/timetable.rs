//! Sharing one time limit among the strategies that a command computes.

use std::cell::Cell;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::Effort;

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

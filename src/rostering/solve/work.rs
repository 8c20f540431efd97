//! Counting effort, as a clock that shows the same on every run.
//!
//! The inner loops say what they have done, in about nanoseconds of an office computer. The count is kept
//! by thread, so that they need no handle on the [`Clock`](super::clock::Clock) that books it.

use std::cell::Cell;

/// The effort that makes one unit of [`Options::work_limit`](super::Options::work_limit).
pub const A_UNIT: f64 = 1e9;

thread_local! {
    /// The effort of this thread that no clock has booked yet.
    static SPENT: Cell<u64> = const { Cell::new(0) };
}

/// Adds to this thread's effort.
pub fn spend(effort: usize) {
    // Under a time limit nothing is ever booked, so the count only grows.
    SPENT.set(SPENT.get().saturating_add(effort as u64));
}

/// Returns the effort that this thread has spent since it last asked.
pub fn take() -> u64 {
    SPENT.take()
}

/// Returns the result of a task that reads no clock, and the effort that it has spent.
pub fn of<T>(task: impl FnOnce() -> T) -> (T, u64) {
    let before = SPENT.get();
    let result = task();
    (result, SPENT.get() - before)
}

/// How many searches an engine that is built on label setting needs before it is of any use.
pub const MANY_SEARCHES: usize = 3000;

/// The one measure of whether labels are too slow: so many searches of this effort each must take at most ten units.
pub fn affords(effort: u64, searches: usize) -> bool {
    effort as f64 * searches as f64 <= 10.0 * A_UNIT
}

//! Counting work, as a clock that runs the same on every run.
//!
//! The inner loops say what they have done, in about nanoseconds of an office computer. The count is kept
//! by thread, so that they need no handle on whoever reads it.

use std::cell::Cell;

/// So much effort makes one unit of [`Options::work_limit`](super::Options::work_limit).
pub const A_UNIT: f64 = 1e9;

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
}

pub fn spend(effort: usize) {
    SPENT.set(SPENT.get() + effort as u64);
}

/// What this thread has spent since it last asked.
pub fn take() -> u64 {
    SPENT.take()
}

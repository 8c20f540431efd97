//! What the schedule goes by: the time or, for a run that can be repeated, the work done.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use super::{Options, effort};

/// Under a work limit, its seconds are units of work.
pub struct Clock {
    started: Instant,
    pub limit: f64,
    /// The effort of the one thread that works by this clock.
    work: Option<AtomicU64>,
}

impl Clock {
    pub fn new(options: &Options) -> Self {
        Self {
            started: Instant::now(),
            limit: options.work_limit.unwrap_or(options.time_limit.as_secs_f64()),
            work: options.work_limit.map(|_| AtomicU64::new(0)),
        }
    }

    pub fn counts_work(&self) -> bool {
        self.work.is_some()
    }

    pub fn seconds(&self) -> f64 {
        let Some(work) = &self.work else { return self.wall_seconds() };
        let spent = effort::take();
        (work.fetch_add(spent, Ordering::Relaxed) + spent) as f64 / effort::A_UNIT
    }

    pub fn seconds_left(&self) -> f64 {
        self.limit - self.seconds()
    }

    pub fn wall_seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// Goes forward to `other`, if that is ahead.
    pub fn catch_up(&self, other: &Self) {
        if let (Some(own), Some(other)) = (&self.work, &other.work) {
            own.fetch_max(other.load(Ordering::Relaxed), Ordering::Relaxed);
        }
    }
}

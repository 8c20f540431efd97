//! What the schedule goes by: the time or, for a run that can be repeated, the work done.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use super::{Options, work};

/// Under a work limit, its seconds are units of work.
pub struct Clock {
    started: Instant,
    pub limit: f64,
    /// The limit, or an earlier time. As bits, which are in the order of the positive numbers.
    end: AtomicU64,
    /// The effort of the one thread that works by this clock.
    work: Option<AtomicU64>,
}

impl Clock {
    pub fn new(options: &Options) -> Self {
        let limit = options.work_limit.unwrap_or(options.time_limit.as_secs_f64()).max(0.0).abs();
        Self {
            started: Instant::now(),
            limit,
            end: AtomicU64::new(limit.to_bits()),
            work: options.work_limit.map(|_| AtomicU64::new(0)),
        }
    }

    pub fn counts_work(&self) -> bool {
        self.work.is_some()
    }

    pub fn seconds(&self) -> f64 {
        let Some(work) = &self.work else { return self.wall_seconds() };
        let spent = work::take();
        (work.fetch_add(spent, Ordering::Relaxed) + spent) as f64 / work::A_UNIT
    }

    pub fn seconds_left(&self) -> f64 {
        f64::from_bits(self.end.load(Ordering::Relaxed)) - self.seconds()
    }

    pub fn end_within(&self, seconds: f64) {
        self.end.fetch_min((self.seconds() + seconds).to_bits(), Ordering::Relaxed);
    }

    pub fn wall_seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// Goes forward to `other`, if that is ahead, and ends no later than it.
    pub fn catch_up(&self, other: &Self) {
        self.end.fetch_min(other.end.load(Ordering::Relaxed), Ordering::Relaxed);
        if let (Some(own), Some(other)) = (&self.work, &other.work) {
            own.fetch_max(other.load(Ordering::Relaxed), Ordering::Relaxed);
        }
    }
}

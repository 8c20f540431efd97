//! The clock of one run of the portfolio. It shows the time or, for a run that can be repeated, the work done.
//!
//! The engines speak of seconds in both cases. Under a work limit, a second is a unit of work.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use super::{Options, work};
use crate::base::budget::Deadline;

/// A work limit of more than some decades is none. This one leaves the count of effort room in a `u64`.
const MAX_WORK: f64 = 1e9;

/// The two kinds of limit on planning. Both are finite.
#[derive(Clone, Copy)]
pub enum Limit<'o> {
    /// Wall-clock time.
    Time(Deadline<'o>),
    /// So many units of work.
    Work(f64),
}

impl<'o> Limit<'o> {
    /// The limit that the options set, counted from now.
    pub fn of(options: &'o Options) -> Self {
        match options.work_limit {
            Some(units) if units > 0.0 => Self::Work(units.min(MAX_WORK)),
            Some(_) => Self::Work(0.0),
            None => Self::Time(Deadline::after(options.time_limit, &options.interrupt)),
        }
    }
}

/// A clock that runs from zero to its limit. Under a work limit, only one thread at a time may work by it.
pub struct Clock<'o> {
    limit: Limit<'o>,
    /// The seconds from the start to the limit.
    length: f64,
    /// The reading at which the run ends, which is `length` or less. It is kept as the bits of an `f64`, because
    /// those of numbers without a sign are in the same order as the numbers.
    end: AtomicU64,
    /// The effort booked so far, under a work limit.
    effort: AtomicU64,
}

impl<'o> Clock<'o> {
    /// A clock that starts now.
    pub fn new(limit: Limit<'o>) -> Self {
        let length = match limit {
            Limit::Time(deadline) => deadline.seconds_left(),
            Limit::Work(units) => units,
        };
        Self { limit, length, end: AtomicU64::new(length.to_bits()), effort: AtomicU64::new(0) }
    }

    /// Whether it runs under a work limit.
    pub fn counts_work(&self) -> bool {
        matches!(self.limit, Limit::Work(_))
    }

    /// The seconds from the start to the limit. An early end does not change them.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// Moves the calling thread's effort onto this clock, if it counts work. Every reading does so too.
    pub fn book_work(&self) {
        if self.counts_work() {
            self.effort.fetch_add(work::take(), Ordering::Relaxed);
        }
    }

    /// The seconds since the start. Under a time limit they stop at the deadline, which Ctrl-C brings forward.
    pub fn seconds(&self) -> f64 {
        self.book_work();
        match self.limit {
            Limit::Time(deadline) => self.length - deadline.seconds_left(),
            Limit::Work(_) => self.effort.load(Ordering::Relaxed) as f64 / work::A_UNIT,
        }
    }

    /// The seconds until the run ends. They are zero or negative once it has.
    pub fn seconds_left(&self) -> f64 {
        f64::from_bits(self.end.load(Ordering::Relaxed)) - self.seconds()
    }

    /// Ends the run after so many more seconds, unless it ends sooner anyway.
    pub fn end_within(&self, seconds: f64) {
        let end = self.seconds() + seconds;
        self.end.fetch_min(end.to_bits(), Ordering::Relaxed);
    }

    /// Goes forward to the work that `other` has booked, if that is more, and ends no later than it.
    pub fn catch_up(&self, other: &Self) {
        self.end.fetch_min(other.end.load(Ordering::Relaxed), Ordering::Relaxed);
        self.effort.fetch_max(other.effort.load(Ordering::Relaxed), Ordering::Relaxed);
    }
}

/// A reading of a clock by which a step must end. Ctrl-C brings it forward to now.
#[derive(Clone, Copy)]
pub struct Due<'o> {
    clock: &'o Clock<'o>,
    interrupt: &'o AtomicBool,
    end: f64,
}

impl<'o> Due<'o> {
    pub fn at_end_of(clock: &'o Clock<'o>, interrupt: &'o AtomicBool) -> Self {
        Self { clock, interrupt, end: clock.length }
    }

    pub fn seconds_left(self) -> f64 {
        if self.interrupt.load(Ordering::Relaxed) { 0.0 } else { (self.end - self.clock.seconds()).max(0.0) }
    }

    pub fn is_over(self) -> bool {
        self.seconds_left() <= 0.0
    }

    /// After so many seconds from now, if that is sooner.
    pub fn at_most(self, seconds: f64) -> Self {
        Self { end: self.end.min(self.clock.seconds() + seconds), ..self }
    }

    /// After this share of the time that is left.
    pub fn share(self, share: f64) -> Self {
        self.at_most(share * self.seconds_left())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_whole_of_an_infinite_work_limit_can_be_spent() {
        let options = Options { work_limit: Some(f64::INFINITY), ..Options::default() };
        let clock = Clock::new(Limit::of(&options));
        work::spend(1);
        assert!(clock.seconds_left() > 0.0);
        work::spend((clock.length() * work::A_UNIT) as usize);
        assert!(clock.seconds_left() <= 0.0);
    }

    #[test]
    fn a_work_limit_that_is_not_positive_leaves_nothing() {
        for units in [0.0, -0.0, -1.0, f64::NAN] {
            let options = Options { work_limit: Some(units), ..Options::default() };
            assert_eq!(Clock::new(Limit::of(&options)).seconds_left(), 0.0, "{units}");
        }
    }
}

//! How long a search on a network may take, and running it so.

use std::fmt::Display;
use std::time::{Duration, Instant};

use super::{Context, Event, Search};
use crate::base::budget::{Deadline, Timetable, limit_of};

pub(super) const DEFAULT_SECONDS: f64 = 60.0;

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// For the whole use case, with its reading and writing. Each use case has a default of its own.
    pub time_limit: Option<Duration>,
    /// A search that is not exact stops at this gap.
    pub gap: f64,
}

impl Limits {
    /// Does `work`, whose steps weigh `weight` in all, in what is left of the time since the use case `started`.
    pub(super) fn search<T>(
        self,
        context: &Context<'_>,
        started: Instant,
        default_seconds: f64,
        weight: f64,
        work: impl FnOnce(&Timetable<'_>) -> T,
    ) -> T {
        let time_limit = self.time_limit.unwrap_or_else(|| limit_of(default_seconds));
        let watch = |name: &dyn Display, value, bound| context.report(Event::Step { name, value, bound });
        context.searching(None, Search::Study { time_limit }, || {
            // Writing the result takes about as long as reading did.
            let deadline = Deadline::after(time_limit.saturating_sub(2 * started.elapsed()), &context.cancel);
            work(&Timetable::new(deadline, weight, self.gap, context.solver_program.as_deref(), &watch))
        })
    }
}

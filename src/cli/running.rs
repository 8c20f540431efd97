//! The flags that say how long a search on a network may take, and running it so.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::progress::ProgressLine;
use super::stop_on_ctrl_c;
use super::values::{fraction, positive, threads};
use crate::base::budget::{DEFAULT_GAP, Deadline, Timetable};

pub const DEFAULT_SECONDS: f64 = 60.0;

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Running {
    /// Stop after this much wall-clock time [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Stop a search that is not exact once nothing can be better by more than this; 0.001 is 0.1 %
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true)]
    pub gap: f64,
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    threads: Option<std::num::NonZeroUsize>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

impl Running {
    /// Before any work is shared out.
    pub fn start(&self) -> Instant {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global().ok();
        }
        Instant::now()
    }

    /// Does `work`, whose steps weigh `weight` in all, with a progress line and Ctrl-C.
    pub fn timed<T>(
        &self,
        started: Instant,
        default_seconds: f64,
        weight: f64,
        work: impl FnOnce(&Timetable<'_>) -> T,
    ) -> T {
        let limit = Duration::from_secs_f64(self.time_limit.unwrap_or(default_seconds));
        let (interrupt, line, program) =
            (Arc::default(), ProgressLine::ticking(limit), std::env::current_exe().ok());
        stop_on_ctrl_c(Arc::clone(&interrupt));
        // Writing the result takes about as long as reading did.
        let deadline = Deadline::after(limit.saturating_sub(2 * started.elapsed()), &interrupt);
        let watch =
            |step: &dyn std::fmt::Display, value, bound| line.show_step(&step.to_string(), value, bound);
        work(&Timetable::new(deadline, weight, self.gap, program.as_deref(), &watch))
    }
}

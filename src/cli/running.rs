//! The flags that say how long a search on a network may take.

use super::values::{fraction, positive, threads};
use crate::app::limits::Limits;
use crate::base::budget::{DEFAULT_GAP, limit_of};

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Running {
    /// Stop after this much wall-clock time [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Stop a search that is not exact once nothing can be better by more than this; 0.001 is 0.1 %
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true)]
    gap: f64,
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    threads: Option<std::num::NonZeroUsize>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

impl Running {
    /// The pool of threads is the whole process's, so it is sized here, before any work is shared out.
    pub fn size_thread_pool(&self) {
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build_global().ok();
        }
    }

    pub fn limits(&self) -> Limits {
        Limits { time_limit: self.time_limit.map(limit_of), gap: self.gap }
    }
}

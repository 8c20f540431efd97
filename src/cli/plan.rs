//! `tollplan plan`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::progress::ProgressLine;
use super::{Exit, print, read_area, tell};
use crate::error::Error;
use crate::output::Output;
use crate::plan::{DEFAULT_GAP, Options, Plan};
use crate::report::{self, words};

/// The status of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// Plan an area's period and write the roster as a workbook
#[derive(clap::Args)]
#[command(
    after_help = "Ctrl-C stops early and writes the best roster so far.\n\nExample:\n  tollplan plan march.xlsx --time-limit 10"
)]
pub struct Arguments {
    /// The area: a workbook, or a folder with one CSV file for each sheet
    area: PathBuf,
    /// The workbook to write [default: AREA-roster.xlsx beside the area, numbered if that exists]
    #[arg(short, long, value_name = "ROSTER.xlsx")]
    output: Option<PathBuf>,
    /// Stop after this much wall-clock time
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = seconds, allow_negative_numbers = true)]
    time_limit: f64,
    /// Stop once no roster can be better by more than this; 0.001 is 0.1 %
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true)]
    gap: f64,
    /// Vary the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many cores to use [default: all, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let started = Instant::now();
    let area = read_area(&arguments.area)?;
    let output = match &arguments.output {
        Some(path) => Output::replacing(path, Some(&arguments.area))?,
        None => Output::beside(&arguments.area)?,
    };
    let defaults = Options::default();
    let options = Options {
        time_limit: Duration::from_secs_f64(arguments.time_limit).saturating_sub(started.elapsed()),
        gap: arguments.gap,
        seed: arguments.seed,
        threads: arguments
            .threads
            .and_then(|threads| NonZeroUsize::new(threads.into()))
            .unwrap_or(defaults.threads),
        solver_program: std::env::current_exe().ok(),
        ..defaults
    };
    stop_on_ctrl_c(&options);

    let line = ProgressLine::new(options.time_limit);
    let plan = crate::plan::plan(&area, &options, |progress| line.show(progress));
    drop(line);
    let written = plan.roster.is_some().then(|| report::save_roster(&plan, &output)).transpose()?;
    if let Some(written) = written.as_deref().filter(|&written| written != output.path()) {
        tell(format_args!(
            "warning: {} could not be written, so the roster is in {}",
            output.path().display(),
            written.display()
        ));
    }
    show(&plan, written.as_deref(), arguments.json, started);
    Ok(if written.is_some() { Exit::Done } else { Exit::NoSolution })
}

fn show(plan: &Plan<'_>, written: Option<&Path>, json: bool, started: Instant) {
    if written.is_none() {
        tell(words::verdict(plan));
    }
    plan.notes.iter().for_each(|note| tell(format_args!("  {note}")));
    if json {
        print(serde_json::json!({
            "status": plan.status,
            "objective": plan.progress.objective,
            "bound": plan.progress.bound,
            "gap": plan.progress.gap,
            "seconds": started.elapsed().as_millis() as f64 / 1000.0,
            "output": written.map(|path| path.display().to_string()),
            "notes": plan.notes,
        }));
    } else if let Some(written) = written {
        print(words::verdict(plan));
        print(words::figures(plan));
        print(format_args!("Wrote {}", written.display()));
    }
}

/// The first Ctrl-C ends the search, and a second the program.
fn stop_on_ctrl_c(options: &Options) {
    let interrupt = options.interrupt.clone();
    let handler = move || {
        if interrupt.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED);
        }
    };
    if ctrlc::set_handler(handler).is_err() {
        tell("warning: Ctrl-C cannot be caught here, and would end the run without a roster");
    }
}

fn seconds(text: &str) -> Result<f64, String> {
    decimal(text)
        .filter(|&seconds| seconds > 0.0 && seconds <= 1e9)
        .ok_or_else(|| "give a number of seconds above 0, such as 60".into())
}

fn fraction(text: &str) -> Result<f64, String> {
    let value =
        text.strip_suffix('%').map_or_else(|| decimal(text), |percent| Some(decimal(percent)? / 100.0));
    value
        .filter(|gap| (0.0..=1.0).contains(gap))
        .ok_or_else(|| "give a fraction from 0 to 1, such as 0.01 for 1 %".into())
}

fn decimal(text: &str) -> Option<f64> {
    text.trim().replace(',', ".").parse().ok()
}

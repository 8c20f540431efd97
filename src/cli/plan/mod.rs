//! `tollplan plan`: its flags, and whether they mean one area or many.

mod many;
mod one;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::sheets::{Additions, Sheets};
use super::values::{fraction, positive, threads};
use super::{Exit, stop_on_ctrl_c};
use crate::app::batch::inputs::areas_in;
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::rostering::solve::Options;
use crate::sheets::read::area::Extras;

/// Plan an area's period and write the roster as a workbook
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C stops early and writes the best roster so far.

Examples:
  tollplan plan march.xlsx --time-limit 10
  tollplan plan areas -o rosters")]
pub struct Arguments {
    /// A workbook, a folder with one CSV file for each sheet, or a folder of such areas
    #[arg(value_name = "AREA", required = true)]
    areas: Vec<PathBuf>,
    /// The workbook to write or, for many areas, the folder [default: AREA-roster.xlsx beside the area]
    #[arg(short, long, value_name = "ROSTER.xlsx|FOLDER")]
    output: Option<PathBuf>,
    #[command(flatten)]
    additions: Additions,
    /// If no roster keeps every rule, write the nearest: it bends planning rules, and never those of law
    #[arg(long)]
    relax: bool,
    /// Stop after this much wall-clock time, for each area
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = positive, allow_negative_numbers = true)]
    time_limit: f64,
    /// Stop after this much work instead, so that a seed always gives the same roster; a unit takes about a second
    #[arg(long, value_name = "UNITS", conflicts_with = "time_limit", value_parser = positive, allow_negative_numbers = true)]
    work_limit: Option<f64>,
    /// Stop once no roster can be better by more than this; 0.001 is 0.1 %
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true)]
    gap: f64,
    /// Vary the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many cores to use [default: all, up to 8 for an area]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    threads: Option<NonZeroUsize>,
    /// Before planning, write the whole problem as a file for other solvers
    #[arg(long, value_name = "FILE.mps")]
    write_mps: Option<PathBuf>,
    /// How that file states the problem [default: flows]
    #[arg(long, value_name = "FORM", requires = "write_mps")]
    mps_form: Option<MpsForm>,
    #[command(flatten)]
    sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MpsForm {
    /// Compact and tight, with tours as flows
    Flows,
    /// As first published, with a variable for every tour
    Paper,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let first = &arguments.areas[0];
    let are_many = arguments.areas.len() > 1 || !areas_in(first).is_empty();
    let refuse = |path: &Path, cause: &str, remedy: &str| Err(Problem::in_file(path, cause, remedy).into());
    match (arguments.output.as_deref(), &arguments.write_mps) {
        (Some(output), _) if arguments.relax && means_folder(output, are_many) => refuse(
            output,
            tr("--relax is for one area and one roster only"),
            tr("plan that area alone, with -o ROSTER.xlsx"),
        ),
        (Some(output), None) if means_folder(output, are_many) => many::run(arguments, output),
        (Some(output), Some(model)) if means_folder(output, are_many) => refuse(
            model,
            tr("a model is written for one area and one roster only"),
            tr("plan that area alone, with -o ROSTER.xlsx"),
        ),
        (output, _) if are_many => refuse(
            output.unwrap_or(first),
            tr("several areas need a folder for their rosters"),
            tr("name one, as in: -o rosters"),
        ),
        _ => one::run(arguments, first),
    }
}

/// A name with a dot, such as `2027.03`, is a folder's only if it must be.
fn means_folder(output: &Path, are_many: bool) -> bool {
    output.is_dir()
        || output.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
        || output.extension().is_none_or(|ending| are_many && !ending.eq_ignore_ascii_case("xlsx"))
}

impl Arguments {
    fn extras(&self) -> Result<Extras, Error> {
        Extras::read(
            self.additions.targets.as_deref(),
            self.additions.gantries.as_deref(),
            &self.sheets.replacements,
        )
    }

    /// From here on, Ctrl-C sets the options' `interrupt`.
    fn options(&self, default_threads: NonZeroUsize) -> Options {
        let options = Options {
            time_limit: Duration::from_secs_f64(self.time_limit),
            work_limit: self.work_limit,
            gap: self.gap,
            relax: self.relax,
            seed: self.seed,
            threads: self.threads.unwrap_or(default_threads),
            solver_program: std::env::current_exe().ok(),
            ..Options::default()
        };
        stop_on_ctrl_c(options.interrupt.clone());
        options
    }
}

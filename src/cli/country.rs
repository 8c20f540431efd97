//! `tollplan country`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::Exit;
use super::game_flags::Money;
use super::plan::{exit_of_many, print_many};
use super::print::{print, print_json};
use super::terminal::Terminal;
use super::values::{count, month, positive, threads};
use crate::app::country::{self, DEFAULT_SECONDS, Request};
use crate::app::drivers::{Against, EUROS_PER_TRUCK};
use crate::app::planning::{Settings, secret_seed};
use crate::base::budget::{DEFAULT_GAP, limit_of};
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::base::message::message;

/// Plan head office's month: when each gantry is on, every area's roster, and a briefing for each area
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C stops early and writes the best rosters so far.

Example:
  tollplan country roads.xlsx areas --gantries placement.xlsx --active 12 -o october")]
pub struct Arguments {
    /// The road network: a workbook, or a folder with one CSV file for each sheet
    network: PathBuf,
    /// Areas, offices, or folders of them. An office is only read
    #[arg(value_name = "AREA|OFFICE", required = true)]
    areas: Vec<PathBuf>,
    /// The gantries: any table with a column Link, such as the workbook of `tollplan gantries place`
    #[arg(long, value_name = "PLACEMENT.xlsx")]
    gantries: PathBuf,
    /// How many gantries are on at any moment
    #[arg(long, value_name = "K", value_parser = count, allow_negative_numbers = true)]
    active: usize,
    /// The folder for all that is written
    #[arg(short, long, value_name = "FOLDER")]
    output: PathBuf,
    /// The offices' month, such as 2027-03 [default: that of the areas, or else the first office's latest]
    #[arg(long, value_name = "MONTH", value_parser = month)]
    month: Option<Period>,
    /// Stop the searches after this much wall-clock time, for all areas together
    #[arg(long, value_name = "SECONDS", default_value_t = DEFAULT_SECONDS as f64, value_parser = positive, allow_negative_numbers = true)]
    time_limit: f64,
    /// For tests only: whoever knows the seed knows the schedule [default: the system's randomness]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cores to plan on [default: all]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    threads: Option<NonZeroUsize>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    money: Money,
    /// The euros of burden on the drivers that are worth one truck of penalties, wishes or fairness
    #[arg(long, value_name = "EUROS", default_value_t = EUROS_PER_TRUCK, value_parser = positive, allow_negative_numbers = true)]
    euros_per_truck: f64,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let Arguments { network, areas, gantries, active, output, month, seed, threads, euros_per_truck, .. } =
        arguments;
    let settings = Settings {
        time_limit: limit_of(arguments.time_limit),
        work_limit: None,
        gap: DEFAULT_GAP,
        seed: seed.map_or_else(|| secret_seed(&network), Ok)?,
        threads,
    };
    let drivers =
        Against { network, game: arguments.money.terms(None), elsewhere: Vec::new(), euros_per_truck };
    let request = Request {
        drivers,
        areas,
        month,
        gantries,
        active,
        folder: output,
        settings,
        is_repeatable: seed.is_some(),
    };
    terminal.catch_ctrl_c();
    let response = country::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_many(&response.rosters);
        response.bound_in_words().into_iter().for_each(print);
        print(message!("country-written", folder = request.folder.display().to_string()));
    }
    Ok(exit_of_many(&response.rosters))
}

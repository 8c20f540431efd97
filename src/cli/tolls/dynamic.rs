//! `tollplan dynamic-tolls`

use std::path::PathBuf;

use crate::app::dynamic_tolls::{self, Request};
use crate::base::error::Error;
use crate::cli::Exit;
use crate::cli::print::{print_json, print_summary};
use crate::cli::running::Running;
use crate::cli::terminal::Terminal;
use crate::cli::values::positive;
use crate::congestion::dynamic::tariff::Scheme;

/// Find tolls for a few links, for traffic that changes through the day
#[derive(clap::Args)]
#[command(
    mut_arg("gap", |gap| gap.default_value("1e-5").help("An equilibrium is reached once no more than this share of drivers would change their route")),
    mut_arg("time_limit", |limit| limit.help("Stop after this much wall-clock time [default: 25 for each scheme]")),
    after_help = "Ctrl-C stops early and writes the best tolls so far.

Examples:
  tollplan dynamic-tolls rush-hour.xlsx --scheme flow-dependent -o tolls.xlsx
  tollplan dynamic-tolls rush-hour.xlsx --scheme uniform --search grid"
)]
pub struct Arguments {
    /// The scenario: a workbook, or a folder with one CSV file for each sheet
    scenario: PathBuf,
    /// The workbook to write [default: SCENARIO-tolls.xlsx beside the scenario]
    #[arg(short, long, value_name = "TOLLS.xlsx")]
    output: Option<PathBuf>,
    /// What a toll may depend on; any after a comma stand beside the first
    #[arg(
        long,
        value_name = "SCHEME",
        value_delimiter = ',',
        ignore_case = true,
        default_value = "flow-dependent"
    )]
    scheme: Vec<Scheme>,
    /// Give all tollable links the same toll, or the same line
    #[arg(long)]
    same_toll: bool,
    /// Multiply all demand by this
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = positive, allow_negative_numbers = true)]
    demand_factor: f64,
    /// How to look for the tolls
    #[arg(long, value_name = "METHOD", ignore_case = true, default_value = "descent")]
    search: Method,
    /// Score these tolls, and search for none: any table with From, To and Level, and perhaps Slope or Interval
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scheme", "same_toll", "search"])]
    tariff: Option<PathBuf>,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Method {
    /// Improve the best of some first guesses, link by link
    Descent,
    /// Try a grid of two numbers, and chart it
    Grid,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.running.size_thread_pool();
    let request = Request {
        scenario: arguments.scenario,
        demand_factor: arguments.demand_factor,
        schemes: arguments.scheme,
        same_toll: arguments.same_toll,
        on_grid: arguments.search == Method::Grid,
        tariff: arguments.tariff,
        output: arguments.output,
        limits: arguments.running.limits(),
    };
    let response = dynamic_tolls::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, &response.output);
    }
    Ok(Exit::Done)
}

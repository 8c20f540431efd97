//! `tollplan tolls`

use std::path::PathBuf;

use super::{GAP_HELP, RoadsInput};
use crate::app::tolls::{self, Request};
use crate::base::error::Error;
use crate::cli::Exit;
use crate::cli::print::{end_without_solution, print_json, print_summary};
use crate::cli::running::Running;
use crate::cli::terminal::Terminal;
use crate::cli::values::{positive, sum};
use crate::congestion::pricing::Scheme;

/// Find tolls under which drivers take the routes that are best for all
#[derive(clap::Args)]
#[command(
    mut_arg("gap", |gap| gap.default_value("1e-10").help(GAP_HELP)),
    after_help = "Ctrl-C stops early and writes the best tolls so far.

Examples:
  tollplan tolls city.xlsx -o tolls.xlsx
  tollplan tolls SiouxFalls_net.tntp SiouxFalls_trips.tntp --scheme minsys,minmax --tollable links.csv"
)]
pub struct Arguments {
    /// The workbook to write [default: ROADS-tolls.xlsx beside the roads]
    #[arg(short, long, value_name = "TOLLS.xlsx")]
    output: Option<PathBuf>,
    /// Which of the valid tolls to take; any after a comma stand beside the first [default: all]
    #[arg(long, value_name = "SCHEME", value_delimiter = ',', ignore_case = true)]
    scheme: Vec<Scheme>,
    /// The only links that may get a toll: any table with From and To [default: the roads' sheet Tollable, or all]
    #[arg(long, value_name = "FILE")]
    tollable: Option<PathBuf>,
    /// What the scheme revenue collects, in units of time
    #[arg(long, value_name = "AMOUNT", value_parser = sum, allow_negative_numbers = true)]
    revenue: Option<f64>,
    /// For the scheme bounded: any table with From, To and Max flow [default: the roads' sheet Bounds]
    #[arg(long, value_name = "FILE")]
    bounds: Option<PathBuf>,
    /// Show the tolls in euros too: what one unit of the links' time is worth, such as 0.25 for a minute
    #[arg(long, value_name = "EUROS", value_parser = positive, allow_negative_numbers = true)]
    value_of_time: Option<f64>,
    #[command(flatten)]
    input: RoadsInput,
    #[command(flatten)]
    pub running: Running,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.running.size_thread_pool();
    let request = Request {
        files: arguments.input.files(),
        schemes: arguments.scheme,
        tollable: arguments.tollable,
        revenue: arguments.revenue,
        bounds: arguments.bounds,
        value_of_time: arguments.value_of_time,
        output: arguments.output,
        limits: arguments.running.limits(),
    };
    let response = tolls::run(&request, &terminal.context())?;
    let Some(written) = &response.output else {
        return Ok(end_without_solution(&response.summary, terminal.json.then_some(&response)));
    };
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, written);
    }
    Ok(Exit::Done)
}

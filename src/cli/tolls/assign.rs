//! `tollplan assign`

use std::path::PathBuf;

use super::{GAP_HELP, RoadsInput};
use crate::app::assign::{self, Request};
use crate::base::error::Error;
use crate::cli::Exit;
use crate::cli::print::{print_json, print_summary};
use crate::cli::running::Running;
use crate::cli::terminal::Terminal;

/// Find how traffic spreads over congested roads
#[derive(clap::Args)]
#[command(
    mut_arg("gap", |gap| gap.default_value("1e-10").help(GAP_HELP)),
    after_help = "Ctrl-C stops early and writes the flows so far.

Examples:
  tollplan assign city.xlsx -o flows.xlsx
  tollplan assign SiouxFalls_net.tntp SiouxFalls_trips.tntp --tolls tolls.xlsx"
)]
pub struct Arguments {
    /// The workbook to write [default: ROADS-flows.xlsx beside the roads]
    #[arg(short, long, value_name = "FLOWS.xlsx")]
    output: Option<PathBuf>,
    /// Route the trips so that all together take the least time, not each its own
    #[arg(long)]
    system_optimum: bool,
    /// Charge these tolls: any table with From, To and Toll, such as the workbook of `tollplan tolls`
    #[arg(long, value_name = "TOLLS.xlsx", conflicts_with = "system_optimum")]
    tolls: Option<PathBuf>,
    #[command(flatten)]
    input: RoadsInput,
    #[command(flatten)]
    pub running: Running,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.running.size_thread_pool();
    let request = Request {
        files: arguments.input.files(),
        system_optimum: arguments.system_optimum,
        tolls: arguments.tolls,
        output: arguments.output,
        limits: arguments.running.limits(),
    };
    let response = assign::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, &response.output);
    }
    Ok(Exit::Done)
}

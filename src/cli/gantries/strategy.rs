//! `tollplan gantries strategy`

use std::path::PathBuf;

use super::{Evaders, Penalty};
use crate::app::gantries::strategy::{self, Request};
use crate::base::error::Error;
use crate::cli::Exit;
use crate::cli::print::{print_json, print_summary};
use crate::cli::running::Running;
use crate::cli::terminal::Terminal;
use crate::cli::traffic_flags::Traffic;
use crate::cli::values::{count, fraction};
use crate::enforcement::gantries::strategy::BASIC_SHARE;

/// Find how often each gantry should be on, when only a few may be at once
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C stops early and writes the best strategy so far.

Examples:
  tollplan gantries strategy roads.xlsx --gantries placement.xlsx --active 1 -o strategy.xlsx
  tollplan gantries strategy roads.xlsx --gantries standing.csv --active 1 --perception 0.25")]
pub struct Arguments {
    /// The road network: a workbook, or a folder with one CSV file for each sheet
    network: PathBuf,
    /// The gantries: any table with a column Link, such as the workbook of `tollplan gantries place`
    #[arg(long, value_name = "PLACEMENT.xlsx")]
    gantries: PathBuf,
    /// How many gantries are on at any moment
    #[arg(long, value_name = "K", value_parser = count, allow_negative_numbers = true)]
    active: usize,
    /// The workbook to write [default: NETWORK-strategy.xlsx beside the network]
    #[arg(short, long, value_name = "STRATEGY.xlsx")]
    output: Option<PathBuf>,
    /// Give every gantry at least this share of an equal turn
    #[arg(long, value_name = "FRACTION", default_value_t = BASIC_SHARE, value_parser = fraction, allow_negative_numbers = true)]
    basic_share: f64,
    /// Plan as if drivers had to be deterred by this much more, such as 0.02, so that no tie or small error costs toll
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, value_parser = fraction, allow_negative_numbers = true)]
    margin: f64,
    /// How far drivers misjudge, from 0 (they see the truth) to 1 (they take all turns to be equal)
    #[arg(long, value_name = "ALPHA", value_parser = fraction, allow_negative_numbers = true, help_heading = "Evaders")]
    perception: Option<f64>,
    #[command(flatten)]
    evaders: Evaders,
    #[command(flatten)]
    penalty: Penalty,
    #[command(flatten)]
    traffic: Traffic,
    #[command(flatten)]
    pub running: Running,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.running.size_thread_pool();
    let request = Request {
        network: arguments.network,
        traffic: (&arguments.traffic).into(),
        gantries: arguments.gantries,
        active: arguments.active,
        basic_share: arguments.basic_share,
        margin: arguments.margin,
        perception: arguments.perception,
        evaders: (&arguments.evaders).into(),
        fine: arguments.penalty.fine,
        output: arguments.output,
        limits: arguments.running.limits(),
    };
    let response = strategy::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, &response.output);
    }
    Ok(Exit::Done)
}

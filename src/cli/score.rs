//! `tollplan score`

use std::path::PathBuf;

use super::Exit;
use super::game_flags::Flags;
use super::print::{print_json, print_summary};
use super::terminal::Terminal;
use crate::app::score::{self, Request};
use crate::base::error::Error;

/// Score finished rosters against drivers who dodge controls, beside the ideal for the same hours
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C stops early and compares with the best ideal so far.

Examples:
  tollplan score roads.xlsx march-roster.xlsx --elsewhere targets.xlsx
  tollplan score roads.xlsx rosters -o score.xlsx")]
pub struct Arguments {
    /// The road network: a workbook, or a folder with one CSV file for each sheet
    network: PathBuf,
    /// Rosters that `tollplan plan` wrote, or folders of them
    #[arg(value_name = "ROSTER", required = true)]
    rosters: Vec<PathBuf>,
    /// The workbook to write [default: NETWORK-score.xlsx beside the network]
    #[arg(short, long, value_name = "SCORE.xlsx")]
    output: Option<PathBuf>,
    /// The controls in the rest of the country: the workbook of `tollplan game`, or a folder of rosters [default: none]
    #[arg(long, value_name = "TARGETS.xlsx")]
    elsewhere: Vec<PathBuf>,
    /// The area of a roster that was edited or made by hand, or a folder of areas; may be repeated [default: where it was]
    #[arg(long = "area", value_name = "AREA")]
    areas: Vec<PathBuf>,
    #[command(flatten)]
    pub flags: Flags,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.flags.running.size_thread_pool();
    let request = Request {
        network: arguments.network,
        game: arguments.flags.terms(),
        rosters: arguments.rosters,
        areas: arguments.areas,
        elsewhere: arguments.elsewhere,
        output: arguments.output,
        limits: arguments.flags.running.limits(),
    };
    let response = score::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&response.summary, &response.output);
    }
    Ok(Exit::Done)
}

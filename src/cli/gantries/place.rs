//! `tollplan gantries place`

use std::path::PathBuf;

use super::Evaders;
use crate::app::gantries::place::{self, Request};
use crate::base::error::Error;
use crate::cli::Exit;
use crate::cli::print::{end_without_solution, print_json, print_summary};
use crate::cli::running::Running;
use crate::cli::terminal::Terminal;
use crate::cli::traffic_flags::Traffic;
use crate::cli::values::{euros, fraction};
use crate::enforcement::gantries::place::Wish;

/// Find the links on which gantries leave the fewest trucks a way round
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("wish").required(true))]
#[command(after_help = "Ctrl-C stops early and writes the best placement so far.

Examples:
  tollplan gantries place roads.xlsx --count 6 -o placement.xlsx
  tollplan gantries place roads.xlsx --cover-share 0.8 --keep standing.csv
  tollplan gantries place roads.xlsx --score standing.csv")]
pub struct Arguments {
    /// The road network: a workbook, or a folder with one CSV file for each sheet
    network: PathBuf,
    /// Cover the most trucks with so many gantries, those of --keep included
    #[arg(long, value_name = "M", group = "wish")]
    count: Option<usize>,
    /// Or cover this share of the trucks with the fewest gantries
    #[arg(long, value_name = "FRACTION", group = "wish", value_parser = fraction, allow_negative_numbers = true)]
    cover_share: Option<f64>,
    /// Or build the gantries that are worth this cost a day
    #[arg(long, value_name = "EUROS", group = "wish", value_parser = euros, allow_negative_numbers = true)]
    gantry_cost: Option<f64>,
    /// Or only score the gantries of this table, which has a column Link
    #[arg(long, value_name = "FILE", group = "wish", conflicts_with_all = ["keep", "simplify"])]
    score: Option<PathBuf>,
    /// The workbook to write [default: NETWORK-placement.xlsx beside the network]
    #[arg(short, long, value_name = "PLACEMENT.xlsx")]
    output: Option<PathBuf>,
    /// The gantries that already stand: any table with a column Link
    #[arg(long, value_name = "FILE")]
    keep: Option<PathBuf>,
    /// With --count: let long trips count for more, from 0 (trucks) to 1 (truck-kilometres) [default: 0]
    #[arg(long, value_name = "W", conflicts_with_all = ["cover_share", "gantry_cost", "score"], value_parser = fraction, allow_negative_numbers = true)]
    long_trip_weight: Option<f64>,
    /// With --gantry-cost: what a covered truck is worth [default: its toll]
    #[arg(long, value_name = "EUROS", conflicts_with_all = ["count", "cover_share", "score"], value_parser = euros, allow_negative_numbers = true)]
    truck_value: Option<f64>,
    /// Search with close nodes merged and one site for each row of links; the figures stay exact
    #[arg(long)]
    simplify: bool,
    /// Vary the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Where evaders can drive
    #[arg(long, default_value = "cover", help_heading = "Evaders")]
    model: Model,
    #[command(flatten)]
    evaders: Evaders,
    #[command(flatten)]
    traffic: Traffic,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Model {
    /// On the links, and round any of them
    Cover,
    /// On the links only
    Cut,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    arguments.running.size_thread_pool();
    let request = Request {
        wish: arguments.wish(),
        network: arguments.network,
        traffic: (&arguments.traffic).into(),
        standing: arguments.score.or(arguments.keep),
        model: match arguments.model {
            Model::Cover => place::Model::Cover,
            Model::Cut => place::Model::Cut,
        },
        evaders: (&arguments.evaders).into(),
        simplify: arguments.simplify,
        seed: arguments.seed,
        output: arguments.output,
        limits: arguments.running.limits(),
    };
    let response = place::run(&request, &terminal.context())?;
    let Some(placement) = &response.placement else {
        return Ok(end_without_solution(&response.notes, terminal.json.then_some(&response)));
    };
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&placement.summary, &placement.output);
    }
    Ok(Exit::Done)
}

impl Arguments {
    /// Exactly one flag of the group `wish` is given.
    fn wish(&self) -> Wish {
        if let Some(gantries) = self.count {
            Wish::Count { gantries, long_trip_weight: self.long_trip_weight.unwrap_or(0.0) }
        } else if let Some(gantry_cost) = self.gantry_cost {
            Wish::Profit { gantry_cost, truck_value: self.truck_value }
        } else if let Some(share) = self.cover_share {
            Wish::Share(share)
        } else {
            Wish::Score
        }
    }
}

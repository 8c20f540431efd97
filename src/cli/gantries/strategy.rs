//! `tollplan gantries strategy`

use std::path::PathBuf;

use serde_json::json;

use super::Evaders;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::cli::network_run::{Traffic, json_of, read_network, status};
use crate::cli::running::{DEFAULT_SECONDS, Running};
use crate::cli::values::{count, euros, fraction};
use crate::cli::{Exit, output, show, tell_notes};
use crate::enforcement::gantries::links_of;
use crate::enforcement::gantries::list::read_placement;
use crate::enforcement::gantries::strategy::study::Study;
use crate::enforcement::gantries::strategy::{Pcover, Terms};
use crate::sheets::report::gantries::{save_strategy, words};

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
    #[arg(long, value_name = "FRACTION", default_value_t = 0.05, value_parser = fraction, allow_negative_numbers = true)]
    basic_share: f64,
    /// How far drivers misjudge, from 0 (they see the truth) to 1 (they take all turns to be equal)
    #[arg(long, value_name = "ALPHA", value_parser = fraction, allow_negative_numbers = true, help_heading = "Evaders")]
    perception: Option<f64>,
    #[command(flatten)]
    evaders: Evaders,
    /// What an evader pays at each gantry that is on
    #[arg(long, value_name = "EUROS", default_value_t = 300.0, value_parser = euros, allow_negative_numbers = true, help_heading = "Money and traffic")]
    fine: f64,
    #[command(flatten)]
    traffic: Traffic,
    #[command(flatten)]
    pub running: Running,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, path, active) = (arguments.running.start(), arguments.network.as_path(), arguments.active);
    let network = read_network(path)?;
    let gantries = read_placement(&network, &arguments.gantries)?;
    let count = links_of(&gantries).count();
    if count < active {
        let cause =
            say!("it lists {}, too few for {active} to be on at once", words::gantries(count), active);
        return Err(Problem::in_file(&arguments.gantries, cause, "add gantries, or lower --active").into());
    }
    let output = output(arguments.output.as_deref(), &[path, &arguments.gantries], "strategy")?;
    let trips = arguments.traffic.trips(&network, path)?;
    let &Arguments { fine, basic_share, perception, .. } = arguments;
    let game = Pcover::new(
        &network,
        &trips,
        &gantries,
        Terms { fine, detours: arguments.evaders.detours(), active, basic_share },
    );
    let study = arguments.running.timed(started, DEFAULT_SECONDS, Study::weight(perception), |timetable| {
        Study::new(&game, perception, timetable)
    });
    let written = save_strategy(&study, &output)?;
    tell_notes(&study.notes);
    let (takings, solution) = (study.takings, &study.solution);
    let figures = json!({
        "status": status(solution.gap()),
        "gantries": count,
        "active": active,
        "perception": perception,
        "revenue": takings.revenue,
        "toll": takings.toll,
        "fines": takings.fines,
        "evasion_share": takings.evasion_share,
        "uniform_revenue": study.uniform.revenue,
        "objective": solution.value,
        "bound": solution.bound,
        "gap": solution.gap(),
        "guesses": study.guesses,
        "notes": study.notes,
    });
    let json = arguments.running.json.then(|| json_of(&network, &trips, started, [figures]));
    Ok(show(&output, &written, json, [words::strategy(&study), words::strategy_proof(&study)]))
}

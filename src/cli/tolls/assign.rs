//! `tollplan assign`

use std::path::PathBuf;

use serde_json::json;

use super::{GAP_HELP, RoadsInput};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::cli::running::{DEFAULT_SECONDS, Running};
use crate::cli::{Exit, output, seconds_since, show, tell_notes, warn_of};
use crate::congestion::assign::Traffic;
use crate::congestion::roads::lists;
use crate::sheets::report::tolls::{save_flows, words};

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

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, roads) = (arguments.running.start(), arguments.input.read()?);
    let tolls = arguments.tolls.as_ref().map(|path| lists::tolls(&roads.network, path)).transpose()?;
    let tolls = tolls.map(|(tolls, warnings)| {
        warn_of(&warnings);
        tolls
    });
    let output = output(arguments.output.as_deref(), &arguments.input.paths(&[&arguments.tolls]), "flows")?;
    let traffic = arguments.running.timed(started, DEFAULT_SECONDS, 1.0, |timetable| {
        timetable.step(tr("equilibrium"), 1.0, |effort| {
            Traffic::new(&roads, tolls, arguments.system_optimum, effort)
        })
    });
    if let Some((path, cycle)) = arguments.tolls.as_ref().zip(traffic.paying_cycle()) {
        let nodes = cycle.iter().map(|&link| roads.network.name_of(roads.network.links[link].from));
        let cause = say!(
            "these subsidies pay drivers to circle for ever through {}",
            Vec::from_iter(nodes).join(", ")
        );
        return Err(Problem::in_file(path, cause, "make the subsidies on that circle smaller").into());
    }
    let written = save_flows(&traffic, &output)?;
    let (assignment, notes) =
        (&traffic.assignment, Vec::from_iter(words::loose(traffic.assignment.gap, arguments.running.gap)));
    tell_notes(&notes);
    let json = arguments.running.json.then(|| {
        json!({
            "status": if notes.is_empty() { "optimal" } else { "feasible" },
            "total_time": roads.total_time(&assignment.flows),
            "total_cost": roads.total_cost(&assignment.flows),
            "total_tolls": traffic.total_tolls(),
            "beckmann": traffic.beckmann(),
            "gap": assignment.gap,
            "rounds": assignment.rounds,
            "notes": notes,
            "seconds": seconds_since(started),
        })
    });
    Ok(show(&output, &written, json, [words::traffic(&traffic)]))
}

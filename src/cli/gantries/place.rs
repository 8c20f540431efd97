//! `tollplan gantries place`

use std::path::PathBuf;

use index_vec::index_vec;
use serde_json::json;

use super::Evaders;
use crate::cli::network_run::{Traffic, json_of, read_network, status};
use crate::cli::running::{DEFAULT_SECONDS, Running};
use crate::cli::values::{euros, fraction};
use crate::cli::{Exit, output, print_json, show, tell};
use crate::error::{Error, Problem};
use crate::gantries::list::read_placement;
use crate::gantries::place::{Brief, Siting, Wish};
use crate::gantries::{Built, Detours, links_of};
use crate::language::{counted, say};
use crate::network::Network;
use crate::report::gantries::{save_placement, words};
use crate::report::words::share;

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

#[derive(Clone, Copy, PartialEq, serde::Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Model {
    /// On the links, and round any of them
    Cover,
    /// On the links only
    Cut,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, path) = (arguments.running.start(), arguments.network.as_path());
    let (network, standing) = (read_network(path)?, arguments.score.as_deref().or(arguments.keep.as_deref()));
    let kept = standing
        .map_or_else(|| Ok(index_vec![false; network.links.len()]), |file| read_placement(&network, file))?;
    let (wish, detours) = (arguments.wish(&network, &kept)?, arguments.evaders.detours());
    let output = output(arguments.output.as_deref(), &[path, standing.unwrap_or(path)], "placement")?;
    let trips = arguments.traffic.trips(&network, path)?;
    let detours = Detours {
        bypass_factor: detours.bypass_factor.filter(|_| arguments.model == Model::Cover),
        ..detours
    };
    let brief = Brief { wish, kept: &kept, detours, simplifies: arguments.simplify, seed: arguments.seed };
    let siting = arguments.running.timed(started, DEFAULT_SECONDS, 1.0, |timetable| {
        timetable.step("placement", 1.0, |effort| Siting::new(&network, &trips, brief, effort))
    });
    let siting = match siting {
        Ok(siting) => siting,
        Err(most) => {
            let note = say!(
                "No placement covers that share. With a gantry on every tolled link it is {}; ask for no more.",
                share((1000.0 * most).floor() / 1000.0)
            );
            tell(&note);
            if arguments.running.json {
                print_json(&json_of(
                    &network,
                    &trips,
                    started,
                    [json!({ "status": "infeasible", "notes": [note] })],
                ));
            }
            return Ok(Exit::NoSolution);
        }
    };
    let written = save_placement(&siting, &output)?;
    let figures = json!({
        "model": arguments.model,
        "status": status(siting.gap()),
        "gantries": siting.placement.count,
        "kept": siting.cover.kept,
        "covered_share": siting.covered_share,
        "objective": siting.objective(),
        "bound": siting.bound(),
        "gap": siting.gap(),
        "notes": [],
    });
    let json = arguments.running.json.then(|| json_of(&network, &trips, started, [figures]));
    Ok(show(
        &output,
        &written,
        json,
        [words::placement(&siting)].into_iter().chain(words::placement_proof(&siting)),
    ))
}

impl Arguments {
    fn wish(&self, network: &Network, kept: &Built) -> Result<Wish, Error> {
        let (kept, links) = (links_of(kept).count(), network.tolled_links());
        match (self.count, &self.keep) {
            (Some(count), _) if count > links => {
                let cause = say!(
                    "the network has {}, too few for {}",
                    counted(links, "tolled link"),
                    words::gantries(count)
                );
                Err(Problem::in_file(&self.network, cause, say!("ask for at most {links}", links)).into())
            }
            (Some(count), Some(file)) if count < kept => {
                let cause = say!(
                    "it lists {}, but --count is {count} and includes them",
                    words::gantries(kept),
                    count
                );
                Err(Problem::in_file(
                    file,
                    cause,
                    say!("for {count} more, give --count {}", kept + count, count),
                )
                .into())
            }
            (Some(gantries), _) => {
                Ok(Wish::Count { gantries, long_trip_weight: self.long_trip_weight.unwrap_or(0.0) })
            }
            (None, _) => {
                let profit = self
                    .gantry_cost
                    .map(|gantry_cost| Wish::Profit { gantry_cost, truck_value: self.truck_value });
                Ok(profit.or(self.cover_share.map(Wish::Share)).unwrap_or(Wish::Score))
            }
        }
    }
}

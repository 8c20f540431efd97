//! What the commands about toll evaders have in common: which traffic plays.

use std::path::Path;
use std::time::Instant;

use serde_json::{Value, json};

use super::values::{amount, positive_fraction};
use super::{joined, seconds_since, warn_of};
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::network::{self, Network, NodeId, Trips};

#[derive(clap::Args)]
#[command(next_help_heading = "Money and traffic")]
pub struct Traffic {
    /// Euros for each tolled kilometre of a trip's shortest path
    #[arg(long, value_name = "EUROS", default_value_t = 0.176, value_parser = amount, allow_negative_numbers = true)]
    pub toll_per_km: f64,
    /// Keep only the largest demands that together reach this share of all trucks
    #[arg(long, value_name = "FRACTION", default_value_t = 1.0, value_parser = positive_fraction, allow_negative_numbers = true)]
    pub traffic_share: f64,
}

pub fn read_network(path: &Path) -> Result<Network, Error> {
    network::read(path).inspect(|network| warn_of(&network.warnings))
}

impl Traffic {
    /// `path` is the network's.
    pub fn trips(&self, network: &Network, path: &Path) -> Result<Trips, Error> {
        let trips = Trips::new(network, self.traffic_share, self.toll_per_km);
        if trips.all.is_empty() {
            let cause = tr("none of the demands that --traffic-share keeps has a route");
            return Err(Problem::in_file(path, cause, "add the missing links, or raise the share").into());
        }
        Ok(trips)
    }
}

/// One object with the fields of all `parts`, and those that say which traffic played.
pub fn json_of(
    network: &Network,
    trips: &Trips,
    started: Instant,
    parts: impl IntoIterator<Item = Value>,
) -> Value {
    let name = |node: NodeId| &network.nodes[node].name;
    let no_route: Vec<Value> = network.stranded()
        .map(|it| json!({ "origin": name(it.origin), "destination": name(it.destination), "trucks": it.trucks }))
        .collect();
    let traffic = json!({
        "pairs": trips.all.len(),
        "trucks": trips.trucks(),
        "toll_if_all_paid": trips.toll(),
        "no_route": no_route,
        "seconds": seconds_since(started),
    });
    joined(parts.into_iter().chain([traffic]))
}

pub fn status(gap: Option<f64>) -> &'static str {
    if gap.is_some_and(|gap| gap <= DEFAULT_GAP) { "optimal" } else { "feasible" }
}

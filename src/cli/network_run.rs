//! What all searches on a network have in common: which traffic plays, and how a run is timed.

use std::cell::Cell;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::progress::ProgressLine;
use super::values::{amount, fraction, positive, positive_fraction};
use super::{stop_on_ctrl_c, tell, warn_of};
use crate::effort::Timetable;
use crate::error::{Error, Problem};
use crate::language::tr;
use crate::network::{self, Network, NodeId, Trips};
use crate::plan::DEFAULT_GAP;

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

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Running {
    /// Stop after this much wall-clock time [default: 60]
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Stop a search that is not exact once nothing can be better by more than this; 0.001 is 0.1 %
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true)]
    gap: f64,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

pub const DEFAULT_SECONDS: f64 = 60.0;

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

impl Running {
    /// Does `work`, whose steps weigh `weight` in all, with a progress line and Ctrl-C.
    pub fn timed<T>(
        &self,
        started: Instant,
        default_seconds: f64,
        weight: f64,
        work: impl FnOnce(&Timetable<'_>) -> T,
    ) -> T {
        let limit = Duration::from_secs_f64(self.time_limit.unwrap_or(default_seconds));
        let (interrupt, line, program) =
            (Arc::default(), ProgressLine::ticking(limit), std::env::current_exe().ok());
        stop_on_ctrl_c(Arc::clone(&interrupt));
        // Writing the result takes about as long as reading did.
        let end = started + limit.saturating_sub(started.elapsed());
        work(&Timetable {
            end,
            weight_left: Cell::new(weight),
            interrupt: &interrupt,
            gap: self.gap,
            solver_program: program.as_deref(),
            watch: &|step, value, bound| line.show_step(step, value, bound),
        })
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
        "seconds": started.elapsed().as_millis() as f64 / 1000.0,
    });
    let fields = parts.into_iter().chain([traffic]).filter_map(|part| part.as_object().cloned());
    Value::Object(fields.flatten().collect())
}

pub fn status(gap: Option<f64>) -> &'static str {
    if gap.is_some_and(|gap| gap <= DEFAULT_GAP) { "optimal" } else { "feasible" }
}

pub fn tell_notes(notes: &[String]) {
    notes.iter().for_each(|note| tell(format_args!("  {note}")));
}

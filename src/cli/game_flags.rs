//! What `game` and `score` have in common: the game's terms, and how a run is timed.

use std::cell::Cell;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::progress::ProgressLine;
use super::values::{amount, euros, fraction, positive, positive_fraction};
use super::{stop_on_ctrl_c, tell};
use crate::error::{Error, Problem};
use crate::game::{Game, Terms, Timetable};
use crate::network::{Network, NodeId};
use crate::plan::DEFAULT_GAP;

#[derive(clap::Args)]
#[command(next_help_heading = "Money and traffic")]
pub struct Flags {
    /// Euros for each tolled kilometre of a trip's shortest path
    #[arg(long, value_name = "EUROS", default_value_t = 0.176, value_parser = amount, allow_negative_numbers = true)]
    toll_per_km: f64,
    /// What an evader pays when checked
    #[arg(long, value_name = "EUROS", default_value_t = 300.0, value_parser = euros, allow_negative_numbers = true)]
    fine: f64,
    /// The share of passing trucks that a team checks, on links with no Check rate of their own
    #[arg(long, value_name = "FRACTION", default_value_t = 0.1, value_parser = fraction, allow_negative_numbers = true)]
    check_rate: f64,
    /// What a kilometre of detour costs a driver
    #[arg(long, value_name = "EUROS", default_value_t = 1.0, value_parser = amount, allow_negative_numbers = true)]
    cost_per_km: f64,
    /// Keep only the largest demands that together reach this share of all trucks
    #[arg(long, value_name = "FRACTION", default_value_t = 1.0, value_parser = positive_fraction, allow_negative_numbers = true)]
    traffic_share: f64,
    /// Stop after this much wall-clock time [default: 60; a sweep of `game` adds 15 for each point]
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true, help_heading = "Running")]
    time_limit: Option<f64>,
    /// Stop a Stackelberg search once no strategy can be better by more than this
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true, help_heading = "Running")]
    gap: f64,
    /// Print the result as one JSON object
    #[arg(long, help_heading = "Running")]
    pub json: bool,
}

impl Flags {
    /// `path` is the network's.
    pub fn game<'a>(&self, network: &'a Network, path: &Path) -> Result<Game<'a>, Error> {
        let &Self { toll_per_km, fine, check_rate, cost_per_km, traffic_share, .. } = self;
        let game = Game::new(network, Terms { toll_per_km, fine, check_rate, cost_per_km, traffic_share });
        if game.trips.all.is_empty() {
            let cause = "none of the demands that --traffic-share keeps has a route";
            return Err(Problem::in_file(path, cause, "add the missing links, or raise the share").into());
        }
        Ok(game)
    }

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
pub fn json_of(game: &Game<'_>, started: Instant, parts: impl IntoIterator<Item = Value>) -> Value {
    let name = |node: NodeId| &game.network.nodes[node].name;
    let no_route: Vec<Value> = (game.network.stranded())
        .map(|it| json!({ "origin": name(it.origin), "destination": name(it.destination), "trucks": it.trucks }))
        .collect();
    let traffic = json!({
        "pairs": game.trips.all.len(),
        "trucks": game.trips.trucks(),
        "toll_if_all_paid": game.trips.toll(),
        "no_route": no_route,
        "seconds": started.elapsed().as_millis() as f64 / 1000.0,
    });
    let fields = parts.into_iter().chain([traffic]).filter_map(|part| part.as_object().cloned());
    Value::Object(fields.flatten().collect())
}

pub fn tell_notes(notes: &[String]) {
    notes.iter().for_each(|note| tell(format_args!("  {note}")));
}

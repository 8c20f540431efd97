//! `tollplan gantries`

mod place;
mod schedule;
mod strategy;

use super::Exit;
use super::terminal::Terminal;
use super::values::{euros, factor, fraction};
use crate::app::game_terms::GameTerms;
use crate::app::gantries;
use crate::base::error::Error;

pub const EXAMPLES: &str = "Examples:
  tollplan gantries place roads.xlsx --count 6 -o placement.xlsx
  tollplan gantries strategy roads.xlsx --gantries placement.xlsx --active 1 -o strategy.xlsx
  tollplan gantries schedule strategy.xlsx --from 2027-03-01 --to 2027-03-31";

/// Find where to build control gantries, how often to switch each on, and when
#[derive(clap::Subcommand)]
pub enum Command {
    Place(place::Arguments),
    Strategy(strategy::Arguments),
    Schedule(schedule::Arguments),
}

impl Command {
    pub fn wants_json(&self) -> bool {
        match self {
            Self::Place(arguments) => arguments.running.json,
            Self::Strategy(arguments) => arguments.running.json,
            Self::Schedule(arguments) => arguments.json,
        }
    }

    pub fn run(self, terminal: &Terminal) -> Result<Exit, Error> {
        match self {
            Self::Place(arguments) => place::run(arguments, terminal),
            Self::Strategy(arguments) => strategy::run(arguments, terminal),
            Self::Schedule(arguments) => schedule::run(arguments, terminal),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Evaders")]
struct Evaders {
    /// How much further than the shortest path an evader will drive; 0.1 is 10 %
    #[arg(long, value_name = "FRACTION", default_value_t = 0.1, value_parser = fraction, allow_negative_numbers = true)]
    detour: f64,
    /// The way round a link, off the motorway, is this many times as long
    #[arg(long, value_name = "FACTOR", default_value_t = 2.0, value_parser = factor, allow_negative_numbers = true)]
    bypass_factor: f64,
}

impl From<&Evaders> for gantries::Evaders {
    fn from(flags: &Evaders) -> Self {
        Self { detour: flags.detour, bypass_factor: flags.bypass_factor }
    }
}

#[derive(clap::Args)]
struct Penalty {
    /// What an evader pays at each gantry that is on
    #[arg(long, value_name = "EUROS", default_value_t = GameTerms::USUAL.terms.fine, value_parser = euros, allow_negative_numbers = true, help_heading = "Money and traffic")]
    fine: f64,
}

//! The game's terms, as `game`, `score` and the commands with `--network` take them.

use std::path::PathBuf;

use super::running::Running;
use super::traffic_flags::Traffic;
use super::values::{amount, euros, fraction};
use crate::app::game_terms::GameTerms;
use crate::enforcement::game::GameParameters;

/// Those of `game` and `score`.
#[derive(clap::Args)]
#[command(next_help_heading = "Money and traffic")]
pub struct Flags {
    /// Let gantries check evaders too, as this workbook of `tollplan gantries strategy` has them
    #[arg(long, value_name = "STRATEGY.xlsx")]
    gantries: Option<PathBuf>,
    #[command(flatten)]
    money: Money,
    #[command(flatten)]
    pub running: Running,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Money and traffic")]
pub struct Money {
    /// The parts of the week that drivers tell apart, in place of the network's sheet Bands. Without either, rosters
    /// are planned and scored in six usual bands, and `game` has one
    #[arg(long, value_name = "FILE")]
    pub bands: Option<PathBuf>,
    /// What an evader pays when checked
    #[arg(long, value_name = "EUROS", default_value_t = GameTerms::USUAL.terms.fine, value_parser = euros, allow_negative_numbers = true)]
    fine: f64,
    /// The share of passing trucks that a team checks, on links with no Check rate of their own
    #[arg(long, value_name = "FRACTION", default_value_t = GameTerms::USUAL.terms.check_rate, value_parser = fraction, allow_negative_numbers = true)]
    check_rate: f64,
    /// What a kilometre of detour costs a driver
    #[arg(long, value_name = "EUROS", default_value_t = GameTerms::USUAL.terms.cost_per_km, value_parser = amount, allow_negative_numbers = true)]
    cost_per_km: f64,
    #[command(flatten)]
    traffic: Traffic,
}

impl Flags {
    pub fn terms(&self) -> GameTerms {
        self.money.terms(self.gantries.clone())
    }
}

impl Money {
    /// The IDs of those of its flags that mean nothing without a network.
    pub const FOR_A_NETWORK: [&str; 5] =
        ["fine", "check_rate", "cost_per_km", "toll_per_km", "traffic_share"];

    pub fn terms(&self, gantries: Option<PathBuf>) -> GameTerms {
        GameTerms {
            terms: GameParameters {
                fine: self.fine,
                check_rate: self.check_rate,
                cost_per_km: self.cost_per_km,
            },
            traffic: (&self.traffic).into(),
            gantries,
            bands: self.bands.clone(),
        }
    }
}

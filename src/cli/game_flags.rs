//! What `game` and `score` have in common: the game's terms.

use std::path::PathBuf;

use super::running::Running;
use super::traffic_flags::Traffic;
use super::values::{amount, euros, fraction};
use crate::app::game_terms::GameTerms;
use crate::enforcement::game::Terms;

#[derive(clap::Args)]
#[command(next_help_heading = "Money and traffic")]
pub struct Flags {
    /// Let gantries check evaders too, as this workbook of `tollplan gantries strategy` has them
    #[arg(long, value_name = "STRATEGY.xlsx")]
    gantries: Option<PathBuf>,
    /// What an evader pays when checked
    #[arg(long, value_name = "EUROS", default_value_t = 300.0, value_parser = euros, allow_negative_numbers = true)]
    fine: f64,
    /// The share of passing trucks that a team checks, on links with no Check rate of their own
    #[arg(long, value_name = "FRACTION", default_value_t = 0.1, value_parser = fraction, allow_negative_numbers = true)]
    check_rate: f64,
    /// What a kilometre of detour costs a driver
    #[arg(long, value_name = "EUROS", default_value_t = 1.0, value_parser = amount, allow_negative_numbers = true)]
    cost_per_km: f64,
    #[command(flatten)]
    traffic: Traffic,
    #[command(flatten)]
    pub running: Running,
}

impl Flags {
    pub fn terms(&self) -> GameTerms {
        GameTerms {
            terms: Terms { fine: self.fine, check_rate: self.check_rate, cost_per_km: self.cost_per_km },
            traffic: (&self.traffic).into(),
            gantries: self.gantries.clone(),
        }
    }
}

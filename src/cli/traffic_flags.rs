//! What the commands about toll evaders have in common: which traffic plays.

use super::values::{amount, positive_fraction};
use crate::app::game_terms::GameTerms;
use crate::app::network;

#[derive(clap::Args)]
#[command(next_help_heading = "Money and traffic")]
pub struct Traffic {
    /// Euros for each tolled kilometre of a trip's shortest path
    #[arg(long, value_name = "EUROS", default_value_t = GameTerms::USUAL.traffic.toll_per_km, value_parser = amount, allow_negative_numbers = true)]
    toll_per_km: f64,
    /// Keep only the largest demands that together reach this share of all trucks
    #[arg(long, value_name = "FRACTION", default_value_t = 1.0, value_parser = positive_fraction, allow_negative_numbers = true)]
    traffic_share: f64,
}

impl From<&Traffic> for network::Traffic {
    fn from(flags: &Traffic) -> Self {
        Self { toll_per_km: flags.toll_per_km, share: flags.traffic_share }
    }
}

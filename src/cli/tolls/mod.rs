//! The commands about congestion, and the roads that two of them read.

pub mod assign;
pub mod dynamic;
pub mod pricing;

use std::path::PathBuf;

use super::values::amount;
use crate::app::roads::RoadFiles;
use crate::congestion::roads::Weights;

const GAP_HELP: &str =
    "Stop once all trips together cost no more than this share above their cheapest routes";

#[derive(clap::Args)]
struct RoadsInput {
    /// The roads: a workbook, a folder with one CSV file for each sheet, or a TNTP network file
    #[arg(value_name = "ROADS")]
    roads: PathBuf,
    /// The trips that go with a TNTP network file
    #[arg(value_name = "TRIPS.tntp")]
    trips: Option<PathBuf>,
    /// How many units of time a unit of length is worth to drivers
    #[arg(long, value_name = "WEIGHT", default_value_t = 0.0, value_parser = amount, allow_negative_numbers = true, help_heading = "Costs")]
    length_weight: f64,
    /// How many units of time a unit of the links' present tolls is worth to drivers
    #[arg(long, value_name = "WEIGHT", default_value_t = 0.0, value_parser = amount, allow_negative_numbers = true, help_heading = "Costs")]
    toll_weight: f64,
}

impl RoadsInput {
    fn files(self) -> RoadFiles {
        let weights = Weights { length: self.length_weight, toll: self.toll_weight };
        RoadFiles { roads: self.roads, trips: self.trips, weights }
    }
}

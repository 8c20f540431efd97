//! The commands about congestion, and the roads that two of them read.

pub mod assign;
pub mod dynamic;
pub mod pricing;

use std::path::{Path, PathBuf};

use super::values::amount;
use super::warn_of;
use crate::base::error::{Error, Problem};
use crate::congestion::roads::{Roads, Weights, sheets, tntp};
use crate::sheets::table::is_workbook;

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
    fn read(&self) -> Result<Roads, Error> {
        let weights = Weights { length: self.length_weight, toll: self.toll_weight };
        let is_text = self
            .roads
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("tntp") || it.eq_ignore_ascii_case("txt"));
        let refuse = |cause: &str, remedy: &str| Err(Problem::in_file(&self.roads, cause, remedy).into());
        let roads = match &self.trips {
            Some(_) if self.roads.is_dir() || is_workbook(&self.roads) => {
                refuse("a workbook or folder holds its own demand", "leave out the second file")
            }
            Some(trips) => tntp::read(&self.roads, trips, weights),
            None if is_text => {
                refuse("a TNTP network needs its trips", "name the network file first, then the trips")
            }
            None => sheets::read(&self.roads, weights),
        };
        roads.inspect(|roads| warn_of(&roads.network.warnings))
    }

    /// With those of the `others` that are given.
    fn paths<'a>(&'a self, others: &[&'a Option<PathBuf>]) -> Vec<&'a Path> {
        let given = [&self.trips].into_iter().chain(others.iter().copied()).flatten();
        [&self.roads].into_iter().chain(given).map(PathBuf::as_path).collect()
    }
}

/// Without repeats, in their order.
fn distinct<T: PartialEq>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    all.into_iter().fold(Vec::new(), |mut kept, it| {
        kept.extend(Some(it).filter(|it| !kept.contains(it)));
        kept
    })
}

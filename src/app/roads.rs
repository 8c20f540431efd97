//! What the use cases about congestion have in common: their roads, and their lists of schemes.

use std::path::{Path, PathBuf};

use super::Context;
use crate::base::error::{Error, Problem};
use crate::congestion::roads::{Roads, Weights};
use crate::sheets::read::roads::{tables, tntp};
use crate::sheets::table::Format;

pub struct RoadFiles {
    /// A workbook, a folder with one CSV file for each sheet, or a TNTP network file.
    pub roads: PathBuf,
    /// The trips that go with a TNTP network file.
    pub trips: Option<PathBuf>,
    pub weights: Weights,
}

impl RoadFiles {
    pub(super) fn read(&self, context: &Context<'_>) -> Result<Roads, Error> {
        let ending = self.roads.extension().unwrap_or_default();
        let is_packed = [Format::Zip, Format::Compound].contains(&Format::of(&self.roads));
        let is_text =
            !is_packed && (ending.eq_ignore_ascii_case("tntp") || ending.eq_ignore_ascii_case("txt"));
        let refuse = |cause: &str, remedy: &str| Err(Problem::in_file(&self.roads, cause, remedy).into());
        let roads = match &self.trips {
            Some(_) if self.roads.is_dir() || is_packed => {
                refuse("a workbook or folder holds its own demand", "leave out the second file")
            }
            Some(trips) => tntp::read(&self.roads, trips, self.weights),
            None if is_text => {
                refuse("a TNTP network needs its trips", "name the network file first, then the trips")
            }
            None => tables::read(&self.roads, self.weights),
        }?;
        context.warn_of(&roads.network.warnings);
        Ok(roads)
    }

    /// The roads first.
    pub(super) fn paths(&self) -> Vec<&Path> {
        [self.roads.as_path()].into_iter().chain(self.trips.as_deref()).collect()
    }
}

/// The schemes without repeats, in their order.
pub(super) fn distinct<Scheme: PartialEq + Copy>(schemes: &[Scheme]) -> Vec<Scheme> {
    let mut kept = Vec::new();
    for &scheme in schemes {
        if !kept.contains(&scheme) {
            kept.push(scheme);
        }
    }
    kept
}

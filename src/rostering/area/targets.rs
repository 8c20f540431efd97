//! The spread of control that a roster should come near, and what coming near it earns.
//!
//! A *target* is the share of all the roster's legs that a section should have in a band. A leg counts in the band in which
//! its middle lies. A leg within its target earns a bonus on top of its trucks, and one beyond it does not:
//!
//! ```text
//! bonus · Σ min(legs on the section in the band, share · all legs)
//! ```

use index_vec::IndexVec;

use super::{Area, Duty, SectionId};
use crate::base::calendar::{BandId, Bands, ByBand};

#[derive(Debug, Clone)]
pub(crate) struct Targets {
    /// The whole week is one band, unless the game had several.
    pub bands: Bands,
    /// They sum to 1.
    pub shares: IndexVec<SectionId, ByBand>,
    /// In trucks for each leg.
    pub bonus: f64,
}

impl Targets {
    pub fn band_of(&self, area: &Area, duty: Duty, leg: usize) -> BandId {
        let minutes = area.timeline(duty).leg(leg);
        self.bands.at(area.period().first, minutes.start.midpoint(minutes.end))
    }

    /// Each section's share over the whole week.
    pub fn by_section(&self) -> IndexVec<SectionId, f64> {
        self.shares.iter().map(|shares| shares.iter().sum()).collect()
    }

    /// How many of the `legs` on each section in each band lie within their target.
    pub fn legs_within(&self, legs: &IndexVec<SectionId, ByBand>) -> f64 {
        let all: f64 = legs.iter().flatten().sum();
        self.shares
            .iter()
            .flatten()
            .zip(legs.iter().flatten())
            .map(|(share, &legs)| (share * all).min(legs))
            .sum()
    }
}

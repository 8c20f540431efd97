//! Control gantries after Schwartz: where to build them, how often each is on, and when.
//!
//! An evader takes any route up to a share longer than the shortest, and can leave the motorway around any
//! link, at a multiple of its length.

mod labelling;
pub mod place;
pub mod schedule;
pub mod strategy;
#[cfg(test)]
mod tests;

use index_vec::IndexVec;

use crate::network::{Link, LinkId, Trip};

/// Whether each link has a gantry.
pub type Built = IndexVec<LinkId, bool>;

/// A route this many kilometres over the limit is still within it: sums of lengths are rounded.
const ROUNDING_KM: f64 = 1e-7;

/// What an evader will do to miss a gantry.
#[derive(Debug, Clone, Copy)]
pub struct Detours {
    /// Of the shortest path: the thesis's ϱ.
    pub share: f64,
    /// The way round a link is this many times as long: its u. In the cut model there is none.
    pub bypass_factor: Option<f64>,
}

impl Detours {
    fn longest_km(self, trip: &Trip) -> f64 {
        (1.0 + self.share) * trip.km + ROUNDING_KM
    }

    fn bypass_km(self, link: &Link) -> f64 {
        self.bypass_factor.map_or(f64::INFINITY, |factor| factor * link.km)
    }
}

/// The links that have a gantry.
pub fn links_of(built: &Built) -> impl Iterator<Item = LinkId> + Clone {
    built.indices().filter(|&link| built[link])
}

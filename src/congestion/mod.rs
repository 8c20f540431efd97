//! Congestion tolls. Nothing here is known to the roster.
//!
//! [`roads`] → [`assign`] → [`pricing`] is the static model of Hearn and Ramana, and [`dynamic`] is that of
//! Staňková and Bliemer.

pub mod assign;
pub mod dynamic;
pub mod pricing;
pub mod roads;
#[cfg(test)]
mod tests;

use crate::network::{ByLink, NodeId};

/// What a pair's mean trip costs without tolls, what it costs with them, and the toll besides.
pub struct Gain {
    pub origin: NodeId,
    pub destination: NodeId,
    pub trips: f64,
    pub before: f64,
    pub after: f64,
    pub toll: f64,
}

impl Gain {
    pub fn net(&self) -> f64 {
        self.before - self.after - self.toll
    }
}

/// Σ a · b over the links.
pub fn dot(a: &ByLink, b: &ByLink) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

fn plus(a: &ByLink, b: &ByLink) -> ByLink {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

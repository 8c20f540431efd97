//! The spread of control that a roster should come near, and what coming near it earns.
//!
//! A section's target is its share of all the legs that the roster has. A leg within its section's target
//! earns a bonus on top of its trucks, and one beyond it does not:
//!
//! ```text
//! bonus · Σ min(legs on the section, share · all legs)
//! ```

use index_vec::IndexVec;

use super::SectionId;

#[derive(Debug, Clone)]
pub(crate) struct Targets {
    /// They sum to 1.
    pub shares: IndexVec<SectionId, f64>,
    /// In trucks for each leg.
    pub bonus: f64,
}

impl Targets {
    /// How many of the legs on each section lie within its target.
    pub fn legs_within(&self, legs: &IndexVec<SectionId, usize>) -> f64 {
        let all = legs.iter().sum::<usize>() as f64;
        self.shares.iter().zip(legs).map(|(share, &legs)| (share * all).min(legs as f64)).sum()
    }

    pub fn earned(&self, legs: &IndexVec<SectionId, usize>) -> f64 {
        self.bonus * self.legs_within(legs)
    }
}

//! What the authority wants: the paper's payoff (4).

use crate::network::Trip;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Goal {
    /// Whether a truck that pays counts as 1, and not as its toll.
    pub counts_payers: bool,
    /// How much of the fines counts, from 0 to 1: the paper's α.
    pub fine_weight: f64,
}

impl Goal {
    pub const PROFIT: Self = Self { counts_payers: false, fine_weight: 1.0 };
    pub const TOLL: Self = Self { counts_payers: false, fine_weight: 0.0 };
    pub const PAYERS: Self = Self { counts_payers: true, fine_weight: 0.0 };

    /// For one truck that pays.
    pub fn reward(self, trip: &Trip) -> f64 {
        if self.counts_payers { 1.0 } else { trip.toll }
    }

    /// No truck of the trip is worth more: an evader's fines never exceed the toll.
    pub fn most(self, trip: &Trip) -> f64 {
        self.reward(trip).max(self.fine_weight * trip.toll)
    }
}

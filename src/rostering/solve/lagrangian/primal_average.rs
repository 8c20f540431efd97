//! How often each team has lately chosen each slot under the prices.
//!
//! This running mean nears a solution of the LP, and the best rosters use few slots outside that.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{TeamId, WindowId};
use crate::rostering::solve::instance::Instance;

/// What the latest month weighs in the mean.
const WEIGHT: f32 = 0.01;

#[derive(Clone)]
pub struct PrimalAverage {
    /// By day and then window.
    shares: IndexVec<TeamId, Vec<f32>>,
    windows: usize,
}

impl PrimalAverage {
    pub fn new(instance: &Instance<'_>) -> Self {
        let (days, windows) = (instance.slots.days, instance.slots.windows);
        Self { shares: index_vec![vec![0.0; days * windows]; instance.teams.len()], windows }
    }

    pub fn count(&mut self, team: TeamId, month: &[Option<WindowId>]) {
        for (shares, chosen) in self.shares[team].chunks_exact_mut(self.windows).zip(month) {
            for (window, share) in shares.iter_mut().enumerate() {
                let mean = *share + WEIGHT * (f32::from(*chosen == Some(WindowId::new(window))) - *share);
                // A mean that only fades would become subnormal, and slow.
                *share = if mean < 1e-6 { 0.0 } else { mean };
            }
        }
    }

    pub fn share(&self, team: TeamId, day: usize, window: WindowId) -> f32 {
        self.shares[team][day * self.windows + window.index()]
    }
}

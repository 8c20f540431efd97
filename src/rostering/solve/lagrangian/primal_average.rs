//! An estimate of the LP relaxation's primal solution, which the dual descent yields on its way.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{TeamId, WindowId};
use crate::rostering::solve::instance::Instance;

/// α: the weight of the latest solution.
const WEIGHT: f32 = 0.01;
/// A smaller share is set to zero. One that only fades would become subnormal, and slow to compute with.
const MIN_SHARE: f32 = 1e-6;

/// The exponential average of the subproblems' solutions:
///
/// ```text
/// ȳ[t,d,w] ← ȳ[t,d,w] + α · (y[t,d,w] − ȳ[t,d,w])
/// ```
///
/// where y\[t,d,w\] = 1 if team t works window w on day d. The best rosters use few slots with a small ȳ, so the
/// MIP polish is offered those with a large one.
#[derive(Clone)]
pub struct PrimalAverage {
    /// ȳ for each team, by day and then window.
    shares: IndexVec<TeamId, Vec<f32>>,
    /// The number of windows.
    windows: usize,
}

impl PrimalAverage {
    /// The average of no solutions, which is zero everywhere.
    pub fn new(instance: &Instance<'_>) -> Self {
        let windows = instance.slots.windows;
        let zeros = vec![0.0; instance.slots.days * windows];
        Self { shares: index_vec![zeros; instance.teams.len()], windows }
    }

    /// Averages in a solution of the team's subproblem, which is the window chosen on each day.
    pub fn count(&mut self, team: TeamId, solution: &[Option<WindowId>]) {
        for (shares, chosen) in self.shares[team].chunks_exact_mut(self.windows).zip(solution) {
            for (window, share) in shares.iter_mut().enumerate() {
                let y = f32::from(*chosen == Some(WindowId::new(window)));
                let mean = *share + WEIGHT * (y - *share);
                *share = if mean < MIN_SHARE { 0.0 } else { mean };
            }
        }
    }

    /// ȳ: how often the team has lately chosen the window on the day, from 0 to 1.
    pub fn share(&self, team: TeamId, day: usize, window: WindowId) -> f32 {
        self.shares[team][day * self.windows + window.index()]
    }
}

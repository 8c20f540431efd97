//! Branching decisions, which bar some of a team's choices on one day.
//!
//! A decision leaves the subproblem as it is, but for values of minus infinity. As in Ryan and Foster's rule, both sides
//! of a branch exclude many months, which a bound on a single column would not.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};

use super::restricted::{Column, Optimum};
use crate::rostering::area::{TeamId, WindowId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::subproblem::Values;

/// A share within this of 0 or 1 is whole.
const TOLERANCE: f64 = 1e-4;

/// The bit of a day without a tour. Each window has the bit of its index.
const NO_TOUR: u64 = 1 << 63;

fn bit(window: Option<WindowId>) -> u64 {
    window.map_or(NO_TOUR, |window| 1 << window.index())
}

/// On this day, the team makes one of these choices.
#[derive(Clone, Copy)]
pub struct Decision {
    team: TeamId,
    pub day: usize,
    choices: u64,
}

impl Decision {
    pub fn opposite(self) -> Self {
        Self { choices: !self.choices, ..self }
    }

    /// Whether it decides between a tour and none, and not between windows.
    pub fn is_about_touring(self) -> bool {
        self.choices == NO_TOUR || self.choices == !NO_TOUR
    }

    /// All decisions that the optimum keeps only in part, each with that part, which is at least a half.
    pub fn candidates(columns: &[Column], optimum: &Optimum) -> Vec<(Self, f64)> {
        let mut shares: BTreeMap<(TeamId, usize, u64), f64> = BTreeMap::new();
        for &(at, share) in optimum.shares.iter().filter(|&&(_, share)| share < 1.0 - TOLERANCE) {
            for (day, &window) in columns[at].windows.iter().enumerate() {
                *shares.entry((columns[at].team, day, bit(window))).or_default() += share;
            }
        }
        let fractional =
            shares.into_iter().filter(|&(_, share)| share > TOLERANCE && share < 1.0 - TOLERANCE);
        let larger_side = |((team, day, choices), share): (_, f64)| {
            let decision = Self { team, day, choices };
            if share >= 0.5 { (decision, share) } else { (decision.opposite(), 1.0 - share) }
        };
        fractional.map(larger_side).collect()
    }
}

/// The choices that some decisions leave, by team and day.
pub struct Allowed(IndexVec<TeamId, Vec<u64>>);

impl Allowed {
    pub fn new(instance: &Instance<'_>, decisions: &[Decision]) -> Self {
        let mut choices = index_vec![vec![u64::MAX; instance.slots.days]; instance.teams.len()];
        for decision in decisions {
            choices[decision.team][decision.day] &= decision.choices;
        }
        Self(choices)
    }

    pub fn allows(&self, column: &Column) -> bool {
        self.0[column.team].iter().zip(&column.windows).all(|(choices, &window)| choices & bit(window) != 0)
    }

    /// Bars a team's other choices.
    pub fn restrict(&self, instance: &Instance<'_>, team: TeamId, values: &mut Values) {
        for (day, &choices) in self.0[team].iter().enumerate().filter(|&(_, &choices)| choices != u64::MAX) {
            for window in instance.area.windows.indices().map(Some).chain([None]) {
                if choices & bit(window) == 0 {
                    values.set(day, window, f64::NEG_INFINITY);
                }
            }
        }
    }
}

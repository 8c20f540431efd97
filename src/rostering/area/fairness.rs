//! Even shares of the night, late and weekend tours.
//!
//! An inspector's *balance* of one such load is what they have driven beyond their share, over all months:
//!
//! ```text
//! d = the balance before + own tours − share · all inspectors' tours
//! cost = weight · max over m = 0, 1, … STEEPEST of (m · |d| − m² / 2)
//! ```
//!
//! So half a tour either way is free, the first whole one costs the weight, the next twice that, and so on.

use index_vec::IndexVec;

use super::{Area, Duty, Inspector, InspectorId, Team, TeamId};
use crate::base::calendar::{HOUR, is_weekend};

/// A figure for each of [`Fairness::LOADS`].
pub(crate) type Loads = [f64; 3];

/// A tour that is no night is late if it ends after this.
const EVENING: i32 = 20 * HOUR;

#[derive(Debug, Clone)]
pub(crate) struct Fairness {
    pub weight: f64,
    /// In proportion to contract hours. A crew that may work no night has no share of the nights.
    pub shares: IndexVec<InspectorId, Loads>,
}

impl Fairness {
    pub const LOADS: [&'static str; 3] = ["Night", "Late", "Weekend"];
    /// No tour costs more than this many weights.
    pub const STEEPEST: u8 = 8;

    pub fn new(
        weight: f64,
        teams: &IndexVec<TeamId, Team>,
        inspectors: &IndexVec<InspectorId, Inspector>,
    ) -> Self {
        let hours = |who: &Inspector| {
            let has_nights = teams[who.team].crew.iter().all(|&id| inspectors[id].max_nights != Some(0));
            [
                who.contract.weekly_hours * f64::from(has_nights),
                who.contract.weekly_hours,
                who.contract.weekly_hours,
            ]
        };
        let all = sum(inspectors.iter().map(hours));
        let share = |own: Loads| [0, 1, 2].map(|load| own[load] / all[load].max(f64::MIN_POSITIVE));
        Self { weight, shares: inspectors.iter().map(hours).map(share).collect() }
    }

    /// Each inspector's balances after the period, given each team's tours.
    pub fn balances<'a>(
        &'a self,
        area: &'a Area,
        tours: &'a IndexVec<TeamId, Loads>,
    ) -> impl Iterator<Item = Loads> {
        let all = sum(area.inspectors.iter().map(|who| tours[who.team]));
        area.inspectors.iter().zip(&self.shares).map(move |(who, share)| {
            [0, 1, 2].map(|load| who.balances[load] + tours[who.team][load] - share[load] * all[load])
        })
    }

    pub fn cost(&self, balance: f64) -> f64 {
        let slope = balance.abs().round().min(Self::STEEPEST.into());
        self.weight * slope * (balance.abs() - slope / 2.0)
    }

    pub fn total_cost(&self, area: &Area, tours: &IndexVec<TeamId, Loads>) -> f64 {
        self.balances(area, tours).flatten().fold(0.0, |sum, balance| sum + self.cost(balance))
    }
}

fn sum(all: impl Iterator<Item = Loads>) -> Loads {
    all.fold([0.0; 3], |sum, own| [0, 1, 2].map(|load| sum[load] + own[load]))
}

impl Area {
    /// What a tour adds to its crew's loads.
    pub(crate) fn loads(&self, duty: Duty) -> Loads {
        let window = &self.windows[duty.window];
        let is_late = !window.is_night() && window.end > EVENING;
        [window.is_night(), is_late, self.dates_touched(duty).any(is_weekend)].map(f64::from)
    }

    /// Fairness, if it bears on the objective.
    pub(crate) fn weighed_fairness(&self) -> Option<&Fairness> {
        self.fairness.as_ref().filter(|fairness| fairness.weight > 0.0)
    }
}

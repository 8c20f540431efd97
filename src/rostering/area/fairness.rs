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

use super::{Area, Duty, InspectorId};
use crate::base::calendar::{HOUR, is_weekend};

/// A figure for each of [`Fairness::LOADS`].
pub(crate) type Loads = [f64; 3];

/// A tour that is no night is late if it ends after this.
const EVENING: i32 = 20 * HOUR;

#[derive(Debug, Clone)]
pub(crate) struct Fairness {
    pub weight: f64,
    /// In proportion to contract hours. A team that may work no night has no share of the nights.
    pub shares: IndexVec<InspectorId, Loads>,
}

impl Fairness {
    pub const LOADS: [&'static str; 3] = ["Night", "Late", "Weekend"];
    /// No tour costs more than this many weights.
    pub const STEEPEST: u8 = 8;

    /// `may_work_nights` is asked about each inspector alone.
    pub fn new(weight: f64, area: &Area, may_work_nights: impl Fn(InspectorId) -> bool) -> Self {
        let hours = |id: InspectorId| {
            let inspector = &area.inspectors[id];
            let weekly = inspector.contract.mean_weekly_hours(area.period());
            let has_nights = area.teams[inspector.team].members.iter().all(|&id| may_work_nights(id));
            [weekly * f64::from(has_nights), weekly, weekly]
        };
        let all = sum(area.inspectors.indices().map(hours));
        let share = |own: Loads| [0, 1, 2].map(|load| own[load] / all[load].max(f64::MIN_POSITIVE));
        Self { weight, shares: area.inspectors.indices().map(hours).map(share).collect() }
    }

    /// Each inspector's balances after the period, given their tours.
    pub fn balances<'a>(
        &'a self,
        area: &'a Area,
        tours: &'a IndexVec<InspectorId, Loads>,
    ) -> impl Iterator<Item = Loads> {
        let all = sum(tours.iter().copied());
        area.inspectors.iter_enumerated().map(move |(id, who)| {
            [0, 1, 2].map(|load| who.balances[load] + tours[id][load] - self.shares[id][load] * all[load])
        })
    }

    pub fn cost(&self, balance: f64) -> f64 {
        let slope = balance.abs().round().min(Self::STEEPEST.into());
        self.weight * slope * (balance.abs() - slope / 2.0)
    }

    pub fn total_cost(&self, area: &Area, tours: &IndexVec<InspectorId, Loads>) -> f64 {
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

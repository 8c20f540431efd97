//! Each team's best month under the multipliers, with a bound on its value.
//!
//! Label setting is exact if its beam closes. With many scarce resources, or over a long period, it takes so long that
//! the dual would get few steps. Prices on the resources then give the steps, and labels are tried only now and then.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::subproblem::{Found, LabelSetting, PricedPath, ResourcePrices, Values};
use crate::rostering::solve::work;

/// A rough step only finds the way, and does with this narrow beam.
const ROUGH_BEAM: usize = 6;
/// The widest beam of the other steps.
const WIDEST_BEAM: usize = 1296;
/// The steps on the resources' prices for each step on the multipliers.
const PRICE_STEPS: usize = 3;
/// A month that lacks more of its bound than this shows no way. It is a share of what a good tour earns.
const MOST_SLACK: f64 = 1.0;
/// Even so few searches by labels lower the bound, between many by prices.
const FEW_SEARCHES: usize = 500;
/// Labels that have turned out too slow are not tried for so many steps.
const STEPS_WITHOUT_LABELS: usize = 300;

#[derive(Clone)]
struct Team {
    prices: ResourcePrices,
    steps_without_labels: usize,
}

/// The solver of the teams' subproblems, with what it keeps from one point of the dual to the next.
pub struct BestMonths {
    labelling: LabelSetting,
    priced: PricedPath,
    teams: IndexVec<TeamId, Team>,
    scale: f64,
}

impl BestMonths {
    /// `scale` is the size that multipliers can be expected to have.
    pub fn new(instance: &Instance<'_>, scale: f64) -> Self {
        let team = Team { prices: ResourcePrices::new(scale), steps_without_labels: 0 };
        let teams = index_vec![team; instance.teams.len()];
        Self { labelling: LabelSetting::default(), priced: PricedPath::default(), teams, scale }
    }

    /// The path may be that of the prices, and then break a resource limit.
    pub fn solve(&mut self, instance: &Instance<'_>, team: TeamId, values: &Values, is_rough: bool) -> Found {
        let subproblem = &instance.months[team].relaxed;
        let Team { prices, steps_without_labels } = &mut self.teams[team];
        let slots = &instance.slots;
        let mut by_prices = || self.priced.bound(slots, subproblem, values, prices, PRICE_STEPS);
        if !work::affords(subproblem.label_effort(), FEW_SEARCHES) || *steps_without_labels > 0 {
            *steps_without_labels = steps_without_labels.saturating_sub(1);
            return by_prices();
        }
        let beam = if is_rough { ROUGH_BEAM } else { WIDEST_BEAM };
        let (found, effort) = work::of(|| self.labelling.best(slots, subproblem, values, beam));
        if !work::affords(effort, work::MANY_SEARCHES) {
            *steps_without_labels = STEPS_WITHOUT_LABELS;
        }
        if found.bound <= found.value() + MOST_SLACK * self.scale {
            return found;
        }
        let priced = by_prices();
        Found { bound: priced.bound.min(found.bound), path: priced.path }
    }
}

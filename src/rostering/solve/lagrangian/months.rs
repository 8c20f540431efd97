//! Each team's best month under the multipliers, with a bound on its value.
//!
//! Label setting is exact if its beam closes. With many scarce resources, or over a long period, it takes so long that
//! the dual would get few steps. Prices on the resources then give the steps, and labels are tried only now and then.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::subproblem::{Found, LabelSetting, PricedPath, ResourcePrices, Values};
use crate::rostering::solve::work;

/// How hard the labels try, and when prices take their place.
struct Parameters {
    /// Labels are not tried in a longer period.
    most_days: usize,
    /// A rough step only finds the way, and does with this narrow beam.
    rough_beam: usize,
    /// The widest beam of the other steps.
    widest_beam: usize,
    /// The steps on the resources' prices for each step on the multipliers.
    price_steps: usize,
    /// A month that lacks more of its bound than this shows no way. It is a share of what a good tour earns.
    most_slack: f64,
    /// Labels are slow if they take more effort than this for each day, in the unit of [`work::spend`].
    most_effort_per_day: u64,
    /// They are then not tried for so many steps.
    steps_without_labels: usize,
}

const PARAMETERS: Parameters = Parameters {
    most_days: 100,
    rough_beam: 6,
    widest_beam: 1296,
    price_steps: 3,
    most_slack: 1.0,
    most_effort_per_day: 100_000,
    steps_without_labels: 300,
};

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
        let subproblem = &instance.teams[team].months.relaxed;
        let Team { prices, steps_without_labels } = &mut self.teams[team];
        let slots = &instance.slots;
        let mut by_prices = || self.priced.bound(slots, subproblem, values, prices, PARAMETERS.price_steps);
        if slots.days > PARAMETERS.most_days || *steps_without_labels > 0 {
            *steps_without_labels = steps_without_labels.saturating_sub(1);
            return by_prices();
        }
        let beam = if is_rough { PARAMETERS.rough_beam } else { PARAMETERS.widest_beam };
        let (found, effort) = work::of(|| self.labelling.best(slots, subproblem, values, beam));
        if effort > PARAMETERS.most_effort_per_day * slots.days as u64 {
            *steps_without_labels = PARAMETERS.steps_without_labels;
        }
        if found.bound <= found.value() + PARAMETERS.most_slack * self.scale {
            return found;
        }
        let priced = by_prices();
        Found { bound: priced.bound.min(found.bound), path: priced.path }
    }
}

//! Each team's best month under the multipliers, with a bound on its value.
//!
//! Label setting is exact if its beam closes. With many scarce resources it does not, and prices on those give the
//! lower bound in a fraction of the time. So they do over more than a quarter.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::subproblem::{Found, LabelSetting, PricedPath, ResourcePrices, Values};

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
    /// The steps that the prices get to catch up when labels have not closed.
    catching_up_steps: usize,
    /// A search counts as closed if its bound is within this share of what a good tour earns.
    closed_within: f64,
    /// If the prices then give the lower bound, labels are not tried for so many steps.
    steps_without_labels: usize,
}

const PARAMETERS: Parameters = Parameters {
    most_days: 100,
    rough_beam: 6,
    widest_beam: 1296,
    price_steps: 3,
    catching_up_steps: 40,
    closed_within: 1e-3,
    steps_without_labels: 200,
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
        let mut by_prices = |steps| self.priced.bound(&instance.slots, subproblem, values, prices, steps);
        if instance.slots.days > PARAMETERS.most_days || *steps_without_labels > 0 {
            *steps_without_labels = steps_without_labels.saturating_sub(1);
            return by_prices(PARAMETERS.price_steps);
        }
        let beam = if is_rough { PARAMETERS.rough_beam } else { PARAMETERS.widest_beam };
        let found = self.labelling.best(&instance.slots, subproblem, values, beam);
        if is_rough && found.path.is_none() && found.bound.is_finite() {
            let priced = by_prices(PARAMETERS.price_steps);
            return Found { bound: priced.bound.min(found.bound), ..priced };
        }
        if is_rough || found.bound <= found.value() + PARAMETERS.closed_within * self.scale {
            return found;
        }
        let priced = by_prices(PARAMETERS.catching_up_steps);
        if priced.bound >= found.bound {
            return Found { path: found.path.or(priced.path), ..found };
        }
        *steps_without_labels = PARAMETERS.steps_without_labels;
        priced
    }
}

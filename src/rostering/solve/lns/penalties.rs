//! What a draft pays for breaking the rules that couple teams.
//!
//! Each penalty starts a little above its rule's price, rises while the rule is broken and falls while it is
//! kept. The search thus keeps crossing the border of the legal, which is where the best rosters lie.

use index_vec::IndexVec;

use super::draft::Draft;
use crate::rostering::area::{SectionId, WindowId};
use crate::rostering::rules::duty_mix::allowed_tours;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::mix::Counts;

/// The first and the least surcharge, as shares of what a good tour earns.
const FIRST_SURCHARGE: f64 = 0.1;
const LEAST_SURCHARGE: f64 = 0.01;
/// With these, each rule is broken about a third of the time.
const RISE: f64 = 1.04;
const FALL: f64 = 0.98;

#[derive(Clone, Copy)]
pub struct Penalty {
    price: f64,
    pub surcharge: f64,
}

impl Penalty {
    pub fn amount(self) -> f64 {
        self.price + self.surcharge
    }
}

pub struct Penalties<'a> {
    instance: &'a Instance<'a>,
    /// The total of tours that the search is held to, if it is.
    pub held_total: Option<usize>,
    /// For each tour over and under that total.
    total: [Penalty; 2],
    /// For each tour over and under a window's limits.
    pub windows: IndexVec<WindowId, [Penalty; 2]>,
    /// For each visit missing.
    pub quotas: IndexVec<SectionId, Penalty>,
    /// For each team too many at a moment, and each team that is stuck.
    pub big_m: f64,
}

impl<'a> Penalties<'a> {
    /// `prices` are those for `counts`.
    pub fn new(instance: &'a Instance<'a>, prices: &Multipliers, counts: &Counts, holds_total: bool) -> Self {
        let penalty =
            |price: f64| Penalty { price: price.max(0.0), surcharge: FIRST_SURCHARGE * instance.scale };
        let base = counts.marginal_price(&prices.dearest_first());
        let unfair = instance.area.weighed_fairness().map_or(0.0, |fairness| fairness.weight);
        Self {
            instance,
            held_total: holds_total.then_some(counts.total),
            total: [penalty(base), penalty(-base)],
            windows: prices
                .windows
                .iter()
                .map(|price| [penalty(price - base), penalty(base - price)])
                .collect(),
            quotas: prices.quotas.iter().map(|&price| penalty(price)).collect(),
            big_m: 100.0 * (instance.scale + instance.area.dearest_day() + unfair),
        }
    }

    /// Visits each penalty with the number of times that the draft owes it.
    fn each(&mut self, draft: &Draft, mut visit: impl FnMut(&mut Penalty, usize)) {
        let (area, total) = (self.instance.area, draft.total());
        let wanted = self.held_total.unwrap_or(total);
        visit(&mut self.total[0], total.saturating_sub(wanted));
        visit(&mut self.total[1], wanted.saturating_sub(total));
        for id in area.tour_windows() {
            let (least, most) = allowed_tours(&area.windows[id], wanted).into_inner();
            visit(&mut self.windows[id][0], draft.tours[id].saturating_sub(most));
            visit(&mut self.windows[id][1], least.saturating_sub(draft.tours[id]));
        }
        for ((penalty, section), &visits) in self.quotas.iter_mut().zip(&area.sections).zip(&draft.visits) {
            visit(penalty, section.min_tours.saturating_sub(visits));
        }
    }

    /// The draft's objective less its penalties.
    pub fn score(&mut self, draft: &Draft) -> f64 {
        let stuck = draft.teams.iter().filter(|plan| plan.is_stuck).count();
        let mut score = draft.objective(self.instance) - self.big_m * (draft.crowded + stuck) as f64;
        self.each(draft, |penalty, times| score -= penalty.amount() * times as f64);
        score
    }

    pub fn adapt(&mut self, draft: &Draft) {
        let (least, most) = (LEAST_SURCHARGE * self.instance.scale, self.big_m / 10.0);
        self.each(draft, |penalty, times| {
            penalty.surcharge = (penalty.surcharge * if times > 0 { RISE } else { FALL }).clamp(least, most)
        });
    }
}

//! What a draft pays for breaking the rules that couple teams.
//!
//! Each fine starts a little above its rule's price, rises while the rule is broken and falls while it is
//! kept. The search thus keeps crossing the border of the legal, which is where the best rosters lie.

use index_vec::IndexVec;

use super::draft::Draft;
use crate::area::{SectionId, WindowId};
use crate::plan::instance::Instance;
use crate::plan::mix::Counts;
use crate::plan::prices::Prices;
use crate::roster::rules::duty_mix::allowed_tours;

/// The first and the least surcharge, as shares of what a good tour earns.
const FIRST_SURCHARGE: f64 = 0.1;
const LEAST_SURCHARGE: f64 = 0.01;
/// With these, each rule is broken about a third of the time.
const RISE: f64 = 1.04;
const FALL: f64 = 0.98;

#[derive(Clone, Copy)]
pub struct Fine {
    price: f64,
    pub surcharge: f64,
}

impl Fine {
    pub fn amount(self) -> f64 {
        self.price + self.surcharge
    }
}

pub struct Fines<'a> {
    instance: &'a Instance<'a>,
    /// The total of tours that the search is held to, if it is.
    pub held_total: Option<usize>,
    /// For each tour over and under that total.
    total: [Fine; 2],
    /// For each tour over and under a window's limits.
    pub windows: IndexVec<WindowId, [Fine; 2]>,
    /// For each visit missing.
    pub quotas: IndexVec<SectionId, Fine>,
    /// For each team too many at a moment, and each team that is stuck.
    pub grave: f64,
}

impl<'a> Fines<'a> {
    /// `prices` are those for `counts`.
    pub fn new(instance: &'a Instance<'a>, prices: &Prices, counts: &Counts, holds_total: bool) -> Self {
        let fine = |price: f64| Fine { price: price.max(0.0), surcharge: FIRST_SURCHARGE * instance.scale };
        let base = counts.marginal_price(&prices.dearest_first());
        let unfair = instance.area.weighed_fairness().map_or(0.0, |fairness| fairness.weight);
        Self {
            instance,
            held_total: holds_total.then_some(counts.total),
            total: [fine(base), fine(-base)],
            windows: prices.windows.iter().map(|price| [fine(price - base), fine(base - price)]).collect(),
            quotas: prices.quotas.iter().map(|&price| fine(price)).collect(),
            grave: 100.0 * (instance.scale + instance.area.dearest_day() + unfair),
        }
    }

    /// Visits each fine with the number of times that the draft owes it.
    fn each(&mut self, draft: &Draft, mut visit: impl FnMut(&mut Fine, usize)) {
        let (area, total) = (self.instance.area, draft.total());
        let wanted = self.held_total.unwrap_or(total);
        visit(&mut self.total[0], total.saturating_sub(wanted));
        visit(&mut self.total[1], wanted.saturating_sub(total));
        for id in area.tour_windows() {
            let (least, most) = allowed_tours(&area.windows[id], wanted).into_inner();
            visit(&mut self.windows[id][0], draft.tours[id].saturating_sub(most));
            visit(&mut self.windows[id][1], least.saturating_sub(draft.tours[id]));
        }
        for ((fine, section), &visits) in self.quotas.iter_mut().zip(&area.sections).zip(&draft.visits) {
            visit(fine, section.min_tours.saturating_sub(visits));
        }
    }

    /// The draft's objective less its fines.
    pub fn score(&mut self, draft: &Draft) -> f64 {
        let stuck = draft.teams.iter().filter(|plan| plan.is_stuck).count();
        let mut score = draft.objective(self.instance) - self.grave * (draft.crowded + stuck) as f64;
        self.each(draft, |fine, times| score -= fine.amount() * times as f64);
        score
    }

    pub fn adapt(&mut self, draft: &Draft) {
        let (least, most) = (LEAST_SURCHARGE * self.instance.scale, self.grave / 10.0);
        self.each(draft, |fine, times| {
            fine.surcharge = (fine.surcharge * if times > 0 { RISE } else { FALL }).clamp(least, most)
        });
    }
}

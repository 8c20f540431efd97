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
use crate::plan::tune;
use crate::roster::rules::duty_mix::allowed_tours;

#[derive(Clone, Copy)]
pub struct Fine {
    price: f64,
    surcharge: f64,
}

impl Fine {
    pub fn amount(self) -> f64 {
        self.price + self.surcharge
    }
}

pub struct Fines {
    /// For each tour over and under the wanted total.
    pub total: [Fine; 2],
    /// For each tour over and under a window's limits.
    pub windows: IndexVec<WindowId, [Fine; 2]>,
    /// For each visit missing.
    pub quotas: IndexVec<SectionId, Fine>,
    /// For each team too many at a moment, and each team that is stuck.
    pub grave: f64,
    pub free: bool,
}

impl Fines {
    pub fn new(instance: &Instance<'_>, prices: &Prices, counts: &Counts) -> Self {
        let fine = |price: f64| Fine { price, surcharge: tune("sur", 0.1) * instance.scale };
        let base = counts.marginal_price(&prices.dearest_first());
        let settings = &instance.area.settings;
        Self {
            total: [fine(base.max(0.0)), fine((-base).max(0.0))],
            windows: prices.windows.iter().map(|price| [fine((price - base).max(0.0)), fine((base - price).max(0.0))]).collect(),
            quotas: prices.quotas.iter().map(|&price| fine(price)).collect(),
            grave: 100.0 * instance.scale + 10.0 * settings.forward_penalty.max(settings.backward_penalty),
            free: tune("free", 0.0) > 0.0,
        }
    }

    fn each(&mut self, instance: &Instance<'_>, counts: &Counts, draft: &Draft, mut visit: impl FnMut(&mut Fine, usize)) {
        let total = draft.total();
        if !self.free {
        visit(&mut self.total[0], total.saturating_sub(counts.total));
        visit(&mut self.total[1], counts.total.saturating_sub(total));
        }
        for (w, (([over, under], &(least, most)), &tours)) in self.windows.iter_mut().zip(&counts.limits).zip(&draft.tours).enumerate() {
            let (least, most) = if self.free && instance.area.windows[w].is_tour() { allowed_tours(&instance.area.windows[w], total).into_inner() } else { (least, most) };
            visit(over, tours.saturating_sub(most));
            visit(under, least.saturating_sub(tours));
        }
        for ((fine, section), &visits) in self.quotas.iter_mut().zip(&instance.area.sections).zip(&draft.visits) {
            visit(fine, section.min_tours.saturating_sub(visits));
        }
    }

    /// The draft's objective less its fines.
    pub fn score(&mut self, instance: &Instance<'_>, counts: &Counts, draft: &Draft) -> f64 {
        let stuck = draft.teams.iter().filter(|plan| plan.is_stuck).count();
        let mut score = draft.objective() - self.grave * (draft.crowded + stuck) as f64;
        self.each(instance, counts, draft, |fine, breaches| score -= fine.amount() * breaches as f64);
        score
    }

    pub fn adapt(&mut self, instance: &Instance<'_>, counts: &Counts, draft: &Draft) {
        let (least, most) = (tune("surmin", 0.01) * instance.scale, self.grave / 10.0);
        let (up, down) = (1.0 + tune("up", 0.05), 1.0 - tune("up", 0.05) * tune("down", 0.1));
        self.each(instance, counts, draft, |fine, breaches| {
            fine.surcharge = (fine.surcharge * if breaches > 0 { up } else { down }).clamp(least, most);
        });
    }
}

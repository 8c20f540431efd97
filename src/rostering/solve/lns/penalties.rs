//! Adaptive penalties: what a draft pays for breaking the rows that couple teams.
//!
//! ```text
//! score = objective − Σ_rows (multiplier + surcharge) · excess − M · (teams too many + teams that are stuck)
//! ```
//!
//! A surcharge rises while its row is broken and falls while it is kept. The search thus keeps crossing the border
//! of the legal, which is where the best rosters lie.

use index_vec::IndexVec;

use super::draft::Draft;
use crate::rostering::area::{SectionId, WindowId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::mix::Counts;
use crate::rostering::solve::objective::terms::TermId;

/// How the penalties start and adapt.
pub struct Parameters {
    /// A surcharge at first, as a share of what a good tour earns.
    pub first_surcharge: f64,
    /// The least that it falls to, in the same terms.
    least_surcharge: f64,
    /// It stays this many times below M.
    margin_below_big_m: f64,
    /// Its factor after a batch of moves that ends with the row broken.
    rise: f64,
    /// Its factor otherwise. With these two, each row is broken about a third of the time.
    fall: f64,
    /// M, as a multiple of the most that one tour can matter.
    big_m: f64,
}

pub const PARAMETERS: Parameters = Parameters {
    first_surcharge: 0.1,
    least_surcharge: 0.01,
    margin_below_big_m: 10.0,
    rise: 1.04,
    fall: 0.98,
    big_m: 100.0,
};

/// What each unit of one row's excess costs.
#[derive(Clone, Copy)]
pub struct Penalty {
    multiplier: f64,
    pub surcharge: f64,
}

impl Penalty {
    pub fn amount(self) -> f64 {
        self.multiplier + self.surcharge
    }
}

/// The penalties of one run of the search.
pub struct Penalties<'a> {
    instance: &'a Instance<'a>,
    /// The total of tours that the search is held to, if it is.
    pub held_total: Option<usize>,
    /// For each tour over and under that total.
    total: [Penalty; 2],
    /// For each tour over and under a window's limits.
    pub windows: IndexVec<WindowId, [Penalty; 2]>,
    /// For each visit missing.
    pub visits: IndexVec<SectionId, Penalty>,
    /// For each unit of excess of a term that must hold. The others have their cost in the objective.
    pub terms: IndexVec<TermId, Penalty>,
    /// M: for each team too many at a moment, and each team that is stuck.
    pub big_m: f64,
}

impl<'a> Penalties<'a> {
    /// `multipliers` are those for `counts`.
    pub fn new(
        instance: &'a Instance<'a>,
        multipliers: &Multipliers,
        counts: &Counts,
        holds_total: bool,
    ) -> Self {
        let surcharge = PARAMETERS.first_surcharge * instance.scale;
        let penalty = |multiplier: f64| Penalty { multiplier: multiplier.max(0.0), surcharge };
        // A window's price is that of any tour, plus what its own limits add.
        let of_any_tour = counts.marginal_price(&multipliers.dearest_first());
        let of_window = |price: &f64| [penalty(price - of_any_tour), penalty(of_any_tour - price)];
        Self {
            instance,
            held_total: holds_total.then_some(counts.total),
            total: [penalty(of_any_tour), penalty(-of_any_tour)],
            windows: multipliers.windows.iter().map(of_window).collect(),
            visits: multipliers.visits.iter().copied().map(penalty).collect(),
            terms: multipliers.terms.iter().copied().map(penalty).collect(),
            big_m: PARAMETERS.big_m * instance.most_of_a_tour(),
        }
    }

    /// Visits each penalty with its row's excess in the draft.
    fn each(&mut self, draft: &Draft, mut visit: impl FnMut(&mut Penalty, usize)) {
        let instance = self.instance;
        let total = draft.total();
        let wanted = self.held_total.unwrap_or(total);
        visit(&mut self.total[0], total.saturating_sub(wanted));
        visit(&mut self.total[1], wanted.saturating_sub(total));
        for id in instance.area.tour_windows() {
            let (least, most) = instance.model.shares[id].of(wanted).into_inner();
            visit(&mut self.windows[id][0], draft.tours[id].saturating_sub(most));
            visit(&mut self.windows[id][1], least.saturating_sub(draft.tours[id]));
        }
        for ((penalty, least), &visits) in
            self.visits.iter_mut().zip(&instance.model.least_visits).zip(&draft.visits)
        {
            visit(penalty, least.saturating_sub(visits));
        }
        for (id, excess) in instance.objective.terms.breaches(&draft.tallies) {
            visit(&mut self.terms[id], excess);
        }
    }

    /// The draft's objective less its penalties.
    pub fn score(&mut self, draft: &Draft) -> f64 {
        let stuck = draft.teams.iter().filter(|plan| plan.is_stuck).count();
        let mut score = draft.objective(self.instance) - self.big_m * (draft.crowded + stuck) as f64;
        self.each(draft, |penalty, excess| score -= penalty.amount() * excess as f64);
        score
    }

    /// Raises the surcharges of the rows that the draft breaks, and lowers the others.
    pub fn adapt(&mut self, draft: &Draft) {
        let least = PARAMETERS.least_surcharge * self.instance.scale;
        let most = self.big_m / PARAMETERS.margin_below_big_m;
        self.each(draft, |penalty, excess| {
            let factor = if excess > 0 { PARAMETERS.rise } else { PARAMETERS.fall };
            penalty.surcharge = (penalty.surcharge * factor).clamp(least, most);
        });
    }
}

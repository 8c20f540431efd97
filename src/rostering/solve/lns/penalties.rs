//! Adaptive penalties: what a draft pays for breaking the rows that couple teams.
//!
//! ```text
//! score = objective − Σ_rows (multiplier + surcharge) · excess − M · (the firm rows' excess + teams that are stuck)
//! ```
//!
//! A surcharge rises while its row is broken and falls while it is kept. The search thus keeps crossing the border
//! of the legal, which is where the best rosters lie.

use super::draft::Draft;
use crate::rostering::rules::rows::Cost;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;

/// A surcharge at first, as a share of what a good tour earns.
const FIRST_SURCHARGE: f64 = 0.1;
/// The least that it falls to, in the same terms.
const LEAST_SURCHARGE: f64 = 0.01;
/// It stays this many times below M.
const MARGIN_BELOW_BIG_M: f64 = 10.0;
/// Its factor after a batch of moves that ends with the row broken.
const RISE: f64 = 1.04;
/// Its factor otherwise. With these two, each row is broken about a third of the time.
const FALL: f64 = 0.98;
/// M, as a multiple of the most that one tour can matter.
const BIG_M: f64 = 100.0;

/// What each unit of excess costs on one side of a row.
#[derive(Clone, Copy)]
struct Penalty {
    multiplier: f64,
    surcharge: f64,
}

impl Penalty {
    fn amount(self) -> f64 {
        self.multiplier + self.surcharge
    }
}

/// The penalties of one run of the search.
pub struct Penalties<'a> {
    instance: &'a Instance<'a>,
    /// The total of tours that the search is held to, if it is.
    pub held_total: Option<usize>,
    /// Under and over each row that is not firm.
    rows: Vec<[Penalty; 2]>,
    pub big_m: f64,
}

impl<'a> Penalties<'a> {
    pub fn new(instance: &'a Instance<'a>, multipliers: &Multipliers, held_total: Option<usize>) -> Self {
        let surcharge = FIRST_SURCHARGE * instance.scale;
        let sides = |&multiplier: &f64| {
            [-multiplier, multiplier].map(|it| Penalty { multiplier: it.max(0.0), surcharge })
        };
        let rows = multipliers.point[..instance.table.first_firm].iter().map(sides).collect();
        Self { instance, held_total, rows, big_m: BIG_M * instance.most_of_a_tour }
    }

    /// A row's cost, with the penalty in place of an infinite slope.
    pub fn cost(&self, row: usize) -> Cost {
        let finite = |slope: f64, penalty: Penalty| if slope.is_finite() { slope } else { penalty.amount() };
        match self.instance.table.rows[row].cost {
            Cost::Linear { under, over } => Cost::Linear {
                under: finite(under, self.rows[row][0]),
                over: finite(over, self.rows[row][1]),
            },
            progressive => progressive,
        }
    }

    /// How far the surcharge for exceeding a row has grown beyond its start.
    pub fn growth(&self, row: usize) -> f64 {
        (self.rows[row][1].surcharge - FIRST_SURCHARGE * self.instance.scale).max(0.0)
    }

    /// The draft's objective less its penalties.
    pub fn score(&self, draft: &Draft) -> f64 {
        let stuck = draft.teams.iter().filter(|plan| plan.is_stuck).count() as f64;
        let breaches = draft.breaches(self.instance, self.held_total.unwrap_or(draft.total));
        let penalties: f64 = breaches.map(|(row, excess)| self.cost(row).of(excess)).sum();
        draft.objective(self.instance) - penalties - self.big_m * (draft.firm_excess + stuck)
    }

    /// Raises the surcharges of the rows that the draft breaks, and lowers the others.
    pub fn adapt(&mut self, draft: &Draft) {
        let least = LEAST_SURCHARGE * self.instance.scale;
        let most = self.big_m / MARGIN_BELOW_BIG_M;
        for (row, excess) in draft.breaches(self.instance, self.held_total.unwrap_or(draft.total)) {
            for (penalty, is_broken) in self.rows[row].iter_mut().zip([excess < 0.0, excess > 0.0]) {
                let factor = if is_broken { RISE } else { FALL };
                penalty.surcharge = (penalty.surcharge * factor).clamp(least, most);
            }
        }
    }
}

//! The prices under which a team is put back: the multipliers, drawn towards how the draft stands.
//!
//! Under the multipliers alone a team would choose as it does in the bound, and leave a draft's broken rows broken.
//! Under the draft's marginal costs alone it would be greedy. Each repair draws a mixture of the two for each family of
//! rows, as its [`Repair`] says. Below, U is a fresh uniform draw from 0 to 1 each time.

use fastrand::Rng;

use super::draft::Draft;
use super::penalties::Penalties;
use crate::rostering::rules::rows::{Cost, Repair};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::mix::TOTAL;
use crate::rostering::solve::subproblem::{CURVED_COUNTS, Curvatures};
use crate::rostering::solve::table::{Entry, Row};

/// A team pays min(1, this · U) of a firm row's multiplier, to leave room for the teams that are put back after it.
const LOOKAHEAD: f64 = 1.5;
/// A row of the mix that is at its limit pushes with this · U of its penalty.
const PUSH: f64 = 2.0;

/// What a move steers by.
pub struct Steering<'a> {
    pub instance: &'a Instance<'a>,
    pub multipliers: &'a Multipliers,
    pub penalties: &'a Penalties<'a>,
    /// The total of tours whose shares the move should keep.
    pub total: usize,
    /// The level of each family's pool before the move. It will be about as large afterwards.
    pub pools: &'a [f64],
    pub temperature: f64,
}

/// The draws of one repair.
#[derive(Default)]
pub struct Mixture {
    /// For each family, the weights of the multiplier and of the marginal cost.
    weights: Vec<(f64, f64)>,
    /// The price of each row of the mix.
    mix: Vec<f64>,
}

impl Steering<'_> {
    /// The last team of a move goes by the marginal cost of a plain limit, since nobody comes after it to meet it.
    pub fn draw(&self, draft: &Draft, is_last: bool, rng: &mut Rng, mixture: &mut Mixture) {
        let Instance { table, mix, .. } = self.instance;
        let weights = table.families.iter().map(|(_, family)| match family.tuning.repair {
            Repair::Blended { power: 1 } | Repair::Marginal | Repair::Firm if is_last => (0.0, 1.0),
            Repair::Blended { power } => {
                let greed = rng.f64().powi(power);
                (1.0 - greed, greed)
            }
            Repair::Marginal => (0.0, rng.f64()),
            Repair::Firm => ((LOOKAHEAD * rng.f64()).min(1.0), 1.0),
        });
        mixture.weights.clear();
        mixture.weights.extend(weights);

        // A move frees many tours at once, so the mix is always short of some, and its marginal costs would mislead.
        let push = PUSH * rng.f64();
        let multipliers = &self.multipliers.point;
        mixture.mix.clear();
        mixture.mix.extend((0..mix.rows()).map(|row| {
            let excess = draft.levels[row] + mix.offset(row, self.total);
            let nudge = match table.rows[row].can_fall {
                false if row != TOTAL && excess >= 0.0 => self.penalties.cost(row).of(1.0),
                // The multiplier alone asks for the missing tours, unless the surcharge has had to grow.
                true if excess > 0.0 => self.penalties.growth(row),
                _ => 0.0,
            };
            multipliers[row] + push * nudge
        }));
        if self.penalties.held_total.is_none() && !mix.is_free() {
            // Where the total is free, a tour in the usual mix should cost nothing.
            let paid: f64 = (0..mix.rows()).map(|row| multipliers[row] * draft.levels[row]).sum();
            mixture.mix[TOTAL] -= paid / draft.total.max(1) as f64;
        }
    }

    /// How much dearer a tour gets with each earlier one of its team that enters the same progressive rows. The pools stay
    /// as they were, so these rows are the team's own, and its subproblem can pay their whole convex cost.
    pub fn curvatures(&self, mixture: &Mixture, entries: &[Entry]) -> Option<Curvatures> {
        let mut curvatures = None;
        for &(row, amount) in entries {
            let Row { cost: Cost::Progressive(weight), family, .. } = self.instance.table.rows[row] else {
                continue;
            };
            let of_marginal = mixture.weights[family].1;
            // Such families follow each other, so each has a count to itself.
            curvatures.get_or_insert_with(Curvatures::default)[family % CURVED_COUNTS] +=
                (of_marginal * weight * amount * amount) as f32;
        }
        curvatures
    }

    /// What it costs to add an amount to a row.
    pub fn price(&self, mixture: &Mixture, draft: &Draft, row: usize, amount: f64) -> f64 {
        let table = &self.instance.table;
        if let Some(price) = mixture.mix.get(row) {
            return price * amount;
        }
        let dual = self.multipliers.point[row] * amount;
        if row >= table.first_firm {
            // All firm families go by the draw of the last, which spares the hot loop a look at the row.
            let lookahead = mixture.weights.last().map_or(0.0, |weights| weights.0);
            return lookahead * dual
                + if draft.levels[row] + amount > 0.0 { self.penalties.big_m } else { 0.0 };
        }
        let own = &table.rows[row];
        if !own.pooled.is_empty() {
            return dual;
        }
        let excess = draft.levels[row] - own.share * self.pools[own.family];
        let cost = self.penalties.cost(row);
        let (of_dual, of_marginal) = mixture.weights[own.family];
        of_dual * dual + of_marginal * (cost.of(excess + amount) - cost.of(excess))
    }
}

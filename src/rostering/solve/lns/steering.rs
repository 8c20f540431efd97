//! The prices under which a team is put back: the multipliers, drawn towards how the draft stands, with noise.
//!
//! Under the multipliers alone a team would choose as it does in the bound, and leave a draft's broken rows broken.
//! Under the draft's marginal costs alone it would be greedy. Each repair draws a mixture of the two.

use fastrand::Rng;
use index_vec::IndexVec;

use super::draft::Draft;
use super::penalties::{self, Penalties};
use crate::rostering::area::WindowId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::multipliers::Multipliers;
use crate::rostering::solve::objective::terms::{ByTally, Cost, TallyId};

/// How far the prices stray. U is a fresh uniform draw from 0 to 1 each time.
struct Parameters {
    /// The windows' prices spread by up to this · U² of what a good tour earns.
    window_spread: f64,
    /// A window at its limit is pushed by this · U of its penalty.
    window_push: f64,
    /// In one repair of so many, all tours get dearer or cheaper, so that their number changes.
    level_shift_one_in: u32,
    /// A tally of legs heeds its marginal cost by U to this power.
    heed_power_of_legs: i32,
    /// The same for a progressive cost, whose multiplier is mostly the better guide.
    heed_power_of_progressive: i32,
}

const PARAMETERS: Parameters = Parameters {
    window_spread: 0.1,
    window_push: 2.0,
    level_shift_one_in: 16,
    heed_power_of_legs: 3,
    heed_power_of_progressive: 12,
};

/// What a move steers by.
pub struct Steering<'a> {
    pub instance: &'a Instance<'a>,
    pub multipliers: &'a Multipliers,
    pub penalties: &'a Penalties<'a>,
    /// The total of tours whose shares the move should keep.
    pub total: usize,
    /// The tallies before the move. A term's pool is taken from here, since it will be about as large afterwards.
    pub before: &'a ByTally,
    pub temperature: f64,
}

impl Steering<'_> {
    /// Draws a price for each window.
    pub fn draw_window_prices(&self, draft: &Draft, rng: &mut Rng, prices: &mut IndexVec<WindowId, f64>) {
        let Self { instance, multipliers, penalties, .. } = self;
        // Where the total is free, a tour in the usual mix should cost nothing.
        let paid: f64 =
            multipliers.windows.iter().zip(&draft.tours).map(|(price, &tours)| price * tours as f64).sum();
        let mut level = if penalties.held_total.is_some() { 0.0 } else { paid / draft.total().max(1) as f64 };
        let spread = PARAMETERS.window_spread * instance.scale * rng.f64().powi(2);
        let push = PARAMETERS.window_push * rng.f64();
        if rng.u32(..PARAMETERS.level_shift_one_in) == 0 {
            level += instance.scale * (2.0 * rng.f64() - 1.0);
        }
        prices.clear();
        for (id, share) in instance.model.shares.iter_enumerated() {
            let [over, under] = penalties.windows[id];
            let allowed = share.of(self.total);
            let nudge = if draft.tours[id] >= *allowed.end() {
                over.amount()
            } else if draft.tours[id] < *allowed.start() {
                // The multiplier alone asks for these tours, unless the surcharge has grown beyond its start.
                -(under.surcharge - penalties::PARAMETERS.first_surcharge * instance.scale).max(0.0)
            } else {
                0.0
            };
            prices.push(multipliers.windows[id] - level + spread * (rng.f64() - 0.5) + push * nudge);
        }
    }

    /// Draws how far a team heeds the marginal costs of legs.
    pub fn draw_heed_of_legs(&self, rng: &mut Rng) -> f64 {
        rng.f64().powi(PARAMETERS.heed_power_of_legs)
    }

    /// Draws the same for a tally of tours. The last team of a move heeds a limit fully, since nobody comes after it
    /// to meet it.
    pub fn draw_heed_of_tours(&self, tally: TallyId, is_last: bool, rng: &mut Rng) -> f64 {
        let terms = &self.instance.objective.terms.terms;
        match self.instance.incidence.terms_of[tally].first().map(|&id| terms[id].cost) {
            None => 0.0,
            Some(Cost::Progressive(_)) => rng.f64().powi(PARAMETERS.heed_power_of_progressive),
            Some(_) if is_last => 1.0,
            Some(_) => rng.f64(),
        }
    }

    /// The price of one more of a tally:  multiplier + heed · (marginal cost − multiplier). A tally that is only a
    /// pool keeps its multiplier.
    pub fn price(&self, draft: &Draft, tally: TallyId, heed: f64) -> f64 {
        let multiplier = self.multipliers.tallies[tally];
        let terms = &self.instance.incidence.terms_of[tally];
        if terms.is_empty() {
            return multiplier;
        }
        let mut marginal = 0.0;
        for &id in terms {
            let term = &self.instance.objective.terms.terms[id];
            let cost = match term.cost {
                Cost::Infinite => Cost::Linear(self.penalties.terms[id].amount()),
                finite => finite,
            };
            let excess = term.excess(&draft.tallies, self.before);
            marginal += cost.of(excess + term.sign) - cost.of(excess);
        }
        multiplier + heed * (marginal - multiplier)
    }
}

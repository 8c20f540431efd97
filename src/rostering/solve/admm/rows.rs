//! The coupling rows under the augmented Lagrangian.
//!
//! Row r has the excess e, a convex cost c and the multiplier λ. With the *stiffness* ρ it costs
//!
//! ```text
//! φ(e) = min over z of  c(z) + λ (e − z) + ρ / 2 · (e − z)².
//! ```
//!
//! For ρ → 0 that is the Lagrangian's λ · e, and for ρ → ∞ the true cost. Its slope φ′(e) is λ + ρ e, but no steeper
//! than c.

use crate::rostering::rules::rows::Cost;
use crate::rostering::solve::table::Table;

#[derive(Clone, Copy)]
struct Row {
    excess: f64,
    multiplier: f64,
    least: f64,
    most: f64,
    /// Its ρ, as a multiple of the common one.
    stiffness: f64,
    /// The weight of its cost, if that is progressive.
    progressive: Option<f64>,
    /// If it is a pool: what one more in it cost when the pools were last priced.
    price_of_pool: Option<f64>,
}

impl Row {
    fn new(cost: Cost, excess: f64, stiffness: f64) -> Self {
        let (least, most) = cost.slopes();
        let progressive = if let Cost::Progressive(weight) = cost { Some(weight) } else { None };
        Self { excess, multiplier: 0.0, least, most, stiffness, progressive, price_of_pool: None }
    }

    /// φ(e + amount) − φ(e), under the `common` ρ.
    fn cost_of(&self, amount: f64, common: f64) -> f64 {
        let stiffness = common * self.stiffness;
        let before = self.multiplier + stiffness * self.excess;
        let after = before + stiffness * amount;
        // Most rows are slack before and after.
        if before.max(after) <= self.least && self.progressive.is_none() {
            return self.least * amount;
        }
        (self.scaled_cost(after, stiffness) - self.scaled_cost(before, stiffness)) / stiffness
    }

    /// φ′ where x = λ + ρ e.
    fn slope(&self, x: f64, stiffness: f64) -> f64 {
        let Some(weight) = self.progressive else {
            // `f64::clamp` would test its limits each time.
            return x.max(self.least).min(self.most);
        };
        // Beyond the flat middle, it rises with x by one weight at each kink, and then stays for one unit of excess.
        let beyond = (x.abs() - stiffness / 2.0).max(0.0);
        let kinks = (beyond / (weight + stiffness)).floor();
        let rise = (beyond - kinks * (weight + stiffness)).min(weight);
        (kinks * weight + rise).min(self.most).copysign(x)
    }

    /// ρ · φ there, but for a constant.
    fn scaled_cost(&self, x: f64, stiffness: f64) -> f64 {
        let slope = self.slope(x, stiffness);
        match self.progressive {
            Some(weight) => {
                stiffness * Cost::Progressive(weight).of((x - slope) / stiffness) + slope * slope / 2.0
            }
            None => slope * (x - slope / 2.0),
        }
    }
}

/// All rows of the table. What is added to a pool goes to its rows at once.
pub struct AugmentedRows<'t> {
    table: &'t Table<'t>,
    rows: Vec<Row>,
    pools: Vec<usize>,
    /// The common ρ.
    pub stiffness: f64,
}

impl<'t> AugmentedRows<'t> {
    /// The rows of a roster without tours.
    pub fn new(table: &'t Table<'t>, stiffness: f64) -> Self {
        let rows = table.rows.iter().map(|row| Row::new(row.cost, row.offset, table.tuning(row).stiffness));
        let pools = (0..table.rows.len()).filter(|&row| !table.rows[row].pooled.is_empty()).collect();
        let mut augmented = Self { table, rows: rows.collect(), pools, stiffness };
        augmented.price_pools();
        augmented
    }

    pub fn multipliers(&self) -> Vec<f64> {
        self.rows.iter().map(|row| row.multiplier).collect()
    }

    pub fn set_multipliers(&mut self, point: &[f64]) {
        self.rows.iter_mut().zip(point).for_each(|(row, &multiplier)| row.multiplier = multiplier);
    }

    pub fn multiplier(&self, row: usize) -> f64 {
        self.rows[row].multiplier
    }

    pub fn set_multiplier(&mut self, row: usize, multiplier: f64) {
        self.rows[row].multiplier = multiplier;
    }

    /// Lets a row cost  price · a + stiffness / 2 · a²  for any amount a that it gets from here on. The `stiffness` is a
    /// multiple of the common one.
    pub fn anchor(&mut self, row: usize, price: f64, stiffness: f64) {
        self.rows[row] = Row { multiplier: price, ..Row::new(Cost::EQUATION, 0.0, stiffness) };
    }

    /// What it costs to add an amount to a row.
    pub fn cost_of(&self, row: usize, amount: f64) -> f64 {
        if self.rows[row].price_of_pool.is_none() {
            return self.rows[row].cost_of(amount, self.stiffness);
        }
        let of_share =
            |other: usize| self.rows[other].cost_of(-self.table.rows[other].share * amount, self.stiffness);
        self.table.rows[row].pooled.clone().map(of_share).sum()
    }

    /// A pool enters all its rows, so its cost is worked out once for many calls of [`Self::price`].
    pub fn price_pools(&mut self) {
        for at in 0..self.pools.len() {
            let pool = self.pools[at];
            self.rows[pool].price_of_pool.get_or_insert(0.0);
            self.rows[pool].price_of_pool = Some(self.cost_of(pool, 1.0));
        }
    }

    /// As [`Self::cost_of`], but with the pools at their prices.
    pub fn price(&self, row: usize, amount: f64) -> f64 {
        let row = &self.rows[row];
        row.price_of_pool.map_or_else(|| row.cost_of(amount, self.stiffness), |price| price * amount)
    }

    pub fn add(&mut self, row: usize, amount: f64) {
        if self.rows[row].price_of_pool.is_none() {
            self.rows[row].excess += amount;
            return;
        }
        for other in self.table.rows[row].pooled.clone() {
            self.rows[other].excess -= self.table.rows[other].share * amount;
        }
    }

    /// λ ← φ′(e), with φ of the stiffness  rate · ρ.
    pub fn update_multipliers(&mut self, rate: f64) {
        for row in &mut self.rows {
            let stiffness = rate * self.stiffness * row.stiffness;
            row.multiplier = row.slope(row.multiplier + stiffness * row.excess, stiffness);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_costs_what_the_minimum_in_its_definition_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let costs =
            [Cost::above(3.0), Cost::Linear { under: 5.0, over: 1.0 }, Cost::Progressive(2.0), Cost::LIMIT];
        for cost in costs.into_iter().cycle().take(200) {
            let (least, most) = cost.slopes();
            let multiplier = (20.0 * rng.f64() - 10.0).clamp(least, most);
            let (stiffness, excess) = (0.5 + 8.0 * rng.f64(), 24.0 * rng.f64() - 12.0);
            let by_search = |e: f64| {
                let candidates =
                    (-5000..=5000).map(|at| f64::from(at) / 100.0).filter(|&z| z <= 0.0 || most.is_finite());
                let phi = |z: f64| cost.of(z) + multiplier * (e - z) + stiffness / 2.0 * (e - z).powi(2);
                candidates.map(phi).fold(f64::INFINITY, f64::min)
            };
            let found = Row { multiplier, ..Row::new(cost, excess, 1.0) }.cost_of(1.0, stiffness);
            assert!(
                (found - by_search(excess + 1.0) + by_search(excess)).abs() < 1e-3,
                "{cost:?} at {excess}"
            );
        }
    }
}

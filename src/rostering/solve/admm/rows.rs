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

use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::layout::Layout;
use crate::rostering::solve::objective::terms::Cost;

/// The stiffness of some rows, as a multiple of that of the others.
struct Stiffness {
    /// Every change of a window moves the rows of the mix, so that stiff ones would hold all tours in place.
    mix: f64,
    /// A tour has several legs.
    legs: f64,
    /// A team that finds these rows soft takes all its nights at once, or none.
    progressive: f64,
    /// Two teams on one section can always part by rerouting, so that soft rows here only put off the choice.
    presence: f64,
}

const STIFFNESS: Stiffness = Stiffness { mix: 0.6, legs: 0.25, progressive: 3.0, presence: 3.0 };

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
}

impl Row {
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

/// All rows of the [`Layout`], in its order.
pub struct AugmentedRows {
    rows: Vec<Row>,
    /// The common ρ.
    pub stiffness: f64,
}

impl AugmentedRows {
    /// The rows of a roster without tours, whose excesses are the `offsets`.
    pub fn new(instance: &Instance<'_>, layout: &Layout, offsets: &[f64]) -> Self {
        let terms = &instance.objective.terms;
        let row = |(at, &excess): (usize, &f64)| {
            let cost = layout.cost(instance, at);
            let counts_legs =
                layout.terms.contains(&at) && terms.counts_legs(terms.terms[at - layout.terms.start].own);
            let coordinate = layout.coordinates[at];
            let (least, most) =
                if layout.is_active(at) { (coordinate.least, coordinate.most) } else { (0.0, 0.0) };
            let stiffness = match cost {
                Cost::Progressive(_) => STIFFNESS.progressive,
                _ if counts_legs => STIFFNESS.legs,
                _ if at < layout.visits.start => STIFFNESS.mix,
                _ if layout.presence.contains(&at) => STIFFNESS.presence,
                _ => 1.0,
            };
            let progressive = if let Cost::Progressive(weight) = cost { Some(weight) } else { None };
            Row { excess, multiplier: 0.0, least, most, stiffness, progressive }
        };
        Self { rows: offsets.iter().enumerate().map(row).collect(), stiffness: instance.scale }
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

    /// Lets a free row cost  price · a + stiffness / 2 · a²  for any amount a that it gets from here on. The `stiffness`
    /// is a multiple of the common one.
    pub fn anchor(&mut self, row: usize, price: f64, stiffness: f64) {
        self.rows[row] = Row { excess: 0.0, multiplier: price, stiffness, ..self.rows[row] };
    }

    /// φ(e + amount) − φ(e)
    pub fn cost_of(&self, row: usize, amount: f64) -> f64 {
        let row = &self.rows[row];
        let stiffness = self.stiffness * row.stiffness;
        let before = row.multiplier + stiffness * row.excess;
        (row.scaled_cost(before + stiffness * amount, stiffness) - row.scaled_cost(before, stiffness))
            / stiffness
    }

    pub fn add(&mut self, row: usize, amount: f64) {
        self.rows[row].excess += amount;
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
        let costs = [
            Cost::Linear(3.0),
            Cost::Deviation { under: 5.0, over: 1.0 },
            Cost::Progressive(2.0),
            Cost::Infinite,
        ];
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
            let progressive = if let Cost::Progressive(weight) = cost { Some(weight) } else { None };
            let row = Row { excess, multiplier, least, most, stiffness: 1.0, progressive };
            let found = AugmentedRows { rows: vec![row], stiffness }.cost_of(0, 1.0);
            assert!(
                (found - by_search(excess + 1.0) + by_search(excess)).abs() < 1e-3,
                "{cost:?} at {excess}"
            );
        }
    }
}

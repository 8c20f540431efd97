//! The Lagrangian relaxation of a subproblem's resources, which leaves a plain longest path.
//!
//! Row r of the [resources](super::linear_resources) gets a price ν_r, which is positive for its upper limit and
//! negative for its lower. For any prices, no legal month is worth more than
//!
//! ```text
//! max over all paths of (value − Σ_r ν_r · usage_r)  +  Σ_r max over the allowed usages u of (ν_r · u − end cost_r(u)).
//! ```
//!
//! That bound is weaker than label setting's, and far quicker to find over a long period.

use super::graph::Arc;
use super::labelling::{Found, Path};
use super::linear_resources::LinearResources;
use super::{Subproblem, Values};
use crate::rostering::solve::slots::Slots;
use crate::rostering::solve::work;

// Each has a step of its own, which grows while the sign of the row's excess stays
// and shrinks when it turns, as in Riedmiller and Braun's Rprop. Steps are shares of what a good tour earns.

const FIRST_STEP: f64 = 0.003;
const LEAST_STEP: f64 = 0.0005;
const MOST_STEP: f64 = 0.3;
const GROWTH: f64 = 1.3;
const SHRINKAGE: f64 = 0.6;

/// The prices ν of one subproblem. They carry over from search to search, since the values change little.
#[derive(Clone)]
pub struct ResourcePrices {
    pub(super) prices: Vec<f64>,
    /// The last step of each, with its sign.
    steps: Vec<f64>,
    scale: f64,
}

impl ResourcePrices {
    /// All zero. `scale` is what a good tour earns.
    pub fn new(scale: f64) -> Self {
        Self { prices: Vec::new(), steps: Vec::new(), scale }
    }

    pub(super) fn fit(&mut self, rows: &LinearResources) {
        self.prices.resize(rows.limits.len(), 0.0);
        self.steps.resize(rows.limits.len(), FIRST_STEP * self.scale);
    }

    /// Moves each price against the slope of the bound. One that crosses zero stops there.
    pub(super) fn follow(&mut self, rows: &LinearResources, usage: &[f64]) {
        for (row, (price, step)) in self.prices.iter_mut().zip(&mut self.steps).enumerate() {
            let excess = usage[row] - rows.preferred(row, *price, usage[row]).0;
            if excess.abs() < 1e-6 {
                continue;
            }
            let factor = if excess * *step > 0.0 { GROWTH } else { SHRINKAGE };
            let size = (factor * step.abs() / self.scale).clamp(LEAST_STEP, MOST_STEP);
            *step = (size * self.scale).copysign(excess);
            let moved = *price + *step;
            *price = if moved * *price < 0.0 { 0.0 } else { moved };
        }
    }
}

/// The longest path under prices, with working memory that is kept between calls.
#[derive(Default)]
pub struct PricedPath {
    /// The values, less the prices of what their slots use.
    priced: Vec<f64>,
    /// The best gain of each bundle.
    gains: Vec<f64>,
    /// The longest path from each node to the end.
    onward: Vec<f64>,
    /// The path found, and what it uses.
    pub(super) arcs: Vec<Arc>,
    pub(super) usage: Vec<f64>,
}

impl PricedPath {
    /// The lowest bound of so many steps on the prices, and the last path, which need not keep the limits.
    pub fn bound(
        &mut self,
        slots: &Slots,
        subproblem: &Subproblem,
        values: &Values,
        prices: &mut ResourcePrices,
        steps: usize,
    ) -> Found {
        let (_, rows) = subproblem.priced(slots);
        prices.fit(rows);
        let mut bound = f64::INFINITY;
        for _ in 0..steps {
            let Some(value) = self.longest(slots, subproblem, values, &prices.prices) else {
                return Found { path: None, bound: f64::NEG_INFINITY };
            };
            let of_limits = prices.prices.iter().enumerate().map(|(row, &price)| {
                let (usage, cost) = rows.preferred(row, price, self.usage[row]);
                price * usage - cost
            });
            bound = bound.min(value + of_limits.sum::<f64>());
            prices.follow(rows, &self.usage);
        }
        Found { path: Some(Path::along(slots, values, &self.arcs, rows.end(subproblem, &self.usage))), bound }
    }

    /// Finds the longest path under `prices`, and returns its priced value. Nothing if `values` leaves no path.
    pub(super) fn longest(
        &mut self,
        slots: &Slots,
        subproblem: &Subproblem,
        values: &Values,
        prices: &[f64],
    ) -> Option<f64> {
        let root = subproblem.graph.root?;
        let (bundles, rows) = subproblem.priced(slots);
        work::spend(bundles.effort() + 5 * slots.all().len());
        self.priced.clone_from(&values.values);
        for (day, priced) in self.priced.chunks_exact_mut(values.width).enumerate() {
            for (slot, value) in slots.on(day).iter().zip(priced) {
                rows.of_slot(slot).iter().for_each(|&(row, amount)| *value -= prices[row as usize] * amount);
            }
        }
        let gain = |day: usize, arc: &Arc| {
            let mut gain = self.priced[day * values.width + usize::from(arc.choice)] - arc.penalty;
            rows.each_extra(slots, subproblem, day, arc, |row, amount| gain -= prices[row] * amount);
            gain
        };

        self.gains.resize(bundles.len(), 0.0);
        for (day, of_day) in bundles.days.iter().enumerate() {
            for bundle in of_day.clone() {
                self.gains[bundle] = highest(bundles.arcs(bundle).iter().map(|arc| gain(day, arc)));
            }
        }
        // Nodes are numbered from the end back, and the end is worth nothing.
        self.onward.resize(root as usize + 1, 0.0);
        for node in 1..=root {
            let links = bundles.links(node).iter();
            self.onward[node as usize] =
                highest(links.map(|link| self.gains[link.bundle as usize] + self.onward[link.to as usize]));
        }
        if self.onward[root as usize] == f64::NEG_INFINITY {
            return None;
        }

        self.arcs.clear();
        let mut node = root;
        for day in 0..slots.days {
            let link = bundles.links(node).iter().find(|link| {
                self.gains[link.bundle as usize] + self.onward[link.to as usize] == self.onward[node as usize]
            })?;
            let bundle = link.bundle as usize;
            let arc = bundles.arcs(bundle).iter().find(|arc| gain(day, arc) == self.gains[bundle])?;
            self.arcs.push(Arc { to: link.to, ..*arc });
            node = link.to;
        }
        rows.measure(slots, subproblem, &self.arcs, &mut self.usage);
        Some(self.onward[root as usize])
    }
}

/// The maximum, without the care for NaN that makes [`f64::max`] slow.
fn highest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::NEG_INFINITY, |best, value| if value > best { value } else { best })
}

//! Improving a month with pieces of [priced paths](super::priced_path).
//!
//! A priced path is good, but as a rule breaks a resource limit. It meets the month in many nodes, and between two of
//! them it is a *detour*. Detours that share no day can be taken or left one by one, and the result is still a path.
//! Choosing them is a small knapsack problem:
//!
//! ```text
//! max  Σ gain of the detours taken − the cost of the coupling rows − the end cost    s.t. the month keeps its resource limits.
//! ```
//!
//! A local search solves it roughly. It first goes by the resources' prices, which takes nearly every detour. Then a
//! broken limit costs its price plus a surcharge, which doubles until the month is legal.

use std::ops::Range;

use fastrand::Rng;

use super::graph::Arc;
use super::labelling::Path;
use super::linear_resources::LinearResources;
use super::priced_path::{PricedPath, ResourcePrices};
use super::resource_limits::End;
use super::{Subproblem, Values};
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::work;

/// The priced paths whose detours are offered. Their prices differ, so that one can make up for what another uses.
const PATHS: usize = 2;
/// The first surcharge, as a share of the width of the noise on prices.
const FIRST_SURCHARGE: f64 = 0.1;
const DOUBLINGS: usize = 12;
/// The passes over all detours with each surcharge, at most.
const PASSES: usize = 2;
/// The improvements in the search for any legal month, and the scale of its prices in costs of the dearest arc.
const PROBING_TRIES: usize = 60;
const PROBING_SCALE: f64 = 10.0;

/// The rows that a crew shares with others. Their cost need not be linear.
pub trait Coupling {
    /// What the crew gains by itself from a duty in the slot. Calls `add` with each row that it uses, and the amount.
    fn of_duty(&self, slot: &Slot, add: impl FnMut(usize, f64)) -> f64;
    /// What it costs to add an amount to a row.
    fn cost_of(&self, row: usize, amount: f64) -> f64;
    fn add(&mut self, row: usize, amount: f64);
}

/// No rows, and no duty is better than another.
struct Uncoupled;

impl Coupling for Uncoupled {
    fn of_duty(&self, _: &Slot, _: impl FnMut(usize, f64)) -> f64 {
        0.0
    }

    fn cost_of(&self, _: usize, _: f64) -> f64 {
        0.0
    }

    fn add(&mut self, _: usize, _: f64) {}
}

/// A path of a subproblem, which may still break its resource limits.
#[derive(Clone, Default)]
pub struct Month {
    /// One for each day, or none at all.
    arcs: Vec<Arc>,
    is_legal: bool,
    end: End,
}

impl Month {
    /// Whether it keeps the limits.
    pub fn is_legal(&self) -> bool {
        self.is_legal
    }

    pub fn path(&self, slots: &Slots, values: &Values) -> Path {
        Path::along(slots, values, &self.arcs, self.end)
    }

    pub fn is_empty(&self) -> bool {
        self.arcs.is_empty()
    }
}

/// What one improvement goes by.
pub struct Task<'t> {
    pub slots: &'t Slots,
    pub subproblem: &'t Subproblem,
    /// The gain of each choice, with the coupling rows at their marginal costs.
    pub values: &'t Values,
    /// The width of the noise on the resources' prices.
    pub noise: f64,
}

struct Detour {
    days: Range<usize>,
    /// The position of its first arc in [`Splicer::arcs`].
    first_arc: usize,
    /// What it adds to the crew's own value.
    gain: f64,
    /// The same under the marginal costs of all rows, and the resources' prices.
    promise: f64,
    /// What it changes in the resources and in the coupling rows, as positions in [`Splicer::changes`].
    resources: Range<usize>,
    rows: Range<usize>,
    is_taken: bool,
    is_in_best: bool,
}

/// The improvement, with working memory that is kept between calls.
#[derive(Default)]
pub struct Splicer {
    priced: PricedPath,
    noisy_prices: Vec<f64>,
    detours: Vec<Detour>,
    arcs: Vec<Arc>,
    changes: Vec<(usize, f64)>,
    /// What the month uses, with the detours that are taken.
    usage: Vec<f64>,
    /// Whether one of those covers each day.
    is_covered: Vec<bool>,
}

impl Splicer {
    /// The priced path as a month, or nothing if the task's values leave no path.
    pub fn first_month(&mut self, task: &Task<'_>, prices: &mut ResourcePrices) -> Option<Month> {
        let (_, resources) = task.subproblem.priced(task.slots);
        prices.fit(resources);
        self.priced.longest(task.slots, task.subproblem, task.values, &prices.prices)?;
        let mut month = Month { arcs: self.priced.arcs.clone(), ..Month::default() };
        self.judge(task, &mut month);
        Some(month)
    }

    /// Whether a short search finds a legal month among the choices that `values` allows. It gives them random values.
    pub fn finds_legal_month(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values) -> bool {
        let mut rng = Rng::with_seed(0);
        let mut values = values.clone();
        values.values.iter_mut().filter(|value| value.is_finite()).for_each(|value| *value = rng.f64());
        let task = Task { slots, subproblem, values: &values, noise: 1.0 };
        // The arcs' costs may be far larger than these values, and the prices must be able to outweigh them.
        let mut prices = ResourcePrices::new(PROBING_SCALE * (1.0 + subproblem.graph.dearest_arc()));
        let Some(mut month) = self.first_month(&task, &mut prices) else { return false };
        (0..PROBING_TRIES).any(|_| {
            self.improve(&task, &mut month, &mut prices, &mut Uncoupled, &mut rng);
            month.is_legal
        })
    }

    /// Makes a month better or, if it is not legal, less illegal. The `coupling` holds the month's duties, and is
    /// left as it was. Returns the gain, or nothing if the month stays.
    pub fn improve(
        &mut self,
        task: &Task<'_>,
        month: &mut Month,
        prices: &mut ResourcePrices,
        coupling: &mut impl Coupling,
        rng: &mut Rng,
    ) -> Option<f64> {
        let (_, resources) = task.subproblem.priced(task.slots);
        self.detours.clear();
        self.arcs.clear();
        self.changes.clear();
        for _ in 0..PATHS {
            self.draw_prices(resources, prices, task.noise, rng);
            self.priced.longest(task.slots, task.subproblem, task.values, &self.noisy_prices)?;
            prices.follow(resources, &self.priced.usage);
            self.find_detours(task, month, coupling);
        }
        if self.detours.is_empty() {
            return None;
        }
        let gain = self.choose(task, month, &prices.prices, coupling)?;
        for detour in self.detours.iter().filter(|detour| detour.is_in_best) {
            month.arcs[detour.days.clone()]
                .copy_from_slice(&self.arcs[detour.first_arc..][..detour.days.len()]);
        }
        self.judge(task, month);
        Some(gain)
    }

    /// Counts afresh what a month uses.
    fn judge(&mut self, task: &Task<'_>, month: &mut Month) {
        let (_, resources) = task.subproblem.priced(task.slots);
        resources.measure(task.slots, task.subproblem, &month.arcs, &mut self.usage);
        month.is_legal = resources.violation(task.subproblem, &self.usage) == 0.0;
        month.end = resources.end(task.subproblem, &self.usage);
    }

    /// A limit that is slack keeps its price of zero, unless it has two sides.
    fn draw_prices(
        &mut self,
        resources: &LinearResources,
        prices: &ResourcePrices,
        noise: f64,
        rng: &mut Rng,
    ) {
        self.noisy_prices.clear();
        for (&price, &(least, _)) in prices.prices.iter().zip(&resources.limits) {
            let noisy = price + noise * (rng.f64() - 0.5);
            self.noisy_prices.push(match (least.is_finite(), price > 0.0) {
                (true, _) => noisy,
                (false, true) => noisy.max(0.0),
                (false, false) => 0.0,
            });
        }
    }

    /// Cuts the priced path at the nodes that it shares with the month.
    fn find_detours(&mut self, task: &Task<'_>, month: &Month, coupling: &impl Coupling) {
        let earlier = self.detours.len();
        let mut first = 0;
        for day in 0..task.slots.days {
            if self.priced.arcs[day].to != month.arcs[day].to {
                continue;
            }
            let days = first..day + 1;
            first = day + 1;
            let arcs = &self.priced.arcs[days.clone()];
            let is_same =
                |known: &Detour| known.days == days && self.arcs[known.first_arc..].starts_with(arcs);
            if *arcs != month.arcs[days.clone()] && !self.detours[..earlier].iter().any(is_same) {
                self.add_detour(task, month, days, coupling);
            }
        }
    }

    fn add_detour(&mut self, task: &Task<'_>, month: &Month, days: Range<usize>, coupling: &impl Coupling) {
        let Task { slots, subproblem, .. } = *task;
        let (_, resources) = subproblem.priced(slots);
        let sides = |day: usize| [(1.0, &self.priced.arcs[day]), (-1.0, &month.arcs[day])];
        let signed_arcs = days.clone().flat_map(|day| sides(day).map(|(sign, arc)| (day, sign, arc)));

        let start = self.changes.len();
        for (day, sign, arc) in signed_arcs.clone() {
            resources.each_use(slots, subproblem, day, arc, |row, it| self.changes.push((row, sign * it)));
        }
        let resources = merge(&mut self.changes, start);
        let mut gain = 0.0;
        for (day, sign, arc) in signed_arcs {
            gain -= sign * arc.penalty;
            if let Some(slot) = arc.slot(slots, day) {
                gain += sign * coupling.of_duty(slot, |row, amount| self.changes.push((row, sign * amount)));
            }
        }
        let rows = merge(&mut self.changes, resources.end);
        let first_arc = self.arcs.len();
        self.arcs.extend(&self.priced.arcs[days.clone()]);
        self.detours.push(Detour {
            days,
            first_arc,
            gain,
            promise: 0.0,
            resources,
            rows,
            is_taken: false,
            is_in_best: false,
        });
    }

    /// Marks the best set of detours that the local search comes through. Returns its gain, or nothing if it is empty.
    fn choose(
        &mut self,
        task: &Task<'_>,
        month: &Month,
        prices: &[f64],
        coupling: &mut impl Coupling,
    ) -> Option<f64> {
        let (_, resources) = task.subproblem.priced(task.slots);
        resources.measure(task.slots, task.subproblem, &month.arcs, &mut self.usage);
        self.is_covered.clear();
        self.is_covered.resize(task.slots.days, false);
        for at in 0..self.detours.len() {
            let changes = self.changes[self.detours[at].resources.clone()].iter();
            let price: f64 = changes.map(|&(row, amount)| prices[row] * amount).sum();
            self.detours[at].promise = self.gain_of_flip(at, coupling) - price;
        }
        self.detours.sort_by(|a, b| b.promise.total_cmp(&a.promise));

        let mut gain = 0.0;
        let mut violation = resources.violation(task.subproblem, &self.usage);
        let mut best = (-violation, 0.0);
        let surcharges = (0..DOUBLINGS).map(|it| FIRST_SURCHARGE * task.noise * f64::from(1 << it));
        for surcharge in [None].into_iter().chain(surcharges.map(Some)) {
            let cost = |row: usize, usage: f64| match (surcharge, resources.excess(row, usage)) {
                (None, _) => prices[row] * usage,
                (Some(surcharge), excess) => {
                    (prices[row] * excess).max(0.0)
                        + surcharge * excess.abs()
                        + resources.cost(task.subproblem, row, usage)
                }
            };
            for _ in 0..PASSES {
                work::spend(10 * self.changes.len());
                let mut has_flipped = false;
                for at in 0..self.detours.len() {
                    let Some(own_gain) = self.flip_if_better(at, coupling, cost) else { continue };
                    has_flipped = true;
                    gain += own_gain;
                    violation = resources.violation(task.subproblem, &self.usage);
                    let saved = month.end.cost - resources.end(task.subproblem, &self.usage).cost;
                    if (-violation, gain + saved) > best {
                        best = (-violation, gain + saved);
                        self.detours.iter_mut().for_each(|detour| detour.is_in_best = detour.is_taken);
                    }
                }
                if !has_flipped {
                    break;
                }
            }
            if surcharge.is_some() && violation == 0.0 {
                break;
            }
        }
        for at in 0..self.detours.len() {
            if self.detours[at].is_taken {
                self.flip(at, coupling);
            }
        }
        self.detours.iter().any(|detour| detour.is_in_best).then_some(best.1)
    }

    /// Takes or leaves a detour, if that gains more than the resources then `cost`. Returns its gain.
    fn flip_if_better(
        &mut self,
        at: usize,
        coupling: &mut impl Coupling,
        cost: impl Fn(usize, f64) -> f64,
    ) -> Option<f64> {
        let detour = &self.detours[at];
        if !detour.is_taken && self.is_covered[detour.days.clone()].contains(&true) {
            return None;
        }
        let added_cost = |&(row, amount): &(usize, f64)| {
            cost(row, self.usage[row] + detour.sign() * amount) - cost(row, self.usage[row])
        };
        let of_resources: f64 = self.changes[detour.resources.clone()].iter().map(added_cost).sum();
        let gain = self.gain_of_flip(at, coupling);
        if gain <= of_resources + 1e-9 {
            return None;
        }
        self.flip(at, coupling);
        Some(gain)
    }

    fn gain_of_flip(&self, at: usize, coupling: &impl Coupling) -> f64 {
        let detour = &self.detours[at];
        let rows = self.changes[detour.rows.clone()].iter();
        let cost: f64 = rows.map(|&(row, amount)| coupling.cost_of(row, detour.sign() * amount)).sum();
        detour.sign() * detour.gain - cost
    }

    fn flip(&mut self, at: usize, coupling: &mut impl Coupling) {
        let detour = &mut self.detours[at];
        for &(row, amount) in &self.changes[detour.resources.clone()] {
            self.usage[row] += detour.sign() * amount;
        }
        for &(row, amount) in &self.changes[detour.rows.clone()] {
            coupling.add(row, detour.sign() * amount);
        }
        detour.is_taken = !detour.is_taken;
        self.is_covered[detour.days.clone()].fill(detour.is_taken);
    }
}

impl Detour {
    /// 1 if a flip takes it, and −1 if a flip leaves it.
    fn sign(&self) -> f64 {
        if self.is_taken { -1.0 } else { 1.0 }
    }
}

/// Adds up the changes of each row from `start` on, and drops those that cancel. Returns where the rest stands.
fn merge(changes: &mut Vec<(usize, f64)>, start: usize) -> Range<usize> {
    changes[start..].sort_unstable_by_key(|&(row, _)| row);
    let mut end = start;
    let mut at = start;
    while at < changes.len() {
        let row = changes[at].0;
        let mut sum = 0.0;
        while changes.get(at).is_some_and(|change| change.0 == row) {
            sum += changes[at].1;
            at += 1;
        }
        if sum.abs() > 1e-9 {
            changes[end] = (row, sum);
            end += 1;
        }
    }
    changes.truncate(end);
    start..end
}

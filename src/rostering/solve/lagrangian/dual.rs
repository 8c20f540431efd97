//! The Lagrangian dual: the search for multipliers that make the bound low.
//!
//! Any multipliers bound the rosters of every total N of tours at once, each total by its own L(N). The whole
//! problem's bound is the highest of them, so that total is the one to work on. L is convex in the multipliers, and
//! the excess of each relaxed row under the teams' best months is a direction in which it falls.

use std::collections::BTreeMap;

use super::months::BestMonths;
use super::multipliers::Multipliers;
use super::primal_average::PrimalAverage;
use super::subgradient::{Coordinate, SubgradientDescent};
use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mix::TOTAL;
use crate::rostering::solve::subproblem::Values;
use crate::rostering::solve::tour_graph::TourValues;

/// The first steps are *rough*. They leave the total free, which lowers the bounds of all totals together.
const FREE_STEPS: usize = 100;
/// The best multipliers of neighbouring totals differ little, but for those of the mix. So for this many steps all
/// totals share the others, and each profits from the steps of all.
const SHARED_STEPS: usize = 2000;
/// The steps from a suggested point, in which the prices on resources catch up with it.
const TRIAL_STEPS: usize = 25;
/// Only the totals with the highest bounds keep their descents, which are large.
const MOST_DESCENTS: usize = 32;

/// The descents on L, and the bounds that they have proven.
pub struct LagrangianDual<'a> {
    instance: &'a Instance<'a>,
    coordinates: Vec<Coordinate>,
    /// The descent with a free total.
    free: Option<SubgradientDescent>,
    /// One for each total that was worked on after it.
    descents: BTreeMap<usize, SubgradientDescent>,
    /// The total of the latest of them, and the steps of all of them together.
    latest_descent: usize,
    shared_steps: usize,
    /// No roster with this total of tours is worth more.
    pub bounds: Vec<f64>,
    /// How many tours the teams drove under the latest multipliers.
    pub latest_total: usize,
    pub primal_average: PrimalAverage,
    scale: f64,
    /// The level of each row under the teams' best months.
    levels: Vec<f64>,
    months: BestMonths,
    tours: TourValues,
    values: Values,
}

impl<'a> LagrangianDual<'a> {
    /// `scale` is the size that multipliers can be expected to have.
    pub fn new(instance: &'a Instance<'a>, scale: f64) -> Self {
        let first_bound =
            |counts: &Option<_>| if counts.is_some() { f64::INFINITY } else { f64::NEG_INFINITY };
        Self {
            instance,
            free: None,
            descents: BTreeMap::new(),
            latest_descent: 0,
            shared_steps: 0,
            bounds: instance.mix.totals.iter().map(first_bound).collect(),
            latest_total: 0,
            primal_average: PrimalAverage::new(instance),
            scale,
            levels: Vec::new(),
            coordinates: Coordinate::of_rows(&instance.table, scale),
            months: BestMonths::new(instance, scale),
            tours: TourValues::default(),
            values: Values::default(),
        }
    }

    /// Plans every team with all multipliers at zero, which gives the first bounds.
    pub fn begin(&mut self, is_over: &dyn Fn() -> bool) {
        self.evaluate(&Multipliers::zero(self.instance), is_over);
    }

    /// One step, for the rosters with `total` tours once the free steps are done. Without a mix, all steps are free.
    pub fn step(&mut self, total: usize, is_over: &dyn Fn() -> bool) {
        let mix = &self.instance.mix;
        if self.is_rough() || mix.is_free() {
            let mut free = self
                .free
                .take()
                .unwrap_or_else(|| SubgradientDescent::from_zero(self.coordinates.len(), mix.rows()));
            self.advance(&mut free, None, is_over);
            self.free = Some(free);
            return;
        }
        let own = self.descents.remove(&total);
        let Some(mut descent) = own.or_else(|| self.nearest(total).map(SubgradientDescent::after)) else {
            return;
        };
        let latest = self.descents.get(&self.latest_descent);
        if let Some(latest) = latest.filter(|_| self.shared_steps < SHARED_STEPS) {
            descent.share(latest);
        }
        self.shared_steps += 1;
        self.latest_descent = total;
        self.advance(&mut descent, Some(total), is_over);
        self.descents.insert(total, descent);
        if self.descents.len() > MOST_DESCENTS {
            let lowest =
                self.descents.keys().copied().min_by(|&a, &b| self.bounds[a].total_cmp(&self.bounds[b]));
            self.descents.retain(|&total, _| Some(total) != lowest);
        }
    }

    /// Takes a few steps from another point, and goes on from there if they beat the free descent. That is the only
    /// descent of an area without a mix, and in one with a mix nothing is done.
    pub fn try_point(&mut self, point: Vec<f64>, is_over: &dyn Fn() -> bool) {
        if !self.instance.mix.is_free() || self.is_rough() {
            return;
        }
        let mut trial = SubgradientDescent::near(point, FREE_STEPS);
        for _ in 0..TRIAL_STEPS {
            self.advance(&mut trial, None, is_over);
        }
        if self.free.as_ref().is_some_and(|free| trial.value < free.value) {
            self.free = Some(trial);
        }
    }

    /// How many steps there have been for a total.
    pub fn steps(&self, total: usize) -> usize {
        let descent =
            if self.instance.mix.is_free() { self.free.as_ref() } else { self.descents.get(&total) };
        descent.map_or(0, |descent| descent.steps)
    }

    /// The best multipliers so far for the total nearest to `total`.
    pub fn multipliers(&self, total: usize) -> Multipliers {
        let best = self.nearest(total).map(|descent| Multipliers::new(self.instance, &descent.best));
        best.unwrap_or_else(|| Multipliers::zero(self.instance))
    }

    fn is_rough(&self) -> bool {
        self.free.as_ref().is_none_or(|free| free.steps < FREE_STEPS)
    }

    fn nearest(&self, total: usize) -> Option<&SubgradientDescent> {
        let nearest = self.descents.iter().min_by_key(|(other, _)| other.abs_diff(total));
        nearest.map(|(_, descent)| descent).or(self.free.as_ref())
    }

    /// Evaluates L at the descent's point, and lets the descent take its step. Without a `total`, the total is free.
    fn advance(
        &mut self,
        descent: &mut SubgradientDescent,
        total: Option<usize>,
        is_over: &dyn Fn() -> bool,
    ) {
        let Instance { table, mix, .. } = self.instance;
        if total.is_none() && !mix.is_free() {
            descent.point[TOTAL] = mix.neutral_multiplier(|row| descent.point[row]);
        }
        let multipliers = Multipliers::new(self.instance, &descent.point);
        let Some(teams) = self.evaluate(&multipliers, is_over) else { return };
        let mut value = teams + multipliers.constant;
        for row in 0..mix.rows() {
            // A free total is whatever the teams drive, and its shares are not rounded.
            let offset =
                total.map_or(mix.fractional_offset(row, self.latest_total), |it| mix.offset(row, it));
            self.levels[row] += offset;
            value -= descent.point[row] * offset;
        }
        let excess = |row: usize| {
            table.excess(row, &self.levels) - table.rows[row].cost.touching(multipliers.point[row])
        };
        descent.step(&self.coordinates, self.scale, value, excess);
    }

    /// Plans each team under the multipliers, and lowers the bounds. Returns a bound on the sum of the teams' values.
    fn evaluate(&mut self, multipliers: &Multipliers, is_over: &dyn Fn() -> bool) -> Option<f64> {
        self.levels = self.instance.table.offsets();
        self.latest_total = 0;
        let mut teams = 0.0;
        for team in self.instance.teams.indices() {
            if is_over() {
                return None;
            }
            teams += self.plan_team(multipliers, team);
        }
        let of_total = multipliers.bound(self.instance, teams);
        for (total, bound) in self.bounds.iter_mut().enumerate() {
            *bound = bound.min(of_total(total));
        }
        Some(teams)
    }

    /// Solves a team's subproblem, and adds its month to the levels. Returns a bound on the month's value.
    fn plan_team(&mut self, multipliers: &Multipliers, team: TeamId) -> f64 {
        let instance = self.instance;
        multipliers.value_month(instance, team, &mut self.tours, &mut self.values);
        let found = self.months.solve(instance, team, &self.values, self.is_rough());
        let Some(path) = &found.path else { return found.bound };
        self.primal_average.count(team, &path.windows);
        for slot in path.slots(&instance.slots) {
            let (graph, _) = multipliers.best_tour(instance, team, slot, &mut self.tours);
            // The subgradient must count the visits that L was paid for, even where a graph pays one twice.
            let (route, prizes) = graph.route_with_prizes(&self.tours);
            let is_visit = |number: usize| prizes >> number & 1 == 1;
            instance
                .add_tour_with_visits(team, slot, &route, is_visit, |row, amount| self.levels[row] += amount);
            self.latest_total += usize::from(slot.is_in_mix);
        }
        found.bound
    }
}

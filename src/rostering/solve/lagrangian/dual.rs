//! The Lagrangian dual: the search for multipliers that make the bound low.
//!
//! Any multipliers bound the rosters of every total N of tours at once, each total by its own L(N). The whole
//! problem's bound is the highest of them, so that total is the one to work on. L is convex in the multipliers, and
//! the excess of each relaxed row under the teams' best months is a direction in which it falls.

use std::collections::BTreeMap;

use super::layout::{Layout, TOTAL};
use super::months::BestMonths;
use super::multipliers::Multipliers;
use super::primal_average::PrimalAverage;
use super::subgradient::SubgradientDescent;
use crate::rostering::area::{TeamId, WindowId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mix::Counts;
use crate::rostering::solve::objective::terms::ByTally;
use crate::rostering::solve::subproblem::Values;
use crate::rostering::solve::tour_graph::TourValues;

/// How the dual spends its effort.
struct Parameters {
    /// The first steps are *rough*. They leave the total free, which lowers the bounds of all totals together.
    free_steps: usize,
    /// The best multipliers of neighbouring totals differ little, but for those of the mix. So for this many steps all
    /// totals share the others, and each profits from the steps of all.
    shared_steps: usize,
    /// The steps from a suggested point, in which the prices on resources catch up with it.
    trial_steps: usize,
    /// Only the totals with the highest bounds keep their descents, which are large.
    most_descents: usize,
}

const PARAMETERS: Parameters =
    Parameters { free_steps: 100, shared_steps: 2000, trial_steps: 25, most_descents: 32 };

/// The descents on L, and the bounds that they have proven.
pub struct LagrangianDual<'a> {
    instance: &'a Instance<'a>,
    layout: Layout,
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
    multipliers: Multipliers,
    scale: f64,
    /// The left side of each relaxed row under the teams' best months, until it is turned into the row's excess.
    usage: Vec<f64>,
    tallies: ByTally,
    months: BestMonths,
    tours: TourValues,
    values: Values,
}

impl<'a> LagrangianDual<'a> {
    /// `scale` is the size that multipliers can be expected to have.
    pub fn new(instance: &'a Instance<'a>, scale: f64) -> Self {
        let layout = Layout::new(instance, scale);
        let first_bound =
            |counts: &Option<Counts>| if counts.is_some() { f64::INFINITY } else { f64::NEG_INFINITY };
        Self {
            instance,
            free: None,
            descents: BTreeMap::new(),
            latest_descent: 0,
            shared_steps: 0,
            bounds: instance.totals.iter().map(first_bound).collect(),
            latest_total: 0,
            primal_average: PrimalAverage::new(instance),
            multipliers: Multipliers::zero(instance),
            scale,
            usage: vec![0.0; layout.coordinates.len()],
            tallies: instance.objective.terms.zeros(),
            layout,
            months: BestMonths::new(instance, scale),
            tours: TourValues::default(),
            values: Values::default(),
        }
    }

    /// Plans every team with all multipliers at zero, which gives the first bounds.
    pub fn begin(&mut self, is_over: &dyn Fn() -> bool) {
        self.evaluate(&vec![0.0; self.usage.len()], is_over);
    }

    /// One step, for the rosters with `counts` once the free steps are done. Without a mix, all steps are free.
    pub fn step(&mut self, counts: &Counts, is_over: &dyn Fn() -> bool) {
        if self.is_rough() || !self.instance.has_mix() {
            let mut free = self
                .free
                .take()
                .unwrap_or_else(|| SubgradientDescent::from_zero(self.usage.len(), self.layout.visits.start));
            self.advance(&mut free, None, is_over);
            self.free = Some(free);
            return;
        }
        let own = self.descents.remove(&counts.total);
        let Some(mut descent) = own.or_else(|| self.nearest(counts.total).map(SubgradientDescent::after))
        else {
            return;
        };
        let latest = self.descents.get(&self.latest_descent);
        if let Some(latest) = latest.filter(|_| self.shared_steps < PARAMETERS.shared_steps) {
            descent.share(latest);
        }
        self.shared_steps += 1;
        self.latest_descent = counts.total;
        self.advance(&mut descent, Some(counts), is_over);
        self.descents.insert(counts.total, descent);
        if self.descents.len() > PARAMETERS.most_descents {
            let lowest =
                self.descents.keys().copied().min_by(|&a, &b| self.bounds[a].total_cmp(&self.bounds[b]));
            self.descents.retain(|&total, _| Some(total) != lowest);
        }
    }

    /// Takes a few steps from another point, and goes on from there if they beat the free descent. That is the only
    /// descent of an area without a mix, and in one with a mix nothing is done.
    pub fn try_point(&mut self, point: Vec<f64>, is_over: &dyn Fn() -> bool) {
        if self.instance.has_mix() || self.is_rough() {
            return;
        }
        let mut rival = SubgradientDescent::near(point, PARAMETERS.free_steps);
        for _ in 0..PARAMETERS.trial_steps {
            self.advance(&mut rival, None, is_over);
        }
        if self.free.as_ref().is_some_and(|free| rival.value < free.value) {
            self.free = Some(rival);
        }
    }

    /// How many steps there have been for a total.
    pub fn steps(&self, total: usize) -> usize {
        let descent = if self.instance.has_mix() { self.descents.get(&total) } else { self.free.as_ref() };
        descent.map_or(0, |descent| descent.steps)
    }

    /// The best multipliers so far for the total nearest to `total`.
    pub fn multipliers(&self, total: usize) -> Multipliers {
        let mut multipliers = Multipliers::zero(self.instance);
        if let Some(descent) = self.nearest(total) {
            multipliers.set(self.instance, &self.layout, &descent.best);
        }
        multipliers
    }

    fn is_rough(&self) -> bool {
        self.free.as_ref().is_none_or(|free| free.steps < PARAMETERS.free_steps)
    }

    fn nearest(&self, total: usize) -> Option<&SubgradientDescent> {
        let nearest = self.descents.iter().min_by_key(|(other, _)| other.abs_diff(total));
        nearest.map(|(_, descent)| descent).or(self.free.as_ref())
    }

    /// Evaluates L at the descent's point, and lets the descent take its step. Without `counts`, the total is free.
    fn advance(
        &mut self,
        descent: &mut SubgradientDescent,
        counts: Option<&Counts>,
        is_over: &dyn Fn() -> bool,
    ) {
        if counts.is_none() {
            descent.point[TOTAL] =
                self.layout.neutral_price_of_total(self.instance, |row| descent.point[row]);
        }
        let Some(mut value) = self.evaluate(&descent.point, is_over) else { return };
        let terms = &self.instance.objective.terms.terms;
        for (at, &multiplier) in descent.point.iter().enumerate() {
            if self.layout.terms.contains(&at) {
                let term = &terms[at - self.layout.terms.start];
                let touching = term.cost.touching(multiplier);
                value += multiplier * (touching - term.offset) - term.cost.of(touching);
                self.usage[at] = term.excess(&self.tallies, &self.tallies) - touching;
            } else {
                let (sign, limit) = self.row(counts, at);
                value += multiplier * sign * limit;
                self.usage[at] = sign * (self.usage[at] - limit);
            }
        }
        descent.step(&self.layout.coordinates, self.scale, value, &self.usage);
    }

    /// A relaxed row other than a term, as  sign · usage ≤ sign · limit. Without `counts`, the shares are those of the
    /// latest total.
    fn row(&self, counts: Option<&Counts>, at: usize) -> (f64, f64) {
        let model = &self.instance.model;
        let layout = &self.layout;
        let total = counts.map_or(self.latest_total, |counts| counts.total) as f64;
        let limits = |window: usize| match counts {
            Some(counts) => (counts.limits[window].0 as f64, counts.limits[window].1 as f64),
            None => (model.shares[window].least * total, model.shares[window].most * total),
        };
        if layout.presence.contains(&at) {
            (1.0, model.most_present.unwrap_or(0) as f64)
        } else if layout.visits.contains(&at) {
            (-1.0, model.least_visits[at - layout.visits.start] as f64)
        } else if layout.least.contains(&at) {
            (-1.0, limits(at - layout.least.start).0)
        } else if layout.most.contains(&at) {
            (1.0, limits(at - layout.most.start).1)
        } else {
            (1.0, total)
        }
    }

    /// Plans each team under the multipliers of `point`, and lowers the bounds. Returns a bound on the sum of the
    /// teams' values.
    fn evaluate(&mut self, point: &[f64], is_over: &dyn Fn() -> bool) -> Option<f64> {
        self.multipliers.set(self.instance, &self.layout, point);
        self.usage.fill(0.0);
        self.tallies.raw.fill(0.0);
        let mut teams = 0.0;
        for team in self.instance.teams.indices() {
            if is_over() {
                return None;
            }
            teams += self.plan_team(team);
        }
        self.latest_total = self.usage[TOTAL] as usize;
        let dearest_first = self.multipliers.dearest_first();
        for (bound, counts) in self.bounds.iter_mut().zip(&self.instance.totals) {
            if let Some(counts) = counts {
                *bound = bound.min(teams + self.multipliers.constant + counts.best_value(&dearest_first));
            }
        }
        Some(teams)
    }

    /// Solves a team's subproblem, and books what its month uses. Returns a bound on the month's value.
    fn plan_team(&mut self, team: TeamId) -> f64 {
        let instance = self.instance;
        self.multipliers.value_month(instance, team, &mut self.tours, &mut self.values);
        let found = self.months.solve(instance, team, &self.values, self.is_rough());
        if let Some(path) = &found.path {
            self.primal_average.count(team, &path.windows);
            for (day, &window) in path.windows.iter().enumerate() {
                if let Some(window) = window {
                    self.book_tour(team, day, window);
                }
            }
        }
        found.bound
    }

    /// Adds the team's best priced tour in a slot to the usage of the rows and to the tallies.
    fn book_tour(&mut self, team: TeamId, day: usize, window: WindowId) {
        let instance = self.instance;
        let layout = &self.layout;
        let slot = instance.slots.get(day, window);
        for at in [TOTAL, layout.most.start + window.index(), layout.least.start + window.index()] {
            self.usage[at] += 1.0;
        }
        for &(tally, weight) in instance.incidence.of_tour(team, slot) {
            self.tallies[tally] += weight;
        }
        let sections = &instance.area.teams[team].sections;
        let (graph, _) = self.multipliers.best_tour(instance, team, slot, &mut self.tours);
        let route =
            graph.route(&self.tours, |at| self.usage[layout.visits.start + sections[at].index()] += 1.0);
        for (leg, &at) in slot.legs.clone().zip(&route) {
            let section = sections[usize::from(at)];
            for &tally in instance.incidence.of_leg(leg, section) {
                self.tallies[tally] += 1.0;
            }
            for row in layout.of_presence(instance, leg, section) {
                self.usage[row] += 1.0;
            }
        }
    }
}

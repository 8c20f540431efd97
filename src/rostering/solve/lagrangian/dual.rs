//! The search for prices that make the bound low.
//!
//! Any prices bound the rosters of every total number of tours at once, each total by its own amount.
//! The whole problem's bound is the highest over the totals, so that total is the one to work on.

use std::collections::BTreeMap;

use index_vec::{IndexVec, index_vec};

use super::multipliers::Multipliers;
use super::primal_average::PrimalAverage;
use super::subgradient::{Coordinate, SubgradientDescent};
use crate::rostering::area::{Fairness, Loads, TeamId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mix::Counts;
use crate::rostering::solve::subproblem::{LabelSetting, Values};
use crate::rostering::solve::tour_graph::TourValues;

const WIDEST_BEAM: usize = 216;
/// The first steps leave the total free, which lowers the bounds of all totals together. They only find
/// the way, and do with a narrow beam and a coarse completion_bounds.
const FREE_STEPS: usize = 100;
const ROUGH_BEAM: usize = 6;
/// Only the totals with the highest bounds keep their descents, which are large.
const MOST_DESCENTS: usize = 32;

/// Where each kind of multiplier starts in a point: that of the total comes first, then those of each
/// window's most and least tours, of targets, of quotas, of fairness by inspector and load, and of crowding by
/// moment and section.
#[derive(Clone, Copy)]
struct Layout {
    most: usize,
    least: usize,
    targets: usize,
    quotas: usize,
    fairness: usize,
    crowding: usize,
}

pub struct LagrangianDual<'a> {
    instance: &'a Instance<'a>,
    layout: Layout,
    coordinates: Vec<Coordinate>,
    /// The descent with a free total, and one for each total worked on after it.
    free: Option<SubgradientDescent>,
    descents: BTreeMap<usize, SubgradientDescent>,
    /// No roster with this total of tours is worth more.
    pub bounds: Vec<f64>,
    /// How many tours the teams drove under the latest prices.
    pub latest_total: usize,
    /// How often each team has lately chosen each slot: an estimate of the LP's solution.
    pub primal_average: PrimalAverage,
    prices: Multipliers,
    scale: f64,
    /// How much the teams' best months use of each relaxed row.
    usage: Vec<f64>,
    loads: IndexVec<TeamId, Loads>,
    labelling: LabelSetting,
    tours: TourValues,
    values: Values,
}

impl<'a> LagrangianDual<'a> {
    /// `scale` is the size that prices can be expected to have.
    pub fn new(instance: &'a Instance<'a>, scale: f64) -> Self {
        let area = instance.area;
        let windows = area.windows.len();
        let targets = 1 + 2 * windows;
        let quotas = targets + area.targets.as_ref().map_or(0, |targets| targets.shares.len());
        let fairness = quotas + area.sections.len();
        let crowding = fairness + area.weighed_fairness().map_or(0, |_| 3 * area.inspectors.len());
        let layout = Layout { most: 1, least: 1 + windows, targets, quotas, fairness, crowding };
        let coordinate = |is_used: bool, mobility: f64| Coordinate {
            mobility: if is_used { mobility } else { 0.0 },
            least: 0.0,
            most: f64::INFINITY,
        };
        // The price of the total has the furthest to go: up to a whole tour's profit, either way.
        let mut coordinates = vec![Coordinate { least: f64::NEG_INFINITY, ..coordinate(true, 10.0) }];
        for _ in [layout.most, layout.least] {
            coordinates.extend(area.windows.iter().map(|window| coordinate(window.is_tour(), 2.0)));
        }
        if let Some(targets) = &area.targets {
            coordinates.resize(quotas, Coordinate { most: targets.bonus, ..coordinate(true, 0.7) });
        }
        coordinates.extend(area.sections.iter().map(|section| coordinate(section.min_tours > 0, 2.0)));
        if let Some(fairness) = area.weighed_fairness() {
            let most = fairness.weight * f64::from(Fairness::STEEPEST);
            coordinates
                .resize(crowding, Coordinate { mobility: (most / scale).min(1.0), least: -most, most });
        }
        if instance.capacities.iter().any(Option::is_some) {
            for _ in 0..instance.slots.moment_count {
                coordinates
                    .extend(instance.capacities.iter().map(|capacity| coordinate(capacity.is_some(), 1.0)));
            }
        }
        Self {
            instance,
            layout,
            descents: BTreeMap::new(),
            bounds: instance
                .totals
                .iter()
                .map(|counts| if counts.is_some() { f64::INFINITY } else { f64::NEG_INFINITY })
                .collect(),
            prices: Multipliers::zero(instance),
            scale,
            latest_total: 0,
            primal_average: PrimalAverage::new(instance),
            free: None,
            usage: vec![0.0; coordinates.len()],
            loads: index_vec![[0.0; 3]; area.teams.len()],
            coordinates,
            labelling: LabelSetting::default(),
            tours: TourValues::default(),
            values: Values::default(),
        }
    }

    /// Plans every team without prices, which gives the first bounds.
    pub fn begin(&mut self, is_over: &dyn Fn() -> bool) {
        self.evaluate(&vec![0.0; self.coordinates.len()], is_over);
    }

    /// One step, for the rosters with `counts` once the free steps are done.
    pub fn step(&mut self, counts: &Counts, is_over: &dyn Fn() -> bool) {
        if self.is_rough() {
            let mut free =
                self.free.take().unwrap_or_else(|| SubgradientDescent::from_zero(self.coordinates.len()));
            self.advance(&mut free, None, is_over);
            self.free = Some(free);
            return;
        }
        let own = self.descents.remove(&counts.total);
        let Some(mut descent) = own.or_else(|| self.nearest(counts.total).map(SubgradientDescent::after))
        else {
            return;
        };
        self.labelling.count_hours_finely();
        self.advance(&mut descent, Some(counts), is_over);
        self.descents.insert(counts.total, descent);
        if self.descents.len() > MOST_DESCENTS {
            let lowest =
                self.descents.keys().copied().min_by(|&a, &b| self.bounds[a].total_cmp(&self.bounds[b]));
            self.descents.retain(|&total, _| Some(total) != lowest);
        }
    }

    fn is_rough(&self) -> bool {
        self.free.as_ref().is_none_or(|free| free.steps < FREE_STEPS)
    }

    fn advance(
        &mut self,
        descent: &mut SubgradientDescent,
        counts: Option<&Counts>,
        is_over: &dyn Fn() -> bool,
    ) {
        if counts.is_none() {
            // The price of the total at which it makes no difference to the bound.
            let point = &descent.point;
            let shares = self.instance.area.windows.iter().enumerate().map(|(at, window)| {
                point[self.layout.least + at] * window.min_share
                    - point[self.layout.most + at] * window.max_share
            });
            descent.point[0] = shares.sum();
        }
        let Some(mut value) = self.evaluate(&descent.point, is_over) else { return };
        for (at, multiplier) in descent.point.iter().enumerate() {
            let (sign, limit) = self.row(counts, at);
            value += multiplier * sign * limit;
            self.usage[at] = sign * (self.usage[at] - limit);
        }
        let area = self.instance.area;
        if let Some(fairness) = area.weighed_fairness() {
            let (before, after) =
                (area.inspectors.iter().flat_map(|it| it.balances), fairness.balances(area, &self.loads));
            for (at, (before, after)) in (self.layout.fairness..).zip(before.zip(after.flatten())) {
                let touching = fairness.balance_at(descent.point[at]);
                value += descent.point[at] * (touching - before) - fairness.cost(touching);
                self.usage[at] = after - touching;
            }
        }
        descent.step(&self.coordinates, self.scale, value, &self.usage);
    }

    /// How many steps there have been for a total.
    pub fn steps(&self, total: usize) -> usize {
        self.descents.get(&total).map_or(0, |descent| descent.steps)
    }

    fn nearest(&self, total: usize) -> Option<&SubgradientDescent> {
        let nearest = self.descents.iter().min_by_key(|(other, _)| other.abs_diff(total));
        nearest.map(|(_, descent)| descent).or(self.free.as_ref())
    }

    /// A relaxed row, as sign · usage ≤ sign · limit. Without `counts`, the mix is of the latest total.
    fn row(&self, counts: Option<&Counts>, at: usize) -> (f64, f64) {
        let (area, layout) = (self.instance.area, self.layout);
        let total = counts.map_or(self.latest_total, |counts| counts.total) as f64;
        let limits = |window: usize| match counts {
            Some(counts) => (counts.limits[window].0 as f64, counts.limits[window].1 as f64),
            None => (area.windows[window].min_share * total, area.windows[window].max_share * total),
        };
        if at >= layout.crowding {
            (1.0, area.settings.teams_per_section.unwrap_or(0) as f64)
        } else if at >= layout.fairness {
            (1.0, 0.0)
        } else if at >= layout.quotas {
            (-1.0, area.sections[at - layout.quotas].min_tours as f64)
        } else if at >= layout.targets {
            (1.0, 0.0)
        } else if at >= layout.least {
            (-1.0, limits(at - layout.least).0)
        } else if at >= layout.most {
            (1.0, limits(at - layout.most).1)
        } else {
            (1.0, total)
        }
    }

    /// The best prices so far for the total nearest to `total`.
    pub fn prices(&self, total: usize) -> Multipliers {
        let mut prices = Multipliers::zero(self.instance);
        if let Some(descent) = self.nearest(total) {
            set_prices(self.instance, self.layout, &descent.best, &mut prices);
        }
        prices
    }

    /// Plans each team under the prices of `point`, and lowers the bounds. Returns a bound on
    /// the sum of the teams' values.
    fn evaluate(&mut self, point: &[f64], is_over: &dyn Fn() -> bool) -> Option<f64> {
        set_prices(self.instance, self.layout, point, &mut self.prices);
        self.usage.fill(0.0);
        let mut teams = 0.0;
        for team in self.instance.teams.indices() {
            if is_over() {
                return None;
            }
            teams += self.plan_team(team);
        }
        self.latest_total = self.usage[0] as usize;
        if let Some(targets) = &self.instance.area.targets {
            let legs = &mut self.usage[self.layout.targets..self.layout.quotas];
            let all: f64 = legs.iter().sum();
            legs.iter_mut().zip(&targets.shares).for_each(|(legs, share)| *legs -= share * all);
        }
        let dearest_first = self.prices.dearest_first();
        for (bound, counts) in self.bounds.iter_mut().zip(&self.instance.totals) {
            if let Some(counts) = counts {
                *bound = bound.min(teams + self.prices.constant + counts.best_value(&dearest_first));
            }
        }
        Some(teams)
    }

    fn plan_team(&mut self, team: TeamId) -> f64 {
        let (instance, layout) = (self.instance, self.layout);
        let sections = &instance.area.teams[team].sections;
        self.prices.value_month(instance, team, &mut self.tours, &mut self.values);
        let widest = if self.is_rough() { ROUGH_BEAM } else { WIDEST_BEAM };
        let found = self.labelling.best(&instance.slots, &instance.teams[team].month, &self.values, widest);
        self.loads[team] = [0.0; 3];
        found.path.iter().for_each(|path| self.primal_average.count(team, &path.windows));
        let days = found.path.iter().flat_map(|path| path.windows.iter().enumerate());
        for (day, window) in days.filter_map(|(day, &window)| Some((day, window?))) {
            for at in [0, layout.most + window.index(), layout.least + window.index()] {
                self.usage[at] += 1.0;
            }
            let slot = instance.slots.get(day, window);
            self.loads[team].iter_mut().zip(slot.loads).for_each(|(sum, load)| *sum += load);
            let (graph, _) = self.prices.best_tour(instance, team, slot, &mut self.tours);
            let route =
                graph.route(&self.tours, |at| self.usage[layout.quotas + sections[at].index()] += 1.0);
            for (leg, &at) in slot.legs.clone().zip(&route) {
                let section = sections[usize::from(at)];
                if layout.targets < layout.quotas {
                    self.usage[layout.targets + section.index()] += 1.0;
                }
                for moment in
                    instance.slots.moments[leg].clone().filter(|_| instance.capacities[section].is_some())
                {
                    self.usage[layout.crowding + moment * instance.capacities.len() + section.index()] += 1.0;
                }
            }
        }
        found.bound
    }
}

fn set_prices(instance: &Instance<'_>, layout: Layout, point: &[f64], prices: &mut Multipliers) {
    for (window, price) in prices.windows.iter_mut().enumerate() {
        *price = point[0] + point[layout.most + window] - point[layout.least + window];
    }
    prices.set_targets(instance, &point[layout.targets..layout.quotas]);
    prices.set(instance, &point[layout.quotas..layout.fairness], &point[layout.crowding..]);
    prices.set_fairness(instance, &point[layout.fairness..layout.crowding]);
}

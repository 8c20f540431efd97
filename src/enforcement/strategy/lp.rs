//! The exact top of an [`Objective`], through the dual of the game's LP (5) or of pCover, with routes added on demand.
//!
//! ```text
//! min  Σ (level with no control) · f + teams · ν + Σ most · u − Σ least · v
//!      span · ν + u − v = gain + risk · Σ slope · f over the routes through the link      its dual is the probability
//!      Σ f over a trip's choices = its weight
//! ```
//!
//! Each trip starts on one *key* choice, and a column moves trucks from there to another. So a trip needs no
//! row of its own until two such columns together take more than it has, and the LP has little more than a
//! row for each link.

use index_vec::{IndexVec, index_vec};

use super::{Budget, Choice, Objective, Routes, Solution};
use crate::base::budget::Effort;
use crate::milp::{Lp, LpColumn, LpRow, NoOptimum, SolverError};
use crate::network::{ByLink, LinkId, TripId, along};

/// A gap this small is rounding.
const CLOSED: f64 = 1e-10;
/// Levels this close are equal.
const EQUAL: f64 = 1e-9;
/// The LP starts with the choices that are within this share of a link's mean fine of their trip's key.
const NEAR: f64 = 0.15;

pub struct StrategyLp<'a> {
    budget: &'a Budget,
    /// The fines that no strategy changes.
    standing: ByLink,
    lp: Lp,
    /// Rows are in units of this risk, so that their factors are near 1 and their duals are euros.
    unit: f64,
    trips: IndexVec<TripId, Choices>,
}

#[derive(Default)]
struct Choices {
    key: Choice,
    /// Each with its column.
    others: Vec<(Choice, usize)>,
    row: Option<usize>,
}

pub struct Top {
    /// Its bound holds whichever routes are known, and is worked out from the flows without the solver.
    pub solution: Solution,
    /// The weight of each trip on each of its routes that has any.
    pub flows: Vec<(TripId, usize, f64)>,
}

impl<'a> StrategyLp<'a> {
    /// For objectives with the drivers of `objective`, and strategies near `centre`.
    pub fn new(budget: &'a Budget, routes: &mut Routes, objective: &Objective<'_>, centre: &ByLink) -> Self {
        let (links, drivers) = (centre.len(), &objective.drivers);
        let (fines, standing) = (drivers.fines(centre), drivers.fines(&index_vec![0.0; links]));
        drivers.discover(routes, &fines);
        let unit = drivers.risks().iter().copied().reduce(f64::max).filter(|&risk| risk > 0.0).unwrap_or(1.0);
        let slack = |link: LinkId, sign: f64, limit: f64| LpColumn {
            min: 0.0,
            max: f64::INFINITY,
            cost: sign * unit * limit,
            entries: vec![(link.index(), sign)],
        };
        let slacks = centre
            .indices()
            .flat_map(|link| [slack(link, 1.0, budget.most[link]), slack(link, -1.0, budget.least[link])]);
        let mut columns: Vec<LpColumn> = slacks.collect();
        let entries = budget.spans.iter().copied().enumerate().collect();
        columns.push(LpColumn {
            min: f64::NEG_INFINITY,
            max: f64::INFINITY,
            cost: unit * budget.teams,
            entries,
        });
        let mut lp = Lp::new(links);
        lp.add_columns(&columns);

        let mut this = Self { budget, standing, lp, unit, trips: IndexVec::new() };
        let mut close: Vec<(TripId, Choice)> = Vec::new();
        let near = NEAR * objective.mean_risk() * budget.mean_chance();
        for id in routes.0.indices() {
            let (key, least) = objective.lowest(id, routes, &fines);
            this.trips.push(Choices { key, ..Choices::default() });
            let choices = (0..routes.0[id].len()).map(Some).chain([None]).filter(|&choice| choice != key);
            let is_close =
                |&choice: &Choice| objective.level(id, routes.get(id, choice), &fines) < least + near;
            close.extend(choices.filter(is_close).map(|choice| (id, choice)));
        }
        this.add_choices(routes, objective, &close);
        this
    }

    /// Never worse than `start`. If time runs out or Clp fails, the bound shows how near the top it is.
    pub fn maximise(
        &mut self,
        routes: &mut Routes,
        objective: &Objective<'_>,
        start: &ByLink,
        effort: Effort<'_>,
    ) -> Top {
        self.set_weights(routes, objective);
        let (value, mut missing) = self.survey(routes, objective, start);
        let (bound, flows) = self.certify(routes, objective, &vec![0.0; self.lp.columns()]);
        let mut top = Top { solution: Solution { chances: start.clone(), value, bound }, flows };
        while top.solution.bound - top.solution.value > CLOSED * top.solution.value.abs() {
            (effort.watch)(top.solution.value, top.solution.bound);
            self.add_choices(routes, objective, &missing);
            let optimum = match effort.optimum(&mut self.lp) {
                Ok(optimum) => optimum,
                Err(NoOptimum::OutOfTime | NoOptimum::Failed) => break,
                Err(NoOptimum::Infeasible) => {
                    // The columns u and v can satisfy any link's row, so this verdict comes from rounding.
                    effort.solvers.report(&SolverError::Numerical);
                    break;
                }
            };
            let chances =
                self.budget.mend(&optimum.duals[..start.len()].iter().map(|dual| dual / self.unit).collect());
            let (bound, flows) = self.certify(routes, objective, &optimum.values);
            if bound < top.solution.bound {
                (top.solution.bound, top.flows) = (bound, flows);
            }
            let value;
            (value, missing) = self.survey(routes, objective, &chances);
            if value >= top.solution.value {
                (top.solution.chances, top.solution.value) = (chances, value);
            }
            if !self.limit_overdrawn_trips(objective, &optimum.values) && missing.is_empty() {
                break;
            }
        }
        top
    }

    /// Calls `visit` with each link of a choice and its factor there. Returns its level with no control.
    fn entries(
        &self,
        routes: &Routes,
        objective: &Objective<'_>,
        (id, choice): (TripId, Choice),
        mut visit: impl FnMut(LinkId, f64),
    ) -> f64 {
        let Some(route) = routes.get(id, choice) else { return objective.drivers.trips().all[id].toll };
        let ((start, slope), risks) = (objective.drivers.line(id, route), objective.drivers.risks());
        route.links.iter().for_each(|&link| visit(link, slope * risks[link] / self.unit));
        start + slope * along(&route.links, &self.standing)
    }

    fn add_choices(&mut self, routes: &Routes, objective: &Objective<'_>, choices: &[(TripId, Choice)]) {
        let mut columns: Vec<LpColumn> = Vec::new();
        for &(id, choice) in choices {
            let mut terms: Vec<(usize, f64)> = self.trips[id].row.map(|row| (row, 1.0)).into_iter().collect();
            let cost = self
                .entries(routes, objective, (id, choice), |link, factor| terms.push((link.index(), -factor)))
                - self.entries(routes, objective, (id, self.trips[id].key), |link, factor| {
                    terms.push((link.index(), factor))
                });
            terms.sort_unstable_by_key(|&(row, _)| row);
            let sums = terms
                .chunk_by(|a, b| a.0 == b.0)
                .map(|same| (same[0].0, same.iter().map(|term| term.1).sum()));
            let entries = sums.filter(|&(_, factor): &(usize, f64)| factor != 0.0).collect();
            self.trips[id].others.push((choice, self.lp.columns() + columns.len()));
            columns.push(LpColumn { min: 0.0, max: objective.weights[id], cost, entries });
        }
        self.lp.add_columns(&columns);
    }

    fn set_weights(&mut self, routes: &Routes, objective: &Objective<'_>) {
        let mut loads: ByLink = objective.gains.iter().map(|gain| gain / self.unit).collect();
        for (id, choices) in self.trips.iter_enumerated() {
            let weight = objective.weights[id];
            self.entries(routes, objective, (id, choices.key), |link, factor| loads[link] += weight * factor);
            choices.others.iter().for_each(|&(_, column)| self.lp.set_max(column, weight));
            choices.row.into_iter().for_each(|row| self.lp.set_row(row, f64::NEG_INFINITY, weight));
        }
        loads.iter().enumerate().for_each(|(row, &load)| self.lp.set_row(row, load, load));
    }

    /// The objective at `chances`, and the trips whose lowest choice there the LP lacks.
    fn survey(
        &self,
        routes: &mut Routes,
        objective: &Objective<'_>,
        chances: &ByLink,
    ) -> (f64, Vec<(TripId, Choice)>) {
        let (value, fines) = (objective.value(routes, chances), objective.drivers.fines(chances));
        let mut missing: Vec<(TripId, Choice)> = Vec::new();
        for id in routes.0.indices().filter(|&id| objective.weights[id] > 0.0) {
            let (lowest, least) = objective.lowest(id, routes, &fines);
            let mut known =
                self.trips[id].others.iter().map(|&(choice, _)| choice).chain([self.trips[id].key]);
            if known.all(|choice| {
                choice != lowest && objective.level(id, routes.get(id, choice), &fines) > least + EQUAL
            }) {
                missing.push((id, lowest));
            }
        }
        (value, missing)
    }

    /// Gives a row to each trip whose columns take more than its weight. Returns whether there was any.
    fn limit_overdrawn_trips(&mut self, objective: &Objective<'_>, values: &[f64]) -> bool {
        let mut rows: Vec<LpRow> = Vec::new();
        for (choices, &weight) in self.trips.iter_mut().zip(&objective.weights) {
            let columns = choices.others.iter().map(|&(_, column)| column);
            let taken: f64 = columns.clone().map(|column| values[column]).sum();
            if choices.row.is_none() && choices.others.len() > 1 && taken > weight * (1.0 + 1e-9) {
                choices.row = Some(self.lp.rows() + rows.len());
                let entries = columns.map(|column| (column, 1.0)).collect();
                rows.push(LpRow { min: f64::NEG_INFINITY, max: weight, entries });
            }
        }
        self.lp.add_rows(&rows);
        !rows.is_empty()
    }

    /// Makes flows of the columns' values. No strategy gets more from the drivers than the best reply to
    /// any such flows does, so that is a bound.
    fn certify(
        &self,
        routes: &Routes,
        objective: &Objective<'_>,
        values: &[f64],
    ) -> (f64, Vec<(TripId, usize, f64)>) {
        let mut loads: ByLink = index_vec![0.0; objective.gains.len()];
        let (mut bound, mut flows) = (0.0, Vec::new());
        for (id, choices) in self.trips.iter_enumerated() {
            let moved = choices.others.iter().map(|&(choice, column)| (choice, values[column].max(0.0)));
            let (weight, taken) = (objective.weights[id], moved.clone().map(|(_, flow)| flow).sum::<f64>());
            let shrink = if taken > weight { weight / taken } else { 1.0 };
            let all =
                moved.map(|(choice, flow)| (choice, shrink * flow)).chain([(choices.key, weight - taken)]);
            for (choice, flow) in all.filter(|&(_, flow)| flow > 0.0) {
                bound += flow
                    * self.entries(routes, objective, (id, choice), |link, factor| {
                        loads[link] += flow * factor
                    });
                flows.extend(choice.map(|route| (id, route, flow)));
            }
        }
        let gains = loads.iter().zip(&objective.gains).map(|(load, gain)| self.unit * load + gain).collect();
        (bound + self.budget.most_of(&gains), flows)
    }
}

//! Looking for the tariff with the least total time. That function has many hollows, so nothing here is a proof.

use rayon::prelude::*;

use super::choice::Equilibrium;
use super::tariff::{Family, Scheme};
use crate::base::budget::Effort;

/// The first and the finest step of a descent, as shares of the cap.
const FIRST_STEP: f64 = 0.25;
const FINEST_STEP: f64 = 1e-3;
/// Descents start from so many of the best first guesses.
const STARTS: usize = 3;
/// The grid's steps from no toll to the cap.
const GRID_STEPS: i32 = 20;

#[derive(Clone)]
pub struct Trial {
    pub point: Vec<f64>,
    /// Infinite if no equilibrium was reached.
    pub hours: f64,
}

/// The total hours over a grid of two numbers.
pub struct Surface {
    /// The slope if the toll depends on the flow, or else the first link's toll.
    pub rows: Vec<f64>,
    /// The level, or the second link's toll. Empty if all links have one toll.
    pub columns: Vec<f64>,
    /// Row by row.
    pub hours: Vec<f64>,
}

pub struct Search<'a> {
    pub family: Family<'a>,
    pub effort: Effort<'a>,
    pub best: Trial,
    pub trials: usize,
}

impl Search<'_> {
    fn try_all(&mut self, points: Vec<Vec<f64>>) -> Vec<Trial> {
        let family = self.family;
        let Effort { deadline, gap, .. } = self.effort;
        let is_over = || deadline.is_over();
        let trial = |point: Vec<f64>| {
            let found = (!is_over())
                .then(|| Equilibrium::new(family.scenario, &family.tariff(&point), gap, &is_over));
            Trial {
                point,
                hours: found.filter(|it| it.gap <= gap).map_or(f64::INFINITY, |it| it.total_hours),
            }
        };
        let trials: Vec<Trial> = points.into_par_iter().with_max_len(1).map(trial).collect();
        self.trials += trials.iter().filter(|it| it.hours.is_finite()).count();
        for trial in &trials {
            if self.gains(trial, &self.best) {
                self.best.clone_from(trial);
            }
        }
        (self.effort.watch)(self.best.hours, self.best.hours);
        trials
    }

    /// By more than the equilibria are exact.
    fn gains(&self, trial: &Trial, other: &Trial) -> bool {
        trial.hours < other.hours * (1.0 - 0.01 * self.effort.gap.min(1e-4))
    }

    /// The paper's method.
    pub fn grid(&mut self) -> Surface {
        let (family, cap) = (self.family, self.family.scenario.cap);
        let tolls = Vec::from_iter((0..=GRID_STEPS).map(|at| cap * f64::from(at) / f64::from(GRID_STEPS)));
        // Lines are as steep and as high as a descent may make them, so the steps grow with the distance from 0.
        let widening = |steps: i32, most: f64| {
            let shares = (-steps..=steps).map(|at| f64::from(at) / f64::from(steps));
            Vec::from_iter(shares.map(|share| most * share * share.abs()))
        };
        let (lowest, highest) = (family.clamp(f64::NEG_INFINITY), family.clamp(f64::INFINITY));
        let jam = family.jam_density();
        let (rows, columns) = match (family.scheme, family.groups()) {
            (Scheme::FlowDependent, _) => {
                (widening(GRID_STEPS, (highest - lowest) / jam), widening(GRID_STEPS / 2, -lowest))
            }
            (_, 2) => (tolls.clone(), tolls),
            _ => (tolls, Vec::new()),
        };
        let line = |&row: &f64| -> Vec<Vec<f64>> {
            match family.scheme {
                Scheme::FlowDependent => {
                    columns.iter().map(|&it| [it, it + row * jam].repeat(family.groups())).collect()
                }
                _ if columns.is_empty() => vec![vec![row; family.groups()]],
                _ => columns.iter().map(|&column| vec![row, column]).collect(),
            }
        };
        let trials = self.try_all(rows.iter().flat_map(line).collect());
        Surface { rows, columns, hours: trials.into_iter().map(|it| it.hours).collect() }
    }

    /// Descends from the best so far, and then from the best of some first guesses.
    pub fn explore(&mut self) {
        let start = self.best.clone();
        let mut guesses = self.try_all(self.guesses());
        guesses.retain(|it| it.hours.is_finite() && it.point != start.point);
        guesses.sort_by(|a, b| a.hours.total_cmp(&b.hours));
        guesses.truncate(STARTS);
        guesses.push(start);
        guesses.sort_by(|a, b| a.hours.total_cmp(&b.hours));
        guesses.into_iter().for_each(|guess| self.descend(guess));
    }

    fn guesses(&self) -> Vec<Vec<f64>> {
        let (groups, cap) = (self.family.groups(), self.family.scenario.cap);
        match self.family.scheme {
            Scheme::Uniform => {
                let free = if groups <= 3 { groups } else { 1 };
                let level = |code: usize, group: usize| {
                    (code / 5_usize.pow((group % free) as u32) % 5) as f64 * cap / 4.0
                };
                (0..5_usize.pow(free as u32))
                    .map(|code| (0..groups).map(|it| level(code, it)).collect())
                    .collect()
            }
            Scheme::FlowDependent => {
                let heights = [-4.0, -1.0, 0.0, 0.5, 1.0, 2.0, 5.0].map(|it| it * cap);
                heights
                    .iter()
                    .flat_map(|&empty| heights.map(|jammed| [empty, jammed].repeat(groups)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// A compass search, in which each coordinate has a step of its own. It starts again while that helps.
    fn descend(&mut self, mut here: Trial) {
        let cap = self.family.scenario.cap;
        loop {
            let (before, mut steps) = (here.hours, vec![FIRST_STEP * cap; here.point.len()]);
            while steps.iter().any(|&step| step > FINEST_STEP * cap) && !self.effort.is_over() {
                here = self.poll(here, &mut steps);
            }
            if here.hours >= before * (1.0 - 1e-5) || self.effort.is_over() {
                return;
            }
        }
    }

    /// Tries a step up and down in each coordinate, and then all that gained at once.
    fn poll(&mut self, here: Trial, steps: &mut [f64]) -> Trial {
        let (family, finest) = (self.family, FINEST_STEP * self.family.scenario.cap);
        let live = (0..steps.len()).filter(|&at| steps[at] > finest);
        let moves =
            live.flat_map(|at| [steps[at], -steps[at]].map(|step| (at, family.clamp(here.point[at] + step))));
        let moves: Vec<(usize, f64)> = moves.filter(|&(at, to)| to != here.point[at]).collect();
        let moved = |moves: &[(usize, f64)]| {
            let mut point = here.point.clone();
            moves.iter().for_each(|&(at, to)| point[at] = to);
            point
        };
        let trials = self.try_all(moves.chunks(1).map(moved).collect());
        let mut gaining: Vec<((usize, f64), Trial)> =
            moves.into_iter().zip(trials).filter(|it| self.gains(&it.1, &here)).collect();
        // The best comes last, and so wins where two moves share a coordinate.
        gaining.sort_by(|a, b| b.1.hours.total_cmp(&a.1.hours));
        let (moves, mut trials): (Vec<(usize, f64)>, Vec<Trial>) = gaining.into_iter().unzip();
        for (at, step) in steps.iter_mut().enumerate() {
            *step *= if moves.iter().any(|it| it.0 == at) { 1.25 } else { 0.5 };
        }
        let blends = [&moves[..], &moves[moves.len() / 2..]].into_iter().filter(|moves| moves.len() > 1);
        trials.extend(self.try_all(blends.map(moved).collect()));
        trials.into_iter().min_by(|a, b| a.hours.total_cmp(&b.hours)).unwrap_or(here)
    }
}

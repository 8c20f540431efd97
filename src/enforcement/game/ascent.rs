//! Moving hours of control, and the gantries' turns, to where the burden is highest.
//!
//! It is a projected ascent on the softened drivers, with a step for each cell. Within each *pool* of cells,
//!
//! ```text
//! x ← clamp(x + (slope − ν) / curvature),  with the ν that keeps the pool's sum.
//! ```

use std::ops::Range;

use super::Game;
use super::presence::{Deployment, Elsewhere, Presence};
use super::softened::Softened;
use crate::base::budget::Deadline;
use crate::enforcement::strategy::Budget;
use crate::network::{ByLink, LinkId};

const STEPS: usize = 200;
const STEPS_BETWEEN_NEW_ROUTES: usize = 40;
const FIRST_SOFTNESS: f64 = 0.1;
const LAST_SOFTNESS: f64 = 0.01;
/// Cells on one route all move at once, so each takes its curvature this many times.
const CAUTION: f64 = 6.0;
/// The least curvature, as a share of a pool's slopes for each unit of its sum.
const LEAST_CURVATURE: f64 = 0.5;

/// Cells that share an amount, and the limits of each.
pub struct Pool {
    cells: Range<usize>,
    least: f64,
    most: f64,
}

impl Pool {
    pub fn of_hours(cells: Range<usize>) -> Self {
        Self { cells, least: 0.0, most: f64::INFINITY }
    }
}

/// It ends at the `deadline` at the latest.
pub fn climb(drivers: &mut Softened<'_>, point: &mut [f64], pools: &[Pool], deadline: Deadline<'_>) {
    let totals = Vec::from_iter(pools.iter().map(|pool| point[pool.cells.clone()].iter().sum::<f64>()));
    let seconds = deadline.seconds_left();
    for step in (0..STEPS).take_while(|_| !deadline.is_over()) {
        if step % STEPS_BETWEEN_NEW_ROUTES == 0 {
            drivers.look_for_routes(point);
        }
        let of_time = if seconds < 1e6 { 1.0 - deadline.seconds_left() / seconds } else { 0.0 };
        let passed = f64::max(step as f64 / STEPS as f64, of_time);
        let tangent = drivers.answer(point, FIRST_SOFTNESS * (LAST_SOFTNESS / FIRST_SOFTNESS).powf(passed));
        for (pool, &total) in pools.iter().zip(&totals) {
            let [slopes, curvatures] =
                [&tangent.plane.slopes, &tangent.curvatures].map(|it| &it[pool.cells.clone()]);
            pool.step(&mut point[pool.cells.clone()], total, slopes, curvatures);
        }
    }
}

impl Pool {
    fn step(&self, amounts: &mut [f64], total: f64, slopes: &[f64], curvatures: &[f64]) {
        let least = LEAST_CURVATURE * slopes.iter().sum::<f64>() / total;
        if !least.is_normal() {
            return;
        }
        let at_level = |level: f64| {
            amounts.iter().zip(slopes).zip(curvatures).map(move |((amount, slope), bend)| {
                (amount + (slope - level) / (CAUTION * bend + least)).clamp(self.least, self.most)
            })
        };
        let (mut low, mut high) = (0.0, slopes.iter().copied().fold(0.0, f64::max));
        for _ in 0..50 {
            let level = f64::midpoint(low, high);
            *(if at_level(level).sum::<f64>() > total { &mut low } else { &mut high }) = level;
        }
        let moved = Vec::from_iter(at_level(high));
        amounts.copy_from_slice(&moved);
    }
}

/// The gantries of a network, of which only some may be on at once.
#[derive(Clone)]
pub struct Turns {
    /// In order.
    pub roads: Vec<LinkId>,
    /// By the roads' links. All gantries have the same limits.
    pub budget: Budget,
}

impl Turns {
    /// The probabilities that go best with the best spread of each roster's hours. The `game` has no gantries yet.
    pub fn beside(&self, game: &Game<'_>, rosters: &[Presence], deadline: Deadline<'_>) -> ByLink {
        let deployment = Deployment::new(game, rosters, &Elsewhere::default());
        let mut drivers = Softened::new(game, &deployment, rosters, self.roads.clone());
        let mut point = Vec::new();
        let mut pools = Vec::new();
        for roster in rosters {
            let first = point.len();
            point.extend(roster.by_cell());
            pools.push(Pool::of_hours(first..point.len()));
        }
        let first = point.len();
        point.resize(first + self.roads.len(), self.budget.teams / self.roads.len() as f64);
        pools.push(Pool { cells: first..point.len(), least: self.budget.least[self.roads[0]], most: 1.0 });
        climb(&mut drivers, &mut point, &pools, deadline);
        self.budget.mend(&self.by_road(&point[first..]))
    }

    /// The most that other turns than these `chances` add to a plane with a slope for each gantry.
    pub fn most_gain(&self, chances: &ByLink, slopes: &[f64]) -> f64 {
        let gains = self.by_road(slopes);
        (self.budget.most_of(&gains)
            - gains.iter().zip(chances).map(|(gain, chance)| gain * chance).sum::<f64>())
        .max(0.0)
    }

    fn by_road(&self, values: &[f64]) -> ByLink {
        let mut by_road: ByLink = self.budget.most.iter().map(|_| 0.0).collect();
        self.roads.iter().zip(values).for_each(|(&road, &value)| by_road[road] = value);
        by_road
    }
}

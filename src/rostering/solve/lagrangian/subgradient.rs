//! Projected subgradient descent on the Lagrangian dual, with the steps of Adam (Kingma and Ba).
//!
//! Rows as unlike as "227 tours in all" and "one team on S3 at 10:00" need very different steps, and Adam
//! finds each row's own. The volume algorithm, with one step for all, stalls short of the minimum here.
//!
//! Let g\[r\] be the excess of relaxed row r in the subproblems' solutions, so that −g is a subgradient of the
//! dual function at the multipliers λ. One step is
//!
//! ```text
//! n    ← min(n + 1, MAX_SAMPLES)
//! m[r] ← m[r] + MOMENTUM_RATE · (g[r] − m[r])                          first moment
//! v[r] ← v[r] + (g[r]² − v[r]) / n                                     second moment
//! d[r] = (MEAN_WEIGHT · m[r] + EXCESS_WEIGHT · g[r]) / (√v[r] + epsilon)
//! λ[r] ← clamp(λ[r] + mobility[r] · scale / D · d[r], least[r], most[r])
//! D    ← DIVISOR_GROWTH · D + 1
//! ```
//!
//! The step size 1 / D thus falls harmonically at first, and geometrically in the end.

use crate::rostering::solve::table::{Row, Table};
use crate::rostering::solve::work;

// The equations above show where each value enters.

/// D at the first step.
const FIRST_DIVISOR: f64 = 50.0;
/// The largest D with which a descent starts when it takes over from another.
const HANDOVER_DIVISOR: f64 = 300.0;
/// D at the first step from a point near the minimum.
const NEAR_DIVISOR: f64 = 1500.0;
/// The factor by which D grows at each step.
const DIVISOR_GROWTH: f64 = 1.002;
/// The weight of the latest excess in the first moment.
const MOMENTUM_RATE: f64 = 0.2;
/// The second moment is a plain mean of this many steps, and an exponential one after that.
const MAX_SAMPLES: f64 = 50.0;
/// The weight of the first moment in the direction.
const MEAN_WEIGHT: f64 = 0.8;
/// The weight of the latest excess in the direction.
const EXCESS_WEIGHT: f64 = 0.2;
/// Keeps the step short for a row whose excess is always small.
const EPSILON: f64 = 0.3;
/// The most slack that counts for a row whose multiplier is at its lower limit.
const MAX_IDLE_SLACK: f64 = 1.0;

/// The range and the step size of one multiplier.
#[derive(Debug, Clone, Copy)]
pub struct Coordinate {
    /// The size of its steps, relative to the others'. Zero holds it at zero.
    mobility: f64,
    least: f64,
    most: f64,
}

impl Coordinate {
    /// `scale` is the size that multipliers can be expected to have. One whose range is narrow against that moves less.
    pub fn of_rows(table: &Table<'_>, scale: f64) -> Vec<Self> {
        let of_row = |row: &Row| {
            let (least, most) = row.cost.slopes();
            Self { mobility: table.tuning(row).step.min(2.0 * (most - least) / scale), least, most }
        };
        table.rows.iter().map(of_row).collect()
    }
}

/// The state of one descent.
#[derive(Debug, Clone)]
pub struct SubgradientDescent {
    /// λ: the multipliers to evaluate next.
    pub point: Vec<f64>,
    /// The multipliers with the lowest value so far.
    pub best: Vec<f64>,
    /// The dual function's value at `best`.
    pub value: f64,
    /// The number of steps taken.
    pub steps: usize,
    /// m: the first moment of each row's excess.
    mean: Vec<f64>,
    /// v: the second moment of each row's excess.
    mean_square: Vec<f64>,
    /// n: the number of steps over which the second moment is averaged.
    samples: f64,
    /// D: the reciprocal of the step size, for the first `own` multipliers and for the others.
    divisors: [f64; 2],
    own: usize,
}

impl SubgradientDescent {
    /// A descent over `size` multipliers, which all start at zero. The first `own` are never [shared](Self::share).
    pub fn from_zero(size: usize, own: usize) -> Self {
        Self {
            point: vec![0.0; size],
            best: vec![0.0; size],
            value: f64::INFINITY,
            steps: 0,
            mean: vec![0.0; size],
            mean_square: vec![0.0; size],
            samples: 0.0,
            divisors: [FIRST_DIVISOR; 2],
            own,
        }
    }

    /// A descent in short steps from a point that is near the minimum already. It counts as having taken `steps`.
    pub fn near(point: Vec<f64>, steps: usize) -> Self {
        let divisors = [NEAR_DIVISOR; 2];
        Self { steps, divisors, point: point.clone(), ..Self::from_zero(point.len(), 0) }
    }

    /// A warm start, for a function that differs little from that of `other`.
    pub fn after(other: &Self) -> Self {
        let divisors = other.divisors.map(|divisor| divisor.min(HANDOVER_DIVISOR));
        Self { value: f64::INFINITY, steps: 0, divisors, ..other.clone() }
    }

    /// Goes on from where `other` stands, in all but its own multipliers.
    pub fn share(&mut self, other: &Self) {
        self.point[self.own..].copy_from_slice(&other.point[self.own..]);
        self.mean[self.own..].copy_from_slice(&other.mean[self.own..]);
        self.mean_square[self.own..].copy_from_slice(&other.mean_square[self.own..]);
        self.divisors[1] = other.divisors[1];
    }

    /// Takes one step, given the function's `value` at [`Self::point`] and each relaxed row's `excess` there.
    /// `scale` is the size that a multiplier can be expected to have.
    pub fn step(
        &mut self,
        coordinates: &[Coordinate],
        scale: f64,
        value: f64,
        excess: impl Fn(usize) -> f64,
    ) {
        if value < self.value {
            self.value = value;
            self.best.copy_from_slice(&self.point);
        }
        work::spend(100 + 10 * coordinates.len());
        self.samples = (self.samples + 1.0).min(MAX_SAMPLES);
        for (row, coordinate) in coordinates.iter().enumerate().filter(|(_, it)| it.mobility > 0.0) {
            let mut excess = excess(row);
            if self.point[row] <= coordinate.least {
                // The multiplier cannot fall further, so much slack says no more than a little.
                excess = excess.max(-MAX_IDLE_SLACK);
            }
            self.mean[row] += MOMENTUM_RATE * (excess - self.mean[row]);
            self.mean_square[row] += (excess * excess - self.mean_square[row]) / self.samples;

            let momentum = MEAN_WEIGHT * self.mean[row] + EXCESS_WEIGHT * excess;
            let direction = momentum / (self.mean_square[row].sqrt() + EPSILON);
            let step_size = coordinate.mobility * scale / self.divisors[usize::from(row >= self.own)];
            let moved = self.point[row] + step_size * direction;
            self.point[row] = moved.clamp(coordinate.least, coordinate.most);
        }
        self.steps += 1;
        self.divisors = self.divisors.map(|divisor| divisor * DIVISOR_GROWTH + 1.0);
    }
}

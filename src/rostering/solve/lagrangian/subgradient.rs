//! Projected subgradient descent on the Lagrangian dual, with the steps of Adam (Kingma and Ba).
//!
//! Rows as unlike as "227 tours in all" and "one team on S3 at 10:00" need very different steps, and Adam
//! finds each row's own. The volume algorithm, with one step for all, stalls short of the minimum here.
//!
//! Let g\[r\] be the excess of relaxed row r in the subproblems' solutions, so that −g is a subgradient of the
//! dual function at the multipliers λ. One step is
//!
//! ```text
//! n    ← min(n + 1, max_samples)
//! m[r] ← m[r] + momentum_rate · (g[r] − m[r])                          first moment
//! v[r] ← v[r] + (g[r]² − v[r]) / n                                     second moment
//! d[r] = (mean_weight · m[r] + excess_weight · g[r]) / (√v[r] + epsilon)
//! λ[r] ← clamp(λ[r] + mobility[r] · scale / D · d[r], least[r], most[r])
//! D    ← divisor_growth · D + 1
//! ```
//!
//! The step size 1 / D thus falls harmonically at first, and geometrically in the end.

use crate::rostering::solve::work;

/// The tuning of the descent. The equations above show where each value enters.
struct Parameters {
    /// D at the first step.
    first_divisor: f64,
    /// The largest D with which a descent starts when it takes over from another.
    handover_divisor: f64,
    /// D at the first step from a point near the minimum.
    near_divisor: f64,
    /// The factor by which D grows at each step.
    divisor_growth: f64,
    /// The weight of the latest excess in the first moment.
    momentum_rate: f64,
    /// The second moment is a plain mean of this many steps, and an exponential one after that.
    max_samples: f64,
    /// The weight of the first moment in the direction.
    mean_weight: f64,
    /// The weight of the latest excess in the direction.
    excess_weight: f64,
    /// Keeps the step short for a row whose excess is always small.
    epsilon: f64,
    /// The most slack that counts for a row whose multiplier is at its lower limit.
    max_idle_slack: f64,
}

const PARAMETERS: Parameters = Parameters {
    first_divisor: 50.0,
    handover_divisor: 300.0,
    near_divisor: 1500.0,
    divisor_growth: 1.002,
    momentum_rate: 0.2,
    max_samples: 50.0,
    mean_weight: 0.8,
    excess_weight: 0.2,
    epsilon: 0.3,
    max_idle_slack: 1.0,
};

/// The range and the step size of one multiplier.
#[derive(Debug, Clone, Copy)]
pub struct Coordinate {
    /// The size of its steps, relative to the others'. Zero holds it at zero.
    pub mobility: f64,
    pub least: f64,
    pub most: f64,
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
            divisors: [PARAMETERS.first_divisor; 2],
            own,
        }
    }

    /// A descent in short steps from a point that is near the minimum already. It counts as having taken `steps`.
    pub fn near(point: Vec<f64>, steps: usize) -> Self {
        let divisors = [PARAMETERS.near_divisor; 2];
        Self { steps, divisors, point: point.clone(), ..Self::from_zero(point.len(), 0) }
    }

    /// A warm start, for a function that differs little from that of `other`.
    pub fn after(other: &Self) -> Self {
        let divisors = other.divisors.map(|divisor| divisor.min(PARAMETERS.handover_divisor));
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
    pub fn step(&mut self, coordinates: &[Coordinate], scale: f64, value: f64, excess: &[f64]) {
        if value < self.value {
            self.value = value;
            self.best.copy_from_slice(&self.point);
        }
        work::spend(100 + 10 * coordinates.len());
        self.samples = (self.samples + 1.0).min(PARAMETERS.max_samples);
        for (row, coordinate) in coordinates.iter().enumerate().filter(|(_, it)| it.mobility > 0.0) {
            let mut excess = excess[row];
            if self.point[row] <= coordinate.least {
                // The multiplier cannot fall further, so much slack says no more than a little.
                excess = excess.max(-PARAMETERS.max_idle_slack);
            }
            self.mean[row] += PARAMETERS.momentum_rate * (excess - self.mean[row]);
            self.mean_square[row] += (excess * excess - self.mean_square[row]) / self.samples;

            let momentum = PARAMETERS.mean_weight * self.mean[row] + PARAMETERS.excess_weight * excess;
            let direction = momentum / (self.mean_square[row].sqrt() + PARAMETERS.epsilon);
            let step_size = coordinate.mobility * scale / self.divisors[usize::from(row >= self.own)];
            let moved = self.point[row] + step_size * direction;
            self.point[row] = moved.clamp(coordinate.least, coordinate.most);
        }
        self.steps += 1;
        self.divisors = self.divisors.map(|divisor| divisor * PARAMETERS.divisor_growth + 1.0);
    }
}

//! Barahona and Anbil's volume algorithm: it minimises a convex function from subgradients alone, by
//! stepping from the best point so far along their running average.

use super::tune;

/// One multiplier.
#[derive(Debug, Clone, Copy)]
pub struct Coordinate {
    /// How far it moves for one unit of excess. Zero holds it at zero.
    pub mobility: f64,
    pub may_be_negative: bool,
}

#[derive(Debug, Clone)]
pub struct Volume {
    /// The best point so far, and the function's value there.
    pub centre: Vec<f64>,
    pub value: f64,
    /// The average excess of each relaxed row. Raising its multiplier by that lowers the function.
    direction: Vec<f64>,
    stride: f64,
    /// The most that a new subgradient may weigh in the average.
    weight: f64,
    failures: usize,
    steps: usize,
    /// The value some steps ago.
    milestone: f64,
}

impl Volume {
    pub fn starting_at(centre: Vec<f64>) -> Self {
        let direction = vec![0.0; centre.len()];
        Self { centre, value: f64::INFINITY, direction, stride: tune("stride", 0.1), weight: tune("weight", 0.1), failures: 0, steps: 0, milestone: f64::INFINITY }
    }

    /// Starts on a function that differs little from that of `other`.
    pub fn after(other: &Self) -> Self {
        Self { value: f64::INFINITY, milestone: f64::INFINITY, failures: 0, steps: 0, weight: other.weight.max(tune("rew", 0.03)), stride: other.stride.max(tune("res", 0.02)), ..other.clone() }
    }

    /// The next point to try, aiming to lower the function by about `hope`.
    pub fn propose(&self, coordinates: &[Coordinate], hope: f64, point: &mut Vec<f64>) {
        let length: f64 = (0..coordinates.len()).filter(|&at| self.can_move(coordinates, at)).map(|at| coordinates[at].mobility * self.direction[at].powi(2)).sum();
        let step = if self.value.is_finite() { self.stride * hope / length.max(1e-4) } else { 0.0 };
        point.clear();
        point.extend(coordinates.iter().zip(&self.centre).zip(&self.direction).map(|((coordinate, centre), direction)| {
            let moved = centre + step * coordinate.mobility * direction;
            if coordinate.may_be_negative { moved } else { moved.max(0.0) }
        }));
    }

    fn can_move(&self, coordinates: &[Coordinate], at: usize) -> bool {
        coordinates[at].may_be_negative || self.centre[at] > 0.0 || self.direction[at] > 0.0
    }

    /// Takes in the function's value at `point`, and each row's excess there.
    pub fn learn(&mut self, coordinates: &[Coordinate], point: &[f64], value: f64, excess: &[f64]) {
        let (mut new, mut both, mut old) = (0.0, 0.0, 0.0);
        for at in (0..coordinates.len()).filter(|&at| self.can_move(coordinates, at)) {
            let mobility = coordinates[at].mobility;
            new += mobility * excess[at] * excess[at];
            both += mobility * excess[at] * self.direction[at];
            old += mobility * self.direction[at] * self.direction[at];
        }
        // The weight that makes the average shortest, within limits.
        let shortest = (old - both) / (new - 2.0 * both + old).max(1e-12);
        let weight = if old == 0.0 && self.steps == 0 { 1.0 } else { shortest.clamp(self.weight / tune("wmin", 10.0), self.weight) };
        self.direction.iter_mut().zip(excess).for_each(|(average, excess)| *average += weight * (excess - *average));

        if value < self.value {
            self.centre.copy_from_slice(point);
            self.value = value;
            self.failures = 0;
            self.stride = (self.stride * if both >= 0.0 { tune("green", 1.3) } else { tune("yellow", 1.05) }).min(100.0);
        } else {
            self.failures += 1;
            if self.failures >= tune("reds", 10.0) as usize {
                (self.stride, self.failures) = ((self.stride * 0.66).max(tune("smin", 1e-4)), 0);
            }
        }
        self.steps += 1;
        if self.steps % 100 == 0 {
            if self.milestone - self.value < tune("prog", 1e-3) * self.value.abs() {
                self.weight = (self.weight / 2.0).max(tune("wfloor", 0.01));
            }
            self.milestone = self.value;
        }
    }
}

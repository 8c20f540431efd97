//! Minimising a convex function from subgradients alone, by Kingma and Ba's Adam with shrinking steps.
//!
//! Rows as unlike as "227 tours in all" and "one team on S3 at 10:00" need very different steps, and Adam
//! finds each row's own. The volume algorithm, with one step for all, stalls short of the minimum here.

/// One multiplier.
#[derive(Debug, Clone, Copy)]
pub struct Coordinate {
    /// The size of its steps, relative to the others'. Zero holds it at zero.
    pub mobility: f64,
    pub least: f64,
    pub most: f64,
}

/// The first step is 1 / this of the scale, and each step adds about one to it.
const FIRST_DIVISOR: f64 = 50.0;
/// A descent that takes over from another starts with steps at least 1 / this.
const HANDOVER_DIVISOR: f64 = 300.0;

#[derive(Debug, Clone)]
pub struct SubgradientDescent {
    /// The point to try next.
    pub point: Vec<f64>,
    /// The best point so far, and the function's value there.
    pub best: Vec<f64>,
    pub value: f64,
    pub steps: usize,
    /// Running means of each row's excess and of its square.
    mean: Vec<f64>,
    mean_square: Vec<f64>,
    samples: f64,
    divisor: f64,
}

impl SubgradientDescent {
    pub fn from_zero(size: usize) -> Self {
        let zero = vec![0.0; size];
        Self {
            point: zero.clone(),
            best: zero.clone(),
            value: f64::INFINITY,
            steps: 0,
            mean: zero.clone(),
            mean_square: zero,
            samples: 0.0,
            divisor: FIRST_DIVISOR,
        }
    }

    /// Starts on a function that differs little from that of `other`.
    pub fn after(other: &Self) -> Self {
        Self { value: f64::INFINITY, steps: 0, divisor: other.divisor.min(HANDOVER_DIVISOR), ..other.clone() }
    }

    /// Takes in the function's value at the point and each relaxed row's excess there, and moves on.
    /// `scale` is the size that a multiplier can be expected to have.
    pub fn step(&mut self, coordinates: &[Coordinate], scale: f64, value: f64, excess: &[f64]) {
        if value < self.value {
            self.value = value;
            self.best.copy_from_slice(&self.point);
        }
        crate::rostering::solve::work::spend(100 + 10 * coordinates.len());
        self.samples = (self.samples + 1.0).min(50.0);
        for (at, coordinate) in coordinates.iter().enumerate().filter(|(_, it)| it.mobility > 0.0) {
            // Much slack on a row without a price says no more than a little.
            let excess = if self.point[at] <= coordinate.least { excess[at].max(-1.0) } else { excess[at] };
            self.mean[at] += 0.2 * (excess - self.mean[at]);
            self.mean_square[at] += (excess * excess - self.mean_square[at]) / self.samples;
            let direction = (0.8 * self.mean[at] + 0.2 * excess) / (self.mean_square[at].sqrt() + 0.3);
            self.point[at] = (self.point[at] + coordinate.mobility * scale / self.divisor * direction)
                .clamp(coordinate.least, coordinate.most);
        }
        self.steps += 1;
        self.divisor = self.divisor * 1.001 + 1.0;
    }
}

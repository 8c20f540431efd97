//! How the stiffness ρ and the noise of ADMM change over the share x of a run that has passed.
//!
//! ```text
//! x < warm_up:   ρ falls geometrically from `first` to `softest`, so that the multipliers travel far at first
//! x < 1:         ρ = softest · (last / softest)^(x²)
//! then:          the closing sweeps, under nearly the true costs
//! ```
//!
//! The noise falls geometrically all the way. No one value of `softest` or of the first noise suits all areas, so each
//! run draws its own.

use fastrand::Rng;

use crate::rostering::solve::geometric::between;

/// Stiffnesses and noises are shares of what a good tour earns.
struct Parameters {
    warm_up: f64,
    first_stiffness: f64,
    softest: (f64, f64),
    last_stiffness: f64,
    first_noise: (f64, f64),
    last_noise: f64,
    closing_stiffness: f64,
}

const PARAMETERS: Parameters = Parameters {
    warm_up: 0.05,
    first_stiffness: 0.1,
    softest: (0.003, 0.01),
    last_stiffness: 0.4,
    first_noise: (0.0014, 0.03),
    last_noise: 0.0014,
    closing_stiffness: 3.0,
};

/// The terms of one sweep, as shares of what a good tour earns.
#[derive(Clone, Copy)]
pub struct Firmness {
    pub stiffness: f64,
    /// The width of the noise on each slot's value.
    pub noise: f64,
}

pub struct Schedule {
    softest: f64,
    first_noise: f64,
}

impl Schedule {
    pub fn draw(rng: &mut Rng) -> Self {
        let mut draw = |(least, most): (f64, f64)| between(least, most, rng.f64());
        Self { softest: draw(PARAMETERS.softest), first_noise: draw(PARAMETERS.first_noise) }
    }

    pub fn at(&self, x: f64) -> Firmness {
        if x < PARAMETERS.warm_up {
            let stiffness = between(PARAMETERS.first_stiffness, self.softest, x / PARAMETERS.warm_up);
            Firmness { stiffness, noise: self.first_noise }
        } else if x < 1.0 {
            Firmness {
                stiffness: between(self.softest, PARAMETERS.last_stiffness, x * x),
                noise: between(self.first_noise, PARAMETERS.last_noise, x),
            }
        } else {
            Firmness { stiffness: PARAMETERS.closing_stiffness, noise: 0.0 }
        }
    }
}

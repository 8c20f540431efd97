//! How the stiffness ρ and the noise of ADMM change over the share x of a run that has passed.
//!
//! ```text
//! x < WARM_UP:   ρ falls geometrically from `first` to `softest`, so that the multipliers travel far at first
//! x < 1:         ρ = softest · (last / softest)^(x²)
//! then:          the closing sweeps, under nearly the true costs
//! ```
//!
//! The noise falls geometrically all the way. No one value of `softest` or of the first noise suits all areas, so each
//! run draws its own.

use fastrand::Rng;

use crate::rostering::solve::geometric::between;

// Stiffnesses and noises are shares of what a good tour earns.

const WARM_UP: f64 = 0.05;
const FIRST_STIFFNESS: f64 = 0.1;
const SOFTEST: (f64, f64) = (0.003, 0.01);
const LAST_STIFFNESS: f64 = 0.4;
const FIRST_NOISE: (f64, f64) = (0.0014, 0.03);
const LAST_NOISE: f64 = 0.0014;
const CLOSING_STIFFNESS: f64 = 3.0;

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
        Self { softest: draw(SOFTEST), first_noise: draw(FIRST_NOISE) }
    }

    pub fn at(&self, x: f64) -> Firmness {
        if x < WARM_UP {
            let stiffness = between(FIRST_STIFFNESS, self.softest, x / WARM_UP);
            Firmness { stiffness, noise: self.first_noise }
        } else if x < 1.0 {
            Firmness {
                stiffness: between(self.softest, LAST_STIFFNESS, x * x),
                noise: between(self.first_noise, LAST_NOISE, x),
            }
        } else {
            Firmness { stiffness: CLOSING_STIFFNESS, noise: 0.0 }
        }
    }
}

//! What a link costs whoever chooses the routes.

use index_vec::IndexVec;

use crate::congestion::roads::{Delay, Roads};
use crate::network::{ByLink, LinkId};

pub type Curves = IndexVec<LinkId, Curve>;

/// `base + factor · (flow / capacity)^power + steepness · max(0, flow − knee)`
#[derive(Clone, Copy)]
pub struct Curve {
    base: f64,
    factor: f64,
    capacity: f64,
    power: f64,
    pub steepness: f64,
    pub knee: f64,
}

impl Curve {
    fn new(delay: Delay, fixed: f64, scale: f64) -> Self {
        let Delay { free, capacity, b, power } = delay;
        let factor = if delay.is_constant() { 0.0 } else { scale * free * b };
        Self { base: delay.time(0.0) + fixed, factor, capacity, power, steepness: 0.0, knee: 0.0 }
    }

    /// The cost and its slope.
    pub fn at(&self, flow: f64) -> (f64, f64) {
        let over = if flow > self.knee { self.steepness } else { 0.0 };
        let cost = self.base + over * (flow - self.knee);
        if self.factor == 0.0 || flow <= 0.0 {
            return (cost, over);
        }
        let load = flow / self.capacity;
        // The usual power is several times quicker so.
        let extra = self.factor * if self.power == 4.0 { load.powi(4) } else { load.powf(self.power) };
        (cost + extra, over + self.power * extra / flow)
    }
}

/// Each driver weighs their own time and tolls.
pub fn selfish(roads: &Roads, tolls: &ByLink) -> Curves {
    roads
        .delays
        .iter_enumerated()
        .map(|(id, &delay)| Curve::new(delay, roads.fixed[id] + tolls[id], 1.0))
        .collect()
}

/// Each also weighs the time that they cost the others.
pub fn social(roads: &Roads) -> Curves {
    roads
        .delays
        .iter_enumerated()
        .map(|(id, &delay)| Curve::new(delay, roads.fixed[id], delay.power + 1.0))
        .collect()
}

pub fn costs(curves: &Curves, flows: &ByLink) -> ByLink {
    curves.iter().zip(flows).map(|(curve, &flow)| curve.at(flow).0).collect()
}

//! Roads that congest, and their demand: validated once when they are read, then trusted.

use index_vec::IndexVec;

use crate::network::{ByLink, Demand, LinkId, Network};

#[derive(Debug)]
pub struct Roads {
    /// Each demand joins two different nodes, has a route and is there once. They are in order of origin.
    pub network: Network,
    pub delays: IndexVec<LinkId, Delay>,
    /// What drivers weigh on each link besides its time, in units of time.
    pub fixed: ByLink,
}

/// The time of the Bureau of Public Roads: `free · (1 + b · (flow / capacity)^power)`.
#[derive(Debug, Clone, Copy)]
pub struct Delay {
    pub free: f64,
    pub capacity: f64,
    pub b: f64,
    pub power: f64,
}

/// How many units of time a unit of length, and one of a toll that is already charged, are worth.
#[derive(Debug, Clone, Copy, Default)]
pub struct Weights {
    pub length: f64,
    pub toll: f64,
}

impl Delay {
    pub fn is_constant(self) -> bool {
        self.free * self.b * self.power == 0.0
    }

    /// What congestion adds to the free-flow time.
    fn extra(self, flow: f64) -> f64 {
        self.free * self.b * if self.is_constant() { 1.0 } else { (flow / self.capacity).powf(self.power) }
    }

    pub fn time(self, flow: f64) -> f64 {
        self.free + self.extra(flow)
    }

    /// The time that one more vehicle costs all the others.
    pub fn harm(self, flow: f64) -> f64 {
        self.power * self.extra(flow)
    }

    /// Of the time, from no flow to `flow`.
    pub fn integral(self, flow: f64) -> f64 {
        flow * (self.free + self.extra(flow) / (self.power + 1.0))
    }
}

impl Roads {
    /// Trips that end where they start use no road, and those of a repeated pair are added up.
    pub fn new(mut network: Network, delays: IndexVec<LinkId, Delay>, fixed: ByLink) -> Self {
        network.demands.retain(|demand| demand.origin != demand.destination);
        network.demands.sort_by_key(|demand| (demand.origin, demand.destination));
        network.demands.dedup_by(|later, first| {
            let is_same = (later.origin, later.destination) == (first.origin, first.destination);
            first.trucks += if is_same { later.trucks } else { 0.0 };
            is_same
        });
        Self { network, delays, fixed }
    }

    pub fn trips(&self) -> f64 {
        self.network.trucks()
    }

    pub fn has_weights(&self) -> bool {
        self.fixed.iter().any(|&cost| cost != 0.0)
    }

    /// The demands of each origin.
    pub fn origins(&self) -> Vec<&[Demand]> {
        self.network.demands.chunk_by(|a, b| a.origin == b.origin).collect()
    }

    pub fn at(&self, flows: &ByLink, value: fn(Delay, f64) -> f64) -> ByLink {
        self.delays.iter().zip(flows).map(|(&delay, &flow)| value(delay, flow)).collect()
    }

    /// What drivers weigh at these flows, before any new toll.
    pub fn costs(&self, flows: &ByLink) -> ByLink {
        super::plus(&self.at(flows, Delay::time), &self.fixed)
    }

    pub fn total_time(&self, flows: &ByLink) -> f64 {
        super::dot(&self.at(flows, Delay::time), flows)
    }

    /// What the system optimum makes least.
    pub fn total_cost(&self, flows: &ByLink) -> f64 {
        super::dot(&self.costs(flows), flows)
    }

    /// What the equilibrium without tolls makes least.
    pub fn beckmann(&self, flows: &ByLink) -> f64 {
        self.at(flows, Delay::integral).iter().sum::<f64>() + super::dot(&self.fixed, flows)
    }
}

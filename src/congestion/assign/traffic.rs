//! An assignment together with what was asked for.

use super::{Assignment, curve};
use crate::base::budget::Effort;
use crate::congestion::roads::Roads;
use crate::congestion::{dot, plus};
use crate::network::{ByLink, Lengths, LinkId, along};

pub struct Traffic<'a> {
    pub roads: &'a Roads,
    pub tolls: Option<ByLink>,
    pub is_optimum: bool,
    pub assignment: Assignment,
}

impl<'a> Traffic<'a> {
    /// The system optimum ignores tolls.
    pub fn new(roads: &'a Roads, tolls: Option<ByLink>, is_optimum: bool, effort: Effort<'_>) -> Self {
        let none = roads.network.by_link(|_| 0.0);
        let curves = if is_optimum {
            curve::social(roads)
        } else {
            curve::selfish(roads, tolls.as_ref().unwrap_or(&none))
        };
        Self { roads, tolls, is_optimum, assignment: Assignment::new(roads, &curves, effort) }
    }

    pub fn total_tolls(&self) -> f64 {
        self.tolls.as_ref().map_or(0.0, |tolls| dot(tolls, &self.assignment.flows))
    }

    pub fn beckmann(&self) -> f64 {
        self.roads.beckmann(&self.assignment.flows) + self.total_tolls()
    }

    /// A cycle on which the subsidies outweigh the cost by more than rounding does.
    pub fn paying_cycle(&self) -> Option<Vec<LinkId>> {
        let own = self.roads.costs(&self.assignment.flows);
        let costs = plus(&own, self.tolls.as_ref()?);
        Lengths::new(&self.roads.network, &costs)
            .cycles
            .into_iter()
            .find(|it| along(it, &costs) < -1e-3 * along(it, &own))
    }
}

//! The equilibrium within bounds on the flows. Its tolls are the multipliers of the bounds.
//!
//! By the method of multipliers: a link costs `max(0, toll + steepness · (flow − bound))` more, and that amount at
//! the equilibrium is the next toll.

use super::Target;
use super::set::Lack;
use crate::base::budget::Effort;
use crate::congestion::assign::{Assignment, check, curve};
use crate::congestion::roads::Roads;
use crate::network::{ByLink, Lengths};

/// Steeper costs would slow the equilibrium down more than they help.
const STEEPEST: f64 = 1e3;

/// How far a flow is over its bound, at most, as a share of that bound or of the mean flow.
pub fn overflow(flows: &ByLink, bounds: &ByLink) -> f64 {
    let mean = flows.iter().sum::<f64>() / flows.len() as f64;
    let bounded = flows.iter().zip(bounds).filter(|it| it.1.is_finite());
    bounded.map(|(flow, bound)| (flow - bound) / bound.max(mean)).fold(0.0, f64::max)
}

pub fn target(
    roads: &Roads,
    untolled: &Assignment,
    bounds: &ByLink,
    effort: Effort<'_>,
) -> Result<Target, Lack> {
    let (mut assignment, mut tolls) = (untolled.clone(), roads.network.by_link(|_| 0.0));
    let mut curves = curve::selfish(roads, &tolls);
    let traffic: f64 = untolled.flows.iter().sum();
    let (mean_flow, total) = (traffic / bounds.len() as f64, roads.total_cost(&untolled.flows));
    let unit = if total > 0.0 { total / traffic } else { 1.0 };
    let (mut steepness, mut last_miss) = (1.0_f64, 1.0_f64);
    let tolerance = (100.0 * effort.gap).clamp(1e-8, 1e-4);
    while !effort.is_over() {
        let bounded = || bounds.indices().filter(|&link| bounds[link].is_finite());
        for link in bounded() {
            curves[link].steepness = steepness * unit / bounds[link].max(mean_flow);
            curves[link].knee = bounds[link] - tolls[link] / curves[link].steepness;
        }
        let gap = (1e-4 * last_miss * last_miss).max(effort.gap);
        assignment.settle(roads, &curves, Effort { gap, ..effort });
        let (mut rises, mut miss) = (roads.network.by_link(|_| 0.0), 0.0_f64);
        for link in bounded() {
            let toll = curves[link].steepness * (assignment.flows[link] - curves[link].knee).max(0.0);
            miss = miss.max((toll - tolls[link]).abs() / (steepness * unit));
            (rises[link], tolls[link]) = ((toll - tolls[link]).max(0.0), toll);
        }
        if miss <= tolerance && gap <= effort.gap {
            tolls.iter_mut().filter(|toll| **toll < tolerance * unit).for_each(|toll| *toll = 0.0);
            return Ok(Target { assignment, tolls });
        } else if cannot_hold(roads, bounds, &rises) {
            return Err(Lack::Impossible);
        } else if miss > 0.3 * last_miss {
            steepness = STEEPEST.min(2.0 * steepness);
        }
        last_miss = miss;
    }
    Err(Lack::Unknown)
}

/// A proof by Farkas: at these prices, even the cheapest routes cost more than flows within the bounds could.
fn cannot_hold(roads: &Roads, bounds: &ByLink, prices: &ByLink) -> bool {
    let most: f64 =
        prices.iter().zip(bounds).filter(|it| *it.0 > 0.0).map(|(price, bound)| price * bound).sum();
    check::shortest_total(roads, &Lengths::new(&roads.network, prices)) > most * (1.0 + 1e-9)
}

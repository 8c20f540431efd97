//! When each gantry is on: a random schedule that meets a strategy's probabilities within its period.
//!
//! The thesis's Algorithm 3 fills each slot that falls free with a random gantry, and meets the probabilities
//! only in the long run. Here the [`draw`] takes account of what each gantry has had so far, and the
//! [`handovers`] are then moved at random, so that neither the time nor the length of an activation tells anything.

mod draw;
mod handovers;

use std::ops::Range;

use chrono_tz::Tz;
use rand::rngs::StdRng;

use crate::base::calendar::{DAY, Minutes, Period, elapsed_minute};
use crate::enforcement::strategy::Budget;
use crate::network::ByLink;

/// A gantry's share of the time should be this near its probability.
pub const TOLERANCE: f64 = 0.002;

pub struct ScheduleSpec {
    /// Each link with its probability. They add up to a whole number, give or take rounding.
    pub gantries: Vec<(String, f64)>,
    pub period: Period,
    pub zone: Tz,
    /// The shortest activation. It fits into the period.
    pub shortest: Minutes,
}

/// Times are minutes since 1970 in UTC.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Activation {
    pub gantry: usize,
    pub start: Minutes,
    pub end: Minutes,
}

pub struct Schedule<'a> {
    pub order: &'a ScheduleSpec,
    /// In order of start.
    pub activations: Vec<Activation>,
}

impl ScheduleSpec {
    pub fn minutes(&self) -> Range<Minutes> {
        elapsed_minute(self.zone, self.period.first, 0)..elapsed_minute(self.zone, self.period.last, DAY)
    }

    /// How many gantries are on at once.
    pub fn active(&self) -> usize {
        self.gantries.iter().map(|(_, chance)| chance).sum::<f64>().round() as usize
    }

    /// The schedule has no more.
    pub fn most_activations(&self) -> usize {
        self.active() * draw::blocks(self)
    }

    /// The probabilities with an exact sum. Those of 0 and 1 stay.
    pub fn chances(&self) -> Vec<f64> {
        let each = |value: fn(f64) -> f64| self.gantries.iter().map(|&(_, it)| value(it)).collect::<ByLink>();
        Budget::new(self.active() as f64, each(f64::floor), each(f64::ceil)).mend(&each(|it| it)).raw
    }
}

impl<'a> Schedule<'a> {
    pub fn draw(order: &'a ScheduleSpec, rng: &mut StdRng) -> Self {
        let chances = order.chances();
        let (mut activations, handovers) = draw::draw(order, &chances, rng);
        handovers::scatter(order, &chances, &mut activations, &handovers, rng);
        activations.sort_by_key(|it| (it.start, it.gantry));
        Self { order, activations }
    }

    /// The minutes for which each gantry is on.
    pub fn minutes(&self) -> Vec<Minutes> {
        let mut minutes = vec![0; self.order.gantries.len()];
        self.activations.iter().for_each(|it| minutes[it.gantry] += it.end - it.start);
        minutes
    }

    /// The furthest that any gantry's share of the time is from its probability.
    pub fn deviation(&self) -> f64 {
        let (all, gantries) = (self.order.minutes().len() as f64, self.order.gantries.iter());
        gantries
            .zip(self.minutes())
            .map(|((_, chance), on)| (f64::from(on) / all - chance).abs())
            .fold(0.0, f64::max)
    }

    /// The check that every schedule passes before it is written.
    pub fn is_sound(&self) -> bool {
        let (order, minutes) = (self.order, self.order.minutes());
        let (mut changes, mut ends) = (vec![0; minutes.len() + 1], vec![minutes.start; order.gantries.len()]);
        for &Activation { gantry, start, end } in &self.activations {
            if start < ends[gantry] || end - start < order.shortest || end > minutes.end {
                return false;
            }
            ends[gantry] = end;
            changes[(start - minutes.start) as usize] += 1;
            changes[(end - minutes.start) as usize] -= 1;
        }
        changes[0] == order.active() as i64 && changes[1..minutes.len()].iter().all(|&change| change == 0)
    }
}

//! When each gantry is on: a random schedule that meets a strategy's probabilities within its period.
//!
//! The thesis's Algorithm 3 fills each slot that falls free with a random gantry, and meets the probabilities
//! only in the long run. Here the [`draw`] takes account of what each gantry has had so far, and the
//! [`handovers`] are then moved at random, so that neither the time nor the length of an activation tells anything.

mod draw;
mod handovers;
mod outages;

use std::ops::Range;

use chrono_tz::Tz;
use rand::rngs::StdRng;

pub use outages::{Outage, Stretch};

use crate::base::calendar::{DAY, Minutes, Period, elapsed_minute, overlap};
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
    pub outages: Vec<Outage>,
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
        self.active() * (draw::blocks(&self.minutes(), self.shortest) + 2 * self.outages.len())
    }

    /// The probabilities with an exact sum. Those of 0 and 1 stay.
    pub fn chances(&self) -> Vec<f64> {
        let each = |value: fn(f64) -> f64| self.gantries.iter().map(|&(_, it)| value(it)).collect::<ByLink>();
        Budget::new(self.active() as f64, each(f64::floor), each(f64::ceil)).mend(&each(|it| it)).raw
    }
    /// The share of the period for which each gantry should be on: its probability, as outages change it.
    pub fn targets(&self) -> Vec<f64> {
        let mut targets = Vec::from_iter(self.gantries.iter().map(|&(_, chance)| chance));
        let chances = self.chances();
        for stretch in self.stretches() {
            let share = stretch.minutes.len() as f64 / self.minutes().len() as f64;
            for (gantry, target) in targets.iter_mut().enumerate() {
                *target += share * (stretch.chances[gantry] - chances[gantry]);
            }
        }
        targets
    }
}

impl<'a> Schedule<'a> {
    /// Enough gantries must work at all times.
    pub fn draw(order: &'a ScheduleSpec, rng: &mut StdRng) -> Self {
        let mut activations = Vec::new();
        for stretch in order.stretches() {
            let (mut drawn, handovers) = draw::draw(order, &stretch, rng);
            handovers::scatter(order, &stretch, &mut drawn, &handovers, rng);
            activations.extend(drawn);
        }
        // A gantry that is on at both sides of a stretch's end stays on.
        activations.sort_by_key(|it| (it.gantry, it.start));
        activations.dedup_by(|later, earlier| {
            let goes_on = (earlier.gantry, earlier.end) == (later.gantry, later.start);
            if goes_on {
                earlier.end = later.end;
            }
            goes_on
        });
        activations.sort_by_key(|it| (it.start, it.gantry));
        Self { order, activations }
    }

    /// The minutes for which each gantry is on.
    pub fn minutes(&self) -> Vec<Minutes> {
        let mut minutes = vec![0; self.order.gantries.len()];
        self.activations.iter().for_each(|it| minutes[it.gantry] += it.end - it.start);
        minutes
    }

    /// The furthest that any gantry's share of the time is from its target.
    pub fn deviation(&self) -> f64 {
        let all = self.order.minutes().len() as f64;
        self.order
            .targets()
            .into_iter()
            .zip(self.minutes())
            .map(|(target, on)| (f64::from(on) / all - target).abs())
            .fold(0.0, f64::max)
    }

    /// The check that every schedule passes before it is written.
    pub fn is_sound(&self) -> bool {
        let (order, minutes) = (self.order, self.order.minutes());
        let (mut changes, mut ends) = (vec![0; minutes.len() + 1], vec![minutes.start; order.gantries.len()]);
        for &Activation { gantry, start, end } in &self.activations {
            let is_out =
                order.outages.iter().any(|it| it.gantry == gantry && overlap(&it.minutes, &(start..end)));
            if is_out || start < ends[gantry] || end - start < order.shortest || end > minutes.end {
                return false;
            }
            ends[gantry] = end;
            changes[(start - minutes.start) as usize] += 1;
            changes[(end - minutes.start) as usize] -= 1;
        }
        changes[0] == order.active() as i64 && changes[1..minutes.len()].iter().all(|&change| change == 0)
    }
}

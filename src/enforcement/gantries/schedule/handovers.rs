//! Moving the moments at which one gantry takes over from another, which keeps the number that are on.

use rand::RngExt;
use rand::rngs::StdRng;

use super::draw::Handover;
use super::{Activation, ScheduleSpec, Stretch, TOLERANCE};
use crate::base::calendar::Minutes;

/// Each handover is tried this often.
const SWEEPS: usize = 60;
/// A gantry's time may stray by half the tolerance, or by this share of itself if that is less. That slack
/// keeps an observer from counting down to the end of the period.
const STRAY: f64 = 0.1;

/// `activations` are in order of start. A move may not take the gantries' times further beyond their slack.
pub fn scatter(
    order: &ScheduleSpec,
    stretch: &Stretch,
    activations: &mut [Activation],
    handovers: &[Handover],
    rng: &mut StdRng,
) {
    let chances = &stretch.chances;
    let all = stretch.minutes.len() as f64;
    let slack: Vec<f64> = chances.iter().map(|chance| all * (TOLERANCE / 2.0).min(STRAY * chance)).collect();
    let mut surplus: Vec<f64> = chances.iter().map(|chance| -chance * all).collect();
    let (mut before, mut after) = (vec![None; activations.len()], vec![None; activations.len()]);
    let mut latest: Vec<Option<usize>> = vec![None; chances.len()];
    for (at, it) in activations.iter().enumerate() {
        surplus[it.gantry] += f64::from(it.end - it.start);
        before[at] = latest[it.gantry].replace(at);
        before[at].into_iter().for_each(|earlier| after[earlier] = Some(at));
    }
    for _ in 0..SWEEPS * handovers.len() {
        let (ending, starting) = handovers[rng.random_range(0..handovers.len())];
        let (old, new) = (activations[ending], activations[starting]);
        let earliest = (old.start + order.shortest)
            .max(before[starting].map_or(Minutes::MIN, |at| activations[at].end + 1));
        let last = (new.end - order.shortest)
            .min(after[ending].map_or(Minutes::MAX, |at| activations[at].start - 1));
        let time = rng.random_range(earliest..=last);
        let excess =
            |gantry: usize, change: f64| ((surplus[gantry] + change).abs() - slack[gantry]).max(0.0).powi(2);
        let cost = |delay: f64| excess(old.gantry, delay) + excess(new.gantry, -delay);
        let delay = f64::from(time - old.end);
        if cost(delay) <= cost(0.0) {
            (activations[ending].end, activations[starting].start) = (time, time);
            surplus[old.gantry] += delay;
            surplus[new.gantry] -= delay;
        }
    }
}

//! One run of ADMM, along a [`Schedule`] of its own.

use super::{Admm, Schedule};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::lns::Draft;

/// A run takes this many sweeps before the closing ones, even if its time is up sooner.
const LEAST_SWEEPS: f64 = 10.0;
/// The number of the closing sweeps, and the share of the run that is kept for them.
const CLOSING_SWEEPS: usize = 2;
const CLOSING_SHARE: f64 = 0.05;
/// The multipliers at this share of the run are those with which the next run starts, and the dual may.
const HANDOVER: f64 = 0.5;

impl<'s, 'a> Admm<'s, 'a> {
    /// Runs for so many seconds. Returns the best legal draft that it came through, or else its last.
    pub fn run(&mut self, incumbent: &Incumbent<'a, '_>, seconds: f64) -> Draft {
        let instance = self.instance;
        // The time may be up already, and a negative length would never pass.
        let seconds = seconds.max(f64::MIN_POSITIVE);
        let started = incumbent.clock.seconds();
        let had_met_gap = incumbent.has_met_gap();
        let schedule = Schedule::draw(&mut self.rng);
        let mut best: Option<(Draft, f64)> = None;
        let mut handover = None;
        let mut closing_sweeps = 0;
        let mut sweeps = 0.0;
        while closing_sweeps < CLOSING_SWEEPS && !incumbent.is_over() {
            let of_time = (incumbent.clock.seconds() - started) / ((1.0 - CLOSING_SHARE) * seconds);
            let mut x = f64::min(of_time, sweeps / LEAST_SWEEPS);
            // Meeting the gap ends the run too: the last polish is short, and must not go by in a long run.
            if incumbent.has_met_gap() != had_met_gap {
                x = 1.0;
            }
            if x >= HANDOVER && handover.is_none() {
                handover = Some(self.rows.multipliers());
            }
            closing_sweeps += usize::from(x >= 1.0);
            self.sweep(schedule.at(x), &|| incumbent.is_over());
            sweeps += 1.0;
            if !self.draft.is_legal(instance) {
                continue;
            }
            let objective = self.draft.objective(instance);
            if best.as_ref().is_none_or(|&(_, best)| objective > best) {
                best = Some((self.draft.clone(), objective));
                if incumbent.to_beat().is_none() {
                    self.draft.offer(instance, incumbent);
                }
            }
        }
        if let Some(multipliers) = handover {
            self.rows.set_multipliers(&multipliers);
            incumbent.suggest(multipliers);
        }
        let Some((best, _)) = best else { return self.draft.clone() };
        debug_assert!(best.agrees_with_check(instance), "{best:?}");
        best.offer(instance, incumbent);
        best
    }
}

//! One run of ADMM, along a [`Schedule`] of its own.

use super::{Admm, Schedule};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::lns::Draft;

/// How a run is divided.
struct Parameters {
    /// A run takes this many sweeps before the closing ones, even if its time is up sooner.
    least_sweeps: f64,
    /// The number of the closing sweeps, and the share of the run that is kept for them.
    closing_sweeps: usize,
    closing_share: f64,
    /// The multipliers at this share of the run are those with which the next run starts, and the dual may.
    handover: f64,
}

const PARAMETERS: Parameters =
    Parameters { least_sweeps: 10.0, closing_sweeps: 2, closing_share: 0.05, handover: 0.5 };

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
        while closing_sweeps < PARAMETERS.closing_sweeps && !incumbent.is_over() {
            let of_time =
                (incumbent.clock.seconds() - started) / ((1.0 - PARAMETERS.closing_share) * seconds);
            let mut x = f64::min(of_time, sweeps / PARAMETERS.least_sweeps);
            // Meeting the gap ends the run too: the last polish is short, and must not go by in a long run.
            if incumbent.has_met_gap() != had_met_gap {
                x = 1.0;
            }
            if x >= PARAMETERS.handover && handover.is_none() {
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

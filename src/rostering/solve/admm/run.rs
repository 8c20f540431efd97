//! One run of ADMM: how its stiffness ρ and its noise change over the share x of its time that has passed.
//!
//! ```text
//! x < warm_up:   ρ falls geometrically from `first` to `softest`, so that the multipliers travel far at first
//! x < 1:         ρ = softest · (last / softest)^(x²)
//! then:          a few sweeps under the true costs
//! ```
//!
//! The noise falls geometrically all the way. No one value of `softest` or of the first noise suits all areas, so each
//! run draws its own.

use super::Admm;
use crate::rostering::solve::geometric::between;
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::lns::Draft;

/// Stiffnesses and noises are shares of what a good tour earns.
struct Parameters {
    warm_up: f64,
    first_stiffness: f64,
    softest: (f64, f64),
    last_stiffness: f64,
    first_noise: (f64, f64),
    last_noise: f64,
    /// A run takes this many sweeps before the closing ones, even if its time is up sooner.
    least_sweeps: f64,
    /// The stiffness of the closing sweeps, their number, and the share of the run that is kept for them.
    closing_stiffness: f64,
    closing_sweeps: usize,
    closing_share: f64,
    /// The multipliers at this share of the run are those with which the next run starts, and the dual may.
    handover: f64,
}

const PARAMETERS: Parameters = Parameters {
    warm_up: 0.05,
    first_stiffness: 0.1,
    softest: (0.003, 0.01),
    last_stiffness: 0.4,
    first_noise: (0.0014, 0.03),
    last_noise: 0.0014,
    least_sweeps: 10.0,
    closing_stiffness: 3.0,
    closing_sweeps: 2,
    closing_share: 0.05,
    handover: 0.5,
};

impl<'s, 'a> Admm<'s, 'a> {
    /// Runs for so many seconds. Returns the best legal draft that it came through, or else its last.
    pub fn run(&mut self, incumbent: &Incumbent<'a, '_>, seconds: f64) -> Draft {
        let instance = self.instance;
        // The time may be up already, and a negative length would never pass.
        let seconds = seconds.max(f64::MIN_POSITIVE);
        let started = incumbent.clock.seconds();
        let had_met_gap = incumbent.has_met_gap();
        let mut draw = |(least, most): (f64, f64)| between(least, most, self.rng.f64());
        let softest = draw(PARAMETERS.softest);
        let first_noise = draw(PARAMETERS.first_noise);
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
            let (stiffness, noise) = if x < PARAMETERS.warm_up {
                (between(PARAMETERS.first_stiffness, softest, x / PARAMETERS.warm_up), first_noise)
            } else if x < 1.0 {
                (
                    between(softest, PARAMETERS.last_stiffness, x * x),
                    between(first_noise, PARAMETERS.last_noise, x),
                )
            } else {
                closing_sweeps += 1;
                (PARAMETERS.closing_stiffness, 0.0)
            };
            self.sweep(stiffness, noise, &|| incumbent.is_over());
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

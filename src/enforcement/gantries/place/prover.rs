//! The thread that lowers the bound.

use std::time::Duration;

use super::Aim;
use super::incumbent::Incumbent;
use super::mip::{Mip, Question};
use super::relaxation::Relaxation;
use crate::base::budget::{Deadline, Solvers, limit_of};

/// With more trips than this, CBC does not finish.
const MOST_TRIPS: usize = 2000;
/// The relaxation goes on to the next grain when the last `PATIENCE` rounds gained less than `STALLED`.
const GRAINS: [f64; 3] = [0.1, 0.03, 0.005];
const PATIENCE: usize = 5;
const STALLED: f64 = 2e-4;
/// CBC is asked for this share of the gap at a time, and for no less than this share of the bound.
const STEP: f64 = 0.3;
const SHORTEST_STEP: f64 = 2e-4;
/// A try to end it all at once takes this share of the time that is left, and at most so many seconds.
const TRY_SHARE: f64 = 0.1;
const TRY_SECONDS: f64 = 10.0;

/// Returns when it can do no more. If that is because the gap is small enough, it stops the searchers too.
pub fn run(incumbent: &Incumbent<'_>, solvers: &Solvers<'_>) {
    let relaxation = relax(incumbent);
    if incumbent.cover.trips.all.len() <= MOST_TRIPS && !incumbent.is_over() {
        let mut mip = Mip::new(incumbent, &relaxation, solvers);
        if !incumbent.is_within(0.0) {
            lower(incumbent, &mut mip, 1.0, incumbent.deadline.at_most(try_limit(incumbent)));
        }
        // CBC proves a bound only by finishing.
        while !incumbent.is_within(incumbent.gap) && lower(incumbent, &mut mip, STEP, incumbent.deadline) {}
        if incumbent.is_within(0.0) {
            break_ties(incumbent, &mut mip);
        }
    }
    incumbent.settle();
    if incumbent.is_within(incumbent.gap) && incumbent.cover.trips.all.len() <= MOST_TRIPS {
        incumbent.stop();
    }
}

fn try_limit(incumbent: &Incumbent<'_>) -> Duration {
    limit_of((TRY_SHARE * incumbent.seconds_left()).min(TRY_SECONDS))
}

fn relax<'a>(incumbent: &Incumbent<'a>) -> Relaxation<'a> {
    let count = || if let Aim::Count(count) = incumbent.aim { count } else { incumbent.best().count };
    let mut relaxation = Relaxation::new(incumbent.cover, count());
    for grain in GRAINS {
        let mut history: Vec<f64> = Vec::new();
        while !incumbent.is_over() && !incumbent.is_within(0.0) {
            // For a weight, the next number of gantries to rule out is the bound.
            let count =
                if let Aim::Weight(_) = incumbent.aim { -incumbent.standing().1 as usize } else { count() };
            let bound = relaxation.improve(incumbent, count, grain);
            incumbent.lower_bound_to(bound);
            history.push(history.last().map_or(bound, |last| last.min(bound)));
            if let [.., now] = history[..]
                && history.iter().nth_back(PATIENCE).is_some_and(|then| then - now <= STALLED * now.abs())
            {
                break;
            }
        }
    }
    relaxation
}

/// Tries to close a share of the gap. Returns whether it narrowed.
fn lower(incumbent: &Incumbent<'_>, mip: &mut Mip<'_>, share: f64, deadline: Deadline<'_>) -> bool {
    let (score, bound) = incumbent.standing();
    let part = bound - share * (bound - score);
    let proven = if let Aim::Weight(_) = incumbent.aim {
        mip.solve(Question::of(incumbent.aim), part.floor() + 0.5, deadline)
            .map(|bound| (bound + 0.25).floor())
    } else {
        // Parts of a gap would never add up to all of it, so the last step goes to what is enough.
        let enough = score
            + (if share < 1.0 { incumbent.gap } else { 0.0 }).max(1e-8) * score.abs()
            + incumbent.cover.rounding;
        let is_last = part - enough < SHORTEST_STEP * bound.abs();
        mip.solve(Question::of(incumbent.aim), if is_last { enough } else { part }, deadline)
    };
    proven.into_iter().for_each(|bound| incumbent.lower_bound_to(bound));
    incumbent.standing() != (score, bound)
}

fn break_ties(incumbent: &Incumbent<'_>, mip: &mut Mip<'_>) {
    let limit = try_limit(incumbent);
    let deadline = || incumbent.deadline.at_most(limit);
    let best = incumbent.best();
    match incumbent.aim {
        Aim::Weight(_) => mip.solve(Question::Weight(best.count), best.covered * (1.0 + 1e-8), deadline()),
        Aim::Profit(cost) => mip.solve(
            Question::Fewest { cost, profit: incumbent.standing().0 },
            0.5 - best.count as f64,
            deadline(),
        ),
        Aim::Count(_) => None,
    };
    let best = incumbent.best();
    mip.solve(Question::Length(best.count, best.covered), best.km + 1e-6, deadline());
}

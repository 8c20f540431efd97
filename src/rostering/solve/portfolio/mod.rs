//! The algorithm portfolio: how one run shares its threads and its time between the bound and the roster.
//!
//! After presolve, work comes in rounds, each twice as long as the one before. An easy area thus ends at once,
//! and a hard one spends most of its time in long runs. The first worker is the [`Prover`], which lowers the
//! bound and searches when it has nothing else to do. Every other worker is a [`Searcher`]. They communicate
//! through the [`Incumbent`] alone.

mod alternator;
mod cbc;
mod lockstep;
mod neighbourhood;
mod prover;
mod searcher;

use super::incumbent::Incumbent;
use super::instance::Instance;
use super::presolve;
use prover::Prover;
use searcher::Searcher;

/// The length of the first round.
const FIRST_ROUND_SECONDS: f64 = 0.05;
/// The factor by which each round is longer than the one before.
const GROWTH: f64 = 2.0;
/// The rounds stop growing when this many of them would fill the limit.
const LONGEST_ROUNDS_PER_LIMIT: f64 = 5.0;
/// If less than this many times a round is left, the round takes it all, so that no run is cut short.
const LAST_ROUND_STRETCH: f64 = 1.5;

/// Works on the instance until the incumbent says that planning is over.
pub fn run<'a>(instance: &Instance<'a>, incumbent: &Incumbent<'a, '_>) {
    incumbent.open(instance);
    let reasons = presolve::find(instance, &|| incumbent.is_over());
    if !reasons.is_empty() {
        incumbent.declare_infeasible(reasons);
    } else if incumbent.clock.counts_work() {
        lockstep::run(instance, incumbent);
    } else {
        run_freely(instance, incumbent);
    }
}

/// The portfolio under a time limit, where all workers share one incumbent and none waits for another.
fn run_freely<'a>(instance: &Instance<'a>, incumbent: &Incumbent<'a, '_>) {
    let Some(mut prover) = Prover::new(instance, incumbent) else { return };
    let threads = incumbent.options.threads.get();
    std::thread::scope(|scope| {
        for worker in 1..threads {
            scope.spawn(move || {
                let mut searcher = Searcher::new(instance, incumbent, worker);
                for seconds in rounds(incumbent) {
                    searcher.work(seconds);
                }
            });
        }
        let mut searcher = Searcher::new(instance, incumbent, 0);
        for seconds in rounds(incumbent) {
            let is_busy = prover.work(seconds);
            if !is_busy || threads == 1 {
                searcher.work(seconds);
            }
        }
    });
}

/// The length of each round, for as long as planning goes on.
fn rounds<'b>(incumbent: &'b Incumbent<'_, '_>) -> impl Iterator<Item = f64> + 'b {
    let first = FIRST_ROUND_SECONDS;
    let longest = (incumbent.clock.length() / LONGEST_ROUNDS_PER_LIMIT).max(first);
    let lengths = std::iter::successors(Some(first), move |last| Some(longest.min(GROWTH * last)));
    lengths.take_while(|_| !incumbent.is_over()).map(|seconds| {
        let left = incumbent.clock.seconds_left();
        if left < LAST_ROUND_STRETCH * seconds { left } else { seconds }
    })
}

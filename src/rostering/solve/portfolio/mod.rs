//! How the time is shared.
//!
//! Work comes in rounds, each twice as long as the one before, so that an easy area ends at once and a
//! hard one spends most of its time in long runs. The first worker sees to prices and proofs, and searches
//! when those have nothing more to give. All others search.

mod cbc;
mod lockstep;
mod prover;
mod searcher;

use super::incumbent::Incumbent;
use super::instance::Instance;
use super::presolve;
use prover::Prover;
use searcher::Searcher;

const FIRST_ROUND_SECONDS: f64 = 0.05;

pub fn run<'a>(instance: &Instance<'a>, incumbent: &Incumbent<'a, '_>) {
    incumbent.open(instance.totals.len(), instance.objective_is_whole());
    let reasons = presolve::find(instance, &|| incumbent.is_over());
    if !reasons.is_empty() {
        return incumbent.refute(reasons);
    }
    if incumbent.clock.counts_work() {
        return lockstep::run(instance, incumbent);
    }
    let Some(mut prover) = Prover::new(instance, incumbent) else { return };
    std::thread::scope(|scope| {
        for worker in 1..incumbent.options.threads.get() {
            scope.spawn(move || {
                let mut searcher = Searcher::new(instance, incumbent, worker);
                rounds(incumbent).for_each(|seconds| searcher.work(seconds));
            });
        }
        let mut searcher = Searcher::new(instance, incumbent, 0);
        for seconds in rounds(incumbent) {
            let is_busy = prover.work(seconds);
            if !is_busy || incumbent.options.threads.get() == 1 {
                searcher.work(seconds);
            }
        }
    });
}

/// The length of each round, up to a fifth of the limit. The last is stretched to the limit, so that no run
/// is cut short.
fn rounds<'b>(incumbent: &'b Incumbent<'_, '_>) -> impl Iterator<Item = f64> + 'b {
    let longest = (incumbent.clock.limit / 5.0).max(FIRST_ROUND_SECONDS);
    let lengths =
        std::iter::successors(Some(FIRST_ROUND_SECONDS), move |seconds| Some(longest.min(2.0 * seconds)));
    lengths.take_while(|_| !incumbent.is_over()).map(|seconds| {
        let left = incumbent.clock.seconds_left();
        if left < 1.5 * seconds { left } else { seconds }
    })
}

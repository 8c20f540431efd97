//! The portfolio under a work limit, where nothing may depend on which thread is quicker.
//!
//! There are always two workers. Each has an incumbent and a clock of its own, and they synchronise between
//! rounds only. On one core they take turns, with the same result.

use super::prover::Prover;
use super::rounds;
use super::searcher::Searcher;
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;

/// Runs both workers until the `common` incumbent says that planning is over.
pub fn run<'a>(instance: &Instance<'a>, common: &Incumbent<'a, '_>) {
    common.clock.book_work();
    let first = common.private_copy(instance);
    let second = common.private_copy(instance);
    let synchronise = || {
        common.learn_from(&first);
        common.learn_from(&second);
        first.learn_from(common);
        second.learn_from(common);
        second.set_branches(first.branches());
    };

    let prover = Prover::new(instance, &first);
    synchronise();
    let Some(mut prover) = prover else { return };
    let mut first_searcher = Searcher::new(instance, &first, 0);
    let mut second_searcher = Searcher::new(instance, &second, 1);
    for seconds in rounds(common) {
        let mut first_round = || {
            let is_busy = prover.work(seconds);
            if !is_busy {
                first_searcher.work(seconds);
            }
            first.clock.book_work();
        };
        let mut second_round = || {
            second_searcher.work(seconds);
            second.clock.book_work();
        };
        if common.options.threads.get() == 1 {
            first_round();
            second_round();
        } else {
            std::thread::scope(|scope| {
                scope.spawn(second_round);
                first_round();
            });
        }
        synchronise();
    }
}

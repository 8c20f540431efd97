//! The rounds under a work limit, where nothing may depend on which thread is quicker.
//!
//! There are always two workers. Each has a incumbent and a clock of its own, and they compare notes between
//! rounds only. On one core they take turns, to the same result.

use super::prover::Prover;
use super::rounds;
use super::searcher::Searcher;
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;

pub fn run<'a>(instance: &Instance<'a>, incumbent: &Incumbent<'a, '_>) {
    // Books the effort so far to the common clock.
    incumbent.clock.seconds();
    let incumbents = [(); 2].map(|()| Incumbent::new(instance.area, incumbent.options));
    for own in &incumbents {
        own.open(instance.totals.len(), instance.objective_is_whole());
        own.learn_from(incumbent);
    }
    let compare_notes = || {
        incumbents.iter().for_each(|own| incumbent.learn_from(own));
        incumbents.iter().for_each(|own| own.learn_from(incumbent));
        incumbents[1].set_branches(incumbents[0].branches());
    };
    let prover = Prover::new(instance, &incumbents[0]);
    compare_notes();
    let Some(mut prover) = prover else { return };
    let [mut first, mut second] = [0, 1].map(|worker| Searcher::new(instance, &incumbents[worker], worker));
    for seconds in rounds(incumbent) {
        // Each ends by reading its clock, which books the last of its effort.
        let mut prove = || {
            if !prover.work(seconds) {
                first.work(seconds);
            }
            incumbents[0].clock.seconds();
        };
        let mut search = || {
            second.work(seconds);
            incumbents[1].clock.seconds();
        };
        if incumbent.options.threads.get() == 1 {
            prove();
            search();
        } else {
            std::thread::scope(|scope| {
                scope.spawn(search);
                prove();
            });
        }
        compare_notes();
    }
}

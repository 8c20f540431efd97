//! The rounds under a work limit, where nothing may depend on which thread is quicker.
//!
//! There are always two workers. Each has a board and a clock of its own, and they compare notes between
//! rounds only. On one core they take turns, to the same result.

use super::prover::Prover;
use super::rounds;
use super::searcher::Searcher;
use crate::plan::board::Board;
use crate::plan::instance::Instance;

pub fn run<'a>(instance: &Instance<'a>, board: &Board<'a, '_>) {
    // Books the effort so far to the common clock.
    board.clock.seconds();
    let boards = [(); 2].map(|()| Board::new(instance.area, board.options));
    for own in &boards {
        own.open(instance.totals.len(), instance.objective_is_whole());
        own.learn_from(board);
    }
    let compare_notes = || {
        boards.iter().for_each(|own| board.learn_from(own));
        boards.iter().for_each(|own| own.learn_from(board));
        boards[1].set_leads(boards[0].leads());
    };
    let prover = Prover::new(instance, &boards[0]);
    compare_notes();
    let Some(mut prover) = prover else { return };
    let [mut first, mut second] = [0, 1].map(|worker| Searcher::new(instance, &boards[worker], worker));
    for seconds in rounds(board) {
        // Each ends by reading its clock, which books the last of its effort.
        let mut prove = || {
            if !prover.work(seconds) {
                first.work(seconds);
            }
            boards[0].clock.seconds();
        };
        let mut search = || {
            second.work(seconds);
            boards[1].clock.seconds();
        };
        if board.options.threads.get() == 1 {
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

//! Where to build: the thesis's cut and cover models (2.1, 2.2), and their kin (2.6, 2.7).
//!
//! Searchers anneal placements while a prover lowers the bound, first by an LP and then, on small networks, by
//! CBC. All of them learn the evaders' routes as they go, and share one incumbent, which is scored without a solver.

mod aim;
mod cover;
mod incumbent;
mod mip;
mod prover;
mod relaxation;
mod searcher;
mod simplify;
mod siting;
mod tally;

use std::time::Duration;

pub use cover::Site;
pub use siting::{Brief, Siting, Wish};

use super::Built;
use crate::base::budget::{Effort, cores};
use aim::Aim;
use cover::{Cover, Placement};
use incumbent::Incumbent;

const BETWEEN_LOOKS: Duration = Duration::from_millis(10);

/// The best placement found, and a bound on the score of any.
///
/// `aim` can be met. The searchers work on `simplified` if it is given, but all figures are those of `cover`.
fn place(
    cover: &Cover<'_>,
    simplified: Option<&Cover<'_>>,
    aim: Aim,
    seed: u64,
    effort: Effort<'_>,
) -> (Built, f64) {
    let incumbent = &Incumbent::new(cover, aim, effort);
    let search = &|lane: usize| {
        searcher::run(simplified.unwrap_or(cover), incumbent, seed.wrapping_mul(64) ^ lane as u64)
    };
    let solvers = effort.solvers;
    std::thread::scope(|scope| {
        let prover = scope.spawn(move || {
            prover::run(incumbent, solvers);
            search(0);
        });
        for lane in 1..cores().max(2) {
            scope.spawn(move || search(lane));
        }
        while !effort.is_over() && !prover.is_finished() {
            let (score, bound) = incumbent.standing();
            (effort.watch)(score.abs(), bound.abs());
            std::thread::sleep(BETWEEN_LOOKS);
        }
        incumbent.stop();
    });
    (incumbent.best().built, incumbent.standing().1)
}

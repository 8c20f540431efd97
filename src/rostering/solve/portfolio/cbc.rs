//! One call of CBC on a restricted MIP. Its roster goes to the incumbent, and its effort to the work clock.

use crate::milp::{Answer, Limit, Program, Request};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::work;

// The tuning of a call, and the model of its effort, whose unit is that of [`work::spend`].

/// The least time that a call is given. A shorter one would be spent on starting.
const MIN_SECONDS: f64 = 0.5;
/// The largest share of the time left that a call is given. CBC hands over what it has found only if it
/// stops by itself.
const MAX_SHARE: f64 = 0.9;
/// A smaller program counts as having this many rows.
const MIN_ROWS: usize = 100;
/// The effort to start, for each row of the program.
const START_EFFORT: usize = 70_000;
/// The effort of a simplex iteration, for each row.
const ITERATION_EFFORT: usize = 700;
/// The effort of a node of the branch-and-bound tree, for each row.
const NODE_EFFORT: usize = 15_000;

/// What a call is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A better roster.
    Search,
    /// A bound, which CBC's answer must be fit to prove.
    Proof,
}

/// Looks for a roster worth more than `above`, for about so many `seconds`. If CBC's search was complete,
/// returns an upper bound on all the MIP's rosters.
pub fn solve<'a>(
    instance: &Instance<'a>,
    incumbent: &Incumbent<'a, '_>,
    mip: &Mip,
    above: Option<f64>,
    seconds: f64,
    purpose: Purpose,
) -> Option<f64> {
    let max_seconds = MAX_SHARE * incumbent.clock.seconds_left();
    let seconds = seconds.max(MIN_SECONDS).min(max_seconds);
    if incumbent.is_over() || seconds <= 0.0 {
        return None;
    }
    let answer = call(incumbent, mip.program(), above, seconds, purpose);
    let mut bound = above.unwrap_or(f64::NEG_INFINITY);
    if let Some(values) = answer.values {
        let roster = mip.roster(instance, &values);
        // Office duties cost the MIP nothing, so it scatters them. The tidy roster comes first, and wins a tie.
        if let Some(tidy) = Draft::of(instance, &roster).roster(instance) {
            incumbent.offer(tidy);
        }
        let objective = incumbent.offer(roster);
        debug_assert!(objective.is_some(), "the MIP's roster breaks a rule");
        bound = bound.max(objective?);
    }
    answer.is_complete.then_some(bound)
}

/// Runs CBC and spends its effort. A solver that fails is recorded, and has found and proven nothing.
fn call(
    incumbent: &Incumbent<'_, '_>,
    program: Program,
    above: Option<f64>,
    seconds: f64,
    purpose: Purpose,
) -> Answer {
    let options = incumbent.options;
    let rows = program.rows().max(MIN_ROWS);
    let allowed_effort = (seconds * work::A_UNIT) as usize;
    let limit = if incumbent.clock.counts_work() {
        Limit::Nodes(allowed_effort / (NODE_EFFORT * rows))
    } else {
        Limit::Seconds(seconds)
    };
    let for_proof = purpose == Purpose::Proof;
    let request = Request { program, limit, above, seed: options.seed as u32, for_proof };
    let answer = incumbent.solvers.solve(request, &|| incumbent.is_over());

    // A search that was cut short has used at least all that it was allowed.
    let effort = rows * (START_EFFORT + ITERATION_EFFORT * answer.iterations);
    work::spend(if answer.is_complete { effort } else { effort.max(allowed_effort) });
    answer
}

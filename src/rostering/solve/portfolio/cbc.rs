//! One call of CBC on a restricted MIP. Its roster goes to the incumbent, and its effort to the work clock.

use crate::milp;
use crate::milp::{Answer, Limit, Program, Request};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::work;

/// The tuning of a call, and the model of its effort, whose unit is that of [`work::spend`].
struct Parameters {
    /// The least time that a call is given. A shorter one would be spent on starting.
    min_seconds: f64,
    /// The largest share of the time left that a call is given. CBC hands over what it has found only if it
    /// stops by itself.
    max_share: f64,
    /// A smaller program counts as having this many rows.
    min_rows: usize,
    /// The effort to start, for each row of the program.
    start_effort: usize,
    /// The effort of a simplex iteration, for each row.
    iteration_effort: usize,
    /// The effort of a node of the branch-and-bound tree, for each row.
    node_effort: usize,
}

const PARAMETERS: Parameters = Parameters {
    min_seconds: 0.5,
    max_share: 0.9,
    min_rows: 100,
    start_effort: 70_000,
    iteration_effort: 700,
    node_effort: 15_000,
};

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
    let max_seconds = PARAMETERS.max_share * incumbent.clock.seconds_left();
    let seconds = seconds.max(PARAMETERS.min_seconds).min(max_seconds);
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
    let rows = program.rows().max(PARAMETERS.min_rows);
    let allowed_effort = (seconds * work::A_UNIT) as usize;
    let limit = if incumbent.clock.counts_work() {
        Limit::Nodes(allowed_effort / (PARAMETERS.node_effort * rows))
    } else {
        Limit::Seconds(seconds)
    };
    let for_proof = purpose == Purpose::Proof;
    let request = Request { program, limit, above, seed: options.seed as u32, for_proof };
    let result = milp::solve(request, options.solver_program.as_deref(), &|| incumbent.is_over());
    let answer = incumbent.failures.answer_of(result);

    // A search that was cut short has used at least all that it was allowed.
    let effort = rows * (PARAMETERS.start_effort + PARAMETERS.iteration_effort * answer.iterations);
    work::spend(if answer.is_complete { effort } else { effort.max(allowed_effort) });
    answer
}

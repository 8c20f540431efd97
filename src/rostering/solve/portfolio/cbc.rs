//! One run of the MIP, with its result brought to the incumbent.

use crate::base::language::say;
use crate::milp;
use crate::milp::{Answer, Limit, Request};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::work;

/// A run shorter than this would be spent on starting.
const LEAST_SECONDS: f64 = 0.5;
/// CBC's effort for each row of the program: to start, for a simplex iteration and for a node.
const EFFORT_TO_START: usize = 70_000;
const EFFORT_AN_ITERATION: usize = 700;
const EFFORT_A_NODE: usize = 15_000;

/// Looks for a roster worth more than `above`. If the search was complete, returns the most that any of
/// the MIP's rosters is worth.
pub fn solve<'a>(
    instance: &Instance<'a>,
    incumbent: &Incumbent<'a, '_>,
    mip: &Mip,
    above: Option<f64>,
    seconds: f64,
    for_proof: bool,
) -> Option<f64> {
    // CBC hands over what it has found only if it stops by itself.
    let seconds = seconds.max(LEAST_SECONDS).min(0.9 * incumbent.clock.seconds_left());
    if incumbent.is_over() || seconds <= 0.0 {
        return None;
    }
    let program = mip.program();
    let (rows, allowed) = (program.rows().max(100), (seconds * work::A_UNIT) as usize);
    let limit = if incumbent.clock.counts_work() {
        Limit::Nodes(allowed / (EFFORT_A_NODE * rows))
    } else {
        Limit::Seconds(seconds)
    };
    let request = Request { program, limit, above, seed: incumbent.options.seed as u32, for_proof };
    let answer = milp::solve(request, incumbent.options.solver_program.as_deref(), &|| incumbent.is_over())
        .unwrap_or_else(|error| {
            let error = error.message();
            incumbent.note(say!(
                "The MIP solver failed, and planning went on without its result: {error}.",
                error
            ));
            Answer::default()
        });
    let counted = rows * (EFFORT_TO_START + EFFORT_AN_ITERATION * answer.iterations);
    work::spend(if answer.is_complete { counted } else { counted.max(allowed) });
    let mut most = above.unwrap_or(f64::NEG_INFINITY);
    if let Some(values) = answer.values {
        let roster = mip.roster(instance, &values);
        // Office duties cost the MIP nothing, so it scatters them. The tidy roster wins a tie.
        if let Some(tidy) = Draft::of(instance, &roster).roster(instance) {
            incumbent.offer(tidy);
        }
        let objective = incumbent.offer(roster);
        debug_assert!(objective.is_some(), "the MIP's roster breaks a rule");
        most = most.max(objective?);
    }
    answer.is_complete.then_some(most)
}

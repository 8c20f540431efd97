//! One call of CBC on a restricted MIP. Its roster goes to the incumbent, and its effort to the work clock.

use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::metered::Cbc;
pub use crate::rostering::solve::metered::Purpose;
use crate::rostering::solve::mip::Mip;

/// The least time that a call is given. A shorter one would be spent on starting.
const MIN_SECONDS: f64 = 0.5;
/// The largest share of the time left that a call is given. CBC hands over what it has found only if it
/// stops by itself.
const MAX_SHARE: f64 = 0.9;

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
    let cbc = Cbc { solvers: incumbent.solvers, clock: &incumbent.clock, seed: incumbent.options.seed };
    let answer = cbc.solve(mip.program(), above, seconds, purpose, &|| incumbent.is_over());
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

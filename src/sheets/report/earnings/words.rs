//! What rosters earn against the drivers, in plain words.

use crate::base::language::say;
use crate::enforcement::game::appraisal::Appraisal;
use crate::sheets::report::words::{euros, euros_up, paragraph, share, ties_lost};

pub fn earnings(appraisal: &Appraisal<'_>) -> String {
    let takings = &appraisal.planned.takings;
    let given = appraisal.without_rosters.takings.revenue;
    let count = appraisal.rosters.len();
    let added = euros(takings.revenue - given);
    let revenue = euros(takings.revenue);
    let earnings = if given >= 0.5 {
        say!(
            "Against drivers who know the pattern, {count|this roster adds|these rosters add} {added} a day to the other \
             controls, and the revenue is {revenue}.",
            count,
            added,
            revenue
        )
    } else {
        say!(
            "Against drivers who know the pattern, {count|this roster earns|these rosters earn} {revenue} a day.",
            count,
            revenue
        )
    };
    let ideal = euros(appraisal.ideal.takings.revenue - given);
    let beside = match &appraisal.for_traffic {
        Some(traffic) => say!(
            "Planning for traffic would bring {}, and the best spread found for the same hours {ideal}.",
            euros(traffic.takings.revenue - given),
            ideal
        ),
        None => say!("The best spread found for the same hours would bring {ideal}.", ideal),
    };
    let bound = appraisal
        .burden_bound
        .map(|bound| say!("No legal rosters bring more than {}.", euros_up(bound - given)));
    let evading = share(takings.evasion_share);
    let evading = say!("{evading} of the trucks still evade.", evading);
    paragraph([Some(earnings), ties_lost(takings, None), Some(beside), bound, Some(evading)])
}

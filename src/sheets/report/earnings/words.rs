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
        .map(|bound| say!("No legal rosters raise the revenue above {}.", euros_up(bound)));
    let evading = share(takings.evasion_share);
    let evading = say!("{evading} of the trucks still evade.", evading);
    let cautious = ties_lost(takings, None);
    if given < 0.5 {
        let earnings = say!(
            "Against drivers who know the pattern, {count|this roster earns|these rosters earn} {revenue} a day.",
            count,
            revenue
        );
        return paragraph([Some(earnings), cautious, Some(beside), bound, Some(evading)]);
    }
    let earnings = say!(
        "Against drivers who know the pattern, {count|this roster adds|these rosters add} {added} a day to the other controls.",
        count,
        added
    );
    let total = say!("The revenue on the whole network is {revenue}.", revenue);
    paragraph([Some(earnings), Some(beside), Some(total), cautious, bound, Some(evading)])
}

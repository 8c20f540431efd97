//! A game's results in plain words, the same on the terminal and in the workbook.

use crate::game::planned::Comparison;
use crate::game::study::{Strategy, Study};
use crate::game::{Goal, Takings};
use crate::report::words::{number, percent, share};

pub fn strategy(strategy: Strategy) -> String {
    match strategy {
        Strategy::Nash => "Nash".into(),
        Strategy::Proportional => "Following the traffic".into(),
        Strategy::Stackelberg(it) => format!("Stackelberg for {}", goal(it)),
    }
}

pub fn goal(goal: Goal) -> String {
    let first = if goal.counts_payers { "payers" } else { "toll" };
    match goal.fine_weight {
        _ if goal == Goal::PROFIT => "profit".into(),
        0.0 => first.into(),
        weight => format!("{first} + {weight} × fines"),
    }
}

fn euros(amount: f64) -> String {
    format!("€{}", number(if amount.abs() < 100.0 { amount } else { amount.round() }))
}

fn teams(teams: f64) -> String {
    format!("{} team{}", number(teams), if teams == 1.0 { "" } else { "s" })
}

pub fn verdict(study: &Study<'_>, baseline: &Takings) -> String {
    let (takings, change) = (study.takings, study.takings.revenue / baseline.revenue - 1.0);
    let comparison = if study.strategy == Strategy::Proportional || !change.is_finite() {
        String::new()
    } else if change.abs() < 0.0005 {
        ", as much as controls that follow the traffic".into()
    } else {
        let direction = if change > 0.0 { "more" } else { "less" };
        format!(", {} {direction} than controls that follow the traffic", share(change.abs()))
    };
    format!(
        "With {} these controls earn {} a day{comparison}. {} of the trucks still evade.",
        teams(study.budget.teams),
        euros(takings.revenue),
        share(takings.evasion_share)
    )
}

/// How near the best the strategy is.
pub fn proof(study: &Study<'_>) -> Option<String> {
    let proof = study.proof.as_ref()?;
    Some(match (study.strategy, proof.gap()) {
        (Strategy::Stackelberg(it), Some(gap)) if gap < 1e-6 => {
            format!("No strategy is better for {}.", goal(it))
        }
        (Strategy::Stackelberg(it), Some(gap)) => {
            format!("No strategy is more than {} better for {}.", percent(gap), goal(it))
        }
        (Strategy::Stackelberg(it), None) => {
            format!("No strategy reaches more than {} for {}.", number(proof.bound), goal(it))
        }
        _ => format!("No strategy with as many teams earns more than {} a day.", euros(proof.bound + 0.005)),
    })
}

pub fn score(score: &Comparison<'_>) -> String {
    let added = score.planned.takings.revenue - score.without_rosters.revenue;
    let (earn, beyond) =
        if score.has_others { ("add", " to what the controls elsewhere earn") } else { ("earn", "") };
    let ideal = score.share_of_ideal().map_or_else(String::new, |part| {
        format!(" That is {} of the ideal for the same hours on the same links.", share(part))
    });
    format!(
        "With {} on the road on average, these rosters {earn} {} a day{beyond}.{ideal}",
        teams(score.teams),
        euros(added)
    )
}

//! A game's results in plain words, the same on the terminal and in the workbook.

use crate::base::budget::DEFAULT_GAP;
use crate::base::language::{say, tr};
use crate::enforcement::game::Goal;
use crate::enforcement::game::planned::Comparison;
use crate::enforcement::game::study::{Strategy, Study};
use crate::sheets::report::words::{euros, euros_up, number, percent, share};

pub fn strategy(strategy: Strategy) -> String {
    match strategy {
        Strategy::Nash => "Nash".into(),
        Strategy::Proportional => tr("Following the traffic").into(),
        Strategy::Stackelberg(it) => say!("Stackelberg for {}", goal(it)),
    }
}

pub fn goal(goal: Goal) -> String {
    let first = if goal.counts_payers { tr("payers") } else { tr("toll") };
    match goal.fine_weight {
        _ if goal == Goal::PROFIT => tr("profit").into(),
        0.0 => first.into(),
        weight => say!("{first} + {weight} × fines", first, weight),
    }
}

pub fn teams(teams: f64) -> String {
    format!("{} {}", number(teams), tr(if teams == 1.0 { "team" } else { "teams" }))
}

pub fn verdict(study: &Study<'_>) -> String {
    let (takings, change) = (study.takings, study.takings.revenue / study.baseline.takings.revenue - 1.0);
    let comparison = if study.strategy == Strategy::Proportional || !change.is_finite() {
        String::new()
    } else if change.abs() < 0.0005 {
        tr(", as much as controls that follow the traffic").into()
    } else {
        let direction = if change > 0.0 { tr("more") } else { tr("less") };
        say!(", {} {direction} than controls that follow the traffic", share(change.abs()), direction)
    };
    let gantries = if study.without_teams.is_some() { tr(" and the gantries") } else { "" };
    let payers = match study.strategy {
        Strategy::Stackelberg(goal) if goal.counts_payers => {
            say!(", and {} pay", number(takings.payers.round()))
        }
        _ => String::new(),
    };
    say!(
        "With {} these controls{gantries} earn {} a day{comparison}. {} of the trucks still evade{payers}.",
        teams(study.budget.teams),
        euros(takings.revenue),
        share(takings.evasion_share),
        gantries,
        comparison,
        payers
    )
}

/// How near the best the strategy is.
pub fn proof(study: &Study<'_>) -> Option<String> {
    let proof = study.proof.as_ref()?;
    Some(match (study.strategy, proof.gap()) {
        (Strategy::Stackelberg(it), Some(gap)) if gap < 1e-6 => {
            say!("No strategy is better for {}.", goal(it))
        }
        (Strategy::Stackelberg(it), Some(gap)) => {
            say!("No strategy is more than {} better for {}.", percent(gap), goal(it))
        }
        (Strategy::Stackelberg(it), None) => {
            say!("No strategy reaches more than {} for {}.", number(proof.bound), goal(it))
        }
        _ => say!("No strategy with as many teams earns more than {} a day.", euros_up(proof.bound)),
    })
}

pub fn score(score: &Comparison<'_>) -> String {
    let added = score.planned.takings.revenue - score.without_rosters.revenue;
    let (earn, beyond) = if score.has_others || score.game.gantries.is_some() {
        (tr("add"), tr(" to what the other controls earn"))
    } else {
        (tr("earn"), "")
    };
    let ideal = match score.share_of_ideal().zip(score.share_of_bound()) {
        None => String::new(),
        Some((found, proven)) if found - proven <= DEFAULT_GAP => {
            say!(" That is {} of the ideal for the same hours on the same links.", share(found))
        }
        Some((found, proven)) => say!(
            " That is {} of the best spread found for the same hours on the same links, and at least {} of \
             the best possible.",
            share(found),
            share((1000.0 * proven).floor() / 1000.0)
        ),
    };
    say!(
        "With {} on the road on average, these rosters {earn} {} a day{beyond}.{ideal}",
        teams(score.teams),
        euros(added),
        earn,
        beyond,
        ideal
    )
}

pub fn score_baseline(score: &Comparison<'_>) -> String {
    let added = score.proportional.takings.revenue - score.without_rosters.revenue;
    say!(
        "Controls that only followed the traffic would bring {}. Under these rosters, {} of the trucks evade.",
        euros(added),
        share(score.planned.takings.evasion_share)
    )
}

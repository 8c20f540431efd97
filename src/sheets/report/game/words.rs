//! A game's results in plain words, the same on the terminal and in the workbook.

use crate::base::budget::DEFAULT_GAP;
use crate::base::language::{say, tr};
use crate::enforcement::game::Goal;
use crate::enforcement::game::planned::Comparison;
use crate::enforcement::game::study::{Strategy, Study};
use crate::sheets::report::words::{euros, euros_up, number, paragraph, percent, share, ties_lost};

pub fn strategy(strategy: Strategy) -> String {
    match strategy {
        Strategy::Nash => "Nash".into(),
        Strategy::Proportional => tr("Following the traffic").into(),
        Strategy::Stackelberg(it) => say!("Stackelberg for {}", goal(it)),
    }
}

/// What a goal makes as large as it can, as a name or a formula.
pub fn goal(goal: Goal) -> String {
    match (goal.counts_payers, goal.fine_weight) {
        _ if goal == Goal::PROFIT => tr("profit").into(),
        (true, 0.0) => tr("payers").into(),
        (false, 0.0) => tr("toll").into(),
        (true, weight) => say!("payers + {weight} × fines", weight),
        (false, weight) => say!("toll + {weight} × fines", weight),
    }
}

pub fn teams(teams: f64) -> String {
    format!("{} {}", number(teams), tr(if teams == 1.0 { "team" } else { "teams" }))
}

/// What the strategy earns, and who still evades.
pub fn verdict(study: &Study<'_>) -> String {
    let baseline = Some(&study.baseline.takings).filter(|_| study.strategy != Strategy::Proportional);
    paragraph([Some(earnings(study)), ties_lost(&study.takings, baseline), Some(evasion(study))])
}

/// How a strategy's revenue differs from the baseline's, with the share in words.
enum Change {
    Same,
    More(String),
    Less(String),
}

/// Nothing if the strategy is the baseline, or the baseline earns nothing.
fn change(study: &Study<'_>) -> Option<Change> {
    let change = study.takings.revenue / study.baseline.takings.revenue - 1.0;
    if study.strategy == Strategy::Proportional || !change.is_finite() {
        None
    } else if change.abs() < 0.0005 {
        Some(Change::Same)
    } else if change > 0.0 {
        Some(Change::More(share(change)))
    } else {
        Some(Change::Less(share(-change)))
    }
}

fn earnings(study: &Study<'_>) -> String {
    let teams = teams(study.budget.teams);
    let revenue = euros(study.takings.revenue);
    let has_gantries = study.without_teams.is_some();
    match (has_gantries, change(study)) {
        (false, None) => say!("With {teams} these controls earn {revenue} a day.", teams, revenue),
        (false, Some(Change::Same)) => say!(
            "With {teams} these controls earn {revenue} a day, as much as controls that follow the traffic.",
            teams,
            revenue
        ),
        (false, Some(Change::More(by))) => say!(
            "With {teams} these controls earn {revenue} a day, {by} more than controls that follow the traffic.",
            teams,
            revenue,
            by
        ),
        (false, Some(Change::Less(by))) => say!(
            "With {teams} these controls earn {revenue} a day, {by} less than controls that follow the traffic.",
            teams,
            revenue,
            by
        ),
        (true, None) => {
            say!("With {teams} these controls and the gantries earn {revenue} a day.", teams, revenue)
        }
        (true, Some(Change::Same)) => say!(
            "With {teams} these controls and the gantries earn {revenue} a day, as much as controls that follow the traffic.",
            teams,
            revenue
        ),
        (true, Some(Change::More(by))) => say!(
            "With {teams} these controls and the gantries earn {revenue} a day, {by} more than controls that follow the traffic.",
            teams,
            revenue,
            by
        ),
        (true, Some(Change::Less(by))) => say!(
            "With {teams} these controls and the gantries earn {revenue} a day, {by} less than controls that follow the traffic.",
            teams,
            revenue,
            by
        ),
    }
}

fn evasion(study: &Study<'_>) -> String {
    let evading = share(study.takings.evasion_share);
    match study.strategy {
        Strategy::Stackelberg(goal) if goal.counts_payers => {
            let payers = number(study.takings.payers.round());
            say!("{evading} of the trucks still evade, and {payers} {payers|pays|pay}.", evading, payers)
        }
        _ => say!("{evading} of the trucks still evade.", evading),
    }
}

/// Nash bounds the revenue by the burden. That needs explaining when detours are more than this share of it.
const LOOSE_BOUND: f64 = 0.05;

/// How near the best the strategy is.
pub fn proof(study: &Study<'_>) -> Option<String> {
    let proof = study.proof.as_ref()?;
    let sentence = match (study.strategy, proof.gap()) {
        (Strategy::Stackelberg(it), Some(gap)) if gap < 1e-6 => {
            say!("No strategy is better for the goal: {}.", goal(it))
        }
        (Strategy::Stackelberg(it), Some(gap)) => {
            say!("No strategy is more than {} better for the goal: {}.", percent(gap), goal(it))
        }
        (Strategy::Stackelberg(it), None) => {
            say!("No strategy reaches more than {} for {}.", number(proof.bound), goal(it))
        }
        _ => say!("No strategy with as many teams earns more than {} a day.", euros_up(proof.bound)),
    };
    let detours = study.takings.burden - study.takings.revenue;
    let is_loose = study.strategy == Strategy::Nash && detours > LOOSE_BOUND * proof.bound;
    let looseness = is_loose.then(|| {
        say!(
            "That limit includes {} of detours, which cost the drivers money and earn nothing. --strategy stackelberg looks for a closer one.",
            euros(detours)
        )
    });
    let condition = (study.basic_share > 0.0)
        .then(|| tr("Only strategies with the same basic share are compared.").into());
    Some(paragraph([Some(sentence), looseness, condition]))
}

/// What the rosters earn, and how near the ideal that is.
pub fn first_score(added: f64) -> String {
    crate::base::message::message!("score-first-result", added = euros(added)).to_string()
}

pub fn score(score: &Comparison<'_>) -> String {
    let teams = teams(score.teams);
    let added = euros(score.planned.takings.revenue - score.without_rosters.revenue);
    let others = euros(score.without_rosters.revenue);
    let earnings = if score.has_others || score.game.gantries.is_some() {
        say!(
            "With {teams} on the road on average, the planned tours add {added} a day to the {others} that the controls elsewhere and any gantries earn.",
            teams,
            added,
            others
        )
    } else {
        say!("With {teams} on the road on average, the planned tours earn {added} a day.", teams, added)
    };
    let lost = score.planned.takings.revenue - score.planned.takings.revenue_ties_lost;
    let caution =
        (lost >= 0.5).then(|| say!("Undecided drivers could lower the revenue by {} a day.", euros(lost)));
    paragraph([Some(earnings), against_the_ideal(score), caution])
}

/// Nothing if even the ideal adds nothing.
fn against_the_ideal(score: &Comparison<'_>) -> Option<String> {
    let found = score.share_of_ideal()?;
    let proven = score.share_of_bound()?;
    if found - proven <= DEFAULT_GAP {
        return Some(say!("That is {} of the ideal for the same hours on the same links.", share(found)));
    }
    Some(say!(
        "That is {} of the best spread found for the same hours on the same links, and at least {} of \
         the best possible.",
        share(found),
        share((1000.0 * proven).floor() / 1000.0)
    ))
}

pub fn score_baseline(score: &Comparison<'_>) -> String {
    let added = score.proportional.takings.revenue - score.without_rosters.revenue;
    say!(
        "In their place, controls that only followed the traffic would bring {}. With the planned tours, {} of the trucks evade.",
        euros(added),
        share(score.planned.takings.evasion_share)
    )
}

//! The gantries' results in plain words, the same on the terminal and in the workbook.

use crate::gantries::place::{Siting, Wish};
use crate::gantries::schedule::{Schedule, TOLERANCE};
use crate::gantries::strategy::study::Study;
use crate::report::words::{self, euros, euros_up, number, percent, share};

pub fn gantries(count: usize) -> String {
    format!("{} {}", number(count as f64), if count == 1 { "gantry" } else { "gantries" })
}

pub fn placement(siting: &Siting<'_>) -> String {
    let (count, kept) = (siting.placement.count, siting.cover.kept);
    let new = if kept > 0 && siting.wish != Wish::Score {
        format!(" ({} new)", count - kept)
    } else {
        String::new()
    };
    let profit = match siting.wish {
        Wish::Profit { .. } => {
            format!(" That is worth {} a day, after the cost of new gantries.", euros(siting.objective()))
        }
        _ => String::new(),
    };
    format!(
        "With {}{new}, {} of the trucks must pass one or drive a long way round.{profit}",
        gantries(count),
        share(siting.covered_share)
    )
}

/// How near the best the placement is. Nothing for one that was only scored.
pub fn placement_proof(siting: &Siting<'_>) -> Option<String> {
    let bound = siting.bound()?;
    Some(match siting.wish {
        Wish::Share(_) if siting.gap() == Some(0.0) => {
            "Fewer gantries cannot cover the share asked for.".into()
        }
        Wish::Share(_) => format!("The share asked for takes at least {}.", gantries(bound as usize)),
        _ if siting.gap() == Some(0.0) => "No placement is better.".into(),
        Wish::Profit { .. } => format!("No placement is worth more than {} a day.", euros_up(bound)),
        Wish::Count { long_trip_weight: 0.0, .. } => {
            format!("No placement of as many covers more than {}.", percent(bound))
        }
        _ => format!(
            "With long trips weighing more, that is {}, and no placement of as many covers more than {}.",
            share(siting.objective()),
            percent(bound)
        ),
    })
}

pub fn strategy(study: &Study<'_>) -> String {
    let change = study.takings.revenue / study.uniform.revenue - 1.0;
    let comparison = match change {
        _ if !change.is_finite() => String::new(),
        ..0.0005 => ", as much as equal turns for all".into(),
        _ => format!(", {} more than equal turns for all", share(change)),
    };
    format!(
        "With {} on at once, this strategy earns {} a day{comparison}. {} of the trucks still evade.",
        gantries(study.game.terms.active),
        euros(study.takings.revenue),
        share(study.takings.evasion_share)
    )
}

pub fn strategy_proof(study: &Study<'_>) -> String {
    if study.solution.is_exact() {
        "No strategy earns more.".into()
    } else {
        format!("No strategy earns more than {} a day.", euros_up(study.solution.bound))
    }
}

pub fn schedule(schedule: &Schedule<'_>) -> String {
    let order = schedule.order;
    format!(
        "From {}, {} activation{} keep{} {} on in every minute. Each gantry's share of the time is within {} of its probability.",
        words::period(order.period),
        number(schedule.activations.len() as f64),
        if schedule.activations.len() == 1 { "" } else { "s" },
        if schedule.activations.len() == 1 { "s" } else { "" },
        gantries(order.active()),
        percent(schedule.deviation()).replace('%', "percentage points")
    )
}

/// Nothing if every gantry's share is near enough.
pub fn schedule_note(schedule: &Schedule<'_>) -> Option<String> {
    let given = schedule.order.gantries.iter().map(|&(_, chance)| chance);
    let mending = given.clone().zip(schedule.order.chances()).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    (schedule.deviation() > TOLERANCE).then(|| {
        if mending > TOLERANCE / 2.0 {
            let (sum, active) = (given.sum::<f64>(), schedule.order.active());
            format!("The probabilities add up to {sum:.3}, and were adjusted to make {active}. Give them with more digits.")
        } else {
            "The period is too short to come closer with activations of this length. Take a longer period, or a lower --min-minutes.".into()
        }
    })
}

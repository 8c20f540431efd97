//! The gantries' results in plain words, the same on the terminal and in the workbook.

use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::enforcement::gantries::place::{Siting, Wish};
use crate::enforcement::gantries::schedule::{Schedule, ScheduleSpec, TOLERANCE};
use crate::enforcement::gantries::strategy::study::Study;
use crate::sheets::report::words;
use crate::sheets::report::words::{euros, euros_up, number, percent, share};

pub fn gantries(count: usize) -> String {
    format!("{} {}", number(count as f64), if count == 1 { tr("gantry") } else { tr("gantries") })
}

/// What the placement covers and, where gantries have a price, what that is worth.
pub fn placement(siting: &Siting<'_>) -> String {
    let gantries = gantries(siting.placement.count);
    let covered = share(siting.covered_share);
    let cover = if siting.cover.kept > 0 && siting.wish != Wish::Score {
        let new = siting.placement.count - siting.cover.kept;
        say!(
            "With {gantries} ({new} new), {covered} of the trucks must pass one or drive a long way round.",
            gantries,
            new,
            covered
        )
    } else {
        say!(
            "With {gantries}, {covered} of the trucks must pass one or drive a long way round.",
            gantries,
            covered
        )
    };
    let Wish::Profit { .. } = siting.wish else { return cover };
    let worth = say!("That is worth {} a day, after the cost of new gantries.", euros(siting.objective()));
    format!("{cover} {worth}")
}

/// How near the best the placement is. Nothing for one that was only scored.
pub fn placement_proof(siting: &Siting<'_>) -> Option<String> {
    let bound = siting.bound()?;
    Some(match siting.wish {
        Wish::Share(_) if siting.gap() == Some(0.0) => {
            tr("Fewer gantries cannot cover the share asked for.").into()
        }
        Wish::Share(_) => say!("The share asked for takes at least {}.", gantries(bound as usize)),
        _ if siting.gap() == Some(0.0) => tr("No placement is better.").into(),
        Wish::Profit { .. } => say!("No placement is worth more than {} a day.", euros_up(bound)),
        Wish::Count { long_trip_weight: 0.0, .. } => {
            say!("No placement of as many covers more than {}.", percent(bound))
        }
        _ => say!(
            "With long trips weighing more, that is {}, and no placement of as many covers more than {}.",
            share(siting.objective()),
            percent(bound)
        ),
    })
}

/// What the strategy earns, and who still evades.
pub fn strategy(study: &Study<'_>) -> String {
    let active = gantries(study.game.terms.active);
    let revenue = euros(study.takings.revenue);
    let change = study.takings.revenue / study.uniform.revenue - 1.0;
    let earnings = if !change.is_finite() {
        say!("With {active} on at once, this strategy earns {revenue} a day.", active, revenue)
    } else if change < -0.0005 {
        let by = share(-change);
        say!(
            "With {active} on at once, this strategy earns {revenue} a day, {by} less than equal turns for all.",
            active,
            revenue,
            by
        )
    } else if change < 0.0005 {
        say!(
            "With {active} on at once, this strategy earns {revenue} a day, as much as equal turns for all.",
            active,
            revenue
        )
    } else {
        let by = share(change);
        say!(
            "With {active} on at once, this strategy earns {revenue} a day, {by} more than equal turns for all.",
            active,
            revenue,
            by
        )
    };
    let evading = share(study.takings.evasion_share);
    let cautious = words::ties_lost(&study.takings, Some(&study.uniform));
    words::paragraph([Some(earnings), cautious, Some(say!("{evading} of the trucks still evade.", evading))])
}

pub fn strategy_proof(study: &Study<'_>) -> String {
    if study.solution.is_exact() {
        tr("No strategy earns more.").into()
    } else {
        say!("No strategy earns more than {} a day.", euros_up(study.solution.bound))
    }
}

pub fn schedule(schedule: &Schedule<'_>) -> String {
    let order = schedule.order;
    say!(
        "From {}, there {1|is|are} {} {1|activation|activations}, with {} on in every minute. Each gantry's share of the time is within {} percentage points of its probability.",
        words::period(order.period),
        number(schedule.activations.len() as f64),
        gantries(order.active()),
        percent(schedule.deviation()).trim_end_matches(" %")
    )
}

/// Nothing if every gantry's share is near enough.
pub fn schedule_note(schedule: &Schedule<'_>) -> Option<String> {
    let given = schedule.order.gantries.iter().map(|&(_, chance)| chance);
    let mending = given.clone().zip(schedule.order.chances()).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    (schedule.deviation() > TOLERANCE).then(|| {
        if mending > TOLERANCE / 2.0 {
            let (sum, active) = (given.sum::<f64>(), schedule.order.active());
            say!("The probabilities add up to {sum:.3}, and were adjusted to make {active}. Give them with more digits.", sum, active)
        } else {
            tr("The period is too short to come closer with activations of this length. Take a longer period, or a lower --min-minutes.").into()
        }
    })
}

/// What the outages cost. `lost` is in euros, if a network says so. Nothing without an outage.
pub fn outages(order: &ScheduleSpec, lost: Option<f64>) -> Option<String> {
    order.outages.first()?;
    let minutes = order.minutes_lost();
    let share = 100.0 * minutes / (order.active() * order.minutes().len()) as f64;
    let hours = message!(
        "outages-hours",
        hours = Value::Decimals(minutes / 60.0, 1),
        share = Value::Decimals(share, 1)
    );
    let money = match lost {
        Some(lost) if lost >= 0.5 => message!("outages-euros", euros = euros(lost)),
        Some(_) => message!("outages-gain"),
        None => message!("outages-euros-need-network"),
    };
    Some(format!("{hours} {money}"))
}

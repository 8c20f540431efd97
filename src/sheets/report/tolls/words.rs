//! Flows and tolls in plain words, the same on the terminal and in the workbook.

use crate::base::language::{marks, say, tr};
use crate::congestion::assign::Traffic;
use crate::congestion::dynamic;
use crate::congestion::dynamic::tariff;
use crate::congestion::pricing::{Lack, Price, Scheme, Study};
use crate::sheets::report::words::{euros, number, paragraph, share};

fn tiny(gap: f64) -> String {
    marks(format!("{gap:.1e}"))
}

/// Nothing if the gap is as small as was `wanted`, or as rounding lets it be.
pub fn loose(gap: f64, wanted: f64) -> Option<String> {
    (gap > 1.01 * wanted + 1e-14).then(|| {
        say!(
            "The flows reached a gap of {}, not {}. Allow more with --time-limit, or ask for a wider --gap.",
            tiny(gap),
            tiny(wanted)
        )
    })
}

pub fn traffic(traffic: &Traffic<'_>) -> String {
    let (roads, flows) = (traffic.roads, &traffic.assignment.flows);
    let (time, trips) = (roads.total_time(flows), roads.trips());
    say!(
        "{} {0|trip takes|trips take} a total time of {}, or {} each. The gap is {}.",
        number(trips),
        number(time),
        number(time / trips),
        tiny(traffic.assignment.gap)
    )
}

/// Its name in the paper, and its aim.
pub fn scheme(scheme: Scheme) -> (&'static str, &'static str) {
    match scheme {
        Scheme::Minsys => ("MINSYS", tr("The least money collected.")),
        Scheme::Mscp => ("MSCP", tr("Everyone pays the delay that they cause.")),
        Scheme::Scp => ("SCP", tr("Everyone is paid for their time.")),
        Scheme::Minmax => ("MINMAX", tr("The lowest highest toll.")),
        Scheme::Robinhood => ("ROBINHOOD", tr("Tolls and subsidies that cancel out.")),
        Scheme::Revenue => ("REVENUE", tr("Tolls and subsidies that add up to a given sum.")),
        Scheme::Bounded => ("BOUNDED", tr("Tolls that keep the flows under given bounds.")),
        Scheme::SecondBest => {
            ("SECOND-BEST", tr("The least total time that was found for the tollable links."))
        }
        Scheme::Mintb => ("MINTB", tr("The fewest toll booths.")),
        Scheme::MintbRobinhood => ("MINTB/RH", tr("The fewest booths, with subsidies that cancel out.")),
    }
}

pub fn tolls(study: &Study<'_>, price: &Price) -> String {
    let flows = &study.target(price.scheme).unwrap_or(&study.optimum).assignment.flows;
    let [before, after] = [&study.untolled.flows, flows].map(|flows| number(study.roads.total_time(flows)));
    let booths = price.booths();
    if booths == 0 {
        return if !study.is_proven_best(price.scheme) {
            say!(
                "No toll on the tollable links was found to help, so the total time stays at {before}.",
                before
            )
        } else {
            say!("No toll is needed, so the total time stays at {before}.", before)
        };
    }
    let total = number(price.total_tolls);
    let effect = say!(
        "Tolls at {booths} {booths|booth|booths} take the total time from {before} to {after}, and collect {total}.",
        booths,
        before,
        after,
        total
    );
    let money = study
        .terms
        .value_of_time
        .map(|value| say!("In money they collect {}.", euros(value * price.total_tolls)));
    let weighted = study.roads.has_weights().then(|| {
        let [before, after] = [&study.untolled.flows, flows].map(|flows| number(study.roads.total_cost(flows)));
        say!("They aim at the total cost with the weighted lengths and present tolls, which goes from {before} to {after}.", before, after)
    });
    let saved = (price.scheme == Scheme::SecondBest).then(|| {
        say!("They gain {} of what tolls on all links could save.", share(study.share_saved(flows).max(0.0)))
    });
    paragraph([Some(effect), money, weighted, saved])
}

pub fn proof(price: &Price) -> String {
    let confirmation = if price.is_confirmed() {
        tr("Solving the equilibrium again under these tolls confirms it.")
    } else if !price.is_resolved {
        tr("The run ended before these tolls could be confirmed.")
    } else {
        tr("Solving the equilibrium again under these tolls does not confirm it.")
    };
    let booths = match price.booth_bound {
        None => return confirmation.to_owned(),
        Some(0) if price.booths() > 0 => return confirmation.to_owned(),
        Some(bound) if bound >= price.booths() => tr("No fewer booths will do; this is proven.").to_owned(),
        Some(bound) => say!("Fewer booths may do, but not fewer than {bound}.", bound),
    };
    format!("{confirmation} {booths}")
}

/// For a scheme that was to stand beside the result.
pub fn absent(wanted: Scheme, lack: Lack) -> String {
    let name = scheme(wanted).0;
    match lack {
        Lack::Impossible => say!("{name}: no such tolls exist.", name),
        Lack::Unknown => say!("No {name} tolls were found, though they may exist.", name),
    }
}

pub fn lack(study: &Study<'_>, wanted: Scheme, lack: Lack) -> String {
    let name = scheme(wanted).0;
    let is_limited = study.roads.network.tolled_links() < study.roads.delays.len();
    match lack {
        // After a solver's failure, more time may be no remedy.
        Lack::Unknown if !study.notes.is_empty() => {
            say!("No {name} tolls were found, though they may exist.", name)
        }
        Lack::Unknown => say!(
            "No {name} tolls were found in time, though they may exist. Allow more with --time-limit.",
            name
        ),
        _ if study.target(wanted).is_err() => {
            tr("No routes at all keep the flows under these bounds; this is proven. Raise a bound.").into()
        }
        _ if wanted.is_formula() => say!(
            "No valid {name} tolls exist: they need a link that is not tollable. Try --scheme minsys or second-best.",
            name
        ),
        _ if is_limited => say!(
            "No valid {name} tolls exist on the tollable links: none bring these flows about. Try --scheme second-best, or make more links tollable.",
            name
        ),
        _ => say!(
            "No valid {name} tolls exist: they would pay drivers to circle, or cannot reach that sum.",
            name
        ),
    }
}

pub fn notes(study: &Study<'_>, wanted_gap: f64) -> Vec<String> {
    let widest = study.untolled.gap.max(study.optimum.assignment.gap);
    let mut notes = Vec::from_iter(loose(widest, wanted_gap));
    for price in study.prices.iter().flatten() {
        let name = scheme(price.scheme).0;
        if !study.is_proven_best(price.scheme) {
            notes.push(say!(
                "{name}: these are the best tolls that were found, and better ones may exist.",
                name
            ));
        }
        if !price.is_resolved && price.scheme != Scheme::Scp {
            notes.push(say!(
                "{name}: there was no time to solve the equilibrium again. Allow more with --time-limit.",
                name
            ));
        } else if !price.is_confirmed() && !study.optimum.is_tight() {
            notes.push(say!(
                "{name}: the tolls rest on flows with a wide gap, and miss by {}.",
                share(price.deviation),
                name
            ));
        } else if !price.is_confirmed() {
            notes.push(say!("{name}: these tolls leave routes tied, so drivers may settle on other flows, which miss by {}.", share(price.deviation), name));
        } else if price.margin > 0.0 {
            notes.push(say!(
                "{name}: the tolls are a little higher than they need be, so that they leave no routes tied.",
                name
            ));
        }
    }
    notes.extend(study.notes.iter().map(ToString::to_string));
    notes
}

pub fn dynamic_scheme(scheme: tariff::Scheme) -> &'static str {
    match scheme {
        tariff::Scheme::None => tr("No tolls"),
        tariff::Scheme::Uniform => tr("Uniform tolls"),
        tariff::Scheme::TimeVarying => tr("Time-varying tolls"),
        tariff::Scheme::FlowDependent => tr("Flow-dependent tolls"),
    }
}

/// What the result's tolls do to the total time.
pub fn dynamic(study: &dynamic::Study<'_>) -> String {
    let result = study.result();
    let hours_before = study.untolled().equilibrium.total_hours;
    let hours_after = result.equilibrium.total_hours;
    let [before, after] = [hours_before, hours_after].map(number);
    let saved = marks(format!("{:.2} %", 100.0 * (1.0 - hours_after / hours_before)));
    let tolls = euros(result.equilibrium.total_tolls());
    match result.scheme {
        tariff::Scheme::None => say!("Without tolls, all trips together take {} hours.", before),
        _ if study.terms.given.is_some() => say!(
            "This tariff takes the total time from {before} to {after} hours, and collects {tolls}.",
            before,
            after,
            tolls
        ),
        scheme if hours_after >= hours_before => {
            say!(
                "{}: none were found that shorten the total time of {} hours.",
                dynamic_scheme(scheme),
                before
            )
        }
        tariff::Scheme::Uniform => say!(
            "Uniform tolls take the total time from {before} to {after} hours, which is {saved} less, and collect {tolls}.",
            before,
            after,
            saved,
            tolls
        ),
        tariff::Scheme::TimeVarying => say!(
            "Time-varying tolls take the total time from {before} to {after} hours, which is {saved} less, and collect {tolls}.",
            before,
            after,
            saved,
            tolls
        ),
        tariff::Scheme::FlowDependent => say!(
            "Flow-dependent tolls take the total time from {before} to {after} hours, which is {saved} less, and collect {tolls}.",
            before,
            after,
            saved,
            tolls
        ),
    }
}

pub fn dynamic_notes(study: &dynamic::Study<'_>) -> Vec<String> {
    let widest = study.outcomes.iter().fold(0.0, |most, it| it.equilibrium.gap.max(most));
    let loose = (widest > study.gap).then(|| {
        say!(
            "The flows reached a gap of {}, not {}. Allow more with --time-limit, or lower the Logit.",
            tiny(widest),
            tiny(study.gap)
        )
    });
    let stopped = study.outcomes.iter().filter(|it| !it.is_finished);
    let stopped = stopped.map(|it| {
        say!("{}: the search was stopped, and more time may find better ones.", dynamic_scheme(it.scheme))
    });
    loose.into_iter().chain(stopped).collect()
}

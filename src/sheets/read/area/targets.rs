//! The sections' targets: typed as shares, or taken from a game's controls by the sections' links.

use std::collections::HashMap;

use index_vec::{IndexVec, index_vec};

use crate::base::calendar::{Bands, ByBand, HOUR, Minutes, Period};
use crate::base::language::say;
use crate::base::message::message;
use crate::rostering::area::{Section, SectionId, Targets};
use crate::sheets::read::controls::Controls;
use crate::sheets::table::{Fault, Row, parse};

/// Typed shares may miss 100 % by this much, as rounded ones do.
const ROUNDING: f64 = 0.02;

/// For each section and band. They need not add up to 1.
pub type Weights = (Bands, IndexVec<SectionId, ByBand>);

/// `rows` are those of `sections`. Nothing if the area has no targets, or after a reported fault.
pub fn read_shares(
    rows: &[Row<'_>],
    sections: &IndexVec<SectionId, Section>,
    controls: Option<&Controls>,
    period: Option<Period>,
) -> Option<Weights> {
    let typed: Vec<f64> =
        rows.iter().map(|row| row.field("Target share").optional(parse::share).unwrap_or(0.0)).collect();
    let first_typed = rows.iter().map(|row| row.field("Target share")).find(|field| !field.is_blank());
    match (controls, first_typed) {
        (Some(controls), typed) => {
            let cause = say!("the typed shares are not used, because {} is", controls.file.display());
            typed.inspect(|field| field.warn(Fault::new(cause, message!("typed-shares-unused-remedy"))));
            from_controls(rows, sections, controls, period?)
        }
        (None, Some(field)) => {
            let sum: f64 = typed.iter().sum();
            if (sum - 1.0).abs() > ROUNDING + 1e-9 {
                let cause = say!("the target shares add up to {:.1} %", 100.0 * sum);
                field.report(Fault::new(cause, "make them add up to 100 %, or leave them all blank"));
                return None;
            }
            Some((Bands::whole_week(), typed.iter().map(|&share| index_vec![share]).collect()))
        }
        (None, None) => None,
    }
}

/// The probability on each section's links in each band. Sections that list the same link share it.
fn from_controls(
    rows: &[Row<'_>],
    sections: &IndexVec<SectionId, Section>,
    controls: &Controls,
    period: Period,
) -> Option<Weights> {
    let mut listed: HashMap<&String, f64> = HashMap::new();
    for link in sections.iter().flat_map(|section| &section.links) {
        *listed.entry(link).or_default() += 1.0;
    }
    let (file, first) = (controls.file.display(), rows.first()?.field("Links"));
    let bands = controls.by_band.as_ref().map_or_else(Bands::whole_week, |(bands, _)| bands.clone());
    // A band counts with its share of the week, unless a short period lacks it.
    let spans = bands.spans().into_iter().zip(bands.hours_on(period.dates()));
    let spans: ByBand = spans.map(|(span, hours)| if hours > 0.0 { span } else { 0.0 }).collect();
    let chance = |link: &String, band| match &controls.by_band {
        Some((_, chances)) => chances.get(link).map(|chances| chances[band]),
        None => controls.probabilities.get(link).copied(),
    };
    let on = |section: &Section, band| -> f64 {
        section.links.iter().map(|link| chance(link, band).map_or(0.0, |chance| chance / listed[link])).sum()
    };
    let by_band = |section| spans.iter_enumerated().map(|(band, span)| span * on(section, band)).collect();
    let weights: IndexVec<SectionId, ByBand> = sections.iter().map(by_band).collect();
    if listed.is_empty() {
        first.report(Fault::new(
            say!("no section has a link, so {file} gives the area no target", file),
            "list each section's links of the road network in a column Links, with commas",
        ));
        return None;
    }
    if weights.iter().flatten().all(|&weight| weight == 0.0) {
        first.warn(if listed.keys().any(|&link| controls.probabilities.contains_key(link)) {
            Fault::new(
                say!("{file} has no probability on any link of this area, so it is planned for its traffic", file),
                "play the game with more teams or with --basic-share, or plan with --network",
            )
        } else {
            Fault::new(
                say!("{file} has none of this area's links, so it has no probability and is planned for its traffic", file),
                "use the targets of the network that these links belong to",
            )
        });
        return None;
    }
    for (row, section) in rows.iter().zip(sections) {
        let (field, name) = (row.field("Links"), &section.name);
        if section.links.is_empty() {
            let cause = say!("section {name} has no link, so its target is 0", name);
            field.warn(Fault::new(
                cause,
                "list its links, or give it Min tours so that it is still controlled",
            ));
        }
        for link in &section.links {
            if !controls.probabilities.contains_key(link) {
                let cause = say!(
                    "{file} has no link \"{link}\", so that adds nothing to the target of {name}",
                    file,
                    link,
                    name
                );
                field.warn(Fault::new(cause, "correct the name, or add the link to the network"));
            } else if listed[link] > 1.0 {
                let cause = say!(
                    "{name} shares the link \"{link}\", and its probability, with another section",
                    name,
                    link
                );
                field.warn(Fault::new(cause, "list each link in one section only"));
            }
        }
    }
    Some((bands, weights))
}

/// At a weight of 1 the bonus is what the busiest leg could meet, so a target outranks any traffic.
pub fn weigh(
    (bands, mut shares): Weights,
    weight: f64,
    sections: &IndexVec<SectionId, Section>,
    leg: Minutes,
) -> Targets {
    let hours = sections.iter().flat_map(|section| section.traffic.0.as_flattened());
    let busiest = hours.fold(1.0, |most: f64, &trucks| most.max(trucks));
    let sum: f64 = shares.iter().flatten().sum();
    shares.iter_mut().flatten().for_each(|share| *share /= sum);
    Targets { bands, shares, bonus: weight * busiest * f64::from(leg) / f64::from(HOUR) }
}

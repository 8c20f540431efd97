//! The sections' targets: typed as shares, or taken from a game's controls by the sections' links.

use std::collections::HashMap;

use index_vec::IndexVec;

use crate::base::calendar::{HOUR, Minutes};
use crate::base::language::say;
use crate::rostering::area::{Section, SectionId, Targets};
use crate::sheets::read::controls::Controls;
use crate::sheets::table::{Fault, Row, parse};

/// Typed shares may miss 100 % by this much, as rounded ones do.
const ROUNDING: f64 = 0.02;

type Shares = IndexVec<SectionId, f64>;

/// `rows` are those of `sections`. Nothing if the area has no targets, or after a reported fault.
pub fn read_shares(
    rows: &[Row<'_>],
    sections: &IndexVec<SectionId, Section>,
    controls: Option<&Controls>,
) -> Option<Shares> {
    let typed: Shares =
        rows.iter().map(|row| row.field("Target share").optional(parse::share).unwrap_or(0.0)).collect();
    let first_typed = rows.iter().map(|row| row.field("Target share")).find(|field| !field.is_blank());
    let weights = match (controls, first_typed) {
        (Some(controls), typed) => {
            let cause = say!("the typed shares are not used, because {} is", controls.file.display());
            typed.inspect(|field| field.warn(Fault::new(cause, "leave out --targets to use them")));
            from_controls(rows, sections, controls)?
        }
        (None, Some(field)) => {
            let sum: f64 = typed.iter().sum();
            if (sum - 1.0).abs() > ROUNDING + 1e-9 {
                let cause = say!("the target shares add up to {:.1} %", 100.0 * sum);
                field.report(Fault::new(cause, "make them add up to 100 %, or leave them all blank"));
                return None;
            }
            typed
        }
        (None, None) => return None,
    };
    let sum: f64 = weights.iter().sum();
    Some(weights.iter().map(|weight| weight / sum).collect())
}

/// The probability on each section's links. Sections that list the same link share it.
fn from_controls(
    rows: &[Row<'_>],
    sections: &IndexVec<SectionId, Section>,
    controls: &Controls,
) -> Option<Shares> {
    let mut listed: HashMap<&String, f64> = HashMap::new();
    for link in sections.iter().flat_map(|section| &section.links) {
        *listed.entry(link).or_default() += 1.0;
    }
    let (file, first) = (controls.file.display(), rows.first()?.field("Links"));
    let on = |link: &String| controls.probabilities.get(link).map_or(0.0, |chance| chance / listed[link]);
    let weights: Shares = sections.iter().map(|section| section.links.iter().map(on).sum()).collect();
    if weights.iter().all(|&weight| weight == 0.0) {
        first.report(if listed.is_empty() {
            Fault::new(
                say!("no section has a link, so {file} gives the area no target", file),
                "list each section's links of the road network in a column Links, with commas",
            )
        } else if listed.keys().any(|&link| controls.probabilities.contains_key(link)) {
            Fault::new(
                say!("{file} has no probability on any link of this area", file),
                "play the game with more teams, or plan this area without --targets",
            )
        } else {
            Fault::new(
                say!("{file} has none of this area's links, so the area has no probability", file),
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
    Some(weights)
}

/// At a weight of 1 the bonus is what the busiest leg could meet, so a target outranks any traffic.
pub fn weigh(shares: Shares, weight: f64, sections: &IndexVec<SectionId, Section>, leg: Minutes) -> Targets {
    let hours = sections.iter().flat_map(|section| section.traffic.0.as_flattened());
    let busiest = hours.fold(1.0, |most: f64, &trucks| most.max(trucks));
    Targets { shares, bonus: weight * busiest * f64::from(leg) / f64::from(HOUR) }
}

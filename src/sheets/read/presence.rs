//! From a roster's Tours and Section links sheets to hours of control on each link.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::planned::Presence;
use crate::network::{LinkId, Network};
use crate::sheets::schema::roster::{SECTION_LINKS, TOURS};
use crate::sheets::table::{Book, Fault, Names, Row, parse, sheet_names};

/// The error lists the faults of all rosters.
pub fn read(network: &Network, paths: &[PathBuf]) -> Result<Vec<Presence>, Error> {
    let ids: HashMap<&String, LinkId> =
        network.links.iter_enumerated().map(|(id, link)| (&link.name, id)).collect();
    let (mut rosters, mut problems): (Vec<Presence>, Vec<Problem>) = Default::default();
    for path in paths {
        let mut roster = match read_one(network, &ids, path) {
            Ok(roster) => roster,
            Err(error) => {
                problems.extend(error.0);
                continue;
            }
        };
        let overlaps = |other: &&Presence| {
            other.period.first <= roster.period.last && roster.period.first <= other.period.last
        };
        for other in rosters.iter().filter(overlaps) {
            let shared = roster.hours.keys().filter(|link| other.hours.contains_key(link)).count();
            let file = other.file.display();
            if shared > 0 && other.area == roster.area {
                let cause = say!("{file} plans the same area on some of the same dates", file);
                problems.push(Problem::in_file(
                    path,
                    cause,
                    tr("score one of the two at a time, or give two areas two names"),
                ));
                break;
            } else if 2 * shared > roster.hours.len().min(other.hours.len()) {
                let cause = say!(
                    "{file} covers mostly the same links on some of the same dates, and both count",
                    file
                );
                roster.warnings.push(Problem::in_file(
                    path,
                    cause,
                    tr("if they are versions of one roster, score one of the two at a time"),
                ));
            }
        }
        rosters.push(roster);
    }
    if problems.is_empty() { Ok(rosters) } else { Err(Error(problems)) }
}

fn read_one(network: &Network, ids: &HashMap<&String, LinkId>, path: &Path) -> Result<Presence, Error> {
    if path.is_dir() && sheet_names(path).is_empty() {
        let remedy = tr("name rosters that tollplan plan wrote, or the folder that holds them");
        return Err(Problem::in_file(path, "there is no roster in this folder", remedy).into());
    }
    let book = Book::open(path, &[&TOURS, &SECTION_LINKS])?;
    let table = book.table(&SECTION_LINKS);
    let rows: Vec<Row<'_>> = table.iter().flat_map(|table| table.rows()).collect();
    let mut names: Names<usize> = Names::new("section", SECTION_LINKS.name);
    names.complete = !rows.is_empty();
    let named = rows.iter().filter_map(|&row| Some((names.define(&row.field("Section"))?, row)));
    let links: Vec<Vec<LinkId>> =
        named.map(|(section, row)| tolled_links(network, ids, &section, row)).collect();
    if let Some(table) = table.as_ref().filter(|_| links.iter().all(Vec::is_empty)) {
        let cause = tr("none of the roster's links is a tolled link of the network");
        table.report_at_end(Fault::new(cause, "name the network that the area's Links refer to"));
    }
    let heading = rows.first().and_then(|&row| heading(row));
    let mut legs = vec![0.0; links.len()];
    for row in book.table(&TOURS).iter().flat_map(|table| table.rows()) {
        names.read(&row.field("Section")).into_iter().for_each(|section| legs[section] += 1.0);
    }
    let warnings = book.finish()?;
    let (area, period, leg_hours) = heading.expect("it is missing only after a reported fault");

    let (mut hours, mut lost_hours) = (BTreeMap::new(), 0.0);
    for (links, legs) in links.iter().zip(legs) {
        links
            .iter()
            .for_each(|&link| *hours.entry(link).or_default() += legs * leg_hours / links.len() as f64);
        lost_hours += if links.is_empty() { legs * leg_hours } else { 0.0 };
    }
    Ok(Presence { file: path.to_owned(), area, period, hours, lost_hours, warnings })
}

/// The area's name, its period and its leg hours.
fn heading(row: Row<'_>) -> Option<(String, Period, f64)> {
    let (area, hours) =
        (row.field("Area").required(parse::text), row.field("Leg hours").required(parse::hours(0.0, 24.0)));
    let [first, last] = ["First day", "Last day"].map(|column| row.field(column).required(parse::date));
    let period = Period { first: first?, last: last? };
    if period.last < period.first {
        row.field("Last day")
            .report(Fault::new("the last day is before the first", "correct one of the two dates"));
    }
    Some((area?, period, hours?))
}

fn tolled_links(
    network: &Network,
    ids: &HashMap<&String, LinkId>,
    section: &str,
    row: Row<'_>,
) -> Vec<LinkId> {
    let field = row.field("Links");
    let mut links: Vec<LinkId> = Vec::new();
    for name in field.optional(parse::list).unwrap_or_default() {
        match ids.get(&name) {
            Some(&link) => links.extend(network.links[link].is_tolled.then_some(link)),
            None => field.warn(Fault::new(
                say!("the network has no link \"{name}\"", name),
                "correct it, or add it to the network",
            )),
        }
    }
    if links.is_empty() {
        let cause = say!("section {section} has no tolled link, so its hours earn nothing here", section);
        field.warn(Fault::new(cause, "list its links of the road network"));
    }
    links
}

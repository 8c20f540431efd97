//! Tables that name some of the links: their tolls or tariff, their bounds, or that they may be tolled.

use std::collections::HashMap;
use std::path::Path;

use index_vec::{IndexVec, index_vec};

use super::LARGEST;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::congestion::dynamic::Scenario;
use crate::congestion::dynamic::tariff::{Rate, Tariff};
use crate::network::{ByLink, LinkId, Network, NodeId};
use crate::sheets::schema::roads::{BESIDE_TOLLS, BOUNDS, LINKS, TOLLABLE, TOLLS};
use crate::sheets::schema::scenario::TARIFF;
use crate::sheets::table::{Book, Fault, Names, Row, SheetSpec, Table, parse};

/// A link that is not listed has none.
pub fn tolls(network: &Network, path: &Path) -> Result<(ByLink, Vec<Problem>), Error> {
    read(network, path, &TOLLS, 0.0, |row, _| row.field("Toll").required(parse::number(-LARGEST, LARGEST)))
}

/// A link that is not listed has an infinite one.
pub fn bounds(network: &Network, path: &Path) -> Result<(ByLink, Vec<Problem>), Error> {
    read(network, path, &BOUNDS, f64::INFINITY, |row, _| {
        row.field("Max flow").required(parse::number(0.0, LARGEST))
    })
}

/// Makes all links toll-free that are not listed. Returns the warnings.
pub fn limit_tollable(network: &mut Network, path: &Path) -> Result<Vec<Problem>, Error> {
    let (listed, warnings) = read(network, path, &TOLLABLE, 0.0, |_, _| Some(1.0))?;
    network.links.iter_mut().zip(listed).for_each(|(link, listed)| link.is_tolled &= listed > 0.0);
    Ok(warnings)
}

/// A tollable link that is not listed charges nothing.
pub fn tariff(scenario: &Scenario, path: &Path) -> Result<(Tariff, Vec<Problem>), Error> {
    let (mut tariff, warnings) = read(&scenario.network, path, &TARIFF, Rate::default(), |row, link| {
        if !scenario.network.links[link].is_tolled {
            let remedy = "write yes under Tollable in the Links sheet";
            row.field("From").report(Fault::new("this link may not get a toll", remedy));
        }
        let amount = || parse::number(-LARGEST, LARGEST);
        if row.field("Toll cap").optional(amount()).is_some_and(|cap| cap != scenario.cap) {
            let remedy = "change the Toll cap in the scenario's Settings, or leave this cell blank";
            row.field("Toll cap").report(Fault::new("the scenario has another cap", remedy));
        }
        let slope = row.field("Slope").optional(amount()).unwrap_or(0.0);
        Some(Rate { slope, levels: vec![row.field("Level").required(amount())?] })
    })?;
    scenario.tollable().for_each(|link| tariff[link].levels.resize(1, 0.0));
    Ok((tariff, warnings))
}

/// Parallel links are told apart by the column Link or, if each has a row, by their order.
fn read<T: Clone>(
    network: &Network,
    path: &Path,
    spec: &'static SheetSpec,
    unlisted: T,
    value: impl Fn(Row<'_>, LinkId) -> Option<T>,
) -> Result<(IndexVec<LinkId, T>, Vec<Problem>), Error> {
    let book = Book::open_one(path, spec)?;
    let (table, mut values) = (book.table(spec), index_vec![unlisted.clone(); network.links.len()]);
    table.iter().for_each(|table| table.pass_over(&BESIDE_TOLLS));
    let nodes: Names<NodeId> = Names::of("node", LINKS.name, network.nodes.iter().map(|node| &node.name));
    let ends = |row: Row<'_>| nodes.read(&row.field("From")).zip(nodes.read(&row.field("To")));
    let rows: Vec<_> = table.iter().flat_map(Table::rows).filter_map(|row| Some((ends(row)?, row))).collect();
    let mut alike: HashMap<(NodeId, NodeId), Vec<usize>> = HashMap::new();
    rows.iter().enumerate().for_each(|(at, row)| alike.entry(row.0).or_default().push(at));
    let mut first_rows: HashMap<LinkId, u32> = HashMap::new();
    for (at, &((from, to), row)) in rows.iter().enumerate() {
        let links: Vec<LinkId> =
            network.nodes[from].out.iter().filter(|it| it.1 == to).map(|it| it.0).collect();
        let field = row.field("From");
        let alike = &alike[&(from, to)];
        let [from, to] = [from, to].map(|node| network.name_of(node));
        let names = || Vec::from_iter(links.iter().map(|&link| network.links[link].name.as_str())).join(", ");
        let link = match (row.field("Link").optional(parse::text), &links[..]) {
            (_, []) => Err(Fault::new(
                say!("no link leads from {from} to {to}", from, to),
                "correct the nodes; a link runs one way only",
            )),
            (Some(name), _) => {
                links.iter().copied().find(|&link| network.links[link].name == name).ok_or_else(|| {
                    Fault::new(
                        say!("no link {name} leads from {from} to {to}", from, to, name),
                        say!("write one of {} under Link", names()),
                    )
                })
            }
            (None, &[link]) => Ok(link),
            (None, _) if links.len() == alike.len() => Ok(links[alike.partition_point(|&other| other < at)]),
            (None, _) => Err(Fault::new(
                say!("several links lead from {from} to {to}", from, to),
                say!("write one of {} under Link", names()),
            )),
        };
        match link.map(|link| (link, first_rows.insert(link, field.row_number()))) {
            Ok((link, None)) => values[link] = value(row, link).unwrap_or_else(|| unlisted.clone()),
            Ok((_, Some(first))) => {
                field.report(Fault::new(
                    say!("this link is already in row {first}", first),
                    "remove one of the two rows",
                ));
            }
            Err(fault) => field.report(fault),
        }
    }
    Ok((values, book.finish()?))
}

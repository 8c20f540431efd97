//! From tables to a [`Network`].

mod build;

use std::collections::{HashMap, HashSet};
use std::path::Path;

pub(super) use build::{Builder, MAX_LINKS, too_many_links};

use super::briefing::BRIEFING;
use super::controls::{CONTROLS, CONTROLS_BY_BAND};
use crate::base::error::Error;
use crate::base::language::{say, tr};
use crate::network::{Demand, Link, LinkId, Network, NodeId};
use crate::sheets::schema::network::{DEMAND, LINKS, NODES, SHEETS};
use crate::sheets::table::{Book, Fault, Field, HELP_SHEET, Names, Row, Table, parse};

const MAX_KM: f64 = 20_000.0;
const MAX_TRUCKS: f64 = 1e8;
/// Further rows with the same fault are counted in one warning.
const MOST_NAMED: usize = 10;

/// Reads a workbook, or a folder with one CSV file for each sheet. The error lists every fault.
pub fn read(path: &Path) -> Result<Network, Error> {
    let book = Book::open(path, &SHEETS)?;
    book.warn_of_unused_sheets(
        &[HELP_SHEET, "Gantries", BRIEFING.name, CONTROLS.name, CONTROLS_BY_BAND.name],
        &SHEETS,
    );
    let mut reader = Builder::default();
    let table = book.table(&LINKS);
    let has_all_nodes = table.as_ref().is_some_and(|table| reader.links(table));
    reader.positions(&book, has_all_nodes);
    let is_whole = reader.demands(&book, has_all_nodes);
    if let Some(table) = table.filter(|_| is_whole) {
        warn_of_dead_ends(&reader.network, &table);
    }
    let bands = super::bands::of_book(&book);
    Ok(Network { bands, warnings: book.finish()?, ..reader.network })
}

impl Builder {
    /// Returns whether every link has both its nodes.
    fn links(&mut self, table: &Table<'_>) -> bool {
        let mut names: Names<LinkId> = Names::new("link", LINKS.name);
        let mut is_whole = true;
        for row in table.rows() {
            if self.is_full(&row.field("Link")) {
                return false;
            }
            let name = names.define(&row.field("Link")).unwrap_or_default();
            let (from, to) = (self.node(&row.field("From")), self.node(&row.field("To")));
            let km = row.field("Length km").required(parse::number(0.0, MAX_KM)).unwrap_or(0.0);
            let is_tolled = row.field("Toll-free").optional(parse::yes_or_no) != Some(true);
            let check_rate = row.field("Check rate").optional(parse::share);
            let (Some(from), Some(to)) = (from, to) else {
                is_whole = false;
                continue;
            };
            self.network.add_link(Link { name, from, to, km, is_tolled, check_rate });
        }
        let fields = table.rows().map(|row| row.field("Link"));
        let listed = fields
            .filter(|_| is_whole)
            .zip(&self.network.links)
            .filter(|(_, link)| link.name.contains(parse::SEPARATORS));
        warn_of_each(
            listed.map(|(field, link)| {
                (field, say!("an area's Links would read \"{}\" as several links", link.name))
            }),
            |count| say!("from here on, {count} more {count|link has|links have} such a name", count),
            tr("name it without a comma or semicolon"),
        );
        if table.rows().next().is_none() {
            table.report_at_end(Fault::new("there is no link", "add a row for each direction of each road"));
        }
        is_whole && !self.network.links.is_empty()
    }

    fn positions(&mut self, book: &Book, has_all_nodes: bool) {
        let Some(table) = book.table(&NODES) else { return };
        let mut names: Names<usize> = Names::new("node", NODES.name);
        let (linked, mut unlinked) = (self.network.nodes.len(), Vec::new());
        for row in table.rows() {
            let node = names.define(&row.field("Node")).and_then(|_| self.node(&row.field("Node")));
            if let Some(node) = node.filter(|node| has_all_nodes && node.index() >= linked) {
                let cause = say!("no link starts or ends at \"{}\"", self.network.nodes[node].name);
                unlinked.push((row.field("Node"), cause));
            }
            let (latitude, longitude) = (row.field("Latitude"), row.field("Longitude"));
            if let Some(node) = node.filter(|_| !latitude.is_blank() || !longitude.is_blank()) {
                let north = latitude.required(parse::number(-90.0, 90.0));
                self.network.nodes[node].position =
                    north.zip(longitude.required(parse::number(-180.0, 180.0)));
            }
        }
        warn_of_each(
            unlinked.into_iter(),
            |count| say!("from here on, {count} more {count|node has|nodes have} no link", count),
            tr("check the node's spelling"),
        );
    }

    /// Returns whether links and demands could all be read.
    fn demands(&mut self, book: &Book, has_all_nodes: bool) -> bool {
        let Some(table) = book.table(&DEMAND) else { return false };
        let network = &mut self.network;
        let mut names: Names<NodeId> =
            Names::of("node", LINKS.name, network.nodes.iter().map(|node| &node.name));
        names.complete = has_all_nodes;
        let (mut fields, mut is_whole) = (Vec::new(), has_all_nodes);
        for row in table.rows() {
            let ends = names.read(&row.field("Origin")).zip(names.read(&row.field("Destination")));
            let read = ends.zip(row.field("Trucks").required(parse::number(0.0, MAX_TRUCKS)));
            is_whole &= read.is_some();
            if let Some(((origin, destination), trucks)) = read.filter(|&(_, trucks)| trucks > 0.0) {
                network.demands.push(Demand { origin, destination, trucks, has_route: true });
                fields.push(row.field("Origin"));
            }
        }
        if !is_whole {
            return false;
        }
        network.find_routes();
        if !network.demands.iter().any(|demand| demand.has_route) {
            let remedy = tr("add a pair with trucks, and links that lead from its origin to its destination");
            table.report_at_end(Fault::new("no truck has a route", remedy));
            return false;
        }
        let ends = |it: &Demand| [it.origin, it.destination].map(|node| network.name_of(node));
        let rows = || network.demands.iter().zip(fields.iter().copied());
        let stranded = rows().filter(|(demand, _)| !demand.has_route).map(|(demand, field)| {
            let [from, to] = ends(demand);
            (
                field,
                say!(
                    "no route leads from {from} to {to}, so its {} {0|truck is|trucks are} left out",
                    demand.trucks,
                    from,
                    to
                ),
            )
        });
        warn_of_each(
            stranded,
            |count| say!("from here on, {count} more {count|pair has|pairs have} no route", count),
            tr("add the missing links; each runs one way only"),
        );
        let mut first_rows: HashMap<(NodeId, NodeId), u32> = HashMap::new();
        let repeated = rows().filter_map(|(demand, field)| {
            let first = *first_rows.entry((demand.origin, demand.destination)).or_insert(field.row_number());
            (first != field.row_number()).then(|| {
                let [from, to] = ends(demand);
                (
                    field,
                    say!(
                        "the pair from {from} to {to} is also in row {first}, and both count",
                        from,
                        to,
                        first
                    ),
                )
            })
        });
        warn_of_each(
            repeated,
            |count| say!("from here on, {count} more {count|pair is|pairs are} repeated", count),
            tr("keep one row for each pair"),
        );
        let idle = rows().filter(|(demand, _)| demand.origin == demand.destination).map(|(demand, field)| {
            let [from, to] = ends(demand);
            (
                field,
                say!("trucks from {from} to {to} drive no link, and count as paying a toll of 0", from, to),
            )
        });
        warn_of_each(
            idle,
            |count| {
                say!(
                    "from here on, {count} more {count|pair ends where it starts|pairs end where they start}",
                    count
                )
            },
            tr("correct the pair, or remove its row"),
        );
        true
    }
}

/// A misspelt node is a new one, which only its own link touches. `table` has a row for each link.
fn warn_of_dead_ends<'a>(network: &Network, table: &'a Table<'a>) {
    let (links, demands) = (network.links.iter(), network.demands.iter());
    let reached: HashSet<NodeId> =
        links.clone().map(|it| it.to).chain(demands.clone().map(|it| it.origin)).collect();
    let left: HashSet<NodeId> =
        links.clone().map(|it| it.from).chain(demands.map(|it| it.destination)).collect();
    let dead_end = |(link, row): (&Link, Row<'a>)| {
        let [from, to] = [link.from, link.to].map(|node| network.name_of(node));
        if !reached.contains(&link.from) {
            let cause =
                say!("no link leads to the node \"{from}\", so no truck can drive {}", link.name, from);
            Some((row.field("From"), cause))
        } else if !left.contains(&link.to) {
            let cause = say!("no link leaves the node \"{to}\", so no truck can drive {}", link.name, to);
            Some((row.field("To"), cause))
        } else {
            None
        }
    };
    warn_of_each(
        links.zip(table.rows()).filter_map(dead_end),
        |count| say!("from here on, {count} more {count|link is a dead end|links are dead ends}", count),
        tr("check the node's spelling"),
    );
}

/// Warns of the first few faults, each at its cell. `others` words one warning for the number of the rest.
fn warn_of_each<'a>(
    mut faults: impl Iterator<Item = (Field<'a>, String)>,
    others: impl Fn(usize) -> String,
    remedy: &str,
) {
    faults.by_ref().take(MOST_NAMED).for_each(|(field, cause)| field.warn(Fault::new(cause, remedy)));
    if let Some((field, _)) = faults.next() {
        field.warn(Fault::new(others(faults.count() + 1), remedy));
    }
}

//! Roads from a workbook or a folder of CSV files. A dynamic scenario reads its nodes and pairs the same way.

use std::path::Path;

use index_vec::IndexVec;

use super::{HIGHEST_POWER, LARGEST, capacity_fault, no_route, no_trips};
use crate::base::error::Error;
use crate::base::language::say;
use crate::congestion::roads::{Delay, Roads, Weights};
use crate::network::{ByLink, Demand, Link, LinkId, Network, NodeId};
use crate::sheets::read::network::Builder;
use crate::sheets::schema::roads::{BOUNDS, DEMAND, LINKS, SHEETS, TOLLABLE, ZONES};
use crate::sheets::table::{Book, Fault, Field, HELP_SHEET, Names, Row, Table, parse};

/// The error lists every fault.
pub fn read(path: &Path, weights: Weights) -> Result<Roads, Error> {
    let book = Book::open(path, &SHEETS)?;
    book.warn_of_unused_sheets(&[HELP_SHEET, TOLLABLE.name, BOUNDS.name, "Nodes"], &SHEETS);
    let (mut delays, mut fixed) = (IndexVec::<LinkId, Delay>::new(), ByLink::new());
    let table = book.table(&LINKS);
    let (mut network, nodes) = links(&book, table.as_ref(), |row| {
        let amount = |column: &str| row.field(column).required(parse::number(0.0, LARGEST)).unwrap_or(1.0);
        let [free, capacity, b] = ["Free-flow time", "Capacity", "B"].map(amount);
        let power = row.field("Power").required(parse::number(0.0, HIGHEST_POWER)).unwrap_or(0.0);
        let [length, toll] =
            ["Length", "Toll"].map(|it| row.field(it).optional(parse::number(0.0, LARGEST)).unwrap_or(0.0));
        delays.push(Delay { free, capacity, b, power });
        fixed.push(weights.length * length + weights.toll * toll);
        (length, row.field("Toll-free").optional(parse::yes_or_no) != Some(true))
    });
    if let Some(table) = book.table(&DEMAND) {
        demands(&mut network, &nodes, &table, |row| {
            Some((row.field("Trips").required(parse::number(0.0, LARGEST))?, 0))
        });
    }
    let trips = network.trucks();
    for (delay, row) in delays.iter().zip(table.iter().flat_map(Table::rows)) {
        capacity_fault(*delay, trips).into_iter().for_each(|fault| row.field("Capacity").report(fault));
    }
    network.warnings = book.finish()?;
    Ok(Roads::new(network, delays, fixed))
}

/// The links and zones, and the names of the nodes. `rest` reads a row's other cells, and returns the link's
/// length and whether it may be tolled.
pub fn links(
    book: &Book,
    table: Option<&Table<'_>>,
    mut rest: impl FnMut(Row<'_>) -> (f64, bool),
) -> (Network, Names<NodeId>) {
    let (mut builder, mut names) = (Builder::default(), Names::<LinkId>::new("link", LINKS.name));
    let mut is_whole = true;
    for (place, row) in (1_usize..).zip(table.into_iter().flat_map(Table::rows)) {
        if builder.is_full(&row.field("From")) {
            is_whole = false;
            break;
        }
        let ends = builder.node(&row.field("From")).zip(builder.node(&row.field("To")));
        let field = row.field("Link");
        let name =
            if field.is_blank() { names.define_as(place.to_string(), &field) } else { names.define(&field) };
        let (name, (km, is_tolled)) = (name.unwrap_or_default(), rest(row));
        is_whole &= ends.is_some();
        if let Some((from, to)) = ends {
            builder.network.add_link(Link { name, from, to, km, is_tolled, check_rate: None });
        }
    }
    if let Some(table) = table.filter(|table| table.rows().next().is_none()) {
        table.report_at_end(Fault::new("there is no link", "add a row for each direction of each road"));
    }
    let mut network = builder.network;
    let mut nodes: Names<NodeId> = Names::of("node", LINKS.name, network.nodes.iter().map(|node| &node.name));
    nodes.complete = is_whole && !network.links.is_empty();
    for row in book.table(&ZONES).iter().flat_map(Table::rows) {
        nodes.read(&row.field("Node")).into_iter().for_each(|node| network.nodes[node].is_zone = true);
    }
    (network, nodes)
}

/// Adds a demand for each row with any trips. `rest` reads them and their interval. Returns the intervals.
pub fn demands(
    network: &mut Network,
    nodes: &Names<NodeId>,
    table: &Table<'_>,
    rest: impl Fn(Row<'_>) -> Option<(f64, usize)>,
) -> Vec<usize> {
    let (mut fields, mut intervals): (Vec<Field<'_>>, Vec<usize>) = Default::default();
    let (mut first_rows, mut is_whole) = (std::collections::HashMap::new(), nodes.complete);
    for row in table.rows() {
        let field = row.field("Origin");
        let read = nodes.read(&field).zip(nodes.read(&row.field("Destination"))).zip(rest(row));
        is_whole &= read.is_some();
        let Some(((origin, destination), (trucks, interval))) = read else { continue };
        if trucks > 0.0 && origin != destination {
            let first = *first_rows.entry((origin, destination, interval)).or_insert(field.row_number());
            if first != field.row_number() {
                let [from, to] = [origin, destination].map(|node| network.name_of(node));
                let cause = say!(
                    "the pair from {from} to {to} is also in row {first}, and both count",
                    from,
                    to,
                    first
                );
                field.warn(Fault::new(cause, "keep one row for each pair"));
            }
            network.demands.push(Demand { origin, destination, trucks, has_route: true });
            fields.push(field);
            intervals.push(interval);
        }
    }
    if is_whole {
        network.find_routes();
        let stranded = network.demands.iter().zip(fields).filter(|(demand, _)| !demand.has_route);
        stranded.for_each(|(demand, field)| field.report(no_route(network, demand)));
        if network.demands.is_empty() {
            table.report_at_end(no_trips());
        }
    }
    intervals
}

//! Tables that name some of the links: their tolls, their bounds, or that they may be tolled.

use std::collections::HashMap;
use std::hash::Hash;
use std::path::Path;

use super::LARGEST;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::network::{ByLink, LinkId, Network, NodeId};
use crate::sheets::schema::roads::{BESIDE_TOLLS, BOUNDS, FROM, LINK, LINKS, TO, TOLLABLE, TOLLS};
use crate::sheets::table::{Book, ColumnSpec, Fault, Names, Row, SheetSpec, Table, parse};

/// A link that is not listed has none.
pub fn tolls(network: &Network, path: &Path) -> Result<(ByLink, Vec<Problem>), Error> {
    read(network, path, &TOLLS, 0.0, |row| row.field("Toll").required(parse::number(-LARGEST, LARGEST)))
}

/// A link that is not listed has an infinite one.
pub fn bounds(network: &Network, path: &Path) -> Result<(ByLink, Vec<Problem>), Error> {
    read(network, path, &BOUNDS, f64::INFINITY, |row| {
        row.field("Max flow").required(parse::number(0.0, LARGEST))
    })
}

/// Makes all links toll-free that are not listed. Returns the warnings.
pub fn limit_tollable(network: &mut Network, path: &Path) -> Result<Vec<Problem>, Error> {
    /// The list may have all links, and mark the tollable ones as a scenario does.
    const MARKED: SheetSpec = SheetSpec {
        columns: &[
            FROM,
            TO,
            LINK,
            ColumnSpec::optional("Tollable", "yes if it may get a toll; no or blank otherwise."),
        ],
        ..TOLLABLE
    };
    let (listed, warnings) = read(network, path, &MARKED, 0.0, |row| {
        let mark = row.field("Tollable");
        (mark.column().is_none() || mark.optional(parse::tick) == Some(true)).then_some(1.0)
    })?;
    network.links.iter_mut().zip(listed).for_each(|(link, listed)| link.is_tolled &= listed > 0.0);
    Ok(warnings)
}

/// One value for each link.
fn read(
    network: &Network,
    path: &Path,
    spec: &'static SheetSpec,
    unlisted: f64,
    value: impl Fn(Row<'_>) -> Option<f64>,
) -> Result<(ByLink, Vec<Problem>), Error> {
    let mut values = network.by_link(|_| unlisted);
    let take = |row: Row<'_>, link: LinkId, ()| values[link] = value(row).unwrap_or(unlisted);
    let warnings = each_row(network, path, spec, |_| (), take)?;
    Ok((values, warnings))
}

/// Hands each row to `take`, with its link and its `key`. A link may have one row for each key. Parallel links are
/// told apart by the column Link or, if each has a row with that key, by their order. Returns the warnings.
pub(super) fn each_row<K: Copy + Eq + Hash>(
    network: &Network,
    path: &Path,
    spec: &'static SheetSpec,
    key: impl Fn(Row<'_>) -> K,
    mut take: impl FnMut(Row<'_>, LinkId, K),
) -> Result<Vec<Problem>, Error> {
    let book = Book::open_one(path, spec)?;
    let table = book.table(spec);
    table.iter().for_each(|table| table.pass_over(&BESIDE_TOLLS));
    let nodes: Names<NodeId> = Names::of("node", LINKS.name, network.nodes.iter().map(|node| &node.name));
    let ends = |row: Row<'_>| nodes.read(&row.field("From")).zip(nodes.read(&row.field("To")));
    let rows: Vec<_> =
        table.iter().flat_map(Table::rows).filter_map(|row| Some(((ends(row)?, key(row)), row))).collect();
    let mut alike: HashMap<((NodeId, NodeId), K), Vec<usize>> = HashMap::new();
    rows.iter().enumerate().for_each(|(at, row)| alike.entry(row.0).or_default().push(at));
    let mut first_rows: HashMap<(LinkId, K), u32> = HashMap::new();
    for (at, &(((from, to), key), row)) in rows.iter().enumerate() {
        let links: Vec<LinkId> =
            network.nodes[from].out.iter().filter(|it| it.1 == to).map(|it| it.0).collect();
        let field = row.field("From");
        let alike = &alike[&((from, to), key)];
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
        match link.map(|link| (link, first_rows.insert((link, key), field.row_number()))) {
            Ok((link, None)) => take(row, link, key),
            Ok((_, Some(first))) => {
                field.report(Fault::new(
                    say!("this link is already in row {first}", first),
                    "remove one of the two rows",
                ));
            }
            Err(fault) => field.report(fault),
        }
    }
    book.finish()
}

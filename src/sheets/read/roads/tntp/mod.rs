//! Roads from the two text files of the Transportation Networks for Research.

mod columns;
mod text;

use std::collections::HashMap;
use std::path::Path;

use index_vec::IndexVec;

use self::columns::Columns;
use self::text::{Line, Text};
use super::{HIGHEST_POWER, LARGEST, capacity_fault, no_route, no_trips};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::congestion::roads::{Delay, Roads, Weights};
use crate::network::{ByLink, Demand, Link, LinkId, Network, NodeId};
use crate::sheets::read::network::{Builder, MAX_LINKS, too_many_links};
use crate::sheets::table::Fault;

/// Published totals are rounded.
const TOTAL_TOLERANCE: f64 = 1e-4;

pub fn read(net: &Path, demand: &Path, weights: Weights) -> Result<Roads, Error> {
    let (net, demand) = (Text::open(net)?, Text::open(demand)?);
    let Links { mut network, delays, fixed, lines, has_ids } = links(&net, weights)?;
    demands(&mut network, &demand, has_ids)?;
    let trips = network.trucks();
    text::all(
        delays
            .iter()
            .zip(lines)
            .map(|(delay, line)| capacity_fault(*delay, trips).map_or(Ok(()), |it| Err(line.problem(it)))),
    )?;
    Ok(Roads::new(network, delays, fixed))
}

struct Links<'a> {
    network: Network,
    delays: IndexVec<LinkId, Delay>,
    fixed: ByLink,
    lines: Vec<Line<'a>>,
    /// Whether the nodes' numbers are IDs, and do not count from 1.
    has_ids: bool,
}

fn links(text: &Text, weights: Weights) -> Result<Links<'_>, Error> {
    let remedy = tr("name the network file first, then the trips");
    let count = text.count("NUMBER OF LINKS")?.ok_or_else(|| text.lacks("NUMBER OF LINKS", remedy))?;
    let nodes = text.count("NUMBER OF NODES")?.unwrap_or(usize::MAX);
    let first_through = text.count("FIRST THRU NODE")?.unwrap_or(0);
    let lines: Vec<Line<'_>> = text.body().collect();
    if let Some(line) = lines.get(MAX_LINKS) {
        return Err(line.problem(too_many_links()).into());
    }
    let columns = Columns::of(text, weights.toll != 0.0)?;
    // Each node that is above the count in the head, with the line that names it first.
    let mut beyond: Vec<(usize, Line<'_>)> = Vec::new();
    let (has_marks, last) = (lines.first().is_some_and(|line| line.text.ends_with(';')), text.last());
    let (mut builder, mut delays, mut fixed) = (Builder::default(), IndexVec::new(), ByLink::new());
    let read = |line| {
        let line: &Line<'_> = line;
        let fields: Vec<&str> = line.text.trim_end_matches(';').split_whitespace().collect();
        if columns.needed.iter().any(|&at| at >= fields.len())
            || line.text.trim_end_matches(';').contains(';')
        {
            let remedy =
                tr("give each link a line with its two nodes, capacity, length, free-flow time, B and power");
            return Err(line.problem(Fault::new("this is not one whole link", remedy)));
        } else if has_marks && !line.text.ends_with(';') && line.number == last.number {
            return Err(line.cut_off());
        }
        let mut node = |text: &str| {
            let number = line.node(text)?;
            let new_id = builder.network.nodes.next_idx();
            let id = builder.named(number.to_string());
            beyond.extend((number > nodes && id == new_id).then_some((number, *line)));
            builder.network.nodes[id].is_zone = number < first_through;
            Ok::<NodeId, Problem>(id)
        };
        let [from, to, capacity, km, free, b, power] = columns.needed.map(|at| fields[at]);
        let (from, to) = (node(from)?, node(to)?);
        let capacity = line.amount(capacity, "Capacity", LARGEST)?;
        let km = line.amount(km, "Length", LARGEST)?;
        let free = line.amount(free, "Free-flow time", LARGEST)?;
        let b = line.amount(b, "B", LARGEST)?;
        let power = line.amount(power, "Power", HIGHEST_POWER)?;
        let toll = columns
            .toll
            .and_then(|at| fields.get(at))
            .map_or(Ok(0.0), |it| line.amount(it, "Toll", LARGEST))?;
        delays.push(Delay { free, capacity, b, power });
        fixed.push(weights.length * km + weights.toll * toll);
        builder.network.add_link(Link {
            name: delays.len().to_string(),
            from,
            to,
            km,
            is_tolled: true,
            check_rate: None,
        });
        Ok(())
    };
    text::all(lines.iter().map(read))?;
    // One such node is a slip. Several are IDs, if the head has counted all nodes.
    let has_ids = beyond.len() > 1 && builder.network.nodes.len() <= nodes;
    if let Some((number, line)) = beyond.first().filter(|_| !has_ids) {
        return Err(line.beyond(*number, nodes).into());
    }
    builder.network.warnings = columns.warnings;
    if lines.len() != count {
        let cause = say!("the file has {} {0|link|links}, but its head says {count}", lines.len(), count);
        let fault = Fault::new(cause, "fetch the whole file again, or correct <NUMBER OF LINKS>");
        return Err(lines.get(count).unwrap_or(&last).problem(fault).into());
    }
    Ok(Links { network: builder.network, delays, fixed, lines, has_ids })
}

fn demands(network: &mut Network, text: &Text, has_ids: bool) -> Result<(), Error> {
    let zones = text.count("NUMBER OF ZONES")?.filter(|_| !has_ids).unwrap_or(usize::MAX);
    // A count that is too low is told once.
    let mut first_beyond: Option<Problem> = None;
    let mut zone = |line: &Line<'_>, text: &str| {
        let number = line.node(text)?;
        if number > zones {
            first_beyond.get_or_insert_with(|| line.beyond(number, zones));
        }
        Ok::<usize, Problem>(number)
    };
    let ids: HashMap<usize, NodeId> = network
        .nodes
        .iter_enumerated()
        .filter_map(|(id, node)| Some((node.name.parse().ok()?, id)))
        .collect();
    let (mut origin, mut total, mut lines): (Option<usize>, f64, Vec<Line<'_>>) = Default::default();
    let (mut has_marks, last) = (false, text.last().number);
    let read = text::all(text.body().map(|line| {
        let mut rest = line.text;
        if rest.get(..6).is_some_and(|word| word.eq_ignore_ascii_case("origin")) {
            let after = rest[6..].trim_start();
            let (number, entries) = after.split_once(char::is_whitespace).unwrap_or((after, ""));
            // A faulty origin is reported once, and its trips are then nobody's.
            origin = Some(0);
            (origin, rest) = (Some(zone(&line, number)?), entries);
        }
        if has_marks && line.number == last && !rest.is_empty() && !rest.ends_with(';') {
            return Err(line.cut_off());
        }
        has_marks = if rest.is_empty() { has_marks } else { rest.ends_with(';') };
        for entry in rest.split(';').filter(|entry| !entry.trim().is_empty()) {
            let Some((origin, (destination, trucks))) = origin.zip(entry.split_once(':')) else {
                let remedy = tr("after a line such as \"Origin 1\", write its trips as \"2 : 100.0;\"");
                return Err(line.problem(Fault::new("these are not the trips of an origin", remedy)));
            };
            let (destination, trucks) = (zone(&line, destination)?, line.amount(trucks, "Trips", LARGEST)?);
            total += trucks;
            if trucks > 0.0 && origin != 0 && origin != destination {
                let id = |node: usize| {
                    let cause = || say!("no link starts or ends at \"{}\"", node);
                    let remedy = "add the missing links, or remove these trips; a link runs one way only";
                    ids.get(&node).copied().ok_or_else(|| line.problem(Fault::new(cause(), remedy)))
                };
                network.demands.push(Demand {
                    origin: id(origin)?,
                    destination: id(destination)?,
                    trucks,
                    has_route: true,
                });
                lines.push(line);
            }
        }
        Ok(())
    }));
    first_beyond.map_or(read, |problem| Err(problem.into()))?;
    if let Some(said) = text.amount("TOTAL OD FLOW")?
        && (said - total).abs()
            > TOTAL_TOLERANCE * said + if said.fract() == 0.0 && total.fract() != 0.0 { 0.5 } else { 0.0 }
    {
        let cause = say!("the trips add up to {total:.2}, but the file's head says {said:.2}", total, said);
        return Err(text
            .last()
            .problem(Fault::new(cause, "fetch the whole file again, or correct <TOTAL OD FLOW>"))
            .into());
    } else if network.demands.is_empty() {
        return Err(text.last().problem(no_trips()).into());
    }
    network.find_routes();
    let stranded = network.demands.iter().zip(lines).filter(|(demand, _)| !demand.has_route);
    text::all(stranded.map(|(demand, line)| Err(line.problem(no_route(network, demand)))))
}

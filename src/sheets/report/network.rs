//! What the workbooks about a network have in common.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::page::Page;
use super::sheet::{Cell, Column, list};
use super::style::{GAP, SHARE, TENTHS, WHOLE};
use super::words::number;
use crate::base::language::say;
use crate::enforcement::strategy::{Solution, Takings};
use crate::network::{Demand, Network, NodeId, Trips};

pub const PROBABILITY: &str = "0.0000";
pub const NO_ROUTE: (&str, &str) = ("No route", "Pairs that no route joins. They are in no figure.");
/// A country's trips would fill a thousand pages.
const PRINTED_ROWS: usize = 100;

pub const fn euros(header: &'static str) -> Column {
    Column::number(header, WHOLE).at_least(14.0)
}

pub fn ends(network: &Network, nodes: [NodeId; 2]) -> [Cell; 2] {
    nodes.map(|node| (&network.nodes[node].name).into())
}

/// A list of which only the first rows are printed.
pub fn long_list(name: &str, columns: &[Column], rows: &[Vec<Cell>]) -> Result<Worksheet, XlsxError> {
    let mut sheet = list(name, columns, rows)?;
    sheet.set_landscape();
    if rows.len() > PRINTED_ROWS {
        sheet.set_print_area(0, 0, PRINTED_ROWS as u32, columns.len() as u16 - 1)?;
        sheet.set_header(say!(
            "&L&8The first {PRINTED_ROWS} of {} rows",
            number(rows.len() as f64),
            PRINTED_ROWS
        ));
    }
    Ok(sheet)
}

/// Nothing if every pair has a route.
pub fn no_route(network: &Network) -> Result<Option<Worksheet>, XlsxError> {
    let cells = |it: &Demand| {
        ends(network, [it.origin, it.destination]).into_iter().chain([it.trucks.into()]).collect()
    };
    let rows: Vec<Vec<Cell>> = network.stranded().map(cells).collect();
    let columns = [Column::text("Origin"), Column::text("Destination"), Column::number("Trucks", TENTHS)];
    (!rows.is_empty()).then(|| list(NO_ROUTE.0, &columns, &rows)).transpose()
}

pub fn takings(page: &mut Page, trips: &Trips, takings: &Takings) -> Result<(), XlsxError> {
    page.heading("Euros a day")?;
    let toll =
        page.figure("Toll", takings.toll.into(), WHOLE, "From drivers for whom paying is cheapest.")?;
    let fines = page.figure("Fines", takings.fines.into(), WHOLE, "From evaders who are checked.")?;
    page.figure(
        "Revenue",
        Cell::formula(format!("=B{toll}+B{fines}"), takings.revenue),
        WHOLE,
        "Toll and fines.",
    )?;
    page.figure(
        "Revenue, ties lost",
        takings.revenue_ties_lost.into(),
        WHOLE,
        "The cautious figure: undecided drivers do what earns the least.",
    )?;
    page.figure("Toll if all paid", trips.toll().into(), WHOLE, "What is owed.")?;
    page.figure(
        "Trucks that evade",
        takings.evasion_share.into(),
        SHARE,
        "For them, the expected fines are less than the toll.",
    )?;
    page.figure("Trucks that pay", takings.payers.into(), WHOLE, "A day, with the undecided among them.")?;
    page.figure(
        "Payers, ties lost",
        takings.payers_ties_lost.into(),
        WHOLE,
        "A day, if the undecided evade.",
    )?;
    Ok(())
}

/// Nothing without one.
pub fn margin(page: &mut Page, margin: f64) -> Result<(), XlsxError> {
    if margin > 0.0 {
        page.figure("Margin", margin.into(), SHARE, "The strategy deters by this much more than enough.")?;
    }
    Ok(())
}

/// Why two commands give different revenues for one strategy of the gantries.
pub fn two_credits(page: &mut Page) -> Result<(), XlsxError> {
    page.heading("Why the gantries have two figures")?;
    page.text(
        "tollplan gantries strategy and tollplan game credit the same gantries differently, because they assume different \
         evaders. For gantries strategy, an evader takes any route up to a set share longer at no cost, and can leave the \
         motorway to go round any gantry. For game, score and plan, an evader keeps to the network's links, may drive any \
         distance, and pays for every extra kilometre. Compare strategies within one command only.",
    )
}

/// `goal` is what the strategy makes as large as it can.
pub fn proof(page: &mut Page, proof: &Solution, goal: &str) -> Result<(), XlsxError> {
    page.heading("How good it is")?;
    page.figure(
        "Objective",
        proof.value.into(),
        WHOLE,
        &say!("What the strategy makes as large as it can: {goal}.", goal),
    )?;
    page.figure("Bound", proof.bound.into(), WHOLE, "Proven: no strategy at all reaches more.")?;
    gap(page, proof.gap())
}

pub fn gap(page: &mut Page, gap: Option<f64>) -> Result<(), XlsxError> {
    page.figure("Gap", gap.into(), GAP, "The most that could still be gained, not a known loss.").map(drop)
}

/// Which trucks played, and what they owe.
pub fn traffic(page: &mut Page, network: &Network, trips: &Trips) -> Result<(), XlsxError> {
    let pairs = say!("A day, between {} {0|pair|pairs} of nodes.", number(trips.pairs() as f64));
    page.figure("Trucks", trips.trucks().into(), WHOLE, &pairs)?;
    if network.stranded().next().is_some() {
        let pairs = say!(
            "A day, in {} {0|pair|pairs} that no route joins. They are left out.",
            network.stranded().count()
        );
        page.figure(
            "Trucks with no route",
            network.stranded().map(|it| it.trucks).sum::<f64>().into(),
            TENTHS,
            &pairs,
        )?;
    }
    page.figure(
        "Traffic share",
        trips.share.into(),
        SHARE,
        "The largest demands that make up this share of all trucks.",
    )?;
    page.figure(
        "Toll per km",
        trips.toll_per_km.into(),
        "0.000",
        "Euros, on the tolled part of a trip's shortest path.",
    )?;
    Ok(())
}

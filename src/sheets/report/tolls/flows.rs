//! The workbook of `assign`.

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::{FINE, TINY, link_row, words};
use crate::base::language::{say, tr};
use crate::congestion::assign::Traffic;
use crate::congestion::roads::Roads;
use crate::network::LinkId;
use crate::sheets::report::network::long_list;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, Column, headed_page};
use crate::sheets::report::style::{AMOUNT, SHARE};
use crate::sheets::report::words::number;

const SHEETS: [(&str, &str); 1] = [("Flows", "The vehicles on each link, and how long each takes.")];

pub fn workbook(traffic: &Traffic<'_>) -> Result<Workbook, XlsxError> {
    let (title, sheets) = ("How the traffic spreads", [flows(traffic)?]);
    let remark = if traffic.is_optimum {
        "The system optimum: all trips together take the least time."
    } else {
        "The equilibrium: no driver has a cheaper route than their own."
    };
    let (roads, flows) = (traffic.roads, &traffic.assignment.flows);
    let mut page = Page::new(headed_page("Summary", title, remark, false)?, &words::traffic(traffic))?;
    page.heading("All trips together")?;
    page.figure("Total time", roads.total_time(flows).into(), AMOUNT, "In the unit of the links' times.")?;
    if roads.has_weights() {
        page.figure(
            "Total cost",
            roads.total_cost(flows).into(),
            AMOUNT,
            "With the weighted lengths and present tolls.",
        )?;
    }
    if traffic.tolls.is_some() {
        page.figure(
            "Total tolls",
            traffic.total_tolls().into(),
            AMOUNT,
            "Tolls less subsidies, in units of time.",
        )?;
    }
    page.heading("How exact it is")?;
    gap(&mut page, traffic.assignment.gap)?;
    page.figure(
        "Beckmann value",
        traffic.beckmann().into(),
        AMOUNT,
        "What an equilibrium makes least, to compare with other programs.",
    )?;
    basis(&mut page, roads)?;
    Ok(crate::sheets::report::workbook(
        title,
        [page.other_sheets(&SHEETS, &sheets)?].into_iter().chain(sheets),
    ))
}

pub fn gap(page: &mut Page, gap: f64) -> Result<(), XlsxError> {
    page.figure("Gap", gap.into(), TINY, "The share that all trips cost above their cheapest routes.")
        .map(drop)
}

pub fn basis(page: &mut Page, roads: &Roads) -> Result<(), XlsxError> {
    page.heading("What it rests on")?;
    let (pairs, links) = (roads.network.demands.len() as f64, roads.delays.len() as f64);
    let between =
        say!("Between {} {0|pair|pairs} of nodes, on {} {1|link|links}.", number(pairs), number(links));
    page.figure("Trips", roads.trips().into(), AMOUNT, &between).map(drop)
}

fn flows(traffic: &Traffic<'_>) -> Result<Worksheet, XlsxError> {
    let roads = traffic.roads;
    let row = |link: LinkId| {
        let (delay, flow) = (roads.delays[link], traffic.assignment.flows[link]);
        let load = (!delay.is_constant()).then(|| flow / delay.capacity);
        let toll = traffic.tolls.iter().map(|tolls| tolls[link].into());
        link_row(
            &roads.network,
            link,
            [flow.into(), delay.time(flow).into(), delay.free.into(), Cell::from(load)]
                .into_iter()
                .chain(toll),
        )
    };
    let mut columns = vec![
        Column::text("From"),
        Column::text("To"),
        Column::number("Flow", AMOUNT).at_least(13.0),
        Column::number("Time", FINE),
        Column::number("Free-flow time", FINE),
        Column::number(tr("Share of capacity"), SHARE),
    ];
    columns.extend(traffic.tolls.iter().map(|_| Column::number("Toll", FINE)).chain([Column::text("Link")]));
    long_list(SHEETS[0].0, &columns, &Vec::from_iter(roads.delays.indices().map(row)))
}

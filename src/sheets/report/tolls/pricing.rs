//! The workbook of `tolls`.

use rust_xlsxwriter::{ChartType, Workbook, Worksheet, XlsxError};

use super::{FINE, flows, gains, link_row, words};
use crate::base::language::tr;
use crate::congestion::Gain;
use crate::congestion::pricing::{Lack, Price, Scheme, Study, Target};
use crate::network::{ByLink, LinkId};
use crate::sheets::report::chart::Bars;
use crate::sheets::report::network::long_list;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use crate::sheets::report::style::{AMOUNT, DARK, FINE_SHARE, WHOLE};

const TITLE: &str = "Tolls against congestion";
const SHEETS: [(&str, &str); 5] = [
    ("Schemes", "What each scheme collects, and at how many booths."),
    ("Tolls", "Each link's toll and flow, for tollplan assign --tolls."),
    ("Side by side", "Each link's toll under each scheme."),
    gains::SHEET,
    ("In euros", "Each link's toll under each scheme, at the given value of time."),
];

pub fn workbook(study: &Study<'_>, price: &Price, notes: &[String]) -> Result<Workbook, XlsxError> {
    let target = study.target(price.scheme).unwrap_or(&study.optimum);
    let gains = study.gains(target, &price.tolls);
    let mut sheets =
        vec![schemes(study)?, tolls(study, target, price)?, side_by_side(study, price, SHEETS[2].0, 1.0)?];
    sheets.extend(
        study.terms.value_of_time.map(|value| side_by_side(study, price, SHEETS[4].0, value)).transpose()?,
    );
    sheets.push(gains::sheet(&study.roads.network, &gains)?);
    let summary = summary(study, target, price, &gains, notes)?.other_sheets(&SHEETS, &sheets)?;
    Ok(crate::sheets::report::workbook(TITLE, [summary].into_iter().chain(sheets)))
}

fn summary(
    study: &Study<'_>,
    target: &Target,
    price: &Price,
    gains: &[Gain],
    notes: &[String],
) -> Result<Page, XlsxError> {
    let (name, aim) = words::scheme(price.scheme);
    let sheet = headed_page("Summary", TITLE, &format!("{name}: {aim}"), false)?;
    let (roads, verdict) = (study.roads, words::tolls(study, price));
    let mut page =
        if price.is_confirmed() { Page::new(sheet, &verdict) } else { Page::alarming(sheet, &verdict) }?;
    let time = |flows: &ByLink| Cell::from(roads.total_time(flows));
    page.heading("All trips together")?;
    page.figure(
        "Time without tolls",
        time(&study.untolled.flows),
        AMOUNT,
        "In the unit of the links' times.",
    )?;
    page.figure(
        "Total time",
        time(&target.assignment.flows),
        AMOUNT,
        "Of the flows that the tolls bring about.",
    )?;
    if roads.has_weights() {
        let cost = roads.total_cost(&target.assignment.flows);
        page.figure("Total cost", cost.into(), AMOUNT, "With the weighted lengths and present tolls.")?;
    }
    page.figure("Total tolls", price.total_tolls.into(), AMOUNT, "Tolls less subsidies, in units of time.")?;
    page.figure(
        "Highest toll",
        price.max_toll().into(),
        FINE,
        "Multiply by the value of time to get money.",
    )?;
    if let Some(value) = study.terms.value_of_time {
        page.figure(
            "Total tolls in euros",
            (value * price.total_tolls).into(),
            AMOUNT,
            "At the given value of time.",
        )?;
        page.figure(
            "Highest toll in euros",
            (value * price.max_toll()).into(),
            AMOUNT,
            "At the given value of time.",
        )?;
    }
    page.figure("Booths", price.booths().into(), WHOLE, "The links with a toll or a subsidy.")?;
    gains::figures(&mut page, gains)?;
    page.heading("How exact it is")?;
    page.figure(
        "Time, solved again",
        time(&price.resolved),
        AMOUNT,
        "Of the equilibrium under these tolls, from empty roads.",
    )?;
    flows::gap(&mut page, target.assignment.gap)?;
    [words::proof(price)].iter().chain(notes).try_for_each(|text| page.text(text))?;
    flows::basis(&mut page, roads)?;
    page.figure("Tollable links", roads.network.tolled_links().into(), WHOLE, "Only these may get a toll.")?;
    Ok(page)
}

fn schemes(study: &Study<'_>) -> Result<Worksheet, XlsxError> {
    let row = |(scheme, price): (Scheme, &Result<Price, Lack>)| {
        let (name, aim) = words::scheme(scheme);
        let (mut cells, remark) = match price {
            Ok(price) => {
                let time = study.roads.total_time(&price.resolved);
                let share = (time > 0.0).then(|| price.total_tolls / time);
                let subsidy = price.tolls.iter().fold(0.0_f64, |most, toll| most.max(0.0 - toll));
                let figures = [
                    price.total_tolls.into(),
                    share.into(),
                    price.booths().into(),
                    price.max_toll().into(),
                    subsidy.into(),
                ];
                ([name.into(), time.into()].into_iter().chain(figures).collect(), aim)
            }
            Err(Lack::Impossible) => (vec![name.into()], tr("No such tolls exist.")),
            Err(Lack::Unknown) if !study.notes.is_empty() => (vec![name.into()], tr("None were found.")),
            Err(Lack::Unknown) => (vec![name.into()], tr("None were found in time.")),
        };
        cells.resize(7, Cell::Blank);
        cells.push(remark.into());
        cells
    };
    let [time, total] = ["Total time", "Total tolls"].map(|it| Column::number(it, AMOUNT).at_least(16.0));
    let [highest, subsidy] = ["Highest toll", "Highest subsidy"].map(|it| Column::number(it, FINE));
    let (share, booths) =
        (Column::number("Tolls against time", FINE_SHARE).at_least(15.0), Column::number("Booths", WHOLE));
    let columns = [Column::text("Scheme"), time, total, share, booths, highest, subsidy, Column::text("Aim")];
    let rows: Vec<Vec<Cell>> = study.schemes().map(row).collect();
    let remark =
        "Tolls are in units of time. Each total time is that of the tolled equilibrium, solved again.";
    let mut sheet = headed_page(SHEETS[0].0, "The schemes compared", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    for (title, series, column) in [("Total tolls", 2, 0), ("Booths", 4, 6)] {
        let mut chart = Bars { title, axis_format: WHOLE, series: &[(series, DARK)] }.signed(
            ChartType::Column,
            SHEETS[0].0,
            rows.len(),
        );
        chart.set_width(540).set_height(320).legend().set_hidden();
        sheet.insert_chart(HEADER_ROW + 2 + rows.len() as u32, column, &chart)?;
    }
    sheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

fn tolls(study: &Study<'_>, target: &Target, price: &Price) -> Result<Worksheet, XlsxError> {
    let roads = study.roads;
    let row = |link: LinkId| {
        let (delay, flow, before) =
            (roads.delays[link], target.assignment.flows[link], study.untolled.flows[link]);
        link_row(
            &roads.network,
            link,
            [price.tolls[link], flow, delay.time(flow), before, delay.time(before)].map(Cell::from),
        )
    };
    let [from, to, link] = ["From", "To", "Link"].map(Column::text);
    let [toll, time, time_before] = ["Toll", "Time", "Time without tolls"].map(|it| Column::number(it, FINE));
    let [flow, flow_before] =
        ["Flow", "Flow without tolls"].map(|it| Column::number(it, AMOUNT).at_least(13.0));
    let columns = [from, to, toll, flow, time, flow_before, time_before, link];
    long_list(SHEETS[1].0, &columns, &Vec::from_iter(roads.delays.indices().map(row)))
}

/// A blank is no toll. `unit` is what one unit of time counts.
fn side_by_side(study: &Study<'_>, result: &Price, name: &str, unit: f64) -> Result<Worksheet, XlsxError> {
    let (roads, prices) = (study.roads, || study.prices.iter().flatten());
    let second_best = study.second_best.as_ref().filter(|_| result.scheme == Scheme::SecondBest);
    let row = |link: LinkId| {
        let flow = second_best.unwrap_or(&study.optimum).assignment.flows[link];
        let tolls = prices().map(|price| Some(unit * price.tolls[link]).filter(|&toll| toll != 0.0).into());
        link_row(
            &roads.network,
            link,
            [flow.into(), roads.delays[link].time(flow).into()].into_iter().chain(tolls),
        )
    };
    let mut columns = vec![
        Column::text("From"),
        Column::text("To"),
        Column::number(if second_best.is_some() { "Flow" } else { "Best flow" }, AMOUNT),
        Column::number("Time", FINE),
    ];
    columns.extend(
        prices()
            .map(|price| Column::number(words::scheme(price.scheme).0, FINE))
            .chain([Column::text("Link")]),
    );
    long_list(name, &columns, &Vec::from_iter(roads.delays.indices().map(row)))
}

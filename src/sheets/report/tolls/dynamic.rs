//! The workbook of `dynamic-tolls`.

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::{FINE, TINY, gains, link_row, name, surface, timeline, words};
use crate::base::language::say;
use crate::congestion::Gain;
use crate::congestion::dynamic::tariff::Scheme;
use crate::congestion::dynamic::{Outcome, Study};
use crate::sheets::report::chart::Bars;
use crate::sheets::report::network::long_list;
use crate::sheets::report::page::Page;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use crate::sheets::report::style::{AMOUNT, DARK, FINE_SHARE, WHOLE};
use crate::sheets::report::words::number;

const TITLE: &str = "Tolls that follow the traffic";
const SHEETS: [(&str, &str); 8] = [
    ("Schemes", "The total time under each scheme."),
    timeline::CHART,
    surface::SHEET,
    ("Tariff", "The toll is level + slope × vehicles a km, but from 0 to the cap."),
    timeline::TOLLS,
    timeline::FLOWS,
    ("Routes", "How many take each route, and what it costs them."),
    gains::SHEET,
];

pub fn workbook(study: &Study<'_>) -> Result<Workbook, XlsxError> {
    let (scenario, result, gains) = (study.scenario, study.result(), study.gains());
    let has_tolls = result.scheme != Scheme::None;
    let sheets = [
        Some(schemes(study)?),
        has_tolls.then(|| timeline::chart(scenario, result)).transpose()?,
        result.surface.as_ref().map(|it| surface::sheet(scenario, result.scheme, it)).transpose()?,
        has_tolls.then(|| tariff(study)).transpose()?,
        Some(timeline::tolls(scenario, result)?),
        Some(timeline::flows(scenario, result)?),
        Some(routes(study)?),
        Some(gains::sheet(&scenario.network, &gains)?),
    ];
    let sheets: Vec<Worksheet> = sheets.into_iter().flatten().collect();
    let summary = summary(study, &gains)?.other_sheets(&SHEETS, &sheets)?;
    Ok(crate::sheets::report::workbook(TITLE, [summary].into_iter().chain(sheets)))
}

fn summary(study: &Study<'_>, gains: &[Gain]) -> Result<Page, XlsxError> {
    let (scenario, result) = (study.scenario, study.result());
    let remark = say!("{}. Costs and gains are in euros.", words::dynamic_scheme(result.scheme));
    let mut page = Page::new(headed_page("Summary", TITLE, &remark, false)?, &words::dynamic(study))?;
    page.heading("All trips together")?;
    page.figure("Time without tolls", study.untolled().equilibrium.total_hours.into(), AMOUNT, "In hours.")?;
    page.figure("Total time", result.equilibrium.total_hours.into(), AMOUNT, "In hours.")?;
    page.figure("Total tolls", result.equilibrium.total_tolls().into(), AMOUNT, "In euros.")?;
    page.figure("Highest toll", result.equilibrium.max_toll().into(), AMOUNT, "In euros.")?;
    gains::figures(&mut page, gains)?;
    page.heading("How exact it is")?;
    page.figure(
        "Gap",
        result.equilibrium.gap.into(),
        TINY,
        "The share of drivers who would still change their route.",
    )?;
    if study.terms.given.is_none() {
        let remark = "These are the best of them. Better ones may exist.";
        page.figure("Tolls tried", result.trials.into(), WHOLE, remark)?;
    }
    words::dynamic_notes(study).iter().try_for_each(|text| page.text(text))?;
    page.heading("What it rests on")?;
    let [pairs, routes] = [scenario.pairs.len(), scenario.routes().count()].map(|count| number(count as f64));
    let between = say!(
        "Between {pairs} {pairs|pair|pairs} of nodes, on {routes} {routes|route|routes}.",
        pairs,
        routes
    );
    page.figure("Trips", scenario.vehicles().into(), AMOUNT, &between)?;
    page.figure(
        "Value of time",
        scenario.value_of_time.into(),
        AMOUNT,
        "What an hour is worth to a driver, in euros.",
    )?;
    page.figure("Logit", scenario.logit.into(), FINE, "How surely drivers take the cheapest route.")?;
    page.figure("Toll cap", scenario.cap.into(), AMOUNT, "The highest toll on a link, in euros.")?;
    page.figure("Time step", (3600.0 * scenario.step_hours()).into(), AMOUNT, "In seconds.")?;
    Ok(page)
}

fn schemes(study: &Study<'_>) -> Result<Worksheet, XlsxError> {
    let (before, first) = (study.untolled().equilibrium.total_hours, HEADER_ROW + 2);
    let row = |(outcome, row): (&Outcome, u32)| {
        let hours = outcome.equilibrium.total_hours;
        let saved = Cell::formula(format!("=1-B{row}/B{first}"), 1.0 - hours / before);
        let [tolls, highest] =
            [outcome.equilibrium.total_tolls(), outcome.equilibrium.max_toll()].map(Cell::from);
        vec![words::dynamic_scheme(outcome.scheme).into(), hours.into(), saved, tolls, highest]
    };
    let [time, tolls, highest] =
        ["Total time", "Total tolls", "Highest toll"].map(|it| Column::number(it, AMOUNT).at_least(14.0));
    let columns = [Column::text("Scheme"), time, Column::number("Time saved", FINE_SHARE), tolls, highest];
    let rows: Vec<Vec<Cell>> = study.outcomes.iter().zip(first..).map(row).collect();
    let mut sheet =
        headed_page(SHEETS[0].0, "The schemes compared", "Times are in hours, and tolls in euros.", true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    Bars { title: "Time saved", axis_format: FINE_SHARE, series: &[(2, DARK)] }.insert(
        &mut sheet,
        columns.len(),
        rows.len(),
    )?;
    Ok(sheet)
}

fn tariff(study: &Study<'_>) -> Result<Worksheet, XlsxError> {
    let (scenario, tariff) = (study.scenario, &study.result().tariff);
    let follows_time = tariff.iter().any(|rate| rate.levels.len() > 1);
    let mut rows = Vec::new();
    for link in scenario.tollable() {
        for (interval, &level) in (1usize..).zip(&tariff[link].levels) {
            let mut row =
                link_row(&scenario.network, link, [level, tariff[link].slope, scenario.cap].map(Cell::from));
            row.extend(follows_time.then(|| interval.into()));
            rows.push(row);
        }
    }
    let [from, to, link] = ["From", "To", "Link"].map(Column::text);
    let [level, slope, cap] = ["Level", "Slope", "Toll cap"].map(|it| Column::number(it, FINE));
    let mut columns = vec![from, to, level, slope, cap, link];
    columns.extend(follows_time.then(|| Column::number("Interval", WHOLE)));
    long_list(SHEETS[3].0, &columns, &rows)
}

fn routes(study: &Study<'_>) -> Result<Worksheet, XlsxError> {
    let (network, mut rows) = (&study.scenario.network, Vec::<Vec<Cell>>::new());
    let [before, after] = [study.untolled(), study.result()].map(|it| it.route_sums(study.scenario));
    for ((pair, before), after) in study.scenario.pairs.iter().zip(before).zip(after) {
        for ((route, before), [trips, hours, tolls]) in pair.routes.iter().zip(before).zip(after) {
            let links =
                Vec::from_iter(route.iter().map(|&link| network.links[link].name.as_str())).join(", ");
            let [minutes, toll] = [60.0 * hours, tolls].map(|sum| (trips > 0.0).then(|| sum / trips).into());
            let [origin, destination] =
                [pair.origin, pair.destination].map(|node| name(network.name_of(node)));
            rows.push(vec![origin, destination, trips.into(), before[0].into(), minutes, toll, links.into()]);
        }
    }
    let [origin, destination, links] = ["Origin", "Destination", "Links"].map(Column::text);
    let [trips, before, minutes, toll] = ["Trips", "Trips without tolls", "Minutes", "Toll a trip"]
        .map(|it| Column::number(it, AMOUNT).at_least(13.0));
    long_list(SHEETS[6].0, &[origin, destination, trips, before, minutes, toll, links], &rows)
}

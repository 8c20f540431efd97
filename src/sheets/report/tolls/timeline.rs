//! Tolls and traffic, interval by interval.

use rust_xlsxwriter::{ChartLine, ChartType, Worksheet, XlsxError};

use super::link_row;
use crate::base::language::{say, tr};
use crate::congestion::dynamic::{Outcome, Scenario};
use crate::network::LinkId;
use crate::sheets::report::chart::styled;
use crate::sheets::report::network::long_list;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page};
use crate::sheets::report::style::{AMOUNT, SERIES, WHOLE};

pub const CHART: (&str, &str) =
    ("Through the day", "How the tolls and the traffic on the tolled links change.");
pub const TOLLS: (&str, &str) = ("Tolls", "Each tollable link's mean toll in each interval.");
pub const FLOWS: (&str, &str) =
    ("Flows", "The vehicles that enter each link in each interval, and how long they take.");

/// Until the last vehicle has entered its last link.
fn intervals(scenario: &Scenario, outcome: &Outcome) -> usize {
    let last = outcome
        .equilibrium
        .load
        .lanes
        .iter()
        .filter_map(|lane| lane.entering.iter().rposition(|&it| it > 0.0));
    last.max().map_or(0, |step| step / scenario.steps + 1)
}

/// The interval, its first minute, and the means of toll, vehicles an hour, minutes and density.
fn figures(scenario: &Scenario, outcome: &Outcome, link: LinkId, interval: usize) -> [Cell; 6] {
    let (lane, charges) = (&outcome.equilibrium.load.lanes[link], &outcome.equilibrium.charges[link]);
    let steps = interval * scenario.steps..lane.entering.len().min((interval + 1) * scenario.steps);
    let mean = |value: &dyn Fn(usize) -> f64| steps.clone().map(value).sum::<f64>() / steps.len() as f64;
    [
        interval as f64 + 1.0,
        60.0 * scenario.interval_hours * interval as f64,
        mean(&|step| charges.get(step).copied().unwrap_or(0.0)),
        lane.entering[steps.clone()].iter().sum::<f64>() / scenario.interval_hours,
        60.0 * scenario.step_hours() * mean(&|step| lane.stay(step)),
        mean(&|step| lane.vehicles[step]) / scenario.roads[link].km,
    ]
    .map(Cell::from)
}

fn list(
    name: &str,
    scenario: &Scenario,
    outcome: &Outcome,
    links: impl Iterator<Item = LinkId>,
) -> Result<Worksheet, XlsxError> {
    let count = intervals(scenario, outcome);
    let row = |link: LinkId, interval: usize| {
        link_row(&scenario.network, link, figures(scenario, outcome, link, interval))
    };
    let rows: Vec<Vec<Cell>> =
        links.flat_map(|link| (0..count).map(move |interval| row(link, interval))).collect();
    let [from, to, link] = ["From", "To", "Link"].map(Column::text);
    let [interval, start, flow] =
        ["Interval", "From minute", "Vehicles per hour"].map(|it| Column::number(it, WHOLE));
    let [toll, minutes, density] =
        ["Toll", "Minutes", "Vehicles per km"].map(|it| Column::number(it, AMOUNT));
    long_list(name, &[from, to, interval, start, toll, flow, minutes, density, link], &rows)
}

pub fn tolls(scenario: &Scenario, outcome: &Outcome) -> Result<Worksheet, XlsxError> {
    list(TOLLS.0, scenario, outcome, scenario.tollable())
}

pub fn flows(scenario: &Scenario, outcome: &Outcome) -> Result<Worksheet, XlsxError> {
    list(FLOWS.0, scenario, outcome, scenario.roads.indices())
}

/// Of the first few links in the sheet of tolls.
pub fn chart(scenario: &Scenario, outcome: &Outcome) -> Result<Worksheet, XlsxError> {
    let (mut sheet, count) =
        (headed_page(CHART.0, CHART.0, CHART.1, false)?, intervals(scenario, outcome) as u32);
    for (title, column, row) in
        [(tr("Toll, in euros"), 4, HEADER_ROW), (tr("Vehicles per km"), 7, HEADER_ROW + 19)]
    {
        let mut chart = styled(ChartType::ScatterStraight, title, "General");
        for ((block, link), colour) in (0..).zip(scenario.tollable()).zip(SERIES) {
            let cells = |column: u16| (tr(TOLLS.0), 1 + block * count, column, (block + 1) * count, column);
            let series = chart
                .add_series()
                .set_name(&say!("Link {}", scenario.network.links[link].name.replace('!', " ")));
            series
                .set_categories(cells(3))
                .set_values(cells(column))
                .set_format(ChartLine::new().set_color(colour).set_width(2.0));
        }
        chart.x_axis().set_name(tr("Minutes")).set_min(0.0).set_major_gridlines(false);
        chart.set_width(700).set_height(360).y_axis().set_min(0.0);
        sheet.insert_chart(row, 0, &chart)?;
    }
    sheet.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

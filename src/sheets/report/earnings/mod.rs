//! The sheets of rosters that are set against the drivers, in each roster's workbook and in the national summary.

mod cells;
pub mod national;
pub mod words;

use rust_xlsxwriter::{ChartType, Worksheet, XlsxError};

pub use cells::profits;

use super::chart::Bars;
use super::game::summary::terms;
use super::network::euros;
use super::page::Page;
use super::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use super::style::{AMOUNT, DARK, SHARE, WHOLE};
use crate::base::language::{say, tr};
use crate::enforcement::game::appraisal::{Appraisal, Yield};
use crate::enforcement::game::presence::Presence;
use crate::rostering::area::Area;

/// One roster among those that were appraised together.
#[derive(Clone, Copy)]
pub struct Earnings<'e> {
    pub appraisal: &'e Appraisal<'e>,
    /// Its position among them.
    pub at: usize,
    /// What a euro a day of the drivers' burden counts in the objective, in trucks.
    pub trucks_per_euro: f64,
}

impl<'e> Earnings<'e> {
    fn presence(self) -> &'e Presence {
        &self.appraisal.rosters[self.at]
    }

    pub fn sheets(self, area: &Area) -> Result<[Worksheet; 3], XlsxError> {
        Ok([
            comparison(self.appraisal, Some(self.presence()))?,
            cells::evaders(area, self)?,
            cells::losses(area, self)?,
        ])
    }

    /// Its part of a roster's summary.
    pub fn summarise(self, page: &mut Page) -> Result<(), XlsxError> {
        let appraisal = self.appraisal;
        let takings = &appraisal.planned.takings;
        page.heading("What it earns against the drivers")?;
        page.text(&words::earnings(appraisal))?;
        page.figure(
            "Revenue",
            takings.revenue.into(),
            WHOLE,
            "Euros a day of toll and fines, on the whole network.",
        )?;
        let cautious = tr("The cautious figure: undecided drivers do what earns the least.");
        page.figure("Revenue, ties lost", takings.revenue_ties_lost.into(), WHOLE, cautious)?;
        let burden = tr("What drivers bear: the revenue, and the cost of their detours.");
        page.figure("Burden", takings.burden.into(), WHOLE, burden)?;
        if let Some(bound) = appraisal.burden_bound {
            page.figure(
                "Bound on the burden",
                bound.into(),
                WHOLE,
                "Proven: no legal rosters make it higher, nor the revenue.",
            )?;
        }
        appraisal.notes.iter().try_for_each(|note| page.text(&note.to_string()))
    }

    /// The terms of the game, for the end of that summary.
    pub fn state_terms(self, page: &mut Page) -> Result<(), XlsxError> {
        let appraisal = self.appraisal;
        let clock_hours = |roster: &Presence| 24.0 * roster.period.days() as f64;
        let teams = appraisal.rosters.iter().map(|roster| roster.hours().0 / clock_hours(roster)).sum();
        terms(page, appraisal.game, teams)?;
        let meaning = tr("What a euro a day of the burden counts against penalties.");
        page.figure("Trucks for a euro", self.trucks_per_euro.into(), AMOUNT, meaning).map(drop)
    }
}

/// The rosters beside other ways to spend their hours, each with its name.
fn alternatives<'e>(appraisal: &'e Appraisal<'_>) -> Vec<(&'static str, &'e Yield)> {
    let traffic = appraisal.for_traffic.as_ref().map(|it| (tr("Planned for traffic"), it));
    let others = [(tr("As planned"), &appraisal.planned), (tr("Ideal"), &appraisal.ideal)];
    [(tr("Without the rosters"), &appraisal.without_rosters)]
        .into_iter()
        .chain(traffic)
        .chain(others)
        .collect()
}

/// With `own`, the revenue on that roster's links stands beside that of the network.
fn comparison(appraisal: &Appraisal<'_>, own: Option<&Presence>) -> Result<Worksheet, XlsxError> {
    let first = HEADER_ROW + 2;
    let days = own.or(appraisal.rosters.first()).map_or(0, |roster| roster.period.days());
    let given = appraisal.without_rosters.takings.revenue;
    let cells = |(row, (name, it)): (u32, (&str, &Yield))| {
        let added = it.takings.revenue - given;
        vec![
            name.into(),
            it.takings.revenue.into(),
            Cell::formula(format!("=B{row}-B${first}"), added),
            Cell::formula(format!("=C{row}*{days}"), added * days as f64),
            it.takings.revenue_ties_lost.into(),
            it.takings.burden.into(),
            it.takings.evasion_share.into(),
            own.map(|own| appraisal.of_area(own, &it.collected)).into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = (first..).zip(alternatives(appraisal)).map(cells).collect();
    let columns = [
        Column::text("Controls"),
        euros(tr("Revenue")),
        euros(tr("Added by the rosters")),
        euros(tr("Added in the whole period")).at_least(16.0),
        euros(tr("Revenue, ties lost")),
        euros(tr("Burden")),
        Column::number("Trucks that evade", SHARE).at_least(14.0),
        euros(tr("Revenue on this area's links")).at_least(18.0),
    ];
    let count = appraisal.rosters.len();
    let remark = say!(
        "Euros a day on the whole network, with {count} {count|roster|rosters}. The ideal spreads the same hours over the same \
         sections, with no duties, depots or quotas.",
        count
    );
    let mut sheet = headed_page("Earnings", "What the month earns", &remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns[..columns.len() - usize::from(own.is_none())], &rows)?;
    let bars =
        Bars { title: tr("Added by the rosters, euros a day"), axis_format: WHOLE, series: &[(2, DARK)] };
    let mut chart = bars.chart(ChartType::Column, "Earnings", rows.len());
    chart.legend().set_hidden();
    sheet.insert_chart(first + rows.len() as u32, 0, &chart)?.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

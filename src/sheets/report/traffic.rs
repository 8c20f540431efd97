//! The Traffic sheet worked out from counts, where each section's come from, and the bands' shares.

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::sheet::{Cell, Column, HEADER_ROW, headed_page, list, table};
use super::style::WHOLE;
use super::words;
use crate::base::calendar::Bands;
use crate::base::language::{say, tr};
use crate::rostering::area::Traffic;
use crate::sheets::counts::{Origin, SectionTraffic, Survey};
use crate::sheets::read::area::Counting;
use crate::sheets::schema::area::{HOURS, TRAFFIC};

pub fn workbook(area: &Counting, survey: &Survey, bands: Option<&Bands>) -> Result<Workbook, XlsxError> {
    let bands = bands.map(super::bands::sheet).transpose()?;
    Ok(super::workbook(
        "Traffic",
        [traffic(survey)?, sources(area, survey)?].into_iter().chain([trucks_a_day(survey)?]).chain(bands),
    ))
}

/// For the column of that name on the sheet Sections.
fn trucks_a_day(survey: &Survey) -> Result<Worksheet, XlsxError> {
    let rows =
        Vec::from_iter(survey.sections.iter().map(|it| vec![(&it.section).into(), it.trucks_a_day().into()]));
    list("Trucks a day", &[Column::text("Section"), Column::number("Trucks a day", WHOLE)], &rows)
}

/// A Holiday row that is not whole is left out, so that Sunday's stands in for it.
fn traffic(survey: &Survey) -> Result<Worksheet, XlsxError> {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    // Blank rows would hide the Trucks a day that such a section may have.
    let has_rows = |it: &&SectionTraffic| !survey.is_yearly() || it.source == Origin::Yearly;
    for SectionTraffic { section, profile, .. } in survey.sections.iter().filter(has_rows) {
        let days = profile
            .0
            .iter()
            .enumerate()
            .filter(|(day, hours)| *day != Traffic::HOLIDAY || !hours.contains(&None));
        rows.extend(days.map(|(day, hours)| {
            let trucks = hours.map(|trucks| trucks.map(|trucks| (100.0 * trucks).round() / 100.0).into());
            [section.into(), tr(Traffic::DAYS[day]).into()].into_iter().chain(trucks).collect()
        }));
    }
    let hours = HOURS.map(|hour| Column::number(hour, WHOLE).at_least(7.0));
    list(TRAFFIC.name, &[&["Section", "Day"].map(Column::text)[..], &hours].concat(), &rows)
}

fn sources(area: &Counting, survey: &Survey) -> Result<Worksheet, XlsxError> {
    let row = |it: &SectionTraffic| {
        let source = match it.source {
            Origin::Counted => tr("counted"),
            Origin::Borrowed => tr("borrowed"),
            Origin::Yearly => tr("yearly figure"),
            Origin::None => tr("no counts"),
        };
        let hours = [it.hours.hours, it.hours.estimated, it.hours.invalid, it.hours.missing].map(Cell::from);
        [(&it.section).into(), source.into(), it.stations.join(", ").into()]
            .into_iter()
            .chain(hours)
            .collect()
    };
    let texts = ["Section", "Source", "Stations"].map(Column::text);
    let hours = ["Hours used", "Of them estimated", "Invalid hours", "Missing hours"]
        .map(|it| Column::number(it, WHOLE).at_least(14.0));
    let left_out = tr("Invalid and missing hours are left out.");
    let remark = match survey.dates {
        Some(dates) => format!("{}. {left_out}", words::period(dates)),
        None => left_out.to_owned(),
    };
    let mut sheet = headed_page("Sources", &say!("Counts: {}", area.name), &remark, false)?;
    table(
        &mut sheet,
        HEADER_ROW,
        &[&texts[..], &hours].concat(),
        &survey.sections.iter().map(row).collect::<Vec<Vec<Cell>>>(),
    )?;
    Ok(sheet)
}

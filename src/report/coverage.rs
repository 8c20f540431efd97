//! Control against traffic: by section, by hour of the day and by weekday.

use chrono::NaiveDate;
use rust_xlsxwriter::{Worksheet, XlsxError};

use super::chart::Bars;
use super::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use super::style::{DARK, PALE, SHARE, WHOLE};
use crate::area::{SectionId, Traffic};
use crate::calendar::clock_text;
use crate::roster::Roster;

pub fn by_section(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let labels = roster.area.sections.iter().map(|section| section.name.clone()).collect();
    sheet(roster, ("By section", "Section"), labels, |section, _, _| section.index())
}

pub fn by_hour(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    sheet(roster, ("By hour", "Hour"), (0..24).map(|hour| clock_text(60 * hour)).collect(), |_, _, hour| hour)
}

pub fn by_weekday(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let labels = Traffic::DAYS.map(str::to_owned).to_vec();
    sheet(roster, ("By weekday", "Day"), labels, |_, date, _| roster.area.day_kind(date))
}

/// `group` says to which label an hour on a section belongs.
fn sheet(
    roster: &Roster<'_>,
    (name, header): (&str, &'static str),
    labels: Vec<String>,
    group: impl Fn(SectionId, NaiveDate, usize) -> usize,
) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let (mut trucks, mut hours) = (vec![0.0; labels.len()], vec![0.0; labels.len()]);
    for (date, hour) in area.period().dates().flat_map(|date| (0..24).map(move |hour| (date, hour))) {
        for section in area.sections.indices() {
            trucks[group(section, date, hour)] += area.trucks(section, date, hour);
        }
    }
    for tour in &roster.tours {
        for (leg, &section) in tour.legs.iter().enumerate() {
            area.leg_hours(tour.duty, leg)
                .for_each(|part| hours[group(section, part.date, part.hour)] += part.share);
        }
    }

    let (first, last) = (HEADER_ROW as usize + 2, HEADER_ROW as usize + 1 + labels.len());
    let share = |column: char, values: &[f64], at: usize| {
        let (sum, total) = (format!("SUM({column}${first}:{column}${last})"), values.iter().sum::<f64>());
        Cell::formula(
            format!("=IF({sum}=0,0,{column}{}/{sum})", first + at),
            if total == 0.0 { 0.0 } else { values[at] / total },
        )
    };
    let row = |(at, label): (usize, String)| {
        vec![
            label.into(),
            trucks[at].into(),
            hours[at].into(),
            share('B', &trucks, at),
            share('C', &hours, at),
        ]
    };
    let rows: Vec<Vec<Cell>> = labels.into_iter().enumerate().map(row).collect();
    let columns = [
        Column::text(header),
        Column::number("Trucks", WHOLE).at_least(14.0),
        Column::number("Control hours", WHOLE),
        Column::number("Share of traffic", SHARE),
        Column::number("Share of control", SHARE),
    ];
    let title = format!("Control and traffic {}", name.to_lowercase());
    let mut sheet = titled_page(
        area,
        name,
        &title,
        "Where the dark bar is the taller, control is denser than traffic.",
        true,
    )?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    Bars { title: &title, axis_format: "0%", series: &[(3, PALE), (4, DARK)] }.insert(
        &mut sheet,
        columns.len(),
        rows.len(),
    )?;
    Ok(sheet)
}

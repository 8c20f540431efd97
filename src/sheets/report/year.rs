//! HR's workbook of a year: an overview, and a page for each inspector with a row for each month.

use rust_xlsxwriter::{FormatBorder, Workbook, Worksheet, XlsxError};
use serde::Serialize;

use super::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use super::style::{BALANCE, HOURS, TENTHS, WHOLE};
use super::words;
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::hr::payroll::{Line, SUPPLEMENT_KEYS};
use crate::sheets::hr::{SUPPLEMENTS, safe};
use crate::sheets::schema::area::LEAVE_LEFT;

const OVERVIEW: &str = "Overview";

/// Each with the key of its figure.
const FIGURES: [(Column, &str); 19] = [
    (Column::number("Account start", BALANCE), "start"),
    (Column::number("Worked", HOURS), "worked"),
    (Column::number("Credited", HOURS), "credited"),
    (Column::number("Booked", HOURS), "booked"),
    (Column::number("Owed", HOURS), "owed"),
    (Column::number("Account end", BALANCE), "end"),
    (Column::number("Leave days", TENTHS), "leave_days"),
    (Column::number(LEAVE_LEFT, TENTHS), "leave_left"),
    (Column::number("Sick days", TENTHS), "sick_days"),
    (Column::number("Sick calendar days", WHOLE).at_least(14.0), "sick_calendar_days"),
    (Column::number("Beyond six weeks", WHOLE).at_least(13.0), "sick_days_beyond_six_weeks"),
    (Column::number("Nights", WHOLE), "nights"),
    (Column::number("Sundays worked", WHOLE).at_least(13.0), "sundays_worked"),
    (Column::number("Free Sundays", WHOLE), "free_sundays"),
    (Column::number(SUPPLEMENTS[0], HOURS), SUPPLEMENT_KEYS[0]),
    (Column::number(SUPPLEMENTS[1], HOURS), SUPPLEMENT_KEYS[1]),
    (Column::number(SUPPLEMENTS[2], HOURS), SUPPLEMENT_KEYS[2]),
    (Column::number(SUPPLEMENTS[3], HOURS), SUPPLEMENT_KEYS[3]),
    (Column::number(SUPPLEMENTS[4], HOURS), SUPPLEMENT_KEYS[4]),
];

/// The year has these as its last month leaves them.
const STATES: [&str; 2] = ["end", "leave_left"];

pub struct Year {
    area: String,
    number: i32,
    pub people: Vec<Person>,
}

#[derive(Serialize)]
pub struct Person {
    /// Of all their months together.
    #[serde(flatten)]
    pub total: Line,
    months: Vec<Month>,
}

#[derive(Serialize)]
struct Month {
    /// In English.
    standing: &'static str,
    #[serde(flatten)]
    line: Line,
}

impl Year {
    pub fn new(area: String, number: i32) -> Self {
        Self { area, number, people: Vec::new() }
    }

    /// Adds the month after those that it has.
    pub fn add(&mut self, standing: &'static str, lines: Vec<Line>) {
        for line in lines {
            let Some(person) = self.people.iter_mut().find(|it| it.total.inspector == line.inspector) else {
                self.people.push(Person { total: line.clone(), months: vec![Month { standing, line }] });
                continue;
            };
            for (key, &figure) in line.figures.iter().filter(|(key, _)| *key != "start") {
                let total = person.total.figures.entry(key.clone()).or_default();
                *total = if STATES.contains(&key.as_str()) { figure } else { *total + figure };
            }
            person.total.period.last = line.period.last;
            person.months.push(Month { standing, line });
        }
    }
}

pub fn workbook(year: &Year) -> Result<Workbook, XlsxError> {
    let names = safe(year.people.iter().map(|it| it.total.inspector.as_str()), &[tr(OVERVIEW)]);
    let rows = year
        .people
        .iter()
        .map(|it| row([(&it.total.inspector).into(), it.total.name.as_ref().into()], &it.total));
    let overview = sheet(year, OVERVIEW, &year.area, ["Inspector", "Name"], rows.collect());
    let pages = year.people.iter().zip(&names).map(|(person, name)| page(year, person, name));
    let sheets = [overview].into_iter().chain(pages).collect::<Result<Vec<_>, _>>()?;
    Ok(super::workbook("Working time", sheets.into_iter()))
}

fn page(year: &Year, person: &Person, name: &str) -> Result<Worksheet, XlsxError> {
    let Line { inspector, name: full_name, .. } = &person.total;
    let who = full_name.as_ref().map_or_else(|| inspector.clone(), |name| format!("{name} ({inspector})"));
    let months = person
        .months
        .iter()
        .map(|it| row([words::month(it.line.period).into(), tr(it.standing).into()], &it.line));
    let rows = Vec::from_iter(months.chain([row([tr("Total").into(), Cell::Blank], &person.total)]));
    let last = HEADER_ROW + rows.len() as u32;
    let mut sheet = sheet(year, name, &who, ["Month", "Standing"], rows)?;
    // The name is the inspector's, and not to be translated.
    sheet.set_name(name)?;
    for (at, column) in (0..).zip(columns(["Month", "Standing"])) {
        sheet.set_cell_format(last, at, &column.format().set_bold().set_border_top(FormatBorder::Thin))?;
    }
    Ok(sheet)
}

fn sheet(
    year: &Year,
    name: &str,
    of: &str,
    labels: [&'static str; 2],
    rows: Vec<Vec<Cell>>,
) -> Result<Worksheet, XlsxError> {
    let title = message!("year-title", year = year.number.to_string(), of = of.to_owned());
    let mut sheet = headed_page(name, &title.to_string(), &message!("year-remark").to_string(), true)?;
    table(&mut sheet, HEADER_ROW, &columns(labels), &rows)?;
    sheet.set_freeze_panes(HEADER_ROW + 1, 1)?;
    Ok(sheet)
}

fn columns(labels: [&'static str; 2]) -> Vec<Column> {
    labels.map(Column::text).into_iter().chain(FIGURES.map(|(column, _)| column)).collect()
}

fn row(labels: [Cell; 2], line: &Line) -> Vec<Cell> {
    labels.into_iter().chain(FIGURES.map(|(_, key)| line.figures.get(key).copied().into())).collect()
}

//! The national summary: a line for each area, and what needs attention.

use std::path::Path;

use rust_xlsxwriter::utility::cell_range;
use rust_xlsxwriter::{DocProperties, Workbook, Worksheet, XlsxError};

use super::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use super::style::{self, AMOUNT, BAD, DATE, SHADE, WHOLE};
use super::{earnings, words};
use crate::base::language::{say, tr};
use crate::enforcement::game::appraisal::Appraisal;
use crate::sheets::outcome::Outcome;

const COLUMNS: [Column; 16] = [
    Column::text("Area"),
    Column::date("First day", DATE),
    Column::date("Last day", DATE),
    Column::text("Status"),
    Column::text("In words"),
    Column::number("Gap", style::GAP),
    Column::number("Objective", WHOLE).at_least(13.0),
    Column::number("Teams", WHOLE),
    Column::number("Inspectors", WHOLE),
    Column::number("Tours", WHOLE),
    Column::number("Control hours", WHOLE),
    Column::number("Paid hours", WHOLE),
    Column::text("Roster"),
    Column::number("Accounts", AMOUNT),
    Column::number("Statute warnings", WHOLE),
    Column::text("Standing"),
];
const STATUS: usize = 3;
const GAP: usize = 5;

pub fn workbook(outcomes: &[Outcome], appraisal: Option<&Appraisal<'_>>) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title(tr("National summary")).set_author("tollplan"));
    workbook.push_worksheet(areas(outcomes)?);
    for sheet in appraisal.map(earnings::national::sheets).transpose()?.into_iter().flatten() {
        workbook.push_worksheet(sheet);
    }
    if let Some(sheet) = notes(outcomes)? {
        workbook.push_worksheet(sheet);
    }
    Ok(workbook)
}

fn areas(outcomes: &[Outcome]) -> Result<Worksheet, XlsxError> {
    let planned = outcomes.iter().filter(|outcome| outcome.output.is_some()).count();
    let count = outcomes.len();
    let remark = say!(
        "Rosters keep your rules in {planned} of {count} {count|area|areas}. The gap is the most by \
         which any such roster could be better.",
        planned,
        count
    );
    let mut sheet = headed_page("Areas", "National summary", &remark, true)?;
    let rows: Vec<Vec<Cell>> = outcomes.iter().map(line).collect();
    table(&mut sheet, HEADER_ROW, &COLUMNS, &rows)?;
    for (row, (outcome, cells)) in (HEADER_ROW + 1..).zip(outcomes.iter().zip(&rows)) {
        for at in (STATUS..GAP).filter(|_| outcome.output.is_none()) {
            cells[at].write(&mut sheet, row, at as u16, &COLUMNS[at].format().set_background_color(BAD))?;
        }
    }
    for (at, column) in COLUMNS.iter().enumerate() {
        let format = column.format().set_bold().set_background_color(SHADE);
        total(&rows, at).write(&mut sheet, HEADER_ROW + 1 + rows.len() as u32, at as u16, &format)?;
    }
    Ok(sheet)
}

fn line(outcome: &Outcome) -> Vec<Cell> {
    vec![
        outcome.name.clone().unwrap_or_else(|| file_name(&outcome.area)).into(),
        outcome.first_day.into(),
        outcome.last_day.into(),
        format!("{:?}", outcome.status).to_lowercase().into(),
        words::standing(outcome.status).into(),
        outcome.gap.into(),
        outcome.objective.into(),
        outcome.teams.into(),
        outcome.inspectors.into(),
        outcome.tours.into(),
        outcome.control_hours.into(),
        outcome.paid_hours.into(),
        outcome.output.as_deref().map(file_name).into(),
        outcome.account_hours.into(),
        outcome.statute_warnings.into(),
        outcome.state.as_deref().map(tr).into(),
    ]
}

/// The sum of a column of numbers, or the mean of the gaps.
fn total(rows: &[Vec<Cell>], at: usize) -> Cell {
    let number = |row: &Vec<Cell>| if let Cell::Number(number) = row[at] { Some(number) } else { None };
    let numbers: Vec<f64> = rows.iter().filter_map(number).collect();
    let range = || cell_range(HEADER_ROW + 1, at as u16, HEADER_ROW + rows.len() as u32, at as u16);
    let sum: f64 = numbers.iter().sum();
    match at {
        0 => tr("All areas").into(),
        _ if at + 1 == GAP => tr("Mean gap, and sums").into(),
        _ if numbers.is_empty() => Cell::Blank,
        GAP => Cell::formula(format!("=AVERAGE({})", range()), sum / numbers.len() as f64),
        _ => Cell::formula(format!("=SUM({})", range()), sum),
    }
}

fn notes(outcomes: &[Outcome]) -> Result<Option<Worksheet>, XlsxError> {
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for outcome in outcomes {
        rows.extend(outcome.errors.iter().map(|error| {
            let (sheet, cell) = (error.sheet.as_ref().into(), error.cell.as_ref().into());
            vec![(&error.file).into(), sheet, cell, (&error.cause).into(), (&error.remedy).into()]
        }));
        let note =
            |note: String| vec![(&outcome.area).into(), Cell::Blank, Cell::Blank, note.into(), Cell::Blank];
        rows.extend(outcome.notes.iter().map(ToString::to_string).map(note));
    }
    if rows.is_empty() {
        return Ok(None);
    }
    let remark = tr("Mend the areas and run the same command again: only what has changed is planned anew.");
    let mut sheet = headed_page("Notes", "Errors and notes", remark, true)?;
    table(
        &mut sheet,
        HEADER_ROW,
        &["File", "Sheet", "Cell", "What happened", "Remedy"].map(Column::text),
        &rows,
    )?;
    Ok(Some(sheet))
}

fn file_name(path: &str) -> String {
    Path::new(path).file_name().map_or_else(|| path.to_owned(), |name| name.to_string_lossy().into_owned())
}

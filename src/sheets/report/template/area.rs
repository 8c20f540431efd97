//! The area template, with its example or with a real area.

use std::collections::BTreeMap;

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Formula, Workbook, Worksheet, XlsxError};

use super::{LAST_ROW, Template, area_example, help_line};
use crate::base::calendar::{DAY, State};
use crate::base::language::tr;
use crate::rostering::area::{Absence, Eves, PayScheme, Traffic, WishKind};
use crate::sheets::report::sheet::Cell;
use crate::sheets::report::style;
use crate::sheets::schema::area as schema;
use crate::sheets::schema::area::SHEETS;
use crate::sheets::schema::rules::NO_NIGHT_BEFORE_LEAVE;
use crate::sheets::table::document::{Content, Document, Row};
use crate::sheets::table::{ColumnSpec, SheetSpec};

const OPTIONAL: &str = "Columns with a grey header are optional; a blank there switches its rule off. Click a header for its help.";

pub fn workbook() -> Result<Workbook, XlsxError> {
    let first = tr(
        "Replace the example on the other sheets with your own data, save, and run: tollplan plan FILE.xlsx",
    );
    build(
        [first, OPTIONAL, tr("The example's staff and traffic are invented.")],
        &area_example::rows,
        &|_| Vec::new(),
    )
}

/// The template with a real area in it.
pub fn filled(document: &Document) -> Result<Workbook, XlsxError> {
    let mut document = document.clone();
    list_all_settings(document.rows_mut(&schema::SETTINGS));
    let tables = BTreeMap::from_iter(document.0.iter().map(|sheet| (sheet.spec.name, sheet.table())));
    let cell = |content: &Content| match *content {
        Content::Blank => Cell::Blank,
        Content::Text(ref text) => text.into(),
        Content::Number(number) => number.into(),
        // As a time cell, the end of a day would read as its start.
        Content::Clock(DAY) => content.to_string().into(),
        Content::Clock(minute) => (f64::from(minute) / f64::from(DAY)).into(),
        Content::Duration(days) => Cell::Duration(days),
        Content::Moment(moment) => Cell::Moment(moment),
        Content::Date(date) => date.into(),
    };
    let introduction = [
        tr(
            "Add this period's absences, fixed duties and wishes, look over Min tours and Traffic, save, and run: tollplan plan FILE.xlsx",
        ),
        OPTIONAL,
        tr(
            "Accounts, balances and the last days' duties are carried over from the roster of the period before.",
        ),
    ];
    let rows = |name: &str| tables[name].1.iter().map(|row| row.iter().map(cell).collect()).collect();
    build(introduction, &rows, &|name| tables[name].0.iter().map(cell).collect())
}

/// Gives every setting a row, in the order in which the help stands beside them.
fn list_all_settings(rows: &mut Vec<Row>) {
    let row = |setting: ColumnSpec| {
        let mut row =
            rows.iter().find(|row| row.text("Setting") == Some(setting.name)).cloned().unwrap_or_default();
        row.set("Setting", tr(setting.name).into());
        row
    };
    *rows = schema::setting_rows().into_iter().map(row).collect();
}

fn build(
    introduction: [&'static str; 3],
    rows: &dyn Fn(&str) -> Vec<Vec<Cell>>,
    others: &dyn Fn(&str) -> Vec<Cell>,
) -> Result<Workbook, XlsxError> {
    let title = tr("A control area for tollplan");
    let mut workbook =
        Template { title, introduction, sheets: &SHEETS, rows, others, number_format, choices }.workbook()?;
    let column = (schema::SETTINGS.columns.len() + others(schema::SETTINGS.name).len()) as u16;
    explain_settings(workbook.worksheet_from_name(tr(schema::SETTINGS.name))?.set_landscape(), column)?;
    Ok(workbook)
}

/// IDs are formatted as text, so that Excel keeps a leading zero.
fn number_format(spec: &SheetSpec, column: &ColumnSpec) -> &'static str {
    match column.name {
        _ if schema::holds_dates(spec, column) => style::DATE,
        name if schema::BALANCES.contains(&name) => style::BALANCE,
        "Start" | "End" => style::TIME,
        "Min share" | "Max share" | "Target share" | "Share" => style::SHARE,
        "Section" | "Sections" | "Team" | "Inspector" | "Window" | "Junction" | "Depot" | "From" | "To"
        | "Via" | "Links" | "Not after" | "Who" | "Route" | "Rest days due" => "@",
        _ => "General",
    }
}

/// The drop-down of a column: a few words, or the names that another sheet defines.
fn choices(spec: &SheetSpec, column: &ColumnSpec) -> Result<Option<DataValidation>, XlsxError> {
    let definers = [&schema::SECTIONS, &schema::TEAMS, &schema::INSPECTORS, &schema::WINDOWS];
    let definer =
        definers.into_iter().find(|other| other.name != spec.name && other.columns[0].name == column.name);
    let list = DataValidation::new().set_error_message(tr(column.help))?;
    let kinds = Absence::WORDS.map(|(word, _)| tr(word));
    Ok(Some(match (definer, column.name) {
        (Some(other), _) => {
            list.allow_list_formula(Formula::new(format!("={}!$A$2:$A${LAST_ROW}", tr(other.name))))
        }
        (_, "Kind") if spec.name == schema::WINDOWS.name => {
            list.allow_list_strings(&["tour", "office"].map(tr))?
        }
        // HR's own words may be typed too.
        (_, "Kind") if spec.name == schema::ABSENCES.name => {
            list.allow_list_strings(&kinds)?.show_error_message(false)
        }
        (_, "Counts as") => list.allow_list_strings(&[&kinds[..], &[tr("present")]].concat())?,
        (_, "Tours alone") => list.allow_list_strings(&["yes", "no", "by day"].map(tr))?,
        (_, "Week of month") => list.allow_list_strings(&["1", "2", "3", "4", "5", tr("last")])?,
        (_, "Trainee" | "Night worker" | "Truck ban") => list.allow_list_strings(&["yes", "no"].map(tr))?,
        (_, schema::PAY_SCHEME) => list.allow_list_strings(&PayScheme::WORDS.map(|(word, _)| tr(word)))?,
        (_, "Wish") => list.allow_list_strings(&WishKind::WORDS.map(tr))?,
        (_, "Day") => list.allow_list_strings(&Traffic::DAYS.map(tr))?,
        _ => return Ok(None),
    }))
}

/// Each setting gets its help beside it.
fn explain_settings(sheet: &mut Worksheet, column: u16) -> Result<(), XlsxError> {
    sheet.set_column_width(1, 18)?.set_column_width(column, 108)?.write_string_with_format(
        0,
        column,
        tr("Help"),
        &style::header(),
    )?;
    for (row, setting) in (1..).zip(schema::setting_rows()) {
        sheet.write_string_with_format(row, column, help_line(&setting), &style::remark())?;
        let list = match setting.name {
            "State" => DataValidation::new().allow_list_strings(&State::CODES)?,
            "Time zone" => DataValidation::new()
                .allow_list_strings(&["Europe/Berlin", "Europe/Vienna", "Europe/Zurich"])?
                .set_error_style(DataValidationErrorStyle::Information)
                .show_error_message(false),
            schema::PAY_SCHEME => {
                DataValidation::new().allow_list_strings(&PayScheme::WORDS.map(|(word, _)| tr(word)))?
            }
            schema::EVES => {
                DataValidation::new().allow_list_strings(&Eves::WORDS.map(|(word, _)| tr(word)))?
            }
            NO_NIGHT_BEFORE_LEAVE | schema::PAID_BREAKS => {
                DataValidation::new().allow_list_strings(&["yes", "no"].map(tr))?
            }
            _ => continue,
        };
        sheet.add_data_validation(row, 1, row, 1, &list)?;
    }
    Ok(())
}

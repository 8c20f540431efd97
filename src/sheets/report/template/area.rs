//! The area template, with its example or with a real area.

use std::collections::BTreeMap;

use rust_xlsxwriter::{DataValidation, Formula, Workbook, Worksheet, XlsxError};

use super::{LAST_ROW, Template, area_example, help_line};
use crate::base::calendar::DAY;
use crate::base::language::tr;
use crate::sheets::report::sheet::Cell;
use crate::sheets::report::style;
use crate::sheets::schema::area as schema;
use crate::sheets::schema::area::SHEETS;
use crate::sheets::schema::choices::Choices;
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
        _ if schema::holds_clock_times(column) => style::TIME,
        _ if schema::holds_shares(column) => style::SHARE,
        "Section" | "Sections" | "Team" | "Inspector" | "Window" | "Junction" | "Depot" | "From" | "To"
        | "Via" | "Links" | "Not after" | "Who" | "Route" | "Rest days due" => "@",
        _ => "General",
    }
}

/// The drop-down of a column: a few words, or the names that another sheet defines.
fn choices(spec: &SheetSpec, column: &ColumnSpec) -> Result<Option<DataValidation>, XlsxError> {
    drop_down(spec, column.name, DataValidation::new().set_error_message(tr(column.help))?)
}

fn drop_down(
    spec: &SheetSpec,
    name: &str,
    list: DataValidation,
) -> Result<Option<DataValidation>, XlsxError> {
    let translated = |words: Vec<&'static str>| Vec::from_iter(words.into_iter().map(tr));
    let with = |choices: Choices| match choices {
        Choices::NamesOf(other) => {
            Ok(list.allow_list_formula(Formula::new(format!("={}!$A$2:$A${LAST_ROW}", tr(other.name)))))
        }
        Choices::Words(words) => list.allow_list_strings(&translated(words)),
        Choices::Examples(words) => {
            Ok(list.allow_list_strings(&translated(words))?.show_error_message(false))
        }
    };
    Choices::of(spec, name).map(with).transpose()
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
        if let Some(list) = drop_down(&schema::SETTINGS, setting.name, DataValidation::new())? {
            sheet.add_data_validation(row, 1, row, 1, &list)?;
        }
    }
    Ok(())
}

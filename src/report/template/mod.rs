//! The area template: every sheet of the schema, with a small example, drop-downs and help.

mod example;

use rust_xlsxwriter::{
    DataValidation, DataValidationErrorStyle, DocProperties, ExcelDateTime, Format, FormatAlign, Formula,
    Workbook, Worksheet, XlsxError,
};

use super::sheet::{Cell, page, width_for};
use super::style;
use crate::area::schema::{self, HELP_SHEET, SETTING_ROWS, SHEETS};
use crate::area::{Absence, Traffic};
use crate::calendar::State;
use crate::table::{ColumnSpec, SheetSpec};

/// Drop-downs reach down to this row.
const LAST_ROW: u32 = 2000;

pub fn workbook() -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    // A fixed date makes the file the same every time.
    let made = ExcelDateTime::from_ymd(2026, 12, 1)?;
    workbook.set_properties(
        &DocProperties::new().set_title("Control area").set_author("tollplan").set_creation_datetime(&made),
    );
    workbook.push_worksheet(help()?);
    for spec in SHEETS {
        let mut sheet = data_sheet(spec)?;
        if spec.name == schema::SETTINGS.name {
            explain_settings(&mut sheet)?;
        }
        workbook.push_worksheet(sheet);
    }
    Ok(workbook)
}

fn data_sheet(spec: &SheetSpec) -> Result<Worksheet, XlsxError> {
    let mut sheet = page(spec.name, spec.columns.len() > 4 || spec.name == schema::SETTINGS.name)?;
    let rows = example::rows(spec.name);
    for (at, column) in (0_u16..).zip(spec.columns) {
        let format = format_of(spec, column);
        let texts = rows.iter().filter_map(|row| {
            if let Cell::Text(text) = &row[usize::from(at)] { Some(text.as_str()) } else { None }
        });
        let hour = column.name.parse::<f64>().ok();
        let width = if hour.is_some() { 6.0 } else { width_for(texts.chain([column.name]), 40).max(12.0) };
        sheet.set_column_width(at, width)?.set_column_format(at, &format)?;

        let header = style::header().set_align(FormatAlign::Left);
        let header =
            if column.required { header } else { header.set_italic().set_background_color(0x6B7785) };
        hour.map_or_else(|| column.name.into(), Cell::Number).write(&mut sheet, 0, at, &header)?;
        sheet.add_data_validation(
            0,
            at,
            0,
            at,
            &DataValidation::new().set_input_title(column.name)?.set_input_message(column.help)?,
        )?;
        if let Some(choices) = choices(spec, column)? {
            sheet.add_data_validation(1, at, LAST_ROW, at, &choices)?;
        }
        for (row, cells) in (1..).zip(&rows) {
            let cell = &cells[usize::from(at)];
            let format = if matches!(cell, Cell::Date(_)) {
                format.clone().set_num_format(style::DATE)
            } else {
                format.clone()
            };
            cell.write(&mut sheet, row, at, &format)?;
        }
    }
    sheet.set_row_height(0, 20)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?.set_print_gridlines(true);
    Ok(sheet)
}

/// IDs are formatted as text, so that Excel keeps a leading zero.
fn format_of(spec: &SheetSpec, column: &ColumnSpec) -> Format {
    let number_format = match column.name {
        "From" | "To" if spec.name == schema::ABSENCES.name => style::DATE,
        "Date" => style::DATE,
        "Start" | "End" => style::TIME,
        "Min share" | "Max share" => style::SHARE,
        "Section" | "Sections" | "Team" | "Inspector" | "Window" | "Junction" | "Depot" | "From" | "To"
        | "Via" | "Links" => "@",
        _ => "General",
    };
    Format::new().set_num_format(number_format).set_align(FormatAlign::Left)
}

/// The drop-down of a column: a few words, or the names that another sheet defines.
fn choices(spec: &SheetSpec, column: &ColumnSpec) -> Result<Option<DataValidation>, XlsxError> {
    let definers = [&schema::SECTIONS, &schema::TEAMS, &schema::INSPECTORS, &schema::WINDOWS];
    let definer =
        definers.into_iter().find(|other| other.name != spec.name && other.columns[0].name == column.name);
    let list = DataValidation::new().set_error_message(column.help)?;
    Ok(Some(match (definer, column.name) {
        (Some(other), _) => {
            list.allow_list_formula(Formula::new(format!("={}!$A$2:$A${LAST_ROW}", other.name)))
        }
        (_, "Kind") if spec.name == schema::WINDOWS.name => list.allow_list_strings(&["tour", "office"])?,
        (_, "Kind") => list.allow_list_strings(&Absence::WORDS.map(|(word, _)| word))?,
        (_, "Day") => list.allow_list_strings(&Traffic::DAYS)?,
        _ => return Ok(None),
    }))
}

/// Each setting gets its help beside it.
fn explain_settings(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    sheet.set_column_width(1, 18)?.set_column_width(2, 92)?.write_string_with_format(
        0,
        2,
        "Help",
        &style::header(),
    )?;
    for (row, setting) in (1..).zip(SETTING_ROWS) {
        sheet.write_string_with_format(row, 2, help_line(&setting), &style::remark())?;
        let list = match setting.name {
            "State" => DataValidation::new().allow_list_strings(&State::CODES)?,
            "Time zone" => DataValidation::new()
                .allow_list_strings(&["Europe/Berlin", "Europe/Vienna", "Europe/Zurich"])?
                .set_error_style(DataValidationErrorStyle::Information)
                .show_error_message(false),
            _ => continue,
        };
        sheet.add_data_validation(row, 1, row, 1, &list)?;
    }
    Ok(())
}

fn help_line(column: &ColumnSpec) -> String {
    format!("{}{}", if column.required { "" } else { "Optional. " }, column.help)
}

fn help() -> Result<Worksheet, XlsxError> {
    let mut sheet = page(HELP_SHEET, false)?;
    sheet
        .set_screen_gridlines(false)
        .set_column_width(0, 16)?
        .set_column_width(1, 104)?
        .set_print_fit_to_pages(1, 1);
    sheet.write_string_with_format(0, 0, "A control area for tollplan", &style::title())?;
    let lines = [
        "Replace the example on the other sheets with your own data, save, and run: tollplan plan FILE.xlsx",
        "Columns with a grey header are optional; a blank there switches its rule off. Click a header for its help.",
        "The example's staff and traffic are invented.",
    ];
    for (row, line) in (1..).zip(lines) {
        sheet.write_string_with_format(row, 0, line, &style::remark())?;
    }
    let mut row = 5;
    for spec in SHEETS {
        let about = format!("{}{}", if spec.required { "" } else { "Optional. " }, spec.help);
        sheet.write_string_with_format(row, 0, spec.name, &style::header())?;
        sheet.write_string_with_format(row, 1, &about, &style::header().set_text_wrap())?;
        sheet.set_row_height(row, if about.len() > 105 { 32 } else { 18 })?;
        row += 1;
        for column in spec.columns.iter().filter(|column| !schema::HOURS[1..].contains(&column.name)) {
            let name = if column.name == schema::HOURS[0] { "0 to 23" } else { column.name };
            sheet.write_string_with_format(row, 0, name, &style::body())?;
            sheet.write_string_with_format(row, 1, help_line(column), &style::body())?;
            row += 1;
        }
    }
    Ok(sheet)
}

//! The area template.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Formula, Workbook, Worksheet, XlsxError};

use super::{LAST_ROW, Template, area_example, help_line};
use crate::area::schema::{self, SETTING_ROWS, SHEETS};
use crate::area::{Absence, Traffic};
use crate::calendar::State;
use crate::report::style;
use crate::table::{ColumnSpec, SheetSpec};

pub fn workbook() -> Result<Workbook, XlsxError> {
    let template = Template {
        title: "A control area for tollplan",
        introduction: [
            "Replace the example on the other sheets with your own data, save, and run: tollplan plan FILE.xlsx",
            "Columns with a grey header are optional; a blank there switches its rule off. Click a header for its help.",
            "The example's staff and traffic are invented.",
        ],
        sheets: &SHEETS,
        rows: area_example::rows,
        number_format,
        choices,
    };
    let mut workbook = template.workbook()?;
    explain_settings(workbook.worksheet_from_name(schema::SETTINGS.name)?.set_landscape())?;
    Ok(workbook)
}

/// IDs are formatted as text, so that Excel keeps a leading zero.
fn number_format(spec: &SheetSpec, column: &ColumnSpec) -> &'static str {
    match column.name {
        "From" | "To" if spec.name == schema::ABSENCES.name => style::DATE,
        "Date" => style::DATE,
        "Start" | "End" => style::TIME,
        "Min share" | "Max share" | "Target share" => style::SHARE,
        "Section" | "Sections" | "Team" | "Inspector" | "Window" | "Junction" | "Depot" | "From" | "To"
        | "Via" | "Links" => "@",
        _ => "General",
    }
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

//! The area template, with its example or with next period's area.

use rust_xlsxwriter::{DataValidation, DataValidationErrorStyle, Formula, Workbook, Worksheet, XlsxError};

use super::{LAST_ROW, Template, area_example, help_line};
use crate::base::calendar::State;
use crate::base::language::tr;
use crate::rostering::area::{Absence, Eves, PayScheme, Traffic, WishKind};
use crate::sheets::hr::rollover::{Entry, Sheet};
use crate::sheets::report::sheet::Cell;
use crate::sheets::report::style;
use crate::sheets::schema::area as schema;
use crate::sheets::schema::area::SHEETS;
use crate::sheets::schema::rules::NO_NIGHT_BEFORE_LEAVE;
use crate::sheets::table::parse::Raw;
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
pub fn filled(sheets: &[Sheet]) -> Result<Workbook, XlsxError> {
    let named = |name: &str| sheets.iter().find(|sheet| sheet.spec.name == name);
    let cell = |entry: &Entry| match entry {
        Entry::Blank => Cell::Blank,
        Entry::Text(text) | Entry::Own(Raw::Text(text)) => text.into(),
        &Entry::Number(number) | &Entry::Own(Raw::Number(number)) => number.into(),
        &Entry::Own(Raw::Duration(days)) => Cell::Duration(days),
        &Entry::Own(Raw::Moment(moment)) => Cell::Moment(moment),
        &Entry::Date(date) => date.into(),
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
    build(
        introduction,
        &|name| {
            named(name).iter().flat_map(|it| &it.rows).map(|row| row.iter().map(cell).collect()).collect()
        },
        &|name| named(name).iter().flat_map(|sheet| &sheet.others).map(cell).collect(),
    )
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
        "From" | "To" if spec.name != schema::SECTIONS.name => style::DATE,
        "Date" | "Joins" | "Leaves" => style::DATE,
        name if name == schema::SURPLUS[1] => style::DATE,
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
            NO_NIGHT_BEFORE_LEAVE => DataValidation::new().allow_list_strings(&["yes", "no"].map(tr))?,
            _ => continue,
        };
        sheet.add_data_validation(row, 1, row, 1, &list)?;
    }
    Ok(())
}

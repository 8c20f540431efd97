//! Templates: every sheet of an input's schema, with a small example, drop-downs and help.

pub mod area;
mod area_example;
pub mod network;
pub mod tolls;

use chrono::{NaiveDate, NaiveTime};
use rust_xlsxwriter::{
    DataValidation, DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
};

use super::sheet::{Cell, page, width_for};
use super::style;
use crate::base::language::tr;
use crate::sheets::schema::area::HOURS;
use crate::sheets::table::{ColumnSpec, HELP_SHEET, SheetSpec};

/// Drop-downs reach down to this row.
const LAST_ROW: u32 = 2000;

struct Template<'a> {
    title: &'static str,
    introduction: [&'static str; 3],
    sheets: &'static [&'static SheetSpec],
    /// The rows of a sheet, in the order of the schema's columns and then of `others`.
    rows: &'a dyn Fn(&str) -> Vec<Vec<Cell>>,
    /// The headers of a sheet's further columns.
    others: &'a dyn Fn(&str) -> Vec<Cell>,
    number_format: fn(&SheetSpec, &ColumnSpec) -> &'static str,
    choices: fn(&SheetSpec, &ColumnSpec) -> Result<Option<DataValidation>, XlsxError>,
}

impl Template<'_> {
    fn workbook(&self) -> Result<Workbook, XlsxError> {
        let mut workbook = Workbook::new();
        // A fixed date makes the file the same every time.
        let made = ExcelDateTime::from_ymd(2026, 12, 1)?;
        workbook.set_properties(
            &DocProperties::new()
                .set_title(tr(self.title))
                .set_author("tollplan")
                .set_creation_datetime(&made),
        );
        workbook.push_worksheet(self.help()?);
        for spec in self.sheets {
            workbook.push_worksheet(self.data_sheet(spec)?);
        }
        Ok(workbook)
    }

    fn data_sheet(&self, spec: &SheetSpec) -> Result<Worksheet, XlsxError> {
        let mut sheet = page(spec.name, spec.columns.len() > 4)?;
        let (mut rows, others) = ((self.rows)(spec.name), (self.others)(spec.name));
        rows.iter_mut().for_each(|row| row.resize(spec.columns.len() + others.len(), Cell::Blank));
        for (at, name) in (spec.columns.len() as u16..).zip(&others) {
            sheet.set_column_width(at, 18)?;
            for (row, cell) in
                (0..).zip([name].into_iter().chain(rows.iter().map(|cells| &cells[usize::from(at)])))
            {
                let format = match cell {
                    Cell::Moment(moment) if moment.time() == NaiveTime::MIN => style::DATE,
                    Cell::Moment(_) => style::MOMENT,
                    Cell::Duration(_) => "[h]:mm",
                    _ => "General",
                };
                let format = Format::new().set_num_format(tr(format));
                cell.write(&mut sheet, row, at, &if row == 0 { format.set_bold() } else { format })?;
            }
        }
        for (at, column) in (0_u16..).zip(spec.columns) {
            let format = Format::new()
                .set_num_format(tr((self.number_format)(spec, column)))
                .set_align(FormatAlign::Left);
            let texts = rows.iter().filter_map(|row| {
                if let Cell::Text(text) = &row[usize::from(at)] { Some(text.as_str()) } else { None }
            });
            let hour = column.name.parse::<f64>().ok();
            let width =
                if hour.is_some() { 6.0 } else { width_for(texts.chain([tr(column.name)]), 40).max(12.0) };
            sheet.set_column_width(at, width)?.set_column_format(at, &format)?;

            let header = style::header().set_align(FormatAlign::Left);
            let header =
                if column.required { header } else { header.set_italic().set_background_color(style::MUTED) };
            hour.map_or_else(|| tr(column.name).into(), Cell::Number).write(&mut sheet, 0, at, &header)?;
            sheet.add_data_validation(
                0,
                at,
                0,
                at,
                &DataValidation::new()
                    .set_input_title(tr(column.name))?
                    .set_input_message(tr(column.help))?,
            )?;
            if let Some(choices) = (self.choices)(spec, column)? {
                sheet.add_data_validation(1, at, LAST_ROW, at, &choices)?;
            }
            for (row, cells) in (1..).zip(&rows) {
                let cell = &cells[usize::from(at)];
                let format = if matches!(cell, Cell::Date(_)) {
                    format.clone().set_num_format(tr(style::DATE))
                } else {
                    format.clone()
                };
                cell.write(&mut sheet, row, at, &format)?;
            }
        }
        sheet.set_row_height(0, 20)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?.set_print_gridlines(true);
        Ok(sheet)
    }

    fn help(&self) -> Result<Worksheet, XlsxError> {
        let mut sheet = page(HELP_SHEET, false)?;
        sheet
            .set_screen_gridlines(false)
            .set_column_width(0, 21)?
            .set_column_width(1, 110)?
            .set_print_fit_to_pages(1, 1);
        sheet.write_string_with_format(0, 0, tr(self.title), &style::title())?;
        for (row, line) in (1..).zip(self.introduction) {
            sheet.write_string_with_format(row, 0, tr(line), &style::remark())?;
        }
        let mut row = 5;
        for spec in self.sheets {
            let about = format!("{}{}", if spec.required { "" } else { tr("Optional. ") }, tr(spec.help));
            sheet.write_string_with_format(row, 0, tr(spec.name), &style::header())?;
            sheet.write_string_with_format(row, 1, &about, &style::header().set_text_wrap())?;
            sheet.set_row_height(row, if about.chars().count() > 105 { 32 } else { 18 })?;
            row += 1;
            for column in spec.columns.iter().filter(|column| !HOURS[1..].contains(&column.name)) {
                let name = if column.name == HOURS[0] { tr("0 to 23") } else { column.name };
                sheet.write_string_with_format(row, 0, tr(name), &style::body())?;
                sheet.write_string_with_format(row, 1, help_line(column), &style::body())?;
                row += 1;
            }
        }
        Ok(sheet)
    }
}

fn help_line(column: &ColumnSpec) -> String {
    format!("{}{}", if column.required { "" } else { tr("Optional. ") }, tr(column.help))
}

/// A row for each line, with `|` between its cells.
fn cells(text: &str) -> Vec<Vec<Cell>> {
    text.lines().map(|line| line.split('|').map(cell).collect()).collect()
}

fn cell(text: &str) -> Cell {
    let time = || {
        let (hours, minutes) = text.split_once(':')?;
        Some((hours.parse::<f64>().ok()? + minutes.parse::<f64>().ok()? / 60.0) / 24.0)
    };
    match (text.parse::<f64>().ok().or_else(time), text.parse::<NaiveDate>()) {
        (Some(number), _) => Cell::Number(number),
        (_, Ok(date)) => Cell::Date(date),
        _ if text.is_empty() => Cell::Blank,
        _ => tr(text).into(),
    }
}

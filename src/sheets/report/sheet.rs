//! Pages and tables, set up for screen and for A4. Names, titles, headers and date formats are translated here.

use chrono::{Datelike, NaiveDate, NaiveDateTime, Timelike};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, Formula, Worksheet, XlsxError};

use super::{style, words};
use crate::base::language::{say, tr};
use crate::rostering::area::Area;

/// A cell's content. Text is always written as text, whatever it starts with.
#[derive(Debug, Clone)]
pub enum Cell {
    Blank,
    Text(String),
    Number(f64),
    Date(NaiveDate),
    Moment(NaiveDateTime),
    /// In days.
    Duration(f64),
    /// A formula with its result, for readers that do not calculate.
    Formula(String, String),
}

impl Cell {
    pub fn formula(formula: String, result: impl ToString) -> Self {
        Self::Formula(formula, result.to_string())
    }

    pub fn write(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        column: u16,
        format: &Format,
    ) -> Result<(), XlsxError> {
        match self {
            Self::Blank => sheet.write_blank(row, column, format),
            Self::Text(text) => sheet.write_string_with_format(row, column, fitting(text), format),
            Self::Number(number) | Self::Duration(number) => {
                sheet.write_number_with_format(row, column, *number, format)
            }
            Self::Date(date) => sheet.write_datetime_with_format(row, column, excel_date(*date)?, format),
            Self::Moment(moment) => {
                let moment =
                    excel_date(moment.date())?.and_hms(moment.hour() as u16, moment.minute() as u8, 0)?;
                sheet.write_datetime_with_format(row, column, moment, format)
            }
            Self::Formula(formula, result) => {
                sheet.write_formula_with_format(row, column, Formula::new(formula).set_result(result), format)
            }
        }?;
        Ok(())
    }
}

fn excel_date(date: NaiveDate) -> Result<ExcelDateTime, XlsxError> {
    ExcelDateTime::from_ymd(date.year() as u16, date.month() as u8, date.day() as u8)
}

/// As much of `text` as one cell can hold.
fn fitting(text: &str) -> &str {
    text.char_indices().nth(16_000).map_or(text, |(end, _)| &text[..end])
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<&String> for Cell {
    fn from(text: &String) -> Self {
        Self::Text(text.clone())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<NaiveDate> for Cell {
    fn from(date: NaiveDate) -> Self {
        Self::Date(date)
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Blank, Into::into)
    }
}

/// A4, one page wide, with the sheet's name and the page number at the foot.
pub fn page(name: &str, landscape: bool) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet
        .set_name(tr(name))?
        .set_paper_size(9)
        .set_print_fit_to_pages(1, 0)
        .set_margins(0.45, 0.45, 0.5, 0.65, 0.3, 0.3);
    sheet.set_footer(tr("&L&8&A&R&8Page &P of &N"));
    if landscape {
        sheet.set_landscape();
    }
    Ok(sheet)
}

/// The row of a titled page on which its table's header stands.
pub const HEADER_ROW: u32 = 3;

/// A page that starts with its title, the area and period, and a line on how to read it.
pub fn titled_page(
    area: &Area,
    name: &str,
    title: &str,
    remark: &str,
    landscape: bool,
) -> Result<Worksheet, XlsxError> {
    let (title, remark) = (
        format!("{}: {}", tr(title), area.settings.name),
        format!("{}. {}", words::period(area.period()), tr(remark)),
    );
    headed_page(name, &title, &remark, landscape)
}

/// A page that starts with a title and a remark.
pub fn headed_page(name: &str, title: &str, remark: &str, landscape: bool) -> Result<Worksheet, XlsxError> {
    let mut sheet = page(name, landscape)?;
    sheet.set_screen_gridlines(false).set_row_height(0, 24)?.set_row_height(2, 8)?;
    Cell::from(tr(title)).write(&mut sheet, 0, 0, &style::title())?;
    Cell::from(tr(remark)).write(&mut sheet, 1, 0, &style::remark())?;
    Ok(sheet)
}

#[derive(Clone, Copy)]
pub struct Column {
    header: &'static str,
    /// Nothing for text.
    number_format: Option<&'static str>,
    alignment: FormatAlign,
    /// Text makes it as much wider as it needs.
    least_width: f64,
}

impl Column {
    pub const fn text(header: &'static str) -> Self {
        Self { header, number_format: None, alignment: FormatAlign::Left, least_width: 0.0 }
    }

    pub const fn number(header: &'static str, format: &'static str) -> Self {
        Self { header, number_format: Some(format), alignment: FormatAlign::Right, least_width: 10.0 }
    }

    pub const fn date(header: &'static str, format: &'static str) -> Self {
        Self { header, number_format: Some(format), alignment: FormatAlign::Left, least_width: 13.0 }
    }

    pub const fn moment(header: &'static str) -> Self {
        Self::date(header, style::MOMENT).at_least(19.0)
    }

    pub const fn at_least(self, least_width: f64) -> Self {
        Self { least_width, ..self }
    }

    pub fn header(self) -> &'static str {
        self.header
    }

    pub fn format(self) -> Format {
        // The indent keeps text apart from a number to its left.
        let format = style::body().set_align(self.alignment).set_indent(1);
        match self.number_format {
            Some(number_format) => format.set_num_format(tr(number_format)),
            None => format.set_text_wrap(),
        }
    }
}

/// Text wider than this wraps.
const WIDEST_COLUMN: usize = 70;

/// The width of a column for its longest line, in characters.
pub fn width_for<'a>(texts: impl IntoIterator<Item = &'a str>, widest: usize) -> f64 {
    let longest = texts.into_iter().flat_map(str::lines).map(|line| line.chars().count()).max().unwrap_or(0);
    longest.min(widest) as f64 * 1.05 + 3.0
}

/// Excel's, from 0.
const LAST_ROW: u32 = 1_048_575;

/// The last row is kept for a note.
fn room_below(header_row: u32) -> usize {
    (LAST_ROW - header_row - 1) as usize
}

/// Writes a table with its header in `header_row`, frozen on screen and repeated in print. One that is too long for a sheet is cut.
pub fn table(
    sheet: &mut Worksheet,
    header_row: u32,
    columns: &[Column],
    rows: &[Vec<Cell>],
) -> Result<(), XlsxError> {
    let (rows, cut) = rows.split_at(rows.len().min(room_below(header_row)));
    if !cut.is_empty() {
        let note = say!("The list is cut here. Its other {} rows do not fit on a sheet.", cut.len());
        sheet.write_string_with_format(LAST_ROW, 0, note, &style::heading())?;
    }
    let text = |cell: &'_ Cell| if let Cell::Text(text) = cell { text.clone() } else { String::new() };
    for (at, column) in columns.iter().enumerate() {
        let texts: Vec<String> = rows.iter().map(|row| text(&row[at])).collect();
        let header_words =
            if header_row == 0 { vec![tr(column.header)] } else { tr(column.header).split(' ').collect() };
        // A filter button covers the end of a header.
        let button = if header_row == 0 { 2.0 } else { 0.0 };
        let width = width_for(texts.iter().map(String::as_str), WIDEST_COLUMN)
            .max(width_for(header_words, WIDEST_COLUMN) + button);
        sheet.set_column_width(at as u16, width.max(column.least_width))?;
        let header = style::header().set_text_wrap().set_align(column.alignment).set_indent(1);
        sheet.write_string_with_format(header_row, at as u16, tr(column.header), &header)?;
        let format = column.format();
        for (row, cells) in (header_row + 1..).zip(rows) {
            cells[at].write(sheet, row, at as u16, &format)?;
        }
    }
    for (row, cells) in (header_row + 1..).zip(rows) {
        let lines = |text: String| {
            text.lines().map(|line| line.chars().count().div_ceil(WIDEST_COLUMN).max(1)).sum::<usize>()
        };
        let lines = cells.iter().map(text).map(lines).max().unwrap_or(1);
        if lines > 1 {
            sheet.set_row_height(row, (14.5 * lines as f64 + 2.0).min(400.0))?;
        }
    }
    sheet.set_row_height(header_row, if header_row == 0 { 20 } else { 32 })?;
    sheet.set_freeze_panes(header_row + 1, 0)?.set_repeat_rows(0, header_row)?;
    Ok(())
}

/// A plain table with its header in row 1, for programs to read and for people to filter.
pub fn list(name: &str, columns: &[Column], rows: &[Vec<Cell>]) -> Result<Worksheet, XlsxError> {
    let mut sheet = page(name, columns.len() > 8)?;
    table(&mut sheet, 0, columns, rows)?;
    sheet.autofilter(0, 0, rows.len().min(room_below(0)) as u32, columns.len() as u16 - 1)?;
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_that_is_longer_than_a_sheet_is_cut_and_says_so() {
        let rows = vec![vec![Cell::from(1.0)]; 5];
        let mut workbook = rust_xlsxwriter::Workbook::new();
        table(workbook.add_worksheet(), LAST_ROW - 3, &[Column::text("Link")], &rows).unwrap();
        let saved = std::io::Cursor::new(workbook.save_to_buffer().unwrap());
        let mut read: calamine::Xlsx<_> = calamine::Reader::new(saved).unwrap();
        let cells = calamine::Reader::worksheets(&mut read).remove(0).1;
        let texts = Vec::from_iter(cells.rows().map(|row| row[0].to_string()));
        assert_eq!(
            texts,
            ["Link", "1", "1", "The list is cut here. Its other 3 rows do not fit on a sheet."]
        );
    }
}

//! A page of headings, figures and sentences, written from the top down. Our own texts are translated here.

use rust_xlsxwriter::{Color, Format, FormatAlign, Worksheet, XlsxError};

use super::sheet::{Cell, HEADER_ROW};
use super::style;
use crate::base::language::tr;

const WIDTHS: [f64; 3] = [24.0, 15.0, 62.0];

/// The height of one line of text, in points.
const LINE: f64 = 15.0;

/// An estimate for a row whose text wraps in merged columns of these widths. Excel does not fit such a row itself.
fn row_height(text: &str, widths: &[f64], padding: f64) -> f64 {
    let lines = (text.chars().count() as f64 / widths.iter().sum::<f64>()).ceil();
    (LINE * lines + padding).min(400.0)
}

pub struct Page {
    pub sheet: Worksheet,
    row: u32,
}

impl Page {
    /// Goes on below the title and remark of `sheet`, with the result in a sentence or two.
    pub fn new(sheet: Worksheet, verdict: &str) -> Result<Self, XlsxError> {
        Self::coloured(sheet, verdict, style::GOOD)
    }

    /// For a result that needs attention.
    pub fn alarming(sheet: Worksheet, verdict: &str) -> Result<Self, XlsxError> {
        Self::coloured(sheet, verdict, style::BAD)
    }

    fn coloured(mut sheet: Worksheet, verdict: &str, colour: Color) -> Result<Self, XlsxError> {
        for (column, width) in (0..).zip(WIDTHS) {
            sheet.set_column_width(column, width)?;
        }
        sheet.set_freeze_panes(2, 0)?.set_print_fit_to_pages(1, 1);
        let mut page = Self { sheet, row: HEADER_ROW };
        page.paragraph(verdict, &style::heading().set_background_color(colour).set_indent(1), 14.0)?;
        Ok(page)
    }

    pub fn heading(&mut self, text: &str) -> Result<(), XlsxError> {
        self.sheet.set_row_height(self.row, 30)?.write_string_with_format(
            self.row,
            0,
            tr(text),
            &style::heading(),
        )?;
        self.row += 1;
        Ok(())
    }

    pub fn text(&mut self, text: &str) -> Result<(), XlsxError> {
        self.paragraph(text, &Format::new(), 8.0)
    }

    pub fn paragraph(&mut self, text: &str, format: &Format, padding: f64) -> Result<(), XlsxError> {
        let format = format.clone().set_text_wrap().set_align(FormatAlign::VerticalCenter);
        self.sheet
            .merge_range(self.row, 0, self.row, 2, "", &format)?
            .set_row_height(self.row, row_height(text, &WIDTHS, padding))?;
        Cell::from(tr(text)).write(&mut self.sheet, self.row, 0, &format)?;
        self.row += 1;
        Ok(())
    }

    /// Returns the row's number, for formulas.
    pub fn figure(
        &mut self,
        label: &str,
        value: Cell,
        number_format: &str,
        meaning: &str,
    ) -> Result<u32, XlsxError> {
        self.sheet.write_string_with_format(self.row, 0, tr(label), &style::body())?;
        value.write(&mut self.sheet, self.row, 1, &style::body().set_bold().set_num_format(number_format))?;
        self.sheet.write_string_with_format(
            self.row,
            2,
            tr(meaning),
            &style::body().set_font_color(style::GREY).set_indent(1),
        )?;
        self.row += 1;
        Ok(self.row)
    }

    /// Ends the page with a line from `known` on each of `sheets`.
    pub fn other_sheets(
        mut self,
        known: &[(&str, &str)],
        sheets: &[Worksheet],
    ) -> Result<Worksheet, XlsxError> {
        self.heading("The other sheets")?;
        for (name, text) in
            known.iter().filter(|(name, _)| sheets.iter().any(|sheet| sheet.name() == tr(name)))
        {
            self.entry(name, text)?;
        }
        Ok(self.sheet)
    }

    pub fn entry(&mut self, label: &str, text: &str) -> Result<(), XlsxError> {
        self.sheet.write_string_with_format(self.row, 0, tr(label), &style::body())?;
        let text = tr(text);
        self.sheet
            .merge_range(self.row, 1, self.row, 2, text, &style::body().set_text_wrap())?
            .set_row_height(self.row, row_height(text, &WIDTHS[1..], 0.0).max(LINE))?;
        self.row += 1;
        Ok(())
    }
}

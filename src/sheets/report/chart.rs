//! Charts of the table on a titled page.

use rust_xlsxwriter::{
    Chart, ChartAxisLabelPosition, ChartFont, ChartFormat, ChartLegendPosition, ChartLine, ChartSolidFill,
    ChartType, Color, Worksheet, XlsxError,
};

use super::sheet::HEADER_ROW;
use super::style;
use crate::base::language::tr;

/// A chart with the look that all share.
pub fn styled(kind: ChartType, title: &str, axis_format: &str) -> Chart {
    let (mut chart, title) = (Chart::new(kind), tr(title));
    chart.title().set_name(title).set_font(ChartFont::new().set_size(12).set_bold().set_color(style::DARK));
    chart.legend().set_position(ChartLegendPosition::Bottom);
    chart
        .y_axis()
        .set_num_format(axis_format)
        .set_major_gridlines_line(ChartLine::new().set_color(style::LINE));
    chart.chart_area().set_format(ChartFormat::new().set_no_border());
    chart.set_alt_text(title);
    chart
}

/// A column chart with a series for each of some of the table's columns.
pub struct Bars<'a> {
    pub title: &'a str,
    pub axis_format: &'a str,
    /// Each series' column and colour.
    pub series: &'a [(u16, Color)],
}

impl Bars<'_> {
    pub fn chart(&self, kind: ChartType, sheet: &str, rows: usize) -> Chart {
        let mut chart = self.signed(kind, sheet, rows);
        chart.y_axis().set_min(0.0);
        chart
    }

    /// For values that may be negative.
    pub fn signed(&self, kind: ChartType, sheet: &str, rows: usize) -> Chart {
        let sheet = tr(sheet);
        let (mut chart, last) = (styled(kind, self.title, self.axis_format), HEADER_ROW + rows as u32);
        for &(column, colour) in self.series {
            chart
                .add_series()
                .set_name((sheet, HEADER_ROW, column))
                .set_categories((sheet, HEADER_ROW + 1, 0, last, 0))
                .set_values((sheet, HEADER_ROW + 1, column, last, column))
                .set_format(ChartSolidFill::new().set_color(colour))
                .set_gap(60);
        }
        chart.x_axis().set_label_position(ChartAxisLabelPosition::Low);
        chart.set_width((rows as u32 * 18).clamp(620, 1400)).set_height(380);
        chart
    }

    /// Side by side, to the right of the table.
    pub fn insert(&self, sheet: &mut Worksheet, columns: usize, rows: usize) -> Result<(), XlsxError> {
        if rows > 0 {
            let chart = self.chart(ChartType::Column, &sheet.name(), rows);
            sheet.insert_chart_with_offset(HEADER_ROW + 1, columns as u16, &chart, 16, 0)?;
        }
        Ok(())
    }
}

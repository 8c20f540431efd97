//! The total time over the grid that was searched: a coloured table, and some of its cuts as lines.

use rust_xlsxwriter::{
    ChartAxisCrossing, ChartLine, ChartType, Color, ConditionalFormat3ColorScale, Format, FormatAlign,
    Worksheet, XlsxError,
};

use crate::base::language::{say, tr};
use crate::congestion::dynamic::tariff::Scheme;
use crate::congestion::dynamic::{Scenario, Surface};
use crate::sheets::report::chart::styled;
use crate::sheets::report::sheet::{Cell, HEADER_ROW, headed_page};
use crate::sheets::report::style;
use crate::sheets::report::style::{ACCENT, SERIES, TEAL, WHOLE};

pub const SHEET: (&str, &str) = ("Surface", "The total time at each point of the grid.");
/// The chart takes the rows above.
const TOP: u32 = HEADER_ROW + 20;

pub fn sheet(scenario: &Scenario, scheme: Scheme, surface: &Surface) -> Result<Worksheet, XlsxError> {
    let toll = |at: usize| {
        say!("Toll on link {}", scenario.tollable().nth(at).map_or("", |it| &scenario.network.links[it].name))
    };
    let (down, across) = match scheme {
        Scheme::FlowDependent => (tr("Slope").to_owned(), tr("Level").to_owned()),
        _ if surface.columns.is_empty() => (tr("Toll").to_owned(), tr("Total time").to_owned()),
        _ => (toll(0), toll(1)),
    };
    let remark = say!(
        "Down: {down}. Across: {across}. The least is in bold, and a blank has no result.",
        down,
        across
    );
    let mut sheet = headed_page(SHEET.0, "Total time in hours, over the grid", &remark, true)?;
    let (width, bottom) = (surface.columns.len().max(1), TOP + surface.rows.len() as u32);
    let header = style::header().set_num_format("0.0##").set_align(FormatAlign::Right);
    sheet.write_row_with_format(TOP, 1, surface.columns.iter().copied(), &header)?;
    sheet.write_column_with_format(TOP + 1, 0, surface.rows.iter().copied(), &header)?;
    let best =
        (0..surface.hours.len()).min_by(|&a, &b| surface.hours[a].total_cmp(&surface.hours[b])).unwrap_or(0);
    for (at, &hours) in surface.hours.iter().enumerate() {
        let format = Format::new().set_num_format(WHOLE);
        let format = if at == best { format.set_bold() } else { format };
        let cell = Cell::from(hours.is_finite().then_some(hours));
        cell.write(&mut sheet, TOP + 1 + (at / width) as u32, 1 + (at % width) as u16, &format)?;
    }
    let scale = ConditionalFormat3ColorScale::new()
        .set_minimum_color(TEAL)
        .set_midpoint_color(Color::White)
        .set_maximum_color(ACCENT);
    sheet.add_conditional_format(TOP + 1, 1, bottom, width as u16, &scale)?;

    let mut cuts: Vec<usize> = (0..5).map(|part| part * (width - 1) / 4).chain([best % width]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let mut chart = styled(ChartType::ScatterStraight, "Total time", WHOLE);
    for (cut, colour) in cuts.into_iter().zip(SERIES) {
        let cells = |column: u16| (tr(SHEET.0), TOP + 1, column, bottom, column);
        let name = surface
            .columns
            .get(cut)
            .map_or_else(|| across.clone(), |it| say!("{across}: {it:.1}", across, it));
        let series = chart
            .add_series()
            .set_name(&name.replace('!', " "))
            .set_categories(cells(0))
            .set_values(cells(1 + cut as u16));
        series.set_format(ChartLine::new().set_color(colour).set_width(2.0));
    }
    if let Some(&least) = surface.hours.get(best).filter(|least| (1e-6..f64::INFINITY).contains(*least)) {
        let unit = 10_f64.powf(least.log10().floor() - 1.0);
        chart.y_axis().set_min((least / unit).floor() * unit);
    }
    chart
        .x_axis()
        .set_name(&down.replace('!', " "))
        .set_major_gridlines(false)
        .set_crossing(ChartAxisCrossing::Min);
    sheet
        .insert_chart(HEADER_ROW, 0, chart.set_width((64 * (width as u32 + 1)).max(700)).set_height(380))?
        .set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

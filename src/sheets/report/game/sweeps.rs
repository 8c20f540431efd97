//! The sweeps, charted as in the paper's Figure 2.

use rust_xlsxwriter::{
    Chart, ChartFormat, ChartLine, ChartLineDashType, ChartMarker, ChartMarkerType, ChartSolidFill,
    ChartType, Color, Worksheet, XlsxError,
};

use crate::base::language::tr;
use crate::enforcement::game::study::{TeamsPoint, WeightPoint};
use crate::enforcement::strategy::Takings;
use crate::sheets::report::chart::{Bars, styled};
use crate::sheets::report::network::euros;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use crate::sheets::report::style::{ACCENT, DARK, FINE_SHARE, PALE, SHARE, TEAL, WHOLE};

const TEAMS_SHEET: &str = "More teams";
const WEIGHT_SHEET: &str = "Fine weight";
/// In the order of each group of columns.
const STRATEGIES: [(&str, Color, ChartMarkerType); 4] = [
    ("Best for profit", DARK, ChartMarkerType::Square),
    ("Nash", TEAL, ChartMarkerType::Diamond),
    ("Best for toll", ACCENT, ChartMarkerType::Triangle),
    ("Following the traffic", PALE, ChartMarkerType::Circle),
];
/// In pixels.
const CHART: (u32, u32) = (500, 380);

pub fn teams(points: &[TeamsPoint]) -> Result<Option<Worksheet>, XlsxError> {
    if points.is_empty() {
        return Ok(None);
    }
    let cells = |(at, point): (usize, &TeamsPoint)| {
        let (row, all) =
            (HEADER_ROW as usize + 2 + at, [point.profit, point.nash, point.toll, point.proportional]);
        let each_more = points[..at].last().map(|fewer| {
            let gain = (point.profit.revenue - fewer.profit.revenue) / (point.teams - fewer.teams);
            Cell::formula(format!("=(B{row}-B{0})/(A{row}-A{0})", row - 1), gain)
        });
        let share = |(column, takings): (char, &Takings)| {
            let share = if point.profit.revenue > 0.0 { takings.revenue / point.profit.revenue } else { 1.0 };
            Cell::formula(format!("=IF($B{row}>0,{column}{row}/$B{row},1)"), share)
        };
        let mut cells: Vec<Cell> = vec![point.teams.into()];
        cells.extend(all.map(|takings| takings.revenue.into()));
        cells.extend([point.bound.into(), each_more.into()]);
        cells.extend(('C'..).zip(&all[1..]).map(share));
        cells.extend(all.map(|takings| takings.evasion_share.into()));
        cells
    };
    let rows: Vec<Vec<Cell>> = points.iter().enumerate().map(cells).collect();
    let mut columns = vec![Column::number("Teams", "General")];
    columns.extend(
        [
            tr("Revenue: best for profit"),
            tr("Revenue: Nash"),
            tr("Revenue: best for toll"),
            tr("Revenue: following the traffic"),
        ]
        .map(euros),
    );
    columns.extend([tr("Proven limit of revenue"), tr("Each added team earns")].map(euros));
    let shares = [
        tr("Of the best: Nash"),
        tr("Of the best: for toll"),
        tr("Of the best: following the traffic"),
        tr("Evading: best for profit"),
        tr("Evading: Nash"),
        tr("Evading: best for toll"),
        tr("Evading: following the traffic"),
    ];
    columns.extend(shares.map(|header| Column::number(header, SHARE).at_least(15.0)));
    let remark = tr("Euros a day. The two best are the Stackelberg strategies found in the time allowed.");
    let mut sheet = headed_page(TEAMS_SHEET, "What more teams would earn", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    sheet.set_row_height(HEADER_ROW, 48)?.set_print_fit_to_pages(1, 1);
    let charts = [
        curves(tr("Revenue, euros a day"), WHOLE, 1, 0, points),
        curves(tr("Revenue as a share of the best"), "0%", 7, 1, points),
        curves(tr("Trucks that evade"), "0%", 10, 0, points),
    ];
    side_by_side(&mut sheet, rows.len(), charts)?;
    Ok(Some(sheet))
}

/// A curve for each strategy from `first_strategy` on, whose figures start in `first_column`.
fn curves(
    title: &str,
    format: &str,
    first_column: u16,
    first_strategy: usize,
    points: &[TeamsPoint],
) -> Chart {
    let (mut chart, last) =
        (styled(ChartType::ScatterStraightWithMarkers, title, format), HEADER_ROW + points.len() as u32);
    for (column, &(name, colour, shape)) in (first_column..).zip(&STRATEGIES[first_strategy..]) {
        // Nash often hides the best for profit.
        let dash = if name == "Nash" { ChartLineDashType::Dash } else { ChartLineDashType::Solid };
        let mut fill = ChartFormat::new();
        fill.set_solid_fill(ChartSolidFill::new().set_color(colour)).set_no_border();
        chart
            .add_series()
            .set_name(name)
            .set_categories((tr(TEAMS_SHEET), HEADER_ROW + 1, 0, last, 0))
            .set_values((tr(TEAMS_SHEET), HEADER_ROW + 1, column, last, column))
            .set_format(ChartLine::new().set_color(colour).set_width(2.0).set_dash_type(dash))
            .set_marker(ChartMarker::new().set_type(shape).set_size(6).set_format(&mut fill));
    }
    chart.x_axis().set_name(tr("Teams")).set_min(points[0].teams).set_major_gridlines(false);
    chart
}

pub fn fine_weight(points: &[WeightPoint]) -> Result<Option<Worksheet>, XlsxError> {
    if points.is_empty() {
        return Ok(None);
    }
    let cells = |(row, WeightPoint { fine_weight, takings, gap }): (u32, &WeightPoint)| {
        let revenue = Cell::formula(format!("=B{row}+C{row}"), takings.revenue);
        vec![
            (*fine_weight).into(),
            takings.toll.into(),
            takings.fines.into(),
            revenue,
            takings.evasion_share.into(),
            (*gap).into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = (HEADER_ROW + 2..).zip(points).map(cells).collect();
    let columns = [
        Column::number("Fine weight", "General"),
        euros(tr("Toll")),
        euros(tr("Fines")),
        euros(tr("Revenue")),
        Column::number("Trucks that evade", SHARE).at_least(14.0),
        Column::number("Gap", FINE_SHARE),
    ];
    let remark = tr("Euros a day. At weight 1 the strategy seeks toll and fines alike; at 0, toll alone.");
    let mut sheet = headed_page(WEIGHT_SHEET, "Toll or fines", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let revenue =
        Bars { title: tr("Revenue, euros a day"), axis_format: WHOLE, series: &[(1, DARK), (2, ACCENT)] };
    let evasion = Bars { title: tr("Trucks that evade"), axis_format: "0%", series: &[(4, PALE)] };
    let charts = [revenue, evasion].map(|bars| {
        let mut chart = bars.chart(ChartType::ColumnStacked, WEIGHT_SHEET, rows.len());
        chart.x_axis().set_name(tr("Fine weight"));
        chart
    });
    side_by_side(sheet.set_print_fit_to_pages(1, 1), rows.len(), charts)?;
    Ok(Some(sheet))
}

/// Below a table of `rows` rows.
fn side_by_side(
    sheet: &mut Worksheet,
    rows: usize,
    charts: impl IntoIterator<Item = Chart>,
) -> Result<(), XlsxError> {
    for (at, mut chart) in (0..).zip(charts) {
        chart.set_width(CHART.0).set_height(CHART.1);
        sheet.insert_chart_with_offset(HEADER_ROW + 2 + rows as u32, 0, &chart, at * (CHART.0 + 10), 0)?;
    }
    Ok(())
}

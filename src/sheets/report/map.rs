//! The network as a scatter chart, with a line style for each class of links.

use std::collections::HashSet;

use rust_xlsxwriter::{
    ChartDataLabel, ChartDataLabelPosition, ChartFormat, ChartLine, ChartLineDashType, ChartMarker,
    ChartMarkerType, ChartSolidFill, ChartType, Color, Worksheet, XlsxError,
};

use super::chart::styled;
use super::sheet::{HEADER_ROW, headed_page, page};
use super::style::{ACCENT, DARK, GREY, LINE, RED, SAND};
use crate::base::language::{say, tr};
use crate::network::{ByLink, LinkId, Network, NodeId};

const DATA: &str = "Map data";
/// More names than this would cover the roads.
const MOST_NAMED_NODES: usize = 40;
/// The longer side, and what title and legend take, in pixels.
const SIZE: f64 = 900.0;
const FRAME: f64 = 90.0;

pub struct Map<'a> {
    pub title: &'a str,
    pub chart_title: &'a str,
    /// From the faintest up. A tolled link in none of them is drawn in grey.
    pub classes: Vec<Class>,
}

/// Links that are drawn alike.
pub struct Class {
    name: String,
    line: ChartLine,
    links: Vec<LinkId>,
}

impl Class {
    pub fn new(name: &str, colour: Color, width: f64, links: impl IntoIterator<Item = LinkId>) -> Self {
        let line = ChartLine::new().set_color(colour).set_width(width).clone();
        Self { name: name.into(), line, links: links.into_iter().collect() }
    }
}

/// The map and the hidden sheet that it draws on. Nothing if no link has both its ends placed.
pub fn sheets(network: &Network, map: Map<'_>) -> Result<Option<(Worksheet, Worksheet)>, XlsxError> {
    let ends = |link: LinkId| [network.links[link].from, network.links[link].to];
    let is_placed = |&link: &LinkId| ends(link).iter().all(|&node| network.nodes[node].position.is_some());
    let links: Vec<LinkId> = network.links.indices().filter(is_placed).collect();
    let mut nodes: Vec<NodeId> = links.iter().flat_map(|&link| ends(link)).collect();
    nodes.sort_unstable();
    nodes.dedup();
    if nodes.is_empty() {
        return Ok(None);
    }
    // A degree of longitude shrinks towards the poles.
    let position = |node: NodeId| network.nodes[node].position.unwrap_or_default();
    let shrink =
        (nodes.iter().map(|&node| position(node).0).sum::<f64>() / nodes.len() as f64).to_radians().cos();
    let point = |node: NodeId| [position(node).1 * shrink, position(node).0];

    let (mut data, mut chart) =
        (page(DATA, false)?, styled(ChartType::ScatterStraight, map.chart_title, "0"));
    let mut column = 0;
    let mut classes: Vec<Class> = roads(network, &map.classes).into_iter().chain(map.classes).collect();
    classes.iter_mut().for_each(|class| class.links.retain(is_placed));
    for class in classes.iter().filter(|class| !class.links.is_empty()) {
        // An empty row lifts the pen.
        for (row, &link) in (0..).step_by(3).zip(&class.links) {
            data.write_row_matrix(row, column, ends(link).map(point))?;
        }
        let last = 3 * class.links.len() as u32 - 2;
        let series = chart.add_series().set_name(&class.name).set_format(&mut class.line.clone());
        series.set_categories((tr(DATA), 0, column, last, column)).set_values((
            tr(DATA),
            0,
            column + 1,
            last,
            column + 1,
        ));
        column += 2;
    }
    if nodes.len() <= MOST_NAMED_NODES {
        let mut labels: Vec<ChartDataLabel> = Vec::new();
        for (row, &node) in (0..).zip(&nodes) {
            data.write_row(row, column, point(node))?;
            labels.push(ChartDataLabel::new().set_value(&label(&network.nodes[node].name)).to_custom());
        }
        let (last, mut dot) = (nodes.len() as u32 - 1, ChartSolidFill::new());
        let series = chart.add_series().set_name(tr("node")).set_format(ChartFormat::new().set_no_line());
        series.set_categories((tr(DATA), 0, column, last, column)).set_values((
            tr(DATA),
            0,
            column + 1,
            last,
            column + 1,
        ));
        series.set_marker(
            ChartMarker::new().set_type(ChartMarkerType::Circle).set_size(6).set_format(dot.set_color(DARK)),
        );
        series.set_data_label(ChartDataLabel::new().show_value().set_position(ChartDataLabelPosition::Above));
        series.set_custom_data_labels(&labels);
    }

    let [x, y] = [0, 1].map(|axis| {
        let values = || nodes.iter().map(|&node| point(node)[axis]);
        (values().fold(f64::INFINITY, f64::min), values().fold(f64::NEG_INFINITY, f64::max))
    });
    let longer = (x.1 - x.0).max(y.1 - y.0).max(1e-3);
    let [width, height] = [x, y].map(|(min, max)| (max - min).max(0.6 * longer) + 0.12 * longer);
    chart
        .x_axis()
        .set_min((x.0 + x.1 - width) / 2.0)
        .set_max((x.0 + x.1 + width) / 2.0)
        .set_hidden(true)
        .set_major_gridlines(false);
    chart
        .y_axis()
        .set_min((y.0 + y.1 - height) / 2.0)
        .set_max((y.0 + y.1 + height) / 2.0)
        .set_hidden(true)
        .set_major_gridlines(false);
    let pixels = SIZE / width.max(height);
    chart.set_width((width * pixels) as u32).set_height((height * pixels + FRAME) as u32).show_hidden_data();

    let mut remark = tr("North is up. A road shows its more controlled direction.").to_owned();
    if links.len() < network.links.len() {
        remark.push(' ');
        remark += &say!("Links left out for want of coordinates: {}.", network.links.len() - links.len());
    }
    let mut sheet = headed_page("Map", map.title, &remark, width > height)?;
    sheet.insert_chart(HEADER_ROW, 0, &chart)?.set_print_fit_to_pages(1, 1);
    data.set_hidden(true);
    Ok(Some((sheet, data)))
}

/// LibreOffice shows no label that refers to a cell, and the writer takes text with `!` or `=` for one.
fn label(name: &str) -> String {
    name.replace('!', "\u{FF01}").replace('=', "\u{FF1D}").replace(char::is_control, " ")
}

/// The links that are in none of `classes`.
fn roads(network: &Network, classes: &[Class]) -> [Class; 2] {
    let taken: HashSet<LinkId> = classes.iter().flat_map(|class| &class.links).copied().collect();
    let (tolled, free): (Vec<LinkId>, Vec<LinkId>) = network
        .links
        .indices()
        .filter(|link| !taken.contains(link))
        .partition(|&link| network.links[link].is_tolled);
    let mut free = Class::new(tr("toll-free"), GREY, 1.0, free);
    free.line.set_dash_type(ChartLineDashType::Dash);
    [free, Class::new(tr("none"), LINE, 1.0, tolled)]
}

/// Each link as thick as its chance of a control. The limits are round numbers near the thirds.
pub fn by_chance(chances: &ByLink) -> Vec<Class> {
    let links = || chances.indices().filter(|&link| chances[link] > 0.0);
    let mut sorted: Vec<f64> = links().map(|link| chances[link]).collect();
    sorted.sort_by(f64::total_cmp);
    let limit =
        |part: usize| (1000.0 * sorted.get(part * sorted.len() / 3).unwrap_or(&0.0)).round().max(1.0) / 10.0;
    let (low, high) = (limit(1), limit(2));
    let between =
        |from: f64, to: f64| links().filter(move |&link| (from..to).contains(&(100.0 * chances[link])));
    vec![
        Class::new(&say!("under {low} %", low), SAND, 1.25, between(0.0, low)),
        Class::new(&say!("{low} to {high} %", low, high), ACCENT, 2.0, between(low, high)),
        Class::new(&say!("{high} % or more", high), RED, 3.0, between(high, f64::INFINITY)),
    ]
}

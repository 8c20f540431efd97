//! Strategies side by side: what they earn, and where they control most.

use rust_xlsxwriter::{ChartType, Worksheet, XlsxError};

use super::euros;
use crate::game::{Game, Takings};
use crate::network::{ByLink, LinkId};
use crate::report::chart::Bars;
use crate::report::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use crate::report::style::{ACCENT, DARK, PALE, SHARE};

const TOP_LINKS: usize = 25;

pub struct Line {
    name: String,
    takings: Takings,
    bound: Option<f64>,
}

impl Line {
    pub fn new(name: String, takings: Takings, bound: Option<f64>) -> Self {
        Self { name, takings, bound }
    }
}

/// The first line is the baseline.
pub fn sheet(lines: &[Line], title: &str) -> Result<Worksheet, XlsxError> {
    let (first, baseline) = (HEADER_ROW + 2, lines[0].takings.revenue);
    let cells = |(row, Line { name, takings, bound }): (u32, &Line)| {
        let gain = (baseline > 0.0)
            .then(|| Cell::formula(format!("=D{row}/D${first}-1"), takings.revenue / baseline - 1.0));
        let revenue = Cell::formula(format!("=B{row}+C{row}"), takings.revenue);
        vec![
            name.into(),
            takings.toll.into(),
            takings.fines.into(),
            revenue,
            gain.into(),
            takings.evasion_share.into(),
            (*bound).into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = (first..).zip(lines).map(cells).collect();
    let columns = [
        Column::text("Strategy"),
        euros("Toll"),
        euros("Fines"),
        euros("Revenue"),
        Column::number("Against the baseline", "+0.0%;-0.0%;0.0%").at_least(14.0),
        Column::number("Trucks that evade", SHARE).at_least(14.0),
        euros("Proven limit of revenue"),
    ];
    let shown = columns.len() - usize::from(lines.iter().all(|line| line.bound.is_none()));
    let remark = "Euros a day. The baseline puts teams on links in proportion to their trucks.";
    let mut sheet = headed_page("Revenue", title, remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns[..shown], &rows)?;
    let bars = Bars { title: "Euros a day", axis_format: "#,##0", series: &[(1, DARK), (2, ACCENT)] };
    let chart = bars.chart(ChartType::ColumnStacked, "Revenue", rows.len());
    sheet.insert_chart(first + rows.len() as u32, 0, &chart)?.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

/// The links on which either of two named strategies is highest.
pub fn top_links(
    game: &Game<'_>,
    own: (&'static str, &ByLink),
    other: (&'static str, &ByLink),
) -> Result<Worksheet, XlsxError> {
    let (network, height) = (game.network, |link: LinkId| own.1[link].max(other.1[link]));
    let mut links: Vec<LinkId> = network.links.indices().filter(|&link| height(link) > 0.0).collect();
    links.sort_by(|&a, &b| height(b).total_cmp(&height(a)));
    links.truncate(TOP_LINKS);
    links.sort_by(|&a, &b| own.1[b].total_cmp(&own.1[a]));
    let cells = |id: LinkId| {
        let link = &network.links[id];
        let [from, to] = [link.from, link.to].map(|node| Cell::from(&network.nodes[node].name));
        vec![(&link.name).into(), from, to, own.1[id].into(), other.1[id].into()]
    };
    let rows: Vec<Vec<Cell>> = links.into_iter().map(cells).collect();
    let [link, from, to] = ["Link", "From", "To"].map(Column::text);
    let columns = [link, from, to, Column::number(own.0, SHARE), Column::number(other.0, SHARE)];
    let remark = "The share of the time for which a team is on the link.";
    let mut sheet = headed_page("Top links", "The links with the most control", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let bars =
        Bars { title: "Chance that a team is there", axis_format: "0%", series: &[(3, DARK), (4, PALE)] };
    if !rows.is_empty() {
        let mut chart = bars.chart(ChartType::Column, "Top links", rows.len());
        // Left to itself, the axis would go on to 120 %.
        if network.links.indices().any(|link| height(link) > 0.8) {
            chart.y_axis().set_max(1.0);
        }
        sheet.insert_chart_with_offset(HEADER_ROW + 1, columns.len() as u16, &chart, 16, 0)?;
    }
    Ok(sheet)
}

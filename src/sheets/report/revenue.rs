//! Strategies side by side: what they earn, and where they control most.

use rust_xlsxwriter::{ChartType, Worksheet, XlsxError};

use super::chart::Bars;
use super::network::{ends, euros};
use super::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use super::style::{ACCENT, DARK, PALE, SHARE, WHOLE};
use crate::base::language::tr;
use crate::enforcement::strategy::Takings;
use crate::network::{ByLink, LinkId, Network};

const TOP_LINKS: usize = 25;

/// What a strategy puts on the links.
#[derive(Clone, Copy)]
pub enum Control {
    Team,
    Gantry,
}

/// One strategy's row in the sheet Revenue.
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
pub fn sheet(lines: &[Line], title: &str, control: Control) -> Result<Worksheet, XlsxError> {
    let first = HEADER_ROW + 2;
    // The column of the revenue with ties lost.
    let lost = 'G';
    let baseline = lines[0].takings.revenue;
    let cautious_baseline = lines[0].takings.revenue_ties_lost;
    let cells = |(row, Line { name, takings, bound }): (u32, &Line)| {
        let gain = (baseline > 0.0)
            .then(|| Cell::formula(format!("=D{row}/D${first}-1"), takings.revenue / baseline - 1.0));
        let cautious_gain = (cautious_baseline > 0.0).then(|| {
            Cell::formula(
                format!("={lost}{row}/{lost}${first}-1"),
                takings.revenue_ties_lost / cautious_baseline - 1.0,
            )
        });
        let revenue = Cell::formula(format!("=B{row}+C{row}"), takings.revenue);
        vec![
            name.into(),
            takings.toll.into(),
            takings.fines.into(),
            revenue,
            gain.into(),
            takings.evasion_share.into(),
            takings.revenue_ties_lost.into(),
            cautious_gain.into(),
            (*bound).into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = (first..).zip(lines).map(cells).collect();
    let columns = [
        Column::text("Strategy"),
        euros(tr("Toll")),
        euros(tr("Fines")),
        euros(tr("Revenue")),
        Column::number("Against the baseline", "+0.0%;-0.0%;0.0%").at_least(14.0),
        Column::number("Trucks that evade", SHARE).at_least(14.0),
        euros(tr("Revenue, ties lost")),
        Column::number("Against the baseline, ties lost", "+0.0%;-0.0%;0.0%").at_least(20.0),
        euros(tr("Proven limit of revenue")),
    ];
    let shown = columns.len() - usize::from(lines.iter().all(|line| line.bound.is_none()));
    let remark = match control {
        Control::Team => tr("Euros a day. The baseline puts teams on links in proportion to their trucks."),
        Control::Gantry => tr("Euros a day. The baseline has every gantry on equally often."),
    };
    let mut sheet = headed_page("Revenue", title, remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns[..shown], &rows)?;
    let bars = Bars { title: tr("Euros a day"), axis_format: WHOLE, series: &[(1, DARK), (2, ACCENT)] };
    let chart = bars.chart(ChartType::ColumnStacked, "Revenue", rows.len());
    sheet.insert_chart(first + rows.len() as u32, 0, &chart)?.set_print_fit_to_pages(1, 1);
    Ok(sheet)
}

/// The links on which either of two named strategies is highest.
pub fn top_links(
    network: &Network,
    control: Control,
    own: (&'static str, &ByLink),
    other: (&'static str, &ByLink),
) -> Result<Worksheet, XlsxError> {
    let height = |link: LinkId| own.1[link].max(other.1[link]);
    let mut links: Vec<LinkId> = network.links.indices().filter(|&link| height(link) > 0.0).collect();
    links.sort_by(|&a, &b| height(b).total_cmp(&height(a)));
    links.truncate(TOP_LINKS);
    links.sort_by(|&a, &b| own.1[b].total_cmp(&own.1[a]));
    let cells = |id: LinkId| {
        let link = &network.links[id];
        let [from, to] = ends(network, [link.from, link.to]);
        vec![(&link.name).into(), from, to, own.1[id].into(), other.1[id].into()]
    };
    let rows: Vec<Vec<Cell>> = links.into_iter().map(cells).collect();
    let [link, from, to] = ["Link", "From", "To"].map(Column::text);
    let columns = [link, from, to, Column::number(own.0, SHARE), Column::number(other.0, SHARE)];
    let remark = match control {
        Control::Team => tr("The share of the time for which a team is on the link."),
        Control::Gantry => tr("The share of the time for which the gantry is on."),
    };
    let title = match control {
        Control::Team => tr("Chance that a team is on the link"),
        Control::Gantry => tr("Chance that the gantry is on"),
    };
    let mut sheet = headed_page("Top links", "The links with the most control", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let bars = Bars { title, axis_format: "0%", series: &[(3, DARK), (4, PALE)] };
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

//! What head office's month adds to the rosters: the gantries' strategy, and a briefing for each area.

use std::path::{Path, PathBuf};

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::sheet::{Cell, Column, list};
use super::style::{AMOUNT, DATE, SHARE};
use crate::base::error::{Error, Problem};
use crate::enforcement::game::Game;
use crate::enforcement::game::ascent::Turns;
use crate::network::{ByLink, LinkId, Network};
use crate::sheets::output::Output;
use crate::sheets::read::briefing::{BRIEFING, Briefing};
use crate::sheets::read::controls::{CONTROLS, CONTROLS_BY_BAND};
use crate::sheets::schema::gantries::STRATEGY;
use crate::sheets::schema::network::{DEMAND, LINKS, NODES};
use crate::sheets::table::SheetSpec;

/// Of a figure that is shown with all its decimals.
const EXACT: &str = "General";

/// Writes the gantries' probabilities, after checking them once more.
pub fn save_strategy(
    network: &Network,
    turns: &Turns,
    chances: &ByLink,
    output: &Output,
) -> Result<PathBuf, Error> {
    super::require(
        turns.budget.allows(chances),
        "the probabilities do not add up to the active gantries",
        output,
    )?;
    super::save(
        gantries(network, chances).map(|sheet| super::workbook("Gantries", [sheet].into_iter())),
        output,
    )
}

/// `others` are the chances of the other areas' teams. `path` names the workbook in an error.
pub fn briefing(about: &Briefing, game: &Game<'_>, others: &ByLink, path: &Path) -> Result<Vec<u8>, Problem> {
    super::bytes(briefing_workbook(about, game, others), path)
}

fn briefing_workbook(about: &Briefing, game: &Game<'_>, others: &ByLink) -> Result<Workbook, XlsxError> {
    let mut sheets = vec![terms(about)?];
    sheets.extend(network(game.roads)?);
    sheets.extend(
        game.gantries.iter().map(|chances| gantries(game.roads, chances)).collect::<Result<Vec<_>, _>>()?,
    );
    let spans = game.bands.spans();
    let mut of_week = Vec::new();
    let mut by_band = Vec::new();
    for (road, link) in game.roads.links.iter_enumerated() {
        let chances =
            game.bands.all.iter_enumerated().map(|(id, band)| (id, band, others[game.link_in(id, road)]));
        let mean: f64 = chances.clone().map(|(id, _, chance)| spans[id] * chance).sum();
        of_week.push(vec![(&link.name).into(), mean.min(1.0).into()]);
        let controlled = chances.filter(|it| it.2 > 0.0);
        by_band.extend(
            controlled.map(|(_, band, chance)| vec![(&link.name).into(), (&band.name).into(), chance.into()]),
        );
    }
    sheets.push(of_spec(&CONTROLS, SHARE, &of_week)?);
    // The week as one band has no name, and needs no sheet.
    if game.bands.all.iter().all(|band| !band.name.is_empty()) {
        sheets.extend([of_spec(&CONTROLS_BY_BAND, SHARE, &by_band)?, super::bands::sheet(&game.bands)?]);
    }
    Ok(super::workbook(BRIEFING.name, sheets.into_iter()))
}

fn terms(about: &Briefing) -> Result<Worksheet, XlsxError> {
    let terms = about.terms;
    let figures = [
        about.toll_per_km,
        terms.fine,
        terms.check_rate,
        terms.cost_per_km,
        about.traffic_share,
        about.euros_per_truck,
    ];
    let row = [(&about.area).into(), about.first_day.into()].into_iter().chain(figures.map(Cell::from));
    let mut columns = columns_of(&BRIEFING, EXACT);
    columns[1] = Column::date(BRIEFING.columns[1].name, DATE);
    list(BRIEFING.name, &columns, &[row.collect()])
}

fn network(network: &Network) -> Result<[Worksheet; 3], XlsxError> {
    let name = |node| Cell::from(network.name_of(node));
    let links = network.links.iter().map(|link| {
        let is_free = (!link.is_tolled).then_some("yes");
        vec![
            (&link.name).into(),
            name(link.from),
            name(link.to),
            link.km.into(),
            is_free.into(),
            link.check_rate.into(),
        ]
    });
    let served = network.demands.iter().filter(|it| it.has_route);
    let demands = served.map(|it| vec![name(it.origin), name(it.destination), it.trucks.into()]);
    let placed = network.nodes.iter().filter_map(|node| Some((&node.name, node.position?)));
    let nodes =
        placed.map(|(name, (latitude, longitude))| vec![name.into(), latitude.into(), longitude.into()]);
    Ok([
        of_spec(&LINKS, EXACT, &Vec::from_iter(links))?,
        of_spec(&DEMAND, AMOUNT, &Vec::from_iter(demands))?,
        of_spec(&NODES, EXACT, &Vec::from_iter(nodes))?,
    ])
}

fn gantries(network: &Network, chances: &ByLink) -> Result<Worksheet, XlsxError> {
    let row = |road: LinkId| vec![(&network.links[road].name).into(), chances[road].into()];
    of_spec(&STRATEGY, SHARE, &Vec::from_iter(chances.indices().filter(|&road| chances[road] > 0.0).map(row)))
}

fn columns_of(spec: &SheetSpec, format: &'static str) -> Vec<Column> {
    let column = |it: &crate::sheets::table::ColumnSpec| {
        if it.is_numeric { Column::number(it.name, format) } else { Column::text(it.name) }
    };
    spec.columns.iter().map(column).collect()
}

/// A sheet as its reader takes it, with its numbers in one `format`.
fn of_spec(spec: &SheetSpec, format: &'static str, rows: &[Vec<Cell>]) -> Result<Worksheet, XlsxError> {
    list(spec.name, &columns_of(spec, format), rows)
}

//! When the teams are out, beside when the trucks are.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::lists::Strategies;
use crate::base::calendar::BandId;
use crate::base::language::tr;
use crate::network::ByLink;
use crate::sheets::report::chart::Bars;
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, headed_page, table};
use crate::sheets::report::style::{AMOUNT, DARK, PALE, SHARE};

/// Nothing unless the week has several bands. `own` names the strategy in hand.
pub fn sheet(strategies: &Strategies<'_>, own: &'static str) -> Result<Option<Worksheet>, XlsxError> {
    let &Strategies { game, chances, other, evasions, .. } = strategies;
    if !game.bands.are_several() {
        return Ok(None);
    }
    let mut evaders = vec![0.0; game.bands.count()];
    evasions.iter().for_each(|evasion| evaders[game.trips.layer_of(evasion.trip)] += evasion.trucks);
    let trucks = game.trips.trucks();
    let row = |id: BandId| {
        let band = &game.bands.all[id];
        let teams = |chances: &ByLink| {
            game.roads.links.indices().map(|road| chances[game.link_in(id, road)]).sum::<f64>()
        };
        let evading = (band.share > 0.0).then(|| evaders[id.index()] / (band.share * trucks));
        vec![
            (&band.name).into(),
            band.share.into(),
            teams(chances).into(),
            teams(other.1).into(),
            evading.into(),
        ]
    };
    let rows: Vec<Vec<Cell>> = game.bands.all.indices().map(row).collect();
    let columns = [
        Column::text("Band"),
        Column::number("Share of trucks", SHARE),
        Column::number(own, AMOUNT).at_least(14.0),
        Column::number(other.0, AMOUNT).at_least(14.0),
        Column::number("Trucks that evade", SHARE).at_least(14.0),
    ];
    let remark = tr("The mean number of teams on the road in each band.");
    let mut sheet = headed_page("By band", "When the teams are out", remark, true)?;
    table(&mut sheet, HEADER_ROW, &columns, &rows)?;
    let bars = Bars { title: tr("Teams on the road"), axis_format: AMOUNT, series: &[(2, DARK), (3, PALE)] };
    bars.insert(&mut sheet, columns.len(), rows.len())?;
    Ok(Some(sheet))
}

//! BASt's yearly figures of all stations.

use std::collections::BTreeMap;
use std::path::Path;

use super::Source;
use super::text::Text;
use crate::base::error::Error;
use crate::sheets::table::{Book, ColumnSpec as Column, SheetSpec, parse};

const COLUMNS: [&str; 2] = ["DZ_Nr", "DTV_SV_MobisSo_Q"];

const BUSES: [&str; 2] = ["DTV_Bus_Ri1", "DTV_Bus_Ri2"];

const YEARLY: SheetSpec = SheetSpec {
    name: "Jawe",
    required: true,
    help: "",
    // The latitudes show that the decimal mark is a comma.
    columns: &[
        Column::required(COLUMNS[0], ""),
        Column::required(COLUMNS[1], "").numeric(),
        Column::optional("Koor_WGS84_N", "").numeric(),
        Column::added(BUSES[0], "").numeric(),
        Column::added(BUSES[1], "").numeric(),
    ],
};

/// Each station's heavy vehicles on a mean day, in both directions, and without its buses where it counts them.
pub(super) fn read(path: &Path) -> Result<BTreeMap<Source, f64>, Error> {
    let (book, mut stations) = (Book::open_one(path, &YEARLY)?, BTreeMap::new());
    for row in book.table(&YEARLY).iter().flat_map(|table| table.rows()) {
        let station = row.field(COLUMNS[0]).optional(parse::text).map(|number| Source::station(&number));
        let vehicles = |column: &str| row.field(column).optional(parse::whole(0, 1_000_000));
        let buses: i32 = BUSES.into_iter().filter_map(vehicles).sum();
        let trucks = vehicles(COLUMNS[1]).map(|heavy| heavy - buses).filter(|&trucks| trucks > 0);
        stations.extend(station.zip(trucks.map(f64::from)));
    }
    book.finish().map(|_| stations)
}

/// Those of the `stations` that have a figure, and their mean.
pub(super) fn mean<'s>(
    yearly: &BTreeMap<Source, f64>,
    stations: impl Iterator<Item = &'s String>,
) -> (Vec<&'s String>, f64) {
    let (known, figures): (Vec<&String>, Vec<f64>) =
        stations.filter_map(|it| Some((it, *yearly.get(&Source::station(it))?))).unzip();
    (known, figures.iter().sum::<f64>() / figures.len() as f64)
}

pub fn is_yearly(path: &Path) -> bool {
    let text = std::fs::File::open(path).ok().and_then(|file| Text::open(path, file).ok());
    text.is_some_and(|text| text.header(|names| has_columns(names).then_some(())).is_some())
}

pub(super) fn has_columns(names: &[String]) -> bool {
    COLUMNS.iter().all(|it| names.iter().any(|name| name == it))
}

/// For each list of stations, the mean of those that the file has.
pub fn trucks_a_day(path: &Path, stations: &[Vec<String>]) -> Result<Vec<Option<f64>>, Error> {
    let yearly = read(path)?;
    Ok(stations
        .iter()
        .map(|own| Some(mean(&yearly, own.iter()).1.round()).filter(|it| it.is_finite()))
        .collect())
}

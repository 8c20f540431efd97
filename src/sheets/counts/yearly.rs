//! BASt's yearly figures of all stations.

use std::collections::BTreeMap;
use std::path::Path;

use super::Source;
use crate::base::error::Error;
use crate::sheets::table::{Book, ColumnSpec as Column, SheetSpec, parse};

pub const COLUMNS: [&str; 2] = ["DZ_Nr", "DTV_SV_MobisSo_Q"];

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
pub fn read(path: &Path) -> Result<BTreeMap<Source, f64>, Error> {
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

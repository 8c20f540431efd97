//! What a workbook that tollplan wrote says of the game that it was made for.
//!
//! A file that cannot be read says nothing here. Its own reader reports the fault.

use std::path::Path;

use super::bands;
use crate::base::calendar::Bands;
use crate::sheets::schema::network::BANDS;
use crate::sheets::schema::roster::SECTION_PROFITS;
use crate::sheets::table::{Book, SheetSpec, parse};

/// A page with each label in its first column, and the figure beside it.
const SUMMARY: SheetSpec = SheetSpec { name: "Summary", required: false, help: "", columns: &[] };

/// The two terms that the law sets, in euros.
#[derive(Clone, Copy, PartialEq)]
pub struct Rates {
    pub toll_per_km: f64,
    pub fine: f64,
}

/// The rates of a game's targets, a strategy for gantries, or a roster against the drivers.
pub fn rates(path: &Path) -> Option<Rates> {
    let book = Book::open(path, &[&SUMMARY]).ok()?;
    let page = book.sheets(&SUMMARY).pop()?;
    let figure = |label: &str| {
        let (row, _) =
            page.filled().find(|&(row, column)| column == 0 && page.cell(row, 0).is_called(label))?;
        page.cell(row, 1).attempt(parse::number(0.0, f64::MAX))
    };
    Some(Rates { toll_per_km: figure("Toll per km")?, fine: figure("Fine")? })
}

/// The bands of a roster against the drivers. Nothing for any other roster.
pub fn bands(roster: &Path) -> Option<Bands> {
    let book = Book::open(roster, &[&SECTION_PROFITS, &BANDS]).ok()?;
    book.table(&SECTION_PROFITS)?;
    Some(bands::of_book(&book).unwrap_or_else(Bands::whole_week))
}

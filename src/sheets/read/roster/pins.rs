//! The cells of a draft that planning must leave as they are.

use std::path::Path;

use crate::base::error::Error;
use crate::rostering::area::Area;
use crate::rostering::roster::Pins;
use crate::sheets::schema::roster::PINS;
use crate::sheets::table::{Book, Row, parse};

/// A pin of somebody who has left the area goes with them.
pub fn read_pins(area: &Area, path: &Path) -> Result<Pins, Error> {
    let book = Book::open(path, &[&PINS])?;
    let pin = |row: Row<'_>| {
        let name = row.field("Inspector").text()?;
        let date = row.field("Date").attempt(parse::date).filter(|&date| area.period().contains(date));
        area.inspectors.position(|it| it.name == name).zip(date)
    };
    Ok(book.table(&PINS).iter().flat_map(|table| table.rows()).filter_map(pin).collect())
}

//! The Controls sheet, through which a game's strategy reaches the roster.

use std::collections::HashMap;
use std::path::Path;

use crate::base::error::Error;
pub use crate::enforcement::game::planned::Controls;
use crate::sheets::table::{Book, ColumnSpec as Column, Names, SheetSpec, parse};

pub const CONTROLS: SheetSpec = SheetSpec {
    name: "Controls",
    required: true,
    help: "The workbook that tollplan game writes has it.",
    columns: &[
        Column::required("Link", "A link of the road network."),
        Column::required("Probability", "The chance that a team is on the link, from 0 to 1.").numeric(),
    ],
};

impl Controls {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let book = Book::open(path, &[&CONTROLS])?;
        let mut links: Names<usize> = Names::new("link", CONTROLS.name);
        let mut probabilities = HashMap::new();
        for row in book.table(&CONTROLS).iter().flat_map(|table| table.rows()) {
            let link = links.define(&row.field("Link"));
            probabilities.extend(link.zip(row.field("Probability").required(parse::share)));
        }
        book.finish()?;
        Ok(Self { file: path.to_owned(), probabilities })
    }
}

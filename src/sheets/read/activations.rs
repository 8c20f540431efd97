//! The Activations sheet, through which a gantry schedule reaches the roster.

use std::path::{Path, PathBuf};

use chrono::NaiveDateTime;

use crate::base::calendar::Minutes;
use crate::base::error::{Error, Problem};
use crate::sheets::table::{Book, ColumnSpec as Column, Fault, Format, Row, SheetSpec, has_sheet, parse};

pub const ACTIVATIONS: SheetSpec = SheetSpec {
    name: "Activations",
    required: true,
    help: "The workbook that tollplan gantries schedule writes has it.",
    columns: &[
        Column::required("Link", "The link of the gantry."),
        Column::required("Start", "When it is switched on, in local time."),
        Column::required("End", "When it is switched off, in local time."),
        Column::required("Start UTC", "When it is switched on, in UTC."),
        Column::required("End UTC", "When it is switched off, in UTC."),
    ],
};

pub struct Activations {
    pub file: PathBuf,
    pub rows: Vec<Listed>,
    pub warnings: Vec<Problem>,
}

pub struct Listed {
    pub link: String,
    /// Start and end, in minutes since 1970.
    pub elapsed: [Minutes; 2],
    pub local: [NaiveDateTime; 2],
    /// As Excel numbers it.
    pub row: u32,
}

impl Activations {
    /// Whether a file is meant as a schedule. A CSV file has no sheet to go by.
    pub fn are_in(path: &Path) -> bool {
        has_sheet(path, ACTIVATIONS.name) || (Format::of(path) == Format::Text && Self::read(path).is_ok())
    }

    pub fn read(path: &Path) -> Result<Self, Error> {
        let book = Book::open_one(path, &ACTIVATIONS)?;
        let table = book.table(&ACTIVATIONS).inspect(|table| table.pass_over(&["Minutes"]));
        let rows = table.iter().flat_map(|table| table.rows()).filter_map(listed).collect();
        Ok(Self { file: path.to_owned(), rows, warnings: book.finish()? })
    }
}

fn listed(row: Row<'_>) -> Option<Listed> {
    let link = row.field("Link").required(parse::text);
    let [start, end, start_utc, end_utc] =
        ["Start", "End", "Start UTC", "End UTC"].map(|name| row.field(name).required(parse::moment));
    let elapsed = [start_utc?, end_utc?].map(|utc| (utc.and_utc().timestamp() / 60) as Minutes);
    if elapsed[1] <= elapsed[0] {
        row.field("End UTC")
            .report(Fault::new("the activation ends before it has begun", "let End UTC lie after Start UTC"));
    }
    Some(Listed { link: link?, elapsed, local: [start?, end?], row: row.field("Link").row_number() })
}

//! The sick notes that were entered on the page. They are kept in a workbook beside the area, as a sheet Absences.

use std::path::Path;

use chrono::NaiveDate;
use rust_xlsxwriter::{Workbook, XlsxError};
use serde::{Deserialize, Serialize};

use crate::base::error::Error;
use crate::rostering::area::Absence;
use crate::sheets::read::area::absences;
use crate::sheets::report::sheet::{Column, list};
use crate::sheets::report::style::DATE;
use crate::sheets::report::{words, workbook};
use crate::sheets::schema::area::ABSENCES;
use crate::sheets::table::{Fault, Row, parse};

/// It follows the area's name.
pub const ENDING: &str = "-sick-notes.xlsx";

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SickNote {
    pub inspector: String,
    pub first: NaiveDate,
    /// Nothing while it has no end yet.
    pub last: Option<NaiveDate>,
}

/// The file is written anew after each note, so a row that says more than a note is refused and not lost.
pub fn read(path: &Path) -> Result<Vec<SickNote>, Error> {
    let book = absences::open(path)?;
    let note = |row: Row<'_>| {
        let kind = row.field("Kind");
        if !kind.is_called(Absence::Sick.word()) || !row.field("Share").is_blank() {
            kind.report(Fault::new(
                "this file is only for whole days of sickness",
                "move the row to the area's Absences sheet",
            ));
        }
        let first = row.field("From").required(parse::date);
        let last = row.field("To").optional(parse::date);
        Some(SickNote { inspector: row.field("Inspector").required(parse::text)?, first: first?, last })
    };
    let notes = book.table(&ABSENCES).iter().flat_map(|table| table.rows()).filter_map(note).collect();
    book.finish().map(|_| notes)
}

pub fn book(notes: &[SickNote]) -> Result<Workbook, XlsxError> {
    let row = |note: &SickNote| {
        vec![
            (&note.inspector).into(),
            note.first.into(),
            note.last.into(),
            words::kind_of_absence(Absence::Sick).into(),
        ]
    };
    let columns = [
        Column::text("Inspector"),
        Column::date("From", DATE),
        Column::date("To", DATE),
        Column::text("Kind"),
    ];
    Ok(workbook(
        "Absences",
        [list(ABSENCES.name, &columns, &Vec::from_iter(notes.iter().map(row)))?].into_iter(),
    ))
}

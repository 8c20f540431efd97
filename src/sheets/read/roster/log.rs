//! The hidden sheet Planned before, in which a roster keeps its log of absences.

use std::collections::BTreeMap;

use super::Known;
use super::cells::AsWritten;
use crate::rostering::area::{Absence, Away};
use crate::rostering::roster::{AbsenceLog, Cell, Planned};
use crate::sheets::schema::roster::AS_PLANNED;
use crate::sheets::table::{Book, parse};

/// The log as tollplan wrote it.
#[derive(Default)]
pub struct Stored {
    pub log: AbsenceLog,
    /// The rows that the sheet Credits had.
    pub credits: BTreeMap<Cell, f64>,
}

/// What is logged of somebody who has left the area goes with them.
pub fn read(book: &Book, known: &Known<'_>) -> Stored {
    let mut stored = Stored::default();
    for row in book.table(&AS_PLANNED).iter().flat_map(|table| table.rows()) {
        let number = |column: &str| row.field(column).attempt(parse::number(0.0, f64::MAX));
        stored.log.is_by_hand |= number("Made by hand").is_some();
        let name = row.field("Inspector").text();
        let id = known.area.inspectors.position(|it| Some(&it.name) == name.as_ref());
        let Some(cell) = id.zip(row.field("Date").attempt(parse::date)) else { continue };
        if let Some(lifted) = number("Share") {
            let lost = number("Hours").unwrap_or(0.0);
            let planned = Planned { lifted: lifted.min(1.0), lost, is_overnight: number("Night").is_some() };
            stored.log.planned.insert(cell, planned);
        }
        if let Some(&(_, kind)) = number("Code").and_then(|code| Absence::WORDS.get(code as usize)) {
            stored.log.own.insert(cell, Away { kind, share: number("Part of day").unwrap_or(1.0).min(1.0) });
        }
        stored.credits.extend(number("Credited").map(|hours| (cell, hours)));
    }
    stored
}

/// A roster of the first release has no log. It tells of sickness that the area lacks by a credit on a sick date.
pub fn add_first_release_sickness(
    own: &mut BTreeMap<Cell, Away>,
    written: &AsWritten,
    credited: impl Iterator<Item = Cell>,
) {
    let was_sick = |cell: &Cell| written.absences.get(cell).is_some_and(|it| it.away.kind == Absence::Sick);
    let has_no_duty = |&(id, date): &Cell| written.duties.on(id, date).is_empty();
    own.extend(credited.filter(was_sick).filter(has_no_duty).map(|cell| (cell, Away::whole(Absence::Sick))));
}

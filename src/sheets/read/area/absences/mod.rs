//! The Absences sheet: a list of ours, an export from HR, or a leave plan of people by days.

mod kinds;
mod list;
mod matrix;
mod parts;

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;
use index_vec::IndexVec;

pub use kinds::{meaning, read as read_kinds};
pub use list::is_interpreted;

use crate::base::calendar::{Period, shift};
use crate::base::error::Error;
use crate::base::language::{date_text, say, tr};
use crate::base::origin::{Origin, Place};
use crate::rostering::area::{Absence, AbsenceKinds, Clause, DAYS_AHEAD, Inspector, InspectorId, Source};
use crate::sheets::read::people::People;
use crate::sheets::schema::area::{ABSENCES, ABSENCES_BY_DATE};
use crate::sheets::table::{Book, Fault, Field, Row, SheetSpec, Table, parse};

/// What is known of the area when its absences are read.
pub struct Office<'o> {
    pub people: &'o People,
    pub inspectors: &'o IndexVec<InspectorId, Inspector>,
    pub holidays: &'o BTreeMap<NaiveDate, String>,
    pub kinds: &'o AbsenceKinds,
    pub period: Period,
}

/// Dates in a row on which an inspector is absent in the same way.
#[derive(Clone)]
pub struct Spell<'a> {
    pub inspector: InspectorId,
    pub dates: Period,
    pub kind: Absence,
    /// As the file has it.
    pub label: String,
    /// Of each of its dates.
    pub share: f64,
    /// Nothing in a matrix.
    pub row: Option<Row<'a>>,
    /// The cell of its kind.
    field: Field<'a>,
}

/// The sheet, which outlives the spells that are read from it.
pub struct Sheets<'a> {
    all: Vec<Table<'a>>,
    pub list: Option<Table<'a>>,
    book: &'a Book,
}

/// A file that holds nothing but absences.
pub fn open(path: &Path) -> Result<Book, Error> {
    Book::open_one(path, &SheetSpec { required: true, ..ABSENCES })
}

impl<'a> Sheets<'a> {
    pub fn of(book: &'a Book) -> Self {
        let all = book.sheets(&ABSENCES);
        let list = all.first().and_then(|sheet| {
            let has_dates = |list: &Table<'_>| {
                let is_clock = |row: Row<'_>| {
                    row.field("From").is_blank() || row.field("From").attempt(parse::time).is_some()
                };
                list.other_header("Date").is_none() || !list.rows().all(is_clock)
            };
            let by_span = sheet.as_list(&ABSENCES).filter(has_dates);
            by_span.or_else(|| sheet.as_list(&ABSENCES_BY_DATE).filter(list::has_one_date))
        });
        Self { all, list, book }
    }

    /// `with_pending` adds the requests that are not yet approved.
    pub fn spells(&'a self, office: &Office<'_>, with_pending: bool) -> Vec<Spell<'a>> {
        if let Some(list) = &self.list {
            return list::spells(list, office, with_pending);
        }
        matrix::spells(&self.all, office).unwrap_or_else(|| {
            // It is meant as a list, and this says what that lacks.
            self.book.table(&ABSENCES);
            Vec::new()
        })
    }
}

/// Gives the inspectors their absences in the period and the days ahead. Returns where each clause stands.
pub fn enter(
    spells: &[Spell<'_>],
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    period: Period,
) -> Vec<Source> {
    let mut sources = Vec::new();
    for spell in spells {
        let last = spell.dates.last.min(shift(period.last, DAYS_AHEAD));
        let dates = Period { first: spell.dates.first.max(period.first), last };
        if dates.last < dates.first {
            continue;
        }
        let inspector = &mut inspectors[spell.inspector];
        let overlaps: Vec<Fault> = dates.dates().filter_map(|date| add(inspector, date, spell)).collect();
        overlaps.into_iter().take(1).for_each(|fault| spell.field.warn(fault));
        let place = match spell.row {
            Some(_) => Place::Row(spell.field.row_number()),
            None => Place::Cell(spell.field.address()),
        };
        sources.push(Source {
            clause: Clause::Absence(spell.inspector, spell.dates, spell.kind),
            origin: Origin { sheet: ABSENCES.name, places: vec![place] },
        });
    }
    sources
}

/// Of two absences on a date, sickness counts, and otherwise the later row. Returns a warning if that changes the
/// hours which are owed.
fn add(inspector: &mut Inspector, date: NaiveDate, spell: &Spell<'_>) -> Option<Fault> {
    let &Spell { kind, share, .. } = spell;
    let earlier = inspector.absences.get(&date).copied();
    let has_parts = share < 1.0 || inspector.absence_share(date) < 1.0;
    if earlier != Some(Absence::Sick) || kind == Absence::Sick {
        inspector.absences.insert(date, kind);
        inspector.absence_labels.remove(&date);
        inspector.absence_labels.extend((!kinds::is_ours(&spell.label)).then(|| (date, spell.label.clone())));
        inspector.part_days.remove(&date);
        inspector.part_days.extend((share < 1.0).then_some((date, share)));
    }
    let earlier = earlier?;
    let name = &inspector.name;
    let when = date_text(date);
    if has_parts {
        let counting = tr(inspector.absences[&date].word());
        let cause = say!(
            "{name} has two absences on {when}; shares do not add up, and only \"{counting}\" counts",
            name,
            when,
            counting
        );
        return Some(Fault::new(cause, "give the date one row, with the whole share"));
    }
    if earlier.lifts_hours() == kind.lifts_hours() || [earlier, kind].contains(&Absence::Sick) {
        return None;
    }
    let date = when;
    let cause = say!(
        "{name} also has \"{}\" on {date} in a row above; this lower row counts",
        tr(earlier.word()),
        name,
        date
    );
    Some(Fault::new(cause, "remove the overlap: a day off stays owed, other absences do not"))
}

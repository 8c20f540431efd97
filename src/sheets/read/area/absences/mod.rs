//! The Absences sheet: a list of ours, an export from HR, or a leave plan of people by days.

mod ends;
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
use crate::base::message::message;
use crate::base::origin::{Origin, Place};
use crate::rostering::area::{
    Absence, AbsenceKinds, Away, Clause, DAYS_AFTER, DAYS_BEHIND, Inspector, InspectorId, Source,
};
use crate::sheets::read::people::People;
use crate::sheets::schema::area::{ABSENCES, ABSENCES_BY_DATE};
use crate::sheets::table::{Book, Fault, Field, Layout, Row, Table, parse};

/// What is known of the area when its absences are read.
pub struct Office<'o> {
    pub people: &'o People,
    pub inspectors: &'o IndexVec<InspectorId, Inspector>,
    pub holidays: &'o BTreeMap<NaiveDate, String>,
    pub kinds: &'o AbsenceKinds,
    pub period: Period,
    /// The rows that reach this date are read in full. It is the period's first, unless rows are kept for earlier periods.
    pub since: NaiveDate,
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
    /// Whether it has no end yet. Its dates then reach beyond all that are planned.
    pub is_open: bool,
    /// Nothing in a matrix.
    pub row: Option<Row<'a>>,
    /// The cell of its kind.
    pub field: Field<'a>,
}

/// A row for another period that names somebody or something that the area does not know, or not yet.
pub struct Stray<'a> {
    pub who: String,
    pub dates: Period,
    pub row: Row<'a>,
}

/// What a sheet of absences says.
pub struct Entries<'a> {
    pub spells: Vec<Spell<'a>>,
    pub strays: Vec<Stray<'a>>,
}

/// The sheet, which outlives the spells that are read from it.
pub struct Sheets<'a> {
    all: Vec<Table<'a>>,
    pub list: Option<Table<'a>>,
    book: &'a Book,
}

/// A file that holds nothing but absences.
pub fn open(path: &Path) -> Result<Book, Error> {
    Book::open_filled(path, &ABSENCES)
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

    pub fn layout(&self) -> Layout {
        self.list.as_ref().or(self.all.first()).map(Table::layout).unwrap_or_default()
    }

    /// `with_pending` adds the requests that are not yet approved.
    pub fn read(&'a self, office: &Office<'_>, with_pending: bool) -> Entries<'a> {
        if let Some(list) = &self.list {
            return list::read(list, office, with_pending);
        }
        let spells = matrix::spells(&self.all, office).unwrap_or_else(|| {
            // It is meant as a list, and this says what that lacks.
            self.book.table(&ABSENCES);
            Vec::new()
        });
        Entries { spells, strays: Vec::new() }
    }

    /// For a file that was given for its absences alone. It may be the export of another month.
    pub fn tell_if_idle(&self, spells: &[Spell<'_>], period: Period) {
        if let Some(sheet) =
            self.all.first().filter(|_| !spells.iter().any(|spell| spell.dates.overlaps(period)))
        {
            let cause = message!("absences-none-in-period", dates = period);
            sheet.cell(0, 0).note(Fault::new(cause, message!("absences-none-in-period-remedy")));
        }
    }
}

/// The dates whose absences bear on a period.
fn reach(period: Period, days_ahead: usize) -> Period {
    Period {
        first: shift(period.first, -DAYS_BEHIND),
        last: shift(period.last, days_ahead as i32 + DAYS_AFTER),
    }
}

/// Gives the inspectors their absences in the period and around it. Returns where each clause stands.
pub fn enter(
    spells: &[Spell<'_>],
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    period: Period,
    days_ahead: usize,
) -> Vec<Source> {
    let mut sources = Vec::new();
    let reach = reach(period, days_ahead);
    for spell in spells.iter().filter(|spell| spell.dates.overlaps(reach)) {
        let dates =
            Period { first: spell.dates.first.max(reach.first), last: spell.dates.last.min(reach.last) };
        let inspector = &mut inspectors[spell.inspector];
        let overlap = |date| add(inspector, date, spell).filter(|_| date >= period.first);
        let overlaps: Vec<Fault> = dates.dates().filter_map(overlap).collect();
        overlaps.into_iter().take(1).for_each(|fault| spell.field.warn(fault));
        if dates.last < period.first {
            continue;
        }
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

/// Follows each sickness that lasts until the period begins back to its first date.
pub fn trace_sickness(
    mut spells: Vec<(InspectorId, Period)>,
    inspectors: &mut IndexVec<InspectorId, Inspector>,
    period: Period,
) {
    spells.sort_by_key(|(_, dates)| std::cmp::Reverse(dates.last));
    for (id, dates) in spells {
        let since = inspectors[id].sick_since.unwrap_or(period.first);
        if dates.first < since && shift(dates.last, 1) >= since {
            inspectors[id].sick_since = Some(dates.first);
        }
    }
}

/// Of two absences on a date, sickness counts, and otherwise the later row. Of two of one kind, the longer counts.
/// Returns a warning if the overlap changes the hours which are owed.
fn add(inspector: &mut Inspector, date: NaiveDate, spell: &Spell<'_>) -> Option<Fault> {
    let away = Away { kind: spell.kind, share: spell.share };
    let earlier = inspector.away(date);
    let is_outranked = earlier.is_some_and(|earlier| {
        if earlier.kind == away.kind { earlier.share > away.share } else { earlier.kind == Absence::Sick }
    });
    if !is_outranked {
        inspector.set_away(date, away);
        inspector.absence_labels.extend((!kinds::is_ours(&spell.label)).then(|| (date, spell.label.clone())));
    }
    let earlier = earlier?;
    let name = &inspector.name;
    let when = date_text(date);
    if earlier.share < 1.0 || away.share < 1.0 {
        let counting = tr(inspector.absences[&date].kind.word());
        let cause = say!(
            "{name} has two absences on {when}; shares do not add up, and only \"{counting}\" counts",
            name,
            when,
            counting
        );
        return Some(Fault::new(cause, "give the date one row, with the whole share"));
    }
    if earlier.kind.lifts_hours() == away.kind.lifts_hours()
        || [earlier.kind, away.kind].contains(&Absence::Sick)
    {
        return None;
    }
    let date = when;
    let cause = say!(
        "{name} also has \"{}\" on {date} in a row above; this lower row counts",
        tr(earlier.kind.word()),
        name,
        date
    );
    Some(Fault::new(cause, "remove the overlap: a day off stays owed, other absences do not"))
}

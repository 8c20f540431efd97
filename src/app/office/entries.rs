//! The rows of the lists that are entered or removed on the page.
//!
//! The page's own rows are a source like any file. A file's row that the page removes stays in its source and is *struck*, so
//! that it does not come back when the file is saved again. Whoever spoke last counts: once the file itself changes the row, the
//! strike goes, and so does the page's row in its place.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::role::Role;
use super::source::{KeptRow, Source, dates_of, kind_of, remove_row};
use super::store::{ALWAYS, Kind, Query, Record, Stored, text};
use super::tables::{people, subject, without_lists};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::sheets::read::people::People;
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::{Cells, Row};

#[derive(Clone, Serialize, Deserialize)]
struct Strike {
    /// With the inspector's ID, by whatever name a file calls them.
    row: Row,
    /// As a row's, it tells what came first.
    since: i64,
    /// The cells of the page's row in its place.
    successor: Option<Cells>,
}

impl Source {
    pub fn is_of_page(&self) -> bool {
        self.role == Role::Notes && self.way.is_none()
    }
}

pub fn add(record: &Record<'_>, spec: &SheetSpec, rows: impl IntoIterator<Item = Row>) -> Result<(), Error> {
    let mut own = Timeline::of(record)?.sources.into_iter().map(|it| it.fact).find(Source::is_of_page);
    for row in rows {
        let since = record.next_id()?;
        let source = match &own {
            Some(source) => source,
            None => own.insert(new_source(record, since)?),
        };
        source.add_row(record, &KeptRow { sheet: spec.name.into(), since, line: 0, row })?;
    }
    Ok(())
}

fn new_source(record: &Record<'_>, key: i64) -> Result<Source, Error> {
    let source = Source {
        key,
        role: Role::Notes,
        name: String::new(),
        way: None,
        digest: String::new(),
        period: ALWAYS,
        area: None,
        sheets: BTreeMap::new(),
    };
    source.store_without_rows(record, None).map(|()| source)
}

/// The rows of one list, as the page's changes need them.
pub struct List<'l> {
    record: &'l Record<'l>,
    timeline: &'l Timeline,
    spec: &'static SheetSpec,
    kind: Kind,
    /// By the first day of their period.
    people: BTreeMap<NaiveDate, People>,
}

impl<'l> List<'l> {
    pub fn new(record: &'l Record<'l>, timeline: &'l Timeline, spec: &'static SheetSpec) -> Self {
        Self { record, timeline, spec, kind: kind_of(spec.name), people: BTreeMap::new() }
    }

    /// The files' rows that have the subject of a row, each with the inspector's ID.
    fn of_files(&mut self, row: &Row) -> Result<Vec<KeptRow>, Error> {
        let mut found = Vec::new();
        let (who, first, what) = subject(row, self.kind);
        for Stored { owner, fact: mut kept, .. } in self.beginning_with(row)? {
            let (name, other_first, other_what) = subject(&kept.row, self.kind);
            if self.timeline.source(&owner).is_none_or(Source::is_of_page)
                || (first, what) != (other_first, other_what)
            {
                continue;
            }
            if name == who || self.id_of(name.unwrap_or_default(), first)? == who {
                kept.row.set("Inspector", who.unwrap_or_default().into());
                found.push(kept);
            }
        }
        Ok(found)
    }

    fn beginning_with(&self, row: &Row) -> Result<Vec<Stored<KeptRow>>, Error> {
        let first = dates_of(row).first;
        self.record.facts(self.kind, Query::Overlapping(Period { first, last: first }))
    }

    fn id_of(&mut self, name: &str, date: NaiveDate) -> Result<Option<&str>, Error> {
        let Some(period) = self.timeline.containing(date).or(self.timeline.latest()) else { return Ok(None) };
        let people = match self.people.entry(period.first) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(people(&without_lists(self.record, self.timeline, period)?)),
        };
        Ok(people.find(name).map(|id| people.id(id)))
    }

    /// Returns whether the page had such a row.
    fn remove_own(&self, cells: &Cells) -> Result<bool, Error> {
        let mut rows = self.beginning_with(&Row { cells: cells.clone(), ..Row::default() })?;
        rows.retain(|it| {
            it.fact.row.cells == *cells && self.timeline.source(&it.owner).is_some_and(Source::is_of_page)
        });
        Ok(rows.last().map(|own| remove_row(self.record, own)).transpose()?.is_some())
    }

    fn strikes(&self) -> Result<Vec<Stored<Strike>>, Error> {
        self.record.facts(Kind::Strike, Query::OwnedBy(self.spec.name))
    }

    fn keep(&self, strike: &Strike) -> Result<(), Error> {
        self.record.add(Kind::Strike, self.spec.name, dates_of(&strike.row), strike)
    }

    /// Takes a row out once, from every source that has it, with the rows that it has hidden. The page is about to add its
    /// `successor`.
    pub fn remove(&mut self, row: &Row, successor: Option<&Row>) -> Result<(), Error> {
        let successor = successor.map(|it| it.cells.clone());
        if self.remove_own(&row.cells)? {
            for strike in self.strikes()?.iter().filter(|it| it.fact.successor.as_ref() == Some(&row.cells)) {
                self.record.remove(Kind::Strike, strike)?;
                self.keep(&Strike { successor: successor.clone(), ..strike.fact.clone() })?;
            }
        }
        let mut struck = Vec::from_iter(self.of_files(row)?.into_iter().map(|kept| kept.row));
        if self.kind == Kind::Absence {
            // An absence hides no other but the one that it has given an end.
            struck.retain(|it| it.cells == row.cells || it.date("To").is_none());
        }
        let since = self.record.next_id()?;
        for other in struck {
            let successor = successor.clone().filter(|_| other.cells == row.cells);
            self.keep(&Strike { row: Row { own: Vec::new(), ..other }, since, successor })?;
        }
        Ok(())
    }

    /// Forgets the strikes whose rows a file has changed since, and their successors. Returns those that no file has.
    pub fn overrule(&mut self) -> Result<Vec<Row>, Error> {
        let strikes = self.strikes()?;
        let mut lost = Vec::new();
        for strike in &strikes {
            let Strike { row, since, successor } = &strike.fact;
            let rows = self.of_files(row)?;
            // Of the times or bookings of one subject, only one source's count.
            let takes_subject = |kept: &KeptRow| {
                self.kind != Kind::Absence
                    && kept.since > *since
                    && strikes.iter().all(|it| it.fact.row.cells != kept.row.cells)
            };
            if rows.iter().any(|kept| kept.row.cells == row.cells) && !rows.iter().any(takes_subject) {
                continue;
            }
            self.record.remove(Kind::Strike, strike)?;
            let Some(cells) = successor.clone() else { continue };
            let own = Row { cells, ..Row::default() };
            if self.remove_own(&own.cells)?
                && self.of_files(&own)?.iter().all(|kept| kept.row.cells != own.cells)
            {
                lost.push(own);
            }
        }
        Ok(lost)
    }
}

/// Leaves out the struck ones of a list's rows for some dates. Each strike takes one row from each file.
pub fn strike(
    record: &Record<'_>,
    kind: Kind,
    dates: Period,
    rows: &mut Vec<(&Source, KeptRow)>,
) -> Result<(), Error> {
    let mut strikes: HashMap<String, usize> = HashMap::new();
    for strike in record.facts::<Strike>(Kind::Strike, Query::Overlapping(dates))? {
        *strikes.entry(text(&strike.fact.row.cells)).or_default() +=
            usize::from(kind_of(&strike.owner) == kind);
    }
    let mut seen: HashMap<(i64, String), usize> = HashMap::new();
    rows.retain(|(source, kept)| {
        if strikes.is_empty() || source.is_of_page() {
            return true;
        }
        let cells = text(&kept.row.cells);
        let struck = strikes.get(&cells).copied().unwrap_or(0);
        *seen.entry((source.key, cells)).and_modify(|count| *count += 1).or_insert(1) > struck
    });
    Ok(())
}

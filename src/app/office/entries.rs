//! The rows of the lists that are entered or removed on the page.
//!
//! The page's own rows are a source like any file. A file's row that the page removes stays in its source and is *struck*, so
//! that it does not come back when the file is saved again. A strike goes once no file has its row.

use std::collections::{BTreeMap, HashMap};

use super::role::{LISTS, Role};
use super::source::{KeptRow, Source, dates_of, kind_of, remove_row};
use super::store::{ALWAYS, Kind, Query, Record, Stored, text};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::Row;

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

/// Takes a row out once, from every source that has it.
pub fn remove(record: &Record<'_>, timeline: &Timeline, spec: &SheetSpec, row: &Row) -> Result<(), Error> {
    let mut same: Vec<Stored<KeptRow>> =
        record.facts(kind_of(spec.name), Query::Overlapping(dates_of(row)))?;
    same.retain(|it| it.fact.row.cells == row.cells);
    let (own, of_files): (Vec<_>, Vec<_>) =
        same.iter().partition(|it| timeline.source(&it.owner).is_some_and(Source::is_of_page));
    own.last().map(|own| remove_row(record, own)).transpose()?;
    // A file may call the inspector by another name than their ID.
    if own.is_empty() || !of_files.is_empty() {
        record.add(Kind::Strike, spec.name, dates_of(row), &Row { own: Vec::new(), ..row.clone() })?;
    }
    Ok(())
}

/// Leaves out the struck ones of a list's rows for some dates. Each strike takes one row from each file.
pub fn strike(
    record: &Record<'_>,
    kind: Kind,
    dates: Period,
    rows: &mut Vec<(&Source, KeptRow)>,
) -> Result<(), Error> {
    let mut strikes: HashMap<String, usize> = HashMap::new();
    for strike in record.facts::<Row>(Kind::Strike, Query::Overlapping(dates))? {
        *strikes.entry(text(&strike.fact.cells)).or_default() += usize::from(kind_of(&strike.owner) == kind);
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

/// Forgets the strikes whose rows no file has any more.
pub fn forget_idle_strikes(record: &Record<'_>, timeline: &Timeline) -> Result<(), Error> {
    let but_who = |row: &Row| text(&Vec::from_iter(row.cells.iter().filter(|cell| cell.0 != "Inspector")));
    for (spec, kind) in LISTS {
        for strike in record.facts::<Row>(Kind::Strike, Query::OwnedBy(spec.name))? {
            let is_struck = |it: &Stored<KeptRow>| {
                timeline.source(&it.owner).is_some_and(|source| !source.is_of_page())
                    && but_who(&it.fact.row) == but_who(&strike.fact)
            };
            if !record.facts(kind, Query::Overlapping(strike.dates))?.iter().any(is_struck) {
                record.remove(Kind::Strike, &strike)?;
            }
        }
    }
    Ok(())
}

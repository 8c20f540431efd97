//! The changes that the page has made to the tables that are no lists.
//!
//! A file stays as its owner has it, and the amendments are laid over its rows, in their order, from the month for which
//! each was made. Whoever spoke last counts: once the file itself changes the same cell or row, an amendment is *overruled*
//! for that file.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::store::{ALWAYS, Kind, Query, Record, Stored};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::sheets::schema::area::key_columns;
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::{Cells, Content, Document, Row};

#[derive(Clone, Serialize, Deserialize)]
pub struct Amendment {
    pub sheet: String,
    /// No other has it, and a later one has a higher one.
    pub order: i64,
    pub change: Change,
    /// The keys of those sources.
    pub overruled_by: Vec<i64>,
}

/// Each names its row by the row's [`key`].
#[derive(Clone, Serialize, Deserialize)]
pub enum Change {
    Add(Row),
    Remove(Cells),
    /// It holds only while the cell is as it was `before`.
    Set {
        key: Cells,
        column: String,
        before: Content,
        after: Content,
    },
    Rekey {
        key: Cells,
        to: Cells,
    },
}

/// The cells that tell a row from the others of its sheet.
pub fn key(spec: &SheetSpec, row: &Row) -> Cells {
    let columns = key_columns(spec);
    let mut key = row.cells.clone();
    key.retain(|name, _| columns.is_empty() || columns.iter().any(|column| column.name == name));
    key
}

fn has_key(spec: &SheetSpec, row: &Row, key: &Cells) -> bool {
    match key_columns(spec) {
        [] => row.cells == *key,
        columns => columns.iter().all(|column| row.cells.get(column.name) == key.get(column.name)),
    }
}

fn cell(row: &Row, column: &str) -> Content {
    row.cells.get(column).cloned().unwrap_or_default()
}

impl Change {
    /// Those that turn a row into another with the same key.
    pub fn of_cells(spec: &SheetSpec, old: &Row, new: &Row) -> Vec<Self> {
        let set = |column: &str| {
            let [before, after] = [old, new].map(|row| cell(row, column));
            (before != after).then(|| Self::Set { key: key(spec, old), column: column.into(), before, after })
        };
        spec.columns.iter().filter_map(|column| set(column.name)).collect()
    }

    /// A row that the page has removed and added again hides the file's own. These pass on what the file has since changed in it.
    pub fn passed_on(&self, spec: &SheetSpec, old: &[Row], new: &[Row]) -> Vec<Self> {
        let Self::Add(added) = self else { return Vec::new() };
        let key = key(spec, added);
        let [old, new] = [old, new].map(|rows| rows.iter().find(|row| has_key(spec, row, &key)));
        let mut changes = old.zip(new).map(|(old, new)| Self::of_cells(spec, old, new)).unwrap_or_default();
        for change in &mut changes {
            if let Self::Set { column, before, .. } = change {
                *before = cell(added, column);
            }
        }
        changes
    }

    /// `near` is the position of the row that the change before was about. Most changes come row by row.
    fn apply(self, spec: &SheetSpec, rows: &mut Vec<Row>, near: &mut usize) {
        let mut find = |key: &Cells| {
            let found =
                (*near..rows.len()).chain(0..rows.len().min(*near)).find(|&at| has_key(spec, &rows[at], key));
            found.inspect(|&at| *near = at)
        };
        match self {
            Self::Add(row) if find(&key(spec, &row)).is_none() => rows.push(row),
            Self::Add(_) => {}
            Self::Remove(key) => drop(find(&key).map(|at| rows.remove(at))),
            Self::Set { key, column, before, after } => {
                if let Some(at) = find(&key).filter(|&at| cell(&rows[at], &column) == before) {
                    rows[at].set(&column, after);
                }
            }
            Self::Rekey { key, to } => match (find(&key), find(&to)) {
                (Some(at), None) => {
                    rows[at].cells.retain(|column, _| !key.contains_key(column));
                    rows[at].cells.extend(to);
                }
                (Some(at), Some(_)) if key_columns(spec).is_empty() => drop(rows.remove(at)),
                _ => {}
            },
        }
    }

    /// Whether a file's rows, which overrule it, say something else.
    pub fn is_lost_in(&self, spec: &SheetSpec, rows: &[Row]) -> bool {
        let find = |key: &Cells| rows.iter().find(|row| has_key(spec, row, key));
        match self {
            Self::Add(row) => find(&key(spec, row)).is_none_or(|other| other.cells != row.cells),
            Self::Remove(key) => find(key).is_some(),
            Self::Set { key, column, after, .. } => find(key).is_none_or(|row| cell(row, column) != *after),
            Self::Rekey { key, to } => find(key).is_some() || find(to).is_none(),
        }
    }

    /// What some rows say of the cell or the rows that it is about. A row that is there says at least a blank.
    pub fn subject_in(&self, spec: &SheetSpec, rows: &[Row]) -> [Option<Content>; 2] {
        let find = |key: &Cells| rows.iter().find(|row| has_key(spec, row, key));
        let is_there = |key: &Cells| find(key).map(|_| Content::Blank);
        match self {
            Self::Add(row) => [is_there(&key(spec, row)), None],
            Self::Remove(key) => [is_there(key), None],
            Self::Set { key, column, .. } => [find(key).map(|row| cell(row, column)), None],
            Self::Rekey { key, to } => [key, to].map(is_there),
        }
    }
}

impl Amendment {
    /// It holds from the period that begins on a date.
    pub fn add(record: &Record<'_>, spec: &SheetSpec, from: NaiveDate, change: Change) -> Result<(), Error> {
        let amendment =
            Self { sheet: spec.name.into(), order: record.next_id()?, change, overruled_by: Vec::new() };
        record.add(Kind::Amendment, "", Period { first: from, last: ALWAYS.last }, &amendment)
    }

    /// Those that were made for a period or for one before it, in order.
    pub fn until(record: &Record<'_>, period: Period) -> Result<Vec<Stored<Self>>, Error> {
        let mut all: Vec<Stored<Self>> = record.facts(Kind::Amendment, Query::Overlapping(period))?;
        all.sort_by_key(|it| it.fact.order);
        Ok(all)
    }

    /// Those of them that count in it.
    pub fn in_force(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Vec<Self>, Error> {
        let all = Self::until(record, period)?.into_iter().map(|it| it.fact);
        let counts = |it: &Self| {
            it.overruled_by.is_empty()
                || !it.overruled_by.contains(&timeline.source_of(&it.sheet, period).key)
        };
        Ok(all.filter(counts).collect())
    }

    pub fn apply(self, document: &mut Document, near: &mut usize) {
        if let Some(sheet) = document.0.iter_mut().find(|sheet| sheet.spec.name == self.sheet) {
            self.change.apply(sheet.spec, &mut sheet.rows, near);
        }
    }
}

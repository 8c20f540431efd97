//! A period's tables as the page edits them.
//!
//! What is typed goes through the reader of any area. The changes are saved together once that finds no fault, for a new
//! team needs its inspectors and a new section its traffic. Until then they are kept as *unsaved*, and count nowhere.

mod faults;
mod shown;
mod typing;

use std::collections::{BTreeSet, HashMap, HashSet};

use serde::{Deserialize, Serialize};

pub use faults::Remark;
pub use typing::Typed;

use super::amendment::key;
use super::ledger;
use super::role::Role;
use super::source::{dates_of, kind_of};
use super::store::{Kind, Office, Paper, Record, text};
use super::tables::{Scope, Tables, subject};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::sheets::hr::rollover::{Carry, has_passed};
use crate::sheets::schema::area::{ABSENCES, SETTINGS, setting_rows};
use crate::sheets::table::SheetSpec;
use crate::sheets::table::document::{Content, Document, Row, Sheet};

#[derive(Clone)]
pub struct Editor {
    pub period: Period,
    pub tables: Vec<Table>,
    /// What the period before leaves.
    carry: Option<Carry>,
}

/// A sheet without the rows that have passed.
#[derive(Clone)]
pub struct Table {
    pub spec: &'static SheetSpec,
    /// The headings of the user's own columns, which can only be read.
    pub own: Vec<Content>,
    pub lines: Vec<Line>,
    /// The saved rows that have been taken out.
    removed: Vec<Row>,
}

#[derive(Clone, Default)]
pub struct Line {
    /// Nothing for a new row.
    saved: Option<Row>,
    pub row: Row,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct RowChange {
    pub sheet: String,
    pub before: Option<Row>,
    pub after: Option<Row>,
}

/// Those of an editor, to be imported.
#[derive(Clone)]
pub struct Changes {
    pub period: Period,
    /// The office's, as the planner saw it.
    pub stamp: i64,
    pub rows: Vec<RowChange>,
}

pub fn unsaved(record: &Record<'_>, period: Period) -> Result<Vec<RowChange>, Error> {
    Ok(record.paper(Paper::Unsaved, &period.first.to_string())?.unwrap_or_default())
}

impl Office {
    pub fn editor(&self, period: Period) -> Result<Editor, Error> {
        self.read(|record| {
            let timeline = Timeline::of(record)?;
            let carry = ledger::before(record, &timeline, period)?.map(|it| it.carry);
            let tables = Tables::before_carry(carry.is_some(), record, &timeline, period, Scope::Onwards)?;
            let table = |sheet: Sheet| Table::of(sheet, carry.as_ref().map(|_| period));
            let tables = tables.document.0.into_iter().map(table).collect();
            let mut editor = Editor { period, tables, carry };
            editor.take(unsaved(record, period)?);
            Ok(editor)
        })
    }

    pub fn keep_unsaved(&self, period: Period, rows: &[RowChange]) -> Result<(), Error> {
        self.write(|record| record.keep(Paper::Unsaved, &period.first.to_string(), &rows))
    }
}

impl Table {
    /// `period` is the editor's, if there is one before it.
    fn of(sheet: Sheet, period: Option<Period>) -> Self {
        let Sheet { spec, own, mut rows } = sheet;
        if let Some(period) = period {
            let is_over = |row: &Row| spec.name == ABSENCES.name && dates_of(row).last < period.first;
            rows.retain(|row| !has_passed(spec, row, period) && !is_over(row));
        }
        if Role::Sheet(spec).list().is_some() {
            rows.sort_by_key(|row| dates_of(row).first);
        }
        let mut lines = Vec::from_iter(rows.into_iter().map(|row| Line { saved: Some(row.clone()), row }));
        if spec.name == SETTINGS.name {
            let line = |name: &str| {
                let given = lines.iter().find(|line| line.row.text("Setting") == Some(name)).cloned();
                given.unwrap_or_else(|| Line::new(Row::of([("Setting", name.into())])))
            };
            lines = setting_rows().iter().map(|setting| line(setting.name)).collect();
        }
        Self { spec, own, lines, removed: Vec::new() }
    }

    fn says_nothing(&self, line: &Line) -> bool {
        line.row.cells.len() <= usize::from(self.spec.name == SETTINGS.name && line.saved.is_none())
    }

    fn changes(&self) -> impl Iterator<Item = RowChange> {
        let change = |before, after| RowChange { sheet: self.spec.name.into(), before, after };
        let changed = self
            .lines
            .iter()
            .filter(|line| line.is_changed() && (line.saved.is_some() || !self.says_nothing(line)));
        let changed = changed.map(move |line| {
            change(line.saved.clone(), (!self.says_nothing(line)).then(|| line.row.clone()))
        });
        self.removed.iter().map(move |row| change(Some(row.clone()), None)).chain(changed)
    }

    /// A row that another program has changed meanwhile is found by its key.
    fn take(&mut self, RowChange { before, after, .. }: RowChange) {
        let is_setting = self.spec.name == SETTINGS.name;
        let wanted = before.as_ref().or(after.as_ref().filter(|_| is_setting)).map(|row| key(self.spec, row));
        let is_meant =
            |line: &Line| (is_setting || !line.is_changed()) && Some(key(self.spec, &line.row)) == wanted;
        match (self.lines.iter().position(is_meant), after) {
            (Some(at), Some(after)) => {
                let row = &mut self.lines[at].row;
                for column in self.spec.columns.iter().map(|column| column.name) {
                    let typed = after.cells.get(column);
                    if before.as_ref().is_none_or(|before| before.cells.get(column) != typed) {
                        row.set(column, typed.cloned().unwrap_or_default());
                    }
                }
            }
            (Some(at), None) => self.removed.extend(self.lines.remove(at).saved),
            (None, after) => self.lines.extend(after.map(Line::new)),
        }
    }
}

impl Line {
    pub fn new(row: Row) -> Self {
        Self { saved: None, row }
    }

    fn is_changed(&self) -> bool {
        self.saved.as_ref().is_none_or(|saved| saved.cells != self.row.cells)
    }

    pub fn is_unsaved(&self, column: &str) -> bool {
        self.saved.as_ref().and_then(|saved| saved.cells.get(column)) != self.row.cells.get(column)
            && column != "Setting"
    }
}

impl Editor {
    pub fn table(&self, spec: &SheetSpec) -> &Table {
        self.tables.iter().find(|table| table.spec.name == spec.name).expect("a sheet of an area")
    }

    fn table_mut(&mut self, spec: &SheetSpec) -> &mut Table {
        self.tables.iter_mut().find(|table| table.spec.name == spec.name).expect("a sheet of an area")
    }

    fn take(&mut self, changes: Vec<RowChange>) {
        for change in changes {
            if let Some(table) = self.tables.iter_mut().find(|table| table.spec.name == change.sheet) {
                table.take(change);
            }
        }
    }

    pub fn unsaved(&self) -> Vec<RowChange> {
        self.tables.iter().flat_map(Table::changes).collect()
    }

    /// Of the times or bookings of one subject, only one source's count. So the page takes over all whose subject it touches.
    pub fn changes(&self, stamp: i64) -> Changes {
        let mut rows = self.unsaved();
        for table in &self.tables {
            let kind = kind_of(table.spec.name);
            if kind != Kind::Time && kind != Kind::Booking {
                continue;
            }
            let (changed, others): (Vec<&Line>, Vec<&Line>) =
                table.lines.iter().partition(|line| line.is_changed());
            let touched =
                changed.iter().flat_map(|it| it.saved.iter().chain([&it.row])).chain(&table.removed);
            let is_touched =
                |line: &&Line| touched.clone().any(|row| subject(row, kind) == subject(&line.row, kind));
            rows.extend(others.into_iter().filter(is_touched).map(|line| RowChange {
                sheet: table.spec.name.into(),
                before: line.saved.clone(),
                after: line.saved.clone(),
            }));
        }
        Changes { period: self.period, stamp, rows }
    }

    /// Lets the rows stand where they stood in an `earlier` state, so that none moves under the planner's hands.
    pub fn order_as(&mut self, earlier: &Self) {
        for (table, earlier) in self.tables.iter_mut().zip(&earlier.tables) {
            if table.spec.name == SETTINGS.name
                || earlier.lines.iter().map(|it| &it.row.cells).eq(table.lines.iter().map(|it| &it.row.cells))
            {
                continue;
            }
            let keys = earlier
                .lines
                .iter()
                .enumerate()
                .rev()
                .map(|(at, line)| (text(&key(table.spec, &line.row)), at));
            let places = HashMap::<String, usize>::from_iter(keys);
            let present = HashSet::<String>::from_iter(
                table.lines.iter().map(|line| text(&key(table.spec, &line.row))),
            );
            // A row whose key has changed takes a place that has been left.
            let left =
                BTreeSet::from_iter(places.iter().filter(|it| !present.contains(it.0)).map(|it| *it.1));
            let mut left = left.into_iter();
            let place = |line: &Line| {
                places
                    .get(&text(&key(table.spec, &line.row)))
                    .copied()
                    .or_else(|| left.next())
                    .unwrap_or(usize::MAX)
            };
            table.lines.sort_by_cached_key(place);
        }
    }

    /// The rows of some sheets, as they have been typed.
    pub fn document(&self, specs: &[&'static SheetSpec]) -> Document {
        let sheet = |spec: &&'static SheetSpec| {
            let table = self.table(spec);
            Sheet {
                spec,
                own: table.own.clone(),
                rows: table.lines.iter().map(|line| line.row.clone()).collect(),
            }
        };
        Document(specs.iter().map(sheet).collect())
    }
}

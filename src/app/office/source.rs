//! The files that an office has taken in, and their rows.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::role::{LISTS, Role};
pub use super::store::text;
use super::store::{ALWAYS, Kind, Query, Record, Stored};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::sheets::output::way_to;
use crate::sheets::table::document::{Content, Document, Row};
use crate::sheets::table::{Home, Layout};

/// An area's workbook is an *edition* of the area: its tables hold from its period on, until the next edition begins.
#[derive(Clone, Serialize, Deserialize)]
pub struct Source {
    /// It stays when the file is read again. A later source has a higher one.
    pub key: i64,
    pub role: Role,
    /// No other source has it.
    pub name: String,
    /// From the office's folder to the file. Nothing for one that was dropped on the page.
    pub way: Option<String>,
    pub digest: String,
    /// An edition's own, the months that a list covers, or the period from which any other file counts.
    pub period: Period,
    /// The name of an edition's area.
    pub area: Option<String>,
    /// For each of its sheets, where the columns stood and what the user's own are called.
    pub sheets: BTreeMap<String, (Layout, Vec<Content>)>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct KeptRow {
    pub sheet: String,
    /// As a source's key, it tells what came first. It stays for as long as the row's cells do.
    pub since: i64,
    /// In its file, from 0.
    pub line: u32,
    pub row: Row,
}

impl Source {
    pub fn owner(&self) -> String {
        self.key.to_string()
    }

    pub fn file(&self, office: &Path) -> Option<PathBuf> {
        Some(office.with_file_name(self.way.as_ref()?))
    }

    /// Gives rows of this source their homes.
    pub fn homes(&self) -> impl Fn(KeptRow) -> Row + use<> {
        let layouts: HashMap<String, Arc<Layout>> = self
            .sheets
            .iter()
            .map(|(sheet, (layout, _))| (sheet.clone(), Arc::new(layout.clone())))
            .collect();
        move |kept| Row {
            home: layouts.get(&kept.sheet).map(|layout| Home { layout: Arc::clone(layout), row: kept.line }),
            ..kept.row
        }
    }

    /// A list bears on the months through its rows alone.
    fn dates(&self) -> Period {
        let has_tables = self.role == Role::Area || self.role.replaced_sheet().is_some();
        Period { first: if has_tables { self.period.first } else { ALWAYS.last }, last: ALWAYS.last }
    }

    /// Of every kind.
    pub fn rows(&self, record: &Record<'_>) -> Result<Vec<KeptRow>, Error> {
        Ok(self.stored_rows(record)?.into_iter().map(|it| it.fact).collect())
    }

    fn stored_rows(&self, record: &Record<'_>) -> Result<Vec<Stored<KeptRow>>, Error> {
        let mut rows = Vec::new();
        for kind in [Kind::Row].into_iter().chain(LISTS.map(|list| list.1)) {
            rows.extend(record.facts(kind, Query::OwnedBy(&self.owner()))?);
        }
        Ok(rows)
    }

    /// Stores it in the place of its `earlier` state, with the rows of a `document`. A row that has not changed stays as it is.
    pub fn store(
        mut self,
        record: &Record<'_>,
        earlier: Option<&Stored<Self>>,
        document: &Document,
    ) -> Result<(), Error> {
        for sheet in &document.0 {
            let Some(home) = sheet.rows.iter().find_map(|row| row.home.as_ref()) else { continue };
            let layout = Layout { file: self.name.clone().into(), ..(*home.layout).clone() };
            self.sheets.insert(sheet.spec.name.into(), (layout, sheet.own.clone()));
        }
        let since = record.next_id()?;
        self.store_without_rows(record, earlier)?;
        let mut old: HashMap<String, Vec<Stored<KeptRow>>> = HashMap::new();
        for row in self.stored_rows(record)?.into_iter().rev() {
            old.entry(text(&(&row.fact.sheet, &row.fact.row.cells))).or_default().push(row);
        }
        for (sheet, row) in
            document.0.iter().flat_map(|sheet| sheet.rows.iter().map(|row| (sheet.spec.name, row)))
        {
            let line = row.home.as_ref().map_or(0, |home| home.row);
            let same = old.get_mut(&text(&(sheet, &row.cells))).and_then(Vec::pop);
            if same.as_ref().is_some_and(|same| same.fact.line == line && same.fact.row.own == row.own) {
                continue;
            }
            same.as_ref().map(|same| remove_row(record, same)).transpose()?;
            let since = same.map_or(since, |same| same.fact.since);
            self.add_row(record, &KeptRow { sheet: sheet.into(), since, line, row: row.clone() })?;
        }
        old.values().flatten().try_for_each(|row| remove_row(record, row))
    }

    pub fn store_without_rows(
        &self,
        record: &Record<'_>,
        earlier: Option<&Stored<Self>>,
    ) -> Result<(), Error> {
        if earlier.is_some_and(|earlier| text(&earlier.fact) == text(self)) {
            return Ok(());
        }
        earlier.map(|earlier| record.remove(Kind::Source, earlier)).transpose()?;
        record.add(Kind::Source, "", self.dates(), self)
    }

    pub fn add_row(&self, record: &Record<'_>, kept: &KeptRow) -> Result<(), Error> {
        let kind = kind_of(&kept.sheet);
        let dates =
            if kind == Kind::Row { Period { last: ALWAYS.last, ..self.period } } else { dates_of(&kept.row) };
        record.add(kind, &self.owner(), dates, kept)
    }
}

pub fn remove(record: &Record<'_>, source: &Stored<Source>) -> Result<(), Error> {
    source.fact.stored_rows(record)?.iter().try_for_each(|row| remove_row(record, row))?;
    record.remove(Kind::Source, source)
}

pub fn remove_row(record: &Record<'_>, row: &Stored<KeptRow>) -> Result<(), Error> {
    record.remove(kind_of(&row.fact.sheet), row)
}

pub fn kind_of(sheet: &str) -> Kind {
    LISTS.iter().find(|list| list.0.name == sheet).map_or(Kind::Row, |list| list.1)
}

/// Of a row of a list. An absence without an end has all later dates.
pub fn dates_of(row: &Row) -> Period {
    let date = row.date("Date");
    Period {
        first: date.or(row.date("From")).unwrap_or(ALWAYS.last),
        last: date.or(row.date("To")).unwrap_or(ALWAYS.last),
    }
}

/// How an office knows a file: by the way to it, so that both can move together, or else by its whole path.
pub fn way(file: &Path, office: &Path) -> String {
    way_to(file, office)
        .unwrap_or_else(|| std::path::absolute(file).unwrap_or_default().display().to_string())
}

/// Of a file, or of a folder's files.
pub fn digest(path: &Path) -> Result<String, Problem> {
    let mut digest = Sha256::new();
    for file in files_of(path) {
        digest.update(std::fs::read(&file).map_err(|error| Problem::unopened(&file, &error))?);
    }
    Ok(hex(&digest.finalize()))
}

pub fn digest_of(bytes: &[u8]) -> String {
    hex(&Sha256::digest(bytes))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A file itself, or those in a folder, in order and without the lock files of Excel and LibreOffice.
pub fn files_of(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    let entries = std::fs::read_dir(path).into_iter().flatten().flatten();
    let entries = entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with(['~', '.']));
    let mut files = Vec::from_iter(entries.map(|entry| entry.path()).filter(|path| path.is_file()));
    files.sort();
    files
}

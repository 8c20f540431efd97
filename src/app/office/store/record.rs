//! The contents of an office during one transaction: facts with their journal, papers, and what is derived from them.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use chrono::NaiveDate;
use rusqlite::{Connection, OptionalExtension, Params, params};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{damaged, fault};
use crate::base::calendar::{Period, shift};
use crate::base::error::Error;
use crate::rostering::area::DAYS_AFTER;

/// All dates that compare rightly as text.
pub const ALWAYS: Period = Period {
    first: NaiveDate::from_ymd_opt(1, 1, 1).unwrap(),
    last: NaiveDate::from_ymd_opt(9999, 12, 31).unwrap(),
};

/// Of a fact. The file has its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Source,
    /// A row of a table that counts only with its source.
    Row,
    Absence,
    Time,
    Booking,
    /// A change that the page has made to a table that is no list.
    Amendment,
    /// A file's row of a list that the page has removed.
    Strike,
    /// These three make a month's draft.
    Roster,
    Line,
    Tours,
    /// The draft as it was planned or imported.
    Base,
    Terms,
}

/// What stays when a step is undone. The file has its name.
#[derive(Debug, Clone, Copy)]
pub enum Paper {
    Language,
    /// The bytes of a source that has no rows, by their digest.
    File,
    /// The digest of each file as it was last read, or as it was written.
    Read,
    Written,
    /// The rows that a workbook was given from other sources, by its mark.
    Lent,
    Version,
    Closing,
    Statements,
    Calendar,
    Proof,
    Workbook,
    /// What has been typed into a month's tables, and has faults.
    Unsaved,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Derived {
    Carry,
    Figures,
}

pub enum Query<'q> {
    OwnedBy(&'q str),
    Overlapping(Period),
}

pub struct Stored<T> {
    pub id: i64,
    pub owner: String,
    pub dates: Period,
    pub fact: T,
}

type Unstored = BTreeMap<(Derived, String), Vec<u8>>;

pub struct Record<'t> {
    pub path: &'t Path,
    connection: &'t Connection,
    head: Cell<i64>,
    stamp: Cell<i64>,
    /// The first date that the step in hand affects. Nothing until a fact is added or removed.
    affects: Cell<Option<NaiveDate>>,
    derived: RefCell<Unstored>,
}

impl<'t> Record<'t> {
    pub(super) fn new(path: &'t Path, connection: &'t Connection) -> Result<Self, Error> {
        let state =
            connection.query_row("SELECT head, stamp FROM state", [], |row| Ok((row.get(0)?, row.get(1)?)));
        let (head, stamp) = state.map_err(|error| fault(path, &error))?;
        Ok(Self {
            path,
            connection,
            head: Cell::new(head),
            stamp: Cell::new(stamp),
            affects: Cell::new(None),
            derived: RefCell::default(),
        })
    }

    /// It rises with every step, undo, publication and close.
    pub fn stamp(&self) -> i64 {
        self.stamp.get()
    }

    pub fn raise_stamp(&self) -> Result<(), Error> {
        self.stamp.set(self.stamp() + 1);
        self.execute("UPDATE state SET head = ?, stamp = ?", [self.head.get(), self.stamp()])
    }

    fn execute(&self, sql: &str, values: impl Params) -> Result<(), Error> {
        let done = self.connection.prepare_cached(sql).and_then(|mut statement| statement.execute(values));
        Ok(done.map(drop).map_err(|error| fault(self.path, &error))?)
    }

    fn rows<T>(
        &self,
        sql: &str,
        values: impl Params,
        read: impl FnMut(&rusqlite::Row<'_>) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, Error> {
        let rows = self
            .connection
            .prepare_cached(sql)
            .and_then(|mut statement| statement.query_map(values, read)?.collect());
        Ok(rows.map_err(|error| fault(self.path, &error))?)
    }

    fn row<T>(
        &self,
        sql: &str,
        values: impl Params,
        read: impl FnOnce(&rusqlite::Row<'_>) -> rusqlite::Result<T>,
    ) -> Result<Option<T>, Error> {
        Ok(self
            .connection
            .query_row(sql, values, read)
            .optional()
            .map_err(|error| fault(self.path, &error))?)
    }

    fn parsed<T: DeserializeOwned>(&self, body: &[u8]) -> Result<T, Error> {
        Ok(serde_json::from_slice(body).map_err(|_| damaged(self.path))?)
    }
}

/// Facts.
impl Record<'_> {
    /// In the order in which they were added.
    pub fn facts<T: DeserializeOwned>(&self, kind: Kind, query: Query<'_>) -> Result<Vec<Stored<T>>, Error> {
        let parse = |Stored { id, owner, dates, fact }: Stored<Vec<u8>>| {
            Ok(Stored { id, owner, dates, fact: self.parsed(&fact)? })
        };
        self.bodies(kind, query)?.into_iter().map(parse).collect()
    }

    fn bodies(&self, kind: Kind, query: Query<'_>) -> Result<Vec<Stored<Vec<u8>>>, Error> {
        let (condition, one, other) = match query {
            Query::OwnedBy(owner) => ("owner = ?3 AND ?4 = ''", owner.to_owned(), String::new()),
            Query::Overlapping(dates) => {
                ("last >= ?3 AND first <= ?4", dates.first.to_string(), dates.last.to_string())
            }
        };
        let sql = format!(
            "SELECT checksum, body, id, owner, first, last FROM facts \
             WHERE kind = ?1 AND {condition} AND +added <= ?2 AND (removed IS NULL OR +removed > ?2)"
        );
        let read = |row: &rusqlite::Row<'_>| {
            let dates = Period { first: date(row, 4)?, last: date(row, 5)? };
            Ok(Stored { id: row.get(2)?, owner: row.get(3)?, dates, fact: checked(row)? })
        };
        let mut facts = self.rows(&sql, params![name(kind), self.head.get(), one, other], read)?;
        facts.sort_by_key(|fact| fact.id);
        Ok(facts)
    }

    /// Every state that an owner's fact of a period has had, in order, each with the step that added it.
    pub fn history<T: DeserializeOwned>(
        &self,
        kind: Kind,
        owner: &str,
        period: Period,
    ) -> Result<Vec<(i64, T)>, Error> {
        let states = self.rows(
            "SELECT checksum, body, added FROM facts WHERE kind = ? AND owner = ? AND +first = ? AND +added <= ? ORDER BY id",
            params![name(kind), owner, period.first.to_string(), self.head.get()],
            |row| Ok((row.get(2)?, checked(row)?)),
        )?;
        states.into_iter().map(|(step, body)| Ok((step, self.parsed(&body)?))).collect()
    }

    /// The last step that holds.
    pub fn head(&self) -> i64 {
        self.head.get()
    }

    /// Looks at the facts as they were after an earlier step. `look` must neither change nor derive anything.
    pub fn after_step<T>(&self, step: i64, look: impl FnOnce() -> T) -> T {
        let head = self.head.replace(step);
        let seen = look();
        self.head.set(head);
        seen
    }

    /// It is above that of every fact that there has ever been.
    pub fn next_id(&self) -> Result<i64, Error> {
        Ok(self
            .row("SELECT seq + 1 FROM sqlite_sequence WHERE name = 'facts'", [], |row| row.get(0))?
            .unwrap_or(1))
    }

    /// It bears on the periods from the first of its `dates` on.
    pub fn add(&self, kind: Kind, owner: &str, dates: Period, fact: &impl Serialize) -> Result<(), Error> {
        self.affect(kind, dates)?;
        let body = text(fact);
        self.execute(
            "INSERT INTO facts (kind, owner, first, last, added, checksum, body) VALUES (?, ?, ?, ?, ?, ?, ?)",
            params![name(kind), owner, dates.first.to_string(), dates.last.to_string(), self.head.get(), crc32fast::hash(body.as_bytes()), body],
        )
    }

    pub fn remove<T>(&self, kind: Kind, fact: &Stored<T>) -> Result<(), Error> {
        self.affect(kind, fact.dates)?;
        self.execute("UPDATE facts SET removed = ? WHERE id = ?", [self.head.get(), fact.id])
    }

    /// Makes these, by their owners, the facts of a kind for the period that begins on a date. Only what differs is written.
    pub fn replace<'o, T: Serialize>(
        &self,
        kind: Kind,
        period: Period,
        facts: impl IntoIterator<Item = (&'o str, T)>,
    ) -> Result<(), Error> {
        let mut facts = BTreeMap::from_iter(facts);
        let held = self.bodies(kind, Query::Overlapping(Period { last: period.first, ..period }))?;
        for old in held.iter().filter(|old| old.dates.first == period.first) {
            if facts.get(old.owner.as_str()).is_some_and(|new| text(new).as_bytes() == old.fact) {
                facts.remove(old.owner.as_str());
            } else {
                self.remove(kind, old)?;
            }
        }
        facts.into_iter().try_for_each(|(owner, fact)| self.add(kind, owner, period, &fact))
    }
}

/// The journal.
impl Record<'_> {
    /// Begins a step unless one is in hand, and forgets what was derived for the dates that a fact bears on.
    fn affect(&self, kind: Kind, dates: Period) -> Result<(), Error> {
        let date = match kind {
            Kind::Base | Kind::Terms => ALWAYS.last,
            // The last night of the period before runs into these dates.
            Kind::Source | Kind::Absence | Kind::Strike if dates.first < ALWAYS.last => {
                shift(dates.first, -DAYS_AFTER)
            }
            _ => dates.first,
        };
        if self.affects.get().is_none() {
            let head = [self.head.get()];
            self.execute("DELETE FROM facts WHERE added > ?", head)?;
            self.execute("UPDATE facts SET removed = NULL WHERE removed > ?", head)?;
            self.execute("DELETE FROM steps WHERE id > ?", head)?;
            self.head.set(self.head.get() + 1);
            self.execute("INSERT INTO steps VALUES (?1, NULL, '', ?1 = 1)", [self.head.get()])?;
            self.raise_stamp()?;
        }
        if self.affects.get().is_none_or(|earlier| date < earlier) {
            self.affects.set(Some(date));
            self.execute(
                "UPDATE steps SET affects = ? WHERE id = ?",
                params![date.to_string(), self.head.get()],
            )?;
            self.execute("DELETE FROM derived WHERE key >= ?", [date.to_string()])?;
        }
        let date = date.to_string();
        self.derived.borrow_mut().retain(|(_, key), _| *key < date);
        Ok(())
    }

    /// Ends the step in hand, if there is one. The page's undo stops at a milestone, such as a month's first roster.
    pub fn end_step(&self, month: Period, is_milestone: bool) -> Result<(), Error> {
        if self.affects.take().is_none() {
            return Ok(());
        }
        let sql = "UPDATE steps SET month = ?, is_milestone = is_milestone OR ? WHERE id = ?";
        self.execute(sql, params![month.first.to_string(), is_milestone, self.head.get()])
    }

    /// Whether the last step is one that the page may undo.
    pub fn may_undo(&self) -> Result<bool, Error> {
        Ok(self
            .row("SELECT 1 FROM steps WHERE id = ? AND NOT is_milestone", [self.head.get()], |_| Ok(()))?
            .is_some())
    }

    pub fn may_redo(&self) -> Result<bool, Error> {
        Ok(self.row("SELECT 1 FROM steps WHERE id > ?", [self.head.get()], |_| Ok(()))?.is_some())
    }

    /// Returns the first day of the period that the step was about, or nothing if only the office's first step is left.
    pub fn undo(&self) -> Result<Option<NaiveDate>, Error> {
        let head = self.head.get();
        if head <= 1 { Ok(None) } else { self.cross(head, head - 1) }
    }

    pub fn redo(&self) -> Result<Option<NaiveDate>, Error> {
        self.cross(self.head.get() + 1, self.head.get() + 1)
    }

    fn cross(&self, step: i64, head: i64) -> Result<Option<NaiveDate>, Error> {
        let month =
            self.row("SELECT coalesce(month, affects) FROM steps WHERE id = ?", [step], |row| date(row, 0))?;
        if month.is_some() {
            self.execute(
                "DELETE FROM derived WHERE key >= (SELECT affects FROM steps WHERE id = ?)",
                [step],
            )?;
            self.derived.borrow_mut().clear();
            self.head.set(head);
            self.raise_stamp()?;
        }
        Ok(month)
    }
}

/// Papers, and what is derived.
impl Record<'_> {
    pub fn paper<T: DeserializeOwned>(&self, paper: Paper, key: &str) -> Result<Option<T>, Error> {
        self.bytes(paper, key)?.map(|body| self.parsed(&body)).transpose()
    }

    pub fn bytes(&self, paper: Paper, key: &str) -> Result<Option<Vec<u8>>, Error> {
        self.row(
            "SELECT checksum, body FROM papers WHERE kind = ? AND key = ?",
            params![name(paper), key],
            checked,
        )
    }

    /// In order.
    pub fn keys(&self, paper: Paper) -> Result<Vec<String>, Error> {
        self.rows("SELECT key FROM papers WHERE kind = ? ORDER BY key", [name(paper)], |row| row.get(0))
    }

    pub fn keep(&self, paper: Paper, key: &str, value: &impl Serialize) -> Result<(), Error> {
        self.keep_bytes(paper, key, text(value).as_bytes())
    }

    pub fn keep_bytes(&self, paper: Paper, key: &str, bytes: &[u8]) -> Result<(), Error> {
        self.execute(
            "INSERT OR REPLACE INTO papers VALUES (?, ?, ?, ?)",
            params![name(paper), key, crc32fast::hash(bytes), bytes],
        )
    }

    pub fn derived<T: DeserializeOwned>(&self, kind: Derived, period: Period) -> Result<Option<T>, Error> {
        let key = (kind, key_of_derived(period));
        let body = match self.derived.borrow().get(&key) {
            Some(body) => Some(body.clone()),
            None => self.row(
                "SELECT checksum, body FROM derived WHERE kind = ? AND key = ?",
                params![name(kind), key.1],
                checked,
            )?,
        };
        body.map(|body| self.parsed(&body)).transpose()
    }

    pub fn derive(&self, kind: Derived, period: Period, value: &impl Serialize) {
        self.derived.borrow_mut().insert((kind, key_of_derived(period)), text(value).into_bytes());
    }

    pub(super) fn take_derived(&self) -> Unstored {
        self.derived.take()
    }

    pub(super) fn store_derived(&self, derived: Unstored) -> Result<(), Error> {
        derived.into_iter().try_for_each(|((kind, key), body)| {
            self.execute(
                "INSERT OR REPLACE INTO derived VALUES (?, ?, ?, ?)",
                params![name(kind), key, crc32fast::hash(&body), body],
            )
        })
    }
}

/// Another build of the program may reckon otherwise, so each has its own. Its size tells it from the others.
fn key_of_derived(period: Period) -> String {
    static SIZE: LazyLock<u64> = LazyLock::new(|| {
        std::env::current_exe().and_then(|program| program.metadata()).map_or(0, |it| it.len())
    });
    format!("{}/{}/{}/{}", period.last, period.first, env!("CARGO_PKG_VERSION"), *SIZE)
}

fn name(kind: impl std::fmt::Debug) -> String {
    format!("{kind:?}")
}

/// As JSON. Two values are the same if this is.
pub fn text(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("every key is a text")
}

fn date(row: &rusqlite::Row<'_>, column: usize) -> rusqlite::Result<NaiveDate> {
    row.get_ref(column)?.as_str()?.parse().map_err(|_| rusqlite::Error::InvalidQuery)
}

/// The body in a row's second column, if it has the checksum in the first. SQLite itself notices no changed byte in a value.
fn checked(row: &rusqlite::Row<'_>) -> rusqlite::Result<Vec<u8>> {
    let body = row.get_ref(1)?.as_bytes()?;
    if crc32fast::hash(body) != row.get::<_, u32>(0)? {
        return Err(rusqlite::Error::InvalidQuery);
    }
    Ok(body.to_vec())
}

//! An office's file: one SQLite database with a rollback journal, so that it stays a single file and can lie on a network
//! drive. Every change is one transaction, which is on the disk before it is acknowledged.

mod record;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, ErrorCode, OpenFlags, TransactionBehavior};
use rusqlite_migration::{M, Migrations};

pub use record::{ALWAYS, Derived, Kind, Paper, Query, Record, Stored, text};

use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::sheets::output::{create_folder, for_owner_beside, free_name, put_in_place, stem, unwritable};

pub const ENDING: &str = "tollplan";

/// As `format-1.sql` sets it.
const APPLICATION_ID: i32 = 0x546f_6c6c;

/// Each brings a file from the format before it to its own. A released one is never changed.
const FORMATS: &[&str] = &[include_str!("format-1.sql")];

/// For another program to end its change.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Clone)]
pub struct Office {
    path: PathBuf,
    connection: Arc<Mutex<Connection>>,
}

/// By its name.
pub fn is_office(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(ENDING))
}

impl Office {
    /// A file that is damaged, foreign or of a later format is refused, and nothing is written to it.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::open_in(path, FORMATS)
    }

    fn open_in(path: &Path, formats: &[&str]) -> Result<Self, Error> {
        std::fs::File::open(path).map_err(|error| Problem::unopened(path, &error))?;
        let office = Self::connect(path, path)?;
        let (application, format) = office.with_connection(|connection| {
            let number = |pragma| connection.pragma_query_value(None, pragma, |row| row.get::<_, i32>(0));
            Ok((number("application_id")?, number("user_version")? as usize))
        })?;
        if application != APPLICATION_ID {
            return Err(damaged(path).into());
        }
        if format > formats.len() {
            let cause = message!("office-of-later-format", format, known = formats.len());
            return Err(
                Problem::in_file(path, cause, "install the newer tollplan; the file is unchanged").into()
            );
        }
        let verdict: String =
            office.with_connection(|it| it.query_row("PRAGMA quick_check(1)", [], |row| row.get(0)))?;
        if verdict != "ok" {
            return Err(damaged(path).into());
        }
        if format < formats.len() {
            office.keep_copy()?;
            office.migrate(formats)?;
        }
        Ok(office)
    }

    /// `path` names the `file` in messages.
    fn connect(file: &Path, path: &Path) -> Result<Self, Problem> {
        let connect = || {
            let connection = Connection::open_with_flags(file, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
            connection.busy_timeout(PATIENCE)?;
            // The file may come from anybody, and a passing table must not lie where others can read it.
            connection.execute_batch("PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY")?;
            Ok(connection)
        };
        let connection = connect().map_err(|error| fault(path, &error))?;
        Ok(Self { path: path.to_owned(), connection: Arc::new(Mutex::new(connection)) })
    }

    fn migrate(&self, formats: &[&str]) -> Result<(), Problem> {
        let migrations = Migrations::from_iter(formats.iter().map(|sql| M::up(sql)));
        self.with_connection(|connection| {
            migrations.to_latest(connection).map_err(|error| match error {
                rusqlite_migration::Error::RusqliteError { err, .. } => err,
                other => rusqlite::Error::ToSqlConversionFailure(other.into()),
            })
        })
    }

    /// Makes a change in the office at `path`. If there is none, it appears with that change in it, or not at all.
    pub fn write_or_create<T, E: From<Error>>(
        path: &Path,
        change: impl Fn(&Record<'_>) -> Result<T, E>,
    ) -> Result<(Self, T), E> {
        if !path.exists() {
            let file = for_owner_beside(path).map_err(|error| Error::from(unwritable(path, &error)))?;
            let new = Self::connect(&file, path).map_err(Error::from)?;
            new.migrate(FORMATS).map_err(Error::from)?;
            let done = new.write(&change)?;
            drop(new);
            match put_in_place(file, path, false) {
                Ok(()) => return Ok((Self::open(path)?, done)),
                // Another program was quicker.
                Err(_) if path.exists() => {}
                Err(error) => return Err(Error::from(unwritable(path, &error)).into()),
            }
        }
        let office = Self::open(path)?;
        let done = office.write(change)?;
        Ok((office, done))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// `look` sees one state of the office, whatever other programs do meanwhile.
    pub fn read<T>(&self, look: impl FnOnce(&Record<'_>) -> Result<T, Error>) -> Result<T, Error> {
        let (seen, stamp, derived) = self.transact(TransactionBehavior::Deferred, |record| {
            Ok::<_, Error>((look(record)?, record.stamp(), record.take_derived()))
        })?;
        if !derived.is_empty() {
            // It only saves time, so a file that cannot be written does without.
            self.write(|record| if record.stamp() == stamp { record.store_derived(derived) } else { Ok(()) })
                .ok();
        }
        Ok(seen)
    }

    /// Makes all of a change or, if it fails, nothing of it.
    pub fn write<T, E: From<Error>>(&self, change: impl FnOnce(&Record<'_>) -> Result<T, E>) -> Result<T, E> {
        self.transact(TransactionBehavior::Immediate, |record| {
            let done = change(record)?;
            record.store_derived(record.take_derived())?;
            Ok(done)
        })
    }

    fn transact<T, E: From<Error>>(
        &self,
        behavior: TransactionBehavior,
        work: impl FnOnce(&Record<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let failed = |error: rusqlite::Error| Error::from(fault(&self.path, &error));
        let mut connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        let transaction = connection.transaction_with_behavior(behavior).map_err(failed)?;
        let done = work(&Record::new(&self.path, &transaction)?)?;
        transaction.commit().map_err(failed)?;
        Ok(done)
    }

    fn with_connection<T>(
        &self,
        work: impl FnOnce(&mut Connection) -> rusqlite::Result<T>,
    ) -> Result<T, Problem> {
        work(&mut self.connection.lock().unwrap_or_else(PoisonError::into_inner))
            .map_err(|error| fault(&self.path, &error))
    }

    /// Keeps a copy under today's date, in a folder beside the office.
    pub fn keep_copy(&self) -> Result<PathBuf, Problem> {
        let mut name = stem(&self.path);
        name.push("-copies");
        let folder = self.path.with_file_name(name);
        create_folder(&folder)?;
        let path = free_name(&folder.join(format!("{}.{ENDING}", chrono::Local::now().date_naive())));
        let copy = for_owner_beside(&path).map_err(|error| unwritable(&path, &error))?;
        self.with_connection(|connection| connection.execute("VACUUM INTO ?", [copy.to_string_lossy()]))?;
        let sync = std::fs::OpenOptions::new().write(true).open(&copy).and_then(|file| file.sync_all());
        sync.and_then(|()| put_in_place(copy, &path, false)).map_err(|error| unwritable(&path, &error))?;
        Ok(path)
    }
}

fn damaged(path: &Path) -> Problem {
    Problem::in_file(path, message!("office-damaged"), message!("office-damaged-remedy"))
}

fn fault(path: &Path, error: &rusqlite::Error) -> Problem {
    match error.sqlite_error_code() {
        Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) | None => damaged(path),
        Some(ErrorCode::DatabaseBusy) => {
            Problem::in_file(path, message!("office-busy"), message!("office-busy-remedy"))
        }
        Some(_) => {
            let cause = message!("office-failed", error = error.to_string());
            Problem::in_file(path, cause, message!("office-failed-remedy"))
        }
    }
}

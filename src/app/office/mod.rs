//! An office: one record of an area's months, in one file.
//!
//! It stores facts: the rows of the files that were imported, what was entered on the page, each month's draft, and what has been
//! published and closed. All else is derived when a [`Month`] is opened. That includes its balances and its history, which
//! follow from the months before by the same steps as `next` takes.

mod aim;
mod amendment;
pub mod close;
mod draft;
pub mod editor;
mod entries;
pub mod export;
pub mod import;
mod ledger;
mod loan;
mod month;
pub mod overview;
pub mod publish;
mod restore;
mod role;
mod sick_notes;
mod source;
mod store;
mod tables;
mod timeline;
pub mod year;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use aim::Terms;
pub use month::{Month, Proof};
pub use role::Role;
pub use sick_notes::SickNote;
pub use source::{digest, digest_of, files_of, way};
pub use store::{ENDING, Office, Paper, Record, is_office};
pub use tables::LONGEST_SICKNESS_DAYS;
pub use timeline::{Standing, Timeline};

use crate::app::session::Session;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::language::Language;
use crate::base::message::message;
use crate::rostering::roster::Pins;
use crate::sheets::output::{folder, stem};
use crate::sheets::read::area::identity;
use crate::sheets::report::words;
use crate::sheets::schema::area::ABSENCES;
use crate::sheets::table::document::Row;

/// After an area's name, it names the sick notes that the page kept before there were offices.
pub const SICK_NOTES_ENDING: &str = "-sick-notes.xlsx";

const LONGEST_NAME: usize = 80;

impl Office {
    /// The path of the office to which an area belongs: the one of its name, one beside it that has read it or that it
    /// continues, or else a new one of its name.
    pub fn for_area(area: &Path) -> PathBuf {
        let mut name = stem(area);
        name.push(format!(".{ENDING}"));
        let own = area.with_file_name(name);
        if own.exists() {
            return own;
        }
        let identity = identity(area);
        let belongs = |record: &Record<'_>| {
            let timeline = Timeline::of(record)?;
            let is_continued =
                identity.as_ref().zip(timeline.editions().last()).is_some_and(|((name, period), last)| {
                    last.fact.area.as_ref() == Some(name) && period.first > last.fact.period.last
                });
            Ok(is_continued || record.bytes(Paper::Read, &way(area, record.path))?.is_some())
        };
        let mut others = files_of(folder(&own)).into_iter().filter(|path| is_office(path));
        others
            .find(|path| Self::open(path).and_then(|office| office.read(belongs)) == Ok(true))
            .unwrap_or(own)
    }

    /// Whether an area's file is of this office, by its name or because the office has written it.
    pub fn is_of_area(&self, area: &Path, name: Option<&String>) -> bool {
        let is_ours = |record: &Record<'_>| {
            let is_named = Timeline::of(record)?.editions().iter().any(|it| it.fact.area.as_ref() == name);
            Ok(is_named || loan::Loan::to(area, record)?.is_some())
        };
        self.read(is_ours) == Ok(true)
    }

    pub fn stamp(&self) -> Result<i64, Error> {
        self.read(|record| Ok(record.stamp()))
    }

    pub fn language(&self) -> Result<Option<Language>, Error> {
        self.read(|record| record.paper(Paper::Language, ""))
    }

    pub fn remember(&self, language: Language) -> Result<(), Error> {
        if self.language()? == Some(language) {
            return Ok(());
        }
        self.write(|record| record.keep(Paper::Language, "", &language))
    }

    /// How many of the page's amendments count in a period.
    pub fn amendments(&self, period: Period) -> Result<usize, Error> {
        self.read(|record| Ok(amendment::Amendment::in_force(record, &Timeline::of(record)?, period)?.len()))
    }

    /// Saves an edit of a period's roster with the `absences` that it needs, unless the office has changed since it had this
    /// `stamp`. Returns the new one.
    pub fn save_edit(
        &self,
        stamp: i64,
        session: &Session,
        pins: &Pins,
        absences: &[Row],
    ) -> Result<i64, Error> {
        let draft = draft::Draft::of(&session.roster(), pins);
        let period = session.area().period();
        self.write(|record| {
            if record.stamp() != stamp {
                return Err(month::overtaken(record).into());
            }
            draft.save(record, period)?;
            if !absences.is_empty() {
                entries::add(record, &ABSENCES, absences.iter().cloned())?;
            }
            record.end_step(period, false)?;
            Ok(record.stamp())
        })
    }

    /// Undoes the last step, or does the last undone one again. Returns the period that it was about, if there was such a step.
    pub fn retrace(&self, is_redo: bool) -> Result<Option<Period>, Error> {
        self.write(|record| {
            let drafted = Timeline::of(record)?.drafted;
            let first = if is_redo { record.redo()? } else { record.undo()? };
            let timeline = Timeline::of(record)?;
            let is_bare = |period: &&Period| {
                timeline.standing(**period) > Standing::Draft && !timeline.has_roster(**period)
            };
            if let Some(&period) = drafted.iter().find(is_bare) {
                let cause = message!("undo-takes-roster", month = words::month(period));
                return Err(Problem::in_file(record.path, cause, message!("undo-takes-roster-remedy")).into());
            }
            Ok(first.and_then(|first| timeline.containing(first).or(timeline.latest())))
        })
    }

    /// The calendars as they were last handed over, by the names of their files.
    pub fn calendars(&self) -> Result<BTreeMap<String, String>, Error> {
        let text = |record: &Record<'_>, name: String| {
            let bytes = record.bytes(Paper::Calendar, &name)?.unwrap_or_default();
            Ok((name, String::from_utf8_lossy(&bytes).into_owned()))
        };
        self.read(|record| record.keys(Paper::Calendar)?.into_iter().map(|name| text(record, name)).collect())
    }

    pub fn keep_calendars(&self, calendars: &[(String, String)]) -> Result<(), Error> {
        self.write(|record| {
            calendars
                .iter()
                .try_for_each(|(name, text)| record.keep_bytes(Paper::Calendar, name, text.as_bytes()))
        })
    }
}

/// A name from a browser or from an office's file, without any folder, device or hidden file in it.
pub fn safe_name(name: &str) -> String {
    let name = name.rsplit(['/', '\\']).next().unwrap_or_default();
    let plain =
        |letter: char| if letter.is_alphanumeric() || " -_.()".contains(letter) { letter } else { '_' };
    let letters: Vec<char> = name.chars().map(plain).collect();
    let name: String = letters[letters.len().saturating_sub(LONGEST_NAME)..].iter().collect();
    let name = name.trim_matches(['.', ' ']).to_owned();
    let first = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_device =
        ["con", "prn", "aux", "nul", "com", "lpt", ""].contains(&first.trim_end_matches(char::is_numeric));
    if is_device && !first.starts_with(char::is_numeric) { format!("_{name}") } else { name }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_from_a_browser_stays_in_its_folder() {
        for (name, safe) in [
            ("März 2027.xlsx", "März 2027.xlsx"),
            ("2027.xlsx", "2027.xlsx"),
            ("../../up.xlsx", "up.xlsx"),
            ("C:\\x\\a:b.csv", "a_b.csv"),
            ("..", "_"),
            ("~$a.xlsx", "__a.xlsx"),
            ("COM1.txt", "_COM1.txt"),
        ] {
            assert_eq!(safe_name(name), safe);
        }
    }
}

//! The documents of a month, each written by the use case that its command runs.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use chrono::Datelike;
use serde::Deserialize;

use super::{Desk, Recorder};
use crate::app::office::publish;
use crate::app::office::{self, close, export, year};
use crate::app::response::FilePath;
use crate::app::{accounts, calendars, check, handouts, next};
use crate::base::error::{Error, Problem};
use crate::base::language::Language;
use crate::sheets::output::{scratch_folder, stem, unwritable};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Document {
    Roster,
    Wall,
    /// A workbook for each team.
    Teams,
    Statements,
    Payroll,
    Calendars,
    /// These say where each tour goes, which is confidential.
    CalendarsWithPlaces,
    /// The tables, with all that was entered on the page.
    Area,
    NextArea,
    /// HR's view of the year in which the month begins.
    Year,
}

pub struct Download {
    pub name: String,
    pub bytes: Vec<u8>,
    /// What its command would have warned of.
    pub remarks: Vec<String>,
}

impl Desk {
    pub fn hand_over(&self, document: Document) -> Result<Download, Error> {
        self.require_idle()?;
        let month = self.month()?;
        let stored = month.stored()?;
        let named = |ending: &str| format!("{}{ending}", stem(&stored.name()).display());
        let name = match document {
            Document::Roster => named("-roster.xlsx"),
            Document::Wall => named("-wall.xlsx"),
            Document::Teams => named("-teams.zip"),
            Document::Statements => named("-accounts.xlsx"),
            Document::Payroll => named("-payroll.csv"),
            Document::Calendars | Document::CalendarsWithPlaces => named("-calendars.zip"),
            Document::Area => named("-area.xlsx"),
            Document::NextArea => named("-next.xlsx"),
            Document::Year => {
                format!("{}-{}.xlsx", stem(month.office.path()).display(), month.period.first.year())
            }
        };
        let recorder = Recorder::default();
        let planned = (document == Document::Roster).then(|| stored.proof()).transpose()?.flatten();
        let bytes =
            match planned.filter(|it| it.language == Some(Language::current())).and_then(|it| it.workbook) {
                Some(workbook) => workbook,
                None => write(&stored, document, &scratch_folder()?.path().join(&name), &recorder)?,
            };
        let notes = recorder.notes();
        let is_new = |warning: &&Problem| !month.notes.warnings.contains(warning);
        let warnings = notes
            .warnings
            .iter()
            .filter(is_new)
            .map(|warning| format!("{}; {}", warning.cause, warning.remedy));
        Ok(Download { name, bytes, remarks: warnings.chain(notes.remarks.clone()).collect() })
    }

    pub fn publish(&mut self) -> Result<(), Error> {
        self.require_saved()?;
        self.change(|month| publish::run(&month.stored()?, &Recorder::default().context()).map(drop))
    }

    /// The payroll file is then handed over as any other paper.
    pub fn close(&mut self) -> Result<(), Error> {
        self.require_saved()?;
        let scratch = scratch_folder()?;
        let payroll = Some(scratch.path().join("payroll.csv"));
        self.change(|month| close::run(&month.stored()?, payroll, &Recorder::default().context()).map(drop))
    }
}

/// `path` is in a folder that is deleted afterwards.
fn write(
    month: &Arc<office::Month>,
    document: Document,
    path: &Path,
    recorder: &Recorder,
) -> Result<Vec<u8>, Error> {
    let context = recorder.context();
    // As on the command line, only the roster itself knows of targets and drivers.
    let files = month.files_alone();
    let output = Some(path.to_owned());
    let folder = Some(path.with_extension(""));
    let zipped =
        |files: Vec<PathBuf>| Ok(packed(files.into_iter()).map_err(|error| unwritable(path, &error))?);
    let written = match document {
        Document::Roster => {
            check::run(&check::Request { files: month.files(), compare: None, output }, &context)?.output
        }
        Document::Statements | Document::Payroll => {
            Some(accounts::run(&accounts::Request { files, output }, &context)?.output)
        }
        Document::Wall => Some(handouts::run(&handouts::Request { files, folder }, &context)?.wall),
        Document::Area => Some(FilePath(export::area(month, path)?)),
        Document::NextArea => Some(next::run(&next::Request { files, output }, &context)?.output),
        Document::Year => Some(year::run(&month.office, month.period.first.year(), output, &context)?.output),
        Document::Teams => {
            let teams = handouts::run(&handouts::Request { files, folder }, &context)?.teams;
            return zipped(teams.into_iter().map(|team| team.file.0).collect());
        }
        Document::Calendars | Document::CalendarsWithPlaces => {
            let request = calendars::Request { files, folder, with_places: document != Document::Calendars };
            return zipped(
                calendars::run(&request, &context)?.calendars.into_iter().map(|it| it.file.0).collect(),
            );
        }
    };
    let path = written.map(|it| it.0).unwrap_or_default();
    Ok(std::fs::read(&path).map_err(|error| Problem::unopened(&path, &error))?)
}

pub(super) fn packed(files: impl Iterator<Item = PathBuf>) -> std::io::Result<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for path in files {
        archive.start_file(
            path.file_name().unwrap_or_default().to_string_lossy(),
            zip::write::SimpleFileOptions::default(),
        )?;
        archive.write_all(&std::fs::read(&path)?)?;
    }
    Ok(archive.finish()?.into_inner())
}

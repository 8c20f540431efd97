//! The documents of a month, each written by the use case that its command runs.

use std::io::{Cursor, Write};
use std::path::PathBuf;

use serde::Deserialize;

use super::{Desk, Month, Recorder};
use crate::app::files::{Additions, RosterFiles};
use crate::app::{accounts, calendars, check, handouts, next};
use crate::base::error::{Error, Problem};
use crate::sheets::output::{Output, unwritable};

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
    NextArea,
}

pub struct Download {
    pub name: String,
    pub bytes: Vec<u8>,
    /// What its command would have warned of.
    pub remarks: Vec<String>,
}

impl Desk {
    /// Only the calendars stay in the desk's folder, because the next ones must cancel the duties that have gone.
    pub fn hand_over(&mut self, document: Document) -> Result<Download, Error> {
        self.require_idle()?;
        let month = self.month.as_mut().ok_or_else(super::no_area)?;
        let now = month.now()?.clone();
        month.save_draft(&now)?;
        let ending = match document {
            Document::Roster => "-roster.xlsx",
            Document::Wall => "-wall.xlsx",
            Document::Teams => "-teams.zip",
            Document::Statements => "-accounts.xlsx",
            Document::Payroll => "-payroll.csv",
            Document::Calendars | Document::CalendarsWithPlaces => "-calendars.zip",
            Document::NextArea => "-next.xlsx",
        };
        let name = month.folder.named(ending).to_string_lossy().into_owned();
        let recorder = Recorder::default();
        let bytes = match now.workbook.filter(|_| document == Document::Roster) {
            Some(workbook) => workbook.to_vec(),
            None => write(month, document, &recorder)?,
        };
        Ok(Download { name, bytes, remarks: recorder.notes().remarks })
    }
}

fn write(month: &Month, document: Document, recorder: &Recorder) -> Result<Vec<u8>, Error> {
    let context = recorder.context();
    let whole = month.folder.with_draft();
    // As on the command line, only the roster itself knows of targets and drivers.
    let Additions { sheets, more_absences, .. } = whole.additions.clone();
    let files = RosterFiles {
        additions: Additions { sheets, more_absences, ..Additions::default() },
        ..month.folder.with_draft()
    };
    let free = Output::numbered(&month.folder.path.join("download.xlsx"))?.path().to_owned();
    let output = Some(if document == Document::Payroll { free.with_extension("csv") } else { free });
    let written = match document {
        Document::Roster => {
            check::run(&check::Request { files: whole, compare: None, output }, &context)?.output
        }
        Document::Statements | Document::Payroll => {
            Some(accounts::run(&accounts::Request { files, output }, &context)?.output)
        }
        Document::Wall | Document::Teams => {
            let scratch = tempfile::tempdir().map_err(|error| unwritable(&std::env::temp_dir(), &error))?;
            let written =
                handouts::run(&handouts::Request { files, folder: Some(scratch.path().into()) }, &context)?;
            let teams = written.teams.into_iter().map(|team| team.file.0);
            let bytes =
                if document == Document::Wall { std::fs::read(written.wall.0) } else { packed(teams) };
            return Ok(bytes.map_err(|error| unwritable(scratch.path(), &error))?);
        }
        Document::NextArea => Some(next::run(&next::Request { files, output }, &context)?.output),
        Document::Calendars | Document::CalendarsWithPlaces => {
            let folder = month.folder.path.join("calendars");
            let request = calendars::Request {
                files,
                folder: Some(folder.clone()),
                with_places: document != Document::Calendars,
            };
            let files =
                calendars::run(&request, &context)?.calendars.into_iter().map(|calendar| calendar.file.0);
            return Ok(packed(files).map_err(|error| unwritable(&folder, &error))?);
        }
    };
    let path = written.map(|it| it.0).unwrap_or_default();
    let bytes = std::fs::read(&path).map_err(|error| Problem::unopened(&path, &error))?;
    std::fs::remove_file(path).ok();
    Ok(bytes)
}

fn packed(files: impl Iterator<Item = PathBuf>) -> std::io::Result<Vec<u8>> {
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

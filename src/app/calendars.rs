//! Writing an iCalendar file of duties for each inspector.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::files::RosterFiles;
use super::office::Office;
use super::response::FilePath;
use super::session::Opened;
use super::{Context, Warning};
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::sheets::hr::{calendars, safe_names};
use crate::sheets::output::{create_folder, write_by_rename};
use crate::sheets::report::roster::stops;

pub struct Request {
    pub files: RosterFiles,
    /// The default is `calendars`, beside the area. Duties that its files have and the roster lacks are cancelled.
    pub folder: Option<PathBuf>,
    /// Whether to say where each tour goes, which is confidential.
    pub with_places: bool,
}

#[derive(Serialize)]
pub struct Response {
    /// The folder.
    pub output: FilePath,
    pub calendars: Vec<Calendar>,
}

#[derive(Serialize)]
pub struct Calendar {
    pub inspector: String,
    pub file: FilePath,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let folder = request.folder.clone().unwrap_or_else(|| request.files.area.with_file_name("calendars"));
    let Opened { session, routed, .. } = request.files.open_as_it_is(context)?;
    // Another command, with other targets, may give these tours other routes.
    if request.with_places && !routed.is_empty() {
        context.warn(Warning::RoutesNotSaved { tours: routed.len() });
    }
    let area = session.area();
    let roster = session.roster();

    // All earlier files are read before any is replaced, so that a faulty one leaves the folder as it was.
    let office = request.files.month.as_ref().map(|month| &month.office);
    let remembered = office.map(Office::calendars).transpose()?.unwrap_or_default();
    let mut earlier = Vec::new();
    for (id, name) in area.inspectors.indices().zip(safe_names(area, &[])) {
        let name = format!("{name}.ics");
        let path = folder.join(&name);
        let events = calendars::earlier(area, id, &path)?;
        earlier.push((
            id,
            path,
            calendars::with_those_of(events, remembered.get(&name).map_or("", String::as_str)),
            name,
        ));
    }
    create_folder(&folder)?;

    let now = chrono::Utc::now();
    let mut written = Vec::new();
    let mut texts = Vec::new();
    for (id, path, events, name) in earlier {
        let inspector = &area.inspectors[id];
        let places = |duty| {
            let tour = roster
                .tour_of(id, duty)
                .filter(|tour| request.with_places && !routed.contains(&(tour.team, duty)));
            tour.map(|tour| stops(area, tour))
        };
        let text = calendars::file(&roster, id, events, &places, now);
        write_by_rename(&path, text.as_bytes(), true).map_err(|error| {
            unwritable(&path, &error, "close the program that has it open, or choose another folder")
        })?;
        written.push(Calendar { inspector: inspector.name.clone(), file: FilePath(path) });
        texts.push((name, text));
    }
    office.map(|office| office.keep_calendars(&texts)).transpose()?;
    Ok(Response { output: FilePath(folder), calendars: written })
}

fn unwritable(path: &Path, error: &std::io::Error, remedy: &str) -> Problem {
    Problem::in_file(path, say!("it cannot be written: {error}", error), remedy)
}

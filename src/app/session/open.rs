//! A session from a roster's file. The grid's edits take the same way as edits in memory.

use std::path::Path;

use super::Session;
use crate::app::{Context, Event};
use crate::base::error::{Error, Problem};
use crate::rostering::area::{Area, Duty, TeamId};
use crate::rostering::roster::Roster;
use crate::sheets::read::roster::{self, Contents, Reading};
use crate::sheets::report::words;

/// Opens the roster at `path`, and reports what was made of any edits.
pub fn open_roster(area: &Area, path: &Path, context: &Context<'_>) -> Result<Opened, Error> {
    let opened = Session::open(area, path)?;
    context.warn_of(&opened.warnings);
    if let Some(summary) = words::reading(&opened.reading()) {
        context.report(Event::Edits { file: path, summary: &summary });
    }
    Ok(opened)
}

/// A session, with what opening its file has brought to light.
pub struct Opened {
    pub session: Session,
    pub warnings: Vec<Problem>,
    changed_cells: usize,
    /// The tours that the file did not have.
    pub routed: Vec<(TeamId, Duty)>,
}

impl Session {
    /// Reads the roster at `path`, and routes the tours that it lacks. The error lists every fault.
    pub fn open(area: &Area, path: &Path) -> Result<Opened, Error> {
        let Contents { roster, edits, changed_cells, warnings } = roster::read(area, path)?;
        let mut session = Self::new(roster);
        let routed = session.edit(&edits).map_err(|invalid| {
            Problem::in_file(
                path,
                invalid.to_string(),
                "check the roster against the area that it was made for",
            )
        })?;
        Ok(Opened { session, warnings, changed_cells, routed })
    }
}

impl Opened {
    /// Of a roster that no file holds.
    pub fn unedited(session: Session, warnings: Vec<Problem>) -> Self {
        Self { session, warnings, changed_cells: 0, routed: Vec::new() }
    }

    pub fn reading(&self) -> Reading<'_> {
        Reading { roster: self.session.roster(), edits: self.changed_cells, routed: self.routed.len() }
    }
}

impl<'a> Roster<'a> {
    /// Reads a roster for `area`, with any edits of its grid or its lists. A tour that an edit of the grid
    /// calls for gets the best route found. The error lists every fault.
    pub fn read(area: &'a Area, path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Session::open(area, path.as_ref())?.session.roster().in_area(area))
    }
}

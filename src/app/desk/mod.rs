//! The planner's desk: one month that is planned, edited and handed over, with every step saved at once.
//!
//! The files are the record. The desk reads them again whenever one has changed, and never writes to one that it was given.

mod folder;
mod hand_over;
mod month;
mod outcome;
mod pinned;
mod sickness;
mod task;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

pub use folder::{Folder, Role};
pub use hand_over::Document;
pub use month::{Month, Version};
pub use outcome::Outcome;
pub use task::{Running, SearchKind};

use super::new::{self, Template};
use super::{Context, Event, Observer};
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::sheets::output::{Output, create_folder, keep, set_aside};
use crate::sheets::table::is_workbook;

/// The folder for the areas that arrive without a path: those that are dropped on the page, and the template.
const HOME: &str = "tollplan-areas";

pub struct Desk {
    home: PathBuf,
    solver_program: Option<PathBuf>,
    /// It rises with every change, so that an edit which was made on an older state can be told.
    pub revision: u64,
    pub month: Option<Month>,
    pub running: Option<Running>,
    /// Of the last search, until the next change.
    pub outcome: Option<Outcome>,
}

impl Desk {
    /// `folder` is where the program was started.
    pub fn new(folder: PathBuf, solver_program: Option<PathBuf>) -> Self {
        Self {
            home: folder.join(HOME),
            solver_program,
            revision: 0,
            month: None,
            running: None,
            outcome: None,
        }
    }

    /// Only a file that is not there is an error. The faults in one are the month's, and go once they are mended.
    pub fn open(&mut self, area: &Path, roster: Option<&Path>) -> Result<(), Error> {
        for path in [Some(area), roster].into_iter().flatten() {
            path.metadata().map_err(|error| Problem::unopened(path, &error))?;
        }
        self.change(|desk| {
            desk.month = Some(Month::open(Folder::new(area, roster)));
            Ok(())
        })
    }

    /// The areas in the desk's own folder, the latest first.
    pub fn earlier_areas(&self) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(&self.home).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut areas: Vec<PathBuf> =
            entries.filter(|path| is_workbook(path) && !folder::is_by_product(path)).collect();
        areas.sort_by_cached_key(|path| std::cmp::Reverse(folder::modified(path)));
        areas
    }

    pub fn open_earlier(&mut self, name: &str) -> Result<(), Error> {
        let area =
            self.earlier_areas().into_iter().find(|path| path.file_name().is_some_and(|it| it == name));
        self.open(
            &area.ok_or_else(|| refusal("there is no such file or folder", "choose one from the list"))?,
            None,
        )
    }

    pub fn begin_from_template(&mut self) -> Result<(), Error> {
        self.require_idle()?;
        create_folder(&self.home)?;
        let path = Output::numbered(&self.home.join(format!("{}.xlsx", tr("area"))))?.path().to_owned();
        let written = new::run(&new::Request { template: Template::Area, output: Some(path) })?.output;
        self.open(&written.0, None)
    }

    /// Takes a file that was dropped or chosen. Without a `role`, its sheets and its name say what it is.
    /// `copy_of_it` names the desk's copy of a list of absences whose original has been saved again.
    pub fn receive(
        &mut self,
        name: &str,
        bytes: &[u8],
        role: Option<Role>,
        copy_of_it: Option<&str>,
    ) -> Result<(), Error> {
        self.require_idle()?;
        let name = folder::safe_name(name);
        let scratch = tempfile::tempdir().map_err(|error| Problem::unopened(Path::new(&name), &error))?;
        let copy = scratch.path().join(&name);
        keep(&copy, bytes)?;
        match role.unwrap_or_else(|| Role::of(&copy, self.month.is_some())) {
            Role::Area => {
                // An earlier copy may have been edited in its place.
                let path = self.home.join(if is_workbook(&copy) { name } else { format!("{name}.xlsx") });
                if std::fs::read(&path).ok().is_none_or(|earlier| earlier != bytes) {
                    path.exists().then(|| set_aside(&path)).transpose()?;
                    keep(&path, bytes)?;
                }
                self.open(&path, None)
            }
            Role::Roster => {
                self.edit(|month| month.take_roster(&copy)).map_err(|error| folder::renamed(error, &name))
            }
            Role::Absences => {
                let added = self.edit(|month| month.add_absences(&copy, bytes, copy_of_it));
                added.map_err(|error| folder::renamed(error, &name))
            }
            role => self.edit(|month| month.add(role, &name, bytes)),
        }
    }

    /// Reads the files again if one has changed. `is_arrival` is for a page that has just been loaded, perhaps in another language.
    pub fn refresh(&mut self, is_arrival: bool) {
        let Some(month) = self.month.as_mut().filter(|_| self.running.is_none()) else { return };
        if month.has_changed() {
            month.read_again();
            self.outcome = None;
            self.revision += 1;
        } else if is_arrival && month.reword() {
            self.revision += 1;
        }
    }

    /// Changes the month, unless a search is running.
    pub fn edit(&mut self, edit: impl FnOnce(&mut Month) -> Result<(), Error>) -> Result<(), Error> {
        self.change(|desk| edit(desk.month.as_mut().ok_or_else(no_area)?))
    }

    fn change(&mut self, change: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        self.require_idle()?;
        change(self)?;
        self.outcome = None;
        self.revision += 1;
        Ok(())
    }

    fn require_idle(&self) -> Result<(), Problem> {
        if self.running.is_some() {
            Err(refusal("a search is running", "wait for it, or stop it"))
        } else {
            Ok(())
        }
    }

    pub fn month(&self) -> Result<&Month, Problem> {
        self.month.as_ref().ok_or_else(no_area)
    }
}

/// A fault that is no file's.
pub fn refusal(cause: impl Into<String>, remedy: impl Into<String>) -> Problem {
    Problem::in_file(Path::new(""), cause, remedy)
}

fn no_area() -> Problem {
    refusal("no area is open", "open one, or begin from the template")
}

/// An observer that keeps what it is told.
#[derive(Default)]
pub struct Recorder(Mutex<Notes>);

#[derive(Default, Clone)]
pub struct Notes {
    pub warnings: Vec<Problem>,
    /// Those that are no cell's, as sentences.
    pub remarks: Vec<String>,
    pub objective: Option<f64>,
    pub gap: Option<f64>,
}

impl Recorder {
    fn context(&self) -> Context<'_> {
        Context { observer: self, cancel: Arc::default(), solver_program: None }
    }

    pub fn notes(&self) -> Notes {
        self.0.lock().map(|notes| notes.clone()).unwrap_or_default()
    }
}

impl Observer for Recorder {
    fn observe(&self, event: Event<'_>) {
        let Ok(mut notes) = self.0.lock() else { return };
        match event {
            Event::FileWarnings(warnings) => notes.warnings.extend_from_slice(warnings),
            Event::Warning(warning) => notes.remarks.push(warning.line()),
            Event::Planning { progress, .. } => {
                (notes.objective, notes.gap) = (progress.objective, progress.gap)
            }
            Event::Step { value, bound, .. } if value.is_finite() => {
                notes.objective = Some(value);
                notes.gap = Some((bound - value) / value.abs()).filter(|gap| gap.is_finite() && *gap >= 0.0);
            }
            _ => {}
        }
    }
}

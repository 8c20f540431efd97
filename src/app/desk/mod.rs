//! The planner's desk: one month of an office that is planned, edited and handed over, with every step saved at once.
//!
//! The office is the record. The desk reads it again whenever another program has changed it, and takes in each workbook
//! that it follows as soon as that is saved. It never writes to a file that it was given.

mod arrivals;
mod hand_over;
mod head_office;
mod language;
mod month;
mod outcome;
mod pinned;
mod roster_edits;
pub mod set_up;
mod sickness;
mod tables;
mod task;
mod workplace;
mod worth;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use chrono::NaiveDate;

pub use arrivals::Upload;
pub use hand_over::Document;
pub use head_office::{CountryTerms, HeadOffice, Part};
pub use month::{Month, Version};
pub use outcome::Outcome;
pub use task::{Running, SearchKind, SearchTerms};
pub use workplace::Workplace;
pub use worth::Worth;

use super::office::{Office, is_office};
use super::{Context, Event, Observer, Warning};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use language::Languages;

/// The folder for the areas that arrive without a path: those that are dropped on the page, and the template.
const HOME: &str = "tollplan-areas";

pub struct Desk {
    home: PathBuf,
    solver_program: Option<PathBuf>,
    /// It rises with every change, so that an edit which was made on an older state can be told.
    pub revision: u64,
    pub place: Option<Workplace>,
    /// Nothing until the place has an office.
    pub month: Option<Month>,
    pub running: Option<Running>,
    /// Of the last search, until the next change.
    pub outcome: Option<Outcome>,
    /// The roster with the duties that an absence has cost, just after that absence was taken back.
    pub restoration: Option<Version>,
    /// Those of the last search.
    pub terms: SearchTerms,
    pub head_office: HeadOffice,
    languages: Languages,
    /// The thread that works out a roster's euros.
    appraising: Option<JoinHandle<()>>,
}

impl Desk {
    /// `folder` is where the program was started.
    pub fn new(folder: PathBuf, solver_program: Option<PathBuf>) -> Self {
        let home = folder.join(HOME);
        Self {
            home,
            solver_program,
            revision: 0,
            place: None,
            month: None,
            running: None,
            outcome: None,
            restoration: None,
            terms: SearchTerms::default(),
            head_office: HeadOffice::default(),
            languages: Languages::new(),
            appraising: None,
        }
    }

    /// Opens an office, or an area in the office beside it. A file that is not there is an error, and so is an office that
    /// cannot be read. The faults in a workbook are shown, and go once they are mended.
    pub fn open(&mut self, path: &Path, roster: Option<&Path>, month: Option<Period>) -> Result<(), Error> {
        for path in [Some(path), roster].into_iter().flatten() {
            path.metadata().map_err(|error| Problem::unopened(path, &error))?;
        }
        let area = (!is_office(path)).then_some(path);
        self.open_in(&area.map_or_else(|| path.to_owned(), Office::for_area), area, roster, month)
    }

    fn open_in(
        &mut self,
        office: &Path,
        area: Option<&Path>,
        roster: Option<&Path>,
        month: Option<Period>,
    ) -> Result<(), Error> {
        self.require_idle()?;
        let mut place = Workplace::new(office, area, roster, month)?;
        place.follow();
        let month = month.or_else(|| place.period_of_area());
        self.place = Some(place);
        self.month = None;
        self.load(month);
        Ok(())
    }

    /// Reads a month anew: the one that these dates mean, or else the one that is shown, or else the office's latest.
    fn load(&mut self, dates: Option<Period>) {
        let dates = dates.or(self.month.as_ref().map(|month| month.period));
        let earlier = self.month.take();
        self.month = self.place.as_mut().and_then(|place| Month::load(place, dates));
        if let Some((month, earlier)) =
            self.month.as_mut().zip(earlier).filter(|(new, old)| new.period == old.period)
        {
            month.typing = earlier.typing.for_next_state();
        }
        self.restoration = None;
        self.outcome = self
            .month
            .as_mut()
            .and_then(|month| month.proof.take())
            .filter(|it| !it.is_replan)
            .map(Outcome::of);
        self.note_language();
        self.revision += 1;
    }

    pub fn show_month(&mut self, first: NaiveDate) -> Result<(), Error> {
        self.require_idle()?;
        self.load(Some(Period { first, last: first }));
        Ok(())
    }

    /// Takes in what has been saved or changed elsewhere.
    pub fn refresh(&mut self) {
        let Some(place) = self.place.as_mut().filter(|_| self.running.is_none()) else { return };
        let area_before = place.area_period;
        let has_followed = place.follow();
        let is_overtaken =
            self.month.as_ref().is_some_and(|month| month.office.stamp().is_ok_and(|it| it != month.stamp));
        if has_followed || is_overtaken {
            let moved = place.period_of_area().filter(|&period| Some(period) != area_before);
            self.load(moved);
        }
    }

    /// Changes the month's roster, unless a search is running.
    pub fn edit(&mut self, edit: impl FnOnce(&mut Month) -> Result<(), Error>) -> Result<(), Error> {
        self.require_idle()?;
        let month = self.month_mut()?;
        edit(month)?;
        month.typing.forget_steps();
        self.outcome = None;
        self.restoration = None;
        self.revision += 1;
        Ok(())
    }

    /// Makes any other change to the office, and reads the month again.
    fn change<T>(&mut self, change: impl FnOnce(&Month) -> Result<T, Error>) -> Result<T, Error> {
        self.require_idle()?;
        let done = change(self.month()?)?;
        self.load(None);
        Ok(done)
    }

    /// Undoes the office's last step, or does it again, and shows the month that it was about.
    pub fn retrace(&mut self, is_redo: bool) -> Result<(), Error> {
        self.require_idle()?;
        let month = self.month()?;
        if !is_redo && month.may_undo_typing() {
            return self.undo_typing();
        }
        if is_redo || month.may_undo {
            let period = month.office.retrace(is_redo)?;
            self.load(period);
        }
        Ok(())
    }

    fn require_idle(&self) -> Result<(), Problem> {
        if self.running.is_some() {
            Err(refusal("a search is running", "wait for it, or stop it"))
        } else {
            Ok(())
        }
    }

    /// The one from which the month's area comes, or the one that was named and has not been taken.
    pub fn workbook(&self) -> Option<PathBuf> {
        let named = self.place.as_ref().and_then(|place| place.area.clone());
        self.month.as_ref().map_or(named, |month| month.workbook.clone())
    }

    fn month_mut(&mut self) -> Result<&mut Month, Problem> {
        self.month.as_mut().ok_or_else(no_area)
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
            // The page lists the breaches by itself.
            Event::Warning(Warning::IllegalRoster { .. }) => {}
            Event::Warning(warning) => notes.remarks.push(warning.line()),
            Event::Planning { progress, .. } => {
                (notes.objective, notes.gap) = (progress.objective, progress.gap)
            }
            _ => {}
        }
    }
}

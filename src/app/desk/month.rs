//! An area with its roster as it stands, and the versions before and after that one.

use std::path::Path;
use std::sync::Arc;

use chrono::NaiveDate;
use rust_xlsxwriter::{Workbook, XlsxError};

use super::folder::{self, Folder, Role, Stamps, modified};
use super::{Notes, Recorder, refusal};
use crate::app::files::{Additions, read_area};
use crate::app::session::{Session, open_roster};
use crate::base::error::{Error, Problem};
use crate::base::language::{Language, say};
use crate::rostering::area::{Area, InspectorId, WindowId};
use crate::sheets::hr::sick_notes::{self, SickNote};
use crate::sheets::output::{keep, set_aside};
use crate::sheets::read::roster::{Edit, Pins, read_pins, typed};
use crate::sheets::report::roster::draft;

const MOST_UNDONE: usize = 200;

#[derive(Clone)]
pub struct Version {
    pub session: Session,
    pub pins: Pins,
    pub sick_notes: Vec<SickNote>,
    /// What `plan` or `replan` has written for this very roster. Only that says how near the best it is.
    pub workbook: Option<Arc<Vec<u8>>>,
}

pub struct Month {
    pub folder: Folder,
    /// Nothing while it has faults.
    pub area: Option<Area>,
    pub now: Option<Version>,
    pub errors: Vec<Problem>,
    pub notes: Notes,
    earlier: Vec<Version>,
    later: Vec<Version>,
    stamps: [Stamps; 2],
    /// That of the errors and notes.
    language: Language,
}

impl Version {
    /// The same pins and notes with another roster.
    pub(super) fn with(&self, session: Session) -> Self {
        Self { session, workbook: None, ..self.clone() }
    }
}

impl Month {
    pub(super) fn open(folder: Folder) -> Self {
        let mut month = Self {
            folder,
            area: None,
            now: None,
            errors: Vec::new(),
            notes: Notes::default(),
            earlier: Vec::new(),
            later: Vec::new(),
            stamps: Default::default(),
            language: Language::current(),
        };
        month.read_again();
        month
    }

    pub(super) fn has_changed(&self) -> bool {
        self.folder.stamps() != self.stamps
    }

    /// Earlier versions belong to the area as it was, so they go.
    pub(super) fn read_again(&mut self) {
        self.earlier.clear();
        self.later.clear();
        self.read();
    }

    /// Returns whether the language is another than before.
    pub(super) fn reword(&mut self) -> bool {
        let is_other = self.language != Language::current();
        if is_other {
            self.read();
        }
        is_other
    }

    fn read(&mut self) {
        let recorder = Recorder::default();
        let set_aside = self.set_stale_draft_aside();
        self.stamps = self.folder.stamps();
        self.language = Language::current();
        self.area = None;
        self.now = None;
        self.errors = self.read_files(&recorder).err().map_or_else(Vec::new, |error| error.0);
        self.notes = recorder.notes();
        match set_aside {
            Ok(remark) => self.notes.remarks.extend(remark),
            Err(problem) => (self.errors, self.now) = (vec![problem], None),
        }
    }

    /// A roster that was saved after its draft is the planner's last word.
    fn set_stale_draft_aside(&self) -> Result<Option<String>, Problem> {
        let draft = self.folder.draft();
        let is_stale = |roster: &&Path| draft.exists() && modified(roster) > modified(&draft);
        let Some(roster) = self.folder.roster.as_deref().filter(is_stale) else { return Ok(None) };
        let aside = set_aside(&draft)?;
        Ok(Some(say!(
            "{} was saved after the last edit here, and counts. Those edits are kept in {}.",
            roster.display(),
            aside.display()
        )))
    }

    fn read_files(&mut self, recorder: &Recorder) -> Result<(), Error> {
        self.area = Some(self.read_area(recorder)?);
        let draft = Some(self.folder.draft()).filter(|draft| draft.exists());
        let Some(path) = draft.as_deref().or(self.folder.roster.as_deref()) else { return Ok(()) };
        let mut version = self.read_roster(path, recorder)?;
        if let Some(draft) = &draft {
            version.pins = read_pins(version.session.area(), draft)?;
        }
        self.now = Some(version);
        Ok(())
    }

    pub(super) fn read_area(&self, recorder: &Recorder) -> Result<Area, Error> {
        let context = recorder.context();
        let additions = self.folder.additions();
        read_area(&self.folder.area, &additions, additions.read_roads(&context)?.as_ref(), &context)
    }

    /// It has no pins.
    pub(super) fn read_roster(&self, path: &Path, recorder: &Recorder) -> Result<Version, Error> {
        let session = open_roster(self.area()?, path, &recorder.context())?.session;
        let notes = Some(self.folder.sick_notes()).filter(|path| path.exists());
        let sick_notes = notes.as_deref().map(sick_notes::read).transpose()?.unwrap_or_default();
        Ok(Version { session, pins: Pins::new(), sick_notes, workbook: None })
    }

    pub fn area(&self) -> Result<&Area, Problem> {
        self.area.as_ref().ok_or_else(|| refusal("the area has faults", "mend them first"))
    }

    pub fn now(&self) -> Result<&Version, Problem> {
        self.now.as_ref().ok_or_else(|| refusal("there is no roster yet", "plan the month, or open a roster"))
    }

    pub fn may_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn may_redo(&self) -> bool {
        !self.later.is_empty()
    }

    /// Makes a version the present one, once it is on the disk.
    pub(super) fn commit(&mut self, version: Version) -> Result<(), Error> {
        // A draft that no longer fits its area may still hold a month's work.
        if self.now.is_none() && self.folder.draft().exists() {
            set_aside(&self.folder.draft())?;
            self.errors.clear();
        }
        let before = self.switch_to(version)?;
        self.earlier.extend(before);
        self.earlier.drain(..self.earlier.len().saturating_sub(MOST_UNDONE));
        self.later.clear();
        Ok(())
    }

    pub fn undo(&mut self) -> Result<(), Error> {
        let Some(version) = self.earlier.last().cloned() else { return Ok(()) };
        let undone = self.switch_to(version)?;
        self.earlier.pop();
        self.later.extend(undone);
        Ok(())
    }

    pub fn redo(&mut self) -> Result<(), Error> {
        let Some(version) = self.later.last().cloned() else { return Ok(()) };
        let before = self.switch_to(version)?;
        self.later.pop();
        self.earlier.extend(before);
        Ok(())
    }

    /// Returns the version that it replaces.
    fn switch_to(&mut self, version: Version) -> Result<Option<Version>, Error> {
        if self.now.as_ref().is_some_and(|now| now.sick_notes != version.sick_notes) {
            self.save_sick_notes(&version.sick_notes)?;
            self.area = Some(version.session.area().clone());
        }
        self.save_draft(&version)?;
        self.errors.clear();
        Ok(self.now.replace(version))
    }

    /// If this fails, the stamps stay as they were, and so whatever did reach the disk is read again.
    pub(super) fn save_draft(&mut self, version: &Version) -> Result<(), Problem> {
        save(&self.folder.draft(), draft::book(&version.session.roster(), &version.pins))?;
        let [_, kept] = self.folder.stamps();
        self.stamps[1] = kept;
        Ok(())
    }

    pub(super) fn save_sick_notes(&self, notes: &[SickNote]) -> Result<(), Problem> {
        save(&self.folder.sick_notes(), sick_notes::book(notes))
    }

    pub(super) fn take_roster(&mut self, path: &Path) -> Result<(), Error> {
        let recorder = Recorder::default();
        self.commit(self.read_roster(path, &recorder)?)?;
        self.notes.warnings.extend(recorder.notes().warnings);
        Ok(())
    }

    pub(super) fn add(&mut self, role: Role, name: &str, bytes: &[u8]) -> Result<(), Error> {
        self.folder.replace(role, name, bytes)?;
        self.read_again();
        Ok(())
    }

    /// Adds the absences in `file`, which holds `bytes`, unless it has faults or is no list of absences. It takes the
    /// place of the desk's `earlier` copy, and of no other.
    pub(super) fn add_absences(
        &mut self,
        file: &Path,
        bytes: &[u8],
        earlier: Option<&str>,
    ) -> Result<(), Error> {
        let earlier = earlier.and_then(|name| self.folder.copy_named(Role::Absences, name));
        let sheets = self.folder.additions().sheets;
        let alone = Additions { sheets, more_absences: vec![file.to_owned()], ..Additions::default() };
        read_area(&self.folder.area, &alone, None, &Recorder::default().context())?;
        match earlier {
            Some(path) => keep(&path, bytes)?,
            None => {
                self.folder.add_absences(&file.file_name().unwrap_or_default().to_string_lossy(), bytes)?
            }
        }
        self.read_again();
        Ok(())
    }

    /// Removes the desk's copy of an added file or, without a `name`, all that have the role.
    pub fn remove(&mut self, role: Role, name: Option<&str>) -> Result<(), Error> {
        let copies = name.map_or_else(
            || self.folder.files_of(role),
            |name| Vec::from_iter(self.folder.copy_named(role, name)),
        );
        copies.iter().try_for_each(|path| folder::remove(path))?;
        self.read_again();
        Ok(())
    }

    /// The cell of an inspector, by their ID.
    pub fn cell(&self, inspector: &str, date: NaiveDate) -> Result<(InspectorId, NaiveDate), Problem> {
        let area = self.area()?;
        let id = area.inspectors.position(|it| it.name == inspector).filter(|_| area.period().contains(date));
        let cause = || say!("the area has no cell for {inspector} on {date}", inspector, date);
        Ok((id.ok_or_else(|| refusal(cause(), "choose an inspector and a date of the period"))?, date))
    }

    /// Types a text into cells. With `with_partners`, whoever shares a cell's tour, or its free day, follows.
    pub fn set(
        &mut self,
        cells: &[(InspectorId, NaiveDate)],
        text: &str,
        with_partners: bool,
    ) -> Result<(), Error> {
        let now = self.now()?;
        let roster = now.session.roster();
        let area = roster.area;
        let Some((windows, stand_in)) = typed(area, text) else {
            let names = Vec::from_iter(area.windows.iter().map(|window| window.name.as_str())).join(", ");
            let remedy = say!(
                "type one of {names}, or nothing for a free day; sickness is entered as a sick note",
                names
            );
            return Err(refusal(say!("\"{text}\" is no duty of this area", text), remedy).into());
        };
        let is_tour = |window: &WindowId| area.windows[*window].is_tour();
        let mut edits: Vec<Edit> = Vec::new();
        for &(inspector, date) in cells {
            edits.push(Edit { inspector, date, windows: windows.clone(), stand_in });
            let before = roster.window(inspector, date);
            let is_about_a_tour = windows.iter().chain(&before).any(is_tour);
            let follows = |&&partner: &&InspectorId| {
                with_partners
                    && is_about_a_tour
                    && stand_in.is_none()
                    && !cells.contains(&(partner, date))
                    && roster.window(partner, date) == before
                    && roster.team_of(partner, date) == roster.team_of(inspector, date)
                    && roster.absence(partner, date).is_none()
                    && area.inspectors[partner].contract.is_in_service(date)
                    && area.inspectors[partner].contract.allows_weekday(date)
            };
            let team = &area.teams[area.inspectors[inspector].team_on(date)];
            let people = Vec::from_iter(team.people().filter(|_| !area.inspectors[inspector].is_trainee));
            let partners = people.iter().filter(follows);
            edits.extend(partners.map(|&inspector| Edit {
                inspector,
                date,
                windows: windows.clone(),
                stand_in,
            }));
        }
        // As in the grid of a workbook, an edit takes the place of an absence that was only typed there.
        let mut edited = roster.clone();
        edited.log.own.retain(|cell, _| !cells.contains(cell));
        let mut session = now.session.with(edited);
        session.edit(&edits).map_err(|invalid| refusal(invalid.to_string(), ""))?;
        self.commit(now.with(session))
    }

    pub fn pin(&mut self, cells: &[(InspectorId, NaiveDate)], is_pinned: bool) -> Result<(), Error> {
        let mut version = self.now()?.clone();
        version.pins.retain(|cell| !cells.contains(cell));
        version.pins.extend(cells.iter().filter(|_| is_pinned));
        self.commit(version)
    }
}

fn save(path: &Path, book: Result<Workbook, XlsxError>) -> Result<(), Problem> {
    let bytes = book.and_then(|mut book| book.save_to_buffer());
    keep(
        path,
        &bytes.map_err(|error| {
            Problem::in_file(path, say!("the file cannot be written: {error}", error), "")
        })?,
    )
}

//! The files that arrive without a path: those that are dropped on the page or chosen there, and the template.

use std::path::{Path, PathBuf};

use super::workplace::{Question, Subject};
use super::{Desk, Workplace, no_area, refusal};
use crate::app::new::{self, Template};
use crate::app::office::editor::Line;
use crate::app::office::import::{Given, Origin, Request};
use crate::app::office::{
    ENDING, Office, Paper, Role, SICK_NOTES_ENDING, digest, digest_of, files_of, is_office, safe_name, way,
};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::counts;
use crate::sheets::output::{Output, create_folder, free_name, keep, scratch_folder, set_aside, stem};
use crate::sheets::read::area::identity;
use crate::sheets::schema::area::SECTIONS;
use crate::sheets::table::is_workbook;

#[derive(Clone, Default)]
pub struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Those of a folder, each with its name.
    pub files: Vec<(String, Vec<u8>)>,
    /// Without one, its sheets and its name say what it is.
    pub role: Option<Role>,
    /// The office's name for the same file, whose original has been saved again.
    pub renews: Option<String>,
}

impl Desk {
    /// The areas in the desk's own folder and the offices that have none there, the latest first.
    pub fn earlier_areas(&self) -> Vec<PathBuf> {
        let is_area = |path: &PathBuf| {
            let is_alone = is_office(path) && !path.with_extension("xlsx").exists();
            is_alone || is_workbook(path) && !path.to_string_lossy().ends_with(SICK_NOTES_ENDING)
        };
        let mut areas = Vec::from_iter(files_of(&self.home).into_iter().filter(is_area));
        areas.sort_by_cached_key(|path| std::cmp::Reverse(path.metadata().and_then(|it| it.modified()).ok()));
        areas
    }

    pub fn open_earlier(&mut self, name: &str) -> Result<(), Error> {
        let area =
            self.earlier_areas().into_iter().find(|path| path.file_name().is_some_and(|it| it == name));
        self.open(
            &area.ok_or_else(|| refusal("there is no such file or folder", "choose one from the list"))?,
            None,
            None,
        )
    }

    pub fn begin_from_template(&mut self) -> Result<(), Error> {
        self.require_idle()?;
        create_folder(&self.home)?;
        let path = Output::numbered(&self.home.join(format!("{}.xlsx", tr("area"))))?.path().to_owned();
        let written = new::run(&new::Request { template: Template::Area, output: Some(path) })?.output;
        self.open(&written.0, None, None)
    }

    /// Returns the name under which the file is kept, if it should be sent again whenever its original is saved.
    pub fn receive(&mut self, upload: Upload) -> Result<Option<String>, Error> {
        let before = self.kept_files();
        let name = safe_name(&upload.name);
        let renews = upload.renews.clone();
        self.take(upload, false)?;
        let kept = self.kept_files();
        // A second list with the name of the first is kept under a numbered one.
        Ok(kept
            .iter()
            .find(|it| !before.contains(it))
            .cloned()
            .or(renews)
            .or(kept.contains(&name).then_some(name)))
    }

    /// The names of the area's workbook and of the files beside it. A roster is none of these, for it would undo the page's edits.
    pub fn kept_files(&self) -> Vec<String> {
        let area = self.workbook().and_then(|path| Some(path.file_name()?.to_str()?.to_owned()));
        area.into_iter().chain(self.month.iter().flat_map(|it| &it.added).map(|it| it.1.clone())).collect()
    }

    /// Does what the question was about, or leaves it.
    pub fn answer(&mut self, agrees: bool) -> Result<(), Error> {
        self.require_idle()?;
        let place = self.place.as_mut().ok_or_else(no_area)?;
        if !agrees && place.question.as_ref().is_some_and(Question::is_about_tables) {
            return self.undo_typing();
        }
        let is_about_files = !place.question.as_ref().is_some_and(Question::is_about_tables);
        match place.question.take().filter(|_| agrees).map(|it| it.about) {
            Some(Subject::Upload(upload)) => return self.take(upload, true),
            Some(Subject::Import(request)) => drop(place.import(Request { accept: true, ..request })?),
            None => {}
        }
        let period = place.period_of_area().filter(|_| agrees && is_about_files);
        self.load(period);
        Ok(())
    }

    /// Forgets a file that was added.
    pub fn remove(&mut self, name: &str) -> Result<(), Error> {
        self.require_idle()?;
        if self.month()?.added.iter().any(|(_, added)| added == name) {
            let place = self.place.as_mut().ok_or_else(no_area)?;
            place.import(Request { removed: vec![name.to_owned()], ..Request::default() })?;
            self.load(None);
        }
        Ok(())
    }

    fn take(&mut self, upload: Upload, accept: bool) -> Result<(), Error> {
        self.require_idle()?;
        if !upload.files.is_empty() {
            return self.take_folder(upload, accept);
        }
        let scratch = scratch_folder()?;
        let path = scratch.path().join(safe_name(&upload.name));
        if is_office(&path) {
            return Err(
                refusal(message!("desk-office-dropped"), message!("desk-office-dropped-remedy")).into()
            );
        }
        keep(&path, &upload.bytes)?;
        if self.month.is_some() && counts::is_yearly(&path) {
            return self.take_yearly_counts(&path).map_err(|error| error.without_folder(scratch.path()));
        }
        let role = upload.role.or_else(|| Role::of(&path)).or(self.place.is_none().then_some(Role::Area));
        if role == Some(Role::Area) {
            return self.take_area(&path, upload, accept);
        }
        let month = self.month.as_ref().map(|month| month.period);
        let place = self.place.as_mut().ok_or_else(no_area)?;
        let mut files = vec![Given { path, role, origin: Origin::Dropped { renews: upload.renews.clone() } }];
        // The file may be the sheet for lack of which the area has not been taken.
        files.splice(
            ..0,
            place
                .area
                .iter()
                .filter(|_| place.office.is_none())
                .map(|area| Given::on_disk(area, Some(Role::Area))),
        );
        let taken = place.import(Request { files, month, accept, ..Request::default() });
        let is_taken = taken.map_err(|error| error.without_folder(scratch.path()))?;
        place.notes.warnings.iter_mut().for_each(|problem| problem.leave_out(scratch.path()));
        if month.is_none() {
            place.look_again();
            place.follow();
        }
        if !is_taken {
            self.ask_about(upload, scratch.path());
        }
        self.load(None);
        Ok(())
    }

    /// BASt's yearly file fills in the Trucks a day of the sections whose stations it has.
    fn take_yearly_counts(&mut self, path: &Path) -> Result<(), Error> {
        let lines = &self.month()?.editor()?.table(&SECTIONS).lines;
        let stations = |text: String| Vec::from_iter(text.split([',', ';']).map(|it| it.trim().to_owned()));
        let own = |line: &Line| {
            line.row.cells.get("Stations").map(ToString::to_string).map(stations).unwrap_or_default()
        };
        let trucks = counts::trucks_a_day(path, &Vec::from_iter(lines.iter().map(own)))?;
        let texts =
            Vec::from_iter(trucks.iter().enumerate().filter_map(|(row, it)| Some((row, (*it)?.to_string()))));
        if texts.is_empty() {
            return Err(Problem::in_file(
                path,
                message!("counts-no-station-known"),
                message!("counts-need-stations"),
            )
            .into());
        }
        self.fill_column(&SECTIONS, "Trucks a day", &texts)
    }

    /// An area gets a copy in the desk's own folder, which the planner can open in Excel and which the desk follows.
    fn take_area(&mut self, dropped: &Path, upload: Upload, accept: bool) -> Result<(), Error> {
        let own = identity(dropped);
        let copy = self.place_for_copy(dropped, own.as_ref());
        let open = self.open_office_of(dropped, own.as_ref());
        let office = open.unwrap_or_else(|| Office::for_area(&copy));
        let dropped_digest = digest_of(&upload.bytes);
        if let Some(there) = digest(&copy).ok().filter(|there| *there != dropped_digest) {
            let as_dropped = |office: Office| {
                office.read(|record| record.paper::<String>(Paper::Written, &way(&copy, record.path)))
            };
            let is_edited = Office::open(&office).and_then(as_dropped).ok().flatten() != Some(there);
            if is_edited && !accept {
                self.open_in(&office, Some(&copy), None, None)?;
                let problems = vec![Problem::in_file(
                    &copy,
                    message!("desk-copy-edited"),
                    message!("desk-copy-edited-remedy"),
                )];
                if let Some(place) = &mut self.place {
                    place.question = Some(Question { problems, about: Subject::Upload(upload) });
                }
                return Ok(());
            }
            is_edited.then(|| set_aside(&copy)).transpose()?;
        }
        keep(&copy, &upload.bytes)?;
        self.open_in(&office, Some(&copy), None, None)?;
        let note = |office: &Office| {
            office.write(|record| record.keep(Paper::Written, &way(&copy, record.path), &dropped_digest))
        };
        self.place.iter().flat_map(|place| &place.office).try_for_each(note)
    }

    /// The path of the office that is open, if an area with this name and period belongs to it.
    fn open_office_of(&self, area: &Path, identity: Option<&(String, Period)>) -> Option<PathBuf> {
        let office = &self.month.as_ref()?.office;
        office.is_of_area(area, identity.map(|it| &it.0)).then(|| office.path().to_owned())
    }

    /// A folder is an area if it has the settings. Otherwise each of its files is taken by itself.
    fn take_folder(&mut self, upload: Upload, accept: bool) -> Result<(), Error> {
        let scratch = scratch_folder()?;
        let folder = scratch.path().join(safe_name(&upload.name));
        create_folder(&folder)?;
        upload.files.iter().try_for_each(|(name, bytes)| keep(&folder.join(safe_name(name)), bytes))?;
        if Role::of(&folder) != Some(Role::Area) && self.place.is_some() {
            let single = |(name, bytes)| Upload { name, bytes, ..Upload::default() };
            return upload.files.into_iter().try_for_each(|file| self.take(single(file), accept));
        }
        let office = self.open_office_of(&folder, identity(&folder).as_ref());
        if !self
            .take_in_once(&folder, office, accept)
            .map_err(|error| error.without_folder(scratch.path()))?
        {
            self.ask_about(upload, scratch.path());
        }
        Ok(())
    }

    /// Takes an area that is not followed afterwards into the open `office`, or else into a new one of its name. Returns whether
    /// that was done. If not, there is a question.
    pub(super) fn take_in_once(
        &mut self,
        area: &Path,
        office: Option<PathBuf>,
        accept: bool,
    ) -> Result<bool, Error> {
        let given =
            Given { path: area.to_owned(), role: Some(Role::Area), origin: Origin::Dropped { renews: None } };
        let request = Request { files: vec![given], accept, ..Request::default() };
        let is_taken = match self.place.as_mut().filter(|_| office.is_some()) {
            Some(place) => place.import(request)?,
            None => {
                create_folder(&self.home)?;
                let path = self.home.join(format!("{}.{ENDING}", stem(area).display()));
                let path = if path.exists() { free_name(&path) } else { path };
                let mut place = Workplace::new(&path, None, None, None)?;
                let is_taken = place.import(request)?;
                place.follow();
                self.place = Some(place);
                self.month = None;
                is_taken
            }
        };
        self.load(identity(area).map(|it| it.1).filter(|_| is_taken));
        Ok(is_taken)
    }

    /// Makes the question that an import has just left one about the `upload`, whose files lay in a passing `folder`.
    fn ask_about(&mut self, upload: Upload, folder: &Path) {
        if let Some(question) = self.place.as_mut().and_then(|place| place.question.as_mut()) {
            question.about = Subject::Upload(upload);
            question.problems.iter_mut().for_each(|problem| problem.leave_out(folder));
        }
    }

    /// Words a question about an upload in the language that is spoken now.
    pub(super) fn ask_again(&mut self) {
        let question = self
            .place
            .as_mut()
            .and_then(|place| place.question.take_if(|it| matches!(it.about, Subject::Upload(_))));
        if let Some(Question { about: Subject::Upload(upload), .. }) = question {
            self.take(upload, false).ok();
        }
    }

    /// A copy of that name is replaced only by the same period of the same area.
    fn place_for_copy(&self, dropped: &Path, own: Option<&(String, Period)>) -> PathBuf {
        let name = dropped.file_name().unwrap_or_default().to_string_lossy();
        let named =
            self.home.join(if is_workbook(dropped) { name.into_owned() } else { format!("{name}.xlsx") });
        let first_day = |path: &Path| identity(path).map(|(name, period)| (name, period.first));
        let own = own.map(|(name, period)| (name.clone(), period.first));
        let Some(own) = own.filter(|own| first_day(&named).is_some_and(|there| there != *own)) else {
            return named;
        };
        let stem = named.file_stem().unwrap_or_default().to_string_lossy();
        let is_numbered =
            |path: &PathBuf| path.file_name().unwrap_or_default().to_string_lossy().starts_with(&*stem);
        let earlier = self
            .earlier_areas()
            .into_iter()
            .filter(is_numbered)
            .find(|path| first_day(path).as_ref() == Some(&own));
        earlier.unwrap_or_else(|| free_name(&named))
    }
}

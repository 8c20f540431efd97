//! The files that arrive without a path: those that are dropped on the page or chosen there, and the template.

use std::path::{Path, PathBuf};

use super::workplace::{Question, Subject};
use super::{Desk, no_area, refusal};
use crate::app::new::{self, Template};
use crate::app::office::import::{Given, Origin, Request};
use crate::app::office::{
    Office, Paper, Role, SICK_NOTES_ENDING, Timeline, digest, digest_of, files_of, is_office, safe_name, way,
};
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::output::{Output, create_folder, free_name, keep, scratch_folder, set_aside};
use crate::sheets::read::area::identity;
use crate::sheets::table::is_workbook;

#[derive(Clone)]
pub struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Without one, its sheets and its name say what it is.
    pub role: Option<Role>,
    /// The office's name for the same file, whose original has been saved again.
    pub renews: Option<String>,
}

impl Desk {
    /// The areas in the desk's own folder, the latest first.
    pub fn earlier_areas(&self) -> Vec<PathBuf> {
        let is_area =
            |path: &PathBuf| is_workbook(path) && !path.to_string_lossy().ends_with(SICK_NOTES_ENDING);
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

    pub fn receive(&mut self, upload: Upload) -> Result<(), Error> {
        self.take(upload, false)
    }

    /// Does what the question was about, or leaves it.
    pub fn answer(&mut self, agrees: bool) -> Result<(), Error> {
        self.require_idle()?;
        let place = self.place.as_mut().ok_or_else(no_area)?;
        match place.question.take().filter(|_| agrees).map(|it| it.about) {
            Some(Subject::Upload(upload)) => return self.take(upload, true),
            Some(Subject::Import(request)) => drop(place.import(Request { accept: true, ..request })?),
            None => {}
        }
        let period = place.period_of_area().filter(|_| agrees);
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
        let scratch = scratch_folder()?;
        let path = scratch.path().join(safe_name(&upload.name));
        if is_office(&path) {
            return Err(
                refusal(message!("desk-office-dropped"), message!("desk-office-dropped-remedy")).into()
            );
        }
        keep(&path, &upload.bytes)?;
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
        if !taken.map_err(|error| error.without_folder(scratch.path()))? {
            place.question =
                place.question.take().map(|it| Question { about: Subject::Upload(upload), ..it });
        }
        let problems =
            place.question.iter_mut().flat_map(|it| &mut it.problems).chain(&mut place.notes.warnings);
        problems.for_each(|problem| problem.leave_out(scratch.path()));
        if month.is_none() {
            place.look_again();
            place.follow();
        }
        self.load(None);
        Ok(())
    }

    /// An area gets a copy in the desk's own folder, which the planner can open in Excel and which the desk follows.
    fn take_area(&mut self, dropped: &Path, upload: Upload, accept: bool) -> Result<(), Error> {
        let own = identity(dropped);
        let copy = self.place_for_copy(dropped);
        let is_of_area = |office: &Office| {
            let names = office.read(|record| {
                Ok(Vec::from_iter(Timeline::of(record)?.editions().iter().map(|it| it.fact.area.clone())))
            });
            names.is_ok_and(|names| own.as_ref().is_some_and(|(name, _)| names.contains(&Some(name.clone()))))
        };
        let open = self.month.as_ref().map(|month| &month.office).filter(|office| is_of_area(office));
        let office = open.map_or_else(|| Office::for_area(&copy), |office| office.path().to_owned());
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
                if let Some(place) = &mut self.place { place.question = Some(Question { problems, about: Subject::Upload(upload) }); }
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

    /// A copy of that name is replaced only by the same period of the same area.
    fn place_for_copy(&self, dropped: &Path) -> PathBuf {
        let name = dropped.file_name().unwrap_or_default().to_string_lossy();
        let named =
            self.home.join(if is_workbook(dropped) { name.into_owned() } else { format!("{name}.xlsx") });
        let first_day = |path: &Path| identity(path).map(|(name, period)| (name, period.first));
        let Some(own) = first_day(dropped).filter(|own| first_day(&named).is_some_and(|there| there != *own))
        else {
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

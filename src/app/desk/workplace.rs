//! An office with the workbooks that the desk follows for it.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::arrivals::Upload;
use super::{Notes, Recorder};
use crate::app::office::import::{self, Given, Halt, Report, Request};
use crate::app::office::{Office, Paper, Role, Timeline, digest, files_of, way};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::rostering::area::Area;
use crate::sheets::read::area::identity;

/// When each file was changed, and how long it is.
type Stamps = Vec<(PathBuf, Option<(SystemTime, u64)>)>;

pub struct Workplace {
    pub office_path: PathBuf,
    /// Nothing until there is an area without faults.
    pub office: Option<Office>,
    /// The area and the roster that were named.
    pub area: Option<PathBuf>,
    roster: Option<PathBuf>,
    named_month: Option<Period>,
    /// As the named area last had it.
    pub(super) area_period: Option<Period>,
    /// Of all that is followed. Nothing until it has been looked at.
    stamps: Option<Stamps>,
    /// Those of the followed files. The office stays as it was until they are mended.
    pub errors: Vec<Problem>,
    pub question: Option<Question>,
    /// What the last import has said.
    pub notes: Notes,
    /// A workbook with the warnings of its reader.
    warned_of: Option<(PathBuf, Vec<Problem>)>,
}

/// Something that is not done until the planner agrees.
pub struct Question {
    pub problems: Vec<Problem>,
    pub(super) about: Subject,
}

pub(super) enum Subject {
    /// Files on the disk, the removal of one, or changes to the tables.
    Import(Request),
    Upload(Upload),
}

impl Workplace {
    pub(super) fn new(
        office: &Path,
        area: Option<&Path>,
        roster: Option<&Path>,
        named_month: Option<Period>,
    ) -> Result<Self, Error> {
        let whole = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Ok(Self {
            office: office.exists().then(|| Office::open(&whole(office))).transpose()?,
            office_path: whole(office),
            area: area.map(whole),
            roster: roster.map(whole),
            named_month,
            area_period: None,
            stamps: None,
            errors: Vec::new(),
            question: None,
            notes: Notes::default(),
            warned_of: None,
        })
    }

    pub(super) fn period_of_area(&self) -> Option<Period> {
        self.area_period.filter(|_| self.errors.is_empty() && self.question.is_none())
    }

    /// The next look at the files is as the first.
    pub(super) fn look_again(&mut self) {
        self.stamps = None;
    }

    /// Takes in the followed files that have been saved since the office read them. Returns whether any had changed.
    pub(super) fn follow(&mut self) -> bool {
        let followed = self.followed();
        let stamp = |path: PathBuf| {
            let stamp = path.metadata().ok().and_then(|it| Some((it.modified().ok()?, it.len())));
            (path, stamp)
        };
        let stamps: Stamps = followed.iter().flat_map(|it| files_of(&it.path)).map(stamp).collect();
        if self.stamps.as_ref() == Some(&stamps) {
            return false;
        }
        self.errors.clear();
        self.warned_of = None;
        self.question.take_if(|question| matches!(question.about, Subject::Import(_)));
        self.area_period = self.area.as_deref().and_then(identity).map(|(_, period)| period);
        let files = Vec::from_iter(followed.into_iter().filter(|given| self.is_unread(&given.path)));
        if !files.is_empty() {
            let has_area = files.iter().any(|it| it.role == Some(Role::Area));
            let month =
                self.named_month.or(self.area_period).filter(|_| !has_area || self.named_month.is_some());
            self.errors = self
                .import(Request { files, month, ..Request::default() })
                .err()
                .map_or_else(Vec::new, |it| it.0);
        }
        // The import may have added a file to follow, which it has just read.
        let added = self.followed().into_iter().flat_map(|it| files_of(&it.path)).map(stamp);
        self.stamps =
            Some(added.map(|new| stamps.iter().find(|old| old.0 == new.0).cloned().unwrap_or(new)).collect());
        true
    }

    /// The editions' workbooks, a file of sick notes, and the files that were named.
    fn followed(&self) -> Vec<Given> {
        let timeline = self.office.as_ref().and_then(|office| office.read(Timeline::of).ok());
        let sources = timeline
            .iter()
            .flat_map(|it| &it.sources)
            .map(|it| &it.fact)
            .filter(|it| [Role::Area, Role::Notes].contains(&it.role));
        let named = self.area.as_deref().map(|area| way(area, &self.office_path));
        let sources = sources
            .filter(|it| it.way != named)
            .filter_map(|it| Some((it.file(&self.office_path)?, it.role)));
        let all = sources
            .chain(self.area.clone().map(|it| (it, Role::Area)))
            .chain(self.roster.clone().map(|it| (it, Role::Roster)));
        all.map(|(path, role)| Given::on_disk(&path, Some(role))).collect()
    }

    fn is_unread(&self, path: &Path) -> bool {
        let Some(office) = &self.office else { return true };
        let read = office.read(|record| record.paper::<String>(Paper::Read, &way(path, record.path)));
        digest(path).is_ok_and(|digest| read.ok().flatten() != Some(digest))
    }

    /// Returns whether the files were taken. If not, there is a question.
    pub(super) fn import(&mut self, request: Request) -> Result<bool, Error> {
        let recorder = Recorder::default();
        let context = recorder.context();
        let taken = match &self.office {
            Some(office) => import::run_in(office, &request, &context),
            None => import::run(&self.office_path, &request, &context),
        };
        match taken {
            Ok(response) => {
                self.notes = recorder.notes();
                // The first reading of a workbook changes nothing that the planner knows.
                let reports = response.files.iter().filter(|_| self.office.is_some());
                self.notes.remarks.extend(reports.flat_map(Report::lines));
                self.office.get_or_insert(response.office);
                Ok(true)
            }
            Err(Halt::Question(Error(problems))) => {
                self.question = Some(Question { problems, about: Subject::Import(request) });
                Ok(false)
            }
            Err(Halt::Fault(error)) => Err(error),
        }
    }

    /// What the reader says of a workbook as its owner has it. The office keeps only what the cells mean.
    pub(super) fn warnings_of(&mut self, workbook: &Path) -> Vec<Problem> {
        if self.warned_of.as_ref().is_none_or(|(path, _)| path != workbook) {
            let warnings = Area::read(workbook).map(|area| area.warnings().to_vec()).unwrap_or_default();
            self.warned_of = Some((workbook.to_owned(), warnings));
        }
        self.warned_of.iter().flat_map(|(_, warnings)| warnings.clone()).collect()
    }
}

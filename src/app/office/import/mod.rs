//! Taking files into an office. All of them are taken, or none.

mod area;
mod changes;
mod desk_files;
mod fit;
mod report;
mod roster;
mod table;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Serialize;

pub use report::Report;

use super::aim::{Aim, Terms};
use super::editor::Changes;
use super::role::{Role, holds_bookings};
use super::source::{self, Source, digest, way};
use super::store::{ENDING, Office, Paper, Record, Stored, is_office};
use super::tables::{Scope, Tables};
use super::timeline::Timeline;
use crate::app::Context;
use crate::app::files::Additions;
use crate::app::response::FilePath;
use crate::app::session::{Opened, Session};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::base::message::{Value, message};
use crate::rostering::area::Area;
use crate::sheets::read::area::identity;
use crate::sheets::read::briefing::{self, Briefing};
use crate::sheets::read::roster::some_date;
use crate::sheets::schema::area::ABSENCES;
use crate::sheets::schema::hours::BOOKINGS;
use crate::sheets::table::document::Document;
use crate::sheets::table::limits;

#[derive(Default)]
pub struct Request {
    pub files: Vec<Given>,
    /// The names of files that the office is to forget.
    pub removed: Vec<String>,
    /// The period for which a file is meant that does not say. The default is that of the area named before it, or the latest.
    pub month: Option<Period>,
    /// Whether to take the files although they raise a question.
    pub accept: bool,
    pub terms: Option<Terms>,
    /// Those that were made to the tables on the page.
    pub changes: Option<Changes>,
}

#[derive(Clone)]
pub struct Given {
    pub path: PathBuf,
    /// Without one, the file tells.
    pub role: Option<Role>,
    pub origin: Origin,
}

#[derive(Clone, PartialEq)]
pub enum Origin {
    /// It is the same file as one that was read from its place before.
    Disk,
    /// It is a passing copy. It is another file than any before, unless it names the one that it `renews`.
    Dropped { renews: Option<String> },
    /// It is a draft that the page kept before there were offices. One that no longer fits its area is passed over.
    Desk,
}

#[derive(Serialize)]
pub struct Response {
    /// The office.
    pub output: FilePath,
    pub files: Vec<Report>,
    #[serde(skip)]
    pub office: Office,
}

/// Why nothing was taken.
pub enum Halt {
    Fault(Error),
    /// The files contradict the record, or would take something from it.
    Question(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

impl Given {
    pub fn on_disk(path: &Path, role: Option<Role>) -> Self {
        Self { path: path.to_owned(), role, origin: Origin::Disk }
    }

    fn name(&self) -> String {
        let whole = std::path::absolute(&self.path).unwrap_or_default();
        whole.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

impl Request {
    /// The files and the terms that a command's flags name.
    pub fn of_flags(additions: &Additions, month: Option<Period>) -> Self {
        let drivers = additions.drivers.as_ref();
        let mut files =
            Vec::from_iter(additions.sheets.iter().map(|(spec, path)| (Role::Sheet(spec), path.clone())));
        files.extend(additions.more_absences.iter().map(|path| (Role::Sheet(&ABSENCES), path.clone())));
        let single = [
            (Role::Targets, &additions.targets),
            (Role::Bands, &additions.bands),
            (Role::Gantries, &additions.gantries),
        ];
        files.extend(single.into_iter().filter_map(|(role, path)| Some((role, path.clone()?))));
        let briefing = drivers.and_then(|it| it.briefing());
        files.extend(briefing.map(|path| (Role::Briefing, path.clone())));
        let drivers = drivers.filter(|_| briefing.is_none());
        files.extend(drivers.map(|it| (Role::Network, it.network.clone())));
        let elsewhere = drivers
            .iter()
            .flat_map(|it| &it.elsewhere)
            .flat_map(|path| crate::app::batch::inputs::rosters_in(path));
        files.extend(elsewhere.map(|path| (Role::Elsewhere, path)));
        Self {
            files: files.into_iter().map(|(role, path)| Given::on_disk(&path, Some(role))).collect(),
            month,
            terms: drivers.map(|it| Terms::of(&it.game, it.euros_per_truck)),
            ..Self::default()
        }
    }
}

/// It creates the office at `path` if there is none.
pub fn run(path: &Path, request: &Request, context: &Context<'_>) -> Result<Response, Halt> {
    if !is_office(path) {
        let ending = ENDING;
        let remedy = say!("let the name end in .{ending}", ending);
        return Err(Halt::Fault(Problem::in_file(path, message!("office-ending"), remedy).into()));
    }
    let (office, taken) = Office::write_or_create(path, |record| take(record, request, context))?;
    Ok(respond(office, taken, context))
}

/// The same for an office that is open.
pub fn run_in(office: &Office, request: &Request, context: &Context<'_>) -> Result<Response, Halt> {
    Ok(respond(office.clone(), office.write(|record| take(record, request, context))?, context))
}

/// The reports, and the warnings.
type Taken = (Vec<Report>, Vec<Problem>);

fn take(record: &Record<'_>, request: &Request, context: &Context<'_>) -> Result<Taken, Halt> {
    let mut importer = Importer {
        record,
        request,
        context,
        reports: Vec::new(),
        warnings: Vec::new(),
        questions: Vec::new(),
        touched: BTreeMap::new(),
        has_first_roster: false,
        lent: BTreeMap::new(),
    };
    importer.run()?;
    if !request.accept && !importer.questions.is_empty() {
        return Err(Halt::Question(Error(importer.questions)));
    }
    Ok((importer.reports, importer.warnings))
}

fn respond(office: Office, (files, warnings): Taken, context: &Context<'_>) -> Response {
    context.warn_of(&warnings);
    Response { output: FilePath(office.path().to_owned()), files, office }
}

struct Importer<'i> {
    record: &'i Record<'i>,
    request: &'i Request,
    context: &'i Context<'i>,
    reports: Vec<Report>,
    warnings: Vec<Problem>,
    questions: Vec<Problem>,
    /// By their first days, the periods that must still open afterwards, each with whether its aim has changed.
    touched: BTreeMap<chrono::NaiveDate, bool>,
    /// Whether the step in hand gives a period its first roster.
    has_first_roster: bool,
    /// By their keys, the editions that the office itself has written, each with the amendments that it was given.
    lent: BTreeMap<i64, Vec<i64>>,
}

/// A file with what has been found out about it.
struct Known {
    given: Given,
    role: Option<Role>,
    /// Some dates of the period that it is meant for.
    month: Option<Period>,
}

impl Importer<'_> {
    fn run(&mut self) -> Result<(), Error> {
        let last_step = self.record.head();
        let files = self.known_files(&Timeline::of(self.record)?)?;
        self.request.removed.iter().try_for_each(|name| self.remove(name))?;
        let (rosters, others): (Vec<&Known>, Vec<&Known>) =
            files.iter().partition(|file| file.role == Some(Role::Roster));
        let (areas, others): (Vec<&Known>, Vec<&Known>) =
            others.into_iter().partition(|file| file.role == Some(Role::Area));
        areas.iter().try_for_each(|file| self.take_area(file, &others))?;
        let (sheets, others): (Vec<&Known>, Vec<&Known>) =
            others.into_iter().partition(|file| file.role.and_then(Role::replaced_sheet).is_some());
        self.take_sheets(&sheets)?;
        self.overrule_amendments(last_step)?;
        self.request.changes.as_ref().map(|changes| self.take_changes(changes)).transpose()?;
        self.fit_rosters()?;
        others.into_iter().try_for_each(|file| self.take_other(file))?;
        self.request.terms.map(|terms| terms.save(self.record)).transpose()?;
        rosters.into_iter().try_for_each(|file| self.take_roster(file, &self.month_of(file)?))?;
        self.check_months()?;
        self.warn_of_other_starts()?;
        let timeline = Timeline::of(self.record)?;
        if self.request.changes.is_none() {
            self.overrule_entries(&timeline)?;
        }
        let touched = self.touched.keys().next().and_then(|&first| timeline.containing(first));
        let shown = self
            .request
            .changes
            .as_ref()
            .map(|it| it.period)
            .or(self.request.month.filter(|_| files.is_empty()));
        let month = shown.or(touched).or(timeline.latest());
        let month = month.ok_or_else(|| self.lacks_area())?;
        self.record.end_step(month, self.has_first_roster)
    }

    /// The request's files, each area with those that the page has left beside it.
    fn known_files(&mut self, timeline: &Timeline) -> Result<Vec<Known>, Error> {
        let mut files: Vec<Known> = Vec::new();
        let mut month = None;
        let is_also_named = |given: &Given| {
            self.request.files.iter().any(|other| other.role.is_some() && other.path == given.path)
        };
        for given in self.request.files.iter().filter(|given| given.role.is_some() || !is_also_named(given)) {
            std::fs::metadata(&given.path).map_err(|error| Problem::unopened(&given.path, &error))?;
            source::files_of(&given.path)
                .iter()
                .try_for_each(|file| limits::check_size(file, limits::PACKED))?;
            let is_first = timeline.sources.is_empty() && self.request.files.len() == 1;
            let role = given.role.or_else(|| Role::of(&given.path)).or(is_first.then_some(Role::Area));
            if role == Some(Role::Area) {
                month = identity(&given.path).map(|(_, period)| period);
            }
            files.push(Known {
                given: given.clone(),
                role,
                month: self.request.month.filter(|_| role != Some(Role::Area)).or(month),
            });
        }
        for at in 0..files.len() {
            if files[at].role == Some(Role::Area) {
                self.add_desk_files(at, &mut files)?;
            }
        }
        desk_files::order_rosters(&mut files);
        Ok(files)
    }

    fn lacks_area(&self) -> Problem {
        Problem::in_file(
            self.record.path,
            message!("office-lacks-area"),
            message!("office-lacks-area-remedy"),
        )
    }

    /// The period that a file is meant for, as the office has it now.
    fn month_of(&self, file: &Known) -> Result<Meant, Error> {
        let timeline = Timeline::of(self.record)?;
        let latest = timeline.latest().ok_or_else(|| self.lacks_area())?;
        let may_tell = file.role == Some(Role::Roster) && file.given.origin != Origin::Desk;
        let own = match file.role {
            Some(Role::Briefing) => Some(Briefing::read(&file.given.path)?.first_day),
            _ => may_tell.then(|| some_date(&file.given.path)).flatten(),
        };
        let dates = own.map(|date| Period { first: date, last: date }).or(file.month);
        let period = dates.map(|dates| timeline.find(dates, self.record)).transpose()?.unwrap_or(latest);
        Ok(Meant { timeline, period })
    }

    fn take_other(&mut self, file: &Known) -> Result<(), Error> {
        let meant = self.month_of(file)?;
        match file.role {
            Some(role) if role.list().is_some() => self.take_list(file, role, &meant),
            Some(Role::Briefing) => self.take_briefing(file, &meant),
            Some(Role::Network) if Briefing::is_in(&file.given.path) => {
                self.take_other(&Known { role: Some(Role::Briefing), given: file.given.clone(), month: None })
            }
            Some(role) => self.take_file(file, role, &meant),
            None => self.take_unnamed(file, &meant),
        }
    }

    fn take_briefing(&mut self, file: &Known, meant: &Meant) -> Result<(), Error> {
        let path = &file.given.path;
        let area = meant.timeline.edition(meant.period).area.as_deref();
        let for_area = Briefing::read(path)?.area;
        area.map(|area| briefing::require_area(path, &for_area, area)).transpose()?;
        self.take_file(file, Role::Briefing, meant)
    }

    /// A table that says nothing of itself is most often HR's list of absences.
    fn take_unnamed(&mut self, file: &Known, meant: &Meant) -> Result<(), Error> {
        let area =
            Tables::of(self.record, &meant.timeline, meant.period, Scope::Period)?.area(self.record)?;
        if holds_bookings(&file.given.path, &area.absence_kinds) {
            return self.take_list(file, Role::Sheet(&BOOKINGS), meant);
        }
        let Err(mut error) = self.take_list(file, Role::Sheet(&ABSENCES), meant) else { return Ok(()) };
        let has_duties = |opened: Opened| opened.session.roster().each_duty().next().is_some();
        if Session::open(&area, &file.given.path).is_ok_and(has_duties) {
            return self.take_roster(file, meant);
        }
        error.0.push(Problem::in_file(
            &file.given.path,
            message!("import-read-as-absences"),
            message!("import-read-as-absences-remedy"),
        ));
        Err(error)
    }

    /// A file of the aim is kept as it is.
    fn take_file(
        &mut self,
        file: &Known,
        role: Role,
        Meant { timeline, period }: &Meant,
    ) -> Result<(), Error> {
        let path = &file.given.path;
        if path.is_dir() {
            return Err(Problem::in_file(
                path,
                message!("office-keeps-no-folder"),
                message!("office-keeps-no-folder-remedy"),
            )
            .into());
        }
        let way = self.way(&file.given);
        let is_same = |it: &&Stored<Source>| {
            it.fact.role == role
                && it.fact.period.first == period.first
                && (role != Role::Elsewhere || it.fact.way == way)
        };
        let earlier = timeline.sources.iter().find(is_same);
        let source = self.source(file, role, *period, timeline, earlier)?;
        if timeline.additions(*period).iter().any(|it| it.role == role && it.digest == source.digest) {
            return Ok(());
        }
        self.record.keep_bytes(
            Paper::File,
            &source.digest,
            &std::fs::read(path).map_err(|error| Problem::unopened(path, &error))?,
        )?;
        self.reports.push(Report::of_file(&source));
        self.touched.insert(period.first, true);
        source.store_without_rows(self.record, earlier)
    }

    fn remove(&mut self, name: &str) -> Result<(), Error> {
        let timeline = Timeline::of(self.record)?;
        let Some(found) = timeline.sources.iter().find(|it| it.fact.name == name) else {
            let names =
                Value::list(timeline.sources.iter().map(|it| &it.fact.name).filter(|name| !name.is_empty()));
            return Err(Problem::in_file(
                self.record.path,
                message!("office-lacks-file", name = name.to_owned()),
                message!("office-lacks-file-remedy", names),
            )
            .into());
        };
        let rows = report::document_of(found.fact.rows(self.record)?);
        self.reports.push(Report::of_rows(&found.fact, &rows, &Document::default()));
        self.touched.entry(found.fact.period.first).or_default();
        source::remove(self.record, found)
    }

    fn way(&self, given: &Given) -> Option<String> {
        (given.origin == Origin::Disk).then(|| way(&given.path, self.record.path))
    }

    /// A file as a source, which keeps the key of its `earlier` state. The office notes that it has read the file.
    fn source(
        &self,
        file: &Known,
        role: Role,
        period: Period,
        timeline: &Timeline,
        earlier: Option<&Stored<Source>>,
    ) -> Result<Source, Error> {
        let name = file.given.name();
        let (stem, ending) = name
            .rsplit_once('.')
            .map_or((&*name, String::new()), |(stem, ending)| (stem, format!(".{ending}")));
        let is_free = |name: &String| {
            timeline
                .sources
                .iter()
                .all(|it| it.fact.name != *name || earlier.is_some_and(|earlier| earlier.id == it.id))
        };
        let with_folder = self.way(&file.given).filter(|_| role == Role::Area);
        let mut names = [name.clone()]
            .into_iter()
            .chain(with_folder)
            .chain((2..).map(|number| format!("{stem}-{number}{ending}")));
        let renewed = earlier.filter(|it| it.fact.way == self.way(&file.given) && role.list().is_some());
        let source = Source {
            key: earlier.map_or(self.record.next_id()?, |it| it.fact.key),
            role,
            name: renewed.map(|it| it.fact.name.clone()).or_else(|| names.find(is_free)).unwrap_or_default(),
            way: self.way(&file.given),
            digest: digest(&file.given.path)?,
            period,
            area: None,
            sheets: BTreeMap::new(),
        };
        source.way.iter().try_for_each(|way| self.record.keep(Paper::Read, way, &source.digest))?;
        Ok(source)
    }

    /// Each file may be sound by itself, and still not fit the others.
    fn check_months(&mut self) -> Result<(), Error> {
        let timeline = Timeline::of(self.record)?;
        for (&first, &has_other_aim) in &self.touched {
            let Some(period) = timeline.containing(first) else { continue };
            let tables = Tables::of(self.record, &timeline, period, Scope::Period)?;
            let aim = if has_other_aim { Aim::of(self.record, &timeline, period)? } else { Aim::default() };
            let read = || {
                let extras =
                    aim.additions.read(aim.additions.read_roads(self.context)?.as_ref(), self.context)?;
                Area::of_book(&tables.document.book(self.record.path)?, self.record.path, &extras)
            };
            read().map_err(|error| aim.renamed(error))?;
        }
        Ok(())
    }
}

struct Meant {
    timeline: Timeline,
    period: Period,
}

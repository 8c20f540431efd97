//! Mending a roster after its area has changed, with as few changes as possible.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use chrono::NaiveDate;
use serde::Serialize;

use super::drivers::Figures;
use super::files::{RosterFiles, output};
use super::office::Proof;
use super::response::{FilePath, seconds_since};
use super::session::Session;
use super::summary::Summary;
use super::{Context, Search};
use crate::base::error::{Error, Problem};
use crate::base::language::Bilingual;
use crate::base::language::say;
use crate::base::message::message;
use crate::rostering::area::{Absence, Area};
use crate::rostering::roster::{Pins, Roster};
use crate::rostering::solve::replan::{Change, Replan, replan};
use crate::rostering::solve::{Options, Status};
use crate::sheets::report::roster::save_replan;
use crate::sheets::report::{earnings, words};
use crate::sheets::worded::{StatuteWarning, Violation};

pub struct Request {
    pub files: RosterFiles,
    /// The first date that may change.
    pub from: NaiveDate,
    /// Without one, the new roster goes beside the old.
    pub output: Option<PathBuf>,
    /// Whether to bend planning rules if no legal roster is left.
    pub relax: bool,
    /// It includes the reading of the files.
    pub time_limit: Duration,
    /// It takes the place of the time limit.
    pub work_limit: Option<f64>,
}

#[derive(Serialize)]
pub struct Response {
    /// `Optimal` if it is proven that no fewer duties can change.
    pub status: Status,
    pub objective: Option<f64>,
    /// Replanning does not bound the objective. These two are always empty, so that the response reads as a plan's.
    pub bound: Option<f64>,
    pub gap: Option<f64>,
    /// How many cells of the grid change their duty, and how many only their route. Nothing without a roster.
    pub changes: Option<usize>,
    pub route_changes: Option<usize>,
    pub changed: Vec<ChangedDuty>,
    /// The planning rules that a relaxed roster breaks.
    pub bends: Vec<Violation>,
    /// The breaches before the first date that may change.
    pub past: Vec<Violation>,
    /// Where the roster falls short of the statute, whatever the settings.
    pub warnings: Vec<StatuteWarning>,
    pub seconds: f64,
    pub output: Option<FilePath>,
    /// They explain the verdict if there is no roster.
    pub notes: Vec<String>,
    #[serde(skip)]
    pub verdict: String,
    #[serde(flatten)]
    pub drivers: Option<Figures>,
    /// The same in sentences.
    #[serde(skip)]
    pub earnings: Option<String>,
    /// The new roster.
    #[serde(skip)]
    pub session: Option<Session>,
    #[serde(skip)]
    pub for_page: Bilingual<Summary>,
}

#[derive(Serialize)]
pub struct ChangedDuty {
    pub inspector: String,
    pub date: NaiveDate,
    /// The windows as the grid shows them. Nothing on a day without a duty.
    pub before: Option<String>,
    pub after: Option<String>,
    /// What the new roster shows for that day.
    #[serde(skip)]
    pub absence: Option<Absence>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let Request { files, from, .. } = request;
    let roads = files.additions.read_roads(context)?;
    let area = files.read_area(roads.as_ref(), context)?;
    let arena = roads.as_ref().map(|roads| files.arena(roads, &area, context)).transpose()?;
    let period = area.period();
    if !period.contains(*from) {
        let cause = say!("--from {from} is outside the period, {} to {}", period.first, period.last, from);
        return Err(Problem::in_file(&files.area, cause, "give the first date that may change").into());
    }
    let session = files.open(&area, context)?.session;
    files.warn_of_lost_sheets(session.area(), true, context);
    let output = output(request.output.as_deref(), &files.paths_from_roster(), "replanned")?;

    let time_limit = request.time_limit.saturating_sub(started.elapsed());
    let options =
        Options { time_limit, work_limit: request.work_limit, relax: request.relax, ..context.options() };
    let old = match &arena {
        Some(arena) => arena.with_section_profits(session.roster()),
        // Targets that are named take the place of what the roster was planned for.
        None if files.additions.targets.is_some() => Roster { section_profits: None, ..session.roster() },
        None => session.roster(),
    };
    let pins = files.month.as_ref().map(|month| month.pins(&area)).unwrap_or_default();
    let pinned = with_pins(&old, old.area.clone(), &pins, *from)?;
    let held = old.in_area(&pinned);
    let found = context.searching(None, Search::Replan { time_limit }, || replan(&held, *from, &options));
    let replan = Replan { old: &old, roster: found.roster.map(|new| new.in_area(old.area)), ..found };
    let new = replan.roster.as_ref();
    let appraisal = arena.as_ref().zip(new).map(|(arena, new)| arena.appraise(new, context));
    let earnings =
        arena.as_ref().zip(appraisal.as_ref()).map(|(arena, appraisal)| arena.earnings(appraisal, 0));
    let written = match new {
        Some(_) => Some(context.written(&output, save_replan(&replan, earnings, &output)?)),
        None => None,
    };
    let (duties, routes): (Vec<Change>, Vec<Change>) =
        replan.changes().into_iter().partition(Change::is_of_duty);
    let violations = new.map(Roster::violations).unwrap_or_default();
    let (past, bends) = violations.into_iter().partition(|violation| violation.lies_before(*from));
    Ok(Response {
        session: new.map(|new| session.with(new.clone())),
        status: replan.status,
        objective: new.map(Roster::objective),
        bound: None,
        gap: None,
        changes: new.map(|_| duties.len()),
        route_changes: new.map(|_| routes.len()),
        changed: duties.iter().map(|change| ChangedDuty::new(new.unwrap_or(&old), change)).collect(),
        bends,
        past,
        warnings: new.map(Roster::statute_warnings).unwrap_or_default(),
        seconds: seconds_since(started),
        output: written,
        notes: replan.notes.iter().map(ToString::to_string).collect(),
        verdict: words::replan(&replan),
        for_page: Summary::of_replan(&replan, appraisal.as_ref()),
        drivers: appraisal.as_ref().map(Figures::from),
        earnings: appraisal.as_ref().map(earnings::words::earnings),
    })
}

/// As [`Roster::with_pins`].
pub(super) fn with_pins(
    roster: &Roster<'_>,
    area: Area,
    pins: &Pins,
    from: NaiveDate,
) -> Result<Area, Problem> {
    roster.with_pins(area, pins, from).map_err(|(id, date)| {
        let cause = message!("pin-breaks-rule", inspector = words::person(&roster.area.inspectors[id]), date);
        Problem::in_file(Path::new(""), cause, message!("pin-breaks-rule-remedy"))
    })
}

impl Response {
    /// Nothing without a roster.
    pub fn proof(&self) -> Option<Proof> {
        Some(Proof::new(self.status, &self.for_page, true, Some(&self.output.as_ref()?.0)))
    }
}

impl ChangedDuty {
    fn new(roster: &Roster<'_>, change: &Change) -> Self {
        let area = roster.area;
        Self {
            inspector: area.inspectors[change.inspector].name.clone(),
            date: change.date,
            before: change.cell_before(area),
            after: change.cell_after(area),
            absence: roster.absence(change.inspector, change.date),
        }
    }
}

//! What the page shows, as JSON. `page/types.d.ts` has the same shapes.

mod grid;
pub mod tours;
pub mod ways;

use chrono::NaiveDate;
use serde::Serialize;

use crate::app::desk::{Desk, Outcome, Running, SearchKind, Workplace};
use crate::app::replan::ChangedDuty;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::rostering::solve::Status;
use crate::sheets::report::words;

/// One wrong column would otherwise fill the page.
const MOST_PROBLEMS: usize = 200;

#[derive(Serialize)]
pub struct State<'a> {
    revision: u64,
    /// Why what was asked has not been done.
    errors: Vec<Problem>,
    running: Option<Progress>,
    /// Nothing if the page already shows this revision.
    desk: Option<Contents<'a>>,
}

#[derive(Serialize)]
struct Progress {
    is_replan: bool,
    seconds: f64,
    limit: f64,
    objective: Option<f64>,
    gap: Option<f64>,
}

#[derive(Serialize)]
struct Contents<'a> {
    earlier_areas: Vec<String>,
    files: Option<Files<'a>>,
    area: Option<grid::Area<'a>>,
    roster: Option<grid::Roster<'a>>,
    outcome: Option<SearchResult<'a>>,
}

#[derive(Serialize)]
struct Files<'a> {
    area: String,
    office: String,
    /// Whether the area is in a file that Excel can open.
    has_workbook: bool,
    months: Vec<MonthChoice>,
    /// The first day of the one that is shown.
    month: Option<NaiveDate>,
    /// How many of it have been published.
    versions: usize,
    /// What the planner is asked to agree to.
    question: &'a [Problem],
    may_redo: bool,
    added: Vec<Added>,
    errors: Vec<&'a Problem>,
    warnings: Vec<&'a Problem>,
    /// These only say how a file was understood.
    notes: Vec<&'a Problem>,
    remarks: Vec<String>,
}

#[derive(Serialize)]
struct MonthChoice {
    first: NaiveDate,
    name: String,
    /// In English. Nothing without a roster.
    standing: Option<&'static str>,
}

#[derive(Serialize)]
struct Added {
    role: &'static str,
    label: &'static str,
    name: String,
}

#[derive(Serialize)]
struct SearchResult<'a> {
    status: Option<Status>,
    verdict: &'a str,
    lines: &'a [String],
    errors: &'a [Problem],
    is_replan: bool,
    changes: &'a [ChangedDuty],
    route_changes: usize,
    /// The objective of a roster that waits to be taken.
    proposal: Option<f64>,
}

impl<'a> State<'a> {
    /// `shown` is the revision that the page has.
    pub fn of(desk: &'a Desk, shown: Option<u64>, done: Result<(), Error>) -> Self {
        let contents = || {
            let month = desk.month.as_ref();
            let names = desk
                .earlier_areas()
                .into_iter()
                .filter_map(|path| Some(path.file_name()?.to_str()?.to_owned()));
            Contents {
                earlier_areas: names.collect(),
                files: desk.place.as_ref().map(|place| Files::of(desk, place)),
                area: month.and_then(|month| month.area.as_ref()).map(grid::Area::of),
                roster: month.and_then(grid::Roster::of),
                outcome: desk.outcome.as_ref().map(SearchResult::of),
            }
        };
        Self {
            revision: desk.revision,
            errors: done
                .err()
                .map_or_else(Vec::new, |error| error.0.into_iter().take(MOST_PROBLEMS).collect()),
            running: desk.running.as_ref().map(Progress::of),
            desk: (shown != Some(desk.revision)).then(contents),
        }
    }
}

impl Progress {
    fn of(running: &Running) -> Self {
        let notes = running.recorder.notes();
        Self {
            is_replan: matches!(running.order, SearchKind::Replan(_)),
            seconds: running.started.elapsed().as_secs_f64(),
            limit: running.time_limit.as_secs_f64(),
            objective: notes.objective,
            gap: notes.gap,
        }
    }
}

impl<'a> Files<'a> {
    fn of(desk: &'a Desk, place: &'a Workplace) -> Self {
        let month = desk.month.as_ref();
        let added = month.iter().flat_map(|month| &month.added);
        let added =
            added.map(|(role, name)| Added { role: role.name(), label: tr(role.name()), name: name.clone() });
        let months = month.iter().flat_map(|month| &month.periods);
        let months = months.map(|&(period, standing)| MonthChoice {
            first: period.first,
            name: words::month(period),
            standing: standing.word(),
        });
        let (notes, warnings) = month
            .into_iter()
            .flat_map(|month| &month.notes.warnings)
            .take(MOST_PROBLEMS)
            .partition(|it| it.is_note);
        let mut errors =
            Vec::from_iter(place.errors.iter().chain(month.into_iter().flat_map(|month| &month.errors)));
        let more = errors.split_off(errors.len().min(MOST_PROBLEMS)).len();
        let remarks =
            place.notes.remarks.iter().chain(month.iter().flat_map(|month| &month.notes.remarks)).cloned();
        let workbook = desk.workbook();
        Self {
            area: workbook.as_ref().unwrap_or(&place.office_path).display().to_string(),
            office: place.office_path.display().to_string(),
            has_workbook: workbook.is_some(),
            months: months.collect(),
            month: month.map(|month| month.period.first),
            versions: month.map_or(0, |month| month.versions),
            question: place.question.as_ref().map_or(&[], |question| &question.problems),
            may_redo: month.is_some_and(|month| month.may_redo),
            added: added.collect(),
            errors,
            warnings,
            notes,
            remarks: remarks
                .chain((more > 0).then(|| say!("... and {more} more {more|error|errors}", more)))
                .collect(),
        }
    }
}

impl<'a> SearchResult<'a> {
    fn of(outcome: &'a Outcome) -> Self {
        Self {
            status: outcome.status,
            verdict: &outcome.verdict,
            lines: &outcome.lines,
            errors: &outcome.errors,
            is_replan: outcome.is_replan,
            changes: &outcome.changes,
            route_changes: outcome.route_changes,
            proposal: outcome.version.as_ref().map(|version| version.session.roster().objective()),
        }
    }
}

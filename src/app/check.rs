//! Checking a roster, with any edits, against every rule of its area.

use std::path::PathBuf;

use serde::Serialize;

use super::Context;
use super::drivers::Figures;
use super::files::RosterFiles;
use super::response::FilePath;
use super::session::{Session, Verdict, open_roster};
use crate::base::error::Error;
use crate::sheets::output::Output;
use crate::sheets::report::roster::save_check;
use crate::sheets::report::{earnings, words};
use crate::sheets::worded::Violation;

pub struct Request {
    pub files: RosterFiles,
    /// Another roster for the same area, to set beside it.
    pub compare: Option<PathBuf>,
    /// Where to write the roster anew, with its breaches marked. Without one, nothing is written.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    #[serde(flatten)]
    pub verdict: Verdict,
    #[serde(flatten)]
    pub drivers: Option<Figures>,
    /// The cells of the grid that are not as tollplan wrote them.
    pub edits: usize,
    /// The tours that the file did not have, and that were found for its duties.
    pub routed: usize,
    pub compared: Option<Compared>,
    pub output: Option<FilePath>,
    /// How near the targets and the preferences the roster is, in sentences.
    #[serde(skip)]
    pub summary: Vec<String>,
}

#[derive(Serialize)]
pub struct Compared {
    pub objective: f64,
    pub violations: Vec<Violation>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let files = &request.files;
    let roads = files.additions.read_roads(context)?;
    let opened = files.open(&files.read_area(roads.as_ref(), context)?, context)?;
    let area = opened.session.area();
    let arena = roads.as_ref().map(|roads| files.arena(roads, area, context)).transpose()?;
    let other_session = match &request.compare {
        Some(path) => Some(open_roster(area, path, context)?.session),
        None => None,
    };
    let other = other_session.as_ref().map(Session::roster);
    files.warn_of_lost_sheets(area, request.output.is_some(), context);

    let mut reading = opened.reading();
    let appraisal = arena.as_ref().map(|arena| arena.appraise(&reading.roster, context));
    let earnings =
        arena.as_ref().zip(appraisal.as_ref()).map(|(arena, appraisal)| arena.earnings(appraisal, 0));
    if let Some(arena) = &arena {
        reading.roster = arena.with_section_profits(reading.roster);
    }
    let mut written = None;
    if let Some(path) = &request.output {
        let mut inputs = files.paths();
        inputs.extend(request.compare.as_deref());
        let output = Output::replacing(path, &inputs)?;
        written = Some(context.written(&output, save_check(&reading, other.as_ref(), earnings, &output)?));
    }

    let verdict = opened.session.check();
    let mut summary = Vec::from_iter(verdict.targets.as_ref().map(words::spread));
    summary.extend(verdict.hours.map(|hours| words::hours(area, hours)));
    summary.extend(verdict.preferences.map(|preferences| words::preferences(&reading.roster, &preferences)));
    summary.extend(appraisal.as_ref().map(earnings::words::earnings));
    Ok(Response {
        verdict,
        drivers: appraisal.as_ref().map(Figures::from),
        edits: reading.edits,
        routed: reading.routed,
        compared: other
            .map(|other| Compared { objective: other.objective(), violations: other.violations() }),
        output: written,
        summary,
    })
}

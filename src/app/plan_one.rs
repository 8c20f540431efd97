//! Planning one area's period, and writing its roster.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;

use super::drivers::Figures;
use super::files::{Additions, output, read_area};
use super::office::{Month, Proof};
use super::planning::{Settings, plan_observed};
use super::response::{FilePath, seconds_since};
use super::session::Session;
use super::summary::Summary;
use super::{Context, Event};
use crate::base::error::{Error, Problem};
use crate::base::language::Bilingual;
use crate::base::message::message;
use crate::rostering::area::Area;
use crate::rostering::preferences::{Hours, Preferences};
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::solve::export::{self, Form};
use crate::rostering::solve::iis::Clash;
use crate::rostering::solve::{Options, Status};
use crate::sheets::output::Output;
use crate::sheets::report::roster::save_plan;
use crate::sheets::report::{earnings, words};
use crate::sheets::worded::{StatuteWarning, Violation};

pub struct Request {
    pub area: PathBuf,
    pub additions: Additions,
    /// The month of an office, which then takes the place of the area's file.
    pub month: Option<Arc<Month>>,
    /// Without one, the roster goes beside the area.
    pub output: Option<PathBuf>,
    /// Its time limit includes the reading of the area.
    pub settings: Settings,
    /// Whether to bend planning rules if no roster keeps them all.
    pub relax: bool,
    pub model: Option<ModelFile>,
}

/// The whole problem as an MPS file for other solvers, which is written before planning.
pub struct ModelFile {
    pub path: PathBuf,
    pub form: Form,
}

#[derive(Serialize)]
pub struct Response {
    pub status: Status,
    pub objective: Option<f64>,
    pub bound: Option<f64>,
    pub gap: Option<f64>,
    #[serde(flatten)]
    pub drivers: Option<Figures>,
    pub seconds: f64,
    /// Nothing if there is no roster.
    pub output: Option<FilePath>,
    /// They explain the verdict, and belong below it.
    pub notes: Vec<String>,
    pub targets: Option<Spread>,
    pub hours: Option<Hours>,
    pub preferences: Option<Preferences>,
    pub clashes: Vec<Clash>,
    /// The planning rules that a relaxed roster breaks.
    pub bends: Vec<Violation>,
    /// Where the roster falls short of the statute, whatever the settings.
    pub warnings: Vec<StatuteWarning>,
    #[serde(skip)]
    pub verdict: String,
    /// The roster's figures, in sentences.
    #[serde(skip)]
    pub summary: Vec<String>,
    #[serde(skip)]
    pub session: Option<Session>,
    #[serde(skip)]
    pub for_page: Bilingual<Summary>,
}

impl Response {
    /// Nothing without a roster.
    pub fn proof(&self) -> Option<Proof> {
        Some(Proof::new(self.status, &self.for_page, false, Some(&self.output.as_ref()?.0)))
    }
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let roads = request.additions.read_roads(context)?;
    let area = match &request.month {
        Some(month) => month.read_area(&request.additions, roads.as_ref(), context)?,
        None => read_area(&request.area, &request.additions, roads.as_ref(), context)?,
    };
    let arena = roads.as_ref().map(|roads| roads.arena(&[(&area, &request.area)], context)).transpose()?;
    let name = request.month.as_ref().map_or_else(|| request.area.clone(), |month| month.name());
    let inputs: Vec<&Path> = [name.as_path()].into_iter().chain(request.additions.paths()).collect();
    let output = output(request.output.as_deref(), &inputs, "roster")?;
    let options = Options {
        time_limit: request.settings.time_limit.saturating_sub(started.elapsed()),
        relax: request.relax,
        ..request.settings.options(Options::default().threads, context)
    };
    if let Some(model) = &request.model {
        write_model(&area, model, context)?;
    }

    let (plan, appraisal) = match &arena {
        Some(arena) => {
            let mut planned = arena.plan(&[&area], &options, context);
            (planned.plans.remove(0), planned.appraisal)
        }
        None => (plan_observed(&area, None, &options, context), None),
    };
    let earnings =
        arena.as_ref().zip(appraisal.as_ref()).map(|(arena, appraisal)| arena.earnings(appraisal, 0));
    let targets = plan.roster.as_ref().and_then(Spread::of);
    let hours = plan.roster.as_ref().and_then(Hours::of);
    let preferences = plan.preferences();
    let has_times =
        area.inspectors.iter().flat_map(|it| it.clocked.keys()).any(|&date| area.period().contains(date));
    let mut written = None;
    let mut summary = Vec::new();
    if let Some(roster) = &plan.roster {
        written = Some(context.written(&output, save_plan(&plan, earnings, &output)?));
        summary.push(words::figures(&plan));
        summary.extend(appraisal.as_ref().map(earnings::words::earnings));
        summary.extend(targets.as_ref().map(words::spread));
        summary.extend(hours.map(|hours| words::hours(&area, hours)));
        summary.extend(preferences.as_ref().map(|preferences| words::preferences(roster, preferences)));
    }
    Ok(Response {
        session: plan.roster.clone().map(Session::new),
        verdict: words::verdict(&plan),
        for_page: Summary::of_plan(&plan, &area, appraisal.as_ref()),
        summary,
        status: plan.status,
        objective: plan.progress.objective,
        bound: plan.progress.bound,
        gap: plan.progress.gap,
        output: written,
        targets,
        hours,
        preferences,
        bends: plan.roster.as_ref().map(Roster::violations).unwrap_or_default(),
        warnings: plan.roster.as_ref().map(Roster::statute_warnings).unwrap_or_default(),
        notes: plan
            .notes
            .into_iter()
            .chain(appraisal.iter().flat_map(|it| &it.notes).map(ToString::to_string))
            .chain(has_times.then(|| message!("planned-around-times").into()))
            .collect(),
        drivers: appraisal.as_ref().map(Figures::from),
        clashes: plan.clashes,
        seconds: seconds_since(started),
    })
}

fn write_model(area: &Area, model: &ModelFile, context: &Context<'_>) -> Result<(), Error> {
    let output = Output::for_model(&model.path)?;
    let Some(file) = export::mps(area, model.form) else {
        let cause = "the area is too large for the paper's form";
        return Err(Problem::in_file(&model.path, cause, "leave out --mps-form").into());
    };
    let written = context.written(&output, output.write(&file)?);
    context.report(Event::ModelWritten(&written.0));
    Ok(())
}

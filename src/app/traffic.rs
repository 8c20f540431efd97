//! Working out an area's Traffic sheet from hourly counts.

use std::path::PathBuf;
use std::time::Instant;

use chrono::NaiveDate;
use serde::Serialize;

use super::files::output;
use super::response::{FilePath, seconds_since};
use super::{Context, Warning};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::base::message::message;
use crate::sheets::counts::{SectionTraffic, Span, survey};
use crate::sheets::read::area::Counting;
use crate::sheets::read::bands;
use crate::sheets::report::{self, save_traffic, words};
use crate::sheets::table::Replacement;

pub struct Request {
    pub area: PathBuf,
    /// The area's sheets that are read from files of their own.
    pub sheets: Vec<Replacement>,
    /// Files of counts, or folders of them. There is at least one path.
    pub counts: Vec<PathBuf>,
    pub period: Span,
    /// The bands whose shares are wanted. Without them, it is the six usual ones.
    pub bands: Option<PathBuf>,
    /// Without one, the workbook goes beside the area.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    /// The first and the last date with a count. Nothing if there are only yearly figures.
    pub first_day: Option<NaiveDate>,
    pub last_day: Option<NaiveDate>,
    /// The counted hours that are used, and how many of them their publisher has estimated.
    pub hours: usize,
    pub estimated: usize,
    /// The hours that are left out.
    pub invalid: usize,
    pub missing: usize,
    pub sections: Vec<SectionTraffic>,
    /// None unless a section has counts for the whole week.
    pub bands: Vec<BandShare>,
    pub notes: Vec<String>,
    pub seconds: f64,
    pub output: FilePath,
}

#[derive(Serialize)]
pub struct BandShare {
    pub band: String,
    /// Of the week's trucks.
    pub share: f64,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let started = Instant::now();
    let area = Counting::read(&request.area, &request.sheets)?;
    context.warn_of(&area.warnings);
    let mut inputs = vec![request.area.as_path()];
    inputs.extend(request.sheets.iter().map(|(_, path)| path.as_path()));
    inputs.extend(request.bands.as_deref());
    let hours = request.bands.as_deref().map(bands::read_hours).transpose()?;
    let hours = hours.map_or_else(report::bands::usual, |read| context.told(read));
    let output = output(request.output.as_deref(), &inputs, "traffic")?;

    let survey = survey(&area, &request.counts, request.period)?;
    if survey.dates.is_none() && !(survey.is_yearly() && request.period.period(area.period).is_none()) {
        let cause = match request.period.period(area.period) {
            Some(period) => say!("there is no count from {}", words::period(period)),
            None => tr("there is no hourly count").into(),
        };
        let remedy = match request.period.period(area.period) {
            Some(_) => tr("choose another --period, or add that period's files").into(),
            None => message!("counts-need-stations").to_string(),
        };
        return Err(Problem::in_file(&request.counts[0], cause, remedy).into());
    }
    let bands = survey.shares_of(hours);
    let written = context.written(&output, save_traffic(&area, &survey, bands.as_ref(), &output)?);
    let mut notes: Vec<String> = survey.notes.iter().map(ToString::to_string).collect();
    if bands.is_none() && request.bands.is_some() {
        notes.push(tr("No section has counts for the whole week, so the bands get no shares.").into());
    }
    for note in &notes {
        context.warn(Warning::Counts(note));
    }
    let by_section = survey.sections.iter().map(|section| section.hours);
    let total = by_section.reduce(|sum, hours| sum.plus(hours)).unwrap_or_default();
    Ok(Response {
        first_day: survey.dates.map(|it| it.first),
        last_day: survey.dates.map(|it| it.last),
        hours: total.hours,
        estimated: total.estimated,
        invalid: total.invalid,
        missing: total.missing,
        sections: survey.sections,
        bands: bands
            .into_iter()
            .flat_map(|it| it.all)
            .map(|it| BandShare { band: it.name, share: it.share })
            .collect(),
        notes,
        seconds: seconds_since(started),
        output: written,
    })
}

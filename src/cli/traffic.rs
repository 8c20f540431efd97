//! `tollplan traffic`

use std::path::{Path, PathBuf};
use std::time::Instant;

use serde_json::json;

use super::sheets::Sheets;
use super::{Exit, output, print, print_json, seconds_since, tell, warn_if_elsewhere, warn_of};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::sheets::counts::{Span, survey};
use crate::sheets::read::area::Counting;
use crate::sheets::report::save_traffic;
use crate::sheets::report::words;
use crate::sheets::report::words::number;

/// Work out an area's Traffic sheet from hourly counts
#[derive(clap::Args)]
#[command(after_help = "Example:
  tollplan traffic march.xlsx counts --period this-month-last-year -o traffic.xlsx
  tollplan plan march.xlsx --sheet Traffic=traffic.xlsx")]
pub struct Arguments {
    /// The area, whose Sections sheet names the Stations
    area: PathBuf,
    /// BASt's hourly and yearly files, CSV or Parquet tables of Section, Time and Trucks, or folders of them
    #[arg(value_name = "COUNTS", required = true)]
    counts: Vec<PathBuf>,
    /// all, last-month, this-month-last-year, a year, a month such as 2026-03, or 2026-03-01..2026-05-31
    #[arg(long, default_value = "all")]
    period: Span,
    /// The workbook to write [default: AREA-traffic.xlsx beside the area]
    #[arg(short, long, value_name = "TRAFFIC.xlsx")]
    output: Option<PathBuf>,
    #[command(flatten)]
    sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (started, area) = (Instant::now(), Counting::read(&arguments.area, &arguments.sheets.replacements)?);
    warn_of(&area.warnings);
    let inputs: Vec<&Path> = [arguments.area.as_path()].into_iter().chain(arguments.sheets.paths()).collect();
    let output = output(arguments.output.as_deref(), &inputs, "traffic")?;
    let survey = survey(&area, &arguments.counts, arguments.period)?;
    let Some(dates) = survey.dates else {
        let cause = match arguments.period.period(area.period) {
            Some(period) => say!("there is no count from {}", words::period(period)),
            None => tr("there is no hourly count").into(),
        };
        return Err(Problem::in_file(
            &arguments.counts[0],
            cause,
            "choose another --period, or add that period's files",
        )
        .into());
    };
    let written = save_traffic(&area, &survey, &output)?;
    warn_if_elsewhere(&output, &written);
    survey.notes.iter().for_each(|note| tell(say!("warning: {note}", note)));
    let hours =
        survey.sections.iter().map(|section| section.hours).reduce(|a, b| a.plus(b)).unwrap_or_default();
    if arguments.json {
        print_json(&json!({
            "first_day": dates.first,
            "last_day": dates.last,
            "hours": hours.hours, "estimated": hours.estimated, "invalid": hours.invalid, "missing": hours.missing,
            "sections": survey.sections,
            "notes": survey.notes,
            "seconds": seconds_since(started),
            "output": written.display().to_string(),
        }));
    } else {
        let [used, estimated, invalid, missing] =
            [hours.hours, hours.estimated, hours.invalid, hours.missing].map(|it| number(it as f64));
        print(say!(
            "{}: {used} hours are used, {estimated} of them estimated by their publisher. Left out: {invalid} invalid and {missing} missing.",
            words::period(dates),
            used,
            estimated,
            invalid,
            missing
        ));
        print(say!(
            "Wrote {0}. Copy its sheet into the area, or plan with: --sheet Traffic=\"{0}\"",
            written.display()
        ));
    }
    Ok(Exit::Done)
}

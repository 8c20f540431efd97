//! `tollplan traffic`

use std::path::PathBuf;

use super::Exit;
use super::print::{print, print_json};
use super::sheets::Sheets;
use super::terminal::Terminal;
use crate::app::traffic::{self, Request, Response};
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::base::language::say;
use crate::base::message::message;
use crate::sheets::counts::Span;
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
    /// Work out the shares of these bands, and not of the six usual ones
    #[arg(long, value_name = "FILE")]
    bands: Option<PathBuf>,
    /// The workbook to write [default: AREA-traffic.xlsx beside the area]
    #[arg(short, long, value_name = "TRAFFIC.xlsx")]
    output: Option<PathBuf>,
    #[command(flatten)]
    sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request {
        area: arguments.area,
        sheets: arguments.sheets.replacements,
        counts: arguments.counts,
        period: arguments.period,
        bands: arguments.bands,
        output: arguments.output,
    };
    let response = traffic::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_text(&response);
    }
    Ok(Exit::Done)
}

fn print_text(response: &Response) {
    let Some((first, last)) = response.first_day.zip(response.last_day) else {
        return print(message!("counts-yearly-written", file = response.output.to_string()));
    };
    let [used, estimated, invalid, missing] =
        [response.hours, response.estimated, response.invalid, response.missing].map(|it| number(it as f64));
    print(say!(
        "{}: {used} {used|hour is|hours are} used, {estimated} of them estimated by their publisher. Left out: {invalid} invalid and {missing} missing.",
        words::period(Period { first, last }),
        used,
        estimated,
        invalid,
        missing
    ));
    print(say!(
        "Wrote {0}. Copy its sheet into the area, or plan with: --sheet Traffic=\"{0}\"",
        response.output
    ));
}

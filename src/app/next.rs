//! Writing the next period's area, with the accounts, balances and last duties of a roster.

use std::path::PathBuf;

use chrono::{Datelike, NaiveDate};
use serde::Serialize;

use super::files::{RosterFiles, output};
use super::response::FilePath;
use super::{Context, Warning};
use crate::base::calendar::YEARS;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::sheets::hr::rollover;
use crate::sheets::report::save_next_area;
use crate::sheets::schema::area::SHEETS;
use crate::sheets::table::{HELP_SHEET, is_called, sheet_names};

pub struct Request {
    pub files: RosterFiles,
    /// It never replaces an area. Without one, the next area goes beside this one.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    pub first_day: NaiveDate,
    pub last_day: NaiveDate,
    pub output: FilePath,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let files = &request.files;
    let session = files.open_as_it_is(context)?.session;
    let next = rollover::next_period(session.area().period());
    if !YEARS.contains(&next.last.year()) {
        let remedy = say!("plan no further than {}", YEARS.end());
        return Err(Problem::in_file(&files.area, "the next period lies beyond the calendar", remedy).into());
    }
    let output = output(request.output.as_deref(), &files.paths(), "next")?;
    let sheets = rollover::sheets(
        &files.area,
        &files.additions.sheets,
        &files.additions.more_absences,
        &session.roster(),
    )?;
    let written = save_next_area(&sheets, &output)?;
    for sheet in sheet_names(&files.area).iter().filter(|sheet| !is_carried_over(sheet)) {
        context.warn(Warning::SheetNotCarriedOver { sheet });
    }
    Ok(Response { first_day: next.first, last_day: next.last, output: context.written(&output, written) })
}

fn is_carried_over(sheet: &str) -> bool {
    SHEETS.iter().map(|spec| spec.name).chain([HELP_SHEET]).any(|name| is_called(name, sheet))
}

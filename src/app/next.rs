//! Writing the next period's area, with the accounts, balances and last duties of a roster.

use std::path::PathBuf;

use chrono::{Datelike, NaiveDate};
use serde::Serialize;

use super::accounts::warn_of_overdrawn_leave;
use super::files::{RosterFiles, output};
use super::response::FilePath;
use super::{Context, Warning};
use crate::base::calendar::YEARS;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::sheets::hr::rollover::Carry;
use crate::sheets::report::save_area;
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
    let next = session.area().period().next();
    if !YEARS.contains(&next.last.year()) {
        let remedy = say!("plan no further than {}", YEARS.end());
        return Err(Problem::in_file(&files.area, "the next period lies beyond the calendar", remedy).into());
    }
    let output = output(
        request.output.as_deref(),
        &if files.month.is_some() { files.paths_from_roster() } else { files.paths() },
        "next",
    )?;
    let mut document = files.document(session.area())?;
    let statements = session.accounts();
    warn_of_overdrawn_leave(session.area(), &statements, context);
    Carry::of(&session.roster(), &statements, &document).open(&mut document, next);
    let mark = files.month.as_ref().map(|month| month.lend(&document, next)).transpose()?;
    let written = save_area(&document, mark.as_deref(), &output)?;
    for sheet in Some(&files.area)
        .filter(|_| files.month.is_none())
        .map(|area| sheet_names(area))
        .unwrap_or_default()
        .iter()
        .filter(|sheet| !is_carried_over(sheet))
    {
        context.warn(Warning::SheetNotCarriedOver { sheet });
    }
    Ok(Response { first_day: next.first, last_day: next.last, output: context.written(&output, written) })
}

fn is_carried_over(sheet: &str) -> bool {
    SHEETS.iter().map(|spec| spec.name).chain([HELP_SHEET]).any(|name| is_called(name, sheet))
}

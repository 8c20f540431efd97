//! The workbooks that tollplan writes.

mod accounts;
mod coverage;
mod grid;
mod limits;
mod lists;
mod national;
mod sheet;
mod style;
mod summary;
mod team_tours;
mod template;
pub mod words;

use std::path::{Path, PathBuf};

use rust_xlsxwriter::{DocProperties, Workbook, XlsxError};

use crate::error::{Error, Problem};
use crate::outcome::Outcome;
use crate::output::Output;
use crate::plan::Plan;
use crate::roster::Roster;

impl Plan<'_> {
    /// Writes the roster workbook, replacing any file at `path`, and returns where it went: under a
    /// numbered name if `path` turns out to be locked.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<PathBuf, Error> {
        save_roster(self, &Output::replacing(path.as_ref(), None)?)
    }
}

/// Writes a plan's roster, after checking it once more.
pub fn save_roster(plan: &Plan<'_>, output: &Output) -> Result<PathBuf, Error> {
    let refuse = |cause: String| {
        Err(Problem::in_file(output.path(), cause, "write only what planning returned with a roster").into())
    };
    let Some(roster) = &plan.roster else { return refuse("there is no roster to write".into()) };
    if let Some(violation) = roster.violations().first() {
        return refuse(format!("the roster breaks a rule ({violation})"));
    }
    save(roster_workbook(plan, roster), output)
}

pub fn save_area_template(output: &Output) -> Result<PathBuf, Error> {
    save(template::workbook(), output)
}

pub fn save_national_summary(outcomes: &[Outcome], output: &Output) -> Result<PathBuf, Error> {
    save(national::workbook(outcomes), output)
}

fn roster_workbook(plan: &Plan<'_>, roster: &Roster<'_>) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title("Duty roster").set_author("tollplan"));
    let sheets = [
        summary::sheet(plan, roster)?,
        grid::sheet(roster)?,
        team_tours::sheet(roster)?,
        accounts::sheet(roster)?,
        coverage::by_section(roster)?,
        coverage::by_hour(roster)?,
        coverage::by_weekday(roster)?,
        limits::duty_mix(roster)?,
        limits::quotas(roster)?,
        lists::duties(roster)?,
        lists::tours(roster)?,
    ];
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    Ok(workbook)
}

fn save(workbook: Result<Workbook, XlsxError>, output: &Output) -> Result<PathBuf, Error> {
    let bytes = workbook.and_then(|mut workbook| workbook.save_to_buffer()).map_err(|error| {
        Problem::in_file(
            output.path(),
            format!("the workbook cannot be built: {error}"),
            "shorten very long names, or plan a shorter period",
        )
    })?;
    output.write(&bytes)
}

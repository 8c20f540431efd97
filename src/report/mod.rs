//! The workbooks that tollplan writes.

mod accounts;
mod chart;
mod coverage;
pub mod game;
pub mod gantries;
mod grid;
mod limits;
mod lists;
mod map;
mod national;
mod network;
mod page;
mod revenue;
mod sheet;
mod style;
mod summary;
mod targets;
mod team_tours;
mod template;
pub mod words;

use std::path::{Path, PathBuf};

use rust_xlsxwriter::{DocProperties, Workbook, Worksheet, XlsxError};

use crate::error::{Error, Problem};
use crate::game::planned::Comparison;
use crate::game::study::Study;
use crate::outcome::Outcome;
use crate::output::Output;
use crate::plan::Plan;
use crate::roster::{Roster, Spread};

impl Plan<'_> {
    /// Writes the roster workbook, replacing any file at `path`, and returns where it went: under a
    /// numbered name if `path` turns out to be locked.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<PathBuf, Error> {
        save_roster(self, &Output::replacing(path.as_ref(), &[])?)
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
    save(template::area::workbook(), output)
}

pub fn save_network_template(output: &Output) -> Result<PathBuf, Error> {
    save(template::network::workbook(), output)
}

/// Writes a strategy, after checking it once more.
pub fn save_study(study: &Study<'_>, output: &Output) -> Result<PathBuf, Error> {
    require(study.budget.allows(&study.chances), "the probabilities do not add up to the teams", output)?;
    save(game::study_workbook(study), output)
}

pub fn save_score(score: &Comparison<'_>, output: &Output) -> Result<PathBuf, Error> {
    save(game::score_workbook(score), output)
}

pub fn save_national_summary(outcomes: &[Outcome], output: &Output) -> Result<PathBuf, Error> {
    save(national::workbook(outcomes), output)
}

fn roster_workbook(plan: &Plan<'_>, roster: &Roster<'_>) -> Result<Workbook, XlsxError> {
    let spread = Spread::of(roster);
    let mut sheets = vec![
        summary::sheet(plan, roster, spread.as_ref())?,
        grid::sheet(roster)?,
        team_tours::sheet(roster)?,
        accounts::sheet(roster)?,
        coverage::by_section(roster)?,
        coverage::by_hour(roster)?,
        coverage::by_weekday(roster)?,
        limits::duty_mix(roster)?,
        limits::quotas(roster)?,
    ];
    if let Some((targets, spread)) = roster.area.targets.as_ref().zip(spread) {
        sheets.push(targets::sheet(roster, targets, &spread)?);
    }
    sheets.extend(lists::gantries(roster.area)?);
    sheets.extend([lists::duties(roster)?, lists::tours(roster)?]);
    sheets.extend(lists::section_links(roster.area)?);
    Ok(workbook("Duty roster", sheets.into_iter()))
}

fn workbook(title: &str, sheets: impl Iterator<Item = Worksheet>) -> Workbook {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title(title).set_author("tollplan"));
    sheets.for_each(|sheet| workbook.push_worksheet(sheet));
    workbook
}

/// Refuses to write a result that fails its check.
fn require(is_sound: bool, fault: &str, output: &Output) -> Result<(), Error> {
    let cause = format!("{fault}, which is a fault in tollplan");
    is_sound
        .then_some(())
        .ok_or_else(|| Problem::in_file(output.path(), cause, "try other flags, and report the fault").into())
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

//! The roster workbook, as `plan`, `check` and `replan` write it.

mod accounts;
mod coverage;
mod day;
pub mod events;
mod grid;
pub mod handouts;
mod hidden;
mod limits;
mod lists;
mod marks;
mod plain;
mod preferences;
mod review;
mod summary;
mod targets;
mod team_tours;

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use rust_xlsxwriter::{ProtectionOptions, Workbook, Worksheet, XlsxError};

pub use day::{LegTimes, stops};

use super::earnings::{self, Earnings};
use super::{bands, require, save, workbook};
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::rules::is_of_planning;
use crate::rostering::solve::Status;
use crate::rostering::solve::replan::Replan;
use crate::sheets::output::Output;
use crate::sheets::read::roster::Reading;
use crate::sheets::worded::Plan;
use marks::Mark;
use summary::Origin;

impl Plan<'_> {
    /// Writes the roster workbook, and returns where it went: under a numbered name if `path` is taken at the
    /// last moment. A file at `path` is replaced, unless it is an area or a network. Without a roster, it fails.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<PathBuf, Error> {
        save_plan(self, None, &Output::replacing(path.as_ref(), &[])?)
    }
}

/// `earnings` are those of a roster that was set against the drivers, here and below.
pub fn save_plan(plan: &Plan<'_>, earnings: Option<Earnings<'_>>, output: &Output) -> Result<PathBuf, Error> {
    let roster = checked(plan.roster.as_ref(), plan.status, NaiveDate::MIN, output)?;
    save(book(roster, Origin::Plan(plan), earnings, output.path()), output)
}

pub fn save_replan(
    replan: &Replan<'_>,
    earnings: Option<Earnings<'_>>,
    output: &Output,
) -> Result<PathBuf, Error> {
    let roster = checked(replan.roster.as_ref(), replan.status, replan.from, output)?;
    require(replan.keeps_the_past(), "a day before --from has changed", output)?;
    save(book(roster, Origin::Replan(replan), earnings, output.path()), output)
}

/// Writes a roster that may break any rule, and sets it beside `other`.
pub fn save_check(
    reading: &Reading<'_>,
    other: Option<&Roster<'_>>,
    earnings: Option<Earnings<'_>>,
    output: &Output,
) -> Result<PathBuf, Error> {
    save(book(&reading.roster, Origin::Check(reading, other), earnings, output.path()), output)
}

/// The last check of a solver's roster, `from` a date on. Only a relaxed one may break rules, and only those of planning.
fn checked<'r, 'a>(
    roster: Option<&'r Roster<'a>>,
    status: Status,
    from: NaiveDate,
    output: &Output,
) -> Result<&'r Roster<'a>, Error> {
    let refuse = |cause: String| {
        Err(Problem::in_file(output.path(), cause, "write only what planning returned with a roster").into())
    };
    let Some(roster) = roster else { return refuse(tr("there is no roster to write").into()) };
    match roster
        .violations()
        .iter()
        .filter(|it| !it.lies_before(from))
        .find(|it| status != Status::Relaxed || !is_of_planning(it.rule))
    {
        Some(violation) => refuse(say!("the roster breaks a rule ({violation})", violation)),
        None => Ok(roster),
    }
}

fn book(
    roster: &Roster<'_>,
    origin: Origin<'_>,
    earnings: Option<Earnings<'_>>,
    path: &Path,
) -> Result<Workbook, XlsxError> {
    let (area, spread, violations) = (roster.area, Spread::of(roster), roster.violations());
    let mut marks: Vec<Mark> = violations.iter().flat_map(Mark::of_breach).collect();
    let (mut sheets, mut other) = (Vec::new(), None);
    match origin {
        Origin::Plan(_) => {}
        Origin::Replan(replan) => {
            marks.extend(replan.changes().iter().map(|change| Mark::of_change(area, change)));
            sheets.push(review::changes(replan, roster)?);
        }
        Origin::Check(_, compared) => {
            sheets.extend((!violations.is_empty()).then(|| review::breaches(area, &violations)).transpose()?);
            sheets.extend(compared.map(|compared| review::comparison(roster, compared)).transpose()?);
            other = compared;
        }
    }
    marks.extend(roster.log.own.keys().map(Mark::of_own_absence));
    sheets.insert(0, grid::sheet(roster, &marks)?);
    let warnings = roster.statute_warnings();
    sheets.extend((!warnings.is_empty()).then(|| review::statute(area, &warnings)).transpose()?);
    sheets.extend([locked(team_tours::sheet(roster)?), locked(accounts::sheet(roster)?)]);
    sheets.extend(preferences::wishes(roster)?);
    sheets.extend(preferences::fairness(roster)?);
    sheets.extend(earnings.map(|it| it.sheets(area)).transpose()?.into_iter().flatten());
    sheets.extend(coverage::sheets(roster, other)?);
    sheets.extend([limits::duty_mix(roster)?, limits::quotas(roster)?]);
    if let Some((targets, spread)) = area.targets.as_ref().zip(spread) {
        sheets.push(targets::sheet(roster, targets, &spread)?);
        sheets.extend(targets::by_band(roster, targets)?);
    }
    sheets.extend(lists::gantries(area)?);
    sheets.extend([lists::duties(roster)?, lists::tours(roster)?]);
    sheets.extend(lists::credits(roster)?);
    sheets.extend(lists::section_links(area, path)?);
    if let Some(profits) = &roster.section_profits {
        sheets.push(earnings::profits(area, profits, earnings)?);
        sheets.extend(profits.bands.are_several().then(|| bands::sheet(&profits.bands)).transpose()?);
    }
    sheets.extend(hidden::sheets(roster)?);
    let summary = summary::sheet(roster, (origin, earnings), &warnings, spread.as_ref(), &sheets)?;
    Ok(workbook("Duty roster", [summary].into_iter().chain(sheets)))
}

/// For a sheet that invites edits which nothing would read. There is no password.
fn locked(mut sheet: Worksheet) -> Worksheet {
    let options = ProtectionOptions {
        format_cells: true,
        format_columns: true,
        format_rows: true,
        ..Default::default()
    };
    sheet.protect_with_options(&options);
    sheet
}

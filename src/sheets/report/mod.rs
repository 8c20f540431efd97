//! The workbooks that tollplan writes.

pub mod bands;
mod chart;
pub mod country;
pub mod earnings;
pub mod game;
pub mod gantries;
mod map;
mod national;
mod network;
mod page;
mod revenue;
pub mod roster;
pub mod sheet;
mod statements;
pub mod style;
mod template;
pub mod tolls;
mod traffic;
pub mod words;
pub mod year;

use std::path::{Path, PathBuf};

use rust_xlsxwriter::{DocProperties, Workbook, Worksheet, XlsxError};

use crate::base::calendar::Bands;
use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::enforcement::game::appraisal::Appraisal;
use crate::enforcement::game::planned::Comparison;
use crate::enforcement::game::study::Study;
use crate::rostering::area::Area;
use crate::rostering::hr::statement::Statement;
use crate::sheets::counts::Survey;
use crate::sheets::outcome::Outcome;
use crate::sheets::output::Output;
use crate::sheets::read::area::Counting;
use crate::sheets::table::document::Document;
use crate::sheets::table::version;

/// `path` names the workbook in an error.
pub fn statements(area: &Area, statements: &[Statement], path: &Path) -> Result<Vec<u8>, Problem> {
    bytes(statements::workbook(area, statements), path)
}

pub fn save_year(year: &year::Year, output: &Output) -> Result<PathBuf, Error> {
    save(year::workbook(year), output)
}

pub fn save_traffic(
    area: &Counting,
    survey: &Survey,
    bands: Option<&Bands>,
    output: &Output,
) -> Result<PathBuf, Error> {
    save(traffic::workbook(area, survey, bands), output)
}

/// An office gives it a `mark`.
pub fn save_area(document: &Document, mark: Option<&str>, output: &Output) -> Result<PathBuf, Error> {
    let marked = |mut workbook: Workbook| {
        mark.map(|mark| workbook.define_name(format!("{}{mark}", version::MARK), "=1")).transpose()?;
        Ok(workbook)
    };
    save(template::area::filled(document).and_then(marked), output)
}

pub fn save_area_template(output: &Output) -> Result<PathBuf, Error> {
    save(template::area::workbook(), output)
}

pub fn save_network_template(output: &Output) -> Result<PathBuf, Error> {
    save(template::network::workbook(), output)
}

pub fn save_city_template(output: &Output) -> Result<PathBuf, Error> {
    save(template::tolls::city(), output)
}

pub fn save_scenario_template(output: &Output) -> Result<PathBuf, Error> {
    save(template::tolls::scenario(), output)
}

/// Writes a strategy, after checking it once more.
pub fn save_study(study: &Study<'_>, output: &Output) -> Result<PathBuf, Error> {
    require(study.budget.allows(&study.chances), "the probabilities do not add up to the teams", output)?;
    save(game::study_workbook(study), output)
}

pub fn save_score(score: &Comparison<'_>, output: &Output) -> Result<PathBuf, Error> {
    save(game::score_workbook(score), output)
}

/// The `appraisal` is that of the areas that were planned together against the drivers.
pub fn save_national_summary(
    outcomes: &[Outcome],
    appraisal: Option<&Appraisal<'_>>,
    output: &Output,
) -> Result<PathBuf, Error> {
    save(national::workbook(outcomes, appraisal), output)
}

pub(super) fn workbook(title: &str, sheets: impl Iterator<Item = Worksheet>) -> Workbook {
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title(tr(title)).set_author("tollplan"));
    sheets.for_each(|sheet| workbook.push_worksheet(sheet));
    workbook
}

/// Refuses to write a result that fails its check. `fault` is a whole clause, which can stand alone.
fn require(is_sound: bool, fault: &str, output: &Output) -> Result<(), Error> {
    if is_sound {
        return Ok(());
    }
    let fault = tr(fault);
    let cause = say!("{fault}, which is a fault in tollplan", fault);
    Err(Problem::in_file(output.path(), cause, "try other flags, and report the fault").into())
}

fn save(workbook: Result<Workbook, XlsxError>, output: &Output) -> Result<PathBuf, Error> {
    output.write(&bytes(workbook, output.path())?)
}

fn bytes(workbook: Result<Workbook, XlsxError>, path: &Path) -> Result<Vec<u8>, Problem> {
    let saved = workbook.and_then(|mut it| {
        it.define_name(version::name(), &format!("={}", version::FORMAT))?.save_to_buffer()
    });
    saved.map_err(|error| {
        Problem::in_file(
            path,
            say!("the workbook cannot be built: {error}", error),
            "shorten very long names, or plan a shorter period",
        )
    })
}

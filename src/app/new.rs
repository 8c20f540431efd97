//! Writing an input workbook to fill in.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::response::FilePath;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::rostering::area::Area;
use crate::sheets::hr::rollover::set_period;
use crate::sheets::output::{Output, scratch_folder};
use crate::sheets::read::area::Extras;
use crate::sheets::read::area::document::{Reader, Requests};
use crate::sheets::report;
use crate::sheets::schema::area::{ABSENCES, FIXED, INSPECTORS, SETTINGS, SHEETS};
use crate::sheets::table::Book;
use crate::sheets::table::document::Content;

pub struct Request {
    pub template: Template,
    /// It must not exist yet. Without one, the file is named after the template.
    pub output: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy)]
pub enum Template {
    Area,
    Network,
    City,
    Scenario,
}

#[derive(Serialize)]
pub struct Response {
    pub output: FilePath,
}

/// It has nothing to report and nothing to cancel, so it takes no context.
pub fn run(request: &Request) -> Result<Response, Error> {
    let output = |name: &str| Output::new_file(request.output.as_deref().unwrap_or(Path::new(name)));
    let written = match request.template {
        Template::Area => report::save_area_template(&output("area.xlsx")?),
        Template::Network => report::save_network_template(&output("network.xlsx")?),
        Template::City => report::save_city_template(&output("city.xlsx")?),
        Template::Scenario => report::save_scenario_template(&output("scenario.xlsx")?),
    }?;
    Ok(Response { output: FilePath(written) })
}

/// Writes the template's example under another name, for another state and period, and without its dated rows.
pub fn example(name: &str, state: &str, period: Period, path: &Path) -> Result<(), Error> {
    let scratch = scratch_folder()?;
    let template = report::save_area_template(&Output::new_file(&scratch.path().join("area.xlsx"))?)?;
    let book = Book::open(&template, &SHEETS)?;
    let area = Area::of_book(&book, &template, &Extras::default())?;
    let mut document = Reader::new(&area, Requests::Settled).document(&book);
    set_period(&mut document, period);
    for row in document.rows_mut(&SETTINGS) {
        match row.text("Setting") {
            Some("Area") => row.set("Value", name.into()),
            Some("State") => row.set("Value", state.into()),
            _ => {}
        }
    }
    // A list that is pasted over the example must not inherit its balances.
    for row in document.rows_mut(&INSPECTORS) {
        row.cells.retain(|column, _| INSPECTORS.columns.iter().any(|it| it.name == column && it.required));
        row.set("Account start", Content::Number(0.0));
    }
    [&ABSENCES, &FIXED].into_iter().for_each(|spec| document.rows_mut(spec).clear());
    report::save_area(&document, None, &Output::new_file(path)?).map(drop)
}

//! HR's view of a year: each inspector's months as they stand now, and their sums.

use std::path::PathBuf;

use chrono::Datelike;
use serde::Serialize;

use super::ledger;
use super::store::Office;
use super::tables::without_lists;
use super::timeline::Timeline;
use crate::app::Context;
use crate::app::response::FilePath;
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::sheets::output::Output;
use crate::sheets::report::year::{Person, Year};
use crate::sheets::report::{save_year, words};
use crate::sheets::schema::area::SETTINGS;

#[derive(Serialize)]
pub struct Response {
    pub year: i32,
    pub inspectors: Vec<Person>,
    pub output: FilePath,
}

/// It has the periods that begin in the `year` and have a roster. Without an `output`, the workbook goes beside the office.
pub fn run(
    office: &Office,
    year: i32,
    output: Option<PathBuf>,
    context: &Context<'_>,
) -> Result<Response, Error> {
    let path = office.path();
    let view = office.read(|record| {
        let timeline = Timeline::of(record)?;
        let periods =
            Vec::from_iter(timeline.periods.iter().copied().filter(|period| period.first.year() == year));
        let planned = Vec::from_iter(periods.iter().copied().filter(|&period| timeline.has_roster(period)));
        let (Some(first), Some(&last)) = (planned.first(), planned.last()) else {
            let cause = message!("office-no-roster", month = year.to_string());
            return Err(Problem::in_file(path, cause, message!("office-no-roster-remedy")).into());
        };
        for &gap in
            periods.iter().filter(|it| (first.first..last.first).contains(&it.first) && !planned.contains(it))
        {
            let cause = message!("office-unplanned", month = words::month(gap));
            context.warn_of(&[Problem::in_file(path, cause, message!("office-unplanned-remedy"))]);
        }
        let sheets = without_lists(record, &timeline, last)?;
        let name = sheets.rows(&SETTINGS).iter().find(|row| row.text("Setting") == Some("Area"));
        let mut view = Year::new(name.and_then(|row| row.text("Value")).unwrap_or_default().to_owned(), year);
        for period in planned {
            view.add(
                timeline.standing(period).word().unwrap_or_default(),
                ledger::figures(record, &timeline, period)?,
            );
        }
        Ok(view)
    })?;
    let output = match output {
        Some(named) => Output::replacing_own(&named, &[path])?,
        None => Output::beside(path, &year.to_string())?,
    };
    let written = context.written(&output, save_year(&view, &output)?);
    Ok(Response { year, inspectors: view.people, output: written })
}

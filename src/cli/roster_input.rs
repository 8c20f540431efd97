//! What all commands share that start from an area and a roster, or from a month of an office.

use std::path::PathBuf;

use super::office::open_month;
use super::sheets::{Additions, Sheets};
use super::terminal::Terminal;
use super::values::month;
use crate::app::files::{self, RosterFiles};
use crate::app::office::is_office;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::message::message;

#[derive(clap::Args)]
pub struct Input {
    /// The area: a workbook, or a folder with one CSV file for each sheet. Or an office
    #[arg(value_name = "AREA|OFFICE")]
    pub area: PathBuf,
    /// The area's roster, with any edits, or a grid made by hand
    pub roster: Option<PathBuf>,
    /// The office's month, such as 2027-03
    #[arg(long, value_name = "MONTH", value_parser = month)]
    pub month: Option<Period>,
    #[command(flatten)]
    pub sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
}

impl Input {
    pub fn files(self, terminal: &Terminal) -> Result<RosterFiles, Error> {
        let additions = self.sheets.alone();
        let files = files(self.area, self.roster, self.month, additions, terminal)?;
        Ok(files.month.clone().map_or(files, |month| month.files_alone()))
    }

    pub fn files_with(self, additions: Additions, terminal: &Terminal) -> Result<RosterFiles, Error> {
        files(self.area, self.roster, self.month, self.sheets.with(additions)?, terminal)
    }
}

fn files(
    area: PathBuf,
    roster: Option<PathBuf>,
    month: Option<Period>,
    additions: files::Additions,
    terminal: &Terminal,
) -> Result<RosterFiles, Error> {
    match (is_office(&area), roster) {
        (true, None) => Ok(open_month(&area, month, &additions, terminal)?.files()),
        (true, Some(roster)) => Err(Problem::in_file(
            &roster,
            message!("office-with-roster"),
            message!("office-with-roster-remedy"),
        )
        .into()),
        (false, _) if month.is_some() => Err(super::office::month_without_office(&area).into()),
        (false, None) => {
            Err(Problem::in_file(&area, message!("roster-not-named"), message!("roster-not-named-remedy"))
                .into())
        }
        (false, Some(roster)) => Ok(RosterFiles { area, roster, additions, month: None }),
    }
}

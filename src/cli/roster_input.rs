//! What all commands share that start from an area and a roster.

use std::path::PathBuf;

use super::sheets::{Additions, Sheets};
use crate::app::files::RosterFiles;

#[derive(clap::Args)]
pub struct Input {
    /// The area: a workbook, or a folder with one CSV file for each sheet
    pub area: PathBuf,
    /// Its roster, with any edits, or a grid made by hand
    pub roster: PathBuf,
    #[command(flatten)]
    pub sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
}

impl Input {
    pub fn files(self) -> RosterFiles {
        RosterFiles { area: self.area, roster: self.roster, additions: self.sheets.alone() }
    }

    pub fn files_with(self, additions: Additions) -> RosterFiles {
        RosterFiles { area: self.area, roster: self.roster, additions: self.sheets.with(additions) }
    }
}

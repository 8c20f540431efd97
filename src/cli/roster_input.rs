//! What all commands share that start from an area and a roster.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::sheets::Sheets;
use super::{Exit, show, tell, warn_of};
use crate::base::error::Error;
use crate::base::language::{counted, say, tr};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::sheets::output::Output;
use crate::sheets::read::area::Extras;
use crate::sheets::read::roster;
use crate::sheets::read::roster::Reading;
use crate::sheets::report::words;
use crate::sheets::table::{is_called, sheet_names};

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
    /// The area, the roster, and the files of single sheets.
    pub fn paths(&self) -> Vec<&Path> {
        [self.area.as_path(), &self.roster].into_iter().chain(self.sheets.paths()).collect()
    }

    /// The same with the roster first.
    pub fn paths_from_roster(&self) -> Vec<&Path> {
        [self.roster.as_path()].into_iter().chain(self.paths()).collect()
    }

    pub fn read_area(&self, targets: Option<&Path>, schedule: Option<&Path>) -> Result<Area, Error> {
        super::read_area(&self.area, &Extras::read(targets, schedule, &self.sheets.replacements)?)
    }

    /// For a command that goes by the roster as it stands, legal or not.
    pub fn roster_as_it_is<'a>(&self, area: &'a Area) -> Result<Roster<'a>, Error> {
        let roster = read(area, &self.roster)?.roster;
        let violations = roster.violations();
        if let Some(first) = violations.first() {
            let count = counted(violations.len(), "violation");
            tell(say!(
                "warning: the roster has {count}, which tollplan check lists. The first is {first}",
                count,
                first
            ));
        }
        Ok(roster)
    }

    /// For a command that writes the roster anew, and would lose what a flag had added to it.
    pub fn warn_of_lost_sheets(&self, area: &Area, writes: bool) {
        let sheets = sheet_names(&self.roster);
        if area.targets.is_none() && sheets.iter().any(|sheet| is_called("Targets", sheet)) {
            tell(tr(
                "warning: the roster was planned to targets; give the same --targets to get the same objective",
            ));
        }
        if writes && area.gantries.is_none() && sheets.iter().any(|sheet| is_called("Activations", sheet)) {
            tell(tr("warning: the roster lists gantry activations; give the same --gantries to keep them"));
        }
    }

    /// Ends a command that has written one file.
    pub fn show(&self, output: &Output, written: &Path, json: Value, line: String) -> Exit {
        show(output, written, self.json.then_some(json), [line])
    }
}

/// Says what it made of any edits.
pub fn read<'a>(area: &'a Area, path: &Path) -> Result<Reading<'a>, Error> {
    let reading = roster::read(area, path)?;
    warn_of(&reading.warnings);
    words::reading(&reading).into_iter().for_each(|text| tell(format_args!("{}: {text}", path.display())));
    Ok(reading)
}

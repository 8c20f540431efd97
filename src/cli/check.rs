//! `tollplan check`

use std::path::PathBuf;

use super::{Exit, print, read_area, tell};
use crate::area::Extras;
use crate::error::Error;
use crate::report::words::{number, spread};
use crate::roster::rules::counted;
use crate::roster::{Roster, Spread};
use crate::table::sheet_names;

/// Check a roster against every rule of its area
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan check march.xlsx march-roster.xlsx")]
pub struct Arguments {
    /// The area: a workbook, or a folder with one CSV file for each sheet
    area: PathBuf,
    /// The roster, of which the sheets Duties and Tours are read
    roster: PathBuf,
    /// The targets that it was planned with, so that the objective is the same
    #[arg(long, value_name = "TARGETS.xlsx")]
    targets: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let area = read_area(&arguments.area, &Extras::read(arguments.targets.as_deref(), None)?)?;
    let roster = Roster::read(&area, &arguments.roster)?;
    if area.targets.is_none() && sheet_names(&arguments.roster).iter().any(|sheet| sheet == "Targets") {
        tell("warning: the roster was planned to targets; give the same --targets to get the same objective");
    }
    let (violations, objective) = (roster.violations(), roster.objective());
    if arguments.json {
        print(
            serde_json::json!({ "objective": objective, "violations": violations, "targets": Spread::of(&roster) }),
        );
    } else {
        violations.iter().for_each(print);
        let verdict = if violations.is_empty() {
            "The roster keeps every rule".to_owned()
        } else {
            counted(violations.len(), "violation")
        };
        print(format_args!("{verdict}. Objective {}.", number(objective)));
        Spread::of(&roster).iter().for_each(|it| print(spread(it)));
    }
    Ok(if violations.is_empty() { Exit::Done } else { Exit::Violations })
}

//! `tollplan check`

use std::path::PathBuf;

use serde_json::json;

use super::roster_input::{self, Input};
use super::sheets::Additions;
use super::{Exit, print, print_json, warn_if_elsewhere};
use crate::base::error::Error;
use crate::base::language::say;
use crate::rostering::roster::{Preferences, Spread};
use crate::sheets::output::Output;
use crate::sheets::report::roster::save_check;
use crate::sheets::report::words;
use crate::sheets::report::words::number;

/// Check a roster, with any edits, against every rule of its area
#[derive(clap::Args)]
#[command(mut_arg("gantries", |gantries| gantries.requires("output")), after_help = "Examples:
  tollplan check march.xlsx march-roster.xlsx -o checked.xlsx
  tollplan check march.xlsx by-hand.xlsx --compare march-roster.xlsx -o both.xlsx")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// Write the roster anew, with each breach coloured and explained and the accounts recomputed
    #[arg(short, long, value_name = "CHECKED.xlsx")]
    output: Option<PathBuf>,
    /// Set another roster for the same area beside it
    #[arg(long, value_name = "OTHER.xlsx")]
    compare: Option<PathBuf>,
    #[command(flatten)]
    additions: Additions,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let Arguments { input, compare, additions: Additions { targets, gantries }, .. } = arguments;
    let area = input.read_area(targets.as_deref(), gantries.as_deref())?;
    let reading = roster_input::read(&area, &input.roster)?;
    let other = compare.as_ref().map(|path| roster_input::read(&area, path)).transpose()?.map(|it| it.roster);
    input.warn_of_lost_sheets(&area, arguments.output.is_some());
    let inputs = input
        .paths()
        .into_iter()
        .chain([compare, targets, gantries].into_iter().filter_map(Option::as_deref));
    let write = |path: &PathBuf| {
        let output = Output::replacing(path, &inputs.collect::<Vec<_>>())?;
        save_check(&reading, other.as_ref(), &output).inspect(|written| warn_if_elsewhere(&output, written))
    };
    let written = arguments.output.as_ref().map(write).transpose()?;

    let roster = &reading.roster;
    let (violations, spread, preferences) =
        (roster.violations(), Spread::of(roster), Preferences::of(roster, [None; 2]));
    if input.json {
        print_json(&json!({
            "objective": roster.objective(),
            "violations": violations,
            "targets": spread,
            "preferences": preferences,
            "edits": reading.edits,
            "routed": reading.routed,
            "compared": other.map(|it| json!({ "objective": it.objective(), "violations": it.violations() })),
            "output": written.map(|path| path.display().to_string()),
        }));
    } else {
        violations.iter().for_each(print);
        print(say!("{} Objective {}.", words::check(&violations), number(roster.objective())));
        spread.iter().for_each(|it| print(words::spread(it)));
        preferences.iter().for_each(|it| print(words::preferences(roster, it)));
        if let Some((other, path)) = other.zip(compare.as_ref()) {
            let (verdict, objective) = (words::check(&other.violations()), number(other.objective()));
            print(say!("{}: {verdict} Objective {objective}.", path.display(), verdict, objective));
        }
        written.iter().for_each(|path| print(say!("Wrote {}", path.display())));
    }
    Ok(if violations.is_empty() { Exit::Done } else { Exit::Violations })
}

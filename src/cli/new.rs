//! `tollplan new`

use std::path::PathBuf;

use super::{Exit, print, print_json};
use crate::base::error::Error;
use crate::base::language::say;
use crate::sheets::output::Output;
use crate::sheets::report;

/// Write an input workbook to fill in; start here
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tollplan new area march.xlsx\n  tollplan new network roads.xlsx")]
pub struct Arguments {
    /// What to write; each has a small example that works as it is
    kind: Kind,
    /// The workbook to write; it must not exist yet [default: KIND.xlsx]
    #[arg(value_name = "FILE.xlsx")]
    file: Option<PathBuf>,
    /// The same as FILE.xlsx
    #[arg(short, long, value_name = "FILE.xlsx", conflicts_with = "file")]
    output: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// Inspectors, sections and traffic, for `plan`
    Area,
    /// Roads and trucks around that area, for `game` and `gantries`
    Network,
    /// Congested roads and their trips, for `assign` and `tolls`
    City,
    /// A rush hour, for `dynamic-tolls`
    Scenario,
}

type Save = fn(&Output) -> Result<PathBuf, Error>;

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let (name, save, command, flags): (&str, Save, &str, &str) = match arguments.kind {
        Kind::Area => ("area.xlsx", report::save_area_template, "plan", ""),
        Kind::Network => ("network.xlsx", report::save_network_template, "game", " --teams 2"),
        Kind::City => ("city.xlsx", report::save_city_template, "tolls", ""),
        Kind::Scenario => ("scenario.xlsx", report::save_scenario_template, "dynamic-tolls", ""),
    };
    let file = arguments.file.as_deref().or(arguments.output.as_deref()).unwrap_or(name.as_ref());
    let written = save(&Output::new_file(file)?)?.display().to_string();
    if arguments.json {
        print_json(&serde_json::json!({ "output": written }));
    } else {
        print(say!(
            "Wrote {0}. Put in your own data, then run: tollplan {command} \"{0}\"{flags}",
            written,
            command,
            flags
        ));
    }
    Ok(Exit::Done)
}

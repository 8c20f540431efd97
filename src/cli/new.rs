//! `tollplan new`

use std::path::PathBuf;

use super::Exit;
use super::print::{print, print_json};
use super::terminal::Terminal;
use crate::app::new::{self, Request, Template};
use crate::base::error::Error;
use crate::base::language::say;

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

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let (template, command, flags) = match arguments.kind {
        Kind::Area => (Template::Area, "plan", ""),
        Kind::Network => (Template::Network, "game", " --teams 2"),
        Kind::City => (Template::City, "tolls", ""),
        Kind::Scenario => (Template::Scenario, "dynamic-tolls", ""),
    };
    let response = new::run(&Request { template, output: arguments.file.or(arguments.output) })?;
    if terminal.json {
        print_json(&response);
    } else {
        print(say!(
            "Wrote {0}. Put in your own data, then run: tollplan {command} \"{0}\"{flags}",
            response.output,
            command,
            flags
        ));
    }
    Ok(Exit::Done)
}

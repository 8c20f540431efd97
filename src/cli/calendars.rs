//! `tollplan calendars`

use std::path::PathBuf;

use super::Exit;
use super::print::{print, print_json};
use super::roster_input::Input;
use super::terminal::Terminal;
use crate::app::calendars::{self, Request};
use crate::base::error::Error;
use crate::base::language::say;

/// Write an iCalendar file of duties for each inspector
#[derive(clap::Args)]
#[command(after_help = "Use the same folder every time: duties that are gone are then cancelled.

Example:
  tollplan calendars march.xlsx march-roster.xlsx -o calendars")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The folder for the files [default: calendars, beside the area]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// Also say where each tour goes, which is confidential
    #[arg(long)]
    with_places: bool,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request {
        files: arguments.input.files(terminal)?,
        folder: arguments.output,
        with_places: arguments.with_places,
    };
    let response = calendars::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print(say!("Wrote {} {0|calendar|calendars} into {}", response.calendars.len(), response.output));
    }
    Ok(Exit::Done)
}

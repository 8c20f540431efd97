//! `tollplan handouts`

use std::path::PathBuf;

use super::Exit;
use super::print::{print, print_json};
use super::roster_input::Input;
use super::terminal::Terminal;
use crate::app::handouts::{self, Request};
use crate::base::error::Error;
use crate::base::message::message;

/// Write the roster for the wall, and a workbook for each team
#[derive(clap::Args)]
#[command(
    after_help = "They show no balance, and no reason for an absence. Only a team's own workbook says where its tours go.

Example:
  tollplan handouts march.xlsx march-roster.xlsx -o handouts"
)]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The folder for the files [default: handouts, beside the area]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request { files: arguments.input.files(terminal)?, folder: arguments.output };
    let response = handouts::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        print(message!(
            "handouts-written",
            teams = response.teams.len(),
            folder = response.output.to_string()
        ));
    }
    Ok(Exit::Done)
}

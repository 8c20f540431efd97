//! `tollplan next`

use std::path::PathBuf;

use super::Exit;
use super::print::{print_json, print_summary};
use super::roster_input::Input;
use super::terminal::Terminal;
use crate::app::next::{self, Request};
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::base::language::say;
use crate::sheets::report::words;

/// Write the next period's area, with the accounts, balances and last duties of this roster
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan next march.xlsx march-roster.xlsx -o april.xlsx")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The workbook to write; it never replaces an area [default: AREA-next.xlsx beside the area]
    #[arg(short, long, value_name = "NEXT.xlsx")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request { files: arguments.input.files(terminal)?, output: arguments.output };
    let response = next::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        let next = Period { first: response.first_day, last: response.last_day };
        let line = say!("The next period is {}. Add its absences, then plan it.", words::period(next));
        print_summary(&[line], &response.output);
    }
    Ok(Exit::Done)
}

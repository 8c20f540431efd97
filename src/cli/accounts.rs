//! `tollplan accounts`

use std::path::PathBuf;

use super::Exit;
use super::print::{print_json, print_summary};
use super::roster_input::Input;
use super::terminal::Terminal;
use crate::app::accounts::{self, Request};
use crate::base::error::Error;
use crate::base::language::say;

/// Write each inspector's working-time statement, or the totals for payroll
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tollplan accounts march.xlsx march-roster.xlsx -o statements.xlsx
  tollplan accounts march.xlsx march-roster.xlsx -o payroll.csv")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// A workbook of statements, or a CSV file of totals [default: ROSTER-accounts.xlsx beside the roster]
    #[arg(short, long, value_name = "FILE.xlsx|FILE.csv")]
    output: Option<PathBuf>,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request { files: arguments.input.files(), output: arguments.output };
    let response = accounts::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        let line = say!("The accounts of {} {0|inspector|inspectors}.", response.inspectors.len());
        print_summary(&[line], &response.output);
    }
    Ok(Exit::Done)
}

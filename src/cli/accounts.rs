//! `tollplan accounts`

use std::path::PathBuf;

use super::print::{print_json, print_summary};
use super::roster_input::Input;
use super::terminal::Terminal;
use super::{Exit, office};
use crate::app::accounts::{self, Request};
use crate::app::office::year;
use crate::base::error::Error;
use crate::base::language::say;

/// Write each inspector's working-time statement, or the totals for payroll
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tollplan accounts march.xlsx march-roster.xlsx -o statements.xlsx
  tollplan accounts march.xlsx march-roster.xlsx -o payroll.csv
  tollplan accounts north.tollplan --year 2027")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// A workbook of statements, or a CSV file of totals [default: ROSTER-accounts.xlsx beside the roster]
    #[arg(short, long, value_name = "FILE.xlsx|FILE.csv")]
    output: Option<PathBuf>,
    /// Write an office's whole year, with a row for each inspector and month
    #[arg(long, value_name = "YEAR", conflicts_with_all = ["month", "roster", "replacements", "more_absences"])]
    year: Option<i32>,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    if let Some(year) = arguments.year {
        let response = year::run(
            &office::open(&arguments.input.area, terminal)?,
            year,
            arguments.output,
            &terminal.context(),
        )?;
        if terminal.json {
            print_json(&response);
        } else {
            print_summary(&[count(response.inspectors.len())], &response.output);
        }
        return Ok(Exit::Done);
    }
    let request = Request { files: arguments.input.files(terminal)?, output: arguments.output };
    let response = accounts::run(&request, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        let lines = [count(response.inspectors.len())]
            .into_iter()
            .chain(office::correction_lines(&response.corrections));
        print_summary(&Vec::from_iter(lines), &response.output);
    }
    Ok(Exit::Done)
}

fn count(inspectors: usize) -> String {
    say!("The accounts of {} {0|inspector|inspectors}.", inspectors)
}

//! The command line: flags in, exit status out.

mod check;
mod new;
mod plan;
mod progress;

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::area::Area;
use crate::error::Error;

/// More errors than this are counted but not printed. `--json` has them all.
const MOST_PROBLEMS_SHOWN: usize = 200;

/// Plans truck-toll enforcement on motorways: a legal duty roster with every control tour, in Excel.
#[derive(Parser)]
#[command(
    name = "tollplan",
    version,
    after_help = "Exit status: 0 done, 1 check found violations, 2 bad input or usage, 3 no roster."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Plan(plan::Arguments),
    Check(check::Arguments),
    New(new::Arguments),
}

#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    Violations = 1,
    BadInput = 2,
    NoSolution = 3,
}

/// The `tollplan` program.
pub fn run() -> ExitCode {
    let (result, json) = match Cli::parse().command {
        Command::Plan(arguments) => (plan::run(&arguments), arguments.json),
        Command::Check(arguments) => (check::run(&arguments), arguments.json),
        Command::New(arguments) => (new::run(&arguments), false),
    };
    let exit = result.unwrap_or_else(|error| {
        let problems = error.problems();
        problems.iter().take(MOST_PROBLEMS_SHOWN).for_each(|problem| tell(format_args!("error: {problem}")));
        if problems.len() > MOST_PROBLEMS_SHOWN {
            tell(format_args!("... and {} more errors", problems.len() - MOST_PROBLEMS_SHOWN));
        }
        if json {
            print(serde_json::json!({ "errors": problems }));
        }
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn read_area(path: &Path) -> Result<Area, Error> {
    let area = Area::read(path)?;
    area.warnings().iter().for_each(|warning| tell(format_args!("warning: {warning}")));
    Ok(area)
}

/// A line of the result. A reader that has gone away is no reason to fail.
fn print(line: impl Display) {
    writeln!(std::io::stdout(), "{line}").ok();
}

/// A line for the person at the terminal.
fn tell(line: impl Display) {
    writeln!(std::io::stderr(), "{line}").ok();
}

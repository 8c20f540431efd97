//! The command line: flags in, exit status out.

mod check;
mod new;
mod plan;

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::area::Area;
use crate::error::{Error, Problem};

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
    // Windows leaves patterns such as `*.xlsx` to the program.
    let (result, json) = match Cli::parse_from(wild::args_os()).command {
        Command::Plan(arguments) => (plan::run(&arguments), arguments.json),
        Command::Check(arguments) => (check::run(&arguments), arguments.json),
        Command::New(arguments) => (new::run(&arguments), false),
    };
    let exit = result.unwrap_or_else(|error| {
        let problems = error.problems();
        error_lines(problems).for_each(tell);
        if json {
            print(serde_json::json!({ "errors": problems }));
        }
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}

fn error_lines(problems: &[Problem]) -> impl Iterator<Item = String> {
    let more = problems.len().saturating_sub(MOST_PROBLEMS_SHOWN);
    let lines = problems.iter().take(MOST_PROBLEMS_SHOWN).map(|problem| format!("error: {problem}"));
    lines.chain((more > 0).then(|| format!("... and {more} more errors")))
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

//! `tollplan check`

use std::path::PathBuf;

use super::Exit;
use super::print::{print, print_json, tell_statute};
use super::roster_input::Input;
use super::sheets::Additions;
use super::terminal::Terminal;
use crate::app::check::{self, Request, Response};
use crate::base::error::Error;
use crate::base::language::say;
use crate::sheets::report::words;
use crate::sheets::report::words::number;

/// Check a roster, with any edits, against every rule of its area
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("uses_gantries").args(["output", "network"]).multiple(true)))]
#[command(mut_arg("gantries", |gantries| gantries.requires("uses_gantries")), after_help = "Examples:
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

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request {
        files: arguments.input.files_with(arguments.additions, terminal)?,
        compare: arguments.compare,
        output: arguments.output,
    };
    let response = check::run(&request, &terminal.context())?;
    tell_statute(&response.verdict.warnings);
    if terminal.json {
        print_json(&response);
    } else {
        print_text(&request, &response);
    }
    Ok(if response.verdict.violations.is_empty() { Exit::Done } else { Exit::Violations })
}

fn print_text(request: &Request, response: &Response) {
    let violations = &response.verdict.violations;
    violations.iter().for_each(print);
    print(say!("{} Objective {}.", words::check(violations), number(response.verdict.objective)));
    response.summary.iter().for_each(print);
    if let Some((other, path)) = response.compared.as_ref().zip(request.compare.as_ref()) {
        let verdict = words::check(&other.violations);
        let objective = number(other.objective);
        print(say!("{}: {verdict} Objective {objective}.", path.display(), verdict, objective));
    }
    if let Some(written) = &response.output {
        print(say!("Wrote {}", written));
    }
}

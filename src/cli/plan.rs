//! `tollplan plan`, for one area or many.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::print::{print, print_json, print_summary, tell, tell_notes, tell_statute};
use super::problems::error_lines;
use super::sheets::{Additions, Sheets};
use super::terminal::Terminal;
use super::values::{fraction, month, positive, threads};
use super::{Exit, office};
use crate::app::office::is_office;
use crate::app::plan_one::ModelFile;
use crate::app::planning::{Scope, Settings, secret_seed};
use crate::app::{plan_many, plan_one};
use crate::base::budget::{DEFAULT_GAP, limit_of};
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::base::language::say;
use crate::rostering::solve::export::Form;

/// Plan an area's period and write the roster as a workbook
#[derive(clap::Args)]
#[command(after_help = "Ctrl-C stops early and writes the best roster so far.

Examples:
  tollplan plan march.xlsx --time-limit 10
  tollplan plan march.xlsx --network roads.xlsx --elsewhere targets.xlsx
  tollplan plan areas -o rosters
  tollplan plan north.tollplan --month 2027-03")]
pub struct Arguments {
    /// A workbook, a folder with one CSV file for each sheet, a folder of such areas, or an office
    #[arg(value_name = "AREA|OFFICE", required = true)]
    areas: Vec<PathBuf>,
    /// The workbook to write or, for many areas, the folder [default: AREA-roster.xlsx beside the area]
    #[arg(short, long, value_name = "ROSTER.xlsx|FOLDER")]
    output: Option<PathBuf>,
    /// The office's month, such as 2027-03. The roster becomes its draft
    #[arg(long, value_name = "MONTH", value_parser = month)]
    month: Option<Period>,
    /// Replace that month's draft although it is published or has pins
    #[arg(long, requires = "month")]
    anew: bool,
    /// If no roster keeps your rules, write the nearest: it bends planning rules, and never those of law
    #[arg(long)]
    relax: bool,
    /// Stop after this much wall-clock time, for each area
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = positive, allow_negative_numbers = true)]
    time_limit: f64,
    /// Stop after this much work instead, so that a seed always gives the same roster; a unit takes about a second
    #[arg(long, value_name = "UNITS", conflicts_with = "time_limit", value_parser = positive, allow_negative_numbers = true)]
    work_limit: Option<f64>,
    /// Stop once no roster can be better by more than this; 0.001 is 0.1 %
    #[arg(long, value_name = "FRACTION", default_value_t = DEFAULT_GAP, value_parser = fraction, allow_negative_numbers = true)]
    gap: f64,
    /// Vary the search's random choices [default: 0; with --network, a secret one that is new each time]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cores to use [default: all, up to 8 for an area]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    threads: Option<NonZeroUsize>,
    /// Before planning, write the whole problem as a file for other solvers
    #[arg(long, value_name = "FILE.mps", conflicts_with = "network")]
    write_mps: Option<PathBuf>,
    /// How that file states the problem [default: flows]
    #[arg(long, value_name = "FORM", requires = "write_mps")]
    mps_form: Option<MpsForm>,
    #[command(flatten)]
    sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    additions: Additions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MpsForm {
    /// Compact and tight, with tours as flows
    Flows,
    /// As first published, with a variable for every tour
    Paper,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let Arguments { areas, output, relax, write_mps, .. } = arguments;
    let mut additions = arguments.sheets.with(arguments.additions)?;
    let month = match &areas[..] {
        [path] if is_office(path) => Some(office::open_month(path, arguments.month, &additions, terminal)?),
        _ if arguments.month.is_some() || areas.iter().any(|path| is_office(path)) => {
            return Err(office::month_without_office(&areas[0]).into());
        }
        _ => None,
    };
    if let Some(month) = &month {
        additions = month.files().additions;
        if !arguments.anew {
            month.require_open_to_planning()?;
        }
    }
    // A roster that an outsider can reproduce deters nobody.
    let seed = match arguments.seed {
        None if additions.drivers.is_some() => secret_seed(&areas[0])?,
        seed => seed.unwrap_or(0),
    };
    let settings = Settings {
        time_limit: limit_of(arguments.time_limit),
        work_limit: arguments.work_limit,
        gap: arguments.gap,
        seed,
        threads: arguments.threads,
    };
    let scope = match month {
        Some(_) => Scope::One { area: &areas[0] },
        None => Scope::of(&areas, output.as_deref(), relax, write_mps.as_deref())?,
    };
    match scope {
        Scope::One { area } => {
            let form = match arguments.mps_form {
                Some(MpsForm::Paper) => Form::Paper,
                Some(MpsForm::Flows) | None => Form::Flows,
            };
            let model = write_mps.map(|path| ModelFile { path, form });
            let request =
                plan_one::Request { area: area.to_owned(), additions, month, output, settings, relax, model };
            let response = plan_one::run(&request, &terminal.context())?;
            if let Some((month, session)) = request.month.as_ref().zip(response.session.as_ref()) {
                month.keep(session, &Default::default(), response.proof().as_ref())?;
            }
            Ok(show_one(&response, terminal))
        }
        Scope::Many { folder } => {
            let request = plan_many::Request { folder: folder.to_owned(), areas, additions, settings };
            // Even before the first search, a cancelled run has a summary to write.
            terminal.catch_ctrl_c();
            let response = plan_many::run(&request, &terminal.context())?;
            if terminal.json {
                print_json(&response)
            } else {
                print_many(&response)
            }
            Ok(exit_of_many(&response))
        }
    }
}

fn show_one(response: &plan_one::Response, terminal: &Terminal) -> Exit {
    let Some(written) = &response.output else {
        tell(&response.verdict);
        tell_notes(&response.notes);
        if terminal.json {
            print_json(response);
        }
        return Exit::NoSolution;
    };
    tell_statute(&response.warnings);
    if terminal.json {
        tell_notes(&response.notes);
        print_json(response);
    } else {
        print(&response.verdict);
        response.bends.iter().for_each(|bend| print(format_args!("  {bend}")));
        tell_notes(&response.notes);
        print_summary(&response.summary, written);
    }
    Exit::Done
}

pub fn print_many(response: &plan_many::Response) {
    let planned = response.planned();
    print(say!("Rosters keep your rules in {planned} of {} {0|area|areas}.", response.areas.len(), planned));
    response.together.iter().for_each(|together| print(&together.in_words));
    if let Some(summary) = &response.summary {
        print(say!("Wrote {}", summary));
    }
}

/// It also tells why the summary could not be written.
pub fn exit_of_many(response: &plan_many::Response) -> Exit {
    error_lines(&response.errors).for_each(tell);
    if response.has_errors() {
        Exit::BadInput
    } else if response.planned() < response.areas.len() {
        Exit::NoSolution
    } else {
        Exit::Done
    }
}

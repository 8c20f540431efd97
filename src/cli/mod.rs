//! The command line: flags in, exit status out.

mod accounts;
mod calendars;
mod check;
mod completions;
mod dropped;
mod game;
mod game_flags;
mod gantries;
mod network_run;
mod new;
mod next;
mod plan;
mod problems;
mod progress;
mod replan;
mod roster_input;
mod running;
mod score;
mod sheets;
mod tolls;
mod traffic;
mod values;

use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use clap::{CommandFactory, Parser, Subcommand};
use serde_json::Value;

use crate::area::{Area, Extras};
use crate::error::Error;
use crate::language::{Language, say, tr};
use crate::output::{Output, spare};
use crate::table::kind::Kind;
use problems::{error_lines, warn_of};

/// The status of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// Plans truck-toll enforcement on motorways: a legal duty roster with every control tour, in Excel.
#[derive(Parser)]
#[command(
    name = "tollplan",
    version,
    override_usage = "tollplan <COMMAND> [FLAGS]\n       tollplan AREA.xlsx [FLAGS]    the same as: tollplan plan AREA.xlsx",
    after_help = "Examples:
  tollplan new area march.xlsx
  tollplan march.xlsx
  tollplan plan --help

Exit status: 0 done, 1 check found violations, 2 bad input or usage, 3 no roster, placement or tolls."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The language of workbooks, templates and messages; both are always read
    #[arg(long, global = true, default_value = "en", ignore_case = true, display_order = 101)]
    language: Language,
}

#[derive(Subcommand)]
enum Command {
    New(new::Arguments),
    Plan(plan::Arguments),
    Check(check::Arguments),
    Replan(replan::Arguments),
    Accounts(accounts::Arguments),
    Calendars(calendars::Arguments),
    Next(next::Arguments),
    Traffic(traffic::Arguments),
    Game(game::Arguments),
    Score(score::Arguments),
    #[command(subcommand, after_help = gantries::EXAMPLES)]
    Gantries(gantries::Command),
    Assign(tolls::assign::Arguments),
    Tolls(tolls::pricing::Arguments),
    DynamicTolls(tolls::dynamic::Arguments),
    Completions(completions::Arguments),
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
    #[cfg(windows)]
    crate::solver::end_children_with_this_process();
    // Windows leaves patterns such as `*.xlsx` to the program.
    let (given, program) = (Vec::from_iter(wild::args_os()), Cli::command());
    let dropped = dropped::as_plan(&given, |word| word == "help" || program.find_subcommand(word).is_some());
    let Cli { command, language } = Cli::parse_from(dropped.as_ref().unwrap_or(&given));
    language.choose();
    let (result, json) = match command {
        Command::Plan(arguments) => (plan::run(&arguments), arguments.json),
        Command::Check(arguments) => (check::run(&arguments), arguments.input.json),
        Command::Replan(arguments) => (replan::run(&arguments), arguments.input.json),
        Command::Accounts(arguments) => (accounts::run(&arguments), arguments.input.json),
        Command::Calendars(arguments) => (calendars::run(&arguments), arguments.input.json),
        Command::Next(arguments) => (next::run(&arguments), arguments.input.json),
        Command::Traffic(arguments) => (traffic::run(&arguments), arguments.json),
        Command::Game(arguments) => (game::run(&arguments), arguments.flags.running.json),
        Command::Score(arguments) => (score::run(&arguments), arguments.flags.running.json),
        Command::Gantries(command) => gantries::run(&command),
        Command::Assign(arguments) => (tolls::assign::run(&arguments), arguments.running.json),
        Command::Tolls(arguments) => (tolls::pricing::run(&arguments), arguments.running.json),
        Command::DynamicTolls(arguments) => (tolls::dynamic::run(&arguments), arguments.running.json),
        Command::Completions(arguments) => (Ok(completions::run(&arguments, program)), false),
        Command::New(arguments) => (new::run(&arguments), arguments.json),
    };
    let exit = result.unwrap_or_else(|error| {
        let problems = error.problems();
        error_lines(problems).for_each(tell);
        if json {
            print_json(&serde_json::json!({ "errors": problems }));
        }
        Exit::BadInput
    });
    if dropped.is_some() {
        dropped::keep_window_open(&given);
    }
    ExitCode::from(exit as u8)
}

fn read_area(path: &Path, extras: &Extras) -> Result<Area, Error> {
    let area = Area::read_with(path, extras)?;
    warn_of(area.warnings());
    Ok(area)
}

/// The workbook that `-o` names, or else one of this `kind` beside the first input. A roster may have been edited
/// by hand, so only another roster replaces it.
fn output(named: Option<&Path>, inputs: &[&Path], kind: &str) -> Result<Output, Error> {
    let Some(named) = named else { return Output::beside(inputs[0], kind) };
    let output = Output::replacing(named, inputs)?;
    if !["roster", "replanned"].contains(&kind) {
        spare(named, &[Kind::Roster])?;
    }
    Ok(output)
}

fn warn_if_elsewhere(output: &Output, written: &Path) {
    if written != output.path() {
        let (wanted, written) = (output.path().display(), written.display());
        tell(say!("warning: {wanted} could not be written, so the file is {written}", wanted, written));
    }
}

/// Prints `json` with the file that was written or, without it, the sentences.
fn show(
    output: &Output,
    written: &Path,
    json: Option<Value>,
    sentences: impl IntoIterator<Item = String>,
) -> Exit {
    warn_if_elsewhere(output, written);
    if let Some(mut json) = json {
        json["output"] = written.display().to_string().into();
        print_json(&json);
    } else {
        sentences.into_iter().chain([say!("Wrote {}", written.display())]).for_each(print);
    }
    Exit::Done
}

/// One object with the fields of all `parts`.
fn joined(parts: impl IntoIterator<Item = Value>) -> Value {
    Value::Object(parts.into_iter().filter_map(|part| part.as_object().cloned()).flatten().collect())
}

fn seconds_since(started: Instant) -> f64 {
    started.elapsed().as_millis() as f64 / 1000.0
}

fn tell_notes(notes: &[String]) {
    notes.iter().for_each(|note| tell(format_args!("  {note}")));
}

/// The first Ctrl-C sets `interrupt`, and a second ends the program.
fn stop_on_ctrl_c(interrupt: Arc<AtomicBool>) {
    let handler = move || {
        if interrupt.swap(true, Ordering::Relaxed) {
            std::process::exit(INTERRUPTED);
        }
    };
    if ctrlc::set_handler(handler).is_err() {
        tell(tr("warning: Ctrl-C cannot be caught here, and would end the run without a result"));
    }
}

/// A line of the result. A reader that has gone away is no reason to fail.
fn print(line: impl Display) {
    writeln!(std::io::stdout(), "{line}").ok();
}

/// Prints JSON in ASCII alone. Windows PowerShell reads a program's output in the console's code page, and would
/// garble the umlauts of UTF-8.
fn print_json(json: &Value) {
    let mut ascii = String::new();
    for character in json.to_string().chars() {
        if character.is_ascii() {
            ascii.push(character);
        } else {
            ascii.extend(character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        }
    }
    print(ascii);
}

/// A line for the person at the terminal.
fn tell(line: impl Display) {
    writeln!(std::io::stderr(), "{line}").ok();
}

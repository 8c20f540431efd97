//! The command line: it turns flags into a use case's request, and its response into text and an exit status.

mod accounts;
mod calendars;
mod check;
mod choices;
mod completions;
mod country;
mod dropped;
mod game;
mod game_flags;
mod gantries;
mod handouts;
mod new;
mod next;
mod office;
mod open;
mod plan;
mod print;
mod problems;
mod progress;
mod replan;
mod roster_input;
mod running;
mod score;
mod sheets;
mod stand_ins;
mod terminal;
mod tolls;
mod traffic;
mod traffic_flags;
mod values;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::app::response::Failure;
use crate::base::error::Error;
use crate::base::language::Language;
use print::{print_json, tell};
use problems::error_lines;
use terminal::Terminal;

/// Plans truck-toll enforcement on motorways: a legal duty roster with every control tour, in Excel.
#[derive(Parser)]
#[command(
    name = "tollplan",
    version,
    override_usage = "tollplan <COMMAND> [FLAGS]\n       tollplan AREA.xlsx [FLAGS]    the same as: tollplan plan AREA.xlsx",
    after_help = "Examples:
  tollplan open
  tollplan new area march.xlsx
  tollplan march.xlsx
  tollplan plan --help

Exit status: 0 done, 1 check found violations, 2 bad input or usage, 3 no roster, placement or tolls."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// The language of workbooks, templates and messages; both are always read [default: en, or the one that an office was last given]
    #[arg(long, global = true, ignore_case = true, display_order = 101)]
    language: Option<Language>,
}

#[derive(Subcommand)]
enum Command {
    Open(open::Arguments),
    New(new::Arguments),
    Plan(plan::Arguments),
    Check(check::Arguments),
    Replan(replan::Arguments),
    StandIns(stand_ins::Arguments),
    Accounts(accounts::Arguments),
    Handouts(handouts::Arguments),
    Calendars(calendars::Arguments),
    Next(next::Arguments),
    Import(office::Import),
    Publish(office::Publish),
    Close(office::Close),
    Export(office::Export),
    Undo(office::Undo),
    Traffic(traffic::Arguments),
    Country(country::Arguments),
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
    crate::app::end_children_with_this_process();
    // Windows leaves patterns such as `*.xlsx` to the program.
    let mut given = Vec::from_iter(wild::args_os());
    if given.len() == 1 && open::is_double_click() {
        given.push("open".into());
    }
    // A double click on an office gives its path alone.
    if given.len() == 2 && crate::app::office::is_office(given[1].as_ref()) {
        given.insert(1, "open".into());
    }
    let program = Cli::command();
    let dropped = dropped::as_plan(&given, |word| word == "help" || program.find_subcommand(word).is_some());
    let Cli { command, language } = Cli::parse_from(dropped.as_ref().unwrap_or(&given));
    language.unwrap_or(Language::En).choose();
    let terminal = Terminal::new(command.wants_json(), language);
    let exit = command.run(program, &terminal).unwrap_or_else(|error| {
        let errors = error.problems();
        error_lines(errors).for_each(tell);
        if terminal.json {
            print_json(&Failure { errors });
        }
        Exit::BadInput
    });
    if dropped.is_some() {
        dropped::keep_window_open(&given);
    }
    ExitCode::from(exit as u8)
}

impl Command {
    fn wants_json(&self) -> bool {
        match self {
            Self::New(arguments) => arguments.json,
            Self::Plan(arguments) => arguments.json,
            Self::Check(arguments) => arguments.input.json,
            Self::Replan(arguments) => arguments.input.json,
            Self::Accounts(arguments) => arguments.input.json,
            Self::Handouts(arguments) => arguments.input.json,
            Self::Calendars(arguments) => arguments.input.json,
            Self::Next(arguments) => arguments.input.json,
            Self::Import(arguments) => arguments.json,
            Self::Publish(arguments) => arguments.of.json,
            Self::Close(arguments) => arguments.of.json,
            Self::Export(arguments) => arguments.of.json,
            Self::Undo(arguments) => arguments.json,
            Self::Traffic(arguments) => arguments.json,
            Self::Country(arguments) => arguments.json,
            Self::Game(arguments) => arguments.flags.running.json,
            Self::Score(arguments) => arguments.flags.running.json,
            Self::Gantries(command) => command.wants_json(),
            Self::Assign(arguments) => arguments.running.json,
            Self::Tolls(arguments) => arguments.running.json,
            Self::DynamicTolls(arguments) => arguments.running.json,
            Self::StandIns(arguments) => arguments.input.json,
            Self::Open(_) | Self::Completions(_) => false,
        }
    }

    fn run(self, program: clap::Command, terminal: &Terminal) -> Result<Exit, Error> {
        match self {
            Self::Open(arguments) => open::run(arguments, terminal),
            Self::Import(arguments) => office::import(arguments, terminal),
            Self::Publish(arguments) => office::publish(&arguments, terminal),
            Self::Close(arguments) => office::close(arguments, terminal),
            Self::Export(arguments) => office::export(arguments, terminal),
            Self::Undo(arguments) => office::undo(&arguments, terminal),
            Self::StandIns(arguments) => stand_ins::run(arguments, terminal),
            Self::New(arguments) => new::run(arguments, terminal),
            Self::Plan(arguments) => plan::run(arguments, terminal),
            Self::Check(arguments) => check::run(arguments, terminal),
            Self::Replan(arguments) => replan::run(arguments, terminal),
            Self::Accounts(arguments) => accounts::run(arguments, terminal),
            Self::Handouts(arguments) => handouts::run(arguments, terminal),
            Self::Calendars(arguments) => calendars::run(arguments, terminal),
            Self::Next(arguments) => next::run(arguments, terminal),
            Self::Traffic(arguments) => traffic::run(arguments, terminal),
            Self::Country(arguments) => country::run(arguments, terminal),
            Self::Game(arguments) => game::run(arguments, terminal),
            Self::Score(arguments) => score::run(arguments, terminal),
            Self::Gantries(command) => command.run(terminal),
            Self::Assign(arguments) => tolls::assign::run(arguments, terminal),
            Self::Tolls(arguments) => tolls::pricing::run(arguments, terminal),
            Self::DynamicTolls(arguments) => tolls::dynamic::run(arguments, terminal),
            Self::Completions(arguments) => Ok(completions::run(&arguments, program)),
        }
    }
}

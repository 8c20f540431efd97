//! `tollplan replan`

use std::path::PathBuf;

use chrono::NaiveDate;

use super::Exit;
use super::print::{print, print_json, tell, tell_notes, tell_statute};
use super::roster_input::Input;
use super::sheets::Additions;
use super::terminal::Terminal;
use super::values::positive;
use crate::app::replan::{self, ChangedDuty, Request};
use crate::base::budget::limit_of;
use crate::base::error::Error;
use crate::base::language::{date_text, say, tr};
use crate::sheets::report::words;
use crate::sheets::table::parse;

/// Mend a roster after its area has changed, with as few changes as possible
#[derive(clap::Args)]
#[command(
    after_help = "First enter the news, such as a sick note, in the area. Ctrl-C stops early and writes the best roster so far.

Example:
  tollplan replan march.xlsx march-roster.xlsx --from 2027-03-09 -o march-new.xlsx"
)]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The first date that may change, such as 2027-03-09 or 09.03.2027
    #[arg(long, value_name = "DATE", value_parser = |text: &str| parse::flag(text, parse::date))]
    from: NaiveDate,
    /// The workbook to write [default: ROSTER-replanned.xlsx beside the roster]
    #[arg(short, long, value_name = "NEW.xlsx")]
    output: Option<PathBuf>,
    /// If no legal roster is left, bend the planning rules as little as will do
    #[arg(long)]
    relax: bool,
    /// Stop after this much wall-clock time, or after a twentieth of it once there is a legal roster
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0, value_parser = positive, allow_negative_numbers = true)]
    time_limit: f64,
    /// Stop after this much work instead, so that the same files always give the same roster; a unit takes about a second
    #[arg(long, value_name = "UNITS", conflicts_with = "time_limit", value_parser = positive, allow_negative_numbers = true)]
    work_limit: Option<f64>,
    #[command(flatten)]
    additions: Additions,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let request = Request {
        files: arguments.input.files_with(arguments.additions, terminal)?,
        from: arguments.from,
        output: arguments.output,
        relax: arguments.relax,
        time_limit: limit_of(arguments.time_limit),
        work_limit: arguments.work_limit,
    };
    let response = replan::run(&request, &terminal.context())?;
    if let Some((month, session)) = request.files.month.as_ref().zip(response.session.as_ref()) {
        month.keep(session, &month.pins(session.area()), response.proof().as_ref())?;
    }
    if response.output.is_none() {
        tell(&response.verdict);
    }
    tell_notes(&response.notes);
    tell_statute(&response.warnings);
    if terminal.json {
        print_json(&response);
    } else if let Some(written) = &response.output {
        print(&response.verdict);
        response.past.iter().chain(&response.bends).for_each(|bend| print(format_args!("  {bend}")));
        response.changed.iter().map(change_line).for_each(print);
        response.earnings.iter().for_each(print);
        print(say!("Wrote {}", written));
    }
    Ok(if response.output.is_some() { Exit::Done } else { Exit::NoSolution })
}

fn change_line(change: &ChangedDuty) -> String {
    let no_duty = change.absence.map_or(tr("free"), words::kind_of_absence);
    let before = change.before.as_deref().unwrap_or(tr("free"));
    let after = change.after.as_deref().unwrap_or(no_duty);
    say!("  {}, {}: {after}, was {before}", change.inspector, date_text(change.date), after, before)
}

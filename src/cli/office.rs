//! `tollplan import`, `publish`, `close`, `export` and `undo`, and opening an office for any command.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::Exit;
use super::print::{print, print_json, print_summary, tell};
use super::sheets::{Additions, Sheets};
use super::terminal::Terminal;
use super::values::month;
use crate::app::files;
use crate::app::office::import::{self, Given, Halt, Report, Request};
use crate::app::office::{Month, Office, Timeline, close, export, is_office, publish};
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::language::{Language, german_names, say, tr};
use crate::base::message::{Value, message};
use crate::sheets::hr::payroll::{COLUMNS, Line};
use crate::sheets::report::words;
use crate::sheets::schema::area::SETTINGS;
use crate::sheets::table::sheet_names;

/// Take an area, rosters, HR's exports or clock times into an office, which is created if there is none
#[derive(clap::Args)]
#[command(after_help = "Reading a file again replaces that file's rows and no others.

Examples:
  tollplan import north.tollplan march.xlsx
  tollplan import north.tollplan absences.csv times.csv")]
pub struct Import {
    /// It ends in .tollplan
    office: PathBuf,
    /// Each file's sheets, name or columns say what it is; --sheet says so for any other
    #[arg(value_name = "FILE", required_unless_present_any = ["remove", "replacements", "more_absences", "aim", "gantries"])]
    files: Vec<PathBuf>,
    /// The month for which a file is meant that does not say, such as a grid made by hand [default: the area's, or the latest]
    #[arg(long, value_name = "MONTH", value_parser = month)]
    month: Option<Period>,
    /// Take the files although they contradict the office, or drop duties from a roster
    #[arg(long)]
    accept: bool,
    /// Forget a file that was imported, with its rows; may be repeated
    #[arg(long, value_name = "NAME")]
    remove: Vec<String>,
    #[command(flatten)]
    sheets: Sheets,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
    #[command(flatten)]
    additions: Additions,
}

#[derive(clap::Args)]
pub struct MonthOfOffice {
    /// It ends in .tollplan
    office: PathBuf,
    /// Such as 2027-03
    #[arg(long, value_name = "MONTH", value_parser = month)]
    month: Period,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
}

/// Keep a month's roster as a numbered version, and list who must be told what
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan publish north.tollplan --month 2027-03")]
pub struct Publish {
    #[command(flatten)]
    pub of: MonthOfOffice,
}

/// Hand a month's figures over to payroll; a later change becomes a correction in the next payroll file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan close north.tollplan --month 2027-03 -o payroll.csv")]
pub struct Close {
    #[command(flatten)]
    pub of: MonthOfOffice,
    /// The payroll file [default: OFFICE-MONTH-payroll.csv beside the office]
    #[arg(short, long, value_name = "FILE.csv")]
    output: Option<PathBuf>,
}

/// Write a month of an office as area.xlsx and roster.xlsx
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan export north.tollplan --month 2027-03 -o march")]
pub struct Export {
    #[command(flatten)]
    pub of: MonthOfOffice,
    /// The folder for the files [default: OFFICE-MONTH beside the office]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
}

/// Take back an office's last import, plan or edit
#[derive(clap::Args)]
#[command(
    after_help = "What has been published or closed stays.\n\nExample:\n  tollplan undo north.tollplan"
)]
pub struct Undo {
    /// It ends in .tollplan
    office: PathBuf,
    /// Do the last step that was undone again
    #[arg(long)]
    redo: bool,
    /// Print the result as one JSON object
    #[arg(long, display_order = 100)]
    pub json: bool,
}

pub fn open(path: &Path, terminal: &Terminal) -> Result<Office, Error> {
    if !is_office(path) {
        return Err(month_without_office(path).into());
    }
    let office = Office::open(path)?;
    settle_language(&office, terminal)?;
    Ok(office)
}

/// From here on the program speaks the office's language. One that a flag names becomes that.
fn settle_language(office: &Office, terminal: &Terminal) -> Result<(), Error> {
    match terminal.language {
        // An office that cannot be written can still be read in any language.
        Some(language) => drop(office.remember(language)),
        None => office.language()?.into_iter().for_each(Language::choose),
    }
    Ok(())
}

/// The files that the flags name are imported first, so that they need not be named again.
pub fn open_month(
    path: &Path,
    month: Option<Period>,
    additions: &files::Additions,
    terminal: &Terminal,
) -> Result<Arc<Month>, Error> {
    let office = open(path, terminal)?;
    let Some(month) = month else {
        let latest = office
            .read(Timeline::of)?
            .latest()
            .map(|it| it.first.format("%Y-%m").to_string())
            .unwrap_or_default();
        return Err(Problem::in_file(
            path,
            message!("office-needs-month"),
            message!("office-needs-month-remedy", latest),
        )
        .into());
    };
    let request = Request::of_flags(additions, Some(month));
    if !request.files.is_empty() {
        take_in(path, &request, terminal)?.files.iter().flat_map(Report::lines).for_each(tell);
    }
    office.month(month)
}

pub fn month_without_office(path: &Path) -> Problem {
    Problem::in_file(path, message!("no-office"), message!("no-office-remedy"))
}

fn take_in(path: &Path, request: &Request, terminal: &Terminal) -> Result<import::Response, Error> {
    import::run(path, request, &terminal.context()).map_err(|halt| match halt {
        Halt::Fault(error) => error,
        Halt::Question(mut error) => {
            for problem in &mut error.0 {
                problem.remedy = message!("import-needs-accept", remedy = &problem.remedy).into();
            }
            error
        }
    })
}

pub fn import(arguments: Import, terminal: &Terminal) -> Result<Exit, Error> {
    let Import { office, files, month, accept, remove, sheets, additions, .. } = arguments;
    if office.exists() && is_office(&office) {
        open(&office, terminal)?;
    } else if terminal.language.is_none() {
        // A new office speaks the language of its area's sheets.
        let is_german = |sheet: String| german_names(SETTINGS.name).any(|name| name == sheet);
        files.iter().flat_map(|file| sheet_names(file)).any(is_german).then(|| Language::De.choose());
    }
    let mut request =
        Request { removed: remove, accept, ..Request::of_flags(&sheets.with(additions)?, month) };
    request.files.splice(..0, files.iter().map(|path| Given::on_disk(path, None)));
    let response = take_in(&office, &request, terminal)?;
    response.office.remember(Language::current())?;
    if terminal.json {
        print_json(&response);
    } else {
        print_summary(&Vec::from_iter(response.files.iter().flat_map(Report::lines)), &response.output);
    }
    Ok(Exit::Done)
}

impl MonthOfOffice {
    fn open(&self, terminal: &Terminal) -> Result<Arc<Month>, Error> {
        open(&self.office, terminal)?.month(self.month)
    }
}

pub fn publish(arguments: &Publish, terminal: &Terminal) -> Result<Exit, Error> {
    let month = arguments.of.open(terminal)?;
    let response = publish::run(&month, &terminal.context())?;
    if terminal.json {
        print_json(&response);
        return Ok(Exit::Done);
    }
    let (month, version) = (words::month(month.period), response.version);
    print(match (response.is_new, version) {
        (false, _) => message!("published-unchanged", month, version),
        (true, 1) => message!("published-first", month),
        (true, _) => message!("published", month, version, count = response.tell.len()),
    });
    for notice in &response.tell {
        print(
            notice
                .name
                .as_ref()
                .map_or_else(|| notice.inspector.clone(), |name| format!("{name} ({})", notice.inspector)),
        );
        notice.changes.iter().for_each(|change| print(format_args!("  {}", change.message)));
    }
    Ok(Exit::Done)
}

pub fn close(arguments: Close, terminal: &Terminal) -> Result<Exit, Error> {
    let month = arguments.of.open(terminal)?;
    let response = close::run(&month, arguments.output, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        let closed =
            message!("closed-month", month = words::month(month.period), copy = response.copy.to_string());
        let lines = [closed.into()].into_iter().chain(correction_lines(&response.corrections));
        print_summary(&Vec::from_iter(lines), &response.output);
    }
    Ok(Exit::Done)
}

pub fn correction_lines(corrections: &[Line]) -> impl Iterator<Item = String> {
    corrections.iter().map(|line| {
        let changed = COLUMNS.into_iter().filter(|(_, key)| line.figure(key) != 0.0);
        let figures = Value::List(
            changed
                .map(|(name, key)| format!("{} {}", tr(name), Value::Number(line.figure(key))).into())
                .collect(),
        );
        message!("correction-line", inspector = &line.inspector, month = words::month(line.period), figures)
            .into()
    })
}

pub fn export(arguments: Export, terminal: &Terminal) -> Result<Exit, Error> {
    let response = export::run(&arguments.of.open(terminal)?, arguments.output, &terminal.context())?;
    if terminal.json {
        print_json(&response);
    } else {
        response.files.iter().for_each(|file| print(say!("Wrote {}", file)));
    }
    Ok(Exit::Done)
}

pub fn undo(arguments: &Undo, terminal: &Terminal) -> Result<Exit, Error> {
    let Some(period) = open(&arguments.office, terminal)?.retrace(arguments.redo)? else {
        return Err(Problem::in_file(
            &arguments.office,
            message!("nothing-to-undo"),
            message!("nothing-to-undo-remedy"),
        )
        .into());
    };
    let month = words::month(period);
    if terminal.json {
        print_json(&json!({ "first_day": period.first, "last_day": period.last }));
    } else {
        print(if arguments.redo { message!("redone", month) } else { message!("undone", month) });
    }
    Ok(Exit::Done)
}

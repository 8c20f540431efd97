//! `tollplan open`, which is also what a double click on the program runs.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::Exit;
use super::print::{print, tell};
use super::terminal::Terminal;
use super::values::month;
use crate::app::desk::Desk;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::base::language::{Language, tr};
use crate::web::{Server, launch};

/// Work in the browser: enter the tables, plan, edit, cover sickness and hand over
#[derive(clap::Args)]
#[command(
    after_help = "The page is served to this computer alone, at an address with a secret key. Ctrl-C ends it, and loses no edit.

Examples:
  tollplan open
  tollplan open march.xlsx march-roster.xlsx
  tollplan open north.tollplan"
)]
pub struct Arguments {
    /// An office, or an area: a workbook, or a folder with one CSV file for each sheet. An area gets an office beside it
    #[arg(value_name = "AREA|OFFICE")]
    area: Option<PathBuf>,
    /// Its roster
    roster: Option<PathBuf>,
    /// The month to show, such as 2027-03 [default: the area's, or the office's latest]
    #[arg(long, value_name = "MONTH", value_parser = month, requires = "area")]
    month: Option<Period>,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address
    #[arg(long)]
    no_browser: bool,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit, Error> {
    let of_system = Language::of_tag(&sys_locale::get_locale().unwrap_or_default());
    terminal.language.unwrap_or(of_system).choose_for_page();
    let mut desk = Desk::new(std::env::current_dir().unwrap_or_default(), std::env::current_exe().ok());
    terminal.language.into_iter().for_each(|language| desk.choose_language(language));
    match &arguments.area {
        Some(area) => desk.open(area, arguments.roster.as_deref(), arguments.month)?,
        None => desk.recall_language(),
    }
    desk.speak(of_system, true);
    let server = Server::start(desk, arguments.port.unwrap_or(0))?;
    print(server.address());
    tell(tr("Leave this window open while you work on the page. Every edit is saved at once."));
    if !arguments.no_browser && launch(server.address().as_ref()).is_err() {
        tell(tr("warning: no browser could be opened; copy the address into one"));
    }
    let end = server.end();
    ctrlc::set_handler(move || _ = end.send(())).ok();
    server.wait();
    Ok(Exit::Done)
}

/// Whether the program was started from a desktop, and not from a terminal or a script.
pub fn is_double_click() -> bool {
    #[cfg(windows)]
    return crate::app::is_alone_in_its_console() && std::io::stdin().is_terminal();
    #[cfg(not(windows))]
    {
        let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let has_terminal =
            is_set("TERM") || std::io::stdin().is_terminal() || std::io::stderr().is_terminal();
        (is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")) && !has_terminal
    }
}

//! `tollplan calendars`

use std::path::PathBuf;

use serde_json::json;

use super::roster_input::Input;
use super::{Exit, print, print_json};
use crate::base::error::{Error, Problem};
use crate::base::language::{counted, say};
use crate::sheets::hr::{calendars, safe_names};
use crate::sheets::output::write_by_rename;
use crate::sheets::report::roster::stops;

/// Write an iCalendar file of duties for each inspector
#[derive(clap::Args)]
#[command(after_help = "Use the same folder every time: duties that are gone are then cancelled.

Example:
  tollplan calendars march.xlsx march-roster.xlsx -o calendars")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The folder for the files [default: calendars, beside the area]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// Also say where each tour goes, which is confidential
    #[arg(long)]
    with_places: bool,
}

pub fn run(Arguments { input, output, with_places }: &Arguments) -> Result<Exit, Error> {
    let folder = &output.clone().unwrap_or_else(|| input.area.with_file_name("calendars"));
    let area = input.read_area(None, None)?;
    let (roster, now) = (input.roster_as_it_is(&area)?, chrono::Utc::now());
    let paths: Vec<PathBuf> =
        safe_names(&area, &[]).iter().map(|name| folder.join(format!("{name}.ics"))).collect();
    let earlier = area
        .inspectors
        .indices()
        .zip(&paths)
        .map(|(id, path)| calendars::earlier(&area, id, path))
        .collect::<Result<Vec<_>, _>>()?;
    std::fs::create_dir_all(folder).map_err(|error| {
        let cause = say!("it cannot be written: {error}", error);
        Problem::in_file(folder, cause, "choose a folder that you may write to")
    })?;
    for (((id, inspector), path), events) in area.inspectors.iter_enumerated().zip(&paths).zip(earlier) {
        let places =
            |duty| roster.tour(inspector.team, duty).filter(|_| *with_places).map(|tour| stops(&area, tour));
        let text = calendars::file(&roster, id, events, &places, now);
        write_by_rename(path, text.as_bytes(), true).map_err(|error| {
            let cause = say!("it cannot be written: {error}", error);
            Problem::in_file(path, cause, "close the program that has it open, or choose another folder")
        })?;
    }
    if input.json {
        let files = area.inspectors.iter().zip(&paths);
        let files = files.map(
            |(inspector, path)| json!({ "inspector": inspector.name, "file": path.display().to_string() }),
        );
        print_json(
            &json!({ "output": folder.display().to_string(), "calendars": files.collect::<Vec<_>>() }),
        );
    } else {
        print(say!("Wrote {} into {}", counted(paths.len(), "calendar"), folder.display()));
    }
    Ok(Exit::Done)
}

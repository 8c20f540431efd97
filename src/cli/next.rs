//! `tollplan next`

use std::path::PathBuf;

use chrono::Datelike;
use serde_json::json;

use super::roster_input::Input;
use super::{Exit, output, tell};
use crate::base::calendar::YEARS;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::sheets::hr::rollover;
use crate::sheets::report::{save_next_area, words};
use crate::sheets::schema::area::SHEETS;
use crate::sheets::table::{HELP_SHEET, is_called, sheet_names};

/// Write the next period's area, with the accounts, balances and last duties of this roster
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tollplan next march.xlsx march-roster.xlsx -o april.xlsx")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// The workbook to write; it never replaces an area [default: AREA-next.xlsx beside the area]
    #[arg(short, long, value_name = "NEXT.xlsx")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { input, output: named }: &Arguments) -> Result<Exit, Error> {
    let area = input.read_area(None, None)?;
    let (roster, next) = (input.roster_as_it_is(&area)?, rollover::next_period(area.period()));
    if !YEARS.contains(&next.last.year()) {
        let remedy = say!("plan no further than {}", YEARS.end());
        return Err(Problem::in_file(&input.area, "the next period lies beyond the calendar", remedy).into());
    }
    let output = output(named.as_deref(), &input.paths(), "next")?;
    let written =
        save_next_area(&rollover::sheets(&input.area, &input.sheets.replacements, &roster)?, &output)?;
    let is_known =
        |sheet: &String| SHEETS.iter().map(|it| it.name).chain([HELP_SHEET]).any(|it| is_called(it, sheet));
    for sheet in sheet_names(&input.area).iter().filter(|sheet| !is_known(sheet)) {
        tell(say!("warning: the sheet {sheet} is not carried over; copy it in if you need it", sheet));
    }
    let line = say!("The next period is {}. Add its absences, then plan it.", words::period(next));
    Ok(input.show(&output, &written, json!({ "first_day": next.first, "last_day": next.last }), line))
}

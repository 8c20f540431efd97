//! `tollplan accounts`

use std::path::PathBuf;

use serde_json::json;

use super::roster_input::Input;
use super::{Exit, output, tell};
use crate::base::error::{Error, Problem};
use crate::base::language::{counted, say};
use crate::rostering::hr::statement::{FREE_SUNDAYS, Statement};
use crate::sheets::hr::payroll;
use crate::sheets::output::Output;
use crate::sheets::report::save_statements;
use crate::sheets::table::is_csv;

/// Write each inspector's working-time statement, or the totals for payroll
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tollplan accounts march.xlsx march-roster.xlsx -o statements.xlsx
  tollplan accounts march.xlsx march-roster.xlsx -o payroll.csv")]
pub struct Arguments {
    #[command(flatten)]
    pub input: Input,
    /// A workbook of statements, or a CSV file of totals [default: ROSTER-accounts.xlsx beside the roster]
    #[arg(short, long, value_name = "FILE.xlsx|FILE.csv")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { input, output: named }: &Arguments) -> Result<Exit, Error> {
    let area = input.read_area(None, None)?;
    let roster = input.roster_as_it_is(&area)?;
    let statements: Vec<Statement> = area.inspectors.indices().map(|id| Statement::of(&roster, id)).collect();
    if let Some(path) = named.as_deref().filter(|path| path.extension().is_none() && !path.is_dir()) {
        let remedy = "let it end in .xlsx for the statements, or in .csv for payroll";
        return Err(Problem::in_file(path, "the name has no ending", remedy).into());
    }
    let output = match named.as_deref().filter(|path| is_csv(path)) {
        Some(path) => Output::replacing_as(path, &input.paths(), "csv"),
        None => output(named.as_deref(), &input.paths_from_roster(), "accounts"),
    }?;
    let written = match is_csv(output.path()) {
        true => output.write(&payroll::csv(&area, &statements)),
        false => save_statements(&area, &statements, &output),
    }?;
    for statement in statements.iter().filter(|statement| statement.sundays.are_too_few()) {
        let name = &area.inspectors[statement.id].name;
        tell(say!(
            "warning: {name} can no longer have {FREE_SUNDAYS} free Sundays this year (ArbZG § 11)",
            name,
            FREE_SUNDAYS
        ));
    }
    let totals = statements.iter().map(|statement| {
        let (account, [night, saturday, sunday, holiday]) = (statement.account, statement.supplements());
        json!({
            "inspector": area.inspectors[statement.id].name,
            "name": area.inspectors[statement.id].full_name,
            "start": account.start, "owed": account.owed, "worked": account.worked, "end": account.end(),
            "night": night, "saturday": saturday, "sunday": sunday, "holiday": holiday,
            "free_sundays": statement.sundays.so_far(),
            "rest_days_due": statement.replacements_due(),
        })
    });
    let line = say!("The accounts of {}.", counted(statements.len(), "inspector"));
    Ok(input.show(&output, &written, json!({ "inspectors": totals.collect::<Vec<_>>() }), line))
}

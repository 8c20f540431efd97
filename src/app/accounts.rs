//! Writing each inspector's working-time statement, or the totals for payroll.

use std::path::PathBuf;

use serde::Serialize;

use super::files::{RosterFiles, output};
use super::response::FilePath;
use super::{Context, Warning};
use crate::base::error::{Error, Problem};
use crate::rostering::area::{Absence, Area};
use crate::rostering::hr::statement::{RawHours, Statement};
use crate::rostering::hr::supplements::Supplements;
use crate::sheets::hr::payroll;
use crate::sheets::output::{Output, not_ours};
use crate::sheets::report::save_statements;
use crate::sheets::table::is_csv;

pub struct Request {
    pub files: RosterFiles,
    /// A workbook gets the statements, and a CSV file the totals. The default is a workbook beside the roster.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    pub inspectors: Vec<Totals>,
    pub output: FilePath,
}

/// One inspector's period.
#[derive(Serialize)]
pub struct Totals {
    pub inspector: String,
    pub name: Option<String>,
    pub personnel_number: Option<String>,
    /// The account in hours: end = start + worked + credited − owed.
    pub start: f64,
    pub owed: f64,
    pub worked: f64,
    pub end: f64,
    /// In English.
    pub pay_scheme: &'static str,
    pub supplements: Supplements,
    #[serde(flatten)]
    pub raw_hours: RawHours,
    /// In the year so far.
    pub free_sundays: usize,
    /// Replacement rest days for which the period has no day.
    pub rest_days_due: usize,
    /// The hours of the duties lost to late absences.
    pub credited: f64,
    /// These two count working days.
    pub leave_days: f64,
    pub sick_days: f64,
    pub sick_calendar_days: usize,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let session = request.files.open_as_it_is(context)?.session;
    let area = session.area();
    let statements = session.accounts();
    let output = request.output()?;
    let written = if is_csv(output.path()) {
        output.write(&payroll::csv(area, &statements))?
    } else {
        save_statements(area, &statements, &output)?
    };
    for statement in statements.iter().filter(|statement| statement.sundays.are_too_few()) {
        context.warn(Warning::TooFewFreeSundays { inspector: &area.inspectors[statement.id].name });
    }
    Ok(Response {
        inspectors: statements.iter().map(|statement| Totals::new(area, statement)).collect(),
        output: context.written(&output, written),
    })
}

impl Request {
    fn output(&self) -> Result<Output, Error> {
        match self.output.as_deref() {
            Some(path) if path.extension().is_none() && !path.is_dir() => {
                let remedy = "let it end in .xlsx for the statements, or in .csv for payroll";
                Err(Problem::in_file(path, "the name has no ending", remedy).into())
            }
            Some(path) if is_csv(path) => {
                let output = Output::replacing_as(path, &self.files.paths(), "csv")?;
                if payroll::is_another_table(path) {
                    return Err(not_ours(path).into());
                }
                Ok(output)
            }
            named => output(named, &self.files.paths_from_roster(), "accounts"),
        }
    }
}

impl Totals {
    fn new(area: &Area, statement: &Statement) -> Self {
        let inspector = &area.inspectors[statement.id];
        let account = statement.account;
        Self {
            inspector: inspector.name.clone(),
            name: inspector.full_name.clone(),
            personnel_number: inspector.personnel_number.clone(),
            start: account.start,
            owed: account.owed,
            worked: account.worked,
            end: account.end(),
            pay_scheme: inspector.pay_scheme.word(),
            supplements: statement.supplements(),
            raw_hours: statement.raw_hours(),
            free_sundays: statement.sundays.so_far(),
            rest_days_due: statement.rest_days_due().len(),
            credited: account.credited,
            leave_days: statement.working_days_of(Absence::Leave),
            sick_days: statement.working_days_of(Absence::Sick),
            sick_calendar_days: statement.sick_calendar_days(),
        }
    }
}

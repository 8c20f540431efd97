//! Writing each inspector's working-time statement, or the totals for payroll.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::{RosterFiles, output};
use super::response::FilePath;
use super::{Context, Warning};
use crate::base::error::{Error, Problem};
use crate::rostering::area::{Absence, Area, Shift};
use crate::rostering::hr::statement::{RawHours, Statement};
use crate::rostering::hr::supplements::Supplements;
use crate::sheets::hr::payroll::{self, Line};
use crate::sheets::output::{Output, free_name, not_ours, stem};
use crate::sheets::report;
use crate::sheets::table::is_csv;

pub struct Request {
    pub files: RosterFiles,
    /// A workbook gets the statements, and a CSV file the totals. The default is a workbook beside the roster.
    pub output: Option<PathBuf>,
}

#[derive(Serialize)]
pub struct Response {
    /// Each as [`Totals`] has it.
    pub inspectors: Vec<serde_json::Value>,
    /// To an office's earlier periods that are closed.
    pub corrections: Vec<Line>,
    pub output: FilePath,
}

/// All that HR is handed of a period, but for the workbook. An office keeps it when the period is closed.
#[derive(Serialize, Deserialize)]
pub struct Accounts {
    pub inspectors: Vec<serde_json::Value>,
    pub lines: Vec<Line>,
    pub corrections: Vec<Line>,
}

/// One inspector's period.
#[derive(Serialize)]
pub struct Totals {
    pub inspector: String,
    pub name: Option<String>,
    pub personnel_number: Option<String>,
    /// The account in hours: end = start + worked + credited + booked − owed.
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
    pub sick_days_beyond_six_weeks: usize,
    /// The hours of the duties that the roster has, whatever the clock says.
    pub planned: f64,
    pub booked: f64,
    /// In days, after the period.
    pub leave_left: Option<f64>,
}

pub fn run(request: &Request, context: &Context<'_>) -> Result<Response, Error> {
    let month = request.files.month.as_ref();
    let (accounts, workbook, output) = match month.map(|month| month.closed(context)).transpose()?.flatten() {
        Some((accounts, workbook)) => (accounts, workbook, request.output()?),
        None => {
            let session = request.files.open_as_it_is(context)?.session;
            let output = request.output()?;
            let statements = session.accounts();
            let corrections = month.map(|month| month.corrections()).transpose()?.unwrap_or_default();
            let workbook = (!is_csv(output.path()))
                .then(|| report::statements(session.area(), &statements, output.path()))
                .transpose()?;
            (
                Accounts { corrections, ..Accounts::of(session.area(), &statements, context) },
                workbook.unwrap_or_default(),
                output,
            )
        }
    };
    let Accounts { inspectors, lines, corrections } = accounts;
    let written =
        output.write(&if is_csv(output.path()) { payroll::csv(&lines, &corrections) } else { workbook })?;
    Ok(Response { inspectors, corrections, output: context.written(&output, written) })
}

impl Request {
    fn output(&self) -> Result<Output, Error> {
        match self.output.as_deref() {
            Some(path) if path.extension().is_none() && !path.is_dir() => {
                let remedy = "let it end in .xlsx for the statements, or in .csv for payroll";
                Err(Problem::in_file(path, "the name has no ending", remedy).into())
            }
            Some(path) if is_csv(path) => payroll_output(Some(path), &self.files),
            named => output(named, &self.files.paths_from_roster(), "accounts"),
        }
    }
}

/// The payroll file that a request has `named`, or else a new one beside the roster.
pub(super) fn payroll_output(named: Option<&Path>, files: &RosterFiles) -> Result<Output, Error> {
    let mut name = stem(&files.roster);
    name.push("-payroll.csv");
    let path = named.map_or_else(|| free_name(&files.roster.with_file_name(name)), Path::to_owned);
    let output = Output::replacing_as(&path, &files.paths(), "csv")?;
    if payroll::is_another_table(&path) {
        return Err(not_ours(&path).into());
    }
    Ok(output)
}

impl Accounts {
    /// It has no corrections, and warns of what HR must act on.
    pub(super) fn of(area: &Area, statements: &[Statement], context: &Context<'_>) -> Self {
        for statement in statements.iter().filter(|statement| statement.sundays.are_too_few()) {
            context.warn(Warning::TooFewFreeSundays { inspector: &area.inspectors[statement.id].name });
        }
        warn_of_overdrawn_leave(area, statements, context);
        for statement in statements {
            let overlaps = |pair: &&[Shift]| {
                pair.iter().any(|it| it.is_clocked) && pair[1].span().start < pair[0].span().end
            };
            for pair in statement.shifts.windows(2).filter(overlaps) {
                context.warn(Warning::TimesOverlapDuty {
                    inspector: &area.inspectors[statement.id].name,
                    date: pair[1].date,
                });
            }
        }
        Self {
            inspectors: statements.iter().map(|it| serde_json::json!(Totals::new(area, it))).collect(),
            lines: statements.iter().map(|it| Line::of(area, it)).collect(),
            corrections: Vec::new(),
        }
    }
}

pub(super) fn warn_of_overdrawn_leave(area: &Area, statements: &[Statement], context: &Context<'_>) {
    for Statement { id, leave, .. } in statements.iter().filter(|it| it.leave.is_overdrawn()) {
        context.warn(Warning::LeaveOverdrawn {
            inspector: &area.inspectors[*id].name,
            days: -leave.left.unwrap_or(0.0),
        });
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
            sick_days_beyond_six_weeks: statement.sick_pay.beyond_six_weeks.len(),
            planned: statement.days.iter().fold(0.0, |sum, day| sum + day.planned),
            booked: account.booked,
            leave_left: statement.leave.left,
        }
    }
}

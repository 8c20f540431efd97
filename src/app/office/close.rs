//! Closing a period: its figures are handed over to payroll and stay as they were. A later change becomes a correction.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::ledger;
use super::month::Month;
use super::store::{Paper, Record};
use super::timeline::{Standing, Timeline};
use crate::app::Context;
use crate::app::accounts::{self, Accounts};
use crate::app::response::FilePath;
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::sheets::hr::payroll::{self, Line, as_written};
use crate::sheets::report::{self, words};

/// These figures tell a state and no amount, or are not in the payroll file.
const UNCORRECTED: [&str; 6] = ["start", "end", "leave_left", "free_sundays", "nights", "sundays_worked"];

#[derive(Serialize, Deserialize)]
struct Closing {
    closed: NaiveDate,
    accounts: Accounts,
}

#[derive(Serialize)]
pub struct Response {
    pub inspectors: usize,
    /// To the periods that were closed before.
    pub corrections: Vec<Line>,
    /// Of the office as it was.
    pub copy: FilePath,
    /// The payroll file.
    pub output: FilePath,
}

/// Without an `output`, the payroll file goes beside the office.
pub fn run(month: &Arc<Month>, output: Option<PathBuf>, context: &Context<'_>) -> Result<Response, Error> {
    let path = month.office.path();
    if month.standing == Standing::Closed {
        let cause = message!("office-closed-already", month = words::month(month.period));
        return Err(Problem::in_file(path, cause, message!("office-closed-already-remedy")).into());
    }
    let files = month.files_alone();
    let session = files.open_as_it_is(context)?.session;
    let output = accounts::payroll_output(output.as_deref(), &files)?;
    let statements = session.accounts();
    let accounts =
        Accounts { corrections: month.corrections()?, ..Accounts::of(session.area(), &statements, context) };
    let workbook = report::statements(session.area(), &statements, path)?;
    let closing = Closing { closed: chrono::Local::now().date_naive(), accounts };
    let copy = month.office.keep_copy()?;
    month.office.write(|record| {
        month.timeline_if_unchanged(record)?;
        let key = month.period.first.to_string();
        record.keep(Paper::Closing, &key, &closing)?;
        record.keep_bytes(Paper::Statements, &key, &workbook)?;
        record.raise_stamp()
    })?;
    let Accounts { lines, corrections, .. } = closing.accounts;
    let written = output.write(&payroll::csv(&lines, &corrections))?;
    Ok(Response {
        inspectors: lines.len(),
        corrections,
        copy: FilePath(copy),
        output: context.written(&output, written),
    })
}

impl Month {
    /// The figures and the statements' workbook as they were handed over. Nothing unless the period is closed.
    pub fn closed(&self, context: &Context<'_>) -> Result<Option<(Accounts, Vec<u8>)>, Error> {
        self.read(|record, timeline| {
            let key = self.period.first.to_string();
            let Some(Closing { closed, accounts }) = record.paper(Paper::Closing, &key)? else {
                return Ok(None);
            };
            let now = ledger::figures(record, timeline, self.period)?;
            let rounded = |lines: &[Line]| {
                Vec::from_iter(lines.iter().map(|line| {
                    (line.inspector.clone(), Vec::from_iter(line.figures.values().copied().map(as_written)))
                }))
            };
            if rounded(&now) != rounded(&accounts.lines) {
                let cause = message!("office-closed-changed", month = words::month(self.period), closed);
                context.warn_of(&[Problem::in_file(
                    record.path,
                    cause,
                    message!("office-closed-changed-remedy"),
                )]);
            }
            Ok(Some((accounts, record.bytes(Paper::Statements, &key)?.unwrap_or_default())))
        })
    }

    /// What has changed in the closed periods before this one, and has been in no payroll file of a closed period.
    pub fn corrections(&self) -> Result<Vec<Line>, Error> {
        self.read(|record, timeline| corrections(record, timeline, self.period.first))
    }
}

/// correction = the figure now − the figure that was closed − the corrections that were handed over since.
fn corrections(record: &Record<'_>, timeline: &Timeline, before: NaiveDate) -> Result<Vec<Line>, Error> {
    let mut handed: BTreeMap<NaiveDate, BTreeMap<String, Line>> = BTreeMap::new();
    for key in record.keys(Paper::Closing)? {
        let Some(Closing { accounts, .. }) = record.paper(Paper::Closing, &key)? else { continue };
        for line in accounts.lines.into_iter().chain(accounts.corrections) {
            let lines = handed.entry(line.period.first).or_default();
            let sum = lines
                .entry(line.inspector.clone())
                .or_insert_with(|| Line { figures: BTreeMap::new(), ..line.clone() });
            line.figures
                .into_iter()
                .for_each(|(key, figure)| *sum.figures.entry(key).or_default() += as_written(figure));
        }
    }
    let mut corrections = Vec::new();
    let mut known: BTreeSet<String> = BTreeSet::new();
    for (&first, handed) in handed.range(..before) {
        let period = timeline.containing(first).filter(|period| period.first == first);
        let now =
            period.map(|period| ledger::figures(record, timeline, period)).transpose()?.unwrap_or_default();
        let now = BTreeMap::from_iter(now.into_iter().map(|line| (line.inspector.clone(), line)));
        for who in BTreeSet::from_iter(handed.keys().chain(now.keys())) {
            corrections.extend(correction(handed.get(who), now.get(who), known.insert(who.clone())));
        }
    }
    Ok(corrections)
}

/// The start of an account is corrected only in its first closed period. Each later one follows from those before it.
fn correction(handed: Option<&Line>, now: Option<&Line>, is_first: bool) -> Option<Line> {
    let figure = |line: Option<&Line>, key: &str| line.map_or(0.0, |line| as_written(line.figure(key)));
    let change = |key: &str| as_written(figure(now, key) - figure(handed, key));
    let mut line = now.or(handed)?.clone();
    line.figures.retain(|key, _| !UNCORRECTED.contains(&key.as_str()));
    line.figures.iter_mut().for_each(|(key, figure)| *figure = change(key));
    let start = if is_first { change("start") } else { 0.0 };
    let end = as_written(start + change("worked") + change("credited") + change("booked") - change("owed"));
    line.figures.extend([("start".to_owned(), start), ("end".to_owned(), end)]);
    line.figures.values().any(|&figure| figure != 0.0).then_some(line)
}

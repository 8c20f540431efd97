//! What a use case tells its observer while it runs.

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use chrono::NaiveDate;

use crate::base::error::Problem;
use crate::base::language::{say, tr};
use crate::base::message::{Value, message};
use crate::rostering::hr::statement::FREE_SUNDAYS;
use crate::rostering::solve::Progress;
use crate::sheets::outcome::Outcome;
use crate::sheets::worded::Violation;

/// Events arrive as they happen, so a run that fails later has still given its warnings.
///
/// Where many areas are planned side by side, `area` names the one that an event is about.
pub enum Event<'a> {
    /// What is doubtful in a file that could be read all the same.
    FileWarnings(&'a [Problem]),
    Warning(Warning<'a>),
    /// What was made of the edits in a roster's file.
    Edits {
        file: &'a Path,
        summary: &'a str,
    },
    /// What kept a study from doing all that was asked. Its response has the same notes.
    Notes(&'a [String]),
    /// A part of the result that is known before the search.
    FirstResult(&'a str),
    /// The problem has been written as a file for other solvers.
    ModelWritten(&'a Path),
    /// From here on, cancelling keeps the best result so far.
    SearchStarted {
        area: Option<&'a str>,
        search: Search,
    },
    /// How far the planner has come, about ten times a second.
    Planning {
        area: Option<&'a str>,
        progress: Progress,
    },
    /// The best value and the bound of a study's step in hand.
    Step {
        name: &'a dyn Display,
        value: f64,
        bound: f64,
    },
    SearchEnded {
        area: Option<&'a str>,
    },
    /// One area of many has been planned, skipped or refused.
    AreaEnded(&'a Outcome),
}

/// A kind of search, with the time that it may take.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Search {
    /// It reports [`Event::Planning`]. Under a work limit it has no time limit.
    Plan { time_limit: Option<Duration> },
    /// It reports nothing until it ends.
    Replan { time_limit: Duration },
    /// A search on a network, which reports [`Event::Step`].
    Study { time_limit: Duration },
}

/// Something that the user should know, and that is no fault of one cell.
#[derive(Debug)]
pub enum Warning<'a> {
    /// The wanted file could not be replaced, as when it is open in Excel.
    WrittenElsewhere { wanted: &'a Path, written: &'a Path },
    /// A roster that is taken as it stands breaks rules.
    IllegalRoster { violations: usize, first: &'a Violation },
    /// The roster was planned to targets, and the request names none.
    TargetsLeftOut,
    /// The roster lists gantry activations, and is written anew without them.
    GantriesLeftOut,
    /// The inspector can no longer have the year's free Sundays.
    TooFewFreeSundays { inspector: &'a str },
    /// Clock times overlap the duty of the date before or after theirs, so some hours count twice.
    TimesOverlapDuty { inspector: &'a str, date: NaiveDate },
    /// The inspector has taken so many days more than they have.
    LeaveOverdrawn { inspector: &'a str, days: f64 },
    /// So many tours have no route in the roster's file, so the calendars give them no places.
    RoutesNotSaved { tours: usize },
    /// So many tours have no route in the roster's file, so the hand-outs show routes that it does not hold.
    RoutesFoundNow { tours: usize },
    /// The next period's area lacks this sheet of the user's own.
    SheetNotCarriedOver { sheet: &'a str },
    /// A goal or a fine weight was given for a strategy that has none.
    GoalIgnored,
    /// Euros of fines are added to a count of payers.
    GoalInTwoUnits,
    /// A margin was given for the strategy that follows the traffic.
    MarginIgnored,
    /// The roster was planned against the drivers, and the request names no network.
    DriversLeftOut,
    /// A gap in the traffic counts, as a sentence.
    Counts(&'a str),
}

impl Warning<'_> {
    pub fn line(&self) -> String {
        match self {
        Self::WrittenElsewhere { wanted, written } => {
            let wanted = wanted.display();
            let written = written.display();
            say!("warning: {wanted} could not be written, so the file is {written}", wanted, written)
        }
        Self::IllegalRoster { violations, first } => {
            let count = *violations;
            say!(
                "warning: the roster has {count} {count|violation|violations}, which tollplan check lists. The first is {first}",
                count,
                first
            )
        }
        Self::TargetsLeftOut => tr(
            "warning: the roster was planned to targets; give the same --targets to get the same objective",
        )
        .into(),
        Self::GantriesLeftOut => {
            tr("warning: the roster lists gantry activations; give the same --gantries to keep them").into()
        }
        Self::TooFewFreeSundays { inspector: name } => say!(
            "warning: {name} can no longer have {FREE_SUNDAYS} free Sundays this year (ArbZG § 11)",
            name,
            FREE_SUNDAYS
        ),
        Self::TimesOverlapDuty { inspector, date } => message!("times-overlap-duty", inspector = inspector.to_string(), date = *date).into(),
Self::LeaveOverdrawn { inspector, days } => message!("leave-overdrawn", inspector = inspector.to_string(), days = Value::Number(*days)).into(),
Self::RoutesNotSaved { tours } => say!(
            "warning: {tours} {tours|tour has|tours have} no saved route, and so no places; write the roster with tollplan check -o first",
            tours
        ),
        Self::RoutesFoundNow { tours } => message!("handouts-routes-not-saved", tours = *tours).into(),
        Self::SheetNotCarriedOver { sheet } => {
            say!("warning: the sheet {sheet} is not carried over; copy it in if you need it", sheet)
        }
        Self::GoalIgnored => {
            tr("warning: --goal and --fine-weight count only with --strategy stackelberg").into()
        }
        Self::GoalInTwoUnits => tr("warning: the goal adds euros of fines to a count of trucks, so the fines may outweigh the payers; leave --fine-weight out to count payers alone").into(),
            Self::MarginIgnored => tr("warning: --margin does not count with --strategy proportional").into(),
        Self::DriversLeftOut => {
            tr("warning: the roster was planned against the drivers; give the same --network to see what it earns now").into()
        }
        Self::Counts(note) => say!("warning: {note}", note),
    }
    }
}

//! What became of one area among many: its object in the JSON, and its line in the national summary.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use crate::base::budget;
use crate::base::budget::DEFAULT_GAP;
use crate::base::error::{Error, Problem};
use crate::base::language::tr;
use crate::rostering::area::Area;
use crate::rostering::roster::account::Account;
use crate::rostering::roster::{Roster, Spread};
use crate::rostering::solve::Status;
use crate::sheets::worded::Plan;

/// A [`Status`], or the failure to get one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Optimal,
    Feasible,
    Infeasible,
    #[default]
    Unknown,
    Error,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Outcome {
    /// The input, as the user named it.
    pub area: String,
    pub name: Option<String>,
    pub first_day: Option<NaiveDate>,
    pub last_day: Option<NaiveDate>,
    pub teams: Option<usize>,
    pub inspectors: Option<usize>,
    pub status: Standing,
    pub objective: Option<f64>,
    pub bound: Option<f64>,
    pub gap: Option<f64>,
    pub seconds: Option<f64>,
    pub tours: Option<usize>,
    pub control_hours: Option<f64>,
    pub paid_hours: Option<f64>,
    pub targets: Option<Spread>,
    pub output: Option<String>,
    /// In how many places the roster falls short of the statute.
    #[serde(default)]
    pub statute_warnings: Option<usize>,
    /// The sum of its inspectors' accounts at the end of the period, in hours.
    #[serde(default)]
    pub account_hours: Option<f64>,
    /// For an office, whether its own roster of the period is a draft, published or closed.
    #[serde(default)]
    pub state: Option<String>,
    /// Whether the result is an earlier run's.
    pub skipped: bool,
    pub notes: Vec<String>,
    pub errors: Vec<Problem>,
}

impl Outcome {
    /// An area that has not been planned, and perhaps not even read.
    pub fn new(path: &Path, area: Option<&Area>) -> Self {
        Self {
            area: path.components().collect::<PathBuf>().display().to_string(),
            name: area.map(|area| area.settings.name.clone()),
            first_day: area.map(|area| area.period().first),
            last_day: area.map(|area| area.period().last),
            teams: area.map(|area| area.teams.len()),
            inspectors: area.map(|area| area.inspectors.len()),
            ..Self::default()
        }
    }

    pub fn noting(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Whether both are known to be the same area in the same period.
    pub fn is_twin_of(&self, other: &Self) -> bool {
        self.name.is_some()
            && (&self.name, self.first_day, self.last_day) == (&other.name, other.first_day, other.last_day)
    }

    pub fn failed(self, error: &Error) -> Self {
        Self { status: Standing::Error, errors: error.problems().to_vec(), ..self }
    }

    pub fn planned(self, plan: &Plan<'_>) -> Self {
        let status = match plan.status {
            Status::Optimal => Standing::Optimal,
            Status::Feasible | Status::Relaxed => Standing::Feasible,
            Status::Infeasible => Standing::Infeasible,
            Status::Unknown | Status::Unmended => Standing::Unknown,
        };
        let progress = plan.progress;
        let seconds = Some((progress.seconds * 1000.0).round() / 1000.0);
        let (objective, bound, gap) = (progress.objective, progress.bound, progress.gap);
        Self { status, objective, bound, gap, seconds, notes: plan.notes.clone(), ..self }
    }

    /// Takes the figures from the legal roster at `path`, which may have been edited since it was planned.
    pub fn with_roster(mut self, roster: &Roster<'_>, path: &Path) -> Self {
        let objective = roster.objective();
        if self.objective.is_some_and(|planned| (planned - objective).abs() > 1e-6) {
            self.notes.push(tr("The roster has been edited, and still keeps your rules.").into());
            self.objective = Some(objective);
            self.gap = self.bound.and_then(|bound| budget::gap(objective, bound));
            if self.gap.is_none_or(|gap| gap > DEFAULT_GAP) {
                self.status = Standing::Feasible;
            }
        }
        Self {
            tours: Some(roster.tours.len()),
            control_hours: Some(roster.control_hours()),
            paid_hours: Some(roster.paid_hours()),
            targets: Spread::of(roster),
            statute_warnings: Some(roster.statute_warnings().len()),
            account_hours: Some(
                roster.area.inspectors.indices().map(|id| Account::of(roster, id).end()).sum(),
            ),
            output: Some(path.display().to_string()),
            ..self
        }
    }
}

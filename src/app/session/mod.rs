//! An area with a roster that is edited and checked in memory.

mod open;
#[cfg(test)]
mod tests;

use std::fmt;

use chrono::NaiveDate;
use index_vec::IndexVec;
use serde::Serialize;

pub use open::Opened;

use crate::base::calendar::Period;
use crate::base::language::say;
use crate::rostering::area::{Area, Duty, InspectorId, WindowId};
use crate::rostering::hr::statement::Statement;
use crate::rostering::roster::{Preferences, Roster, Spread, Tour};
use crate::rostering::solve::with_routes;
use crate::sheets::read::roster::{Edit, Unrouted, apply};
use crate::sheets::worded::Violation;

/// A [`Roster`] borrows its area, so a session keeps the roster's parts and lends the whole.
pub struct Session {
    area: Area,
    duties: IndexVec<InspectorId, Vec<Duty>>,
    tours: Vec<Tour>,
}

/// What the solver-free check makes of a roster.
#[derive(Debug, Serialize)]
pub struct Verdict {
    pub objective: f64,
    pub violations: Vec<Violation>,
    pub targets: Option<Spread>,
    pub preferences: Option<Preferences>,
}

/// Why an edit means nothing in the area. One that only breaks a rule is valid, and shows in the check.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum InvalidEdit {
    UnknownInspector(InspectorId),
    UnknownWindow(WindowId),
    OutsidePeriod { date: NaiveDate, period: Period },
}

impl Session {
    /// The duties and tours are the area's own, and are taken as they are.
    pub fn new(area: Area, duties: IndexVec<InspectorId, Vec<Duty>>, tours: Vec<Tour>) -> Self {
        Self { area, duties, tours }
    }

    pub fn area(&self) -> &Area {
        &self.area
    }

    pub fn roster(&self) -> Roster<'_> {
        Roster::new(&self.area, self.duties.clone(), self.tours.clone())
    }

    /// Makes all of the edits or, if one is invalid, none. Tours follow their duties, and a new one gets the best
    /// route that a short search finds, the same every time. Returns how many tours were given a route.
    pub fn edit(&mut self, edits: &[Edit]) -> Result<usize, InvalidEdit> {
        for edit in edits {
            self.validate(edit)?;
        }
        let Unrouted { roster, outings } = apply(self.roster(), edits);
        let Roster { duties, tours, .. } = with_routes(&roster, &outings);
        let routed = tours.len() - roster.tours.len();
        self.duties = duties;
        self.tours = tours;
        Ok(routed)
    }

    fn validate(&self, edit: &Edit) -> Result<(), InvalidEdit> {
        if self.area.inspectors.get(edit.inspector).is_none() {
            return Err(InvalidEdit::UnknownInspector(edit.inspector));
        }
        let period = self.area.period();
        if !period.contains(edit.date) {
            return Err(InvalidEdit::OutsidePeriod { date: edit.date, period });
        }
        match edit.windows.iter().find(|&&window| self.area.windows.get(window).is_none()) {
            Some(&window) => Err(InvalidEdit::UnknownWindow(window)),
            None => Ok(()),
        }
    }

    pub fn check(&self) -> Verdict {
        let roster = self.roster();
        Verdict {
            objective: roster.objective(),
            violations: roster.violations(),
            targets: Spread::of(&roster),
            preferences: Preferences::of(&roster, [None; 2]),
        }
    }

    /// Each inspector's working-time account, day by day.
    pub fn accounts(&self) -> Vec<Statement> {
        let roster = self.roster();
        self.area.inspectors.indices().map(|id| Statement::of(&roster, id)).collect()
    }
}

impl fmt::Display for InvalidEdit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::UnknownInspector(id) => say!("the area has no inspector number {}", id.index() + 1),
            Self::UnknownWindow(id) => say!("the area has no window number {}", id.index() + 1),
            Self::OutsidePeriod { date, period } => {
                say!("{date} is outside the period, {} to {}", period.first, period.last, date)
            }
        })
    }
}

//! An area with a roster that is edited and checked in memory.

mod open;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use chrono::NaiveDate;
use index_vec::IndexVec;
use serde::Serialize;

pub use open::Opened;
pub(super) use open::open_roster;

use crate::base::calendar::Period;
use crate::base::language::say;
use crate::rostering::area::{Area, Duty, InspectorId, SectionProfits, StandIns, TeamId, WindowId};
use crate::rostering::hr::statement::Statement;
use crate::rostering::preferences::{Hours, Preferences};
use crate::rostering::roster::{AbsenceLog, Roster, Spread, Tour};
use crate::rostering::solve::with_routes;
use crate::sheets::read::roster::{Edit, Unrouted, apply};
use crate::sheets::worded::{StatuteWarning, Violation};

/// A [`Roster`] borrows its area, so a session keeps the roster's parts and lends the whole.
#[derive(Clone)]
pub struct Session {
    area: Arc<Area>,
    duties: IndexVec<InspectorId, Vec<Duty>>,
    tours: Vec<Tour>,
    stand_ins: StandIns,
    log: AbsenceLog,
    section_profits: Option<Arc<SectionProfits>>,
}

/// What the solver-free check makes of a roster.
#[derive(Debug, Serialize)]
pub struct Verdict {
    pub objective: f64,
    pub violations: Vec<Violation>,
    /// Where it falls short of the statute, whatever the settings.
    pub warnings: Vec<StatuteWarning>,
    pub targets: Option<Spread>,
    pub hours: Option<Hours>,
    pub preferences: Option<Preferences>,
}

/// Why an edit means nothing in the area. One that only breaks a rule is valid, and shows in the check.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum InvalidEdit {
    UnknownInspector(InspectorId),
    UnknownTeam(TeamId),
    UnknownWindow(WindowId),
    OutsidePeriod { date: NaiveDate, period: Period },
}

impl Session {
    /// Takes a roster as it is, with a copy of its area.
    pub fn new(roster: Roster<'_>) -> Self {
        let Roster { area, duties, tours, stand_ins, log, section_profits, .. } = roster;
        Self { area: Arc::new(area.clone()), duties, tours, stand_ins, log, section_profits }
    }

    /// Another roster for the same area.
    pub fn with(&self, roster: Roster<'_>) -> Self {
        let Roster { duties, tours, stand_ins, log, section_profits, .. } = roster;
        Self { area: Arc::clone(&self.area), duties, tours, stand_ins, log, section_profits }
    }

    pub fn area(&self) -> &Area {
        &self.area
    }

    pub fn roster(&self) -> Roster<'_> {
        Roster {
            area: &self.area,
            duties: self.duties.clone(),
            tours: self.tours.clone(),
            stand_ins: self.stand_ins.clone(),
            log: self.log.clone(),
            section_profits: self.section_profits.clone(),
            checked: None,
        }
    }

    /// Makes all of the edits or, if one is invalid, none. Tours follow their duties, and a new one gets the best
    /// route that a short search finds, the same every time. Returns the tours that were given a route.
    pub fn edit(&mut self, edits: &[Edit]) -> Result<Vec<(TeamId, Duty)>, InvalidEdit> {
        for edit in edits {
            self.validate(edit)?;
        }
        let Unrouted { roster, mut outings } = apply(self.roster(), edits);
        let mut routed = with_routes(&roster, &outings);
        routed.forget_replaced_losses();
        outings.retain(|&(team, duty)| routed.tour(team, duty).is_some());
        let Roster { duties, tours, stand_ins, log, .. } = routed;
        self.duties = duties;
        self.tours = tours;
        self.stand_ins = stand_ins;
        self.log = log;
        Ok(outings)
    }

    fn validate(&self, edit: &Edit) -> Result<(), InvalidEdit> {
        if self.area.inspectors.get(edit.inspector).is_none() {
            return Err(InvalidEdit::UnknownInspector(edit.inspector));
        }
        if let Some(team) = edit.stand_in.filter(|&team| self.area.teams.get(team).is_none()) {
            return Err(InvalidEdit::UnknownTeam(team));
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
            warnings: roster.statute_warnings(),
            targets: Spread::of(&roster),
            hours: Hours::of(&roster),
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
            Self::UnknownTeam(id) => say!("the area has no team number {}", id.index() + 1),
            Self::UnknownWindow(id) => say!("the area has no window number {}", id.index() + 1),
            Self::OutsidePeriod { date, period } => {
                say!("{date} is outside the period, {} to {}", period.first, period.last, date)
            }
        })
    }
}

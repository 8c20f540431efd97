//! The cells of an area that restrict its rosters, so that a message can point at them.

use chrono::NaiveDate;

use super::{Absence, Duty, InspectorId, SectionId, TeamId, WindowId};
use crate::base::calendar::Period;
use crate::base::origin::Origin;

/// One rule as it applies to one person, section or window.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Clause {
    Absence(InspectorId, Period, Absence),
    /// A duty outside the period, with all that lie between it and the period.
    Outside(InspectorId, NaiveDate),
    Fixed(InspectorId, NaiveDate),
    /// A cell of a roster that the planner has pinned, and that the sheet Fixed leaves open.
    Pin(InspectorId, NaiveDate),
    /// Joins and Leaves.
    Service(InspectorId),
    /// Those of Inspectors and of Contracts.
    WorkingDays(InspectorId),
    NotAfter(WindowId),
    Nights(InspectorId),
    FreeWeekends(InspectorId),
    AccountMin(InspectorId),
    AccountMax(InspectorId),
    MinShare(WindowId),
    MaxShare(WindowId),
    Quota(SectionId),
    TeamsPerSection,
    Rest,
    DayOffRest,
    DaysInARow,
    WeeklyHours,
    OwnDaysInARow(InspectorId),
    OwnWeeklyHours(InspectorId),
    OwnFreeWeekends(InspectorId),
    NightBeforeLeave,
    /// This and the next three are an inspector's own value or, without an inspector, the value for all.
    NightsInARow(Option<InspectorId>),
    RestAfterNights(Option<InspectorId>),
    MinDaysInARow(Option<InspectorId>),
    MinDaysOff(Option<InspectorId>),
    /// A position in the area's window limits.
    WindowLimit(usize),
    /// This and the next are positions in the area's staffing rows.
    MinStaffing(usize),
    MaxStaffing(usize),
    /// A position in the area's closures.
    Closure(usize),
    /// A position in its actions.
    Action(usize),
    Route(TeamId, Duty),
}

/// A clause, and where it was read from.
#[derive(Debug, Clone)]
pub(crate) struct Source {
    pub clause: Clause,
    pub origin: Origin,
}

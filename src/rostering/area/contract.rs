//! An inspector's contract: when they are in service, which dates are working days, and the hours that each owes.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate};

use super::{Area, Duty, InspectorId, TeamId};
use crate::base::calendar::Weekdays;

/// The hours of a week, and the days over which they are spread.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct WorkingWeek {
    /// They need not be whole minutes.
    pub weekly_hours: f64,
    /// Without any, Monday to Friday owe the hours and a duty may start on any day.
    pub working_days: Option<Weekdays>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Contract {
    /// The terms until the first change.
    pub terms: WorkingWeek,
    /// The terms from each of these dates on.
    pub changes: BTreeMap<NaiveDate, WorkingWeek>,
    /// The team from each of these dates on, as far as they lie after the period's first.
    pub moves: BTreeMap<NaiveDate, TeamId>,
    /// The first and the last day in service.
    pub joins: Option<NaiveDate>,
    pub leaves: Option<NaiveDate>,
    /// The search for a clash tries an area in which these bar no duty. The hours owed stay as they are.
    pub waives_service: bool,
    pub waives_working_days: bool,
}

/// What 24 and 31 December owe. They are no public holidays.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Eves {
    Free,
    Half,
    Working,
}

impl Eves {
    pub const WORDS: [(&'static str, Self); 3] =
        [("free", Self::Free), ("half", Self::Half), ("working", Self::Working)];

    pub fn is_eve(date: NaiveDate) -> bool {
        date.month() == 12 && [24, 31].contains(&date.day())
    }

    fn share_owed(self) -> f64 {
        match self {
            Self::Free => 0.0,
            Self::Half => 0.5,
            Self::Working => 1.0,
        }
    }
}

/// Whose rules say which hours earn a supplement.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum PayScheme {
    #[default]
    Tvoed,
    CivilServant,
}

impl PayScheme {
    pub const WORDS: [(&'static str, Self); 2] =
        [("TVöD", Self::Tvoed), ("civil servant", Self::CivilServant)];

    /// Its English name.
    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize].0
    }
}

impl WorkingWeek {
    fn days_that_owe(self) -> Weekdays {
        self.working_days.unwrap_or(Weekdays::MONDAY_TO_FRIDAY)
    }

    /// What one whole working day owes.
    pub fn day_hours(self) -> f64 {
        self.weekly_hours / f64::from(self.days_that_owe().count())
    }
}

impl Contract {
    pub fn terms_on(&self, date: NaiveDate) -> WorkingWeek {
        self.changes.range(..=date).next_back().map_or(self.terms, |(_, &terms)| terms)
    }

    pub fn is_in_service(&self, date: NaiveDate) -> bool {
        self.joins.is_none_or(|first| first <= date) && self.leaves.is_none_or(|last| date <= last)
    }

    /// Whether a date is a working day in service, unless it is a holiday.
    pub fn owes_on(&self, date: NaiveDate) -> bool {
        self.is_in_service(date) && self.terms_on(date).days_that_owe().contains(date)
    }

    /// Whether a duty may start on the date's weekday.
    pub fn allows_weekday(&self, date: NaiveDate) -> bool {
        self.waives_working_days || self.terms_on(date).working_days.is_none_or(|days| days.contains(date))
    }
}

impl Area {
    /// The first date out of service that a duty touches.
    pub(crate) fn out_of_service(&self, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
        let contract = &self.inspectors[id].contract;
        self.dates_touched(duty).find(|&date| !contract.is_in_service(date) && !contract.waives_service)
    }

    pub(crate) fn contract_allows(&self, id: InspectorId, duty: Duty) -> bool {
        self.inspectors[id].contract.allows_weekday(duty.date) && self.out_of_service(id, duty).is_none()
    }

    /// Whether a date in service is a working day of the inspector's contract, and no holiday.
    pub(crate) fn is_workday(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.inspectors[id].contract.owes_on(date) && self.holiday_of(id, date).is_none()
    }

    /// How much of a working day a date is: 1, or less on 24 and 31 December, or 0.
    pub(crate) fn workday_share(&self, id: InspectorId, date: NaiveDate) -> f64 {
        let eves = self.settings.eves.filter(|_| Eves::is_eve(date));
        f64::from(self.is_workday(id, date)) * eves.map_or(1.0, Eves::share_owed)
    }

    /// The hours that a date owes if the inspector is not absent.
    pub(crate) fn hours_due(&self, id: InspectorId, date: NaiveDate) -> f64 {
        let terms = self.inspectors[id].contract.terms_on(date);
        self.workday_share(id, date) * terms.weekly_hours / f64::from(terms.days_that_owe().count())
    }
}

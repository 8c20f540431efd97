//! The settings, personal columns and sheets of an area that only their own rule looks at.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Action, Closure, Duty, InspectorId, SectionId, TeamId, WindowId, WindowSet};
use crate::base::calendar::{Minutes, Selection};

#[derive(Debug, Clone, Default)]
pub(crate) struct Provisions {
    pub no_night_before_leave: bool,
    pub max_nights_in_a_row: Personal<usize>,
    pub rest_after_nights: Personal<Minutes>,
    pub min_days_in_a_row: Personal<usize>,
    pub min_days_off: Personal<usize>,
    /// The area's value of this and of the next two is in its settings.
    pub max_days_in_a_row: OwnValues<usize>,
    pub max_weekly: OwnValues<Minutes>,
    pub min_free_weekends: OwnValues<usize>,
    pub window_limits: Vec<WindowLimitRow>,
    /// In order of row and date.
    pub staffing: Vec<StaffingRow>,
    /// These two reach into the days ahead.
    pub closures: Vec<Closure>,
    pub actions: Vec<Action>,
    /// The sections of the tours whose routes are fixed, inside the period and outside it.
    pub routes: BTreeMap<(TeamId, Duty), Vec<SectionId>>,
}

/// The values that single inspectors have in place of a setting.
#[derive(Debug, Clone, Default)]
pub(crate) struct OwnValues<T>(BTreeMap<InspectorId, Option<T>>);

/// A setting with a value for all, which an inspector's own value replaces.
#[derive(Debug, Clone, Default)]
pub(crate) struct Personal<T> {
    /// Nothing if the rule is switched off for those without a value of their own.
    pub for_all: Option<T>,
    pub own: OwnValues<T>,
}

/// A row of the sheet Limits.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WindowLimitRow {
    pub inspector: InspectorId,
    pub window: WindowId,
    /// Nothing if it counts the duties of all dates.
    pub dates: Option<Selection>,
    /// The most duties. Nothing if the limit has been dropped.
    pub most: Option<usize>,
}

/// A row of the sheet Staffing, on one of its dates.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StaffingRow {
    pub date: NaiveDate,
    /// The windows whose tours are counted together.
    pub windows: WindowSet,
    pub least: Option<usize>,
    pub most: Option<usize>,
    /// The trucks that each missing tour costs. Without it, `least` must be met.
    pub under_weight: Option<f64>,
    /// The trucks that each tour too many costs. Without it, `most` must be kept.
    pub over_weight: Option<f64>,
}

impl<T: Copy> OwnValues<T> {
    /// An inspector's own value, or `for_all` if they never had one.
    pub fn get_or(&self, id: InspectorId, for_all: Option<T>) -> Option<T> {
        self.0.get(&id).copied().unwrap_or(for_all)
    }

    /// Whether the inspector has a value of their own, even one that has been dropped.
    pub fn contains(&self, id: InspectorId) -> bool {
        self.0.contains_key(&id)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Changes a value, or drops it. A dropped value does not give way to the area's, which may be tighter.
    pub fn set(&mut self, id: InspectorId, value: Option<T>) {
        self.0.insert(id, value);
    }
}

impl<T: Copy> Personal<T> {
    /// The value that holds for one inspector, or the one for all. Nothing if the rule is switched off.
    pub fn get(&self, whom: Option<InspectorId>) -> Option<T> {
        whom.map_or(self.for_all, |id| self.own.get_or(id, self.for_all))
    }

    /// Changes or drops the value of one inspector, or the one for all.
    pub fn set(&mut self, whom: Option<InspectorId>, value: Option<T>) {
        match whom {
            Some(id) => self.own.set(id, value),
            None => self.for_all = value,
        }
    }
}

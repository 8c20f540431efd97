//! What a roster's file shows for each inspector and date.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use crate::rostering::area::{Area, Away, Duty, InspectorId, TeamId, WindowId};
use crate::rostering::roster::Cell;
use crate::sheets::table::is_called;

/// One duty in a cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shown {
    pub window: WindowId,
    /// The other team with which it is driven.
    pub stand_in: Option<TeamId>,
}

impl Shown {
    /// A duty of the Fixed sheet is with the team that its row names, unless the roster names another.
    pub fn new(area: &Area, id: InspectorId, duty: Duty, named: Option<TeamId>) -> Self {
        let is_fixed = area.inspectors[id].fixed.get(&duty.date) == Some(&duty.window);
        let fixed = area.stand_ins.get(&(duty.date, id)).copied().filter(|_| is_fixed);
        Self { window: duty.window, stand_in: named.or(fixed) }
    }
}

/// The duties that each inspector starts on each date, in order.
#[derive(Clone, Default)]
pub struct Cells(pub BTreeMap<(InspectorId, NaiveDate), Vec<Shown>>);

impl Cells {
    pub fn on(&self, id: InspectorId, date: NaiveDate) -> &[Shown] {
        self.0.get(&(id, date)).map_or(&[], Vec::as_slice)
    }

    pub fn duties(&self, id: InspectorId, date: NaiveDate) -> impl Iterator<Item = Duty> {
        self.on(id, date).iter().map(move |shown| Duty { date, window: shown.window })
    }

    pub fn stand_in(&self, id: InspectorId, date: NaiveDate) -> Option<TeamId> {
        self.on(id, date).iter().find_map(|shown| shown.stand_in)
    }
}

impl FromIterator<(InspectorId, NaiveDate, Shown)> for Cells {
    fn from_iter<All: IntoIterator<Item = (InspectorId, NaiveDate, Shown)>>(duties: All) -> Self {
        let mut cells = Self::default();
        for (id, date, shown) in duties {
            cells.0.entry((id, date)).or_default().push(shown);
        }
        cells.0.values_mut().for_each(|shown| shown.sort_unstable());
        cells
    }
}

/// What a workbook had when tollplan wrote it, as far as the area still knows its names.
#[derive(Default)]
pub struct AsWritten {
    pub duties: Cells,
    /// The area's.
    pub absences: BTreeMap<Cell, WrittenAbsence>,
}

pub struct WrittenAbsence {
    /// A roster gives every absence as `other`, with the share that it lifts. One of the first release has its kind.
    pub away: Away,
    /// What the grid showed, where that was not our word for its kind.
    pub label: Option<String>,
}

impl WrittenAbsence {
    /// Whether a cell's text is what the grid showed for it.
    pub fn is_shown_by(&self, text: &str) -> bool {
        self.label.as_ref().map_or_else(|| is_called(self.away.kind.word(), text), |label| label == text)
    }
}

//! Logging what a roster had planned, at the moment at which it learns that an absence has come, changed or gone.

use chrono::NaiveDate;

use super::credits::{Planned, SHARE_TOLERANCE};
use super::{Cell, Roster};
use crate::base::calendar::shift;
use crate::rostering::area::{Absence, Away, Duty, InspectorId};

/// A roster as it was before the news.
pub trait Earlier {
    /// The share of a date's hours that its absence lifted. Nothing if it had no absence.
    fn lifted(&self, cell: Cell) -> Option<f64>;

    /// The duties that started on a date.
    fn duties_on(&self, cell: Cell) -> Vec<Duty>;
}

impl Earlier for Roster<'_> {
    fn lifted(&self, (id, date): Cell) -> Option<f64> {
        self.away(id, date).map(Away::lifted)
    }

    fn duties_on(&self, (id, date): Cell) -> Vec<Duty> {
        self.duties[id].iter().copied().filter(|duty| duty.date == date).collect()
    }
}

impl Roster<'_> {
    /// Whether a date's absence is not as it was.
    pub(crate) fn is_news(&self, earlier: &impl Earlier, cell: Cell) -> bool {
        match (earlier.lifted(cell), self.lifted(cell)) {
            (Some(before), Some(now)) => (before - now).abs() > SHARE_TOLERANCE,
            (before, now) => before.is_some() != now.is_some(),
        }
    }

    /// Logs a date whose absence has changed, and the duties that this bars.
    pub(crate) fn log_news(&mut self, earlier: &impl Earlier, cell: Cell) {
        let (id, date) = cell;
        self.planned_entry(earlier, cell);
        for start in [shift(date, -1), date] {
            // A planner may clear the cell, or give it another duty, in the same step in which the absence comes.
            let mut lost = self.barred_on(id, self.duties_on((id, start)), date);
            if lost.is_empty() {
                lost = self.barred_on(id, earlier.duties_on((id, start)), date);
            }
            if lost.is_empty() {
                continue;
            }
            self.log_loss(earlier, (id, start), &lost);
            // The duty was planned while the date had no absence, whatever was known before that.
            if earlier.lifted(cell).is_none() {
                self.planned_entry(earlier, cell).lifted = 0.0;
            }
        }
    }

    /// Those of the `duties` that a date's absence bars.
    fn barred_on(&self, id: InspectorId, mut duties: Vec<Duty>, date: NaiveDate) -> Vec<Duty> {
        duties.retain(|&duty| self.area.dates_touched(duty).any(|touched| touched == date));
        duties.retain(|&duty| self.is_barred_on(id, duty, date));
        duties
    }

    fn planned_entry(&mut self, earlier: &impl Earlier, cell: Cell) -> &mut Planned {
        let lifted = earlier.lifted(cell).unwrap_or(0.0);
        self.log.planned.entry(cell).or_insert(Planned { lifted, ..Planned::default() })
    }

    fn log_loss(&mut self, earlier: &impl Earlier, (id, start): Cell, duties: &[Duty]) {
        let hours = self.area.paid_hours(duties.iter().copied());
        let is_overnight = duties.iter().any(|&duty| self.area.is_overnight(duty));
        let planned = self.planned_entry(earlier, (id, start));
        // A loss that another absence had caused already is not forgotten for the duty that took its place.
        let is_held = earlier.lifted((id, start)).is_some()
            || (planned.is_overnight && earlier.lifted((id, shift(start, 1))).is_some());
        planned.lost = if is_held { planned.lost.max(hours) } else { hours };
        planned.is_overnight = is_overnight || (is_held && planned.is_overnight);
    }

    /// Takes an inspector to be sick on a date, although the area does not say so.
    pub(crate) fn log_sickness(&mut self, cell: Cell) {
        let earlier = self.clone();
        self.log.own.insert(cell, Away::whole(Absence::Sick));
        self.log_news(&earlier, cell);
    }

    /// Forgets what was planned for the dates that have a duty again. A lost night is remembered beside a duty by
    /// day, which may be shorter.
    pub(crate) fn forget_replaced_losses(&mut self) {
        let is_replaced = |&(&(id, date), planned): &(&Cell, &Planned)| {
            let duties = self.duties_on((id, date));
            let night_is_back = self.absence(id, shift(date, 1)).is_none()
                && duties.iter().any(|&duty| self.area.is_overnight(duty));
            !duties.is_empty() && self.absence(id, date).is_none() && (!planned.is_overnight || night_is_back)
        };
        let replaced: Vec<Cell> =
            self.log.planned.iter().filter(is_replaced).map(|(&cell, _)| cell).collect();
        for cell in replaced {
            self.log.planned.remove(&cell);
        }
    }
}

//! The days that a replan must leave as they were. They may break any rule, and nothing can mend that.
//!
//! The graphs and the MIP take their duties and tours as given. A limit that the past alone has exceeded admits
//! nothing more, and asks for nothing back.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{Area, Duty, InspectorId, StandIns};
use crate::rostering::roster::Roster;

/// What lies in the period before a date.
#[derive(Clone)]
pub struct Past {
    /// The first date that may change.
    pub from: NaiveDate,
    pub duties: IndexVec<InspectorId, Vec<Duty>>,
    pub stand_ins: StandIns,
    /// The inspectors whose run up to `from` may stay too short.
    pub broken_off: BTreeSet<InspectorId>,
}

impl Past {
    /// The past of a plan, which has none.
    pub fn none(area: &Area) -> Self {
        let duties = index_vec![Vec::new(); area.inspectors.len()];
        Self { from: area.period().first, duties, stand_ins: StandIns::new(), broken_off: BTreeSet::new() }
    }

    pub fn of(roster: &Roster<'_>, from: NaiveDate) -> Self {
        let mut duties = roster.duties.clone();
        duties.iter_mut().for_each(|own| own.retain(|duty| duty.date < from));
        let mut stand_ins = roster.stand_ins.clone();
        stand_ins.retain(|&(date, _), _| date < from);
        Self { from, duties, stand_ins, broken_off: BTreeSet::new() }
    }

    /// An inspector's duty on a past date. Of two, it is the one that ends later.
    pub fn duty(&self, area: &Area, id: InspectorId, date: NaiveDate) -> Option<Duty> {
        let on_date = self.duties[id].iter().copied().filter(|duty| duty.date == date);
        on_date.max_by_key(|duty| area.windows[duty.window].end)
    }

    /// The dates before `from` on which an inspector starts a duty, with those before the period.
    pub fn dates_worked(&self, area: &Area, id: InspectorId) -> BTreeSet<NaiveDate> {
        let history = area.inspectors[id].fixed.range(..area.period().first).map(|(&date, _)| date);
        history.chain(self.duties[id].iter().map(|duty| duty.date)).collect()
    }
}

//! The differences between a replanned roster and the old one.

use chrono::NaiveDate;

use super::Replan;
use crate::rostering::area::{Duty, InspectorId, TeamId, WindowId};
use crate::rostering::roster::{Roster, Tour};

/// A date on which an inspector's duties changed, or only the route of their tour.
pub struct Change {
    pub inspector: InspectorId,
    pub date: NaiveDate,
    /// The windows worked in the old roster. There are several if it broke the rules so.
    pub before: Vec<WindowId>,
    /// The windows worked in the new roster.
    pub after: Vec<WindowId>,
    /// The team with which the inspector stands in, in the old roster and in the new.
    pub stand_ins: [Option<TeamId>; 2],
}

impl Change {
    /// Whether the duties changed, and not only a route.
    pub fn is_of_duty(&self) -> bool {
        self.before != self.after || self.stand_ins[0] != self.stand_ins[1]
    }
}

impl Replan<'_> {
    /// Every change, by inspector and then date. There is none without a new roster.
    pub fn changes(&self) -> Vec<Change> {
        let Some(new) = &self.roster else { return Vec::new() };
        let area = self.old.area;
        let mut changes = Vec::new();
        for inspector in area.inspectors.indices() {
            for date in area.period().dates() {
                let before = windows(self.old, inspector, date);
                let after = windows(new, inspector, date);
                let stand_ins = [self.old.stand_in(inspector, date), new.stand_in(inspector, date)];
                let change = Change { inspector, date, before, after, stand_ins };
                if change.is_of_duty() || tour(self.old, inspector, date) != tour(new, inspector, date) {
                    changes.push(change);
                }
            }
        }
        changes
    }

    /// Whether nothing changed before [`Self::from`]. This is checked before a roster is written, as the rules are.
    pub fn keeps_the_past(&self) -> bool {
        self.changes().iter().all(|change| change.date >= self.from)
    }
}

/// The windows that an inspector works on a date.
fn windows(roster: &Roster<'_>, inspector: InspectorId, date: NaiveDate) -> Vec<WindowId> {
    roster.duties[inspector].iter().filter(|duty| duty.date == date).map(|duty| duty.window).collect()
}

/// The tour that an inspector drives on a date.
fn tour<'r>(roster: &'r Roster<'_>, inspector: InspectorId, date: NaiveDate) -> Option<&'r Tour> {
    windows(roster, inspector, date)
        .into_iter()
        .find_map(|window| roster.tour_of(inspector, Duty { date, window }))
}

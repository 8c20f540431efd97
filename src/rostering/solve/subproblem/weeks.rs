//! The room in each week, which both the graph and the budgets go by.

use chrono::NaiveDate;

use super::Scope;
use crate::base::calendar::{Minutes, monday_of};
use crate::rostering::area::{Area, Duty, InspectorId};
use crate::rostering::solve::duty_graph::DutyGraph;

pub const NO_LIMIT: i32 = i32::MAX / 2;

/// The paid minutes that the path's choices may add up to in each week.
pub fn weekly_room(area: &Area, crew: &[(InspectorId, &DutyGraph)], scope: Scope) -> Vec<Minutes> {
    let period = area.period();
    let room = |monday: NaiveDate, id: InspectorId| {
        let Some(most) = area.settings.max_weekly else { return NO_LIMIT };
        let fixed = area.inspectors[id].fixed_duties().filter(|duty| monday_of(duty.date) == monday);
        let (inside, outside): (Vec<Duty>, Vec<Duty>) = fixed.partition(|duty| period.contains(duty.date));
        let hidden: Minutes =
            inside.iter().filter(|duty| !scope.chooses(area, duty.window)).map(|&duty| area.paid(duty)).sum();
        // Too many hours outside the period are no breach of ours until we add to them.
        (most - outside.iter().map(|&duty| area.paid(duty)).sum::<Minutes>()).max(0) - hidden
    };
    period
        .weeks()
        .map(|monday| crew.iter().map(|&(id, _)| room(monday, id)).min().unwrap_or(NO_LIMIT))
        .collect()
}

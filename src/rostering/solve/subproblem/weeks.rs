//! The room in each week, which both the graph and the resource limits go by.

use chrono::NaiveDate;

use super::{Member, Scope};
use crate::base::calendar::{Minutes, monday_of};
use crate::rostering::area::{Area, Duty};

const NO_LIMIT: Minutes = Minutes::MAX / 2;

/// The paid minutes that the path's choices may add up to in each week, for members who share a ledger.
pub fn weekly_room(area: &Area, crew: &[Member<'_>], scope: Scope) -> Vec<Minutes> {
    let period = area.period();
    let paid = |duties: &mut dyn Iterator<Item = Duty>| duties.map(|duty| area.paid(duty)).sum::<Minutes>();
    let room = |monday: NaiveDate, member: &Member<'_>| {
        let Some(most) = member.limits.paid_in_week else { return NO_LIMIT };
        let fixed = area.inspectors[member.id].fixed_duties().filter(|duty| monday_of(duty.date) == monday);
        let outside = paid(&mut fixed.clone().filter(|duty| !period.contains(duty.date)));
        let hidden = paid(
            &mut fixed.filter(|&duty| period.contains(duty.date) && !scope.shows(area, member.id, duty)),
        );
        // Too many hours outside the period are no breach of ours until we add to them.
        (most - outside).max(0) - hidden
    };
    let tightest =
        |monday: NaiveDate| crew.iter().map(|member| room(monday, member)).min().unwrap_or(NO_LIMIT);
    period.weeks().map(tightest).collect()
}

//! What each period leaves to the next, and its figures for HR. Both follow from the facts, period by period.
//!
//! The office remembers them only to save time. A step forgets them for every period that it can bear on.

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::store::{Derived, Record};
use super::tables::{Scope, Tables};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::rostering::hr::statement::Statement;
use crate::rostering::roster::Roster;
use crate::sheets::hr::payroll::Line;
use crate::sheets::hr::rollover::Carry;

#[derive(Serialize, Deserialize)]
pub struct Settled {
    pub carry: Carry,
    pub has_roster: bool,
    /// The first period without a roster through which the accounts have passed unchanged.
    pub unplanned: Option<Period>,
}

/// What the period before leaves. Nothing if this one opens with its edition's own figures.
pub fn before(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Option<Settled>, Error> {
    let earlier = &timeline.periods[..timeline.periods.partition_point(|it| it.first < period.first)];
    let mut settled = None;
    let mut unsettled = earlier.len();
    while unsettled > 0 {
        settled = record.derived(Derived::Carry, earlier[unsettled - 1])?;
        if settled.is_some() {
            break;
        }
        unsettled -= 1;
    }
    for &period in &earlier[unsettled..] {
        settled = Some(settle(record, timeline, period, if_it_counts(settled, timeline, period))?.0);
    }
    Ok(if_it_counts(settled, timeline, period))
}

/// After a period without a roster, an edition knows better than the office.
fn if_it_counts(settled: Option<Settled>, timeline: &Timeline, period: Period) -> Option<Settled> {
    settled.filter(|it| it.has_roster || timeline.edition(period).period.first != period.first)
}

/// What a period leaves.
pub fn after(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Settled, Error> {
    match record.derived(Derived::Carry, period)? {
        Some(settled) => Ok(settled),
        None => Ok(settle(record, timeline, period, before(record, timeline, period)?)?.0),
    }
}

/// Each inspector's figures as they are now. None without a roster.
pub fn figures(record: &Record<'_>, timeline: &Timeline, period: Period) -> Result<Vec<Line>, Error> {
    match record.derived(Derived::Figures, period)? {
        Some(lines) => Ok(lines),
        None => Ok(settle(record, timeline, period, before(record, timeline, period)?)?.1),
    }
}

fn settle(
    record: &Record<'_>,
    timeline: &Timeline,
    period: Period,
    before: Option<Settled>,
) -> Result<(Settled, Vec<Line>), Error> {
    let tables = Tables::after(before.as_ref(), record, timeline, period, Scope::Period)?;
    let area = tables.area(record)?;
    let draft = Draft::load(record, period)?;
    let roster =
        draft.as_ref().map_or_else(|| Roster::empty(&area), |draft| draft.roster(&area, record.path).0);
    let mut statements = Vec::from_iter(area.inspectors.indices().map(|id| Statement::of(&roster, id)));
    let lines = Vec::from_iter(statements.iter().filter(|_| draft.is_some()).map(|it| Line::of(&area, it)));
    if draft.is_none() {
        // Everybody is taken to work what they owe.
        for account in statements.iter_mut().map(|it| &mut it.account) {
            account.worked = account.owed;
        }
    }
    let settled = Settled {
        carry: Carry::of(&roster, &statements, &tables.document),
        has_roster: draft.is_some(),
        unplanned: before.and_then(|it| it.unplanned).or(draft.is_none().then_some(period)),
    };
    record.derive(Derived::Carry, period, &settled);
    record.derive(Derived::Figures, period, &lines);
    Ok((settled, lines))
}

//! Runs that began in the past and are not yet long enough.
//!
//! Such a run must go on if the old roster has it go on and it still can. Otherwise it stays too short, which is a
//! breach in the past: somebody who is sent on a course on their second day cannot make up for it.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::base::calendar::shift;
use crate::rostering::area::{Duty, InspectorId};
use crate::rostering::roster::Roster;
use crate::rostering::rules::forms::ShortestRun;
use crate::rostering::solve::instance::Instance;

/// Those among the inspectors `with_open_run` whose run stays too short.
pub fn broken_off(
    instance: &Instance<'_>,
    old: &Roster<'_>,
    with_open_run: &BTreeSet<InspectorId>,
) -> BTreeSet<InspectorId> {
    let is_broken_off = |&id: &InspectorId| {
        instance.model.people[id].short_runs.iter().any(|run| !goes_on(instance, old, id, run))
    };
    with_open_run.iter().copied().filter(is_broken_off).collect()
}

/// The inspectors who have such a run.
pub fn inspectors(instance: &Instance<'_>) -> BTreeSet<InspectorId> {
    let area = instance.area;
    let has_past = instance.past.from > area.period().first;
    let has_open_run = |&id: &InspectorId| {
        instance.model.people[id].short_runs.iter().any(|run| !days_needed(instance, id, run).is_empty())
    };
    area.inspectors.indices().filter(|_| has_past).filter(has_open_run).collect()
}

/// The days on which an inspector's run must go on to be long enough.
fn days_needed(instance: &Instance<'_>, id: InspectorId, run: &ShortestRun) -> Range<usize> {
    let period = instance.area.period();
    let past = &instance.past;
    let length = run.length_before(past.from, &past.dates_worked(instance.area, id), period.first);
    let first = period.offset(past.from) as usize;
    let missing =
        (0..).take_while(|&more| !run.may_end(length + more, shift(past.from, more as i32))).count();
    first..period.days().min(first + missing)
}

fn goes_on(instance: &Instance<'_>, old: &Roster<'_>, id: InspectorId, run: &ShortestRun) -> bool {
    let area = instance.area;
    let period = area.period();
    let needed = days_needed(instance, id, run);
    if needed.is_empty() {
        return true;
    }
    let can_be_worked = |duty: Duty| {
        let slot = instance.slots.of(duty);
        slot.legs.is_empty() || instance.teams[area.team_of(id, duty.date)].crew(slot).is_complete
    };
    let going_on = instance.duty_graphs[id].without_dead_ends(|day, arc| {
        let duty = arc.window.map(|window| Duty { date: period.date(day), window });
        !needed.contains(&day) || (duty.is_some() == run.works && duty.is_none_or(can_be_worked))
    });
    going_on.has_path() && needed.clone().all(|day| old.window(id, period.date(day)).is_some() == run.works)
}

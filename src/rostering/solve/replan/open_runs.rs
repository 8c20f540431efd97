//! Runs that began in the past and are not yet long enough.
//!
//! Such a run must go on if the old roster has it go on and it still can. Otherwise it stays too short, which is a
//! breach in the past: somebody who falls ill on their second day cannot make up for it.

use std::collections::BTreeSet;

use crate::rostering::area::{Duty, InspectorId};
use crate::rostering::roster::Roster;
use crate::rostering::rules::forms::ShortestRun;
use crate::rostering::solve::instance::Instance;

/// The inspectors whose run stays too short.
pub fn broken_off(instance: &Instance<'_>, old: &Roster<'_>) -> BTreeSet<InspectorId> {
    let area = instance.area;
    let has_past = instance.past.from > area.period().first;
    let is_broken_off = |&id: &InspectorId| {
        instance.model.people[id].short_runs.iter().any(|&run| !goes_on(instance, old, id, run))
    };
    area.inspectors.indices().filter(|_| has_past).filter(is_broken_off).collect()
}

fn goes_on(instance: &Instance<'_>, old: &Roster<'_>, id: InspectorId, run: ShortestRun) -> bool {
    let area = instance.area;
    let period = area.period();
    let past = &instance.past;
    let length = run.length_before(past.from, &past.dates_worked(area, id), period.first);
    let first = period.offset(past.from) as usize;
    let needed = first..period.days().min(first + run.least - length);
    if length == 0 || needed.is_empty() {
        return true;
    }
    let can_be_worked = |duty: Duty| {
        !area.windows[duty.window].is_tour() || area.crew(area.team_of(id, duty.date), duty).is_some()
    };
    let going_on = instance.duty_graphs[id].without_dead_ends(|day, arc| {
        let duty = arc.window.map(|window| Duty { date: period.date(day), window });
        !needed.contains(&day) || (duty.is_some() == run.works && duty.is_none_or(can_be_worked))
    });
    going_on.has_path() && needed.clone().all(|day| old.window(id, period.date(day)).is_some() == run.works)
}

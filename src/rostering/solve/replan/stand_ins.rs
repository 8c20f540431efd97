//! The stand-ins that a replan may keep or bring in.

use std::collections::BTreeSet;

use super::scope::Scope;
use crate::rostering::area::Duty;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mip::StandIn;

/// Those of the old roster, and everybody whose duties may change and who could take the one empty seat in one of its
/// tours. Stand-ins of the Fixed sheet are no options.
pub fn options(instance: &Instance<'_>, scope: &Scope<'_, '_>) -> Vec<StandIn> {
    // It still has the tours that have lost their whole crew.
    let with_lost = scope.with_lost;
    let area = instance.area;
    let from = instance.past.from;
    let mut options = BTreeSet::new();
    for (&(date, inspector), &team) in with_lost.stand_ins.iter().filter(|((date, _), _)| *date >= from) {
        options.extend(with_lost.window(inspector, date).map(|window| StandIn {
            inspector,
            team,
            duty: Duty { date, window },
        }));
    }
    for tour in with_lost.tours.iter().filter(|tour| tour.duty.date >= from) {
        let team = &instance.teams[tour.team];
        let crew = team.crew(instance.slots.of(tour.duty));
        if crew.riders.len() + 1 == team.seats.len() && !crew.is_complete {
            let others =
                area.inspectors.indices().filter(|id| !team.seats.contains(id) && scope.may_change(*id));
            options.extend(others.map(|inspector| StandIn { inspector, team: tour.team, duty: tour.duty }));
        }
    }
    let is_possible = |option: &StandIn| {
        let day = area.period().offset(option.duty.date) as usize;
        instance.duty_graphs[option.inspector].offers(day, option.duty.window)
            && !area.stand_ins.contains_key(&(option.duty.date, option.inspector))
    };
    options.into_iter().filter(is_possible).collect()
}

//! The stand-ins that a replan may keep or bring in.

use std::collections::BTreeSet;

use super::scope::Scope;
use crate::rostering::area::{Duty, InspectorId};
use crate::rostering::roster::Tour;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::mip::StandIn;
use crate::rostering::solve::teams::team_on;

/// Those of the old roster, and those for its tours with one empty seat. Everybody whose duties may change can take the seat
/// of a tour that lacks a crew, and somebody who is left without a tour on a date can also join a lone driver. Stand-ins
/// of the Fixed sheet are no options.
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
    let crew_of = |tour: &Tour| instance.teams[tour.team].crew(instance.slots.of(tour.duty));
    let ahead = || with_lost.tours.iter().filter(|tour| tour.duty.date >= from);
    let left_alone = ahead().filter(|tour| !crew_of(tour).is_complete);
    let left_alone: BTreeSet<_> =
        left_alone.flat_map(|tour| crew_of(tour).riders.iter().map(|&id| (id, tour.duty.date))).collect();
    for tour in ahead().filter(|tour| crew_of(tour).riders.len() + 1 == crew_of(tour).size) {
        let may_join = |&id: &InspectorId| {
            let is_wanted = !crew_of(tour).is_complete || left_alone.contains(&(id, tour.duty.date));
            let has_it = with_lost.window(id, tour.duty.date) == Some(tour.duty.window);
            let burdens_next_period = area.rests_into_days_ahead(tour.duty) && !has_it;
            is_wanted
                && !burdens_next_period
                && scope.may_change(id)
                && !area.inspectors[id].is_trainee
                && team_on(area, id, instance.slots.of(tour.duty).day) != tour.team
        };
        let others = area.inspectors.indices().filter(may_join);
        options.extend(others.map(|inspector| StandIn { inspector, team: tour.team, duty: tour.duty }));
    }
    let is_possible = |option: &StandIn| {
        let day = area.period().offset(option.duty.date) as usize;
        instance.duty_graphs[option.inspector].offers(day, option.duty.window)
            && !area.stand_ins.contains_key(&(option.duty.date, option.inspector))
            && !area.inspectors[option.inspector].is_trainee
    };
    options.into_iter().filter(is_possible).collect()
}

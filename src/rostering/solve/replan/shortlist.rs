//! The outings and tours from which a replan chooses.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use crate::rostering::area::{InspectorId, SectionId, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::rules::route;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::tour_graph::TourValues;

/// As multiples of what a good tour earns: keeping a leg, keeping a visit that a quota needs, making a missing
/// one, and keeping clear of other teams.
const KEPT_LEG: f64 = 2.0;
const KEPT_VISIT: f64 = 100.0;
const NEW_VISIT: f64 = 1000.0;
const CROWDED: f64 = 10_000.0;

/// The tour windows from `from` on that a team's whole crew may still work.
pub fn open_slots<'s>(instance: &'s Instance<'_>, from: NaiveDate) -> Vec<(TeamId, &'s Slot)> {
    let mut open: Vec<(TeamId, &Slot)> = Vec::new();
    for (id, team) in instance.area.teams.iter_enumerated().filter(|(_, team)| !team.sections.is_empty()) {
        for day in instance.area.period().offset(from) as usize..instance.slots.days {
            let may = |who: InspectorId, slot: &Slot| {
                instance.duty_graphs[who].days[day]
                    .iter()
                    .flatten()
                    .any(|arc| arc.window == Some(slot.duty.window))
            };
            let slots =
                instance.tour_slots(id, day).filter(|slot| team.crew.iter().all(|&who| may(who, slot)));
            open.extend(slots.map(|slot| (id, slot)));
        }
    }
    open
}

/// For each slot: its old tour, the best that keeps clear of the other teams, and the best through each section
/// whose quota is in danger. Each keeps as much of the old tour as it can.
pub fn tours(
    instance: &Instance<'_>,
    old: &Roster<'_>,
    slots: &[(TeamId, &Slot)],
    from: NaiveDate,
    affected: &BTreeSet<TeamId>,
) -> Vec<Tour> {
    let (area, mut taken) = (instance.area, BTreeSet::new());
    let is_sound = |tour: &&Tour| route::fault(area, tour).is_none() && !tour.legs.is_empty();
    let sound: Vec<&Tour> =
        old.tours.iter().filter(is_sound).filter(|it| taken.insert((it.team, it.duty.date))).collect();
    let is_sure = |tour: &&Tour| tour.duty.date < from || !affected.contains(&tour.team);
    let sure = Draft::of_tours(instance, sound.iter().copied().filter(is_sure)).visits;
    let mut draft = Draft::of_tours(instance, sound.iter().copied());

    let (mut tours, mut values) = (BTreeSet::new(), TourValues::default());
    for &(team, slot) in slots {
        let (sections, day) = (&area.teams[team].sections, area.period().offset(slot.duty.date) as usize);
        let before = old.tour(team, slot.duty).filter(is_sound);
        tours.extend(before.cloned());
        draft.count(instance, team, day, -1);
        values.legs.clear();
        for (number, leg) in slot.legs.clone().enumerate() {
            values.legs.extend(sections.iter().map(|&section| {
                let is_kept = before.is_some_and(|tour| tour.legs[number] == section);
                let is_full = instance.capacities[section].is_some_and(|most| {
                    instance.slots.moments[leg]
                        .clone()
                        .any(|at| usize::from(draft.present(at)[section.index()]) >= most)
                });
                instance.slots.profit(leg, section)
                    + instance.scale * (KEPT_LEG * f64::from(is_kept) - CROWDED * f64::from(is_full))
            }));
        }
        let in_danger = sections.iter().filter(|&&section| sure[section] < area.sections[section].min_tours);
        for wanted in in_danger.map(Some).chain([None]) {
            let prize = |section: &SectionId| match draft.visits[*section] < area.sections[*section].min_tours
            {
                _ if wanted == Some(section) => NEW_VISIT * instance.scale,
                is_needed => KEPT_VISIT * instance.scale * f64::from(is_needed),
            };
            values.prizes = sections.iter().map(prize).chain([0.0]).collect();
            let graph = instance.teams[team].tour_graph(slot, true);
            graph.best(&mut values);
            tours.insert(instance.tour(team, day, slot.duty.window, &graph.route(&values, |_| {})));
        }
        draft.count(instance, team, day, 1);
    }
    tours.into_iter().collect()
}

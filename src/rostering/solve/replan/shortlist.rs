//! The outings and tours from which a replan chooses.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use crate::rostering::area::{Duty, SectionId, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::instance::{Instance, is_path};
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mip::StandIn;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::tour_graph::TourValues;

/// What a listed tour aims at, in multiples of what a good tour earns.
struct Parameters {
    /// Keeping a leg of the old tour.
    kept_leg: f64,
    /// Keeping a visit that a section needs.
    kept_visit: f64,
    /// Making the visit that the tour is listed for.
    new_visit: f64,
    /// Keeping clear of a section that is full.
    crowded: f64,
}

const PARAMETERS: Parameters =
    Parameters { kept_leg: 2.0, kept_visit: 100.0, new_visit: 1000.0, crowded: 10_000.0 };

/// The tour windows after the past for which a team may still get a crew, with any of the `options`.
pub fn open_slots<'s>(instance: &'s Instance<'_>, options: &[StandIn]) -> Vec<(TeamId, &'s Slot)> {
    let area = instance.area;
    let is_open = |team: TeamId, day: usize, duty: Duty| {
        let riders = area.riders(team, duty);
        let has_guest = options.iter().any(|option| (option.team, option.duty) == (team, duty));
        let may_leave =
            |id| options.iter().any(|option| (option.inspector, option.duty.date) == (id, duty.date));
        (has_guest || area.is_crew(team, &riders))
            && riders.iter().all(|&id| instance.duty_graphs[id].offers(day, duty.window) || may_leave(id))
            && area.nearest_route(team, duty).is_some()
    };
    let mut open: Vec<(TeamId, &Slot)> = Vec::new();
    for team in area.teams.indices() {
        for day in area.period().offset(instance.past.from) as usize..instance.slots.days {
            let slots = instance.slots.on(day).iter().filter(|slot| !slot.legs.is_empty());
            open.extend(slots.filter(|slot| is_open(team, day, slot.duty)).map(|slot| (team, slot)));
        }
    }
    open
}

/// For each slot: its old tour, the best that keeps clear of the other teams, and the best through each section
/// whose least visits are in danger. Each keeps as much of the old tour as it can.
pub fn tours(
    instance: &Instance<'_>,
    old: &Roster<'_>,
    slots: &[(TeamId, &Slot)],
    from: NaiveDate,
    affected: &BTreeSet<TeamId>,
) -> Vec<Tour> {
    let area = instance.area;
    let least_visits = &instance.model.least_visits;
    let mut taken = BTreeSet::new();
    let is_sound = |tour: &&Tour| is_path(area, tour);
    let sound: Vec<&Tour> =
        old.tours.iter().filter(is_sound).filter(|it| taken.insert((it.team, it.duty.date))).collect();
    let is_sure = |tour: &&Tour| tour.duty.date < from || !affected.contains(&tour.team);
    let sure = Draft::of_tours(instance, sound.iter().copied().filter(is_sure)).visits;
    let mut draft = Draft::of_tours(instance, sound.iter().copied());

    let mut tours = BTreeSet::new();
    let mut values = TourValues::default();
    for &(team, slot) in slots {
        let sections = &area.teams[team].sections;
        let day = area.period().offset(slot.duty.date) as usize;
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
                instance.slots.profits(team, leg)[section]
                    + instance.scale
                        * (PARAMETERS.kept_leg * f64::from(is_kept) - PARAMETERS.crowded * f64::from(is_full))
            }));
        }
        let in_danger = sections.iter().filter(|&&section| sure[section] < least_visits[section]);
        for wanted in in_danger.map(Some).chain([None]) {
            let prize = |section: &SectionId| match draft.visits[*section] < least_visits[*section] {
                _ if wanted == Some(section) => PARAMETERS.new_visit * instance.scale,
                is_needed => PARAMETERS.kept_visit * instance.scale * f64::from(is_needed),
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

//! The outings and tours from which a replan chooses.

use std::collections::BTreeSet;

use crate::rostering::area::TeamId;
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lns::Draft;
use crate::rostering::solve::mip::StandIn;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::tour_graph::TourValues;

// What a listed tour is drawn by, in multiples of what a good tour earns.

/// Keeping a leg of the old tour.
const KEPT_LEG: f64 = 2.0;
/// Lowering a hard row that is broken without the tour.
const MENDED_ROW: f64 = 100.0;
/// Lowering the row that the tour is listed for.
const WANTED_ROW: f64 = 1000.0;
/// Breaking a hard row.
const BROKEN_ROW: f64 = 10_000.0;

/// The tour windows after the past for which a team may still get a crew, with any of the `options`.
pub fn open_slots<'s>(instance: &'s Instance<'_>, options: &[StandIn]) -> Vec<(TeamId, &'s Slot)> {
    let is_open = |&(team, slot): &(TeamId, &Slot)| {
        let crew = instance.teams[team].crew(slot);
        let duty = slot.duty;
        let has_guest = options.iter().any(|option| (option.team, option.duty) == (team, duty));
        let may_leave =
            |id| options.iter().any(|option| (option.inspector, option.duty.date) == (id, duty.date));
        instance.teams[team].has_route(slot)
            && (has_guest || crew.is_complete)
            && crew
                .riders
                .iter()
                .all(|&id| instance.duty_graphs[id].offers(slot.day, duty.window) || may_leave(id))
    };
    let ahead = || instance.slots.all().iter().filter(|slot| slot.duty.date >= instance.past.from);
    instance.teams.indices().flat_map(|team| ahead().map(move |slot| (team, slot))).filter(is_open).collect()
}

/// For each slot: its old tour, the best that breaks no row, and the best for each row that may break once the `affected`
/// teams change. Each keeps as much of the old tour as it can.
pub fn tours(
    instance: &Instance<'_>,
    old: &Roster<'_>,
    slots: &[(TeamId, &Slot)],
    affected: &BTreeSet<TeamId>,
) -> Vec<Tour> {
    let table = &instance.table;
    let is_sure = |tour: &&Tour| tour.duty.date < instance.past.from || !affected.contains(&tour.team);
    let sure = Draft::of_tours(instance, old.tours.iter().filter(is_sure));
    let is_hard = |row: usize| table.rows[row].cost.is_hard();
    let mut draft = Draft::of_tours(instance, &old.tours);

    let mut tours = BTreeSet::new();
    let mut values = TourValues::default();
    for &(team, slot) in slots {
        let before = old.tour(team, slot.duty);
        tours.extend(before.filter(|tour| instance.route_of(tour).is_some()).cloned());
        let mut in_danger = BTreeSet::new();
        instance.each_entry_of_routes(team, slot, |row, amount| {
            in_danger.extend(
                (amount < 0.0 && is_hard(row) && table.excess(row, &sure.levels) > 0.0).then_some(row),
            );
        });
        draft.count(instance, team, slot.day, -1);
        for wanted in in_danger.into_iter().map(Some).chain([None]) {
            let price = |row: usize, amount: f64| {
                let excess = table.excess(row, &draft.levels);
                let weight = match (is_hard(row), amount > 0.0) {
                    _ if wanted == Some(row) => WANTED_ROW,
                    (true, true) if excess + amount > 0.0 => BROKEN_ROW,
                    (true, false) if excess > 0.0 => MENDED_ROW,
                    _ => 0.0,
                };
                weight * amount * instance.scale
            };
            let (graph, _) = instance.price_slot(team, slot, price, &mut values);
            let sections = &instance.teams[team].sections;
            let legs = values.legs.chunks_exact_mut(sections.len());
            for (leg, kept) in legs.zip(before.iter().flat_map(|tour| &tour.legs)) {
                if let Ok(position) = sections.binary_search(kept) {
                    leg[position] += KEPT_LEG * instance.scale;
                }
            }
            graph.best(&mut values);
            tours.insert(instance.tour(team, slot, &graph.route(&values)));
        }
        draft.count(instance, team, slot.day, 1);
    }
    tours.into_iter().collect()
}

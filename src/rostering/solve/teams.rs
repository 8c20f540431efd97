//! The table by team and slot: the sections that each leg may have and what it earns there, and who rides.
//!
//! The engines know an area's teams only from here.

use std::collections::BTreeSet;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::model::Model;
use super::objective::{leg_bonus, leg_profits};
use super::seats::Seat;
use super::slots::{Slot, Slots};
use super::table::Table;
use super::tour_graph::{Neighbours, Route, TourGraph, TourValues};
use crate::rostering::area::{Area, InspectorId, MAX_LEGS, SectionId, TeamId, WindowId, standing_in};
use crate::rostering::roster::{Leg, Tour};

pub struct TeamTable {
    /// In order. A [`Route`] names them by their positions.
    pub sections: Vec<SectionId>,
    /// Those whose months the team's subproblem plans.
    pub seats: Vec<Seat>,
    /// All who belong to it on some day, with its trainees.
    pub people: Vec<InspectorId>,
    /// The other teams to which one of those belongs on some day.
    pub linked: Vec<TeamId>,
    /// Whether its subproblem leaves out some of what restricts its people, so that each of its paths must be completed.
    pub is_loose: bool,
    /// By day, the windows in which a stand-in or a trainee is fixed to join the team, so that it must be out.
    pub required: Vec<Vec<WindowId>>,
    /// The other teams that share a section with it.
    pub neighbours: Vec<TeamId>,
    /// By leg and then position.
    profits: Vec<f64>,
    /// For each slot: which of the `crews` it has, and whether any route is open.
    slots: Vec<(u16, bool)>,
    crews: Vec<Crew>,
    /// By the number of legs: the graph that pays a visit's prize once, and the plain one.
    graphs: Vec<Option<[TourGraph; 2]>>,
}

/// Those who are aboard if the team tours in a slot.
#[derive(PartialEq)]
pub struct Crew {
    /// With its fixed stand-ins.
    pub riders: Vec<InspectorId>,
    /// A bit for each of the team's seats whose inspector is among them.
    pub seats: u8,
    /// Whether they can drive without a further stand-in.
    pub is_complete: bool,
    /// How many make a whole crew.
    pub size: usize,
    /// Those who may ride along.
    pub trainees: Vec<InspectorId>,
}

pub fn tables(
    area: &Area,
    model: &Model<'_>,
    slots: &Slots,
    table: &Table<'_>,
    seats: &IndexVec<TeamId, Vec<Seat>>,
) -> IndexVec<TeamId, TeamTable> {
    // Teams with the same drives meet the same trucks, which are slow to add up.
    let mut by_drives: FxHashMap<_, Vec<f64>> = FxHashMap::default();
    let bonus = leg_bonus(area);
    let of_team = |team: TeamId| {
        let trucks = by_drives.entry(&area.teams[team].drives.raw).or_insert_with(|| {
            slots.each_leg().flat_map(|(slot, number)| leg_profits(area, team, slot.duty, number)).collect()
        });
        let mut profits = Vec::new();
        for ((slot, number), trucks) in slots.each_leg().zip(trucks.chunks(area.sections.len().max(1))) {
            profits.extend(area.teams[team].sections.iter().map(|&section| {
                let is_allowed = model.allows_leg(Leg { team, duty: slot.duty, number, section });
                if is_allowed {
                    trucks[section.index()] + bonus * f64::from(!slot.is_ahead)
                } else {
                    f64::NEG_INFINITY
                }
            }));
        }
        TeamTable::new(area, slots, table, team, &seats[team], profits)
    };
    area.teams.indices().map(of_team).collect()
}

/// The team to which an inspector belongs on a day.
pub fn team_on(area: &Area, id: InspectorId, day: usize) -> TeamId {
    area.inspectors[id].team_on(area.period().date(day))
}

/// The teams to which an inspector belongs on some day of the period.
pub fn teams_of(area: &Area, id: InspectorId) -> BTreeSet<TeamId> {
    let inspector = &area.inspectors[id];
    inspector
        .contract
        .moves
        .range(..=area.period().last)
        .map(|(_, &team)| team)
        .chain([inspector.team])
        .collect()
}

impl TeamTable {
    fn new(
        area: &Area,
        slots: &Slots,
        table: &Table<'_>,
        team: TeamId,
        seats: &[Seat],
        profits: Vec<f64>,
    ) -> Self {
        let sections = &area.teams[team].sections;
        let roads =
            Neighbours::new(area, sections, |section| !table.of_visit(&slots.all()[0], section).is_empty());
        let graphs = |legs: usize| {
            let is_used = legs > 0 && area.windows.iter().any(|window| window.legs == legs);
            is_used.then(|| [TourGraph::new(&roads, legs), TourGraph::plain(&roads, legs)])
        };
        let required_on = |date| {
            let guests = standing_in(&area.stand_ins, team, date).chain(area.trainees_with(team, date));
            let fixed = guests.filter_map(|id| area.inspectors[id].fixed.get(&date).copied());
            fixed.filter(|&window| area.windows[window].is_tour()).collect()
        };
        let people =
            Vec::from_iter(area.teams[team].people().filter(|&id| teams_of(area, id).contains(&team)));
        let mut linked = BTreeSet::from_iter(people.iter().flat_map(|&id| teams_of(area, id)));
        linked.remove(&team);
        let is_neighbour = |&other: &TeamId| {
            other != team && area.teams[other].sections.iter().any(|id| sections.binary_search(id).is_ok())
        };
        let mut own = Self {
            sections: sections.clone(),
            seats: seats.to_vec(),
            is_loose: !people.iter().all(|&id| seats.iter().any(|seat| seat.only_occupant() == Some(id))),
            people,
            linked: linked.into_iter().collect(),
            required: area.period().dates().map(required_on).collect(),
            neighbours: area.teams.indices().filter(is_neighbour).collect(),
            profits,
            slots: Vec::new(),
            crews: Vec::new(),
            graphs: (0..=MAX_LEGS).map(graphs).collect(),
        };
        for slot in slots.all() {
            let riders = area.riders(team, slot.duty);
            let is_aboard =
                |&seat: &usize| seats[seat].occupants[slot.day].is_some_and(|id| riders.contains(&id));
            let crew = Crew {
                seats: (0..seats.len()).filter(is_aboard).fold(0, |bits, seat| bits | 1 << seat),
                is_complete: area.is_crew(team, slot.duty, &riders),
                size: area.seats(team, slot.duty.date),
                trainees: area.trainees_with(team, slot.duty.date).collect(),
                riders,
            };
            let crew = own.crews.iter().position(|known| *known == crew).unwrap_or_else(|| {
                own.crews.push(crew);
                own.crews.len() - 1
            });
            own.slots.push((crew as u16, own.finds_route(slot)));
        }
        own
    }

    fn finds_route(&self, slot: &Slot) -> bool {
        if slot.legs.is_empty() || self.sections.is_empty() {
            return false;
        }
        // As a rule no leg is barred, and the graph need not be asked.
        slot.legs.clone().flat_map(|leg| self.profits(leg)).all(|it| it.is_finite())
            || self.best_route(slot).is_some()
    }

    /// The route that earns most by itself, if any is open.
    pub fn best_route(&self, slot: &Slot) -> Option<Route> {
        let graph = self.graphs[slot.legs.len()].as_ref().map(|[_, plain]| plain)?;
        let mut values = TourValues::default();
        values.legs.extend(slot.legs.clone().flat_map(|leg| self.profits(leg)));
        values.prizes.resize(self.sections.len() + 1, 0.0);
        graph.best(&mut values).is_finite().then(|| graph.route(&values))
    }

    pub fn has_route(&self, slot: &Slot) -> bool {
        self.slots[slot.index].1
    }

    pub fn crew(&self, slot: &Slot) -> &Crew {
        &self.crews[usize::from(self.slots[slot.index].0)]
    }

    /// What one of a slot's [`legs`](Slot::legs) earns on each of the sections. It is minus infinity where it is barred.
    pub fn profits(&self, leg: usize) -> &[f64] {
        &self.profits[leg * self.sections.len()..][..self.sections.len()]
    }

    /// All that a leg can earn.
    pub fn open_profits(&self) -> impl Iterator<Item = f64> {
        self.profits.iter().copied().filter(|profit| profit.is_finite())
    }

    pub fn tour_graph(&self, slot: &Slot, with_prizes: bool) -> &TourGraph {
        &self.graphs[slot.legs.len()].as_ref().expect("a tour window")[usize::from(!with_prizes)]
    }

    /// Nothing unless the tour is a path in the team's space-time graph. One that was read from a file need not be.
    pub fn route_of(&self, area: &Area, slot: &Slot, tour: &Tour) -> Option<Route> {
        let is_connected = tour.legs.windows(2).all(|pair| area.are_neighbours(pair[0], pair[1]));
        if slot.legs.is_empty() || tour.legs.len() != slot.legs.len() || !is_connected {
            return None;
        }
        let mut route = Route::default();
        for ((place, section), leg) in route.iter_mut().zip(&tour.legs).zip(slot.legs.clone()) {
            let position = self.sections.binary_search(section).ok();
            *place = position.filter(|&at| self.profits(leg)[at].is_finite())? as u16;
        }
        Some(route)
    }
}

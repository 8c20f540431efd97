//! Placing office duties around a team's tours.
//!
//! The searches choose tours only. With those fixed, each inspector's office duties are a resource-constrained
//! longest path of their own. It takes as few as the rules need, and puts them on working days if that is free. A trainee
//! rides on as many of their team's tours as is free.

use std::collections::BTreeSet;

use index_vec::IndexVec;

use super::instance::Instance;
use super::lns::Draft;
use super::objective::arc_costs;
use super::seats::{self, Seat};
use super::slots::{Slot, Slots};
use super::subproblem::{LabelSetting, Subproblem, Values};
use super::teams::{team_on, teams_of};
use crate::rostering::area::{Duty, InspectorId, TeamId, WindowId};

// The cost of an office duty only breaks ties, and is no part of the objective.

/// The most labels that the label-setting search keeps for a day.
const MAX_BEAM: usize = 36;
/// The most that all of an inspector's office duties may cost together.
const MAX_TOTAL_COST: f64 = 100.0;
/// That total is divided into this many units for each day of the period.
const UNITS_PER_DAY: usize = 4;
/// The units that an office duty costs on a working day.
const WORKDAY_UNITS: f64 = 1.0;
/// The units that it costs on any other day. This must be less than `UNITS_PER_DAY`.
const OTHER_DAY_UNITS: f64 = 3.0;
/// The units that a trainee's ride earns. With those of any other day, this must be less than `UNITS_PER_DAY`.
const RIDE_UNITS: f64 = 0.5;

/// What completes a team's tours to a legal roster for its crew.
#[derive(Debug, Clone, Default)]
pub struct Office {
    /// Each of the team's people with all their duties: tours with any team, and office duties.
    pub duties: Vec<(InspectorId, Vec<Duty>)>,
    /// What all those duties lose in the objective, beyond what the rows charge. Somebody in several teams costs each an
    /// equal part.
    pub penalty: f64,
}

/// Working memory for placing office duties, kept between calls.
#[derive(Default)]
pub struct OfficePlanner {
    labelling: LabelSetting,
    values: Values,
}

impl OfficePlanner {
    /// Places the office duties of a team whose tour window on each day is `tours`, where the other teams tour as in the
    /// `draft`. Returns `None` if it finds no legal way for one of its people.
    pub fn complete(
        &mut self,
        instance: &Instance<'_>,
        draft: &Draft,
        team: TeamId,
        tours: &[Option<WindowId>],
    ) -> Option<Office> {
        let Instance { area, slots, .. } = instance;
        let mut required = instance.teams[team].required.iter().zip(tours);
        if !required.all(|(windows, &tour)| windows.iter().all(|&window| tour == Some(window))) {
            return None;
        }
        let unit_cost = unit_cost(instance);
        let mut office = Office::default();
        for &id in &instance.teams[team].people {
            let tour_on = |day: usize| {
                let own = team_on(area, id, day);
                let window = if own == team { tours[day] } else { draft.teams[own].windows[day] }?;
                let slot = slots.get(day, window);
                let crew = instance.teams[own].crew(slot);
                (crew.riders.contains(&id) || crew.trainees.contains(&id)).then_some(slot)
            };
            self.set_values(instance, id, tour_on, unit_cost);
            let path =
                self.labelling.best(slots, &instance.own_subproblems[id], &self.values, MAX_BEAM).path?;
            let mut penalty = path.penalty;
            if instance.has_hours_in_rows[id] {
                let is_counted = |slot: &&Slot| {
                    !slot.legs.is_empty() || area.inspectors[id].fixed.contains_key(&slot.duty.date)
                };
                let minutes = path.slots(slots).filter(is_counted).map(Slot::accounted).sum();
                penalty -= seats::rows::cost_of_excess(&instance.model.people[id], minutes);
            }
            office.penalty += penalty / teams_of(area, id).len() as f64;
            office.duties.push((id, path.slots(slots).map(|slot| slot.duty).collect()));
        }
        Some(office)
    }

    /// Allows only the tour on a day that has one, and a day off, an office duty or a fixed stand-in on the others. A
    /// trainee has the choice of all.
    fn set_values<'s>(
        &mut self,
        instance: &Instance<'_>,
        id: InspectorId,
        tour_on: impl Fn(usize) -> Option<&'s Slot>,
        unit_cost: f64,
    ) {
        let is_trainee = instance.area.inspectors[id].is_trainee;
        self.values.reset(&instance.slots);
        for day in 0..instance.slots.days {
            if let Some(tour) = tour_on(day) {
                self.values.set(day, Some(tour.duty.window), f64::from(is_trainee) * RIDE_UNITS * unit_cost);
                if !is_trainee {
                    continue;
                }
            }
            self.values.set(day, None, 0.0);
            let stands_in = |slot: &Slot| instance.area.stand_ins.contains_key(&(slot.duty.date, id));
            for slot in instance.slots.on(day).iter().filter(|slot| slot.legs.is_empty() || stands_in(slot)) {
                let window = Some(slot.duty.window);
                if instance.own_subproblems[id].offers(day, window) {
                    let is_workday = instance.area.is_workday(id, slot.duty.date);
                    let units = if is_workday { WORKDAY_UNITS } else { OTHER_DAY_UNITS };
                    self.values.set(day, window, -units * unit_cost);
                }
            }
        }
    }
}

/// The least that the people without any seat cost, if they could ride whenever they liked.
pub fn least_cost_without_seat(
    slots: &Slots,
    seats: &IndexVec<TeamId, Vec<Seat>>,
    subproblems: &IndexVec<InspectorId, Subproblem>,
) -> f64 {
    let seated = BTreeSet::from_iter(seats.iter().flatten().flat_map(Seat::people));
    let mut labelling = LabelSetting::default();
    let mut values = Values::default();
    values.reset(slots);
    for slot in slots.all() {
        values.set(slot.day, Some(slot.duty.window), 0.0);
        values.set(slot.day, None, 0.0);
    }
    let unseated = subproblems.iter_enumerated().filter(|(id, _)| !seated.contains(id));
    let bounds = unseated.map(|(_, subproblem)| labelling.best(slots, subproblem, &values, MAX_BEAM).bound);
    // Presolve tells of somebody who has no month at all.
    bounds.filter(|bound| bound.is_finite()).fold(0.0, |sum, bound| sum - bound.min(0.0))
}

/// A cost so small that all of an inspector's office duties together weigh less than any one penalty or wish.
fn unit_cost(instance: &Instance<'_>) -> f64 {
    let hinges = instance.model.people.iter().flat_map(|limits| &limits.paid_costs);
    let penalties = arc_costs(instance.area)
        .chain(hinges.map(|hinge| hinge.slope.abs()))
        .filter(|&penalty| penalty > 0.0);
    let total_cost = penalties.fold(MAX_TOTAL_COST, f64::min);
    total_cost / (UNITS_PER_DAY * instance.slots.days) as f64
}

//! Placing office duties around a team's tours.
//!
//! The searches choose tours only. With those fixed, each inspector's office duties are a resource-constrained
//! longest path of their own. It takes as few as the rules need, and puts them on working days if that is free.

use super::instance::Instance;
use super::objective::arc_costs;
use super::slots::Slot;
use super::subproblem::{LabelSetting, Values};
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

/// What completes a team's tours to a legal roster for its crew.
#[derive(Debug, Clone, Default)]
pub struct Office {
    /// All duties of the team's members: its tours, office duties, and fixed duties with other teams.
    pub duties: Vec<(InspectorId, Duty)>,
    /// What all the crew's duties, tours included, lose in the objective.
    pub penalty: f64,
}

/// Working memory for placing office duties, kept between calls.
#[derive(Default)]
pub struct OfficePlanner {
    labelling: LabelSetting,
    values: Values,
}

impl OfficePlanner {
    /// Places the office duties of a team whose tour window on each day is `tours`. Returns `None` if it finds
    /// no legal way for one of the crew.
    pub fn complete(
        &mut self,
        instance: &Instance<'_>,
        team: TeamId,
        tours: &[Option<WindowId>],
    ) -> Option<Office> {
        let slots = &instance.slots;
        let unit_cost = unit_cost(instance);
        let mut office = Office::default();
        let mut own_tours = Vec::with_capacity(slots.days);
        for (seat, &id) in instance.teams[team].seats.iter().enumerate() {
            let is_aboard =
                |day, window| instance.teams[team].crew(slots.get(day, window)).seats >> seat & 1 == 1;
            own_tours.clear();
            own_tours.extend(
                tours.iter().enumerate().map(|(day, tour)| tour.filter(|&window| is_aboard(day, window))),
            );
            self.set_values(instance, id, &own_tours, unit_cost);
            let subproblem = &instance.own_subproblems[id];
            let path = self.labelling.best(slots, subproblem, &self.values, MAX_BEAM).path?;
            office.penalty += path.penalty;
            for (day, &window) in path.windows.iter().enumerate() {
                office.duties.extend(window.map(|window| (id, slots.get(day, window).duty)));
            }
        }
        Some(office)
    }

    /// Allows only the tour on a day that has one, and a day off, an office duty or a fixed stand-in on the others.
    fn set_values(
        &mut self,
        instance: &Instance<'_>,
        id: InspectorId,
        tours: &[Option<WindowId>],
        unit_cost: f64,
    ) {
        self.values.reset(&instance.slots);
        for (day, &tour) in tours.iter().enumerate() {
            self.values.set(day, tour, 0.0);
            if tour.is_some() {
                continue;
            }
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

/// A cost so small that all of an inspector's office duties together weigh less than any one penalty or wish.
fn unit_cost(instance: &Instance<'_>) -> f64 {
    let hinges = instance.model.people.iter().flat_map(|limits| &limits.paid_costs);
    let penalties = arc_costs(instance.area)
        .chain(hinges.map(|hinge| hinge.slope.abs()))
        .filter(|&penalty| penalty > 0.0);
    let total_cost = penalties.fold(MAX_TOTAL_COST, f64::min);
    total_cost / (UNITS_PER_DAY * instance.slots.days) as f64
}

//! The objective as the engines state it. The bound, the search and the MIP all take it from here.
//!
//! ```text
//! max  Σ_legs (profit + bonus)  −  Σ_inspectors (Σ_days (choice cost + succession cost) + end cost)  −  Σ_rows cost_r(e_r)
//! ```
//!
//! The first sum belongs to tours, and the second to the paths in the duty graphs. The third couples teams, and is convex,
//! so the objective is concave. The check has its own statement in `rules/score.rs`.

use chrono::NaiveDate;
use rustc_hash::FxHashMap;

use crate::base::calendar::{HOUR, Minutes};
use crate::rostering::area::{
    Area, CostOfHours, Duty, Fairness, InspectorId, SectionId, Targets, TeamId, WindowId,
};
use crate::rostering::rules::rows::{Add, Cost, Entries, Family, Repair, Row, Tuning};

/// A tour has several legs, so that these rows move in larger steps than others.
const TARGETS: Tuning = Tuning { step: 0.7, stiffness: 0.25, repair: Repair::Blended { power: 3 } };
/// A team that finds these rows soft takes all its nights at once, or none.
const FAIRNESS: Tuning = Tuning { step: 1.0, stiffness: 3.0, repair: Repair::Blended { power: 1 } };

/// The objective's own rows.
pub fn families(area: &Area) -> Vec<Family<'_>> {
    let targets = area.targets.iter().filter(|targets| targets.bonus > 0.0);
    let mut families: Vec<Family<'_>> = targets.map(|targets| of_targets(area, targets)).collect();
    if let Some(fairness) = area.weighed_fairness() {
        families.extend((0..Fairness::LOADS.len()).map(|load| of_load(area, fairness, load)));
    }
    families
}

/// What every leg earns on top of its trucks.
pub fn leg_bonus(area: &Area) -> f64 {
    area.targets.as_ref().map_or(0.0, |targets| targets.bonus)
}

/// bonus · min(legs, share · all)  =  bonus · legs − bonus · max(0, legs − share · all)
fn of_targets<'a>(area: &'a Area, targets: &'a Targets) -> Family<'a> {
    let row = |&share: &f64| Row { offset: 0.0, share, cost: Cost::above(targets.bonus) };
    let entries = |duty: Duty, leg: usize, section: SectionId, add: Add<'_>| {
        if !area.is_ahead(duty.date) {
            add(section.index() * targets.bands.count() + targets.band_of(area, duty, leg).index(), 1.0);
        }
    };
    Family::new(targets.shares.iter().flatten().map(row).collect(), Entries::Legs(Box::new(entries)), TARGETS)
}

/// An inspector's balance of a load is  the balance before + their tours − share · all inspectors' tours.
fn of_load<'a>(area: &'a Area, fairness: &Fairness, load: usize) -> Family<'a> {
    let row = |id: InspectorId| Row {
        offset: area.inspectors[id].balances[load],
        share: fairness.shares[id][load],
        cost: Cost::Progressive(fairness.weight),
    };
    let entries = move |team: TeamId, duty: Duty, add: Add<'_>| {
        if area.loads(duty)[load] > 0.0 {
            area.riders(team, duty).into_iter().for_each(|id| add(id.index(), 1.0));
        }
    };
    Family::new(area.inspectors.indices().map(row).collect(), Entries::Tours(Box::new(entries)), FAIRNESS)
}

/// The trucks that pass each section while a team controls it in a leg, or else the area's section profits.
pub fn leg_profits(area: &Area, team: TeamId, duty: Duty, leg: usize) -> impl Iterator<Item = f64> {
    let timeline = area.timeline(duty);
    let worth = area.worth_of(duty.date);
    let hours_after = move |drive: Minutes| -> Vec<(usize, usize, f64)> {
        timeline
            .control_hours(leg, drive)
            .map(|part| (area.day_kind(part.date), part.hour, part.share))
            .collect()
    };
    let mut hours: FxHashMap<Minutes, Vec<(usize, usize, f64)>> = FxHashMap::default();
    area.sections.iter_enumerated().map(move |(id, section)| {
        let drive = area.drive(team, id);
        if let Some(profits) = &area.profits {
            return worth * profits.of_leg(area, id, duty, leg, drive);
        }
        let hours = hours.entry(drive).or_insert_with(|| hours_after(drive));
        worth * hours.iter().map(|&(kind, hour, share)| share * section.traffic.0[kind][hour]).sum::<f64>()
    })
}

/// What it costs that an inspector starts `window` on `date` or, with no window, stays free: the wishes denied, and
/// idle desk duty.
pub fn choice_cost(area: &Area, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> f64 {
    let idle = window.map(|window| Duty { date, window }).filter(|&duty| area.is_idle_desk_duty(id, duty));
    area.wish_cost(id, date, window) + idle.map_or(0.0, |duty| idle_cost(area, area.paid(duty)))
}

fn idle_cost(area: &Area, minutes: Minutes) -> f64 {
    CostOfHours::IDLE_FACTOR * area.settings.cost_of_hours.weight * f64::from(minutes) / 60.0
}

/// What it costs that `later` is an inspector's next duty after `earlier`: the rotation penalty, less the wishes that
/// both choices have paid for. With the cost of the later choice, it is never negative.
pub fn succession_cost(area: &Area, id: InspectorId, earlier: Duty, later: Duty) -> f64 {
    area.rotation_penalty(earlier, later) - area.wishes_denied_twice(id, earlier, later)
}

/// The amounts of which the costs of arcs are sums.
pub fn arc_costs(area: &Area) -> impl Iterator<Item = f64> {
    let rotations = [area.settings.forward_penalty, area.settings.backward_penalty];
    rotations.into_iter().chain([idle_cost(area, 1)]).chain(area.wish_weights())
}

/// No arc of a duty graph costs more. A night can deny a wish on two dates.
pub fn dearest_arc(area: &Area) -> f64 {
    let offices = area.windows.iter().filter(|window| !window.is_tour());
    // A night on which the clocks go back is an hour longer.
    let longest = offices.map(|window| window.end - window.start + HOUR).max().unwrap_or(0);
    let wishes =
        area.inspectors.iter().map(|inspector| inspector.wishes.iter().map(|wish| 2.0 * wish.weight).sum());
    area.settings.forward_penalty.max(area.settings.backward_penalty)
        + wishes.fold(0.0, f64::max)
        + idle_cost(area, longest)
}

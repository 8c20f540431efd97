//! The limits of the people in relays, as rows over their tours.
//!
//! A relay forgets its occupants at each handover, and most relays count no resources. These rows put back what is linear
//! in tours, so that the bound and the search both feel it. Each follows from one inspector's own forms, since an optional
//! office duty only adds to what they count.

use std::collections::BTreeSet;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::Seat;
use crate::base::calendar::{HOUR, Minutes, Period, monday_of, shift};
use crate::rostering::area::{Area, Duty, InspectorId, TeamId, WindowId};
use crate::rostering::rules::forms::{Hinge, REACH_DAYS};
use crate::rostering::rules::rows::{Add, Cost, Entries, Family, Row, Tuning};
use crate::rostering::solve::duty_graph::DutyGraph;
use crate::rostering::solve::model::{Model, PersonalLimits};

/// Time counts in duties of this length, since the engines' steps suit amounts of about 1.
const UNIT: f64 = (8 * HOUR) as f64;

/// What the rows charge an inspector without a seat of their own for so many paid minutes in tours and fixed duties.
pub fn cost_of_excess(limits: &PersonalLimits, minutes: Minutes) -> f64 {
    rising(limits).map(|hinge| hinge.of(minutes)).sum()
}

fn rising(limits: &PersonalLimits) -> impl Iterator<Item = Hinge> {
    limits.paid_costs.iter().copied().filter(|hinge| hinge.slope > 0.0)
}

/// Whether the rows, and no subproblem, keep an inspector's limits on the period.
pub fn keep_period_of(seats: &IndexVec<TeamId, Vec<Seat>>, id: InspectorId) -> bool {
    let mut all = seats.iter().flatten();
    all.clone().all(|seat| seat.owner != Some(id)) && all.any(|seat| seat.occupants.contains(&Some(id)))
}

pub fn family<'a>(
    area: &'a Area,
    model: &Model<'_>,
    graphs: &IndexVec<InspectorId, DutyGraph>,
    seats: &IndexVec<TeamId, Vec<Seat>>,
) -> Family<'a> {
    let relays = seats.iter().flatten().filter(|seat| seat.only_occupant().is_none());
    let mut all = Rows::default();
    for id in BTreeSet::from_iter(relays.flat_map(Seat::people)) {
        let seat_on = |day: usize| seats.iter().flatten().position(|seat| seat.occupants[day] == Some(id));
        let handovers =
            Vec::from_iter((1..area.period().days()).filter(|&day| seat_on(day) != seat_on(day - 1)));
        let rides = |&duty: &Duty| {
            area.windows[duty.window].is_tour()
                && area.riders(area.team_of(id, duty.date), duty).contains(&id)
        };
        let tours = area.duties().filter(rides).collect();
        let mut person = Person { area, id, limits: &model.people[id], tours, all: &mut all };
        if keep_period_of(seats, id) {
            person.limit_period();
        }
        person.limit_weeks();
        for day in handovers {
            person.limit_runs_over(day);
            person.limit_successions_over(day, &graphs[id]);
        }
    }
    let Rows { rows, entries } = all;
    let entries = move |team: TeamId, duty: Duty, add: Add<'_>| {
        entries.get(&(team, duty)).into_iter().flatten().for_each(|&(row, amount)| add(row, amount));
    };
    Family { is_implied: true, ..Family::new(rows, Entries::Tours(Box::new(entries)), Tuning::default()) }
}

#[derive(Default)]
struct Rows {
    rows: Vec<Row>,
    entries: FxHashMap<(TeamId, Duty), Vec<(usize, f64)>>,
}

/// One inspector whose rows are being added.
struct Person<'p> {
    area: &'p Area,
    id: InspectorId,
    limits: &'p PersonalLimits,
    /// Those on which they ride if their team drives them.
    tours: Vec<Duty>,
    all: &'p mut Rows,
}

impl Person<'_> {
    /// Adds the row  Σ `amount` over their tours and their other fixed duties − `most`,  with a cost of its excess.
    fn add(&mut self, amount: impl Fn(Duty) -> f64, most: f64, cost: Cost) {
        let area = self.area;
        let is_other =
            |duty: &Duty| !area.period().contains(duty.date) || !area.windows[duty.window].is_tour();
        let fixed: f64 = area.inspectors[self.id].fixed_duties().filter(is_other).map(&amount).sum();
        // A limit that the duties outside the period have exceeded admits nothing more, and asks for nothing back.
        let offset = if cost.is_hard() { (fixed - most).min(0.0) } else { fixed - most };
        let row = self.all.rows.len();
        self.all.rows.push(Row::new(offset, cost));
        for &duty in self.tours.iter().filter(|&&duty| amount(duty) > 0.0) {
            self.all
                .entries
                .entry((area.team_of(self.id, duty.date), duty))
                .or_default()
                .push((row, amount(duty)));
        }
    }

    fn limit_period(&mut self) {
        let area = self.area;
        let is_accounted = |duty: Duty| area.accounted().contains(duty.date);
        let paid = |duty: Duty| f64::from(is_accounted(duty)) * f64::from(area.paid(duty)) / UNIT;
        self.add(paid, f64::from(*self.limits.paid_in_period.end()) / UNIT, Cost::LIMIT);
        for hinge in rising(self.limits) {
            self.add(paid, hinge.at / UNIT, Cost::above(hinge.slope * UNIT));
        }
        for &(counted, most) in &self.limits.duties {
            self.add(
                |duty| f64::from(is_accounted(duty) && counted.contains(duty)),
                most as f64,
                Cost::LIMIT,
            );
        }
    }

    fn limit_weeks(&mut self) {
        let area = self.area;
        let Some(most) = self.limits.paid_in_week else { return };
        for monday in area.period().weeks() {
            let paid =
                |duty: Duty| f64::from(monday_of(duty.date) == monday) * f64::from(area.paid(duty)) / UNIT;
            self.add(paid, f64::from(most) / UNIT, Cost::LIMIT);
        }
    }

    /// For the runs that hold a day of handover, and the day before.
    fn limit_runs_over(&mut self, day: usize) {
        let handover = self.area.period().date(day);
        // A longer run is rare, and would need many rows.
        for run in self.limits.runs.iter().filter(|run| run.most <= REACH_DAYS) {
            for back in 1..=run.most as i32 {
                let dates =
                    Period { first: shift(handover, -back), last: shift(handover, run.most as i32 - back) };
                let counts =
                    |duty: Duty| f64::from(dates.contains(duty.date) && run.windows.contains(duty.window));
                self.add(counts, run.most as f64, Cost::LIMIT);
            }
        }
    }

    /// A tour before a day of handover, and those on one later date that no month has together with it, are at most one.
    fn limit_successions_over(&mut self, day: usize, graph: &DutyGraph) {
        let period = self.area.period();
        let near = day.saturating_sub(REACH_DAYS)..day;
        let earlier = Vec::from_iter(
            self.tours.iter().copied().filter(|it| near.contains(&(period.offset(it.date) as usize))),
        );
        for first in earlier {
            let first_day = period.offset(first.date) as usize;
            let has_first =
                |day: usize, window: Option<WindowId>| day != first_day || window == Some(first.window);
            let after = graph.without_dead_ends(|day, arc| has_first(day, arc.window));
            for later in (day..period.days().min(first_day + REACH_DAYS)).filter(|_| after.has_path()) {
                let is_barred = |duty: &Duty| {
                    duty.date == period.date(later)
                        && graph.offers(later, duty.window)
                        && !after.offers(later, duty.window)
                };
                let barred = Vec::from_iter(self.tours.iter().copied().filter(is_barred));
                if !barred.is_empty() {
                    self.add(|duty| f64::from(duty == first || barred.contains(&duty)), 1.0, Cost::LIMIT);
                }
            }
        }
    }
}

//! The coupled flow MIP, over a chosen set of tours or, as flows, over [`all_tours`].
//!
//! ```text
//! max  Σ_r value_r · z_r  −  Σ_{i, a} cost_a · f_{i,a}  −  the cost of the rows
//! s.t. one unit of flow f_i runs through the duty graph of each inspector i
//!      Σ_{a ∈ arcs(d, w)} f_{i,a} = x_{i,d,w}      for each inspector i, date d and window w
//!      x_{i,d,w} = y_{t,d,w}                       for each rider i of team t's tour in window w
//!      each inspector's runs and resources, and the rows of the table
//!      x, y and z are binary
//! ```
//!
//! Here r is a tour. The flows need not be integer, since the duties determine the path.

mod all_tours;
mod changes;
mod crews;
pub mod export;
mod formulation;
mod paper;
mod resources;
mod rows;
mod runs;
pub mod shortlist;

use std::collections::BTreeMap;

use good_lp::{Expression, Variable, variable};
use rustc_hash::FxHashMap;

use super::duty_graph::DutyGraph;
use super::instance::Instance;
use super::mix::Counts;
use super::slots::Slot;
use crate::milp::Program;
use crate::rostering::area::{Duty, InspectorId, TeamId, WindowId};
use crate::rostering::roster::{Leg, Roster, Tour};
use crews::Rides;
pub use formulation::StandIn;
use formulation::{Formulation, Outings};

/// One MIP, ready to be solved and read back.
#[derive(Default)]
pub struct Mip {
    model: Formulation,
}

impl Mip {
    /// The rosters made of `tours`; with `counts`, only those with that total.
    pub fn new(instance: &Instance<'_>, tours: Vec<Tour>, counts: Option<&Counts>) -> Self {
        Self::over(instance, &tours, [], counts)
    }

    /// The rosters made of `tours`, and of any tours in `slots`, in which none of those lies.
    pub fn over<'s>(
        instance: &Instance<'_>,
        tours: &[Tour],
        slots: impl IntoIterator<Item = (TeamId, &'s Slot)>,
        counts: Option<&Counts>,
    ) -> Self {
        let mut mip = Self::with_stand_ins(instance, tours, slots, &[]);
        counts.into_iter().for_each(|counts| mip.model.fix_counts(instance.area, &instance.mix, counts));
        mip
    }

    /// The same for any total, where any of the `options` may be taken. Tours of the past are driven for certain.
    pub fn with_stand_ins<'s>(
        instance: &Instance<'_>,
        tours: &[Tour],
        slots: impl IntoIterator<Item = (TeamId, &'s Slot)>,
        options: &[StandIn],
    ) -> Self {
        let mut mip = Self::default();
        let mut outings = Outings::new();
        for tour in tours {
            outings.entry((tour.team, tour.duty)).or_insert_with(|| mip.model.binary(0.0));
            let is_past = tour.duty.date < instance.past.from;
            let z = mip.model.binary(if is_past { 0.0 } else { instance.value_of(tour) });
            mip.model.add_tour(tour, z);
        }
        for (team, slot) in slots {
            let y = mip.model.binary(0.0);
            outings.insert((team, slot.duty), y);
            mip.add_tour_flow(instance, team, slot, y);
        }
        mip.add_crews_and_rules(instance, outings, options, true);
        mip.model.tie_tours_to_crews();
        mip
    }

    /// Names the tours of each team, of each window, and of each team in each window, so that CBC can
    /// branch on their numbers. Single duties are too alike for a branch on one to move the bound.
    pub fn with_counts_to_branch_on(mut self) -> Self {
        let mut groups: BTreeMap<(Option<TeamId>, Option<WindowId>), Vec<Variable>> = BTreeMap::new();
        for &(team, duty, y) in &self.model.outings {
            for group in [(Some(team), None), (None, Some(duty.window)), (Some(team), Some(duty.window))] {
                groups.entry(group).or_default().push(y);
            }
        }
        for outings in groups.into_values() {
            self.model.count(outings.iter().sum(), outings.len());
        }
        self
    }

    /// Adds each inspector's flow, their runs and resources, and the table's rows.
    fn add_crews_and_rules(
        &mut self,
        instance: &Instance<'_>,
        mut outings: Outings,
        options: &[StandIn],
        has_routes: bool,
    ) {
        self.model.outings = outings.iter().map(|(&(team, duty), &y)| (team, duty, y)).collect();
        for (_, y) in outings.extract_if(.., |(_, duty), _| duty.date < instance.past.from) {
            self.model.rows.push(Expression::from(y).eq(1));
        }
        let rides = self.model.seat_crews(instance, &outings, options);
        for id in instance.area.inspectors.indices() {
            self.add_flow(instance, id, &rides);
        }
        for form in &instance.model.forms {
            self.model.add_rows(instance.area, &instance.past, form);
        }
        self.model.add_mix(instance.area, &instance.mix);
        self.model.add_table(instance, has_routes);
    }

    /// Adds the flow through an inspector's duty graph, without the tours that the MIP does not have.
    fn add_flow(&mut self, instance: &Instance<'_>, id: InspectorId, rides: &Rides) {
        let area = instance.area;
        let model = &mut self.model;
        let is_past = |day: usize| area.period().date(day) < instance.past.from;
        let ways = |day: usize, window: WindowId| rides.get(&(id, instance.slots.get(day, window).duty));
        let graph: DutyGraph = instance.duty_graphs[id].without_dead_ends(|day, arc| {
            is_past(day)
                || arc
                    .window
                    .is_none_or(|window| !area.windows[window].is_tour() || ways(day, window).is_some())
        });
        let certain = |&duty: &Duty| (duty, model.variables.add(variable().clamp(1, 1)));
        let mut duties: Vec<(Duty, Variable)> = instance.past.duties[id].iter().map(certain).collect();
        let mut arriving: BTreeMap<usize, Expression> = BTreeMap::from([(0, Expression::from(1))]);
        for (day, nodes) in graph.days.iter().enumerate() {
            let mut working: BTreeMap<WindowId, Expression> = BTreeMap::new();
            for (node, inflow) in std::mem::take(&mut arriving) {
                let mut outflow = Expression::default();
                for arc in &nodes[node] {
                    let f = model.variables.add(variable().clamp(0, 1));
                    model.objective.add_mul(-arc.penalty, f);
                    outflow += f;
                    *arriving.entry(arc.to).or_default() += f;
                    if let Some(window) = arc.window {
                        *working.entry(window).or_default() += f;
                    }
                }
                model.rows.push(outflow.eq(inflow));
            }
            for window in area.windows.indices().filter(|_| !is_past(day)) {
                let flow = working.remove(&window);
                let x = match ways(day, window).map(Vec::as_slice) {
                    Some(&[ride]) => ride,
                    Some(several) => {
                        let x = model.variables.add(variable().binary());
                        model.rows.push(several.iter().sum::<Expression>().eq(x));
                        x
                    }
                    None if flow.is_some() => model.variables.add(variable().binary()),
                    None => continue,
                };
                model.rows.push(flow.unwrap_or_default().eq(x));
                duties.push((instance.slots.get(day, window).duty, x));
            }
        }
        model.duties.push(duties);
    }

    pub fn program(&self) -> Program {
        Program::maximise(&self.model.variables, &self.model.objective, &self.model.rows)
    }

    /// The roster that a solution of [`Self::program`] stands for.
    pub fn roster<'a>(&self, instance: &Instance<'a>, values: &[f64]) -> Roster<'a> {
        let variables = self.model.variables.iter_variables_with_def().map(|(variable, _)| variable);
        let values: FxHashMap<Variable, f64> = variables.zip(values.iter().copied()).collect();
        let worked = |duties: &Vec<(Duty, Variable)>| {
            duties.iter().filter(|(_, x)| values[x] > 0.5).map(|&(duty, _)| duty).collect()
        };
        let mut legs: Vec<Leg> =
            self.model.legs.iter().filter(|(_, z)| values[z] > 0.5).map(|&(leg, _)| leg).collect();
        legs.sort_unstable();
        let tours = legs.chunk_by(|a, b| (a.team, a.duty) == (b.team, b.duty)).map(|legs| Tour {
            team: legs[0].team,
            duty: legs[0].duty,
            legs: legs.iter().map(|leg| leg.section).collect(),
        });
        let mut roster =
            Roster::new(instance.area, self.model.duties.iter().map(worked).collect(), tours.collect());
        roster.stand_ins.retain(|&(date, _), _| date >= instance.past.from);
        roster.stand_ins.extend(&instance.past.stand_ins);
        for (option, _) in self.model.stand_ins.iter().filter(|(_, s)| values[s] > 0.5) {
            roster.stand_ins.insert((option.duty.date, option.inspector), option.team);
        }
        roster
    }
}

//! An area made ready for planning: its tables and all its graphs.

use index_vec::IndexVec;

use super::duty_graph::DutyGraph;
use super::mix::Mix;
use super::model::Model;
use super::objective::{self, arc_costs, dearest_arc};
use super::office;
use super::past::Past;
use super::seats::{self, Relay, Seat};
use super::slots::{Slot, Slots};
use super::subproblem::{Automaton, Member, Subproblem, TeamSubproblems};
use super::table::Table;
use super::teams::{self, TeamTable};
use super::tour_graph::Route;
use super::work;
use crate::base::calendar::{DAY, Minutes};
use crate::rostering::area::{Area, InspectorId, MAX_LEGS, TeamId};
use crate::rostering::roster::Tour;
use crate::rostering::rules::rows::Family;

/// What all engines share, and none changes.
pub struct Instance<'a> {
    pub area: &'a Area,
    pub model: Model<'a>,
    pub past: Past,
    pub slots: Slots,
    pub mix: Mix,
    pub table: Table<'a>,
    pub teams: IndexVec<TeamId, TeamTable>,
    /// Each team's subproblems.
    pub months: IndexVec<TeamId, TeamSubproblems>,
    pub duty_graphs: IndexVec<InspectorId, DutyGraph>,
    /// Each inspector's own subproblem, for placing office duties.
    pub own_subproblems: IndexVec<InspectorId, Subproblem>,
    /// Whether the table's rows charge each inspector for too many hours.
    pub has_hours_in_rows: IndexVec<InspectorId, bool>,
    /// What every roster pays for those who are in no team's subproblem.
    pub unavoidable: f64,
    /// What a good tour earns. Multipliers, steps and temperatures are measured against it.
    pub scale: f64,
    /// The most that one tour can matter. A big M is a multiple of it.
    pub most_of_a_tour: f64,
}

impl<'a> Instance<'a> {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(area: &'a Area, is_over: &dyn Fn() -> bool) -> Option<Self> {
        Self::with(area, Past::none(area), None, is_over)
    }

    /// The same with duty graphs that take the `past` as it was, and with `further` rows, which follow those of the mix.
    pub fn with(
        area: &'a Area,
        past: Past,
        further: Option<Family<'a>>,
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let mut model = Model::new(area);
        let slots = Slots::new(area);
        let mix = Mix::new(area, &model.shares);
        let mut duty_graphs: IndexVec<InspectorId, DutyGraph> = IndexVec::new();
        let mut automata: IndexVec<InspectorId, Automaton> = IndexVec::new();
        let mut relaxed_automata: IndexVec<InspectorId, Option<Automaton>> = IndexVec::new();
        for (id, limits) in model.people.iter_enumerated() {
            if is_over() {
                return None;
            }
            let graph = DutyGraph::new(area, &model, &past, id);
            let must_relax = !limits.short_runs.is_empty() && graph.has_optional_office();
            relaxed_automata.push(must_relax.then(|| Automaton::new(area, id, &limits.runs, &[])));
            automata.push(Automaton::new(area, id, &limits.runs, &limits.short_runs));
            duty_graphs.push(graph);
        }
        let seats = seats::of_teams(area);
        let families = mix.families(area).into_iter().chain(further).chain(objective::families(area));
        let of_relays = seats::rows::family(area, &model, &duty_graphs, &seats);
        let table =
            Table::new(area, &slots, families.chain([of_relays]).chain(model.take_families()).collect());
        let teams = teams::tables(area, &model, &slots, &table, &seats);
        let member = |id: InspectorId| Member {
            id,
            occupants: &[],
            graph: &duty_graphs[id],
            automaton: &automata[id],
            limits: &model.people[id],
        };
        let own_subproblem = |id| Subproblem::of_inspector(area, &slots, member(id), is_over);
        let of_team = |(id, team): (TeamId, &TeamTable)| {
            let relay = |seat: &Seat| {
                seat.only_occupant().ok_or_else(|| Box::new(Relay::new(area, &model, &duty_graphs, seat)))
            };
            let occupants = Vec::from_iter(team.seats.iter().map(relay));
            let crew = occupants.iter().zip(&team.seats).map(|(occupant, seat)| match occupant {
                Ok(id) => (member(*id), relaxed_automata[*id].as_ref()),
                Err(relay) => relay.member(seat),
            });
            TeamSubproblems::new(area, &slots, id, team, &Vec::from_iter(crew), is_over)
        };
        let own_subproblems = area.inspectors.indices().map(own_subproblem).collect::<Option<_>>()?;
        let scale = scale(area, &slots, &teams, &table);
        Some(Self {
            unavoidable: office::least_cost_without_seat(&slots, &seats, &own_subproblems),
            has_hours_in_rows: area
                .inspectors
                .indices()
                .map(|id| seats::rows::keep_period_of(&seats, id))
                .collect(),
            own_subproblems,
            months: teams.iter_enumerated().map(of_team).collect::<Option<_>>()?,
            most_of_a_tour: scale + dearest_arc(area) + table.dearest_tour() + dearest_minutes(&model, DAY),
            area,
            model,
            past,
            slots,
            mix,
            table,
            teams,
            duty_graphs,
            scale,
        })
    }

    /// The tour windows that a team can work on a day.
    pub fn tour_slots(&self, team: TeamId, day: usize) -> impl Iterator<Item = &Slot> {
        let subproblem = &self.months[team].relaxed;
        let tours = self.slots.on(day).iter().filter(|slot| !slot.legs.is_empty());
        tours.filter(move |slot| subproblem.offers(day, Some(slot.duty.window)))
    }

    pub fn tour(&self, team: TeamId, slot: &Slot, route: &Route) -> Tour {
        let sections = &self.teams[team].sections;
        let legs = route[..slot.legs.len()].iter().map(|&at| sections[usize::from(at)]).collect();
        Tour { team, duty: slot.duty, legs }
    }

    /// The slot and the route of a tour, if it is a path in its team's space-time graph.
    pub fn route_of(&self, tour: &Tour) -> Option<(&Slot, Route)> {
        let slot = self.slots.of(tour.duty);
        Some((slot, self.teams[tour.team].route_of(self.area, slot, tour)?))
    }

    /// What such a tour earns by itself, before the rows.
    pub fn value_of(&self, tour: &Tour) -> f64 {
        self.route_of(tour).map_or(0.0, |(slot, route)| self.add_tour(tour.team, slot, &route, |_, _| {}))
    }

    /// Whether label setting is quick enough for so many searches over the whole period, for a team of the usual size.
    pub fn affords_labels(&self, searches: usize) -> bool {
        let effort: u64 = self.months.iter().map(|months| months.relaxed.label_effort()).sum();
        work::affords(effort / self.months.len().max(1) as u64, searches)
    }

    /// No month of one inspector costs more.
    pub fn dearest_month(&self) -> f64 {
        let days = self.slots.days;
        let idle = self.model.people.iter().map(|limits| limits.cost_of(0)).fold(0.0, f64::max);
        dearest_arc(self.area) * (days + 1) as f64
            + idle
            + dearest_minutes(&self.model, days as Minutes * DAY)
    }

    /// No legal roster is worth less, so a bound below this proves that there is none.
    pub fn floor(&self) -> f64 {
        let tours = self.teams.len() * self.slots.days;
        let poorest_leg = self.teams.iter().flat_map(TeamTable::open_profits).fold(0.0, f64::min);
        let months = self.dearest_month() * self.model.people.len() as f64;
        poorest_leg * (tours * MAX_LEGS) as f64 - months - self.table.dearest(tours)
    }

    /// Whether every roster is worth a whole number, so that bounds may be rounded down.
    pub fn objective_is_whole(&self) -> bool {
        let hinges = self.model.people.iter().flat_map(|limits| &limits.paid_costs);
        let profits = self.teams.iter().flat_map(TeamTable::open_profits);
        let mut amounts = arc_costs(self.area).chain(hinges.flat_map(|it| [it.at, it.slope])).chain(profits);
        amounts.all(|amount| amount.fract() == 0.0) && self.table.is_whole()
    }
}

/// The most by which so many paid minutes change one inspector's end cost.
fn dearest_minutes(model: &Model<'_>, minutes: Minutes) -> f64 {
    let slopes =
        model.people.iter().map(|limits| limits.paid_costs.iter().map(|hinge| hinge.slope.abs()).sum());
    slopes.fold(0.0, f64::max) * f64::from(minutes)
}

/// The mean, over teams and days, of the best tour that stays on one section.
fn scale(area: &Area, slots: &Slots, teams: &IndexVec<TeamId, TeamTable>, table: &Table<'_>) -> f64 {
    /// Not every leg keeps its bonus.
    const LOST_SHARE: f64 = 0.25;
    let lost = LOST_SHARE * objective::leg_bonus(area);
    let days = area.accounted().days();
    let mut sum = 0.0;
    for team in teams {
        let staying =
            |slot: &Slot, at: usize| slot.legs.clone().map(|leg| team.profits(leg)[at] - lost).sum();
        for day in 0..days {
            let tours =
                slots.on(day).iter().flat_map(|slot| (0..team.sections.len()).map(|at| staying(slot, at)));
            sum += tours.fold(0.0, f64::max);
        }
    }
    let mean = sum / (days * teams.len()) as f64;
    if mean > 0.0 {
        return mean;
    }
    // Without any traffic, a tour matters as much as the costs that it can spare or cause.
    area.settings.forward_penalty.max(table.dearest_tour()).max(1.0)
}

//! The graph and the limits of a seat that has not the same inspector on every day.

use index_vec::IndexVec;

use super::Seat;
use crate::rostering::area::{Area, InspectorId};
use crate::rostering::solve::duty_graph::{Arc, DutyGraph};
use crate::rostering::solve::model::{Model, PersonalLimits};
use crate::rostering::solve::subproblem::{Automaton, Member};

/// Whatever its occupants can do in it is one of its paths, at no greater cost.
pub struct Relay {
    /// Its owner, or else its first occupant.
    id: InspectorId,
    graph: DutyGraph,
    /// Only an owner keeps their least runs here. The second is without those, if they have any.
    automaton: Automaton,
    without_least_runs: Option<Automaton>,
    limits: PersonalLimits,
}

impl Relay {
    pub fn new(
        area: &Area,
        model: &Model<'_>,
        graphs: &IndexVec<InspectorId, DutyGraph>,
        seat: &Seat,
    ) -> Self {
        let limits = limits(model, seat);
        let automaton = |with_least_runs: bool| {
            let of_stretch = |stretch: &[Option<InspectorId>], is_first: bool| {
                let Some(id) = stretch[0] else { return Automaton::free(area) };
                let least_runs = if is_first && with_least_runs { &limits.short_runs[..] } else { &[] };
                Automaton::new(area, id, &model.people[id].runs, least_runs)
            };
            let stretches = seat.occupants.chunk_by(PartialEq::eq).enumerate();
            Automaton::in_turn(stretches.map(|(at, stretch)| (of_stretch(stretch, at == 0), stretch.len())))
        };
        Self {
            id: seat.people()[0],
            graph: graph(graphs, &seat.occupants),
            automaton: automaton(true),
            without_least_runs: (!limits.short_runs.is_empty()).then(|| automaton(false)),
            limits,
        }
    }

    /// With its automaton without least runs, if it has any.
    pub fn member<'a>(&'a self, seat: &'a Seat) -> (Member<'a>, Option<&'a Automaton>) {
        let Self { id, graph, automaton, limits, .. } = self;
        (
            Member { id: *id, occupants: &seat.occupants, graph, automaton, limits },
            self.without_least_runs.as_ref(),
        )
    }
}

/// The limits that hold for the seat as a whole. A week can have two occupants, and so has none.
fn limits(model: &Model<'_>, seat: &Seat) -> PersonalLimits {
    if let Some(owner) = seat.owner {
        return PersonalLimits { paid_in_week: None, ..model.people[owner].clone() };
    }
    let busy_weekends = seat.people().into_iter().map(|id| model.people[id].busy_weekends).sum();
    PersonalLimits { busy_weekends, ..PersonalLimits::none() }
}

/// Each day is that of its occupant's duty graph. On their first day, they may come from any of its nodes.
fn graph(graphs: &IndexVec<InspectorId, DutyGraph>, occupants: &[Option<InspectorId>]) -> DutyGraph {
    let day_off = Arc { to: 0, window: None, penalty: 0.0, only_adds_hours: false };
    let layer = |(day, &occupant): (usize, &Option<InspectorId>)| {
        let Some(id) = occupant else { return vec![vec![day_off]] };
        let mut nodes = graphs[id].days[day].clone();
        if occupants.get(day + 1) != Some(&occupant) {
            nodes.iter_mut().flatten().for_each(|arc| arc.to = 0);
        }
        if day > 0 && occupants[day - 1] != occupant {
            let mut arcs = nodes.concat();
            arcs.sort_by(|a, b| {
                (a.window, a.to).cmp(&(b.window, b.to)).then(a.penalty.total_cmp(&b.penalty))
            });
            arcs.dedup_by_key(|arc| (arc.window, arc.to));
            nodes = vec![arcs];
        }
        nodes
    };
    DutyGraph { days: occupants.iter().enumerate().map(layer).collect() }
}

//! An area made ready for planning: its model, its objective, its slots and all its graphs.

use std::ops::Range;

use index_vec::{IndexVec, index_vec};

use super::duty_graph::DutyGraph;
use super::mix::Counts;
use super::model::Model;
use super::objective::terms::Incidence;
use super::objective::{Objective, dearest_arc};
use super::past::Past;
use super::slots::{Slot, Slots};
use super::subproblem::{Automaton, Member, Scope, Subproblem, TeamSubproblems};
use super::tour_graph::{Neighbours, Route, TourGraph};
use crate::rostering::area::{Area, InspectorId, MAX_LEGS, SectionId, TeamId, WindowId};
use crate::rostering::roster::Tour;

/// Label setting takes time with the square of the period. Beyond six weeks, it is too slow for
/// anything that needs it many times over.
const MOST_DAYS_FOR_LABELS: usize = 42;

/// What all engines share, and none changes.
pub struct Instance<'a> {
    pub area: &'a Area,
    pub model: Model<'a>,
    pub past: Past,
    pub objective: Objective,
    pub incidence: Incidence,
    pub slots: Slots,
    pub teams: IndexVec<TeamId, TeamGraphs>,
    pub duty_graphs: IndexVec<InspectorId, DutyGraph>,
    /// Each inspector's own subproblem, for placing office duties.
    pub own_subproblems: IndexVec<InspectorId, Subproblem>,
    /// For each total number of tours, the whole counts that keep the windows' shares, if there are any.
    pub totals: Vec<Option<Counts>>,
    /// The most teams on each section at once, where more than that many can reach it.
    pub capacities: IndexVec<SectionId, Option<usize>>,
    /// What a good tour earns. Multipliers, steps and temperatures are measured against it.
    pub scale: f64,
}

/// One team's subproblems and its space-time graphs.
pub struct TeamGraphs {
    pub months: TeamSubproblems,
    /// By the number of legs: the graph that pays a visit's prize once, and the plain one.
    tours: Vec<Option<[TourGraph; 2]>>,
    /// The other teams that share a section with it.
    pub neighbours: Vec<TeamId>,
}

impl TeamGraphs {
    pub fn tour_graph(&self, slot: &Slot, with_prizes: bool) -> &TourGraph {
        &self.tours[slot.legs.len()].as_ref().expect("a tour window")[usize::from(!with_prizes)]
    }
}

impl<'a> Instance<'a> {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(area: &'a Area, is_over: &dyn Fn() -> bool) -> Option<Self> {
        Self::after(area, Past::none(area), is_over)
    }

    /// The same for a replan, whose duty graphs take the past as it was.
    pub fn after(area: &'a Area, past: Past, is_over: &dyn Fn() -> bool) -> Option<Self> {
        let model = Model::new(area);
        let objective = Objective::new(area, &model);
        let slots = Slots::new(area);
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
        let member = |id: InspectorId| Member {
            id,
            graph: &duty_graphs[id],
            automaton: &automata[id],
            limits: &model.people[id],
        };
        let own_subproblem = |id| Subproblem::new(area, &slots, &[member(id)], Scope::Duties, is_over);
        let own_subproblems = area.inspectors.indices().map(own_subproblem).collect::<Option<_>>()?;

        let mut reached_by: IndexVec<SectionId, Vec<TeamId>> = index_vec![Vec::new(); area.sections.len()];
        for (id, team) in area.teams.iter_enumerated() {
            team.sections.iter().for_each(|&section| reached_by[section].push(id));
        }
        let mut teams = IndexVec::new();
        for (id, team) in area.teams.iter_enumerated() {
            let sharing = team.sections.iter().flat_map(|&section| &reached_by[section]);
            let mut neighbours: Vec<TeamId> = sharing.copied().filter(|&other| other != id).collect();
            neighbours.sort_unstable();
            let seats =
                Vec::from_iter(team.members.iter().map(|&id| (member(id), relaxed_automata[id].as_ref())));
            teams.push(TeamGraphs {
                months: TeamSubproblems::new(area, &slots, id, &seats, is_over)?,
                tours: tour_graphs(area, &model, &team.sections),
                neighbours,
            });
        }
        let capacity = |teams: &Vec<TeamId>| model.most_present.filter(|&most| most < teams.len());
        Some(Self {
            area,
            teams,
            own_subproblems,
            duty_graphs,
            totals: (0..=area.teams.len() * slots.days)
                .map(|total| Counts::new(area, &model, total))
                .collect(),
            capacities: reached_by.iter().map(capacity).collect(),
            scale: scale(area, &slots, &objective),
            incidence: Incidence::new(area, &slots, &objective.terms),
            model,
            past,
            objective,
            slots,
        })
    }

    /// The tour windows that a team can work on a day.
    pub fn tour_slots(&self, team: TeamId, day: usize) -> impl Iterator<Item = &Slot> {
        let subproblem = &self.teams[team].months.relaxed;
        let tours = self.slots.on(day).iter().filter(|slot| !slot.legs.is_empty());
        tours.filter(move |slot| subproblem.offers(day, Some(slot.duty.window)))
    }

    pub fn tour(&self, team: TeamId, day: usize, window: WindowId, route: &Route) -> Tour {
        let slot = self.slots.get(day, window);
        let sections = &self.area.teams[team].sections;
        Tour {
            team,
            duty: slot.duty,
            legs: route[..slot.legs.len()].iter().map(|&at| sections[usize::from(at)]).collect(),
        }
    }

    /// What a tour earns by itself, before the terms that couple teams.
    pub fn value_of(&self, tour: &Tour) -> f64 {
        let legs = self.slots.of(tour.duty).legs.clone().zip(&tour.legs);
        legs.map(|(leg, &section)| self.slots.profits(tour.team, leg)[section] + self.objective.leg_bonus)
            .sum()
    }

    /// The most that one tour can matter. A big M is a multiple of it.
    pub fn most_of_a_tour(&self) -> f64 {
        self.scale + dearest_arc(self.area) + self.objective.terms.heaviest_weight()
    }

    /// Whether the windows' shares limit anything. If not, the total of tours need never be fixed.
    pub fn has_mix(&self) -> bool {
        let mut shares = self.area.tour_windows().map(|window| self.model.shares[window]);
        shares.any(|share| share.least > 0.0 || share.most < 1.0)
    }

    /// The totals for which a bound holds that was proven for `total`. Without a mix, no proof fixes the total.
    pub fn totals_like(&self, total: usize) -> Range<usize> {
        if self.has_mix() { total..total + 1 } else { 0..self.totals.len() }
    }

    /// Whether the period is too long for quick label setting over all its days.
    pub fn is_long(&self) -> bool {
        self.slots.days > MOST_DAYS_FOR_LABELS
    }

    /// Whether every roster is worth a whole number, so that bounds may be rounded down.
    pub fn objective_is_whole(&self) -> bool {
        self.objective.is_whole(self.area, &self.slots)
    }
}

/// Whether a tour is a path in its team's space-time graph. One that was read from a file need not be.
pub fn is_path(area: &Area, tour: &Tour) -> bool {
    let window = &area.windows[tour.duty.window];
    window.is_tour()
        && tour.legs.len() == window.legs
        && tour.legs.iter().all(|section| area.teams[tour.team].sections.contains(section))
        && tour.each_leg().all(|leg| leg.leaves_control(area))
        && tour.legs.windows(2).all(|pair| area.are_neighbours(pair[0], pair[1]))
}

/// A team's space-time graphs, for each number of legs that a window has.
fn tour_graphs(area: &Area, model: &Model<'_>, sections: &[SectionId]) -> Vec<Option<[TourGraph; 2]>> {
    let roads = Neighbours::new(area, sections, |section| model.least_visits[section] > 0);
    let graphs = |legs: usize| {
        let is_used = legs > 0 && area.windows.iter().any(|window| window.legs == legs);
        is_used.then(|| [TourGraph::new(&roads, legs), TourGraph::plain(&roads, legs)])
    };
    (0..=MAX_LEGS).map(graphs).collect()
}

/// The mean, over teams and days, of the best tour that stays on one section.
fn scale(area: &Area, slots: &Slots, objective: &Objective) -> f64 {
    /// Not every leg keeps its bonus.
    const BONUS_SHARE: f64 = 0.75;
    let bonus = BONUS_SHARE * objective.leg_bonus;
    let mut sum = 0.0;
    for day in 0..slots.days {
        let best_of = |team: TeamId| {
            let staying = |slot: &Slot, section: SectionId| {
                slot.legs.clone().map(|leg| slots.profits(team, leg)[section] + bonus).sum()
            };
            let sections = &area.teams[team].sections;
            let tours =
                slots.on(day).iter().flat_map(|slot| sections.iter().map(|&section| staying(slot, section)));
            tours.fold(0.0, f64::max)
        };
        sum += area.teams.indices().map(best_of).sum::<f64>();
    }
    let mean = sum / (slots.days * area.teams.len()) as f64;
    if mean > 0.0 {
        return mean;
    }
    // Without any traffic, a tour matters as much as the costs that it can spare or cause.
    area.settings.forward_penalty.max(objective.terms.heaviest_weight()).max(1.0)
}

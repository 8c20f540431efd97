//! An area made ready for planning: its slots and all its graphs.

use index_vec::IndexVec;

use super::duty_graph::DutyGraph;
use super::mix::Counts;
use super::slots::{Slot, Slots};
use super::subproblem::{Scope, Subproblem};
use super::tour_graph::{Neighbours, Route, TourGraph};
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, InspectorId, SectionId, TeamId, WindowId};
use crate::rostering::roster::Tour;
use crate::rostering::roster::account::allowed_minutes;

pub struct Instance<'a> {
    pub area: &'a Area,
    pub slots: Slots,
    pub teams: IndexVec<TeamId, TeamGraphs>,
    pub duty_graphs: IndexVec<InspectorId, DutyGraph>,
    /// Each inspector's own month, for placing office duties.
    pub own_subproblems: IndexVec<InspectorId, Subproblem>,
    /// The mix's limits for each total number of tours that has any.
    pub totals: Vec<Option<Counts>>,
    /// The most teams on each section at once, where more than that many can reach it.
    pub capacities: IndexVec<SectionId, Option<usize>>,
    /// What a good tour earns. Multipliers, steps and temperatures are measured against it.
    pub scale: f64,
}

pub struct TeamGraphs {
    pub month: Subproblem,
    /// By the number of legs: the graph that pays a quota's price once, and the plain one.
    tours: Vec<Option<[TourGraph; 2]>>,
    /// The other teams that share a section with it.
    pub neighbours: Vec<TeamId>,
    /// With this much touring, no account of the crew needs an optional office duty.
    pub minutes_without_office: Minutes,
}

impl TeamGraphs {
    pub fn tour_graph(&self, slot: &Slot, with_prizes: bool) -> &TourGraph {
        &self.tours[slot.legs.len()].as_ref().expect("a tour window")[usize::from(!with_prizes)]
    }
}

impl<'a> Instance<'a> {
    /// Nothing if `is_over` says so before it is ready.
    pub fn new(area: &'a Area, is_over: &dyn Fn() -> bool) -> Option<Self> {
        let slots = Slots::new(area);
        let in_time = || (!is_over()).then_some(());
        let duty_graphs: IndexVec<InspectorId, DutyGraph> = area
            .inspectors
            .indices()
            .map(|id| in_time().map(|()| DutyGraph::new(area, id)))
            .collect::<Option<_>>()?;
        let month = |crew: &[InspectorId], scope: Scope| {
            let crew: Vec<(InspectorId, &DutyGraph)> =
                crew.iter().map(|&id| (id, &duty_graphs[id])).collect();
            Subproblem::new(area, &slots, &crew, scope, is_over)
        };
        let own_subproblems =
            area.inspectors.indices().map(|id| month(&[id], Scope::Duties)).collect::<Option<_>>()?;

        let mut reached_by: IndexVec<SectionId, Vec<TeamId>> =
            area.sections.iter().map(|_| Vec::new()).collect();
        for (id, team) in area.teams.iter_enumerated() {
            team.sections.iter().for_each(|&section| reached_by[section].push(id));
        }
        let graphs = |id: TeamId| {
            let team = &area.teams[id];
            let roads = Neighbours::new(area, &team.sections);
            let tours = (0..=crate::rostering::area::MAX_LEGS).map(|legs| {
                let is_used = legs > 0 && area.windows.iter().any(|window| window.legs == legs);
                is_used.then(|| [TourGraph::new(&roads, legs), TourGraph::plain(&roads, legs)])
            });
            let mut neighbours: Vec<TeamId> = team
                .sections
                .iter()
                .flat_map(|&section| &reached_by[section])
                .copied()
                .filter(|&other| other != id)
                .collect();
            neighbours.sort_unstable();
            let minutes_without_office =
                team.crew.iter().map(|&id| least_touring(area, id)).max().unwrap_or(0);
            Some(TeamGraphs {
                month: month(&team.crew, Scope::Tours)?,
                tours: tours.collect(),
                neighbours,
                minutes_without_office,
            })
        };
        let teams = area.teams.indices().map(graphs).collect::<Option<_>>()?;
        Some(Self {
            area,
            teams,
            own_subproblems,
            duty_graphs,
            totals: (0..=area.teams.len() * slots.days).map(|total| Counts::new(area, total)).collect(),
            capacities: reached_by
                .iter()
                .map(|teams| area.settings.teams_per_section.filter(|&most| most < teams.len()))
                .collect(),
            scale: scale(area, &slots),
            slots,
        })
    }

    /// The tour windows that a team can work on a day.
    pub fn tour_slots(&self, team: TeamId, day: usize) -> impl Iterator<Item = &Slot> {
        let month = &self.teams[team].month;
        self.slots
            .on(day)
            .iter()
            .filter(move |slot| !slot.legs.is_empty() && month.offers(day, Some(slot.duty.window)))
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

    /// Whether every roster is worth a whole number, so that bounds may be rounded down.
    pub fn objective_is_whole(&self) -> bool {
        let settings = &self.area.settings;
        self.slots.profits_are_whole()
            && self.area.targets.as_ref().is_none_or(|targets| targets.bonus == 0.0)
            && self.area.weighed_fairness().is_none()
            && self.area.wish_weights().all(|weight| weight.fract() == 0.0)
            && settings.forward_penalty.fract() == 0.0
            && settings.backward_penalty.fract() == 0.0
    }
}

/// What an inspector's account needs beyond the fixed office duties.
fn least_touring(area: &Area, id: InspectorId) -> Minutes {
    let inside = area.inspectors[id].fixed_duties().filter(|duty| area.period().contains(duty.date));
    let office: Minutes =
        inside.filter(|duty| !area.windows[duty.window].is_tour()).map(|duty| area.paid(duty)).sum();
    allowed_minutes(area, id).start() - office
}

/// The mean, over teams and days, of the best tour that stays on one section.
fn scale(area: &Area, slots: &Slots) -> f64 {
    /// Not every leg can earn the bonus for targets.
    const BONUS_SHARE: f64 = 0.75;
    let bonus = area.targets.as_ref().map_or(0.0, |targets| BONUS_SHARE * targets.bonus);
    let mut sum = 0.0;
    for day in 0..slots.days {
        let best_on = |section: SectionId| {
            slots
                .on(day)
                .iter()
                .map(|slot| slot.legs.clone().map(|leg| slots.profit(leg, section) + bonus).sum())
                .fold(0.0, f64::max)
        };
        let best: IndexVec<SectionId, f64> = area.sections.indices().map(best_on).collect();
        sum += area
            .teams
            .iter()
            .map(|team| team.sections.iter().map(|&id| best[id]).fold(0.0, f64::max))
            .sum::<f64>();
    }
    let mean = sum / (slots.days * area.teams.len()) as f64;
    if mean > 0.0 { mean } else { area.settings.forward_penalty.max(1.0) }
}

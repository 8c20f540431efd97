//! A roster in the making. Each team's month is legal; the rules that couple teams may be broken.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{Loads, SectionId, TeamId, WindowId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::office::OfficePlanner;
use crate::rostering::solve::tour_graph::Route;

#[derive(Debug, Default)]
pub struct TeamPlan {
    /// The tour window of each day.
    pub windows: Vec<Option<WindowId>>,
    pub routes: Vec<Route>,
    /// The crew's penalties for rotations and wishes, those of office duties included.
    pub penalty: f64,
    /// Whether no office duties were found that make the month legal.
    pub is_stuck: bool,
}

impl Clone for TeamPlan {
    fn clone(&self) -> Self {
        Self { windows: self.windows.clone(), routes: self.routes.clone(), ..*self }
    }

    /// Keeps the allocations, since every move saves the plans that it changes.
    fn clone_from(&mut self, other: &Self) {
        self.windows.clone_from(&other.windows);
        self.routes.clone_from(&other.routes);
        (self.penalty, self.is_stuck) = (other.penalty, other.is_stuck);
    }
}

#[derive(Debug, Clone)]
pub struct Draft {
    pub teams: IndexVec<TeamId, TeamPlan>,
    pub tours: IndexVec<WindowId, usize>,
    pub visits: IndexVec<SectionId, usize>,
    pub legs: IndexVec<SectionId, usize>,
    pub loads: IndexVec<TeamId, Loads>,
    /// The teams too many, summed over sections and moments.
    pub crowded: usize,
    profit: f64,
    /// The teams present, by moment and then section.
    present: Vec<u16>,
}

impl Draft {
    /// No tours yet, and every team stuck.
    pub fn empty(instance: &Instance<'_>) -> Self {
        let (area, days) = (instance.area, instance.slots.days);
        let plan = TeamPlan {
            windows: vec![None; days],
            routes: vec![Route::default(); days],
            penalty: 0.0,
            is_stuck: true,
        };
        Self {
            teams: index_vec![plan; area.teams.len()],
            tours: index_vec![0; area.windows.len()],
            visits: index_vec![0; area.sections.len()],
            legs: index_vec![0; area.sections.len()],
            loads: index_vec![[0.0; 3]; area.teams.len()],
            crowded: 0,
            profit: 0.0,
            present: vec![0; instance.slots.moment_count * area.sections.len()],
        }
    }

    /// With every team stuck. Each tour keeps the route rule, and is its team's only one on its date.
    pub fn of_tours<'t>(instance: &Instance<'_>, tours: impl IntoIterator<Item = &'t Tour>) -> Self {
        let mut draft = Self::empty(instance);
        for tour in tours {
            let day = instance.area.period().offset(tour.duty.date) as usize;
            let (plan, own) = (&mut draft.teams[tour.team], &instance.area.teams[tour.team].sections);
            plan.windows[day] = Some(tour.duty.window);
            for (place, section) in plan.routes[day].iter_mut().zip(&tour.legs) {
                *place = own.partition_point(|other| other < section) as u16;
            }
            draft.count(instance, tour.team, day, 1);
        }
        draft
    }

    /// The tours of a legal roster, with office duties placed anew.
    pub fn of(instance: &Instance<'_>, roster: &Roster<'_>) -> Self {
        let (mut draft, mut planner) = (Self::of_tours(instance, &roster.tours), OfficePlanner::default());
        for (team, plan) in draft.teams.iter_mut_enumerated() {
            let office = planner.complete(instance, team, &plan.windows);
            (plan.is_stuck, plan.penalty) = (office.is_none(), office.map_or(0.0, |office| office.penalty));
        }
        draft
    }

    /// Nothing if a team is stuck.
    pub fn roster<'a>(&self, instance: &Instance<'a>) -> Option<Roster<'a>> {
        let area = instance.area;
        let mut planner = OfficePlanner::default();
        let mut duties = index_vec![Vec::new(); area.inspectors.len()];
        let mut tours = Vec::new();
        for (team, plan) in self.teams.iter_enumerated() {
            for (id, duty) in planner.complete(instance, team, &plan.windows)?.duties {
                duties[id].push(duty);
            }
            for (day, window) in
                plan.windows.iter().enumerate().filter_map(|(day, &window)| Some((day, window?)))
            {
                let tour = instance.tour(team, day, window, &plan.routes[day]);
                area.teams[team].crew.iter().for_each(|&id| duties[id].push(tour.duty));
                tours.push(tour);
            }
        }
        Some(Roster::new(area, duties, tours))
    }

    pub fn objective(&self, instance: &Instance<'_>) -> f64 {
        let bonus = instance.area.targets.as_ref().map_or(0.0, |targets| targets.earned(&self.legs));
        let area = instance.area;
        let unfairness = area.weighed_fairness().map_or(0.0, |it| it.total_cost(area, &self.loads));
        self.profit + bonus - unfairness - self.teams.iter().map(|plan| plan.penalty).sum::<f64>()
    }

    pub fn total(&self) -> usize {
        self.tours.iter().sum()
    }

    pub fn is_legal(&self, instance: &Instance<'_>) -> bool {
        self.crowded == 0
            && instance.totals[self.total()].as_ref().is_some_and(|counts| counts.allows(&self.tours))
            && instance
                .area
                .sections
                .iter()
                .zip(&self.visits)
                .all(|(section, &visits)| visits >= section.min_tours)
            && self.teams.iter().all(|plan| !plan.is_stuck)
    }

    /// The teams on each section at a moment.
    pub fn present(&self, moment: usize) -> &[u16] {
        &self.present[moment * self.visits.len()..][..self.visits.len()]
    }

    /// Adds a team's tour on a day to the counts, if it has one, or with a `sign` of -1 takes it out.
    pub fn count(&mut self, instance: &Instance<'_>, team: TeamId, day: usize, sign: isize) {
        let Some(window) = self.teams[team].windows[day] else { return };
        let (route, own) = (&self.teams[team].routes[day], &instance.area.teams[team].sections);
        self.tours[window] = self.tours[window].wrapping_add_signed(sign);
        let slot = instance.slots.get(day, window);
        self.loads[team].iter_mut().zip(slot.loads).for_each(|(sum, load)| *sum += sign as f64 * load);
        for (position, leg) in slot.legs.clone().enumerate() {
            let section = own[usize::from(route[position])];
            self.profit += sign as f64 * instance.slots.profit(leg, section);
            self.legs[section] = self.legs[section].wrapping_add_signed(sign);
            if !route[..position].contains(&route[position]) {
                self.visits[section] = self.visits[section].wrapping_add_signed(sign);
            }
            let Some(capacity) = instance.capacities[section] else { continue };
            for moment in instance.slots.moments[leg].clone() {
                let present = &mut self.present[moment * self.visits.len() + section.index()];
                self.crowded -= usize::from(*present).saturating_sub(capacity);
                *present = present.wrapping_add_signed(sign as i16);
                self.crowded += usize::from(*present).saturating_sub(capacity);
            }
        }
    }
}

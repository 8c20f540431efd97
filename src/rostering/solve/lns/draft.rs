//! A roster in the making. Each team's month is legal; the rows that couple teams may be broken.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{SectionId, TeamId, WindowId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::objective::terms::ByTally;
use crate::rostering::solve::office::OfficePlanner;
use crate::rostering::solve::tour_graph::Route;
use crate::rostering::solve::work;

/// One team's month.
#[derive(Debug, Default)]
pub struct TeamPlan {
    /// The tour window of each day.
    pub windows: Vec<Option<WindowId>>,
    pub routes: Vec<Route>,
    /// The cost of the crew's arcs, those of office duties included.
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
        self.penalty = other.penalty;
        self.is_stuck = other.is_stuck;
    }
}

/// The teams' months, with all that the coupling rows count of them.
#[derive(Debug, Clone)]
pub struct Draft {
    pub teams: IndexVec<TeamId, TeamPlan>,
    pub tours: IndexVec<WindowId, usize>,
    pub visits: IndexVec<SectionId, usize>,
    pub tallies: ByTally,
    /// The teams too many, summed over sections and moments.
    pub crowded: usize,
    /// What the legs earn, with their bonus.
    profit: f64,
    /// The teams present, by moment and then section.
    present: Vec<u16>,
}

impl Draft {
    /// No tours yet, and every team stuck.
    pub fn empty(instance: &Instance<'_>) -> Self {
        let area = instance.area;
        let days = instance.slots.days;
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
            tallies: instance.objective.terms.zeros(),
            crowded: 0,
            profit: 0.0,
            present: vec![0; instance.slots.moment_count * area.sections.len()],
        }
    }

    /// With every team stuck. Each tour is a path in its team's graph, and is its team's only one on its date.
    pub fn of_tours<'t>(instance: &Instance<'_>, tours: impl IntoIterator<Item = &'t Tour>) -> Self {
        let mut draft = Self::empty(instance);
        for tour in tours {
            let day = instance.area.period().offset(tour.duty.date) as usize;
            let plan = &mut draft.teams[tour.team];
            let own = &instance.area.teams[tour.team].sections;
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
        let mut draft = Self::of_tours(instance, &roster.tours);
        let mut planner = OfficePlanner::default();
        for (team, plan) in draft.teams.iter_mut_enumerated() {
            let office = planner.complete(instance, team, &plan.windows);
            plan.is_stuck = office.is_none();
            plan.penalty = office.map_or(0.0, |office| office.penalty);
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
                tours.push(instance.tour(team, day, window, &plan.routes[day]));
            }
        }
        Some(Roster::new(area, duties, tours))
    }

    /// Offers its roster to the incumbent, if it promises to be the best. Returns whether it did promise that.
    pub fn offer<'a>(&self, instance: &Instance<'a>, incumbent: &Incumbent<'a, '_>) -> bool {
        let is_ahead = incumbent.to_beat().is_none_or(|to_beat| self.objective(instance) > to_beat);
        if is_ahead && let Some(roster) = self.roster(instance) {
            incumbent.offer(roster);
        }
        is_ahead
    }

    /// Its value, whether it is legal or not.
    pub fn objective(&self, instance: &Instance<'_>) -> f64 {
        let arcs: f64 = self.teams.iter().map(|plan| plan.penalty).sum();
        self.profit - instance.objective.terms.cost(&self.tallies) - arcs
    }

    /// What it pays for its arcs and its terms.
    pub fn penalties(&self, instance: &Instance<'_>) -> f64 {
        self.profit - self.objective(instance)
    }

    /// How many tours it has.
    pub fn total(&self) -> usize {
        self.tours.iter().sum()
    }

    /// How many visits the sections lack, in all.
    pub fn missing_visits(&self, instance: &Instance<'_>) -> usize {
        instance
            .model
            .least_visits
            .iter()
            .zip(&self.visits)
            .map(|(least, &visits)| least.saturating_sub(visits))
            .sum()
    }

    pub fn is_legal(&self, instance: &Instance<'_>) -> bool {
        self.crowded == 0
            && instance.totals[self.total()].as_ref().is_some_and(|counts| counts.allows(&self.tours))
            && self.missing_visits(instance) == 0
            && instance.objective.terms.breaches(&self.tallies).all(|(_, excess)| excess == 0)
            && self.teams.iter().all(|plan| !plan.is_stuck)
    }

    /// The teams on each section at a moment.
    pub fn present(&self, moment: usize) -> &[u16] {
        &self.present[moment * self.visits.len()..][..self.visits.len()]
    }

    /// Replaces a team's tour on a day. The cost of its arcs is the caller's to set.
    pub fn set_tour(
        &mut self,
        instance: &Instance<'_>,
        team: TeamId,
        day: usize,
        window: Option<WindowId>,
        route: &Route,
    ) {
        let plan = &self.teams[team];
        if plan.windows[day] != window || plan.routes[day] != *route {
            self.count(instance, team, day, -1);
            self.teams[team].windows[day] = window;
            self.teams[team].routes[day] = *route;
            self.count(instance, team, day, 1);
        }
    }

    /// Adds a team's tour on a day to the counts, if it has one, or with a `sign` of -1 takes it out.
    pub fn count(&mut self, instance: &Instance<'_>, team: TeamId, day: usize, sign: isize) {
        let Some(window) = self.teams[team].windows[day] else { return };
        let route = &self.teams[team].routes[day];
        let own = &instance.area.teams[team].sections;
        let slot = instance.slots.get(day, window);
        self.tours[window] = self.tours[window].wrapping_add_signed(sign);
        for &(tally, weight) in instance.incidence.of_tour(team, slot) {
            self.tallies[tally] += sign as f64 * weight;
        }
        for (position, leg) in slot.legs.clone().enumerate() {
            let section = own[usize::from(route[position])];
            self.profit +=
                sign as f64 * (instance.slots.profits(team, leg)[section] + instance.objective.leg_bonus);
            for &tally in instance.incidence.of_leg(leg, section) {
                self.tallies[tally] += sign as f64;
            }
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

    /// Whether the counts that the moves have kept up are those of the teams' months, counted afresh.
    pub fn is_counted_right(&self, instance: &Instance<'_>) -> bool {
        let mut fresh = Self { teams: self.teams.clone(), ..Self::empty(instance) };
        for team in instance.teams.indices() {
            (0..instance.slots.days).for_each(|day| fresh.count(instance, team, day, 1));
        }
        (fresh.profit - self.profit).abs() <= 1e-6 * (self.profit.abs() + instance.scale)
            && fresh.tours == self.tours
            && fresh.visits == self.visits
            && fresh.tallies == self.tallies
            && fresh.crowded == self.crowded
    }

    /// Whether a draft that the search calls legal passes the check, and is worth there what the search predicted.
    /// Placing its office duties anew may only gain.
    pub fn agrees_with_check(&self, instance: &Instance<'_>) -> bool {
        // A debug assertion must not show in the work done, or the two builds would give different rosters.
        let spent = work::take();
        let roster = self.roster(instance);
        work::take();
        work::spend(spent as usize);
        let Some(roster) = roster else { return true };
        let predicted = self.objective(instance);
        roster.breaches().is_empty()
            && roster.objective() >= predicted - 1e-6 * (predicted.abs() + instance.scale)
    }
}

//! A roster in the making. Each team's month is legal; the rows that couple teams may be broken.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{TeamId, WindowId};
use crate::rostering::roster::{Roster, Tour};
use crate::rostering::solve::incumbent::Incumbent;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::office::OfficePlanner;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::tour_graph::Route;
use crate::rostering::solve::work;

/// One team's month.
#[derive(Debug, Default)]
pub struct TeamPlan {
    /// The tour window of each day.
    pub windows: Vec<Option<WindowId>>,
    pub routes: Vec<Route>,
    /// What the crew's own months cost, with their office duties.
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
    /// How many tours it has in the mix.
    pub total: usize,
    /// The level of each row of the table.
    pub levels: Vec<f64>,
    /// The excesses above zero of all firm rows, which are too many to add up for each move.
    pub firm_excess: f64,
    /// What the legs earn.
    profit: f64,
}

impl Draft {
    /// No tours yet, and every team stuck.
    pub fn empty(instance: &Instance<'_>) -> Self {
        let days = instance.slots.days;
        let plan = TeamPlan {
            windows: vec![None; days],
            routes: vec![Route::default(); days],
            penalty: 0.0,
            is_stuck: true,
        };
        Self {
            teams: index_vec![plan; instance.teams.len()],
            total: 0,
            levels: instance.table.offsets(),
            firm_excess: 0.0,
            profit: 0.0,
        }
    }

    /// With every team stuck. It leaves out a tour that is no path in its team's graph, or a team's second on a date.
    pub fn of_tours<'t>(instance: &Instance<'_>, tours: impl IntoIterator<Item = &'t Tour>) -> Self {
        let mut draft = Self::empty(instance);
        for tour in tours {
            if let Some((slot, route)) = instance.route_of(tour)
                && draft.teams[tour.team].windows[slot.day].is_none()
            {
                draft.set_tour(instance, tour.team, slot.day, Some(tour.duty.window), &route);
            }
        }
        draft
    }

    /// The tours of a legal roster, with office duties placed anew.
    pub fn of(instance: &Instance<'_>, roster: &Roster<'_>) -> Self {
        let mut draft = Self::of_tours(instance, &roster.tours);
        let mut planner = OfficePlanner::default();
        instance.teams.indices().for_each(|team| draft.place_office_duties(instance, &mut planner, team));
        draft
    }

    /// Sets what a team's months cost, or that it is stuck.
    pub fn place_office_duties(
        &mut self,
        instance: &Instance<'_>,
        planner: &mut OfficePlanner,
        team: TeamId,
    ) {
        let office = planner.complete(instance, self, team, &self.teams[team].windows);
        let plan = &mut self.teams[team];
        plan.is_stuck = office.is_none();
        plan.penalty = office.map_or(plan.penalty, |office| office.penalty);
    }

    /// Nothing if a team is stuck.
    pub fn roster<'a>(&self, instance: &Instance<'a>) -> Option<Roster<'a>> {
        let area = instance.area;
        let mut planner = OfficePlanner::default();
        let mut duties = index_vec![Vec::new(); area.inspectors.len()];
        let mut tours = Vec::new();
        for (team, plan) in self.teams.iter_enumerated() {
            for (id, own) in planner.complete(instance, self, team, &plan.windows)?.duties {
                duties[id] = own;
            }
            let own = (0..instance.slots.days).filter_map(|day| self.tour(instance, team, day));
            tours.extend(own.map(|(slot, route)| instance.tour(team, slot, route)));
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
        let table = &instance.table;
        let months: f64 = self.teams.iter().map(|plan| plan.penalty).sum();
        let rows = table.soft.iter().map(|&row| table.rows[row].cost.of(table.excess(row, &self.levels)));
        self.profit - months - rows.sum::<f64>()
    }

    /// What it pays for its months and its rows.
    pub fn penalties(&self, instance: &Instance<'_>) -> f64 {
        self.profit - self.objective(instance)
    }

    /// Each hard row that is not firm, with the excess by which it is broken if the mix asks for `total` tours.
    pub fn breaches(&self, instance: &Instance<'_>, total: usize) -> impl Iterator<Item = (usize, f64)> {
        let Instance { table, mix, .. } = instance;
        let excess = move |row: usize| table.excess(row, &self.levels) + mix.offset(row, total);
        table.hard.iter().map(move |&row| (row, table.rows[row].cost.breach(excess(row))))
    }

    pub fn is_legal(&self, instance: &Instance<'_>) -> bool {
        self.firm_excess < 1e-6
            && self.teams.iter().all(|plan| !plan.is_stuck)
            && self.breaches(instance, self.total).all(|(_, excess)| excess == 0.0)
    }

    /// The slot and the route of a team's tour on a day.
    pub fn tour<'i>(
        &self,
        instance: &'i Instance<'_>,
        team: TeamId,
        day: usize,
    ) -> Option<(&'i Slot, &Route)> {
        let plan = &self.teams[team];
        Some((instance.slots.get(day, plan.windows[day]?), &plan.routes[day]))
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
        let plan = &self.teams[team];
        let Some(window) = plan.windows[day] else { return };
        let slot = instance.slots.get(day, window);
        self.total = self.total.wrapping_add_signed(sign * isize::from(slot.is_in_mix));
        let sign = sign as f64;
        let add = |row: usize, amount: f64| {
            let before = self.levels[row];
            self.levels[row] += sign * amount;
            if row >= instance.table.first_firm {
                self.firm_excess += self.levels[row].max(0.0) - before.max(0.0);
            }
        };
        self.profit += sign * instance.add_tour(team, slot, &plan.routes[day], add);
    }

    /// Whether the counts that the moves have kept up are those of the teams' months, counted afresh.
    pub fn is_counted_right(&self, instance: &Instance<'_>) -> bool {
        let mut fresh = Self { teams: self.teams.clone(), ..Self::empty(instance) };
        for team in instance.teams.indices() {
            (0..instance.slots.days).for_each(|day| fresh.count(instance, team, day, 1));
        }
        (fresh.profit - self.profit).abs() <= 1e-6 * (self.profit.abs() + instance.scale)
            && fresh.total == self.total
            && (fresh.firm_excess - self.firm_excess).abs() < 1e-6
            && fresh.levels.iter().zip(&self.levels).all(|(fresh, kept)| (fresh - kept).abs() < 1e-6)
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

//! The alternating direction method of multipliers (ADMM) on whole months, as a search for rosters.
//!
//! It maximises the augmented Lagrangian
//!
//! ```text
//! Σ_t the value of team t's month  −  Σ_r φ_r(e_r)
//! ```
//!
//! over one team at a time, and after each *sweep* over all teams it moves the multipliers with the [`rows`]' excess.
//! While the rows are soft, a tour that is missing or too many costs little more than its multiplier. Such faults
//! then wander from team to team and from day to day until they cancel, which a search under the true costs cannot
//! make them do. The rows stiffen towards the end of a run, and the draft settles. On integer months ADMM is a
//! heuristic, and proves nothing.

mod anchored;
mod choices;
mod rows;
mod run;
mod schedule;

use fastrand::Rng;
use index_vec::IndexVec;

use super::instance::Instance;
use super::lns::Draft;
use super::office::OfficePlanner;
use super::subproblem::{LabelSetting, Month, ResourcePrices, Splicer, Subproblem, Task, TeamSubproblems};
use super::work;
use crate::rostering::area::{TeamId, WindowId};
pub use anchored::{Anchor, Anchored};
use choices::{Choices, Routed};
use rows::AugmentedRows;
pub use schedule::{Firmness, Schedule};

/// The multipliers' step, as a share of the stiffness.
const MULTIPLIER_RATE: f64 = 0.2;
/// The noise on the resources' prices is as wide as the stiffness. For a month that is not legal it is at most this
/// share of what a good tour earns.
const MENDING_NOISE: f64 = 0.03;
/// The improvements that a month gets in one sweep for as long as it breaks a resource limit.
const TRIES_TO_MEND: usize = 12;
/// The widest beam of the label setting that steps in after those.
const MENDING_BEAM: usize = 216;

/// What the search keeps of one team.
struct Crew<'a> {
    months: &'a TeamSubproblems,
    month: Month,
    prices: ResourcePrices,
    /// Whether its paths may have runs that only office duties make long enough.
    may_have_short_runs: bool,
    /// What its office duties cost beyond the arcs of its path.
    cost_of_office: f64,
}

impl<'a> Crew<'a> {
    fn new(months: &'a TeamSubproblems, may_have_short_runs: bool, scale: f64) -> Self {
        let prices = ResourcePrices::new(scale);
        Self { months, month: Month::default(), prices, may_have_short_runs, cost_of_office: 0.0 }
    }

    fn subproblem(&self) -> &'a Subproblem {
        self.months.strict.as_ref().filter(|_| !self.may_have_short_runs).unwrap_or(&self.months.relaxed)
    }
}

/// The state of the search, which carries over from run to run.
pub struct Admm<'s, 'a> {
    instance: &'s Instance<'a>,
    /// The total of tours that the rows of the mix ask for.
    total: usize,
    rows: AugmentedRows<'s>,
    draft: Draft,
    crews: IndexVec<TeamId, Crew<'s>>,
    choices: Choices,
    splicer: Splicer,
    labelling: LabelSetting,
    office: OfficePlanner,
    rng: Rng,
}

impl<'s, 'a> Admm<'s, 'a> {
    /// With no tours yet, and all multipliers at zero.
    pub fn new(instance: &'s Instance<'a>, rng: Rng) -> Self {
        let crew = |team: TeamId| Crew::new(&instance.months[team], false, instance.scale);
        Self {
            instance,
            rows: AugmentedRows::new(&instance.table, instance.scale),
            total: 0,
            draft: Draft::empty(instance),
            crews: instance.teams.indices().map(crew).collect(),
            choices: Choices::default(),
            splicer: Splicer::default(),
            labelling: LabelSetting::default(),
            office: OfficePlanner::default(),
            rng,
        }
    }

    /// Holds the search to a total of tours from now on, if the area has a mix.
    pub fn hold(&mut self, total: usize) {
        let mix = &self.instance.mix;
        for row in 0..mix.rows() {
            self.rows.add(row, mix.offset(row, total) - mix.offset(row, self.total));
        }
        self.total = total;
    }

    pub fn set_multipliers(&mut self, point: &[f64]) {
        self.rows.set_multipliers(point);
    }

    /// Improves each team once, and then moves the multipliers.
    fn sweep(&mut self, Firmness { stiffness, noise }: Firmness, is_over: &dyn Fn() -> bool) {
        self.rows.stiffness = stiffness * self.instance.scale;
        let mut teams: Vec<TeamId> = self.instance.teams.indices().collect();
        self.rng.shuffle(&mut teams);
        for team in teams.into_iter().take_while(|_| !is_over()) {
            self.value_choices(team, noise);
            self.improve(team, stiffness);
            self.follow_in_linked_teams(team);
        }
        work::spend(10 * self.instance.table.rows.len());
        self.rows.update_multipliers(MULTIPLIER_RATE);
        debug_assert!(self.draft.is_counted_right(self.instance), "the draft has counted every change");
    }

    /// Values all of a team's choices, and gives each of its tours the best route.
    fn value_choices(&mut self, team: TeamId, noise: f64) {
        let instance = self.instance;
        let noise = noise * instance.scale;
        work::spend(45 * instance.slots.legs * instance.teams[team].sections.len());
        self.choices.reset(instance);
        for day in 0..instance.slots.days {
            self.count(team, day, -1.0);
            self.rows.price_pools();
            self.choices.value_day(instance, &self.rows, (team, day), noise, &mut self.rng);
            self.put(team, day, self.draft.teams[team].windows[day]);
        }
    }

    /// Adds the draft's tour of a team and day to the rows, or with a `sign` of −1 takes it out.
    fn count(&mut self, team: TeamId, day: usize, sign: f64) {
        if let Some((slot, route)) = self.draft.tour(self.instance, team, day) {
            self.instance.add_tour(team, slot, route, |row, amount| self.rows.add(row, sign * amount));
        }
    }

    /// Puts a choice with its best route into the draft and the rows. The day's tour must be out of the rows.
    fn put(&mut self, team: TeamId, day: usize, window: Option<WindowId>) {
        let route = window.map(|window| self.choices.routes[self.instance.slots.get(day, window).index]);
        self.draft.set_tour(self.instance, team, day, window, &route.unwrap_or_default());
        self.count(team, day, 1.0);
    }

    /// Gives a team a better month if it finds one, and a legal one if it has none.
    fn improve(&mut self, team: TeamId, stiffness: f64) {
        let instance = self.instance;
        let noise = stiffness.min(1.0) * instance.scale;
        if self.draft.teams[team].is_stuck {
            self.mend(team, noise.min(MENDING_NOISE * instance.scale));
            return;
        }
        let before = self.crews[team].month.clone();
        let Some(gain) = self.splice(team, noise) else { return };
        match self.cost_of_office(team) {
            Some(cost) if cost - self.crews[team].cost_of_office <= gain => self.adopt(team, Some(cost)),
            _ => self.crews[team].month = before,
        }
    }

    /// A team's new tours also bear on the other teams of its people.
    fn follow_in_linked_teams(&mut self, team: TeamId) {
        for &other in &self.instance.teams[team].linked {
            if self.crews[other].month.is_legal() {
                let cost = self.cost_of_office(other);
                self.adopt(other, cost);
            }
        }
    }

    /// One improvement of the team's month. The draft and the rows keep the month as it was.
    fn splice(&mut self, team: TeamId, noise: f64) -> Option<f64> {
        let instance = self.instance;
        let subproblem = self.crews[team].subproblem();
        let Crew { month, prices, .. } = &mut self.crews[team];
        let task = Task { slots: &instance.slots, subproblem, values: &self.choices.values, noise };
        let mut routed = Routed { instance, team, rows: &mut self.rows, choices: &self.choices };
        self.splicer.improve(&task, month, prices, &mut routed, &mut self.rng)
    }

    /// Looks for a legal month for a team that has none. A team with least runs tries both of its graphs in turn.
    fn mend(&mut self, team: TeamId, noise: f64) {
        let instance = self.instance;
        let slots = &instance.slots;
        let subproblem = self.crews[team].subproblem();
        let Crew { month, prices, .. } = &mut self.crews[team];
        let task = Task { slots, subproblem, values: &self.choices.values, noise };
        // A month that keeps its limits and is stuck all the same lacks room for office duties, and is given up.
        if month.is_legal() || month.is_empty() {
            *month = self.splicer.first_month(&task, prices).unwrap_or_default();
        }
        if !month.is_empty() {
            for _ in 0..TRIES_TO_MEND {
                self.adopt(team, None);
                if self.crews[team].month.is_legal() {
                    break;
                }
                self.splice(team, noise);
            }
            if !self.crews[team].month.is_legal() && instance.affords_labels(work::MANY_SEARCHES) {
                self.mend_by_labels(team);
            }
            let cost = self.crews[team].month.is_legal().then(|| self.cost_of_office(team)).flatten();
            self.adopt(team, cost);
        }
        let crew = &mut self.crews[team];
        if crew.months.strict.is_some() && self.draft.teams[team].is_stuck {
            *crew = Crew::new(crew.months, !crew.may_have_short_runs, instance.scale);
        }
    }

    fn mend_by_labels(&mut self, team: TeamId) {
        let slots = &self.instance.slots;
        let subproblem = self.crews[team].subproblem();
        let Crew { month, prices, .. } = &mut self.crews[team];
        let found = self.labelling.best(slots, subproblem, &self.choices.values, MENDING_BEAM);
        let Some(path) = found.path else { return };
        let values = self.choices.values.forced(&path.windows);
        if let Some(found) =
            self.splicer.first_month(&Task { slots, subproblem, values: &values, noise: 0.0 }, prices)
        {
            *month = found;
        }
    }

    /// What office duties add to the cost of the team's month, or nothing if none make it legal.
    fn cost_of_office(&mut self, team: TeamId) -> Option<f64> {
        let crew = &self.crews[team];
        let path = crew.month.path(&self.instance.slots, &self.choices.values);
        if !path.needs_office && !crew.may_have_short_runs && !self.instance.teams[team].is_loose {
            return Some(0.0);
        }
        Some(self.office.complete(self.instance, &self.draft, team, &path.windows)?.penalty - path.penalty)
    }

    /// Puts the team's month into the draft and the rows. Without a `cost_of_office`, the team is stuck.
    fn adopt(&mut self, team: TeamId, cost_of_office: Option<f64>) {
        let path = self.crews[team].month.path(&self.instance.slots, &self.choices.values);
        for (day, &window) in path.windows.iter().enumerate() {
            if self.draft.teams[team].windows[day] != window {
                self.count(team, day, -1.0);
                self.put(team, day, window);
            }
        }
        let crew = &mut self.crews[team];
        crew.cost_of_office = cost_of_office.unwrap_or(0.0);
        let plan = &mut self.draft.teams[team];
        plan.penalty = path.penalty + crew.cost_of_office;
        plan.is_stuck = cost_of_office.is_none();
    }
}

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
use super::lagrangian::layout::Layout;
use super::lns::Draft;
use super::mix::Counts;
use super::office::OfficePlanner;
use super::subproblem::{LabelSetting, Month, ResourcePrices, Splicer, Subproblem, Task, TeamSubproblems};
use super::tour_graph::Route;
use super::work;
use crate::rostering::area::TeamId;
pub use anchored::{Anchor, Anchored};
use choices::{Choices, Routed, Standing};
use rows::AugmentedRows;
pub use schedule::{Firmness, Schedule};

/// The tuning of a sweep.
struct Parameters {
    /// The multipliers' step, as a share of the stiffness.
    multiplier_rate: f64,
    /// The noise on the resources' prices is as wide as the stiffness. For a month that is not legal it is at most this
    /// share of what a good tour earns.
    mending_noise: f64,
    /// The improvements that a month gets in one sweep for as long as it breaks a resource limit.
    tries_to_mend: usize,
    /// The widest beam of the label setting that steps in after those.
    mending_beam: usize,
}

const PARAMETERS: Parameters =
    Parameters { multiplier_rate: 0.2, mending_noise: 0.03, tries_to_mend: 12, mending_beam: 216 };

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
    layout: Layout,
    /// The rows' excesses without any tour.
    offsets: Vec<f64>,
    rows: AugmentedRows,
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
        Self::over(instance, Layout::new(instance, instance.scale), rng)
    }

    fn over(instance: &'s Instance<'a>, layout: Layout, rng: Rng) -> Self {
        let offsets = layout.offsets(instance, None);
        let crew = |team: TeamId| Crew::new(&instance.teams[team].months, false, instance.scale);
        Self {
            instance,
            rows: AugmentedRows::new(instance, &layout, &offsets),
            layout,
            offsets,
            draft: Draft::empty(instance),
            crews: instance.teams.indices().map(crew).collect(),
            choices: Choices::default(),
            splicer: Splicer::default(),
            labelling: LabelSetting::default(),
            office: OfficePlanner::default(),
            rng,
        }
    }

    /// Holds the search to these counts of tours from now on, if the area has a mix.
    pub fn hold(&mut self, counts: &Counts) {
        let offsets = self.layout.offsets(self.instance, Some(counts));
        for (row, (new, old)) in offsets.iter().zip(&self.offsets).enumerate() {
            self.rows.add(row, new - old);
        }
        self.offsets = offsets;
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
        }
        work::spend(10 * self.offsets.len());
        self.rows.update_multipliers(PARAMETERS.multiplier_rate);
        debug_assert!(self.draft.is_counted_right(self.instance), "the draft has counted every change");
    }

    /// Values all of a team's choices, and gives each of its tours the best route.
    fn value_choices(&mut self, team: TeamId, noise: f64) {
        let instance = self.instance;
        let noise = noise * instance.scale;
        work::spend(45 * instance.slots.moments.len() * instance.area.teams[team].sections.len());
        self.choices.reset(instance);
        let mut standing = Standing { instance, layout: &self.layout, rows: &mut self.rows, team };
        for day in 0..instance.slots.days {
            let window = self.draft.teams[team].windows[day];
            let slot = window.map(|window| instance.slots.get(day, window));
            if let Some(slot) = slot {
                standing.count(slot, &self.draft.teams[team].routes[day], -1.0);
            }
            self.choices.value_day(&standing, day, noise, &mut self.rng);
            if let Some(slot) = slot {
                let route = &self.choices.routes[slot.index];
                standing.count(slot, route, 1.0);
                self.draft.set_tour(instance, team, day, window, route);
            }
        }
    }

    /// Gives a team a better month if it finds one, and a legal one if it has none.
    fn improve(&mut self, team: TeamId, stiffness: f64) {
        let instance = self.instance;
        let noise = stiffness.min(1.0) * instance.scale;
        if self.draft.teams[team].is_stuck {
            self.mend(team, noise.min(PARAMETERS.mending_noise * instance.scale));
            return;
        }
        let before = self.crews[team].month.clone();
        let Some(gain) = self.splice(team, noise) else { return };
        match self.cost_of_office(team) {
            Some(cost) if cost - self.crews[team].cost_of_office <= gain => self.adopt(team, Some(cost)),
            _ => self.crews[team].month = before,
        }
    }

    /// One improvement of the team's month. The draft and the rows keep the month as it was.
    fn splice(&mut self, team: TeamId, noise: f64) -> Option<f64> {
        let instance = self.instance;
        let subproblem = self.crews[team].subproblem();
        let Crew { month, prices, .. } = &mut self.crews[team];
        let task = Task { slots: &instance.slots, subproblem, values: &self.choices.values, noise };
        let mut standing = Standing { instance, layout: &self.layout, rows: &mut self.rows, team };
        let mut routed = Routed { standing: &mut standing, choices: &self.choices };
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
            for _ in 0..PARAMETERS.tries_to_mend {
                self.adopt(team, None);
                if self.crews[team].month.is_legal() {
                    break;
                }
                self.splice(team, noise);
            }
            if !self.crews[team].month.is_legal() && !instance.is_long() {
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
        let found = self.labelling.best(slots, subproblem, &self.choices.values, PARAMETERS.mending_beam);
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
        if !path.needs_office && !crew.may_have_short_runs {
            return Some(0.0);
        }
        Some(self.office.complete(self.instance, team, &path.windows)?.penalty - path.penalty)
    }

    /// Puts the team's month into the draft and the rows. Without a `cost_of_office`, the team is stuck.
    fn adopt(&mut self, team: TeamId, cost_of_office: Option<f64>) {
        let instance = self.instance;
        let crew = &mut self.crews[team];
        let path = crew.month.path(&instance.slots, &self.choices.values);
        let mut standing = Standing { instance, layout: &self.layout, rows: &mut self.rows, team };
        for (day, &window) in path.windows.iter().enumerate() {
            let plan = &self.draft.teams[team];
            if plan.windows[day] == window {
                continue;
            }
            if let Some(old) = plan.windows[day] {
                standing.count(instance.slots.get(day, old), &plan.routes[day], -1.0);
            }
            let mut route = Route::default();
            if let Some(slot) = window.map(|window| instance.slots.get(day, window)) {
                route = self.choices.routes[slot.index];
                standing.count(slot, &route, 1.0);
            }
            self.draft.set_tour(instance, team, day, window, &route);
        }
        crew.cost_of_office = cost_of_office.unwrap_or(0.0);
        let plan = &mut self.draft.teams[team];
        plan.penalty = path.penalty + crew.cost_of_office;
        plan.is_stuck = cost_of_office.is_none();
    }
}

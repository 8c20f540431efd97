//! The large neighbourhood search (LNS) for good rosters, after Shaw, and Ropke and Pisinger.
//!
//! A move takes a few teams out for some days ([`destroy`]) and puts them back by longest path ([`repair`]). Rows that
//! couple teams may be broken, under adaptive [`penalties`]. Simulated annealing at temperature T accepts the move if
//!
//! ```text
//! the new score ≥ the old score + T · ln U,   with U uniform from 0 to 1.
//! ```

mod destroy;
mod draft;
mod penalties;
mod repair;
mod routing;
mod steering;

use fastrand::Rng;

pub use draft::Draft;
pub use penalties::Penalties;
pub use routing::with_routes;

use super::instance::Instance;
use super::lagrangian::multipliers::Multipliers;
use super::office::OfficePlanner;
use super::work;
use crate::rostering::area::TeamId;
use destroy::Move;
use draft::TeamPlan;
use repair::Repair;
use steering::Steering;

/// The penalties adapt after this many moves.
const MOVES_A_BATCH: usize = 20;

/// One run of the search.
pub struct Annealer<'a> {
    instance: &'a Instance<'a>,
    multipliers: &'a Multipliers,
    draft: Draft,
    /// The best legal draft that it has come through.
    best: Option<Draft>,
    penalties: Penalties<'a>,
    repair: Repair,
    office: OfficePlanner,
    step: Move,
    /// The months of the move's teams before it, for undoing it.
    saved: Vec<TeamPlan>,
    pools: Vec<f64>,
    needing_office: Vec<TeamId>,
    /// What the teams that are linked to those cost before the move, and whether they were stuck.
    saved_linked: Vec<(TeamId, f64, bool)>,
    rng: Rng,
    is_over: &'a dyn Fn() -> bool,
}

impl<'a> Annealer<'a> {
    /// Starts from `draft`, or else plans every team afresh.
    pub fn new(
        instance: &'a Instance<'a>,
        multipliers: &'a Multipliers,
        penalties: Penalties<'a>,
        draft: Option<Draft>,
        mut rng: Rng,
        is_over: &'a dyn Fn() -> bool,
    ) -> Self {
        let is_fresh = draft.is_none();
        let mut annealer = Self {
            instance,
            multipliers,
            draft: draft.unwrap_or_else(|| Draft::empty(instance)),
            best: None,
            penalties,
            repair: Repair::default(),
            office: OfficePlanner::default(),
            step: Move::everything(instance, &mut rng),
            saved: Vec::new(),
            pools: Vec::new(),
            needing_office: Vec::new(),
            saved_linked: Vec::new(),
            rng,
            is_over,
        };
        if is_fresh {
            annealer.try_move(0.0, f64::NEG_INFINITY);
            annealer.keep_if_best();
        }
        annealer
    }

    /// Makes a few moves. `heat` is the temperature, as a share of what a good tour earns.
    pub fn advance(&mut self, heat: f64) {
        let temperature = heat * self.instance.scale;
        for _ in 0..MOVES_A_BATCH {
            work::spend(1000 + 20 * self.instance.teams.len());
            self.step.draw(self.instance, &mut self.rng);
            let least = self.least_score(temperature);
            if self.try_move(temperature, least) {
                self.keep_if_best();
            }
        }
        debug_assert!(self.draft.is_counted_right(self.instance), "the moves' gains add up to the real gain");
        self.penalties.adapt(&self.draft);
    }

    /// Draws the least score at which the next move is accepted.
    fn least_score(&mut self, temperature: f64) -> f64 {
        self.penalties.score(&self.draft) + temperature * self.rng.f64().ln()
    }

    pub fn best(&self) -> Option<&Draft> {
        self.best.as_ref()
    }

    /// The best legal draft, or else the current one.
    pub fn finish(self) -> Draft {
        debug_assert!(self.best.iter().all(|best| best.agrees_with_check(self.instance)), "{:?}", self.best);
        self.best.unwrap_or(self.draft)
    }

    fn keep_if_best(&mut self) {
        let is_better = self
            .best
            .as_ref()
            .is_none_or(|best| self.draft.objective(self.instance) > best.objective(self.instance) + 1e-6);
        if is_better && self.draft.is_legal(self.instance) {
            self.best = Some(self.draft.clone());
        }
    }

    /// Makes the move, and undoes it unless the draft then scores at least `least`.
    fn try_move(&mut self, temperature: f64, least: f64) -> bool {
        self.saved.resize_with(self.saved.len().max(self.step.teams.len()), TeamPlan::default);
        for (saved, &team) in self.saved.iter_mut().zip(&self.step.teams) {
            saved.clone_from(&self.draft.teams[team]);
        }
        let total = self.penalties.held_total.unwrap_or(self.draft.total);
        let table = &self.instance.table;
        self.pools.clear();
        self.pools.extend(table.families.iter().map(|&(first, _)| self.draft.levels[table.rows[first].pool]));
        self.count(-1);
        self.needing_office.clear();
        let steering = Steering {
            instance: self.instance,
            multipliers: self.multipliers,
            penalties: &self.penalties,
            total,
            pools: &self.pools,
            temperature,
        };
        for (position, &team) in self.step.teams.iter().enumerate() {
            if (self.is_over)() {
                self.step.days.iter().for_each(|&day| self.draft.count(self.instance, team, day, 1));
            } else if self.repair.put_back(&steering, &mut self.draft, &self.step, position, &mut self.rng) {
                self.needing_office.push(team);
            }
        }
        self.add_linked_teams();
        // Office duties can only cost, so they are placed only while the move may still be taken.
        while self.penalties.score(&self.draft) >= least {
            let Some(team) = self.needing_office.pop() else { return true };
            self.draft.place_office_duties(self.instance, &mut self.office, team);
        }
        for &(team, penalty, is_stuck) in &self.saved_linked {
            self.draft.teams[team].penalty = penalty;
            self.draft.teams[team].is_stuck = is_stuck;
        }
        self.count(-1);
        for (saved, &team) in self.saved.iter_mut().zip(&self.step.teams) {
            std::mem::swap(saved, &mut self.draft.teams[team]);
        }
        self.count(1);
        false
    }

    /// A team's new tours also bear on the other teams of its people.
    fn add_linked_teams(&mut self) {
        self.saved_linked.clear();
        for at in 0..self.needing_office.len() {
            for &other in &self.instance.teams[self.needing_office[at]].linked {
                if !self.needing_office.contains(&other) {
                    self.needing_office.push(other);
                    self.saved_linked.push((
                        other,
                        self.draft.teams[other].penalty,
                        self.draft.teams[other].is_stuck,
                    ));
                }
            }
        }
    }

    /// Adds the move's tours to the draft's counts, or with a `sign` of -1 takes them out.
    fn count(&mut self, sign: isize) {
        for &team in &self.step.teams {
            for &day in &self.step.days {
                self.draft.count(self.instance, team, day, sign);
            }
        }
    }
}

//! The worker that lowers the upper bound.
//!
//! The rosters are partitioned by their total number of tours, and each total has a bound of its own. The prover
//! always works on the total with the highest bound. It first descends on the Lagrangian dual. Where the coupling
//! rows are few, branch and price then takes over. Where it cannot, and the descent has no more to give, reduced-cost
//! fixing may leave so few tours that CBC can close the total.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cbc::{self, Purpose};
use crate::rostering::solve::Engine;
use crate::rostering::solve::incumbent::{Branch, Incumbent};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::dual::LagrangianDual;
use crate::rostering::solve::master::Master;
use crate::rostering::solve::master::tree::Tree;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::mip::shortlist::{self, Outing};
use crate::rostering::solve::mix::Counts;

/// The subgradient steps that a total gets before the highest bound is looked for again.
const STEPS_PER_TURN: usize = 5;
/// With fewer steps than this a total's bound is worth working on, however late it is.
const MIN_STEPS: usize = 500;
/// After this many steps a total's bound has little more to give.
const MAX_STEPS: usize = 1500;
/// After this many, branch and price takes over where it can.
const STEPS_BEFORE_MASTER: usize = 60;
/// No descent starts once this share of the limit is gone, except in a short round or for such a bound.
const DESCENT_SHARE: f64 = 0.4;
/// A round is short if it lasts less than this.
const SHORT_ROUND_SECONDS: f64 = 0.5;
/// The scale of the feasibility dual's multipliers, as a multiple of the objective's whole range.
const FEASIBILITY_SCALE: f64 = 100.0;
/// The steps that make a total a branch. One that is dropped sooner was never a candidate.
const STEPS_TO_BRANCH: usize = 15;
/// The most branches that the searchers are given.
const MAX_BRANCHES: usize = 4;
/// The time for proofs, as a multiple of the round. A proof that runs out of time yields nothing.
const PROOF_ROUNDS: f64 = 4.0;
/// The tours that a MIP may have for each of its seconds.
const TOURS_PER_SECOND: f64 = 10_000.0;
/// The share of a proof's seconds that count towards its tours.
const PROOF_LISTING_SHARE: f64 = 0.5;
/// The most tours in any MIP. With more, CBC does not finish within minutes.
const MAX_TOURS: usize = 60_000;
/// The most outings with which a proof is tried, for the same reason.
const MAX_OUTINGS: usize = 600;
/// With at most this many outings the search has soon done all it can, and a proof is likely within a minute.
const FEW_OUTINGS: usize = 300;
/// Until proofs are offered this long, the roster still improves often, which makes the proof smaller.
const SETTLED_SECONDS: f64 = 6.0;
/// Tours that are too many to list go to the MIP as flows, over at most this many nodes.
const MAX_FLOW_NODES: usize = 20_000;

/// The state of the worker on the bound.
pub struct Prover<'p, 'a, 'o> {
    instance: &'p Instance<'a>,
    incumbent: &'p Incumbent<'a, 'o>,
    dual: LagrangianDual<'p>,
    /// The same dual with multipliers so large that the objective counts for nothing. If the relaxed rows cannot
    /// all hold, its bound soon falls below the value of any roster, which proves that there is none.
    feasibility_dual: LagrangianDual<'p>,
    /// Branch and price, if the area is small enough for it.
    master: Option<Master<'p, 'a, 'o>>,
    /// Its tree for each total that it has worked on. Without a mix, that of total 0 holds all rosters.
    trees: BTreeMap<usize, Tree>,
}

/// A MIP that holds every roster of one total that could beat the incumbent.
struct Proof {
    mip: Mip,
    /// Whether CBC is likely to finish it, given all the time that is left.
    is_likely: bool,
}

impl<'p, 'a, 'o> Prover<'p, 'a, 'o> {
    /// Finds the first bounds and a first branch. Returns `None` if planning is over by then.
    pub fn new(instance: &'p Instance<'a>, incumbent: &'p Incumbent<'a, 'o>) -> Option<Self> {
        let mut dual = LagrangianDual::new(instance, instance.scale);
        dual.begin(&|| incumbent.is_over());
        incumbent.lower_bounds(dual.bounds.iter().copied().enumerate());

        let objective_range = incumbent.bound()? - incumbent.floor() + instance.scale;
        let feasibility_dual = LagrangianDual::new(instance, FEASIBILITY_SCALE * objective_range);
        let master =
            Master::new(instance, incumbent).filter(|_| incumbent.options.uses(Engine::BranchAndPrice));
        let prover = Self { instance, incumbent, dual, feasibility_dual, master, trees: BTreeMap::new() };
        prover.publish_branches();
        if incumbent.is_over() { None } else { Some(prover) }
    }

    /// Works for a round of so many seconds. Returns whether it is still busy. If not, its thread should search.
    pub fn work(&mut self, seconds: f64) -> bool {
        let incumbent = self.incumbent;
        if self.branch_and_price(seconds) {
            // It may have closed the totals that the searchers work on.
            self.publish_branches();
            return true;
        }
        if let Some(point) = incumbent
            .take_suggestion()
            .filter(|_| seconds >= SHORT_ROUND_SECONDS && incumbent.options.uses(Engine::Handover))
        {
            self.dual.try_point(point, &|| incumbent.is_over());
            incumbent.lower_bounds(self.dual.bounds.iter().copied().enumerate());
        }
        let is_early = incumbent.clock.seconds() < DESCENT_SHARE * incumbent.clock.length();
        let is_raw = incumbent.open_totals().first().is_some_and(|&it| self.dual.steps(it) < MIN_STEPS);
        let may_descend = is_early || is_raw || seconds < SHORT_ROUND_SECONDS;
        let is_descending = may_descend && descend(incumbent, &mut self.dual, seconds);
        self.publish_branches();
        if incumbent.to_beat().is_none() {
            // There is no roster yet, and there may be none.
            descend(incumbent, &mut self.feasibility_dual, seconds);
            self.solve_whole(seconds);
            return true;
        }
        if !is_descending && incumbent.options.uses(Engine::Fixing) {
            self.close_totals(PROOF_ROUNDS * seconds);
        }
        is_descending
    }

    /// Works on the tree of the highest bound for some seconds. Returns whether it should have the whole round.
    /// A root can take long, and until it is solved the descent may lower the bound sooner.
    fn branch_and_price(&mut self, seconds: f64) -> bool {
        let instance = self.instance;
        let incumbent = self.incumbent;
        let Some(master) = &mut self.master else { return false };
        let end = incumbent.clock.seconds() + seconds;
        let mut is_at_root = false;
        while incumbent.clock.seconds() < end && !incumbent.is_over() {
            let Some(&total) = incumbent.open_totals().first() else { return false };
            if self.dual.steps(total) < STEPS_BEFORE_MASTER {
                return false;
            }
            let tree = self.trees.entry(instance.mix.totals_like(total).start);
            let tree = tree.or_insert_with(|| Tree::new(master, &self.dual.multipliers(total).point));
            let can_close = tree.can_close(master);
            if can_close {
                tree.step(master, total, end);
            }
            let bound = tree.bound().max(incumbent.cutoff());
            incumbent.lower_bounds(instance.mix.totals_like(total).map(|total| (total, bound)));
            if !can_close {
                return false;
            }
            is_at_root = tree.is_at_root();
        }
        !is_at_root
    }

    /// Gives the searchers the totals to search in, each with its multipliers.
    fn publish_branches(&self) {
        let totals = self.promising_totals();
        if totals.is_empty() {
            return;
        }
        let primal_average = Arc::new(self.dual.primal_average.clone());
        let branch = |total: usize| Branch {
            total,
            multipliers: Arc::new(self.dual.multipliers(total)),
            primal_average: primal_average.clone(),
        };
        self.incumbent.set_branches(totals.into_iter().map(branch).collect());
    }

    /// The open totals with the highest bounds, among those that have had enough steps.
    fn promising_totals(&self) -> Vec<usize> {
        let open = self.incumbent.open_totals();
        let worked_on = open.iter().copied().filter(|&it| self.dual.steps(it) >= STEPS_TO_BRANCH);
        let mut totals: Vec<usize> = worked_on.take(MAX_BRANCHES).collect();
        if totals.is_empty() {
            // Take the total nearest to that of the subproblems' latest solutions, and rather one below it.
            let latest = self.dual.latest_total;
            totals.extend(open.into_iter().min_by_key(|&total| (total > latest, total.abs_diff(latest))));
        }
        totals
    }

    /// Closes totals one by one, from the highest bound down, for as long as CBC manages.
    fn close_totals(&self, seconds: f64) {
        let instance = self.instance;
        let incumbent = self.incumbent;
        let end = incumbent.clock.seconds() + seconds;
        while let Some(&total) = incumbent.open_totals().first() {
            let Some(to_beat) = incumbent.to_beat() else { return };
            let Some(counts) = &instance.mix.totals[total] else { return };
            if incumbent.clock.seconds() >= end {
                return;
            }
            let Some(Proof { mip, is_likely }) = self.proof(counts, to_beat, seconds) else { return };
            // A proof that is cut short must start again from nothing.
            let seconds = if is_likely { incumbent.clock.seconds_left() } else { seconds };
            let bound = cbc::solve(instance, incumbent, &mip, Some(to_beat), seconds, Purpose::Proof);
            let Some(bound) = bound else { return };
            incumbent.lower_bounds(instance.mix.totals_like(total).map(|total| (total, bound)));
        }
    }

    /// What reduced-cost fixing leaves of the rosters with `counts`. Returns `None` if that is too much for so
    /// many `seconds`.
    fn proof(&self, counts: &Counts, to_beat: f64, seconds: f64) -> Option<Proof> {
        let instance = self.instance;
        let multipliers = self.dual.multipliers(counts.total);
        let target = Some((counts.total, to_beat));
        let is_over = || self.incumbent.is_over();
        let outings = shortlist::outings(instance, &multipliers, target, MAX_OUTINGS, &is_over)?;

        let is_likely = outings.len() <= FEW_OUTINGS && seconds >= SETTLED_SECONDS;
        let max_tours = if is_likely { MAX_TOURS } else { max_tours_for(PROOF_LISTING_SHARE * seconds) };
        let counts = (!instance.mix.is_free()).then_some(counts);
        let mip = match shortlist::tours_in(instance, &multipliers, &outings, max_tours) {
            Some(tours) => Mip::new(instance, tours, counts),
            None if is_likely && flow_nodes(instance, &outings) <= MAX_FLOW_NODES => {
                let slots = outings.iter().map(|outing| (outing.team, outing.slot));
                Mip::over(instance, &[], slots, counts)
            }
            None => return None,
        };
        Some(Proof { mip: mip.with_counts_to_branch_on(), is_likely })
    }

    /// Solves the MIP over all tours, if they are few enough. Without a roster to beat, none can be fixed.
    fn solve_whole(&self, seconds: f64) {
        let instance = self.instance;
        let incumbent = self.incumbent;
        if incumbent.to_beat().is_some() {
            return;
        }
        let Some(tours) = shortlist::complete(instance, max_tours_for(seconds), &|| incumbent.is_over())
        else {
            return;
        };
        let mip = Mip::new(instance, tours, None);
        if let Some(bound) = cbc::solve(instance, incumbent, &mip, None, seconds, Purpose::Proof) {
            incumbent.lower_bounds((0..instance.mix.totals.len()).map(|total| (total, bound)));
        }
    }
}

/// The most tours with which CBC has a chance in so many seconds.
fn max_tours_for(seconds: f64) -> usize {
    ((seconds * TOURS_PER_SECOND) as usize).min(MAX_TOURS)
}

/// The number of nodes that the MIP needs to state the tours of the outings as flows.
fn flow_nodes(instance: &Instance<'_>, outings: &[Outing<'_>]) -> usize {
    let nodes = |outing: &Outing<'_>| outing.slot.legs.len() * instance.teams[outing.team].sections.len();
    outings.iter().map(nodes).sum()
}

/// Takes subgradient steps on the highest bound for some seconds. Returns whether more could lower it further.
fn descend(incumbent: &Incumbent<'_, '_>, dual: &mut LagrangianDual<'_>, seconds: f64) -> bool {
    let end = incumbent.clock.seconds() + seconds;
    while incumbent.clock.seconds() < end && !incumbent.is_over() {
        let Some(&total) = incumbent.open_totals().first() else { return false };
        if dual.steps(total) >= MAX_STEPS {
            return false;
        }
        for _ in 0..STEPS_PER_TURN {
            dual.step(total, &|| incumbent.is_over());
        }
        incumbent.lower_bounds(dual.bounds.iter().copied().enumerate());
    }
    true
}

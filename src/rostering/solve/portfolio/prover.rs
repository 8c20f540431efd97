//! The worker that lowers the upper bound.
//!
//! The rosters are partitioned by their total number of tours, and each total has a bound of its own. The prover
//! always works on the total with the highest bound. It first descends on the Lagrangian dual. Where the coupling
//! rows are few, branch and price then takes over. Where it cannot, and the descent has no more to give, reduced-cost
//! fixing may leave so few tours that CBC can close the total.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cbc::{self, Purpose};
use crate::rostering::solve::incumbent::{Branch, Incumbent};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::dual::LagrangianDual;
use crate::rostering::solve::master::Master;
use crate::rostering::solve::master::tree::Tree;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::mip::shortlist::{self, Outing};
use crate::rostering::solve::mix::Counts;

/// The tuning of the prover.
struct Parameters {
    /// The subgradient steps that a total gets before the highest bound is looked for again.
    steps_per_turn: usize,
    /// With fewer steps than this a total's bound is worth working on, however late it is.
    min_steps: usize,
    /// After this many steps a total's bound has little more to give.
    max_steps: usize,
    /// After this many, branch and price takes over where it can.
    steps_before_master: usize,
    /// No descent starts once this share of the limit is gone, except in a short round or for such a bound.
    descent_share: f64,
    /// A round is short if it lasts less than this.
    short_round_seconds: f64,
    /// The scale of the feasibility dual's multipliers, as a multiple of the objective's whole range.
    feasibility_scale: f64,
    /// The steps that make a total a branch. One that is dropped sooner was never a candidate.
    steps_to_branch: usize,
    /// The most branches that the searchers are given.
    max_branches: usize,
    /// The time for proofs, as a multiple of the round. A proof that runs out of time yields nothing.
    proof_rounds: f64,
    /// The tours that a MIP may have for each of its seconds.
    tours_per_second: f64,
    /// The share of a proof's seconds that count towards its tours.
    proof_listing_share: f64,
    /// The most tours in any MIP. With more, CBC does not finish within minutes.
    max_tours: usize,
    /// The most outings with which a proof is tried, for the same reason.
    max_outings: usize,
    /// With at most this many outings the search has soon done all it can, and a proof is likely within a minute.
    few_outings: usize,
    /// Until proofs are offered this long, the roster still improves often, which makes the proof smaller.
    settled_seconds: f64,
    /// Tours that are too many to list go to the MIP as flows, over at most this many nodes.
    max_flow_nodes: usize,
}

const PARAMETERS: Parameters = Parameters {
    steps_per_turn: 5,
    min_steps: 500,
    max_steps: 1500,
    steps_before_master: 60,
    descent_share: 0.4,
    short_round_seconds: 0.5,
    feasibility_scale: 100.0,
    steps_to_branch: 15,
    max_branches: 4,
    proof_rounds: 4.0,
    tours_per_second: 10_000.0,
    proof_listing_share: 0.5,
    max_tours: 60_000,
    max_outings: 600,
    few_outings: 300,
    settled_seconds: 6.0,
    max_flow_nodes: 20_000,
};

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

        let objective_range = incumbent.progress().bound? - incumbent.least_objective + instance.scale;
        let feasibility_dual = LagrangianDual::new(instance, PARAMETERS.feasibility_scale * objective_range);
        let master = Master::new(instance, incumbent);
        let prover = Self { instance, incumbent, dual, feasibility_dual, master, trees: BTreeMap::new() };
        prover.publish_branches();
        if incumbent.is_over() { None } else { Some(prover) }
    }

    /// Works for a round of so many seconds. Returns whether it is still busy. If not, its thread should search.
    pub fn work(&mut self, seconds: f64) -> bool {
        let incumbent = self.incumbent;
        if self.branch_and_price(seconds) {
            return true;
        }
        if let Some(point) = incumbent.take_suggestion().filter(|_| seconds >= PARAMETERS.short_round_seconds)
        {
            self.dual.try_point(point, &|| incumbent.is_over());
            incumbent.lower_bounds(self.dual.bounds.iter().copied().enumerate());
        }
        let is_early = incumbent.clock.seconds() < PARAMETERS.descent_share * incumbent.clock.length();
        let is_raw =
            incumbent.open_totals().first().is_some_and(|&it| self.dual.steps(it) < PARAMETERS.min_steps);
        let may_descend = is_early || is_raw || seconds < PARAMETERS.short_round_seconds;
        let is_descending = may_descend && descend(self.instance, incumbent, &mut self.dual, seconds);
        self.publish_branches();
        if incumbent.to_beat().is_none() {
            // There is no roster yet, and there may be none.
            descend(self.instance, incumbent, &mut self.feasibility_dual, seconds);
            self.solve_whole(seconds);
            return true;
        }
        if !is_descending {
            self.close_totals(PARAMETERS.proof_rounds * seconds);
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
            let Some(counts) = &instance.totals[total] else { return false };
            if self.dual.steps(total) < PARAMETERS.steps_before_master {
                return false;
            }
            let tree = self.trees.entry(instance.totals_like(total).start);
            let tree = tree.or_insert_with(|| Tree::new(master, &self.dual.multipliers(total).point));
            let can_close = tree.can_close(master);
            if can_close {
                tree.step(master, counts, end);
            }
            let bound = tree.bound().max(incumbent.cutoff());
            incumbent.lower_bounds(instance.totals_like(total).map(|total| (total, bound)));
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
        let worked_on = open.iter().copied().filter(|&it| self.dual.steps(it) >= PARAMETERS.steps_to_branch);
        let mut totals: Vec<usize> = worked_on.take(PARAMETERS.max_branches).collect();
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
            let Some(counts) = &instance.totals[total] else { return };
            if incumbent.clock.seconds() >= end {
                return;
            }
            let Some(Proof { mip, is_likely }) = self.proof(counts, to_beat, seconds) else { return };
            // A proof that is cut short must start again from nothing.
            let seconds = if is_likely { incumbent.clock.seconds_left() } else { seconds };
            let bound = cbc::solve(instance, incumbent, &mip, Some(to_beat), seconds, Purpose::Proof);
            let Some(bound) = bound else { return };
            incumbent.lower_bounds(instance.totals_like(total).map(|total| (total, bound)));
        }
    }

    /// What reduced-cost fixing leaves of the rosters with `counts`. Returns `None` if that is too much for so
    /// many `seconds`.
    fn proof(&self, counts: &Counts, to_beat: f64, seconds: f64) -> Option<Proof> {
        let instance = self.instance;
        let multipliers = self.dual.multipliers(counts.total);
        let target = Some((counts, to_beat));
        let is_over = || self.incumbent.is_over();
        let outings = shortlist::outings(instance, &multipliers, target, PARAMETERS.max_outings, &is_over)?;

        let is_likely = outings.len() <= PARAMETERS.few_outings && seconds >= PARAMETERS.settled_seconds;
        let max_tours = if is_likely {
            PARAMETERS.max_tours
        } else {
            max_tours_for(PARAMETERS.proof_listing_share * seconds)
        };
        let counts = instance.has_mix().then_some(counts);
        let mip = match shortlist::tours_in(instance, &multipliers, &outings, max_tours) {
            Some(tours) => Mip::new(instance, tours, counts),
            None if is_likely && flow_nodes(instance, &outings) <= PARAMETERS.max_flow_nodes => {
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
            incumbent.lower_bounds((0..instance.totals.len()).map(|total| (total, bound)));
        }
    }
}

/// The most tours with which CBC has a chance in so many seconds.
fn max_tours_for(seconds: f64) -> usize {
    ((seconds * PARAMETERS.tours_per_second) as usize).min(PARAMETERS.max_tours)
}

/// The number of nodes that the MIP needs to state the tours of the outings as flows.
fn flow_nodes(instance: &Instance<'_>, outings: &[Outing<'_>]) -> usize {
    let nodes =
        |outing: &Outing<'_>| outing.slot.legs.len() * instance.area.teams[outing.team].sections.len();
    outings.iter().map(nodes).sum()
}

/// Takes subgradient steps on the highest bound for some seconds. Returns whether more could lower it further.
fn descend(
    instance: &Instance<'_>,
    incumbent: &Incumbent<'_, '_>,
    dual: &mut LagrangianDual<'_>,
    seconds: f64,
) -> bool {
    let end = incumbent.clock.seconds() + seconds;
    while incumbent.clock.seconds() < end && !incumbent.is_over() {
        let Some(&total) = incumbent.open_totals().first() else { return false };
        let Some(counts) = &instance.totals[total] else { return false };
        if dual.steps(total) >= PARAMETERS.max_steps {
            return false;
        }
        for _ in 0..PARAMETERS.steps_per_turn {
            dual.step(counts, &|| incumbent.is_over());
        }
        incumbent.lower_bounds(dual.bounds.iter().copied().enumerate());
    }
    true
}

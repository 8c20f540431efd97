//! The work on the bound: prices first, then the MIP wherever few enough tours are left for a proof.

use std::sync::Arc;

use super::cbc;
use crate::rostering::solve::incumbent::{Branch, Incumbent};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::lagrangian::dual::LagrangianDual;
use crate::rostering::solve::mip::Mip;
use crate::rostering::solve::mip::shortlist;
use crate::rostering::solve::mip::shortlist::Outing;

/// A total gets this many steps before the highest is looked for again.
const STEPS_A_TURN: usize = 5;
/// A total that is dropped sooner than this was never a candidate.
const STEPS_TO_LEAD: usize = 15;
/// After this many steps a total's bound has little more to give.
const ENOUGH_STEPS: usize = 1500;
/// Multipliers get at most about this share of the first worker's time.
const PRICING_SHARE: f64 = 0.4;
const MOST_BRANCHES: usize = 4;
/// The MIP gets only as many tours as it has a chance with in its time. Beyond the two largest sizes it
/// does not finish within minutes.
const TOURS_A_SECOND: f64 = 10_000.0;
const MOST_TOURS: usize = 60_000;
const MOST_OUTINGS_TO_PROVE: usize = 600;
/// With so few, the search has soon done all it can, and a proof is likely within a minute.
const FEW_OUTINGS: usize = 300;
/// Until a proof is offered this long, the roster still improves often, which makes the proof smaller.
const SETTLED_SECONDS: f64 = 6.0;
/// Tours that are too many to list go to the MIP as flows, over at most this many nodes.
const MOST_FLOW_NODES: usize = 20_000;

fn most_tours(seconds: f64) -> usize {
    ((seconds * TOURS_A_SECOND) as usize).min(MOST_TOURS)
}

pub struct Prover<'p, 'a, 'o> {
    instance: &'p Instance<'a>,
    incumbent: &'p Incumbent<'a, 'o>,
    dual: LagrangianDual<'p>,
    /// Multipliers so high that profit counts for nothing. They show when the rules cannot all be kept.
    refuting: LagrangianDual<'p>,
}

impl<'p, 'a, 'o> Prover<'p, 'a, 'o> {
    /// Finds the first bounds and a first branch. Nothing if planning is over by then.
    pub fn new(instance: &'p Instance<'a>, incumbent: &'p Incumbent<'a, 'o>) -> Option<Self> {
        let mut dual = LagrangianDual::new(instance, instance.scale);
        dual.begin(&|| incumbent.is_over());
        incumbent.lower_bounds(dual.bounds.iter().copied().enumerate());
        let span = incumbent.progress().bound? - incumbent.least_objective + instance.scale;
        let prover =
            Self { instance, incumbent, dual, refuting: LagrangianDual::new(instance, 100.0 * span) };
        prover.publish_branches();
        (!incumbent.is_over()).then_some(prover)
    }

    /// One round. Returns whether there was anything to do.
    pub fn work(&mut self, seconds: f64) -> bool {
        let incumbent = self.incumbent;
        let is_pricing = incumbent.clock.seconds() < PRICING_SHARE * incumbent.clock.limit || seconds < 0.5;
        let priced = is_pricing && descend(self.instance, incumbent, &mut self.dual, seconds);
        self.publish_branches();
        match incumbent.to_beat() {
            Some(_) if priced => true,
            Some(_) => {
                // A proof that runs out of time yields nothing, so it gets more than a search does.
                self.prove(4.0 * seconds);
                false
            }
            None => {
                descend(self.instance, incumbent, &mut self.refuting, seconds);
                self.solve_whole(seconds);
                true
            }
        }
    }

    /// The totals with the highest bounds among those worked on, or else the nearest to what teams drive.
    fn publish_branches(&self) {
        let open = self.incumbent.open_totals();
        let open = || open.iter().map(|&(total, _)| total);
        let mut totals: Vec<usize> =
            open().filter(|&total| self.dual.steps(total) >= STEPS_TO_LEAD).take(MOST_BRANCHES).collect();
        if totals.is_empty() {
            let latest = self.dual.latest_total;
            totals.extend(open().min_by_key(|&total| (total > latest, total.abs_diff(latest))));
        }
        let primal_average = Arc::new(self.dual.primal_average.clone());
        let branches: Vec<Branch> = totals
            .into_iter()
            .map(|total| Branch {
                total,
                prices: Arc::new(self.dual.prices(total)),
                primal_average: primal_average.clone(),
            })
            .collect();
        if !branches.is_empty() {
            self.incumbent.set_branches(branches);
        }
    }

    /// Closes totals one by one, from the highest bound down, for as long as the MIP manages.
    fn prove(&mut self, seconds: f64) {
        let (instance, incumbent) = (self.instance, self.incumbent);
        let end = incumbent.clock.seconds() + seconds;
        while let (Some(&(total, _)), Some(above)) = (incumbent.open_totals().first(), incumbent.to_beat()) {
            let Some(counts) = instance.totals[total].as_ref().filter(|_| incumbent.clock.seconds() < end)
            else {
                return;
            };
            let prices = self.dual.prices(total);
            let target = Some((counts, above));
            let Some(outings) =
                shortlist::outings(instance, &prices, target, MOST_OUTINGS_TO_PROVE, &|| incumbent.is_over())
            else {
                return;
            };
            let is_likely = outings.len() <= FEW_OUTINGS && seconds >= SETTLED_SECONDS;
            let nodes = |it: &Outing<'_>| it.slot.legs.len() * instance.area.teams[it.team].sections.len();
            let most = if is_likely { MOST_TOURS } else { most_tours(seconds / 2.0) };
            let mip = match shortlist::tours_in(instance, &prices, &outings, most) {
                Some(tours) => Mip::new(instance, tours, Some(counts)),
                None if is_likely && outings.iter().map(nodes).sum::<usize>() <= MOST_FLOW_NODES => {
                    Mip::over(instance, &[], outings.iter().map(|it| (it.team, it.slot)), Some(counts))
                }
                None => return,
            };
            let mip = mip.with_counts_to_branch_on();
            // A proof that is cut short must start again from nothing.
            let seconds = if is_likely { incumbent.clock.seconds_left() } else { seconds };
            let Some(bound) = cbc::solve(instance, incumbent, &mip, Some(above), seconds, true) else {
                return;
            };
            incumbent.lower_bounds([(total, bound)]);
        }
    }

    /// With no roster to measure tours against, only the MIP over all of them can prove anything.
    fn solve_whole(&mut self, seconds: f64) {
        let (instance, incumbent) = (self.instance, self.incumbent);
        if incumbent.to_beat().is_some() {
            return;
        }
        let Some(tours) = shortlist::complete(instance, most_tours(seconds), &|| incumbent.is_over()) else {
            return;
        };
        if let Some(bound) =
            cbc::solve(instance, incumbent, &Mip::new(instance, tours, None), None, seconds, true)
        {
            incumbent.lower_bounds((0..instance.totals.len()).map(|total| (total, bound)));
        }
    }
}

/// Lowers the highest bound for some seconds. Returns whether more time could lower it further.
fn descend(
    instance: &Instance<'_>,
    incumbent: &Incumbent<'_, '_>,
    dual: &mut LagrangianDual<'_>,
    seconds: f64,
) -> bool {
    let end = incumbent.clock.seconds() + seconds;
    while incumbent.clock.seconds() < end && !incumbent.is_over() {
        let Some(&(total, _)) = incumbent.open_totals().first() else { return false };
        let Some(counts) = instance.totals[total].as_ref().filter(|_| dual.steps(total) < ENOUGH_STEPS)
        else {
            return false;
        };
        for _ in 0..STEPS_A_TURN {
            dual.step(counts, &|| incumbent.is_over());
        }
        incumbent.lower_bounds(dual.bounds.iter().copied().enumerate());
    }
    true
}

//! The work on the bound: prices first, then the MIP wherever few enough tours are left for a proof.

use std::sync::Arc;

use super::cbc;
use crate::plan::board::{Board, Lead};
use crate::plan::bound::Pricing;
use crate::plan::instance::Instance;
use crate::plan::mip::Mip;
use crate::plan::mip::shortlist::{self, Outing};

/// A total gets this many steps before the highest is looked for again.
const STEPS_A_TURN: usize = 5;
/// A total that is dropped sooner than this was never a candidate.
const STEPS_TO_LEAD: usize = 15;
/// After this many steps a total's bound has little more to give.
const ENOUGH_STEPS: usize = 1500;
/// Prices get at most about this share of the first worker's time.
const PRICING_SHARE: f64 = 0.4;
const MOST_LEADS: usize = 4;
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
    board: &'p Board<'a, 'o>,
    pricing: Pricing<'p>,
    /// Prices so high that profit counts for nothing. They show when the rules cannot all be kept.
    refuting: Pricing<'p>,
}

impl<'p, 'a, 'o> Prover<'p, 'a, 'o> {
    /// Finds the first bounds and a first lead. Nothing if planning is over by then.
    pub fn new(instance: &'p Instance<'a>, board: &'p Board<'a, 'o>) -> Option<Self> {
        let mut pricing = Pricing::new(instance, instance.scale);
        pricing.begin(&|| board.is_over());
        board.lower_bounds(pricing.bounds.iter().copied().enumerate());
        let span = board.progress().bound? - board.least_objective + instance.scale;
        let prover = Self { instance, board, pricing, refuting: Pricing::new(instance, 100.0 * span) };
        prover.publish_leads();
        (!board.is_over()).then_some(prover)
    }

    /// One round. Returns whether there was anything to do.
    pub fn work(&mut self, seconds: f64) -> bool {
        let board = self.board;
        let is_pricing = board.clock.seconds() < PRICING_SHARE * board.clock.limit || seconds < 0.5;
        let priced = is_pricing && descend(self.instance, board, &mut self.pricing, seconds);
        self.publish_leads();
        match board.to_beat() {
            Some(_) if priced => true,
            Some(_) => {
                // A proof that runs out of time yields nothing, so it gets more than a search does.
                self.prove(4.0 * seconds);
                false
            }
            None => {
                descend(self.instance, board, &mut self.refuting, seconds);
                self.solve_whole(seconds);
                true
            }
        }
    }

    /// The totals with the highest bounds among those worked on, or else the nearest to what teams drive.
    fn publish_leads(&self) {
        let open = self.board.open_totals();
        let open = || open.iter().map(|&(total, _)| total);
        let mut totals: Vec<usize> =
            open().filter(|&total| self.pricing.steps(total) >= STEPS_TO_LEAD).take(MOST_LEADS).collect();
        if totals.is_empty() {
            let latest = self.pricing.latest_total;
            totals.extend(open().min_by_key(|&total| (total > latest, total.abs_diff(latest))));
        }
        let favour = Arc::new(self.pricing.favour.clone());
        let leads: Vec<Lead> = totals
            .into_iter()
            .map(|total| Lead { total, prices: Arc::new(self.pricing.prices(total)), favour: favour.clone() })
            .collect();
        if !leads.is_empty() {
            self.board.set_leads(leads);
        }
    }

    /// Closes totals one by one, from the highest bound down, for as long as the MIP manages.
    fn prove(&mut self, seconds: f64) {
        let (instance, board) = (self.instance, self.board);
        let end = board.clock.seconds() + seconds;
        while let (Some(&(total, _)), Some(above)) = (board.open_totals().first(), board.to_beat()) {
            let Some(counts) = instance.totals[total].as_ref().filter(|_| board.clock.seconds() < end) else {
                return;
            };
            let prices = self.pricing.prices(total);
            let target = Some((counts, above));
            let Some(outings) =
                shortlist::outings(instance, &prices, target, MOST_OUTINGS_TO_PROVE, &|| board.is_over())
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
            let seconds = if is_likely { board.clock.seconds_left() } else { seconds };
            let Some(bound) = cbc::solve(instance, board, &mip, Some(above), seconds, true) else { return };
            board.lower_bounds([(total, bound)]);
        }
    }

    /// With no roster to measure tours against, only the MIP over all of them can prove anything.
    fn solve_whole(&mut self, seconds: f64) {
        let (instance, board) = (self.instance, self.board);
        if board.to_beat().is_some() {
            return;
        }
        let Some(tours) = shortlist::complete(instance, most_tours(seconds), &|| board.is_over()) else {
            return;
        };
        if let Some(bound) =
            cbc::solve(instance, board, &Mip::new(instance, tours, None), None, seconds, true)
        {
            board.lower_bounds((0..instance.totals.len()).map(|total| (total, bound)));
        }
    }
}

/// Lowers the highest bound for some seconds. Returns whether more time could lower it further.
fn descend(instance: &Instance<'_>, board: &Board<'_, '_>, pricing: &mut Pricing<'_>, seconds: f64) -> bool {
    let end = board.clock.seconds() + seconds;
    while board.clock.seconds() < end && !board.is_over() {
        let Some(&(total, _)) = board.open_totals().first() else { return false };
        let Some(counts) = instance.totals[total].as_ref().filter(|_| pricing.steps(total) < ENOUGH_STEPS)
        else {
            return false;
        };
        for _ in 0..STEPS_A_TURN {
            pricing.step(counts, &|| board.is_over());
        }
        board.lower_bounds(pricing.bounds.iter().copied().enumerate());
    }
    true
}

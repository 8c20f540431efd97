//! The work on the roster: an annealing run, then the MIP around its result to polish or to repair.

use fastrand::Rng;

use super::cbc;
use crate::plan::board::{Board, Lead};
use crate::plan::instance::Instance;
use crate::plan::mip::{Mip, shortlist};
use crate::plan::search::{Annealer, Draft, Fines};
use crate::plan::tune;

/// A run that is doing better than the board says so this often, so that Ctrl-C loses little.
const SECONDS_BETWEEN_OFFERS: f64 = 0.25;

pub struct Searcher<'s, 'a, 'o> {
    instance: &'s Instance<'a>,
    board: &'s Board<'a, 'o>,
    rng: Rng,
    /// Where the last run ended, while there is no legal roster to start from.
    latest: Option<Draft>,
}

impl<'s, 'a, 'o> Searcher<'s, 'a, 'o> {
    pub fn new(instance: &'s Instance<'a>, board: &'s Board<'a, 'o>, worker: usize) -> Self {
        let seed = Rng::with_seed(board.options.seed).u64(..).wrapping_add(worker as u64);
        Self { instance, board, rng: Rng::with_seed(seed), latest: None }
    }

    /// One round.
    pub fn work(&mut self, seconds: f64) {
        let (instance, board) = (self.instance, self.board);
        let seconds = seconds.min(board.seconds_left());
        let leads = board.leads();
        // The better leads get more of the runs.
        let lead = &leads[self.rng.usize(..leads.len()).min(self.rng.usize(..leads.len()))];
        let mip_seconds = if seconds < 1.0 { 0.0 } else { seconds * if board.to_beat().is_some() { tune("polish", 0.15) } else { 0.5 } };
        let Some(own) = self.anneal(lead, seconds - mip_seconds) else { return };
        if mip_seconds > 0.0 && !board.is_over() {
            let best = board.best().map(|roster| Draft::of(instance, &roster));
            let drafts: Vec<&Draft> = best.iter().chain([&own]).collect();
            let tours = shortlist::around(instance, &lead.prices, &drafts[..drafts.len().min(tune("parents", 2.0) as usize)], &mut self.rng);
            cbc::solve(instance, board, &Mip::new(instance, tours, None), board.to_beat(), mip_seconds, false);
        }
        self.latest = Some(own);
    }

    /// Returns the run's best legal draft, or else its last.
    fn anneal(&mut self, lead: &Lead, seconds: f64) -> Option<Draft> {
        let (instance, board) = (self.instance, self.board);
        let started = board.seconds();
        let start = board.best().map(|roster| Draft::of(instance, &roster)).or(self.latest.take());
        let is_over = || board.is_over();
        // A run held to the lead's total gets there across mixes that a free run would not cross, and a free
        // run finds the totals that the bound has wrong.
        let fines = Fines::new(instance, &lead.prices, instance.totals[lead.total].as_ref()?, self.rng.bool());
        if tune("log", 0.0) > 1.0 { eprint!("{:?} ", fines.held_total); }
        let mut annealer = Annealer::new(instance, &lead.prices, fines, start, self.rng.fork(), &is_over);
        let (hot, cold) = (tune("t0", 0.04), tune("t1", 0.004));
        let mut offered = f64::NEG_INFINITY;
        loop {
            let now = board.seconds();
            let is_last = now >= started + seconds || board.is_over();
            let better = annealer.best().filter(|best| board.to_beat().is_none_or(|to_beat| best.objective() > to_beat));
            if let Some(better) = better.filter(|_| is_last || now >= offered + SECONDS_BETWEEN_OFFERS) {
                let objective = better.roster(instance).and_then(|roster| board.offer(roster));
                debug_assert!(objective.is_some_and(|it| (it - better.objective()).abs() < 1e-6 * (it.abs() + instance.scale)), "a draft is not what it claims");
                offered = now;
            }
            if is_last {
                if tune("log", 0.0) > 1.0 { eprintln!("{now:.1} run n={} {seconds:.1}s {:?} {}", lead.total, annealer.best().map(|d| (d.objective(), d.total())), 0); }
                return Some(annealer.finish());
            }
            annealer.advance(hot * (cold / hot).powf((now - started) / seconds));
        }
    }
}

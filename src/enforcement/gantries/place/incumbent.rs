//! The incumbent, which is the best placement found so far, and the bound. All threads share them.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Aim, Cover, Placement, Site};
use crate::base::budget::{Deadline, Effort};
use crate::enforcement::gantries::Built;
use crate::network::LinkId;

pub struct Incumbent<'a> {
    pub cover: &'a Cover<'a>,
    pub aim: Aim,
    /// The gap that is small enough.
    pub gap: f64,
    pub deadline: Deadline<'a>,
    is_stopped: AtomicBool,
    /// Whether the prover has done what it can.
    is_settled: AtomicBool,
    state: Mutex<(Placement, f64)>,
}

impl<'a> Incumbent<'a> {
    /// It starts with a placement that meets the aim, so there is one whenever the run ends.
    pub fn new(cover: &'a Cover<'a>, aim: Aim, effort: Effort<'a>) -> Self {
        let everywhere = cover.everywhere();
        let bound = aim.bound(cover, everywhere.covered, &cover.network.by_link(|_| 0.0));
        let mut longest: Vec<LinkId> = cover.links(Site::Free).collect();
        longest.sort_by(|&a, &b| cover.network.links[b].km.total_cmp(&cover.network.links[a].km));
        let first = match aim {
            Aim::Count(count) => cover.score(cover.with(longest.into_iter().take(count - cover.kept))),
            Aim::Weight(_) => everywhere,
            Aim::Profit(_) => cover.score(cover.with([])),
        };
        Self {
            cover,
            aim,
            gap: effort.gap,
            deadline: effort.deadline,
            is_stopped: AtomicBool::new(false),
            is_settled: AtomicBool::new(false),
            state: Mutex::new((first, bound)),
        }
    }

    fn state(&self) -> MutexGuard<'_, (Placement, f64)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Scores a placement, and keeps it if it is the best yet. Returns the weight that it covers.
    pub fn offer(&self, built: Built) -> f64 {
        let placement = self.cover.score(built);
        let covered = placement.covered;
        let best = &mut self.state().0;
        if self.aim.prefers(self.cover, &placement, best) {
            *best = placement;
        }
        covered
    }

    pub fn lower_bound_to(&self, bound: f64) {
        let known = &mut self.state().1;
        *known = known.min(bound);
    }

    pub fn best(&self) -> Placement {
        self.state().0.clone()
    }

    /// The best score, and the bound.
    pub fn standing(&self) -> (f64, f64) {
        let (best, bound) = &*self.state();
        let score = self.aim.score(self.cover, best.covered, best.count);
        (score, bound.max(score))
    }

    pub fn is_within(&self, gap: f64) -> bool {
        let (score, bound) = self.standing();
        self.aim.gap(self.cover, score, bound) <= gap * (1.0 + 1e-6)
    }

    pub fn settle(&self) {
        self.is_settled.store(true, Ordering::Relaxed);
    }

    pub fn is_settled(&self) -> bool {
        self.is_settled.load(Ordering::Relaxed)
    }

    pub fn seconds_left(&self) -> f64 {
        if self.is_stopped.load(Ordering::Relaxed) { 0.0 } else { self.deadline.seconds_left() }
    }

    /// Ends the search on all threads, ahead of its deadline.
    pub fn stop(&self) {
        self.is_stopped.store(true, Ordering::Relaxed);
    }

    pub fn is_over(&self) -> bool {
        self.seconds_left() <= 0.0
    }
}

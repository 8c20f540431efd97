//! The branch-and-price tree of the rosters with one total of tours.
//!
//! It *plunges*: from the open node with the highest bound it follows the side that the LP favours, until that is pruned.
//! The first lowers the bound, and the second finds rosters.

use super::decisions::Decision;
use super::{Master, Node, Outcome};

/// A decision between a tour and none counts so many times as much as one between windows, until both are known.
const WEIGHT_OF_TOURING: f64 = 4.0;
/// The mean loss over all branches counts as this many branches of each kind.
const PRIOR_BRANCHES: f64 = 2.0;

/// What the LP has lost by the branches of one kind, for each unit of share that they moved.
#[derive(Clone, Copy, Default)]
struct Pseudocost {
    sum: f64,
    branches: f64,
}

/// A node that waits, with the LP's value at its parent and the share that its last decision had there.
struct Waiting {
    node: Node,
    parent: Option<(f64, f64)>,
}

pub struct Tree {
    open: Vec<Waiting>,
    /// The node at which the plunge goes on.
    next: Option<Waiting>,
    /// The highest bound of a node that branching cannot close.
    unresolved: f64,
    /// By day, for decisions between windows and for those between a tour and none.
    pseudocosts: Vec<[Pseudocost; 2]>,
    overall: Pseudocost,
}

impl Tree {
    /// The root alone, whose column generation starts at the multipliers `point`.
    pub fn new(master: &Master<'_, '_, '_>, point: &[f64]) -> Self {
        let node = Node { decisions: Vec::new(), bound: f64::INFINITY, center: point.to_vec() };
        Self {
            open: Vec::new(),
            next: Some(Waiting { node, parent: None }),
            unresolved: f64::NEG_INFINITY,
            pseudocosts: vec![Default::default(); master.instance.slots.days],
            overall: Pseudocost::default(),
        }
    }

    /// No roster in the tree is worth more than this, or else than the incumbent.
    pub fn bound(&self) -> f64 {
        self.open.iter().chain(&self.next).map(|it| it.node.bound).fold(self.unresolved, f64::max)
    }

    /// Whether the column generation of its root is still under way.
    pub fn is_at_root(&self) -> bool {
        self.next.as_ref().is_some_and(|next| next.node.decisions.is_empty())
    }

    /// Whether more nodes can close the tree.
    pub fn can_close(&self, master: &Master<'_, '_, '_>) -> bool {
        !master.incumbent.is_open(self.unresolved) && master.incumbent.is_open(self.bound())
    }

    /// Works on one node, at most until the clock shows `end`.
    pub fn step(&mut self, master: &mut Master<'_, '_, '_>, total: usize, end: f64) {
        let Some(mut waiting) = self.next.take().or_else(|| self.take_highest()) else { return };
        let outcome = master.solve(&mut waiting.node, total, end);
        match outcome {
            Outcome::OutOfTime => self.next = Some(waiting),
            Outcome::Unresolved => self.unresolved = self.unresolved.max(waiting.node.bound),
            Outcome::Pruned => self.learn(&waiting, master.incumbent.to_beat().unwrap_or(waiting.node.bound)),
            Outcome::Fractional(candidates, value) => {
                self.learn(&waiting, value);
                let best = candidates.into_iter().max_by(|&a, &b| self.score(a).total_cmp(&self.score(b)));
                let (decision, share) = best.expect("a fractional node has a candidate");
                let child = |decision: Decision, share: f64| {
                    let mut node = waiting.node.clone();
                    node.decisions.push(decision);
                    Waiting { node, parent: Some((value, share)) }
                };
                self.open.push(child(decision.opposite(), 1.0 - share));
                self.next = Some(child(decision, share));
            }
        }
        self.open.retain(|waiting| master.incumbent.is_open(waiting.node.bound));
    }

    fn take_highest(&mut self) -> Option<Waiting> {
        let bound = |&at: &usize| self.open[at].node.bound;
        let highest = (0..self.open.len()).max_by(|a, b| bound(a).total_cmp(&bound(b)))?;
        Some(self.open.swap_remove(highest))
    }

    /// Records what a node's last decision has cost, now that its LP is known to be worth `value`.
    fn learn(&mut self, waiting: &Waiting, value: f64) {
        let (Some((parent, share)), Some(decision)) = (waiting.parent, waiting.node.decisions.last()) else {
            return;
        };
        let loss = (parent - value).max(0.0) / (1.0 - share);
        let own = &mut self.pseudocosts[decision.day][usize::from(decision.is_about_touring())];
        for pseudocost in [own, &mut self.overall].into_iter().filter(|_| loss.is_finite()) {
            pseudocost.sum += loss;
            pseudocost.branches += 1.0;
        }
    }

    /// How much a branch can be expected to lower both of its sides.
    fn score(&self, (decision, share): (Decision, f64)) -> f64 {
        let own = self.pseudocosts[decision.day][usize::from(decision.is_about_touring())];
        let mean = (self.overall.sum / self.overall.branches).max(f64::EPSILON);
        let prior = if decision.is_about_touring() { WEIGHT_OF_TOURING * mean } else { mean };
        let loss = (own.sum + PRIOR_BRANCHES * prior) / (own.branches + PRIOR_BRANCHES);
        loss * share * (1.0 - share)
    }
}

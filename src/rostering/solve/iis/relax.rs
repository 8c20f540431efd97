//! The area nearest to one without a roster.
//!
//! All planning clauses are dropped, and then restored in order of precedence for as long as a roster remains.
//! Those that could not be restored are bent as little as will do, before the next kind has its turn.

use super::clauses::{Clauses, Steps};
use super::{Finding, Inquiry};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;
use crate::rostering::rules::citation::DROPPED;

/// An area that is bent just enough to have a roster.
pub struct Nearest<'a> {
    pub area: Area,
    /// It keeps the rules of `area`, but belongs to the area that was asked about.
    pub witness: Roster<'a>,
    /// Whether every bend is proven to be needed, given those that take precedence.
    pub is_proven: bool,
}

/// Nothing if no roster is found even without any planning rule.
pub fn nearest<'a>(inquiry: Inquiry<'a, '_>) -> Option<Nearest<'a>> {
    let clauses = &Clauses::of(inquiry.area);
    let mut order: Vec<usize> =
        clauses.positions().filter(|&at| clauses[at].precedence().is_some()).collect();
    order.sort_by_key(|&at| clauses[at].precedence());
    let steps = clauses.all_bent_by(DROPPED);
    let Finding::Roster(witness) = (Inquiry { patience: f64::INFINITY, ..inquiry }).ask(clauses, &steps)
    else {
        return None;
    };
    let mut growth = Growth { inquiry, clauses, steps, witness, is_proven: true };
    for alike in order.chunk_by(|&a, &b| clauses[a].precedence() == clauses[b].precedence()) {
        growth.restore(alike);
        let bent: Vec<usize> = alike.iter().copied().filter(|&at| growth.steps[at] > 0).collect();
        // Half the time is kept for the rules that are still to be restored.
        let spare = (inquiry.seconds_left)() / 2.0;
        let hurried = Inquiry { seconds_left: &|| (inquiry.seconds_left)() - spare, ..inquiry };
        growth.is_proven &= hurried.tighten(clauses, &mut growth.steps, &bent, &mut growth.witness);
    }
    let Growth { steps, witness, is_proven, .. } = growth;
    Some(Nearest { area: clauses.loosened(&steps), witness, is_proven })
}

/// A growing set of clauses that have a roster.
struct Growth<'a, 'f> {
    inquiry: Inquiry<'a, 'f>,
    clauses: &'f Clauses<'a>,
    steps: Steps,
    witness: Roster<'a>,
    is_proven: bool,
}

impl Growth<'_, '_> {
    /// Restores all of these clauses that can be: all at once, or else by halves.
    fn restore(&mut self, positions: &[usize]) {
        positions.iter().for_each(|&at| self.steps[at] = 0);
        if positions.iter().all(|&at| self.clauses.steps_needed(at, &self.witness) == 0) {
            return;
        }
        let finding = self.inquiry.ask(self.clauses, &self.steps);
        if let Finding::Roster(roster) = finding {
            self.witness = roster;
            return;
        }
        positions.iter().for_each(|&at| self.steps[at] = DROPPED);
        if positions.len() == 1 {
            self.is_proven &= matches!(finding, Finding::Impossible);
        } else {
            positions.chunks(positions.len().div_ceil(2)).for_each(|half| self.restore(half));
        }
    }
}

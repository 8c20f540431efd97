//! The area nearest to one without a roster.
//!
//! All planning clauses are dropped, and then restored in order of precedence for as long as a roster remains.
//! Those that could not be restored are bent as little as will do, before the next kind has its turn.

use super::loosen::{DROPPED, Steps, loosened, precedence, steps_needed};
use super::{Finding, Inquiry};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

pub struct Nearest<'a> {
    pub area: Area,
    /// It keeps the rules of `area`, but belongs to the area that was asked about.
    pub witness: Roster<'a>,
    /// Whether every bend is proven to be needed, given those that take precedence.
    pub is_proven: bool,
}

/// The error is what was found without any planning rule.
pub fn nearest<'a>(inquiry: Inquiry<'a, '_>) -> Result<Nearest<'a>, Finding<'a>> {
    let rank = |at: usize| precedence(inquiry.area.sources[at].clause);
    let mut order: Vec<usize> = (0..inquiry.area.sources.len()).filter(|&at| rank(at).is_some()).collect();
    order.sort_by_key(|&at| rank(at));
    let steps: Steps = (0..inquiry.area.sources.len()).map(|at| rank(at).map_or(0, |_| DROPPED)).collect();
    let witness = match (Inquiry { patience: f64::INFINITY, ..inquiry }).ask(&steps) {
        Finding::Roster(roster) => roster,
        finding => return Err(finding),
    };
    let mut growth = Growth { inquiry, steps, witness, is_proven: true };
    for alike in order.chunk_by(|&a, &b| rank(a) == rank(b)) {
        growth.restore(alike);
        let bent: Vec<usize> = alike.iter().copied().filter(|&at| growth.steps[at] > 0).collect();
        // Half the time is kept for the rules that are still to be restored.
        let spare = (inquiry.seconds_left)() / 2.0;
        let hurried = Inquiry { seconds_left: &|| (inquiry.seconds_left)() - spare, ..inquiry };
        growth.is_proven &= hurried.tighten(&mut growth.steps, &bent, &mut growth.witness);
    }
    let Growth { steps, witness, is_proven, .. } = growth;
    Ok(Nearest { area: loosened(inquiry.area, &steps), witness, is_proven })
}

struct Growth<'a, 'f> {
    inquiry: Inquiry<'a, 'f>,
    steps: Steps,
    witness: Roster<'a>,
    is_proven: bool,
}

impl Growth<'_, '_> {
    fn restore(&mut self, clauses: &[usize]) {
        clauses.iter().for_each(|&at| self.steps[at] = 0);
        if clauses.iter().all(|&at| steps_needed(&self.witness, self.inquiry.area.sources[at].clause) == 0) {
            return;
        }
        let finding = self.inquiry.ask(&self.steps);
        if let Finding::Roster(roster) = finding {
            self.witness = roster;
            return;
        }
        clauses.iter().for_each(|&at| self.steps[at] = DROPPED);
        if clauses.len() == 1 {
            self.is_proven &= matches!(finding, Finding::Impossible);
        } else {
            clauses.chunks(clauses.len().div_ceil(2)).for_each(|half| self.restore(half));
        }
    }
}

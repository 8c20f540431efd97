//! The MIP as a rule sees it: the variables that it may speak of, and the rows so far.

use std::collections::BTreeSet;

use good_lp::{Constraint, Expression, ProblemVariables, Variable};
use index_vec::IndexVec;

use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, InspectorId, SectionId, TeamId};
use crate::rostering::roster::{Leg, Tour};

/// Where a list has several variables for one thing, at most one of them is 1.
#[derive(Default)]
pub struct Model {
    pub variables: ProblemVariables,
    pub rows: Vec<Constraint>,
    /// x: the inspector works the duty. In order of date; a duty that is not listed is not worked.
    pub duties: IndexVec<InspectorId, Vec<(Duty, Variable)>>,
    /// y: the team is out in the duty's window. This is the very x of each of its inspectors.
    pub outings: Vec<(TeamId, Duty, Variable)>,
    /// z: the leg is driven.
    pub legs: Vec<(Leg, Variable)>,
    /// v: some tour visits the section, counted once.
    pub visits: Vec<(SectionId, Variable)>,
}

impl Model {
    /// Lets `z` stand for all the legs and visits of a tour.
    pub fn add_tour(&mut self, tour: &Tour, z: Variable) {
        self.legs.extend(tour.each_leg().map(|leg| (leg, z)));
        self.visits.extend(tour.visits().map(|section| (section, z)));
    }

    /// The number of an inspector's duties that `counts`.
    pub fn count(&self, id: InspectorId, counts: impl Fn(Duty) -> bool) -> Expression {
        self.duties[id].iter().filter(|&&(duty, _)| counts(duty)).map(|&(_, x)| x).sum()
    }

    /// Adds `sign` · Σ paid · x ≤ `sign` · `limit` over those of an inspector's duties that `counts`.
    ///
    /// Dividing the row by a duty's length and rounding down gives the same limit in whole duties, which
    /// the LP would otherwise fill with a fraction of one. Fixed duties move to the right side first.
    pub fn limit_paid(
        &mut self,
        area: &Area,
        id: InspectorId,
        counts: impl Fn(Duty) -> bool,
        sign: i32,
        limit: Minutes,
    ) {
        let inspector = &area.inspectors[id];
        let fixed =
            inspector.fixed_duties().filter(|&duty| area.period().contains(duty.date) && counts(duty));
        let room = sign * (limit - fixed.map(|duty| area.paid(duty)).sum::<Minutes>());
        let open = self.duties[id]
            .iter()
            .filter(|&&(duty, _)| counts(duty) && !inspector.fixed.contains_key(&duty.date));
        let terms: Vec<(Minutes, Variable)> = open.map(|&(duty, x)| (sign * area.paid(duty), x)).collect();
        let lengths: BTreeSet<Minutes> = terms.iter().map(|(paid, _)| paid.abs().max(1)).chain([1]).collect();
        for length in lengths {
            let sum: Expression = terms.iter().map(|&(paid, x)| paid.div_euclid(length) * x).sum();
            self.rows.push(sum.leq(room.div_euclid(length)));
        }
    }
}

//! The MIP's variables by their meaning, and its rows so far.

use good_lp::{Constraint, Expression, ProblemVariables, Variable};
use index_vec::IndexVec;

use super::crews::StandIn;
use crate::rostering::area::{Duty, InspectorId, SectionId, TeamId};
use crate::rostering::roster::{Leg, Tour};

/// Where a list has several variables for one thing, at most one of them is 1.
#[derive(Default)]
pub struct Formulation {
    pub variables: ProblemVariables,
    pub rows: Vec<Constraint>,
    /// x: the inspector works the duty. In order of date; a duty that is not listed is not worked.
    pub duties: IndexVec<InspectorId, Vec<(Duty, Variable)>>,
    /// y: the team is out in the duty's window.
    pub outings: Vec<(TeamId, Duty, Variable)>,
    /// s: the inspector stands in.
    pub stand_ins: Vec<(StandIn, Variable)>,
    /// z: the leg is driven.
    pub legs: Vec<(Leg, Variable)>,
    /// v: some tour visits the section, counted once.
    pub visits: Vec<(SectionId, Variable)>,
}

impl Formulation {
    /// Lets `z` stand for all the legs and visits of a tour.
    pub fn add_tour(&mut self, tour: &Tour, z: Variable) {
        self.legs.extend(tour.each_leg().map(|leg| (leg, z)));
        self.visits.extend(tour.visits().map(|section| (section, z)));
    }

    /// Σ x over those of an inspector's duties that `counts`.
    pub fn count_duties(&self, id: InspectorId, counts: impl Fn(Duty) -> bool) -> Expression {
        self.duties[id].iter().filter(|&&(duty, _)| counts(duty)).map(|&(_, x)| x).sum()
    }

    /// Σ y over the outings whose duty `counts`.
    pub fn count_tours(&self, counts: impl Fn(Duty) -> bool) -> Expression {
        self.outings.iter().filter(|&&(_, duty, _)| counts(duty)).map(|&(_, _, y)| y).sum()
    }
}

//! The MIP's variables by their meaning, and its rows so far.

use std::collections::BTreeMap;

use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};
use index_vec::IndexVec;

use crate::rostering::area::{Duty, InspectorId, SectionId, TeamId};
use crate::rostering::roster::{Leg, Tour};

/// y, for each team and tour duty.
pub type Outings = BTreeMap<(TeamId, Duty), Variable>;

/// A tour in which an inspector may stand in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct StandIn {
    pub inspector: InspectorId,
    pub team: TeamId,
    pub duty: Duty,
}

/// Where a list has several variables for one thing, at most one of them is 1.
#[derive(Default)]
pub struct Formulation {
    pub variables: ProblemVariables,
    pub rows: Vec<Constraint>,
    pub objective: Expression,
    /// x: the inspector works the duty. In order of date; a duty that is not listed is not worked.
    pub duties: IndexVec<InspectorId, Vec<(Duty, Variable)>>,
    /// y: the team is out in the duty's window.
    pub outings: Vec<(TeamId, Duty, Variable)>,
    /// s: the inspector stands in.
    pub stand_ins: Vec<(StandIn, Variable)>,
    /// In a replan: how many duties somebody who is well loses.
    pub losses: Vec<Variable>,
    /// z: the leg is driven.
    pub legs: Vec<(Leg, Variable)>,
    /// v: the tour visits the section, counted once. The leg's number means nothing.
    pub visits: Vec<(Leg, Variable)>,
}

impl Formulation {
    pub fn binary(&mut self, gain: f64) -> Variable {
        let binary = self.variables.add(variable().binary());
        self.objective.add_mul(gain, binary);
        binary
    }

    pub fn add_visit(&mut self, team: TeamId, duty: Duty, section: SectionId, v: Variable) {
        self.visits.push((Leg { team, duty, number: 0, section }, v));
    }

    /// Lets `z` stand for all the legs and visits of a tour.
    pub fn add_tour(&mut self, tour: &Tour, z: Variable) {
        self.legs.extend(tour.each_leg().map(|leg| (leg, z)));
        tour.visits().for_each(|section| self.add_visit(tour.team, tour.duty, section, z));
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

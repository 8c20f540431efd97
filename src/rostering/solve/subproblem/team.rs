//! A team's subproblems, where its members have least runs.
//!
//! A team's graph leaves optional office duties out, and one of those may be what makes a run long enough. So the
//! graph with a member's least runs is no relaxation, and the graph without them is a weak one. But an office duty
//! takes hours. Each of a member's legal months is therefore in one of two *cases*:
//!
//! 1. It keeps the least runs without any optional office duty.
//! 2. It has such a duty. Its least runs are dropped, and its tours must leave the hours for that duty.
//!
//! The best of the cases bounds the team's months. Where hours are scarce, the second is seldom the better.

use super::{Automaton, Member, Scope, Subproblem};
use crate::rostering::area::{Area, TeamId};
use crate::rostering::solve::slots::Slots;

pub struct TeamSubproblems {
    /// Every legal month of the team is one of its paths.
    pub relaxed: Subproblem,
    /// If that lacks some least runs: the months that keep them all without optional office duties.
    pub strict: Option<Subproblem>,
    /// And then every legal month is a path of `strict` or of one of these.
    other_cases: Vec<Subproblem>,
}

/// A member, and their automaton without least runs if an optional office duty could complete one.
pub type Seat<'a> = (Member<'a>, Option<&'a Automaton>);

impl TeamSubproblems {
    /// Nothing if `is_over` says so before they are ready.
    pub fn new<'a>(
        area: &Area,
        slots: &Slots,
        team: TeamId,
        seats: &[Seat<'a>],
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        // Both arguments have a bit for each seat.
        let build = |dropping: u8, with_office: u8| {
            let member = |(seat, &(member, without_runs)): (usize, &Seat<'a>)| Member {
                automaton: without_runs.filter(|_| dropping >> seat & 1 == 1).unwrap_or(member.automaton),
                has_optional_office: with_office >> seat & 1 == 1,
                ..member
            };
            Subproblem::new(
                area,
                slots,
                &Vec::from_iter(seats.iter().enumerate().map(member)),
                Scope::Tours(team),
                is_over,
            )
        };
        let droppable =
            (0..seats.len()).filter(|&seat| seats[seat].1.is_some()).fold(0, |bits, seat| bits | 1 << seat);
        let relaxed = build(droppable, 0)?;
        if droppable == 0 {
            return Some(Self { relaxed, strict: None, other_cases: Vec::new() });
        }
        let with_office = (1..=droppable).filter(|seats| seats & !droppable == 0);
        let other_cases = with_office.map(|seats| build(seats, seats)).collect::<Option<_>>()?;
        Some(Self { relaxed, strict: Some(build(0, 0)?), other_cases })
    }

    /// Subproblems that together hold every legal month.
    pub fn cases(&self) -> impl Iterator<Item = &Subproblem> {
        [self.strict.as_ref().unwrap_or(&self.relaxed)].into_iter().chain(&self.other_cases)
    }
}

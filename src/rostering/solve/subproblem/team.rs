//! A team's subproblems, where its members have least runs.
//!
//! A team's graph leaves optional office duties out, and one of those may be what makes a run long enough. So the
//! graph with a member's least runs is no relaxation, and the graph without them is a weak one. But an office duty
//! takes hours. The relaxation therefore gives such a member all their office duties as hidden arcs, and *charges*
//! those to their ledger.
//!
//! Partners who share a ledger and have the same least runs need office duties on much the same days. So only the one
//! with fewer hours is charged, and the other's least runs are dropped. That keeps the graph small.

use super::resource_limits::hidden_minutes;
use super::{Automaton, Member, Scope, Seating, Subproblem};
use crate::rostering::area::{Area, TeamId};
use crate::rostering::solve::slots::Slots;
use crate::rostering::solve::teams::TeamTable;

pub struct TeamSubproblems {
    /// Every legal month of the team is one of its paths.
    pub relaxed: Subproblem,
    /// If office duties can complete least runs: the months that keep them all without optional office duties.
    pub strict: Option<Subproblem>,
}

/// A member, and their automaton without least runs if an optional office duty could complete one.
pub type Seat<'a> = (Member<'a>, Option<&'a Automaton>);

impl TeamSubproblems {
    /// Nothing if `is_over` says so before they are ready.
    pub fn new(
        area: &Area,
        slots: &Slots,
        team: TeamId,
        table: &TeamTable,
        seats: &[Seat<'_>],
        is_over: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let scope = Scope::Tours(team);
        let mut seating = Seating::of_team(slots, table);
        let mut crew: Vec<Member<'_>> = seats.iter().map(|&(member, _)| member).collect();
        let strict = Subproblem::seated(area, slots, &crew, scope, seating.clone(), is_over)?;
        if seats.iter().all(|(_, without_runs)| without_runs.is_none()) {
            return Some(Self { relaxed: strict, strict: None });
        }

        let hours = |&seat: &usize| {
            crew[seat].limits.paid_in_period.end().saturating_sub(hidden_minutes(area, &crew[seat], scope))
        };
        let tightest = (0..crew.len()).min_by_key(hours).expect("a team has a member");
        let lengths = |member: &Member<'_>| {
            Vec::from_iter(member.limits.short_runs.iter().map(|run| (run.works, run.least)))
        };
        let are_alike = crew.iter().all(|member| lengths(member) == lengths(&crew[0]));
        if seating.ledgers == 1 && are_alike && seats[tightest].1.is_some() {
            seating.charged[0] = Some(tightest);
        } else {
            seating.ledgers = crew.len();
            for (seat, (_, without_runs)) in seats.iter().enumerate() {
                seating.charged[seat] = without_runs.map(|_| seat);
            }
        }
        for (seat, (member, (_, without_runs))) in crew.iter_mut().zip(seats).enumerate() {
            if !seating.is_charged(seat) {
                member.automaton = without_runs.unwrap_or(member.automaton);
            }
        }
        let relaxed = Subproblem::seated(area, slots, &crew, scope, seating, is_over)?;
        Some(Self { relaxed, strict: Some(strict) })
    }
}

//! A team's subproblems, where its members have least runs or need desk duty.
//!
//! A team's graph leaves optional office duties out, and one of those may be what makes a run long enough. So the
//! graph with a member's least runs is no relaxation, and the graph without them is a weak one. But an office duty
//! takes hours. The relaxation therefore gives such a member all their office duties as hidden arcs, and *charges*
//! those to their ledger.
//!
//! Partners who share a ledger and have the same least runs need office duties on much the same days. So only the one
//! with fewer hours is charged, and the other's least runs are dropped. That keeps the graph small.
//!
//! Somebody whose tours cannot fill their hours needs desk duty on many days, and the tours must leave room for it. A
//! path that only added its hours at the end would miss the rests and rotations around it. So their ledger is *exact*: it
//! is charged, and nothing is added.

use super::resource_limits::hidden_minutes;
use super::{Automaton, Member, Scope, Seating, Subproblem};
use crate::base::calendar::{HOUR, Minutes};
use crate::rostering::area::{Area, TeamId};
use crate::rostering::solve::slots::Slots;
use crate::rostering::solve::teams::TeamTable;

/// A ledger is exact if tours lack more than this of its hours, which is more than one desk duty.
const MOST_LACKING: Minutes = 9 * HOUR;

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
        let lacking = |seat: usize| lacking_minutes(area, slots, scope, table, &crew, seat);
        let needs_desk = Vec::from_iter((0..crew.len()).map(|seat| lacking(seat) > MOST_LACKING));
        if needs_desk.contains(&true) {
            seating.ledgers = crew.len();
            for (seat, (_, without_runs)) in seats.iter().enumerate() {
                seating.charged[seat] = (needs_desk[seat] || without_runs.is_some()).then_some(seat);
                seating.is_exact[seat] = needs_desk[seat];
            }
            return Some(Self {
                relaxed: Subproblem::seated(area, slots, &crew, scope, seating, is_over)?,
                strict: None,
            });
        }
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

/// About how far tours on a member's working days fall short of the hours that they want. Tours with a partner are limited
/// by the partner's hours too. It is 0 for somebody whose hours have no cost, or who has no office duty to choose.
fn lacking_minutes(
    area: &Area,
    slots: &Slots,
    scope: Scope,
    table: &TeamTable,
    crew: &[Member<'_>],
    seat: usize,
) -> Minutes {
    let member = &crew[seat];
    if member.limits.paid_costs.is_empty() || !member.graph.has_optional_office() {
        return 0;
    }
    let in_tours = |seats: u8| {
        let longest = |day: usize| {
            let tours = slots.on(day).iter().filter(|slot| {
                let aboard = table.crew(slot);
                table.has_route(slot)
                    && aboard.is_complete
                    && aboard.seats == seats
                    && area.is_workday(member.id, slot.duty.date)
            });
            tours.map(|slot| slot.accounted()).max().unwrap_or(0)
        };
        (0..slots.days).map(longest).sum::<Minutes>()
    };
    let with_partner = |partner: usize| {
        let room =
            crew[partner].limits.wanted().end().saturating_sub(hidden_minutes(area, &crew[partner], scope));
        in_tours(1 << seat | 1 << partner).min(room.max(0))
    };
    let together: Minutes = (0..crew.len()).filter(|&other| other != seat).map(with_partner).sum();
    member
        .limits
        .wanted()
        .start()
        .saturating_sub(hidden_minutes(area, member, scope) + in_tours(1 << seat) + together)
}

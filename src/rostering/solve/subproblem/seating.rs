//! Who is aboard each of a subproblem's choices.
//!
//! Two inspectors who always tour together use up the same time and the same duties, so one *ledger* of resources does
//! for both. As soon as one can tour without the other, each has a ledger of their own.

use super::graph::Arc;
use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, InspectorId, MAX_CREW, TeamId, WindowId};
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::teams::TeamTable;

/// Whose month it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// A team's tours. Optional office duties are left out, except where one makes a succession legal or a
    /// member is [charged](Seating::charged), and use no other resource: every legal month of the team is still a path, at no greater cost.
    Tours(TeamId),
    /// One inspector's duties, all of them.
    Duties,
}

impl Scope {
    /// Whether the path's choices show an inspector's duty. A tour with another team is hidden, as an office duty is.
    pub(super) fn shows(self, area: &Area, id: InspectorId, duty: Duty) -> bool {
        match self {
            Self::Tours(team) => area.windows[duty.window].is_tour() && area.team_of(id, duty.date) == team,
            Self::Duties => true,
        }
    }
}

/// The members aboard in each slot, as a bit for each seat.
#[derive(Clone)]
pub struct Seating {
    /// Nothing if the slot cannot be chosen.
    seats: Vec<Option<u8>>,
    /// By day, the windows in which the team must be out.
    required: Vec<Vec<WindowId>>,
    pub ledgers: usize,
    /// For each ledger, the seat whose optional office duties are all hidden arcs, and count in its paid time.
    pub charged: [Option<usize>; MAX_CREW],
    /// Whether a ledger's path must have all of those duties, so that none is added to its total afterwards.
    pub is_exact: [bool; MAX_CREW],
}

impl Seating {
    /// One inspector, who works whatever is chosen.
    pub fn alone(slots: &Slots) -> Self {
        let required = vec![Vec::new(); slots.days];
        Self {
            seats: vec![Some(1); slots.all().len()],
            required,
            ledgers: 1,
            charged: [None; MAX_CREW],
            is_exact: [false; MAX_CREW],
        }
    }

    pub fn of_team(slots: &Slots, team: &TeamTable) -> Self {
        let seats_in = |slot: &Slot| {
            (team.has_route(slot) && team.crew(slot).is_complete).then(|| team.crew(slot).seats)
        };
        let seats: Vec<Option<u8>> = slots.all().iter().map(seats_in).collect();
        let all = (1 << team.seats.len()) - 1;
        let are_together = seats.iter().flatten().all(|&bits| bits == 0 || bits == all);
        let ledgers = if are_together { 1 } else { team.seats.len() };
        Self {
            seats,
            required: team.required.clone(),
            ledgers,
            charged: [None; MAX_CREW],
            is_exact: [false; MAX_CREW],
        }
    }

    /// The choice that it is if just these seats work `window` on a day, or with no window none does. The outer
    /// `None` says that it is no choice.
    pub fn choice(
        &self,
        slots: &Slots,
        day: usize,
        window: Option<WindowId>,
        seats: u8,
    ) -> Option<Option<WindowId>> {
        // A tour of stand-ins alone has no member aboard.
        let window = window.or(self.required[day].first().copied());
        let is_crew = window.is_none_or(|window| self.seats[slots.get(day, window).index] == Some(seats));
        let is_as_required = self.required[day].iter().all(|&required| window == Some(required));
        (is_crew && is_as_required).then_some(window)
    }

    /// Whether a choice of the slot counts in a ledger.
    pub fn counts(&self, ledger: usize, slot: &Slot) -> bool {
        self.seats[slot.index].is_some_and(|bits| bits >> ledger & 1 == 1)
    }

    /// The minutes that it adds there.
    pub fn paid(&self, ledger: usize, slot: &Slot) -> Minutes {
        if self.counts(ledger, slot) { slot.accounted() } else { 0 }
    }

    pub fn is_charged(&self, seat: usize) -> bool {
        self.charged.contains(&Some(seat))
    }

    /// The minutes that an arc's hidden office duty adds to a ledger.
    pub fn office_minutes(&self, ledger: usize, slots: &Slots, day: usize, arc: &Arc) -> Minutes {
        let slot = self.charged[ledger].and_then(|seat| slots.on(day).get(usize::from(arc.office[seat])));
        slot.map_or(0, Slot::accounted)
    }

    /// Those of a team whose limits a ledger keeps.
    pub fn sharing<'t, T>(&self, ledger: usize, all: &'t [T]) -> &'t [T] {
        if self.ledgers == 1 { all } else { &all[ledger..=ledger] }
    }
}

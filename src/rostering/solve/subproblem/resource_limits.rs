//! What a month's path may use up: paid time in all and by week, counted duties, and weekends.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use fixedbitset::FixedBitSet;

use super::totals::{Completion, Totals};
use super::weeks::weekly_room;
use super::{Graph, Member, Scope, Seating};
use crate::base::calendar::{DAY, Minutes};
use crate::rostering::area::{Area, Duty};
use crate::rostering::rules::forms::DutySet;
use crate::rostering::solve::slots::{Slot, Slots};

/// The limits of a subproblem, less the fixed duties that the path does not choose.
pub struct ResourceLimits {
    pub ledgers: Vec<TimeLimits>,
    /// The usual paid times of the windows that the path is free to choose, and their greatest common divisor.
    lengths: Vec<Minutes>,
    exact_unit: Minutes,
    /// Those on weekends come first.
    pub counts: Vec<Count>,
    pub limits_weeks: bool,
}

/// The limits on one ledger's paid time. Each is the tightest of those who share the ledger.
pub struct TimeLimits {
    /// The totals of paid minutes that office duties can complete to what every member is allowed.
    pub totals: Totals,
    /// Whether less time used is never worse.
    pub has_no_floor: bool,
    /// With this total, nobody needs an optional office duty for their hours, or gains by one.
    without_office: Minutes,
    /// The paid minutes of each week.
    pub weeks: Vec<Minutes>,
    /// By day, the lengths of the office duties that are charged to it.
    pub office: Vec<Vec<Minutes>>,
}

/// What a path's paid time means at the end of the period.
#[derive(Clone, Copy, Default)]
pub struct End {
    pub cost: f64,
    /// Whether somebody needs optional office duties for their hours.
    pub lacks_hours: bool,
}

/// How many of something a ledger may use.
#[derive(Clone, Copy)]
pub struct Count {
    pub ledger: usize,
    pub of: Counted,
    pub room: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counted {
    Duties(DutySet),
    /// Busy weekends, but for those with a bit here, which are busy anyway.
    Weekends(u64),
}

impl Count {
    /// Whether it counts the duties of some dates only.
    pub fn is_dated(self) -> bool {
        matches!(self.of, Counted::Duties(set) if set.dates.is_some())
    }

    /// Whether a choice of the slot counts, on an arc that does or does not open the weekend for each ledger.
    pub fn takes(self, seating: &Seating, slot: &Slot, opens_weekend: u8) -> bool {
        match self.of {
            Counted::Duties(set) => {
                set.contains(slot.duty) && !slot.is_ahead && seating.counts(self.ledger, slot)
            }
            Counted::Weekends(anyway) => {
                opens_weekend >> self.ledger & 1 == 1 && slot.weekend.is_some_and(|at| anyway >> at & 1 == 0)
            }
        }
    }
}

impl TimeLimits {
    fn new(
        area: &Area,
        slots: &Slots,
        crew: &[Member<'_>],
        scope: Scope,
        seating: &Seating,
        graph: &Graph,
        ledger: usize,
    ) -> Self {
        let members = seating.sharing(ledger, crew);
        let charged = seating.charged[ledger].map(|seat| &crew[seat]);
        let is_charged = |day: usize, slot: &Slot| {
            charged.is_some_and(|it| is_optional_office(area, it, scope, day, slot))
        };
        let possible = sums(slots, |day, slot| {
            is_charged(day, slot) || graph.offers(day, Some(slot.duty.window)) && seating.counts(ledger, slot)
        });
        let mut completions = Vec::new();
        let mut without_office = Minutes::MIN;
        for member @ Member { limits, .. } in members {
            let hidden = hidden_minutes(area, member, scope);
            without_office = without_office.max(limits.wanted().start().saturating_sub(hidden));
            // A total with one member's office duties in it says nothing of the other's hours.
            if charged.is_none_or(|charged| charged.id == member.id) {
                let may_add = |day: usize, slot: &Slot| {
                    !seating.is_exact[ledger] && is_optional_office(area, member, scope, day, slot)
                };
                let additions = sums(slots, may_add);
                completions.push(Completion { limits, hidden, additions });
            } else if !limits.paid_costs.is_empty() {
                // Only placing the office duties can tell what this member's hours cost.
                without_office = Minutes::MAX;
            }
        }
        let totals = Totals::new(&possible, &completions);
        let office_on = |day: usize| {
            slots.on(day).iter().filter(|slot| is_charged(day, slot)).map(Slot::accounted).collect()
        };
        Self {
            has_no_floor: totals.has_no_floor(&possible),
            totals,
            without_office,
            weeks: weekly_room(area, members, scope),
            office: (0..slots.days).map(office_on).collect(),
        }
    }
}

impl ResourceLimits {
    pub fn new(
        area: &Area,
        slots: &Slots,
        crew: &[Member<'_>],
        scope: Scope,
        seating: &Seating,
        graph: &Graph,
    ) -> Self {
        let of_ledger = |ledger: usize| TimeLimits::new(area, slots, crew, scope, seating, graph, ledger);
        let chosen = area.windows_where(|window| scope == Scope::Duties || window.is_tour());
        let mut counts = Vec::new();
        for (seat, member) in crew.iter().enumerate() {
            let hidden = hidden_duties(area, member, scope);
            let ledger = seat.min(seating.ledgers - 1);
            for &(set, most) in &member.limits.duties {
                let used = hidden.iter().filter(|&&duty| set.contains(duty)).count();
                let of = Counted::Duties(DutySet { windows: set.windows & chosen, ..set });
                tighten(&mut counts, Count { ledger, of, room: most as i32 - used as i32 });
            }
            if let Some(most) = member.limits.busy_weekends {
                let anyway = busy_anyway(area, member, &hidden);
                let room = most as i32 - anyway.count_ones() as i32;
                tighten(&mut counts, Count { ledger, of: Counted::Weekends(anyway), room });
            }
        }
        // A set of windows that the graph never offers cannot run out.
        let is_offered = |window| (0..slots.days).any(|day| graph.offers(day, Some(window)));
        counts.retain(|count| match count.of {
            Counted::Duties(set) => count.room < 0 || set.windows.iter().any(is_offered),
            Counted::Weekends(_) => true,
        });
        counts.sort_by_key(|count| matches!(count.of, Counted::Duties(_)));
        let charges_office = seating.charged.iter().any(Option::is_some);
        let windows = area
            .windows
            .iter()
            .filter(|window| charges_office || window.is_tour() != (scope == Scope::Duties));
        let lengths: Vec<Minutes> =
            windows.map(|window| window.end - window.start - area.unpaid_break(window)).collect();
        Self {
            ledgers: (0..seating.ledgers).map(of_ledger).collect(),
            exact_unit: best_unit(&lengths, 1..=DAY),
            lengths,
            counts,
            limits_weeks: crew.iter().any(|member| member.limits.paid_in_week.is_some()),
        }
    }

    /// How a path ends that has so many paid minutes in each ledger.
    pub fn end(&self, minutes: impl Fn(usize) -> Minutes) -> End {
        let ledgers = || self.ledgers.iter().enumerate();
        End {
            cost: ledgers().fold(0.0, |sum, (at, ledger)| sum + ledger.totals.cost_near(minutes(at))),
            lacks_hours: ledgers().any(|(at, ledger)| minutes(at) < ledger.without_office),
        }
    }

    /// The unit in which the completion bounds count time: exact if that is at least `wanted`, else one near that which
    /// leaves little of the duties over. It is never longer than a duty, which would then count for nothing.
    pub fn unit(&self, wanted: Minutes) -> Minutes {
        if self.exact_unit >= wanted {
            return self.exact_unit;
        }
        let shortest = self.lengths.iter().copied().min().unwrap_or(DAY);
        let most = shortest.min(2 * wanted);
        best_unit(&self.lengths, (wanted / 2).min(most / 3).max(1)..=most)
    }
}

/// A member's fixed duties in the period that the path's choices do not show.
fn hidden_duties(area: &Area, member: &Member<'_>, scope: Scope) -> Vec<Duty> {
    let is_hidden =
        |&duty: &Duty| area.accounted().contains(duty.date) && !scope.shows(area, member.id, duty);
    area.inspectors[member.id].fixed_duties().filter(is_hidden).collect()
}

/// Their paid minutes.
pub fn hidden_minutes(area: &Area, member: &Member<'_>, scope: Scope) -> Minutes {
    hidden_duties(area, member, scope).iter().map(|&duty| area.paid(duty)).sum()
}

/// Whether a member may work a slot of `day`, but need not, and the path's choices would not show it.
fn is_optional_office(area: &Area, member: &Member<'_>, scope: Scope, day: usize, slot: &Slot) -> bool {
    !scope.shows(area, member.id, slot.duty)
        && member.graph.offers(day, slot.duty.window)
        && !area.inspectors[member.id].fixed.contains_key(&slot.duty.date)
}

/// A bit for each weekend that a hidden duty touches, or one outside the period.
fn busy_anyway(area: &Area, member: &Member<'_>, hidden: &[Duty]) -> u64 {
    let duties = hidden.iter().copied().chain(area.inspectors[member.id].duties_outside(area.period()));
    let mut bits = 0;
    for (at, saturday) in area.accounted().weekends().into_iter().enumerate() {
        if duties.clone().any(|duty| area.touches_weekend(duty, saturday)) {
            bits |= 1 << at;
        }
    }
    bits
}

/// Adds a count, or tightens the one that counts the same.
fn tighten(counts: &mut Vec<Count>, new: Count) {
    match counts.iter_mut().find(|count| (count.ledger, count.of) == (new.ledger, new.of)) {
        Some(count) => count.room = count.room.min(new.room),
        None => counts.push(new),
    }
}

/// The paid minutes that at most one of the `offered` duties a day can add up to, in ascending order.
fn sums(slots: &Slots, offered: impl Fn(usize, &Slot) -> bool) -> Vec<Minutes> {
    let mut words: Vec<usize> = vec![1];
    const BITS: usize = usize::BITS as usize;
    for day in 0..slots.days {
        let before = words.clone();
        let lengths = slots.on(day).iter().filter(|slot| offered(day, slot)).map(Slot::accounted);
        for paid in BTreeSet::from_iter(lengths) {
            // The sums so far, shifted by the duty's minutes, are sums too.
            let skip = paid as usize / BITS;
            let bits = paid as usize % BITS;
            words.resize(words.len().max(before.len() + skip + 1), 0);
            for (at, &word) in before.iter().enumerate() {
                words[at + skip] |= word << bits;
                words[at + skip + 1] |= word.checked_shr((BITS - bits) as u32).unwrap_or(0);
            }
        }
    }
    FixedBitSet::with_capacity_and_blocks(words.len() * BITS, words)
        .ones()
        .map(|minutes| minutes as Minutes)
        .collect()
}

/// The largest of the `units` that leave least of the `lengths` over.
fn best_unit(lengths: &[Minutes], units: RangeInclusive<Minutes>) -> Minutes {
    units.rev().min_by_key(|unit| lengths.iter().map(|length| length % unit).sum::<Minutes>()).unwrap_or(1)
}

//! What a month's path may use up: paid time in all and by week, counted duties, and weekends.

use std::ops::RangeInclusive;

use fixedbitset::FixedBitSet;

use super::weeks::weekly_room;
use super::{Graph, Member, Scope, Seating};
use crate::base::calendar::{DAY, Minutes};
use crate::rostering::area::{Area, Duty, MAX_CREW, WindowSet};
use crate::rostering::solve::slots::{Slot, Slots};

/// The limits of a subproblem, less the fixed duties that the path does not choose.
pub struct ResourceLimits {
    pub ledgers: Vec<TimeLimits>,
    /// The usual paid times of the windows that the path is free to choose, and their greatest common divisor.
    lengths: Vec<Minutes>,
    exact_unit: Minutes,
    pub counts: Vec<Count>,
    /// For each member, a bit for each weekend that is busy anyway, and how many may be in all.
    pub weekends: [(u64, u32); MAX_CREW],
    pub limits_weeks: bool,
    pub limits_weekends: bool,
}

/// The limits on one ledger's paid time. Each is the tightest of those who share the ledger.
pub struct TimeLimits {
    /// The totals of paid minutes that office duties can complete to what every member is allowed.
    totals: FixedBitSet,
    pub least_minutes: Minutes,
    /// Negative if there is no such total.
    pub most_minutes: Minutes,
    /// With this total, nobody needs an optional office duty for their hours.
    pub without_office: Minutes,
    /// The paid minutes of each week.
    pub weeks: Vec<Minutes>,
}

/// How many duties of a ledger the path may choose from a set of windows.
#[derive(Clone, Copy)]
pub struct Count {
    pub ledger: usize,
    pub windows: WindowSet,
    pub room: i32,
}

impl Count {
    pub fn takes(self, seating: &Seating, slot: &Slot) -> bool {
        self.windows.contains(slot.duty.window) && seating.counts(self.ledger, slot)
    }
}

impl TimeLimits {
    /// `totals` are those that the ledger's choices can add up to.
    fn new(
        area: &Area,
        slots: &Slots,
        members: &[Member<'_>],
        scope: Scope,
        mut totals: FixedBitSet,
    ) -> Self {
        let mut without_office = Minutes::MIN;
        for member in members {
            let fixed: Minutes = hidden_duties(area, member, scope).iter().map(|&duty| area.paid(duty)).sum();
            let least = member.limits.paid_in_period.start().saturating_sub(fixed);
            let most = member.limits.paid_in_period.end().saturating_sub(fixed);
            let mut additions = optional_office(area, slots, member, scope);
            additions.set(0, !member.has_optional_office);
            keep_completable(&mut totals, &additions, least, most);
            without_office = without_office.max(least);
        }
        Self {
            least_minutes: totals.minimum().unwrap_or(0) as Minutes,
            most_minutes: totals.maximum().map_or(-1, |most| most as Minutes),
            totals,
            without_office,
            weeks: weekly_room(area, members, scope),
        }
    }

    pub fn allows_total(&self, minutes: Minutes) -> bool {
        minutes >= 0 && self.totals.contains(minutes as usize)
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
        let of_ledger = |ledger: usize| {
            let totals = sums(slots, |day, slot| {
                graph.offers(day, Some(slot.duty.window)) && seating.counts(ledger, slot)
            });
            TimeLimits::new(area, slots, seating.sharing(ledger, crew), scope, totals)
        };
        let chosen = area.windows_where(|window| scope == Scope::Duties || window.is_tour());
        let mut counts = Vec::new();
        let mut weekends = [(0, u32::MAX); MAX_CREW];
        for (seat, member) in crew.iter().enumerate() {
            let hidden = hidden_duties(area, member, scope);
            let ledger = seat.min(seating.ledgers - 1);
            for &(windows, most) in &member.limits.duties {
                let used = hidden.iter().filter(|duty| windows.contains(duty.window)).count();
                tighten(
                    &mut counts,
                    Count { ledger, windows: windows & chosen, room: most as i32 - used as i32 },
                );
            }
            if let Some(most) = member.limits.busy_weekends {
                weekends[seat] = (busy_anyway(area, member, &hidden), most as u32);
            }
        }
        let windows = area.windows.iter().filter(|window| window.is_tour() != (scope == Scope::Duties));
        let lengths: Vec<Minutes> =
            windows.map(|window| window.end - window.start - window.break_minutes).collect();
        Self {
            ledgers: (0..seating.ledgers).map(of_ledger).collect(),
            exact_unit: best_unit(&lengths, 1..=DAY),
            lengths,
            counts,
            weekends,
            limits_weeks: crew.iter().any(|member| member.limits.paid_in_week.is_some()),
            limits_weekends: crew.iter().any(|member| member.limits.busy_weekends.is_some()),
        }
    }

    /// The unit in which the completion bounds count time: exact if that is at least `finest`, else a coarser one.
    /// It is never longer than a duty, which would then count for nothing.
    pub fn unit(&self, finest: Minutes) -> Minutes {
        if self.exact_unit >= finest {
            return self.exact_unit;
        }
        let shortest = self.lengths.iter().copied().min().unwrap_or(DAY);
        best_unit(&self.lengths, finest.min(shortest)..=shortest.min(2 * finest))
    }
}

/// A member's fixed duties in the period that the path's choices do not show.
fn hidden_duties(area: &Area, member: &Member<'_>, scope: Scope) -> Vec<Duty> {
    let is_hidden = |&duty: &Duty| area.period().contains(duty.date) && !scope.shows(area, member.id, duty);
    area.inspectors[member.id].fixed_duties().filter(is_hidden).collect()
}

/// The paid minutes that a member's optional office duties can add up to, where the path does not choose them.
fn optional_office(area: &Area, slots: &Slots, member: &Member<'_>, scope: Scope) -> FixedBitSet {
    sums(slots, |day, &Slot { duty, .. }| {
        let is_fixed = area.inspectors[member.id].fixed.contains_key(&duty.date);
        !scope.shows(area, member.id, duty) && member.graph.offers(day, duty.window) && !is_fixed
    })
}

/// A bit for each weekend that a hidden duty touches, or one outside the period.
fn busy_anyway(area: &Area, member: &Member<'_>, hidden: &[Duty]) -> u64 {
    let duties = hidden.iter().copied().chain(area.inspectors[member.id].duties_outside(area.period()));
    let mut bits = 0;
    for (at, saturday) in area.period().weekends().into_iter().enumerate() {
        if duties.clone().any(|duty| area.touches_weekend(duty, saturday)) {
            bits |= 1 << at;
        }
    }
    bits
}

/// Adds a limit on a set of windows, or tightens the one that it has.
fn tighten(counts: &mut Vec<Count>, new: Count) {
    match counts.iter_mut().find(|count| (count.ledger, count.windows) == (new.ledger, new.windows)) {
        Some(count) => count.room = count.room.min(new.room),
        None => counts.push(new),
    }
}

/// The paid minutes that at most one of the `offered` duties a day can add up to.
fn sums(slots: &Slots, offered: impl Fn(usize, &Slot) -> bool) -> FixedBitSet {
    let mut words: Vec<usize> = vec![1];
    const BITS: usize = usize::BITS as usize;
    for day in 0..slots.days {
        let before = words.clone();
        for slot in slots.on(day).iter().filter(|slot| offered(day, slot)) {
            // The sums so far, shifted by the duty's minutes, are sums too.
            let skip = slot.paid as usize / BITS;
            let bits = slot.paid as usize % BITS;
            words.resize(words.len().max(before.len() + skip + 1), 0);
            for (at, &word) in before.iter().enumerate() {
                words[at + skip] |= word << bits;
                words[at + skip + 1] |= word.checked_shr((BITS - bits) as u32).unwrap_or(0);
            }
        }
    }
    FixedBitSet::with_capacity_and_blocks(words.len() * BITS, words)
}

/// Keeps the totals that one of `additions` brings to between `least` and `most`.
fn keep_completable(totals: &mut FixedBitSet, additions: &FixedBitSet, least: Minutes, most: Minutes) {
    let additions: Vec<Minutes> = additions.ones().map(|minutes| minutes as Minutes).collect();
    for total in totals.ones().collect::<Vec<usize>>() {
        let smallest_enough = additions.partition_point(|&added| total as Minutes + added < least);
        totals.set(
            total,
            additions.get(smallest_enough).is_some_and(|&added| total as Minutes + added <= most),
        );
    }
}

/// The largest of the `units` that leave least of the `lengths` over.
fn best_unit(lengths: &[Minutes], units: RangeInclusive<Minutes>) -> Minutes {
    units.rev().min_by_key(|unit| lengths.iter().map(|length| length % unit).sum::<Minutes>()).unwrap_or(1)
}

//! What a month's path may use up: hours in all and by week, nights and weekends.

use std::ops::RangeInclusive;

use fixedbitset::FixedBitSet;

use super::weeks::{NO_LIMIT, weekly_room};
use super::{Graph, Scope};
use crate::base::calendar::{DAY, Minutes};
use crate::rostering::area::{Area, Duty, InspectorId, MAX_CREW};
use crate::rostering::roster::account::allowed_minutes;
use crate::rostering::rules::free_weekends;
use crate::rostering::solve::duty_graph::DutyGraph;
use crate::rostering::solve::slots::Slots;

/// Each limit is the crew's tightest, less the fixed duties that the path does not choose.
pub struct ResourceLimits {
    /// The totals of paid minutes with which every account can end within its limits.
    totals: FixedBitSet,
    pub least_minutes: Minutes,
    /// Negative if there is no such total.
    pub most_minutes: Minutes,
    /// The usual paid times of the windows that the path is free to choose, and their greatest divisor.
    lengths: Vec<Minutes>,
    exact_unit: Minutes,
    pub nights: i32,
    pub weeks: Vec<Minutes>,
    /// For each member, a bit for each weekend that is busy anyway, and how many may be in all.
    pub weekends: [(u64, u32); MAX_CREW],
    pub limits_weeks: bool,
    pub limits_weekends: bool,
}

impl ResourceLimits {
    pub fn new(
        area: &Area,
        slots: &Slots,
        crew: &[(InspectorId, &DutyGraph)],
        scope: Scope,
        graph: &Graph,
    ) -> Self {
        let period = area.period();
        let saturdays = period.weekends();
        let mut totals = sums(slots, |day, duty| graph.offers(day, Some(duty.window)));
        let mut nights = NO_LIMIT;
        let mut weekends = [(0, u32::MAX); MAX_CREW];
        for (member, &(id, own_graph)) in crew.iter().enumerate() {
            let inspector = &area.inspectors[id];
            let is_hidden = |duty: Duty| !scope.chooses(area, duty.window);
            let inside =
                inspector.fixed_duties().filter(|&duty| period.contains(duty.date) && is_hidden(duty));
            let outside = inspector.duties_outside(period);

            let optional_office = sums(slots, |day, duty| {
                let is_possible =
                    own_graph.days[day].iter().flatten().any(|arc| arc.window == Some(duty.window));
                is_hidden(duty) && is_possible && !inspector.fixed.contains_key(&duty.date)
            });
            let fixed: Minutes = inside.clone().map(|duty| area.paid(duty)).sum();
            let (least, most) = allowed_minutes(area, id).into_inner();
            keep_completable(&mut totals, &optional_office, least - fixed, most - fixed);

            if let Some(most) = inspector.max_nights {
                nights = nights.min(
                    most as i32
                        - inside.clone().filter(|duty| area.windows[duty.window].is_night()).count() as i32,
                );
            }
            if free_weekends::needed(area, id) > 0 {
                let is_busy = |&at: &usize| {
                    inside
                        .clone()
                        .chain(outside.clone())
                        .any(|duty| area.touches_weekend(duty, saturdays[at]))
                };
                let busy = (0..saturdays.len()).filter(is_busy).fold(0, |bits, at| bits | 1 << at);
                weekends[member] = (busy, (saturdays.len() - free_weekends::needed(area, id)) as u32);
            }
        }
        let windows = area.windows.iter().filter(|window| window.is_tour() == (scope == Scope::Tours));
        let lengths: Vec<Minutes> =
            windows.map(|window| window.end - window.start - window.break_minutes).collect();
        Self {
            least_minutes: totals.minimum().unwrap_or(0) as Minutes,
            most_minutes: totals.maximum().map_or(-1, |most| most as Minutes),
            totals,
            exact_unit: best_unit(&lengths, 1..=DAY),
            lengths,
            nights,
            weeks: weekly_room(area, crew, scope),
            weekends,
            limits_weeks: area.settings.max_weekly.is_some(),
            limits_weekends: crew.iter().any(|&(id, _)| free_weekends::needed(area, id) > 0),
        }
    }

    /// The unit in which the completion_bounds counts hours: exact if that is at least `finest`, else a coarser one.
    /// It is never longer than a duty, which would then count for nothing.
    pub fn unit(&self, finest: Minutes) -> Minutes {
        if self.exact_unit >= finest {
            return self.exact_unit;
        }
        let shortest = self.lengths.iter().copied().min().unwrap_or(DAY);
        best_unit(&self.lengths, finest.min(shortest)..=shortest.min(2 * finest))
    }

    pub fn allows_total(&self, minutes: Minutes) -> bool {
        minutes >= 0 && self.totals.contains(minutes as usize)
    }
}

/// The paid minutes that at most one of the `offered` duties a day can add up to.
fn sums(slots: &Slots, offered: impl Fn(usize, Duty) -> bool) -> FixedBitSet {
    let mut words: Vec<usize> = vec![1];
    const BITS: usize = usize::BITS as usize;
    for day in 0..slots.days {
        let before = words.clone();
        for slot in slots.on(day).iter().filter(|slot| offered(day, slot.duty)) {
            let (skip, bits) = (slot.paid as usize / BITS, slot.paid as usize % BITS);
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

//! The resource limits of one search, less what its settled days use.
//!
//! The neighbourhood search frees only a few days. The others have one choice each, so labels and completion bounds
//! need count only what the *open* days use.

use super::resource_limits::Count;
use super::{Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::MAX_CREW;
use crate::rostering::solve::slots::{Slot, Slots};

/// What the open days may use.
#[derive(Default)]
pub struct Room {
    /// Whether each day has more than one choice.
    pub is_open: Vec<bool>,
    pub ledgers: [TimeRoom; MAX_CREW],
    /// Those with room for every day are left out.
    pub counts: Vec<Count>,
    /// For each member, the weekends that are busy anyway, and how many more may be.
    pub weekends: [(u64, i32); MAX_CREW],
    /// Σ over the days of the largest |value|, which bounds every partial sum along a path.
    magnitude: f64,
}

/// The paid time of one ledger.
#[derive(Default)]
pub struct TimeRoom {
    /// The minutes of the days that are not open.
    pub settled: Minutes,
    pub minutes: Minutes,
    pub weeks: Vec<Minutes>,
}

impl Room {
    /// Returns whether the settled days are within the limits.
    pub fn measure(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values) -> bool {
        let Subproblem { seating, limits, .. } = subproblem;
        let ledgers = &mut self.ledgers[..seating.ledgers];
        for (room, limits) in ledgers.iter_mut().zip(&limits.ledgers) {
            room.settled = 0;
            room.minutes = limits.most_minutes;
            room.weeks.clone_from(&limits.weeks);
        }
        self.is_open.clear();
        self.counts.clone_from(&limits.counts);
        self.magnitude = 0.0;
        let mut busy = [0_u64; MAX_CREW];
        for day in 0..slots.days {
            let finite = || values.on(day).iter().filter(|value| value.is_finite());
            self.magnitude += finite().fold(0.0, |most: f64, value| most.max(value.abs()));
            self.is_open.push(finite().count() > 1);
            let Some(slot) = offered(slots, values, day).next().filter(|_| !self.is_open[day]) else {
                continue;
            };
            for count in &mut self.counts {
                count.room -= i32::from(count.takes(seating, slot));
            }
            for (ledger, room) in
                ledgers.iter_mut().enumerate().filter(|&(ledger, _)| seating.counts(ledger, slot))
            {
                room.settled += slot.paid;
                room.minutes -= slot.paid;
                room.weeks[slots.weeks[day]] -= slot.paid;
                busy[ledger] |= slot.weekend.map_or(0, |weekend| 1 << weekend);
            }
        }
        // What cannot run out is not counted, so that it does not tell labels apart.
        self.counts.retain(|count| count.room < slots.days as i32);
        self.weekends = std::array::from_fn(|seat| {
            let (anyway, most) = limits.weekends[seat];
            let busy = anyway | busy[seat.min(seating.ledgers - 1)];
            (busy, most.min(u64::BITS) as i32 - busy.count_ones() as i32)
        });
        ledgers.iter().all(|room| room.minutes >= 0 && room.weeks.iter().all(|&week| week >= 0))
            && self.counts.iter().all(|count| count.room >= 0)
            && self.weekends.iter().all(|&(_, more)| more >= 0)
    }

    /// How far the completion bounds, in single precision, can underrate a path worth `value`: each day's addition
    /// is off by at most ε times the size of its sum.
    pub fn rounding(&self, value: f64) -> f64 {
        (2.0 * self.magnitude + value.abs()) * self.is_open.len() as f64 * f64::from(f32::EPSILON)
    }
}

/// The day's slots that `values` does not bar.
pub fn offered<'a>(
    slots: &'a Slots,
    values: &'a Values,
    day: usize,
) -> impl Iterator<Item = &'a Slot> + Clone {
    slots.on(day).iter().zip(values.on(day)).filter(|(_, value)| value.is_finite()).map(|(slot, _)| slot)
}

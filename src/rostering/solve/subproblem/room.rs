//! The resource limits of one search, less what its settled days use.
//!
//! The neighbourhood search frees only a few days. The others have one choice each, so labels and completion bounds
//! need count only what the *open* days use.

use super::resource_limits::{Count, Counted};
use super::{Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::MAX_CREW;
use crate::rostering::solve::slots::{Slot, Slots};

/// What the open days may use.
#[derive(Default)]
pub struct Room {
    /// Whether each day has more than one choice, or can differ in its office duties alone. On the others, office duties are not charged,
    /// and an exact ledger has none.
    pub is_open: Vec<bool>,
    pub ledgers: [TimeRoom; MAX_CREW],
    /// Those that cannot run out are left out.
    pub counts: Vec<Count>,
    /// Σ over the days of the largest value.
    highest: f64,
    /// With m_d the largest |value| of day d:  Σ_d (d + 2) · m_d.
    weighted_magnitude: f64,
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
            room.minutes = limits.totals.most();
            room.weeks.clone_from(&limits.weeks);
        }
        self.is_open.clear();
        self.counts.clone_from(&limits.counts);
        self.highest = 0.0;
        self.weighted_magnitude = 0.0;
        // The weekends that settled days touch, for each ledger, and those that open days might.
        let mut busy = [0_u64; MAX_CREW];
        let mut open_weekends = 0_u64;
        for day in 0..slots.days {
            let mut choices = 0;
            let mut lowest = 0.0_f64;
            let mut highest = 0.0_f64;
            for &value in values.on(day).iter().filter(|value| value.is_finite()) {
                choices += 1;
                lowest = lowest.min(value);
                highest = highest.max(value);
            }
            self.highest += highest;
            self.weighted_magnitude += (day + 2) as f64 * highest.max(-lowest);
            let has_office = || limits.ledgers.iter().any(|ledger| !ledger.office[day].is_empty());
            let may_have_desk_duty = |ledger: usize| {
                let tours = || offered(slots, values, day).any(|slot| seating.counts(ledger, slot));
                seating.is_exact[ledger] && !limits.ledgers[ledger].office[day].is_empty() && !tours()
            };
            self.is_open.push(
                choices > 1
                    || subproblem.graph.has_one_choice(day) && has_office()
                    || (0..seating.ledgers).any(may_have_desk_duty),
            );
            if self.is_open[day] {
                let weekends = offered(slots, values, day).filter_map(|slot| slot.weekend);
                open_weekends = weekends.fold(open_weekends, |bits, weekend| bits | 1 << weekend);
            }
            let Some(slot) = offered(slots, values, day).next().filter(|_| !self.is_open[day]) else {
                continue;
            };
            for count in &mut self.counts {
                count.room -= i32::from(count.takes(seating, slot, 0));
            }
            for (ledger, room) in
                ledgers.iter_mut().enumerate().filter(|&(ledger, _)| seating.counts(ledger, slot))
            {
                room.settled += slot.accounted();
                room.minutes -= slot.accounted();
                room.weeks[slots.weeks[day]] -= slot.paid;
                busy[ledger] |= slot.weekend.map_or(0, |weekend| 1 << weekend);
            }
        }
        for count in &mut self.counts {
            if let Counted::Weekends(anyway) = &mut count.of {
                count.room -= (busy[count.ledger] & !*anyway).count_ones() as i32;
                *anyway |= busy[count.ledger];
            }
        }
        // What cannot run out is not counted, so that it does not tell labels apart.
        let open_days = self.is_open.iter().filter(|&&is_open| is_open).count() as i32;
        self.counts.retain(|count| match count.of {
            Counted::Duties(_) => count.room < open_days,
            Counted::Weekends(anyway) => count.room < (open_weekends & !anyway).count_ones() as i32,
        });
        ledgers.iter().all(|room| room.minutes >= 0 && room.weeks.iter().all(|&week| week >= 0))
            && self.counts.iter().all(|count| count.room >= 0)
    }

    /// How far the completion bounds, in single precision, can underrate a path that is worth at least `value`.
    ///
    /// Each day's gain, and each day's sum of the gains from there on, is off by at most ε / 2 times its size. That
    /// size is at most the largest |value|s of those days plus the cost of the path's arcs.
    pub fn rounding(&self, value: f64) -> f64 {
        let cost_of_arcs = (self.highest - value).max(0.0);
        let sizes = self.weighted_magnitude + (self.is_open.len() + 1) as f64 * cost_of_arcs;
        sizes * f64::from(f32::EPSILON) / 2.0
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

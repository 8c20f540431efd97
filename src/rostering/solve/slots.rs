//! Every window on every day of the period, with what the engines ask of it worked out once.

use std::ops::Range;

use crate::base::calendar::{Minutes, Period, monday_of};
use crate::rostering::area::{Area, Duty, WindowId};

/// One window on one day.
pub struct Slot {
    /// Its position among all slots.
    pub index: usize,
    /// Counted from the period's first.
    pub day: usize,
    pub duty: Duty,
    pub paid: Minutes,
    /// Whether it lies in the days ahead, which count in no limit of the period.
    pub is_ahead: bool,
    pub is_in_mix: bool,
    /// Which of the period's whole weekends it touches.
    pub weekend: Option<usize>,
    /// The positions of its legs among those of all slots.
    pub legs: Range<usize>,
}

impl Slot {
    /// The minutes that it adds to the paid time of the period.
    pub fn accounted(&self) -> Minutes {
        if self.is_ahead { 0 } else { self.paid }
    }
}

/// The slots, by day and then window.
pub struct Slots {
    pub days: usize,
    pub windows: usize,
    /// Which of the period's weeks each day lies in.
    pub weeks: Vec<usize>,
    /// The legs of all slots.
    pub legs: usize,
    period: Period,
    slots: Vec<Slot>,
}

impl Slots {
    pub fn new(area: &Area) -> Self {
        let period = area.period();
        let weekends = area.accounted().weekends();
        let mut slots = Vec::new();
        let mut legs = 0;
        for (index, duty) in area.duties().enumerate() {
            let first = legs;
            legs += area.windows[duty.window].legs;
            slots.push(Slot {
                index,
                day: period.offset(duty.date) as usize,
                duty,
                paid: area.paid(duty),
                is_ahead: area.is_ahead(duty.date),
                is_in_mix: area.is_in_mix(duty),
                weekend: weekends.iter().position(|&saturday| area.touches_weekend(duty, saturday)),
                legs: first..legs,
            });
        }
        let days_before = -period.offset(monday_of(period.first)) as usize;
        let weeks = (0..period.days()).map(|day| (day + days_before) / 7).collect();
        Self { days: period.days(), windows: area.windows.len(), weeks, legs, period, slots }
    }

    pub fn all(&self) -> &[Slot] {
        &self.slots
    }

    /// Each leg's slot and number, in the order of their positions.
    pub fn each_leg(&self) -> impl Iterator<Item = (&Slot, usize)> {
        self.slots.iter().flat_map(|slot| (0..slot.legs.len()).map(move |number| (slot, number)))
    }

    pub fn get(&self, day: usize, window: WindowId) -> &Slot {
        &self.slots[day * self.windows + window.index()]
    }

    /// The slot of a duty in the period.
    pub fn of(&self, duty: Duty) -> &Slot {
        self.get(self.period.offset(duty.date) as usize, duty.window)
    }

    pub fn on(&self, day: usize) -> &[Slot] {
        &self.slots[day * self.windows..][..self.windows]
    }
}

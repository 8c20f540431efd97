//! Every window on every day of the period, with what the searches ask of it worked out once.

use std::ops::Range;

use crate::base::calendar::Minutes;
use crate::rostering::area::{Area, Duty, Loads, SectionId, WindowId};

pub struct Slot {
    pub duty: Duty,
    pub paid: Minutes,
    pub is_night: bool,
    pub loads: Loads,
    /// Which of the period's whole weekends it touches.
    pub weekend: Option<usize>,
    /// Its legs, as positions in [`Slots::moments`].
    pub legs: Range<usize>,
}

impl Slot {
    /// What a tour in it pays, at these prices for its loads.
    pub fn cost(&self, prices: Loads) -> f64 {
        self.loads[0] * prices[0] + self.loads[1] * prices[1] + self.loads[2] * prices[2]
    }
}

pub struct Slots {
    pub days: usize,
    pub windows: usize,
    /// Which of the period's weeks each day lies in.
    pub weeks: Vec<usize>,
    /// A *moment* is a time at which some leg starts. These are the moments during each leg: two legs
    /// overlap exactly if they share one.
    pub moments: Vec<Range<usize>>,
    pub moment_count: usize,
    slots: Vec<Slot>,
    sections: usize,
    /// By leg, then section.
    profits: Vec<f64>,
}

impl Slots {
    pub fn new(area: &Area) -> Self {
        let period = area.period();
        let weekends = period.weekends();
        let (mut slots, mut profits) = (Vec::new(), Vec::new());
        let mut legs: Vec<Range<Minutes>> = Vec::new();
        for duty in
            period.dates().flat_map(|date| area.windows.indices().map(move |window| Duty { date, window }))
        {
            let first = legs.len();
            for leg in 0..area.windows[duty.window].legs {
                legs.push(area.leg_minutes(duty, leg));
                let hours: Vec<(usize, usize, f64)> = area
                    .leg_hours(duty, leg)
                    .map(|part| (area.day_kind(part.date), part.hour, part.share))
                    .collect();
                profits.extend(area.sections.iter().map(|section| {
                    hours
                        .iter()
                        .map(|&(kind, hour, share)| share * section.traffic.0[kind][hour])
                        .sum::<f64>()
                }));
            }
            slots.push(Slot {
                duty,
                paid: area.paid(duty),
                is_night: area.windows[duty.window].is_night(),
                loads: area.loads(duty),
                weekend: weekends.iter().position(|&saturday| area.touches_weekend(duty, saturday)),
                legs: first..legs.len(),
            });
        }
        let mut starts: Vec<Minutes> = legs.iter().map(|leg| leg.start).collect();
        starts.sort_unstable();
        starts.dedup();
        let position = |minute: Minutes| starts.partition_point(|&start| start < minute);
        let days_before = -period.offset(crate::base::calendar::monday_of(period.first)) as usize;
        Self {
            days: period.days(),
            windows: area.windows.len(),
            weeks: (0..period.days()).map(|day| (day + days_before) / 7).collect(),
            moments: legs.iter().map(|leg| position(leg.start)..position(leg.end)).collect(),
            moment_count: starts.len(),
            slots,
            sections: area.sections.len(),
            profits,
        }
    }

    pub fn get(&self, day: usize, window: WindowId) -> &Slot {
        &self.slots[day * self.windows + window.index()]
    }

    pub fn on(&self, day: usize) -> &[Slot] {
        &self.slots[day * self.windows..][..self.windows]
    }

    pub fn profit(&self, leg: usize, section: SectionId) -> f64 {
        self.profits[leg * self.sections + section.index()]
    }

    pub fn profits_are_whole(&self) -> bool {
        self.profits.iter().all(|profit| profit.fract() == 0.0)
    }
}

//! Every window on every day of the period, with what the engines ask of it worked out once.

use std::ops::Range;

use index_vec::{IndexSlice, IndexVec};

use super::objective::leg_profits;
use crate::base::calendar::{Minutes, Period, monday_of};
use crate::rostering::area::{Area, Duty, SectionId, TeamId, WindowId};

/// One window on one day.
pub struct Slot {
    /// Its position among all slots.
    pub index: usize,
    pub duty: Duty,
    pub paid: Minutes,
    /// Which of the period's whole weekends it touches.
    pub weekend: Option<usize>,
    /// Its legs, as positions in [`Slots::moments`].
    pub legs: Range<usize>,
}

/// The slots, by day and then window.
pub struct Slots {
    pub days: usize,
    pub windows: usize,
    /// Which of the period's weeks each day lies in.
    pub weeks: Vec<usize>,
    /// A *moment* is a time at which some leg starts. These are the moments during each leg: two legs
    /// overlap exactly if they share one.
    pub moments: Vec<Range<usize>>,
    pub moment_count: usize,
    period: Period,
    slots: Vec<Slot>,
    sections: usize,
    /// Tables by leg and then section. Teams share one if their drives are the same.
    profits: Vec<Vec<f64>>,
    table_of: IndexVec<TeamId, usize>,
}

impl Slots {
    pub fn new(area: &Area) -> Self {
        let period = area.period();
        let weekends = period.weekends();
        let mut slots = Vec::new();
        let mut models: Vec<TeamId> = Vec::new();
        let table_of = area.teams.indices().map(|team| {
            let is_alike = |&other: &TeamId| area.teams[other].drives == area.teams[team].drives;
            models.iter().position(is_alike).unwrap_or_else(|| {
                models.push(team);
                models.len() - 1
            })
        });
        let table_of = table_of.collect();
        let mut profits = vec![Vec::new(); models.len()];
        let mut legs: Vec<Range<Minutes>> = Vec::new();
        for (index, duty) in area.duties().enumerate() {
            let first = legs.len();
            for leg in 0..area.windows[duty.window].legs {
                legs.push(area.timeline(duty).leg(leg));
                for (table, &team) in profits.iter_mut().zip(&models) {
                    table.extend(leg_profits(area, team, duty, leg));
                }
            }
            slots.push(Slot {
                index,
                duty,
                paid: area.paid(duty),
                weekend: weekends.iter().position(|&saturday| area.touches_weekend(duty, saturday)),
                legs: first..legs.len(),
            });
        }
        let mut starts: Vec<Minutes> = legs.iter().map(|leg| leg.start).collect();
        starts.sort_unstable();
        starts.dedup();
        let position = |minute: Minutes| starts.partition_point(|&start| start < minute);
        let days_before = -period.offset(monday_of(period.first)) as usize;
        Self {
            days: period.days(),
            windows: area.windows.len(),
            weeks: (0..period.days()).map(|day| (day + days_before) / 7).collect(),
            moments: legs.iter().map(|leg| position(leg.start)..position(leg.end)).collect(),
            moment_count: starts.len(),
            period,
            slots,
            sections: area.sections.len(),
            profits,
            table_of,
        }
    }

    pub fn all(&self) -> &[Slot] {
        &self.slots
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

    /// The trucks that a team meets on each section in a leg, which is one of a slot's [`legs`](Slot::legs). It is
    /// minus infinity on a section that is too far from the depot for that leg.
    pub fn profits(&self, team: TeamId, leg: usize) -> &IndexSlice<SectionId, [f64]> {
        IndexSlice::new(&self.profits[self.table_of[team]][leg * self.sections..][..self.sections])
    }

    pub fn profits_are_whole(&self) -> bool {
        self.profits.iter().flatten().all(|profit| profit.is_infinite() || profit.fract() == 0.0)
    }
}

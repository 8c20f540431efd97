//! The longest path to the end of the month from every node, for every number of hours and nights used.
//!
//! It ignores the other budgets and rounds hours in the path's primal_average, so it never underrates a path.

use std::ops::Range;

use super::{Subproblem, Values};
use crate::base::calendar::{DAY, Minutes};
use crate::rostering::area::MAX_CREW;
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::work;

/// Hours are counted in coarser units where the table would have more cells than this.
const MOST_CELLS: u64 = 1_000_000;
const MOST_FINE_CELLS: u64 = 8_000_000;
/// Nights are counted only while a node's row stays this short, and the table this small.
const WIDEST_ROW: usize = 2000;
const MOST_CELLS_WITH_NIGHTS: usize = 16_000_000;

const UNREACHED: u32 = u32::MAX;

/// The budgets less what the days with a single choice use, so that only open days need counting.
#[derive(Default)]
pub struct Room {
    pub is_open: Vec<bool>,
    /// The minutes of the days that are not open.
    pub settled: Minutes,
    pub minutes: Minutes,
    pub nights: i32,
    pub weeks: Vec<Minutes>,
    /// For each member, the weekends that are busy anyway, and how many more may be.
    pub weekends: [(u64, i32); MAX_CREW],
    /// How far a value in the table can be off through rounding.
    magnitude: f64,
}

impl Room {
    /// Returns whether the settled days are within the budgets.
    pub fn measure(&mut self, slots: &Slots, month: &Subproblem, values: &Values) -> bool {
        let budget = &month.budget;
        self.is_open.clear();
        self.weeks.clone_from(&budget.weeks);
        (self.settled, self.nights, self.magnitude) = (0, budget.nights, 0.0);
        let mut busy: u64 = 0;
        for day in 0..slots.days {
            let finite = || values.on(day).iter().filter(|value| value.is_finite());
            self.magnitude += finite().fold(0.0, |most: f64, value| most.max(value.abs()));
            self.is_open.push(finite().count() > 1);
            if let Some(slot) = offered(slots, values, day).next().filter(|_| !self.is_open[day]) {
                self.settled += slot.paid;
                self.nights -= i32::from(slot.is_night);
                self.weeks[slots.weeks[day]] -= slot.paid;
                busy |= slot.weekend.map_or(0, |weekend| 1 << weekend);
            }
        }
        self.minutes = budget.most_minutes - self.settled;
        self.weekends = budget
            .weekends
            .map(|(anyway, most)| (anyway | busy, most.min(64) as i32 - (anyway | busy).count_ones() as i32));
        self.minutes >= 0
            && self.nights >= 0
            && self.weeks.iter().all(|&room| room >= 0)
            && self.weekends.iter().all(|&(_, more)| more >= 0)
    }

    /// How far the table, in single precision, can underrate a path worth `value`.
    pub fn rounding(&self, value: f64) -> f64 {
        (2.0 * self.magnitude + value.abs()) * self.is_open.len() as f64 * f64::from(f32::EPSILON)
    }
}

fn offered<'a>(slots: &'a Slots, values: &'a Values, day: usize) -> impl Iterator<Item = &'a Slot> + Clone {
    slots.on(day).iter().zip(values.on(day)).filter(|(_, value)| value.is_finite()).map(|(slot, _)| slot)
}

#[derive(Default)]
pub struct CompletionBounds {
    pub is_fine: bool,
    /// The nodes that the offered choices reach, day by day, and each node's place among them.
    reached: Vec<u32>,
    days: Vec<Range<usize>>,
    places: Vec<u32>,
    /// A row for each reached node: a block for each number of nights, a cell for each number of units.
    table: Vec<f32>,
    units: usize,
    block: usize,
    blocks: usize,
    /// The one open day with duties that are no whole number of units, such as the night of a clock
    /// change. With more such days the count of units is only a lower estimate.
    odd_day: Option<usize>,
    is_exact: bool,
    unit: Minutes,
    minutes: Minutes,
}

impl CompletionBounds {
    /// Finds the nodes that matter, and how to count hours.
    pub fn prepare(&mut self, slots: &Slots, month: &Subproblem, values: &Values, room: &Room, root: u32) {
        for &node in &self.reached {
            self.places[node as usize] = UNREACHED;
        }
        self.places.resize(self.places.len().max(month.graph.nodes()), UNREACHED);
        self.reached.clear();
        self.days.clear();
        self.places[root as usize] = 0;
        self.reached.push(root);
        let mut today = 0..1;
        for day in 0..slots.days {
            let values = values.on(day);
            for place in today.clone() {
                for arc in month.graph.arcs(self.reached[place]) {
                    if values[usize::from(arc.choice)].is_finite()
                        && self.places[arc.to as usize] == UNREACHED
                    {
                        self.places[arc.to as usize] = self.reached.len() as u32;
                        self.reached.push(arc.to);
                    }
                }
            }
            self.days.push(today.clone());
            today = today.end..self.reached.len();
        }

        let open = || (0..slots.days).filter(|&day| room.is_open[day]);
        let longest: Minutes =
            open().filter_map(|day| offered(slots, values, day).map(|slot| slot.paid).max()).sum();
        let finest = (self.reached.len() as u64 * longest.min(room.minutes) as u64)
            .div_ceil(if self.is_fine { MOST_FINE_CELLS } else { MOST_CELLS });
        (self.unit, self.minutes) = (month.budget.unit(finest.min(DAY as u64) as Minutes), room.minutes);
        let mut odd_days =
            open().filter(|&day| offered(slots, values, day).any(|slot| slot.paid % self.unit != 0));
        self.odd_day = odd_days.next();
        self.is_exact = odd_days.next().is_none();
        self.units = self.units_of(longest.min(room.minutes)) + 1;
    }

    /// The units that are gone once `minutes` are used.
    fn units_of(&self, minutes: Minutes) -> usize {
        (self.minutes / self.unit - (self.minutes - minutes).div_euclid(self.unit)) as usize
    }

    fn step(&self, day: usize, slot: &Slot) -> usize {
        if self.is_exact && self.odd_day == Some(day) {
            self.units_of(slot.paid)
        } else {
            (slot.paid / self.unit) as usize
        }
    }

    /// Whether the table could count nights too.
    pub fn has_room_for_nights(&self, room: &Room) -> bool {
        let row = (room.nights as usize + 1) * self.units;
        self.blocks == 1 && row <= WIDEST_ROW && row * self.reached.len() <= MOST_CELLS_WITH_NIGHTS
    }

    pub fn fill(
        &mut self,
        slots: &Slots,
        month: &Subproblem,
        values: &Values,
        room: &Room,
        count_nights: bool,
    ) {
        // Unreachable cells after each block keep a step from running into the next one.
        let longest_step = (DAY + 60).min(self.minutes) / self.unit + 1;
        (self.blocks, self.block) = if count_nights {
            (room.nights as usize + 1, self.units + longest_step as usize)
        } else {
            (1, self.units)
        };
        let width = self.blocks * self.block;
        work::spend(self.reached.len() * (60 + width / 2));
        self.table.clear();
        self.table.resize(self.reached.len() * width, f32::NEG_INFINITY);
        if self.places[0] != UNREACHED {
            self.fill_end(slots, month, values, room);
        }
        let mut shifts: Vec<usize> = Vec::with_capacity(slots.windows + 1);
        for day in (0..slots.days).rev() {
            shifts.clear();
            shifts.extend(slots.on(day).iter().map(|slot| match (room.is_open[day], self.step(day, slot)) {
                (false, _) => 0,
                (true, step) if step >= self.units => width,
                (true, step) => step + if count_nights && slot.is_night { self.block } else { 0 },
            }));
            shifts.push(0);
            let values = values.on(day);
            for place in self.days[day].clone() {
                let (row, later) = self.table[place * width..].split_at_mut(width);
                for arc in month.graph.arcs(self.reached[place]) {
                    let (value, shift) = (values[usize::from(arc.choice)], shifts[usize::from(arc.choice)]);
                    if value.is_finite() && shift < width {
                        let from = &later[(self.places[arc.to as usize] as usize - place - 1) * width..]
                            [shift..width];
                        relax(row, from, (value - arc.penalty) as f32);
                    }
                }
                if count_nights {
                    row.chunks_exact_mut(self.block)
                        .for_each(|block| block[self.units..].fill(f32::NEG_INFINITY));
                }
            }
        }
    }

    /// A month may end with those numbers of units that can leave the accounts within their limits.
    fn fill_end(&mut self, slots: &Slots, month: &Subproblem, values: &Values, room: &Room) {
        let budget = &month.budget;
        let left_over = |day: usize| offered(slots, values, day).map(|slot| slot.paid % self.unit).max();
        let uncounted: Minutes =
            (0..slots.days).filter(|&day| room.is_open[day] && !self.is_exact).filter_map(left_over).sum();
        let first = self.places[0] as usize * self.blocks * self.block;
        for units in 0..self.units {
            let total = room.settled + units as Minutes * self.unit;
            let may_end = if self.is_exact {
                let with_odd = |day: usize| {
                    offered(slots, values, day).any(|slot| {
                        budget.allows_total(total + slot.paid - self.step(day, slot) as Minutes * self.unit)
                    })
                };
                budget.allows_total(total) || self.odd_day.is_some_and(with_odd)
            } else {
                total + self.unit + uncounted >= budget.least_minutes
            };
            for block in (0..self.blocks).filter(|_| may_end) {
                self.table[first + block * self.block + units] = 0.0;
            }
        }
    }

    /// At most what a path can still gain from `node`, having used so much on open days.
    pub fn onward(&self, node: u32, minutes: Minutes, nights: i32) -> f64 {
        let block = if self.blocks > 1 { nights as usize } else { 0 };
        self.table[(self.places[node as usize] as usize * self.blocks + block) * self.block
            + self.units_of(minutes)]
        .into()
    }
}

/// The hot loop, in a form that compiles to vector instructions.
fn relax(row: &mut [f32], from: &[f32], gain: f32) {
    for (best, onward) in row.iter_mut().zip(from) {
        let value = onward + gain;
        *best = if value > *best { value } else { *best };
    }
}

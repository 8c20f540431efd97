//! Completion bounds: for every node, at most what a path can still gain from it to the end of the month.
//!
//! They are the longest paths of a relaxation that keeps few resources: one ledger's paid time, in *units* u, and a
//! vector n of the scarcest counts. By dynamic programming from the last day back,
//!
//! ```text
//! B(end, u, n) = − the least end cost of a total of paid time that u units can be, and −∞ if none is allowed,
//! B(v, u, n)   = max over the arcs a = (v, v′) of  value(a) − cost(a) + B(v′, u + units(a), n + count(a)),
//! ```
//!
//! where B = −∞ once u or n is beyond its limit. Weekly hours, all other counts and the other ledger are
//! left out, and time is rounded in the path's favour. So B never underrates a path, but for [`Room::rounding`].

use std::ops::Range;

use super::graph::Arc;
use super::room::{Room, offered};
use super::{Subproblem, Values};
use crate::base::calendar::{DAY, Minutes};
use crate::rostering::solve::slots::Slots;
use crate::rostering::solve::work;

const UNREACHED: u32 = u32::MAX;

/// A count that the table knows.
#[derive(Clone, Copy)]
struct Axis {
    /// Its position in [`Room::counts`].
    counter: usize,
    /// How many cells further on one more of it lies.
    stride: usize,
}

/// The table B, with its working memory.
#[derive(Default)]
pub struct CompletionBounds {
    /// The ledger whose time u is.
    ledger: usize,
    /// The nodes that the offered choices reach, day by day.
    reached: Vec<u32>,
    /// Which of those belong to each day.
    days: Vec<Range<usize>>,
    /// Each node's position among them.
    places: Vec<u32>,
    /// A row for each reached node. It has a block for each n, and a block has a cell for each u.
    table: Vec<f32>,
    /// How many values u takes.
    units: usize,
    /// The most units of one duty.
    longest_step: usize,
    /// The cells of a row.
    width: usize,
    /// The counts that make up n.
    axes: Vec<Axis>,
    /// For each cell of a row: minus infinity if it is padding, which keeps a step beyond one limit from running into
    /// the next block, and else infinity.
    caps: Vec<f32>,
    /// The first open day with duties that are no whole number of units, such as the night of a clock change.
    odd_day: Option<usize>,
    /// Whether there is no second such day. Otherwise u is only a lower estimate of the time used.
    is_exact: bool,
    unit: Minutes,
    /// The most that the open days may use.
    minutes: Minutes,
}

impl CompletionBounds {
    /// Finds the nodes that matter. The table then has no unit of time yet, and no count.
    pub fn prepare(
        &mut self,
        slots: &Slots,
        subproblem: &Subproblem,
        values: &Values,
        room: &Room,
        root: u32,
        ledger: usize,
    ) {
        self.find_reached(slots, subproblem, values, root);
        self.ledger = ledger;
        self.minutes = room.ledgers[ledger].minutes;
        self.unit = Minutes::MAX;
        self.axes.clear();
    }

    /// Takes the finest unit with which the table has about `most_cells` cells. Returns whether that
    /// is finer than before, so that the table must be filled again.
    pub fn choose_unit(
        &mut self,
        slots: &Slots,
        subproblem: &Subproblem,
        values: &Values,
        room: &Room,
        most_cells: usize,
    ) -> bool {
        let ledger = self.ledger;
        let lengths = |day: usize| lengths(slots, subproblem, values, ledger, day);
        let open = || (0..slots.days).filter(|&day| room.is_open[day]);
        let longest = || open().filter_map(|day| lengths(day).max());
        let usable = longest().sum::<Minutes>().min(self.minutes);
        let blocks: usize =
            self.axes.iter().map(|axis| room.counts[axis.counter].room as usize + 1).product();
        let wanted = (self.reached.len() * blocks * usable as usize).div_ceil(most_cells);
        let unit = subproblem.limits.unit(wanted.min(DAY as usize) as Minutes);
        if unit >= self.unit {
            return false;
        }
        self.unit = unit;
        let mut odd_days = open().filter(|&day| lengths(day).any(|paid| paid % unit != 0));
        self.odd_day = odd_days.next();
        self.is_exact = odd_days.next().is_none();
        self.units = self.units_of(usable) + 1;
        self.longest_step = (longest().max().unwrap_or(0) / unit) as usize + 1;
        self.width = self.units;
        for axis in std::mem::take(&mut self.axes) {
            self.take(room, axis.counter, usize::MAX);
        }
        true
    }

    fn find_reached(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values, root: u32) {
        for &node in &self.reached {
            self.places[node as usize] = UNREACHED;
        }
        self.places.resize(self.places.len().max(subproblem.graph.nodes()), UNREACHED);
        self.reached.clear();
        self.days.clear();
        self.places[root as usize] = 0;
        self.reached.push(root);
        let mut today = 0..1;
        for day in 0..slots.days {
            let values = values.on(day);
            for place in today.clone() {
                for arc in subproblem.graph.arcs(self.reached[place]) {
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
    }

    /// The units that are gone once `minutes` are used:  ⌊room / unit⌋ − ⌊(room − minutes) / unit⌋.
    fn units_of(&self, minutes: Minutes) -> usize {
        (self.minutes / self.unit - (self.minutes - minutes).div_euclid(self.unit)) as usize
    }

    /// units(a) of a duty. It is rounded down, except on the only odd day, where it can be exact.
    fn step(&self, day: usize, paid: Minutes) -> usize {
        if self.is_exact && self.odd_day == Some(day) {
            self.units_of(paid)
        } else {
            (paid / self.unit) as usize
        }
    }

    /// Adds a count to n, if it is not in it yet and the table has room. The table must then be filled again.
    pub fn take(&mut self, room: &Room, counter: usize, most_cells: usize) -> bool {
        let stride = self.width + self.axes.last().map_or(self.longest_step, |last| last.stride);
        let blocks = room.counts[counter].room as usize + 1;
        let width = stride * blocks;
        if self.axes.iter().any(|axis| axis.counter == counter) || width * self.reached.len() > most_cells {
            return false;
        }
        if self.axes.is_empty() {
            self.caps.clear();
            self.caps.resize(self.units, f32::INFINITY);
        }
        self.caps.resize(stride, f32::NEG_INFINITY);
        for _ in 1..blocks {
            self.caps.extend_from_within(..stride);
        }
        self.axes.push(Axis { counter, stride });
        self.width = width;
        true
    }

    /// How many cells further on an arc reads in the next node's row. It is the row's width or more if it never can.
    fn shift(&self, slots: &Slots, subproblem: &Subproblem, room: &Room, day: usize, arc: &Arc) -> usize {
        if !room.is_open[day] {
            return 0;
        }
        let seating = &subproblem.seating;
        let slot = arc.slot(slots, day);
        let paid = slot.map_or(0, |slot| seating.paid(self.ledger, slot));
        let step = self.step(day, paid + seating.office_minutes(self.ledger, slots, day, arc));
        if step >= self.units {
            return self.width;
        }
        let takes = |axis: &&Axis| {
            slot.is_some_and(|slot| room.counts[axis.counter].takes(seating, slot, arc.opens_weekend))
        };
        step + self.axes.iter().filter(takes).map(|axis| axis.stride).sum::<usize>()
    }

    /// Computes B.
    pub fn fill(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values, room: &Room) {
        let width = self.width;
        work::spend(self.reached.len() * (60 + width / 2));
        self.table.clear();
        self.table.resize(self.reached.len() * width, f32::NEG_INFINITY);
        if self.places[0] != UNREACHED {
            self.fill_end(slots, subproblem, values, room);
        }
        // For each choice, the shift of the last arc with it, and all else that this depended on.
        let mut shifts = vec![None; slots.windows + 1];
        for day in (0..slots.days).rev() {
            shifts.fill(None);
            let values = values.on(day);
            for place in self.days[day].clone() {
                for arc in subproblem.graph.arcs(self.reached[place]) {
                    let choice = usize::from(arc.choice);
                    if !values[choice].is_finite() {
                        continue;
                    }
                    let shift = match shifts[choice] {
                        Some((shift, kind)) if kind == (arc.office, arc.opens_weekend) => shift,
                        _ => self.shift(slots, subproblem, room, day, arc),
                    };
                    shifts[choice] = Some((shift, (arc.office, arc.opens_weekend)));
                    if shift < width {
                        let (row, later) = self.table[place * width..].split_at_mut(width);
                        let rows_between = self.places[arc.to as usize] as usize - place - 1;
                        let gain = (values[choice] - arc.penalty) as f32;
                        relax(row, &later[rows_between * width..][shift..width], gain);
                    }
                }
                if !self.axes.is_empty() {
                    cap(&mut self.table[place * width..][..width], &self.caps);
                }
            }
        }
    }

    /// B(end, u, n). With exact units the total is known. Otherwise it is the best that rounding may have hidden.
    fn fill_end(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values, room: &Room) {
        let totals = &subproblem.limits.ledgers[self.ledger].totals;
        let lengths = |day: usize| lengths(slots, subproblem, values, self.ledger, day);
        let left_over = |day: usize| lengths(day).map(|paid| paid % self.unit).max();
        let uncounted: Minutes =
            (0..slots.days).filter(|&day| room.is_open[day] && !self.is_exact).filter_map(left_over).sum();
        let first = self.places[0] as usize * self.width;
        let block = self.axes.first().map_or(self.width, |axis| axis.stride);
        for units in 0..self.units {
            let total = room.ledgers[self.ledger].settled + units as Minutes * self.unit;
            let cost = if self.is_exact {
                let rest = |day: usize, paid: Minutes| paid - self.step(day, paid) as Minutes * self.unit;
                let rests =
                    self.odd_day.into_iter().flat_map(|day| lengths(day).map(move |paid| rest(day, paid)));
                rests.fold(totals.cost(total), |least, rest| least.min(totals.cost(total + rest)))
            } else {
                totals.least_cost(total - self.unit, total + self.unit + uncounted)
            };
            for start in (0..self.width).step_by(block) {
                self.table[first + start + units] = -cost as f32;
            }
        }
        if !self.axes.is_empty() {
            cap(&mut self.table[first..][..self.width], &self.caps);
        }
    }

    /// B for a label at `node` that has used so many minutes on open days. `used` tells the same of each counter.
    pub fn onward(&self, node: u32, minutes: Minutes, used: impl Fn(usize) -> usize) -> f64 {
        let block: usize = self.axes.iter().map(|axis| used(axis.counter) * axis.stride).sum();
        self.table[self.places[node as usize] as usize * self.width + block + self.units_of(minutes)].into()
    }
}

/// The minutes that the offered choices of a day, and its office duties, can add to a ledger.
fn lengths<'a>(
    slots: &'a Slots,
    subproblem: &'a Subproblem,
    values: &'a Values,
    ledger: usize,
    day: usize,
) -> impl Iterator<Item = Minutes> {
    let of_choices = offered(slots, values, day).map(move |slot| subproblem.seating.paid(ledger, slot));
    of_choices.chain(subproblem.limits.ledgers[ledger].office[day].iter().copied())
}

/// row ← min(row, caps)
fn cap(row: &mut [f32], caps: &[f32]) {
    for (cell, &cap) in row.iter_mut().zip(caps) {
        *cell = if cap < *cell { cap } else { *cell };
    }
}

/// row ← max(row, from + gain). This is the hot loop, in a form that compiles to vector instructions.
fn relax(row: &mut [f32], from: &[f32], gain: f32) {
    for (best, onward) in row.iter_mut().zip(from) {
        let value = onward + gain;
        *best = if value > *best { value } else { *best };
    }
}

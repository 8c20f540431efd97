//! Completion bounds: for every node, at most what a path can still gain from it to the end of the month.
//!
//! They are the longest paths of a relaxation that keeps two resources: one ledger's paid time, in *units* u, and at most
//! one count n of duties. By dynamic programming from the last day back,
//!
//! ```text
//! B(end, u, n) = 0 if u units can be an allowed total of paid time, and −∞ otherwise,
//! B(v, u, n)   = max over the arcs a = (v, v′) of  value(a) − cost(a) + B(v′, u + units(a), n + count(a)),
//! ```
//!
//! where B = −∞ once u or n is beyond its limit. Weekly hours, weekends, all other counts and the other ledger are
//! left out, and time is rounded in the path's favour. So B never underrates a path, but for [`Room::rounding`].

use std::ops::Range;

use super::room::{Room, offered};
use super::{Subproblem, Values};
use crate::base::calendar::{DAY, HOUR, Minutes};
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::work;

/// How large the table may grow.
struct Parameters {
    /// Time is counted in coarser units where the table would have more cells than this.
    most_cells: u64,
    /// The same once [`CompletionBounds::is_fine`] is set.
    most_fine_cells: u64,
    /// A count joins the table only while a node's row has at most this many cells.
    widest_row: usize,
    /// Nor may the table then have more cells than this.
    most_cells_with_count: usize,
}

const PARAMETERS: Parameters = Parameters {
    most_cells: 1_000_000,
    most_fine_cells: 8_000_000,
    widest_row: 2000,
    most_cells_with_count: 16_000_000,
};

const UNREACHED: u32 = u32::MAX;

/// The table B, with its working memory.
#[derive(Default)]
pub struct CompletionBounds {
    /// Whether to spend more time and memory on finer units.
    pub is_fine: bool,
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
    /// The cells of a block, which has padding after the last u.
    block: usize,
    /// How many values n takes.
    blocks: usize,
    /// The position in [`Room::counts`] of the count that n is, if there is one.
    pub counter: Option<usize>,
    /// The first open day with duties that are no whole number of units, such as the night of a clock change.
    odd_day: Option<usize>,
    /// Whether there is no second such day. Otherwise u is only a lower estimate of the time used.
    is_exact: bool,
    unit: Minutes,
    /// The most that the open days may use.
    minutes: Minutes,
}

impl CompletionBounds {
    /// Finds the nodes that matter, and the unit of time.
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

        let paid = |slot: &Slot| subproblem.seating.paid(ledger, slot);
        let open = || (0..slots.days).filter(|&day| room.is_open[day]);
        let longest_on = |day: usize| offered(slots, values, day).map(paid).max();
        let usable = open().filter_map(longest_on).sum::<Minutes>().min(self.minutes);
        let most_cells = if self.is_fine { PARAMETERS.most_fine_cells } else { PARAMETERS.most_cells };
        let finest = (self.reached.len() as u64 * usable as u64).div_ceil(most_cells);
        self.unit = subproblem.limits.unit(finest.min(DAY as u64) as Minutes);
        let mut odd_days =
            open().filter(|&day| offered(slots, values, day).any(|slot| paid(slot) % self.unit != 0));
        self.odd_day = odd_days.next();
        self.is_exact = odd_days.next().is_none();
        self.units = self.units_of(usable) + 1;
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

    /// Whether the table has no count yet, and has room for this one.
    pub fn can_take(&self, room: &Room, counter: usize) -> bool {
        let row = (room.counts[counter].room as usize + 1) * self.units;
        self.blocks == 1
            && row <= PARAMETERS.widest_row
            && row * self.reached.len() <= PARAMETERS.most_cells_with_count
    }

    /// Computes B, with one of the room's counts as n or with none.
    pub fn fill(
        &mut self,
        slots: &Slots,
        subproblem: &Subproblem,
        values: &Values,
        room: &Room,
        counter: Option<usize>,
    ) {
        self.counter = counter;
        let counted = counter.map(|counter| room.counts[counter]);
        // Unreachable cells after each block keep a step from running into the next one.
        let longest_step = (DAY + HOUR).min(self.minutes) / self.unit + 1;
        self.blocks = counted.map_or(1, |count| count.room as usize + 1);
        self.block = self.units + counted.map_or(0, |_| longest_step as usize);
        let width = self.blocks * self.block;
        work::spend(self.reached.len() * (60 + width / 2));
        self.table.clear();
        self.table.resize(self.reached.len() * width, f32::NEG_INFINITY);
        if self.places[0] != UNREACHED {
            self.fill_end(slots, subproblem, values, room);
        }
        // For each choice, how many cells further on its arcs read in the next node's row.
        let mut shifts: Vec<usize> = Vec::with_capacity(slots.windows + 1);
        for day in (0..slots.days).rev() {
            let is_counted =
                |slot: &Slot| counted.is_some_and(|count| count.takes(&subproblem.seating, slot));
            let step = |slot: &Slot| self.step(day, subproblem.seating.paid(self.ledger, slot));
            shifts.clear();
            shifts.extend(slots.on(day).iter().map(|slot| match (room.is_open[day], step(slot)) {
                (false, _) => 0,
                (true, step) if step >= self.units => width,
                (true, step) if is_counted(slot) => step + self.block,
                (true, step) => step,
            }));
            shifts.push(0);
            let values = values.on(day);
            for place in self.days[day].clone() {
                let (row, later) = self.table[place * width..].split_at_mut(width);
                for arc in subproblem.graph.arcs(self.reached[place]) {
                    let value = values[usize::from(arc.choice)];
                    let shift = shifts[usize::from(arc.choice)];
                    if value.is_finite() && shift < width {
                        let rows_between = self.places[arc.to as usize] as usize - place - 1;
                        relax(
                            row,
                            &later[rows_between * width..][shift..width],
                            (value - arc.penalty) as f32,
                        );
                    }
                }
                if counter.is_some() {
                    row.chunks_exact_mut(self.block)
                        .for_each(|block| block[self.units..].fill(f32::NEG_INFINITY));
                }
            }
        }
    }

    /// B(end, u, n). With exact units the total itself must be allowed. Otherwise it is enough that the minutes which
    /// rounding may have lost could bring it to the least total.
    fn fill_end(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values, room: &Room) {
        let limits = &subproblem.limits.ledgers[self.ledger];
        let paid = |slot: &Slot| subproblem.seating.paid(self.ledger, slot);
        let left_over = |day: usize| offered(slots, values, day).map(|slot| paid(slot) % self.unit).max();
        let uncounted: Minutes =
            (0..slots.days).filter(|&day| room.is_open[day] && !self.is_exact).filter_map(left_over).sum();
        let first = self.places[0] as usize * self.blocks * self.block;
        for units in 0..self.units {
            let total = room.ledgers[self.ledger].settled + units as Minutes * self.unit;
            let may_end = if self.is_exact {
                let with_odd = |day: usize| {
                    let rest = |slot: &Slot| paid(slot) - self.step(day, paid(slot)) as Minutes * self.unit;
                    offered(slots, values, day).any(|slot| limits.allows_total(total + rest(slot)))
                };
                limits.allows_total(total) || self.odd_day.is_some_and(with_odd)
            } else {
                total + self.unit + uncounted >= limits.least_minutes
            };
            for block in (0..self.blocks).filter(|_| may_end) {
                self.table[first + block * self.block + units] = 0.0;
            }
        }
    }

    /// B for a label at `node` that has used so many minutes, and so many of the counted duties, on open days.
    pub fn onward(&self, node: u32, minutes: Minutes, counted: usize) -> f64 {
        let row = self.places[node as usize] as usize * self.blocks;
        self.table[(row + counted) * self.block + self.units_of(minutes)].into()
    }
}

/// row ← max(row, from + gain). This is the hot loop, in a form that compiles to vector instructions.
fn relax(row: &mut [f32], from: &[f32], gain: f32) {
    for (best, onward) in row.iter_mut().zip(from) {
        let value = onward + gain;
        *best = if value > *best { value } else { *best };
    }
}

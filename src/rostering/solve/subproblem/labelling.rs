//! The label-setting search for a subproblem's best path.
//!
//! A *label* is a path from the first day to some node, with its value and the resources that it has used. Its
//! *promise* is its value plus the least of its completion bounds. Day by day the search extends the labels, discards the dominated
//! ones, and keeps a beam of the most promising. Every path that it loses goes through a label that fell out of the
//! beam, so
//!
//! ```text
//! the best path ≤ max(the path found, the highest promise that fell out).
//! ```
//!
//! The beam widens until that closes. If it may widen no further, the right side is still a true bound.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::completion_bounds::CompletionBounds;
use super::counters::Counters;
use super::graph::Arc;
use super::resource_limits::{Count, Counted, End};
use super::room::Room;
use super::{CURVED_COUNTS, Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::{MAX_CREW, WindowId};
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::work;

/// Each beam is this many times as wide as the one before, and the first holds one label.
const WIDENING: usize = 6;
/// A table may have so many cells for each label of the beam, which makes the two take about as long.
const CELLS_PER_LABEL: usize = 1_000;
/// For the sake of a count it may have so many times more. A count that binds misleads the labels far more than
/// coarse units do.
const FACTOR_FOR_COUNT: usize = 6;
/// It may always have the first of these, and never more than the second.
const CELLS: (usize, usize) = (30_000, 8_000_000);

fn most_cells(beam: usize) -> usize {
    (beam * CELLS_PER_LABEL).clamp(CELLS.0, CELLS.1)
}

/// So many words hold a counter for every window and some more.
const MOST_WORDS: usize = 9;

/// A month of a crew.
#[derive(Debug, Clone)]
pub struct Path {
    /// The choice on each day.
    pub windows: Vec<Option<WindowId>>,
    /// The values of its choices, less `penalty` and their curvature.
    pub value: f64,
    /// The cost of its arcs, and its end cost.
    pub penalty: f64,
    /// Whether it is legal only with office duties that it does not show, for a succession or for the hours.
    pub needs_office: bool,
}

impl Path {
    /// The path with one of these arcs on each day.
    pub(super) fn along(slots: &Slots, values: &Values, arcs: &[Arc], end: End) -> Self {
        let days = arcs.iter().enumerate();
        let gains: f64 = days.clone().map(|(day, arc)| values.on(day)[usize::from(arc.choice)]).sum();
        let penalty = arcs.iter().fold(end.cost, |sum, arc| sum + arc.penalty);
        Self {
            windows: days.map(|(day, arc)| arc.slot(slots, day).map(|slot| slot.duty.window)).collect(),
            value: gains - penalty,
            penalty,
            needs_office: end.lacks_hours || arcs.iter().any(Arc::hides_office),
        }
    }

    /// The slots that it chooses.
    pub fn slots<'s>(&self, slots: &'s Slots) -> impl Iterator<Item = &'s Slot> {
        self.windows.iter().enumerate().filter_map(|(day, window)| Some(slots.get(day, (*window)?)))
    }
}

/// The result of a search.
pub struct Found {
    pub path: Option<Path>,
    /// No path is worth more. Minus infinity proves that there is none.
    pub bound: f64,
}

impl Found {
    /// Minus infinity without a path.
    pub fn value(&self) -> f64 {
        self.path.as_ref().map_or(f64::NEG_INFINITY, |path| path.value)
    }
}

/// A way to reach a node, and what it has used on open days.
#[derive(Clone, Copy)]
struct Label<const WORDS: usize, const LEDGERS: usize> {
    value: f64,
    promise: f64,
    node: u32,
    parent: u32,
    /// Its position among the arcs of the parent's node.
    arc: u16,
    minutes: [Minutes; LEDGERS],
    this_week: [Minutes; LEDGERS],
    counters: Counters<WORDS>,
    /// Its choices that have a curvature.
    curved: [u8; CURVED_COUNTS],
    /// The label kept before it whose node and minutes have the same hash, or 0.
    next_alike: u32,
}

impl<const WORDS: usize, const LEDGERS: usize> Label<WORDS, LEDGERS> {
    /// Whether every completion of `other` is open to this label too, and worth no less:
    ///
    /// ```text
    /// same node,  same minutes,  value ≥,  each counter's room ≥,  minutes this week ≤,  curved counts ≤
    /// ```
    ///
    /// The minutes must be equal where their total has a lower limit too. In a ledger with no floor they may be fewer.
    fn dominates(&self, other: &Self, has_no_floor: [bool; LEDGERS]) -> bool {
        let has_the_time = |ledger: usize| {
            self.minutes[ledger] == other.minutes[ledger]
                || has_no_floor[ledger] && self.minutes[ledger] < other.minutes[ledger]
        };
        self.node == other.node
            && (0..LEDGERS).all(has_the_time)
            && self.value >= other.value
            && self.counters.cover(&other.counters)
            && (0..LEDGERS).all(|ledger| self.this_week[ledger] <= other.this_week[ledger])
            && self.curved.iter().zip(other.curved).all(|(&own, other)| own <= other)
    }

    /// Labels of which one dominates the other have the same hash.
    fn hash(&self, has_no_floor: [bool; LEDGERS]) -> usize {
        let minutes: [Minutes; LEDGERS] =
            std::array::from_fn(|at| if has_no_floor[at] { 0 } else { self.minutes[at] });
        FxBuildHasher.hash_one((self.node, minutes)) as usize
    }
}

/// The search, with working memory that is kept between calls.
#[derive(Default)]
pub struct LabelSetting {
    room: Room,
    /// A table for each ledger.
    bounds: [CompletionBounds; MAX_CREW],
    /// Most crews have few counters and one ledger, and small labels are quicker.
    narrow: Beam<1, 1>,
    wide: Beam<MOST_WORDS, 1>,
    narrow_apart: Beam<1, MAX_CREW>,
    wide_apart: Beam<MOST_WORDS, MAX_CREW>,
}

impl LabelSetting {
    /// The best path that a beam of at most `widest` labels finds.
    pub fn best(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values, widest: usize) -> Found {
        let mut found = Found { path: None, bound: f64::NEG_INFINITY };
        let Some(root) = subproblem.graph.root else { return found };
        if !self.room.measure(slots, subproblem, values) {
            return found;
        }
        let tables = &mut self.bounds[..subproblem.seating.ledgers];
        found.bound = f64::INFINITY;
        for (ledger, bounds) in tables.iter_mut().enumerate() {
            bounds.prepare(slots, subproblem, values, &self.room, root, ledger);
            bounds.choose_unit(slots, subproblem, values, &self.room, most_cells(1));
            bounds.fill(slots, subproblem, values, &self.room);
            found.bound = found.bound.min(bounds.onward(root, 0, |_| 0));
        }
        let mut width = 1;
        while found.bound > f64::NEG_INFINITY {
            let rounding = self.room.rounding(found.bound);
            let sweep =
                Sweep { slots, subproblem, values, room: &self.room, bounds: tables, to_beat: found.value() };
            let swept = match (self.room.counts.len() <= Counters::<1>::CAPACITY, tables.len()) {
                (true, 1) => self.narrow.sweep(&sweep, root, width),
                (false, 1) => self.wide.sweep(&sweep, root, width),
                (true, _) => self.narrow_apart.sweep(&sweep, root, width),
                (false, _) => self.wide_apart.sweep(&sweep, root, width),
            };
            found.path = swept.path.or(found.path);
            found.bound = found.bound.min(swept.dropped.max(found.value()));
            if found.value() >= found.bound - rounding || width >= widest {
                break;
            }
            width = (width * WIDENING).min(widest);
            let cells_with_count = most_cells(width * FACTOR_FOR_COUNT);
            let most_cells = most_cells(width);
            for bounds in tables.iter_mut() {
                // A count that cut labels off has misled the completion bounds, so they take it in.
                if swept.scarcest.is_some_and(|counter| bounds.take(&self.room, counter, cells_with_count))
                    || bounds.choose_unit(slots, subproblem, values, &self.room, most_cells)
                {
                    bounds.fill(slots, subproblem, values, &self.room);
                    found.bound = found.bound.min(bounds.onward(root, 0, |_| 0));
                }
            }
        }
        if found.bound.is_finite() {
            found.bound += self.room.rounding(found.bound);
        }
        found
    }
}

/// What one pass over the days goes by.
struct Sweep<'s> {
    slots: &'s Slots,
    subproblem: &'s Subproblem,
    values: &'s Values,
    room: &'s Room,
    bounds: &'s [CompletionBounds],
    /// Labels that promise no more than this are of no use.
    to_beat: f64,
}

/// What one pass has found.
struct Swept {
    /// A path worth more than the one to beat.
    path: Option<Path>,
    /// The highest promise that fell out of the beam.
    dropped: f64,
    /// The counter that cut off the most labels, if any did.
    scarcest: Option<usize>,
}

#[derive(Default)]
struct Beam<const WORDS: usize, const LEDGERS: usize> {
    /// The labels that were kept, day after day.
    labels: Vec<Label<WORDS, LEDGERS>>,
    candidates: Vec<Label<WORDS, LEDGERS>>,
    /// By hash, the last label kept on this day, or 0.
    last_alike: Vec<u32>,
    /// What a duty in each window takes from the counters, for each ledger, but for the dated ones.
    amounts: Vec<[Counters<WORDS>; LEDGERS]>,
    has_dated_counts: bool,
    /// How many labels each counter has cut off.
    overdrafts: Vec<usize>,
}

impl<const WORDS: usize, const LEDGERS: usize> Beam<WORDS, LEDGERS> {
    /// One pass over the days with a beam of `width` labels.
    fn sweep(&mut self, sweep: &Sweep<'_>, root: u32, width: usize) -> Swept {
        self.start(sweep, root);
        let has_no_floor = std::array::from_fn(|ledger| sweep.subproblem.limits.ledgers[ledger].has_no_floor);
        let mut first_of_day = 0;
        let mut dropped = f64::NEG_INFINITY;
        for day in 0..sweep.slots.days {
            self.candidates.clear();
            for parent in first_of_day..self.labels.len() {
                self.extend(sweep, day, parent);
            }
            self.candidates.sort_unstable_by(|a, b| {
                b.promise.total_cmp(&a.promise).then_with(|| a.minutes.cmp(&b.minutes))
            });
            work::spend(50 + 50 * self.candidates.len());
            first_of_day = self.labels.len();
            dropped = dropped.max(self.keep_best(width, has_no_floor));
        }
        let overdrawn = (0..self.overdrafts.len()).filter(|&counter| self.overdrafts[counter] > 0);
        Swept {
            path: self.labels.get(first_of_day).map(|&last| self.trace(sweep, last)),
            dropped,
            scarcest: overdrawn.max_by_key(|&counter| self.overdrafts[counter]),
        }
    }

    /// Keeps the first `width` candidates that no kept one dominates. Returns the highest promise that falls out.
    fn keep_best(&mut self, width: usize, has_no_floor: [bool; LEDGERS]) -> f64 {
        let first = self.labels.len();
        let buckets = (2 * width.min(self.candidates.len())).next_power_of_two();
        self.last_alike.clear();
        self.last_alike.resize(buckets, 0);
        for candidate in &self.candidates {
            let last = &mut self.last_alike[candidate.hash(has_no_floor) & (buckets - 1)];
            let mut alike = *last as usize;
            while alike > 0 && !self.labels[alike].dominates(candidate, has_no_floor) {
                alike = self.labels[alike].next_alike as usize;
            }
            if alike > 0 {
                continue;
            }
            if self.labels.len() - first == width {
                return candidate.promise;
            }
            self.labels.push(Label { next_alike: *last, ..*candidate });
            *last = self.labels.len() as u32 - 1;
        }
        f64::NEG_INFINITY
    }

    fn start(&mut self, sweep: &Sweep<'_>, root: u32) {
        let counts = &sweep.room.counts;
        let amount = |window| {
            std::array::from_fn(|ledger| {
                let takes = |count: &Count| {
                    count.ledger == ledger
                        && !count.is_dated()
                        && matches!(count.of, Counted::Duties(set) if set.windows.contains(window))
                };
                Counters::amount(counts.iter().map(takes).map(u64::from))
            })
        };
        self.has_dated_counts = counts.iter().any(|count| count.is_dated());
        self.amounts.clear();
        self.amounts.extend((0..sweep.slots.windows).map(WindowId::new).map(amount));
        self.overdrafts.clear();
        self.overdrafts.resize(counts.len(), 0);
        self.labels.clear();
        self.labels.push(Label {
            value: 0.0,
            promise: 0.0,
            node: root,
            parent: 0,
            arc: 0,
            minutes: [0; LEDGERS],
            this_week: [0; LEDGERS],
            counters: Counters::with_room(counts.iter().map(|count| count.room as u64)),
            curved: [0; CURVED_COUNTS],
            next_alike: 0,
        });
    }

    /// Adds to the candidates each way in which a label can go on through `day`.
    fn extend(&mut self, sweep: &Sweep<'_>, day: usize, parent: usize) {
        let Sweep { slots, subproblem, room, bounds, .. } = *sweep;
        let from = self.labels[parent];
        let is_last = day + 1 == slots.days;
        let ends_week = is_last || slots.weeks[day + 1] != slots.weeks[day];
        for (position, arc) in subproblem.graph.arcs(from.node).iter().enumerate() {
            let gain = sweep.values.on(day)[usize::from(arc.choice)];
            if !gain.is_finite() {
                continue;
            }
            let value = from.value + gain - arc.penalty;
            let mut label =
                Label { value, node: arc.to, parent: parent as u32, arc: position as u16, ..from };
            if arc.hides_office() && room.is_open[day] {
                for (ledger, minutes) in label.minutes.iter_mut().enumerate() {
                    *minutes += subproblem.seating.office_minutes(ledger, slots, day, arc);
                }
                if (0..LEDGERS).any(|ledger| label.minutes[ledger] > room.ledgers[ledger].minutes) {
                    continue;
                }
            }
            let duty = arc.slot(slots, day).filter(|_| room.is_open[day]);
            if duty.is_some_and(|slot| !self.consume(sweep, day, slot, arc.opens_weekend, &mut label)) {
                continue;
            }
            if let Some(curvatures) = sweep.values.curvatures(day, usize::from(arc.choice)) {
                for (count, &curvature) in label.curved.iter_mut().zip(curvatures) {
                    label.value -= f64::from(*count) * f64::from(curvature);
                    *count = count.saturating_add(u8::from(curvature > 0.0));
                }
            }
            for (ledger, limits) in subproblem.limits.ledgers.iter().enumerate().filter(|_| is_last) {
                label.value -= limits.totals.cost(room.ledgers[ledger].settled + label.minutes[ledger]);
            }
            if ends_week {
                label.this_week = [0; LEDGERS];
            }
            let onward = |ledger: usize| {
                let used = |at: usize| room.counts[at].room as usize - label.counters.room(at);
                bounds[ledger].onward(arc.to, label.minutes[ledger], used)
            };
            label.promise =
                label.value + if is_last { 0.0 } else { (1..LEDGERS).map(onward).fold(onward(0), f64::min) };
            if label.promise > sweep.to_beat {
                self.candidates.push(label);
            }
        }
    }

    /// Takes a duty's resources from a label. Returns whether they were there.
    fn consume(
        &mut self,
        sweep: &Sweep<'_>,
        day: usize,
        slot: &Slot,
        opens_weekend: u8,
        label: &mut Label<WORDS, LEDGERS>,
    ) -> bool {
        let room = sweep.room;
        let Subproblem { seating, limits, .. } = sweep.subproblem;
        for ledger in (0..LEDGERS).filter(|&ledger| seating.counts(ledger, slot)) {
            if !slot.is_ahead {
                label.counters = label.counters.less(&self.amounts[slot.duty.window.index()][ledger]);
                label.minutes[ledger] += slot.paid;
            }
            // What has no limit is not counted, so that it does not tell labels apart.
            if limits.limits_weeks {
                label.this_week[ledger] += slot.paid;
            }
        }
        if self.has_dated_counts {
            let takes =
                room.counts.iter().map(|count| u64::from(count.is_dated() && count.takes(seating, slot, 0)));
            label.counters = label.counters.less(&Counters::amount(takes));
        }
        if opens_weekend != 0 {
            let weekends = room.counts.iter().take_while(|count| matches!(count.of, Counted::Weekends(_)));
            let takes = weekends.map(|count| u64::from(count.takes(seating, slot, opens_weekend)));
            label.counters = label.counters.less(&Counters::amount(takes));
        }
        if let Some(counter) = label.counters.overdrawn() {
            self.overdrafts[counter] += 1;
            return false;
        }
        (0..LEDGERS).all(|ledger| {
            label.minutes[ledger] <= room.ledgers[ledger].minutes
                && label.this_week[ledger] <= room.ledgers[ledger].weeks[sweep.slots.weeks[day]]
        })
    }

    /// The path that ends in `label`, by following its parents.
    fn trace(&self, sweep: &Sweep<'_>, last: Label<WORDS, LEDGERS>) -> Path {
        let Sweep { slots, subproblem, values, room, .. } = *sweep;
        let mut arcs = Vec::with_capacity(slots.days);
        let mut label = last;
        for _ in 0..slots.days {
            let parent = self.labels[label.parent as usize];
            arcs.push(subproblem.graph.arcs(parent.node)[usize::from(label.arc)]);
            label = parent;
        }
        arcs.reverse();
        let end = subproblem.limits.end(|ledger| room.ledgers[ledger].settled + last.minutes[ledger]);
        let path = Path::along(slots, values, &arcs, end);
        debug_assert!(
            last.curved != [0; CURVED_COUNTS]
                || (path.value - last.value).abs() <= room.rounding(last.value) + 1e-6,
            "a path is worth what its label says"
        );
        // Labels are held against this value, so it must not differ even by rounding.
        Path { value: last.value, ..path }
    }
}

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

use super::completion_bounds::CompletionBounds;
use super::counters::Counters;
use super::room::Room;
use super::{Subproblem, TeamSubproblems, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::{MAX_CREW, WindowId};
use crate::rostering::solve::slots::{Slot, Slots};
use crate::rostering::solve::work;

/// Each beam is this many times as wide as the one before, and the first holds one label.
const WIDENING: usize = 6;
/// So many words hold a counter for every window and some more.
const MOST_WORDS: usize = 9;

/// A month of a crew.
#[derive(Debug, Clone)]
pub struct Path {
    /// The choice on each day.
    pub windows: Vec<Option<WindowId>>,
    /// The values of its choices, less `penalty`.
    pub value: f64,
    /// The cost of its arcs.
    pub penalty: f64,
    /// Whether it is legal only with office duties that it does not show, for a succession or for the hours.
    pub needs_office: bool,
}

/// The result of a search.
pub struct Found {
    pub path: Option<Path>,
    /// No path is worth more. Minus infinity proves that there is none.
    pub bound: f64,
}

impl Found {
    fn value(&self) -> f64 {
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
    /// The weekends that it has made busy, for each member.
    weekends: [u8; MAX_CREW],
    /// Whether this week's weekend is already counted.
    weekend_is_busy: [bool; LEDGERS],
}

impl<const WORDS: usize, const LEDGERS: usize> Label<WORDS, LEDGERS> {
    /// Whether every completion of `other` is open to this label too, and worth no less:
    ///
    /// ```text
    /// same node,  same minutes,  value ≥,  each counter's room ≥,  minutes this week ≤,  busy weekends ≤
    /// ```
    ///
    /// The minutes must be equal, because their total has a lower limit too. A label that has not yet counted this
    /// week's weekend may still have to, so against one that has, it counts as having one more.
    fn dominates(&self, other: &Self) -> bool {
        let pending =
            |ledger: usize| u8::from(other.weekend_is_busy[ledger] && !self.weekend_is_busy[ledger]);
        self.node == other.node
            && self.minutes == other.minutes
            && self.value >= other.value
            && self.counters.cover(&other.counters)
            && (0..LEDGERS).all(|ledger| self.this_week[ledger] <= other.this_week[ledger])
            && (0..MAX_CREW)
                .all(|seat| self.weekends[seat] + pending(seat.min(LEDGERS - 1)) <= other.weekends[seat])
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
    /// Spends more time and memory on tight bounds where the duties' lengths differ.
    pub fn count_hours_finely(&mut self) {
        self.bounds.iter_mut().for_each(|bounds| bounds.is_fine = true);
    }

    /// The best path that a beam of at most `widest` labels finds.
    pub fn best(&mut self, slots: &Slots, subproblem: &Subproblem, values: &Values, widest: usize) -> Found {
        self.best_above(slots, subproblem, values, widest, f64::NEG_INFINITY)
    }

    /// The same over all of a team's cases.
    pub fn best_month(
        &mut self,
        slots: &Slots,
        team: &TeamSubproblems,
        values: &Values,
        widest: usize,
    ) -> Found {
        let mut best = Found { path: None, bound: f64::NEG_INFINITY };
        for case in team.cases() {
            let found = self.best_above(slots, case, values, widest, best.value());
            best.bound = best.bound.max(found.bound);
            best.path = found.path.or(best.path);
        }
        best
    }

    /// The same among the paths that are worth more than `floor`, which the bound may be as high as.
    fn best_above(
        &mut self,
        slots: &Slots,
        subproblem: &Subproblem,
        values: &Values,
        widest: usize,
        floor: f64,
    ) -> Found {
        let mut found = Found { path: None, bound: f64::NEG_INFINITY };
        let Some(root) = subproblem.graph.root else { return found };
        if !self.room.measure(slots, subproblem, values) {
            return found;
        }
        let tables = &mut self.bounds[..subproblem.seating.ledgers];
        found.bound = f64::INFINITY;
        for (ledger, bounds) in tables.iter_mut().enumerate() {
            bounds.prepare(slots, subproblem, values, &self.room, root, ledger);
            bounds.fill(slots, subproblem, values, &self.room, None);
            found.bound = found.bound.min(bounds.onward(root, 0, 0));
        }
        let mut width = 1;
        while found.bound > floor {
            let rounding = self.room.rounding(found.bound);
            let sweep = Sweep {
                slots,
                subproblem,
                values,
                room: &self.room,
                bounds: tables,
                to_beat: found.value().max(floor),
            };
            let swept = match (self.room.counts.len() <= Counters::<1>::CAPACITY, tables.len()) {
                (true, 1) => self.narrow.sweep(&sweep, root, width),
                (false, 1) => self.wide.sweep(&sweep, root, width),
                (true, _) => self.narrow_apart.sweep(&sweep, root, width),
                (false, _) => self.wide_apart.sweep(&sweep, root, width),
            };
            found.path = swept.path.or(found.path);
            found.bound = found.bound.min(swept.dropped.max(found.value()).max(floor));
            if found.value() >= found.bound - rounding || width >= widest {
                break;
            }
            // A count that cut labels off has misled the completion bounds, so they take it in.
            for bounds in tables.iter_mut() {
                if let Some(counter) = swept.scarcest.filter(|&counter| bounds.can_take(&self.room, counter))
                {
                    bounds.fill(slots, subproblem, values, &self.room, Some(counter));
                    found.bound = found.bound.min(bounds.onward(root, 0, 0));
                }
            }
            width = (width * WIDENING).min(widest);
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
    /// What a duty in each window takes from the counters, for each ledger.
    amounts: Vec<[Counters<WORDS>; LEDGERS]>,
    /// How many labels each counter has cut off.
    overdrafts: Vec<usize>,
}

impl<const WORDS: usize, const LEDGERS: usize> Beam<WORDS, LEDGERS> {
    /// One pass over the days with a beam of `width` labels.
    fn sweep(&mut self, sweep: &Sweep<'_>, root: u32, width: usize) -> Swept {
        self.start(sweep, root);
        let mut first_of_day = 0;
        let mut dropped = f64::NEG_INFINITY;
        for day in 0..sweep.slots.days {
            self.candidates.clear();
            for parent in first_of_day..self.labels.len() {
                self.extend(sweep, day, parent);
            }
            self.candidates.sort_unstable_by(|a, b| b.promise.total_cmp(&a.promise));
            work::spend(50 + self.candidates.len() * (40 + width / 4));
            first_of_day = self.labels.len();
            for candidate in &self.candidates {
                if self.labels[first_of_day..].iter().any(|kept| kept.dominates(candidate)) {
                    continue;
                }
                if self.labels.len() - first_of_day == width {
                    dropped = dropped.max(candidate.promise);
                    break;
                }
                self.labels.push(*candidate);
            }
        }
        let overdrawn = (0..self.overdrafts.len()).filter(|&counter| self.overdrafts[counter] > 0);
        Swept {
            path: self.labels.get(first_of_day).map(|&last| self.trace(sweep, last)),
            dropped,
            scarcest: overdrawn.max_by_key(|&counter| self.overdrafts[counter]),
        }
    }

    fn start(&mut self, sweep: &Sweep<'_>, root: u32) {
        let counts = &sweep.room.counts;
        let amount = |window| {
            std::array::from_fn(|ledger| {
                let takes =
                    counts.iter().map(|count| count.ledger == ledger && count.windows.contains(window));
                Counters::amount(takes.map(u64::from))
            })
        };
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
            weekends: [0; MAX_CREW],
            weekend_is_busy: [false; LEDGERS],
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
            let duty = slots.on(day).get(usize::from(arc.choice)).filter(|_| room.is_open[day]);
            if duty.is_some_and(|slot| {
                !(0..LEDGERS).all(|ledger| self.consume(sweep, day, slot, ledger, &mut label))
            }) {
                continue;
            }
            let may_end = |ledger: usize| {
                subproblem.limits.ledgers[ledger]
                    .allows_total(room.ledgers[ledger].settled + label.minutes[ledger])
            };
            if is_last && !(0..LEDGERS).all(may_end) {
                continue;
            }
            if ends_week {
                label.this_week = [0; LEDGERS];
                label.weekend_is_busy = [false; LEDGERS];
            }
            let onward = |ledger: usize| {
                let used = |at: usize| room.counts[at].room as usize - label.counters.room(at);
                bounds[ledger].onward(arc.to, label.minutes[ledger], bounds[ledger].counter.map_or(0, used))
            };
            label.promise =
                value + if is_last { 0.0 } else { (1..LEDGERS).map(onward).fold(onward(0), f64::min) };
            if label.promise > sweep.to_beat {
                self.candidates.push(label);
            }
        }
    }

    /// Takes a duty's resources from one ledger of a label, if it counts there. Returns whether they were there.
    fn consume(
        &mut self,
        sweep: &Sweep<'_>,
        day: usize,
        slot: &Slot,
        ledger: usize,
        label: &mut Label<WORDS, LEDGERS>,
    ) -> bool {
        let room = sweep.room;
        let Subproblem { seating, limits, .. } = sweep.subproblem;
        if !seating.counts(ledger, slot) {
            return true;
        }
        label.counters = label.counters.less(&self.amounts[slot.duty.window.index()][ledger]);
        if let Some(counter) = label.counters.overdrawn() {
            self.overdrafts[counter] += 1;
            return false;
        }
        label.minutes[ledger] += slot.paid;
        // What has no limit is not counted, so that it does not tell labels apart.
        if limits.limits_weeks {
            label.this_week[ledger] += slot.paid;
        }
        if let Some(weekend) =
            slot.weekend.filter(|_| limits.limits_weekends && !label.weekend_is_busy[ledger])
        {
            label.weekend_is_busy[ledger] = true;
            for seat in (0..MAX_CREW).filter(|&seat| seat.min(LEDGERS - 1) == ledger) {
                let (busy_anyway, _) = room.weekends[seat];
                label.weekends[seat] += u8::from(busy_anyway >> weekend & 1 == 0);
            }
        }
        label.minutes[ledger] <= room.ledgers[ledger].minutes
            && label.this_week[ledger] <= room.ledgers[ledger].weeks[sweep.slots.weeks[day]]
            && (0..MAX_CREW).all(|seat| i32::from(label.weekends[seat]) <= room.weekends[seat].1)
    }

    /// The path that ends in `label`, by following its parents.
    fn trace(&self, sweep: &Sweep<'_>, mut label: Label<WORDS, LEDGERS>) -> Path {
        let lacks_hours = |ledger: usize| {
            let minutes = sweep.room.ledgers[ledger].settled + label.minutes[ledger];
            minutes < sweep.subproblem.limits.ledgers[ledger].without_office
        };
        let mut path = Path {
            windows: vec![None; sweep.slots.days],
            value: label.value,
            penalty: 0.0,
            needs_office: (0..LEDGERS).any(lacks_hours),
        };
        for day in (0..sweep.slots.days).rev() {
            let parent = self.labels[label.parent as usize];
            let arc = sweep.subproblem.graph.arcs(parent.node)[usize::from(label.arc)];
            path.windows[day] = sweep.slots.on(day).get(usize::from(arc.choice)).map(|slot| slot.duty.window);
            path.penalty += arc.penalty;
            path.needs_office |= arc.hides_office;
            label = parent;
        }
        debug_assert!(
            {
                let values =
                    path.windows.iter().enumerate().map(|(day, &window)| sweep.values.get(day, window));
                (values.sum::<f64>() - path.penalty - path.value).abs()
                    <= sweep.room.rounding(path.value) + 1e-6
            },
            "a path is worth what its label says"
        );
        path
    }
}

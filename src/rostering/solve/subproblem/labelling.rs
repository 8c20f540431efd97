//! The search for a month's best path: day by day, keeping the most promising ways to have got there.
//!
//! The beam widens until nothing that it dropped could have beaten what it found. If it may widen no
//! further, the best that it dropped is still a true bound.

use super::completion_bounds::{CompletionBounds, Room};
use super::{Subproblem, Values};
use crate::base::calendar::Minutes;
use crate::rostering::area::{MAX_CREW, WindowId};
use crate::rostering::solve::slots::Slots;
use crate::rostering::solve::work;

#[derive(Debug, Clone)]
pub struct Path {
    /// The choice on each day.
    pub windows: Vec<Option<WindowId>>,
    pub value: f64,
    pub penalty: f64,
    /// The paid time of its choices.
    pub minutes: Minutes,
    /// Whether it is legal only with office duties that it does not show.
    pub hides_office: bool,
}

pub struct Found {
    pub path: Option<Path>,
    /// No path is worth more. Minus infinity proves that there is none.
    pub bound: f64,
}

/// A way to reach a node, and what it has used on open days.
#[derive(Clone, Copy, Default)]
struct Label {
    value: f64,
    /// The value and the completion_bounds's estimate of the rest.
    promise: f64,
    node: u32,
    parent: u32,
    /// Its position among the arcs of the parent's node.
    arc: u16,
    minutes: Minutes,
    this_week: Minutes,
    nights: i32,
    weekends: [u8; MAX_CREW],
    /// Whether this week's weekend is already counted.
    weekend_is_busy: bool,
}

impl Label {
    fn dominates(&self, other: &Self) -> bool {
        self.node == other.node
            && self.minutes == other.minutes
            && self.value >= other.value
            && self.nights <= other.nights
            && self.this_week <= other.this_week
            && (0..MAX_CREW).all(|member| {
                self.weekends[member] + u8::from(other.weekend_is_busy && !self.weekend_is_busy)
                    <= other.weekends[member]
            })
    }
}

/// Working memory, kept between searches.
#[derive(Default)]
pub struct LabelSetting {
    room: Room,
    completion_bounds: CompletionBounds,
    labels: Vec<Label>,
    candidates: Vec<Label>,
    ran_out_of_nights: bool,
}

impl LabelSetting {
    /// Spends more time and memory on tight bounds where the duties' lengths differ.
    pub fn count_hours_finely(&mut self) {
        self.completion_bounds.is_fine = true;
    }

    /// The best path that a beam of at most `widest` labels finds.
    pub fn best(&mut self, slots: &Slots, month: &Subproblem, values: &Values, widest: usize) -> Found {
        let mut found = Found { path: None, bound: f64::NEG_INFINITY };
        let Some(root) = month.graph.root.filter(|_| self.room.measure(slots, month, values)) else {
            return found;
        };
        self.completion_bounds.prepare(slots, month, values, &self.room, root);
        self.completion_bounds.fill(slots, month, values, &self.room, false);
        found.bound = self.completion_bounds.onward(root, 0, 0);
        let mut width = 1;
        while found.bound > f64::NEG_INFINITY {
            let rounding = self.room.rounding(found.bound);
            let to_beat = found.path.as_ref().map_or(f64::NEG_INFINITY, |path| path.value);
            self.ran_out_of_nights = false;
            let (path, dropped) = self.sweep(slots, month, values, root, width, to_beat);
            found.path = path.or(found.path);
            let best = found.path.as_ref().map_or(f64::NEG_INFINITY, |path| path.value);
            found.bound = found.bound.min(dropped.max(best));
            if best >= found.bound - rounding || width >= widest {
                break;
            }
            if self.ran_out_of_nights && self.completion_bounds.has_room_for_nights(&self.room) {
                self.completion_bounds.fill(slots, month, values, &self.room, true);
                found.bound = found.bound.min(self.completion_bounds.onward(root, 0, 0));
            }
            width = (width * 6).min(widest);
        }
        if found.bound.is_finite() {
            found.bound += self.room.rounding(found.bound);
        }
        found
    }

    /// One pass with a beam of `width`: a path worth more than `to_beat`, and the best promise dropped.
    fn sweep(
        &mut self,
        slots: &Slots,
        month: &Subproblem,
        values: &Values,
        root: u32,
        width: usize,
        to_beat: f64,
    ) -> (Option<Path>, f64) {
        self.labels.clear();
        self.labels.push(Label { node: root, ..Label::default() });
        let (mut first, mut dropped) = (0, f64::NEG_INFINITY);
        for day in 0..slots.days {
            self.candidates.clear();
            for parent in first..self.labels.len() {
                self.extend(slots, month, values, day, parent, to_beat);
            }
            self.candidates.sort_unstable_by(|a, b| b.promise.total_cmp(&a.promise));
            work::spend(50 + self.candidates.len() * (40 + width / 4));
            first = self.labels.len();
            for candidate in &self.candidates {
                if self.labels[first..].iter().any(|kept| kept.dominates(candidate)) {
                    continue;
                }
                if self.labels.len() - first == width {
                    dropped = dropped.max(candidate.promise);
                    break;
                }
                self.labels.push(*candidate);
            }
        }
        (self.labels.get(first).map(|&last| self.trace(slots, month, last)), dropped)
    }

    /// Adds to the candidates each way in which a label can go on through `day`.
    fn extend(
        &mut self,
        slots: &Slots,
        month: &Subproblem,
        values: &Values,
        day: usize,
        parent: usize,
        to_beat: f64,
    ) {
        let (room, from) = (&self.room, self.labels[parent]);
        let is_last = day + 1 == slots.days;
        for (position, arc) in month.graph.arcs(from.node).iter().enumerate() {
            let gain = values.on(day)[usize::from(arc.choice)];
            if !gain.is_finite() {
                continue;
            }
            let value = from.value + gain - arc.penalty;
            let mut label =
                Label { value, node: arc.to, parent: parent as u32, arc: position as u16, ..from };
            if let Some(slot) = slots.on(day).get(usize::from(arc.choice)).filter(|_| room.is_open[day]) {
                label.minutes += slot.paid;
                // What has no limit is not counted, so that it does not tell labels apart.
                label.this_week += if month.budget.limits_weeks { slot.paid } else { 0 };
                label.nights += i32::from(slot.is_night && room.nights < slots.days as i32);
                if let Some(weekend) =
                    slot.weekend.filter(|_| month.budget.limits_weekends && !label.weekend_is_busy)
                {
                    label.weekend_is_busy = true;
                    for (count, (anyway, _)) in label.weekends.iter_mut().zip(room.weekends) {
                        *count += u8::from(anyway >> weekend & 1 == 0);
                    }
                }
                self.ran_out_of_nights |= label.nights > room.nights;
                if label.minutes > room.minutes
                    || label.nights > room.nights
                    || label.this_week > room.weeks[slots.weeks[day]]
                    || (0..MAX_CREW).any(|member| i32::from(label.weekends[member]) > room.weekends[member].1)
                {
                    continue;
                }
            }
            if is_last && !month.budget.allows_total(room.settled + label.minutes) {
                continue;
            }
            if is_last || slots.weeks[day + 1] != slots.weeks[day] {
                (label.this_week, label.weekend_is_busy) = (0, false);
            }
            label.promise = value
                + if is_last {
                    0.0
                } else {
                    self.completion_bounds.onward(arc.to, label.minutes, label.nights)
                };
            if label.promise > to_beat {
                self.candidates.push(label);
            }
        }
    }

    fn trace(&self, slots: &Slots, month: &Subproblem, mut label: Label) -> Path {
        let minutes = self.room.settled + label.minutes;
        let mut path = Path {
            windows: vec![None; slots.days],
            value: label.value,
            minutes,
            penalty: 0.0,
            hides_office: false,
        };
        for day in (0..slots.days).rev() {
            let parent = self.labels[label.parent as usize];
            let arc = month.graph.arcs(parent.node)[usize::from(label.arc)];
            path.windows[day] = slots.on(day).get(usize::from(arc.choice)).map(|slot| slot.duty.window);
            path.penalty += arc.penalty;
            path.hides_office |= arc.hides_office;
            label = parent;
        }
        path
    }
}

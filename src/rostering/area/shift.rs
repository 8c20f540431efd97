//! One date's work as it really was: a duty's window, or the clock times that take its place.

use std::ops::Range;

use chrono::NaiveDate;

use super::duty::is_night;
use super::{Area, Duty, InspectorId, Window, WindowId};
use crate::base::calendar::{DAY, Minutes, elapsed_minute};

/// One row of the sheet Times.
#[derive(Debug, Clone)]
pub(crate) struct Clocked {
    /// On the wall clock, after the midnight that starts its date.
    pub minutes: Range<Minutes>,
    pub break_minutes: Option<Minutes>,
}

/// Hours that are added to an account or, below zero, taken from it.
#[derive(Debug, Clone)]
pub(crate) struct Booking {
    pub date: NaiveDate,
    pub hours: f64,
    pub reason: Option<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct Shift {
    pub date: NaiveDate,
    /// From its start to its end on the wall clock, after the midnight that starts its date.
    pub clock: Range<Minutes>,
    /// The stretches between its breaks, in order and in elapsed minutes.
    pub work: Vec<Range<Minutes>>,
    /// The same, with the breaks if these count as work.
    pub paid: Vec<Range<Minutes>>,
    pub is_clocked: bool,
}

impl Shift {
    /// Its start and end in elapsed minutes.
    pub fn span(&self) -> Range<Minutes> {
        self.work[0].start..self.work[self.work.len() - 1].end
    }

    /// Working time as the statute counts it, which is never with the breaks.
    pub fn working_minutes(&self) -> Minutes {
        length(&self.work)
    }

    pub fn paid_minutes(&self) -> Minutes {
        length(&self.paid)
    }

    pub fn break_minutes(&self) -> Minutes {
        length(&[self.span()]) - self.working_minutes()
    }

    pub fn dates_touched(&self) -> impl Iterator<Item = NaiveDate> + use<> {
        self.date.iter_days().take(if self.clock.end > DAY { 2 } else { 1 })
    }

    pub fn is_night(&self) -> bool {
        is_night(&self.clock)
    }
}

fn length(stretches: &[Range<Minutes>]) -> Minutes {
    stretches.iter().map(|minutes| minutes.end - minutes.start).sum()
}

/// The work before a break and after it. A break that has no `start` lies in the middle.
pub(super) fn around_break(
    span: Range<Minutes>,
    minutes: Minutes,
    start: Option<Minutes>,
) -> [Range<Minutes>; 2] {
    let work = (span.end - span.start - minutes).max(0);
    let before = start.map_or(work / 2, |start| start - span.start).clamp(0, work);
    [span.start..span.start + before, span.end - (work - before)..span.end]
}

impl Area {
    /// The minutes of a window that are not paid.
    pub(crate) fn unpaid_break(&self, window: &Window) -> Minutes {
        if self.settings.breaks_are_paid { 0 } else { window.break_minutes }
    }

    pub(crate) fn shift(&self, duty: Duty) -> Shift {
        let window = &self.windows[duty.window];
        let work = self.timeline(duty).work().to_vec();
        let paid = if self.settings.breaks_are_paid { vec![self.span(duty)] } else { work.clone() };
        Shift { date: duty.date, clock: window.start..window.end, work, paid, is_clocked: false }
    }

    /// What the clock says of a date on which the roster has this `window`. If no row of the date gives a break, the
    /// window's counts, as far as the gaps between the rows fall short of it.
    pub(crate) fn clocked_shift(
        &self,
        id: InspectorId,
        date: NaiveDate,
        window: Option<WindowId>,
    ) -> Option<Shift> {
        let rows = self.inspectors[id].clocked.get(&date)?;
        let elapsed = |minute: Minutes| elapsed_minute(self.settings.zone, date, minute);
        let spans =
            Vec::from_iter(rows.iter().map(|row| elapsed(row.minutes.start)..elapsed(row.minutes.end)));
        let gaps: Minutes = spans.windows(2).map(|pair| pair[1].start - pair[0].end).sum();
        let mut breaks = Vec::from_iter(rows.iter().map(|row| row.break_minutes.unwrap_or(0)));
        if let Some(window) = window.filter(|_| rows.iter().all(|row| row.break_minutes.is_none())) {
            let longest = (0..rows.len()).max_by_key(|&at| spans[at].len())?;
            breaks[longest] = (self.windows[window].break_minutes - gaps).max(0);
        }
        let placed = window.and_then(|window| self.timeline(Duty { date, window }).start_of_break());
        let parts = |(span, minutes): (&Range<Minutes>, Minutes)| {
            around_break(span.clone(), minutes, placed.filter(|start| span.contains(start)))
        };
        let mut work: Vec<Range<Minutes>> = Vec::new();
        for part in spans.iter().zip(breaks).flat_map(parts) {
            match work.last_mut() {
                Some(last) if last.end == part.start => last.end = part.end,
                _ => work.push(part),
            }
        }
        Some(Shift {
            date,
            clock: rows[0].minutes.start..rows[rows.len() - 1].minutes.end,
            paid: if self.settings.breaks_are_paid { spans } else { work.clone() },
            work,
            is_clocked: true,
        })
    }
}

//! A window on a date: when it runs, what it pays and what it touches.

use std::cmp::Ordering;
use std::ops::Range;

use chrono::NaiveDate;
use index_vec::IndexSlice;

use super::{Area, InspectorId, Settings, Window, WindowId};
use crate::base::calendar::{DAY, HOUR, Minutes, elapsed_minute, shift};

/// A window worked from one date.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Duty {
    pub date: NaiveDate,
    pub window: WindowId,
}

/// The elapsed start and end of every window on each day of the period: time zones are slow to look up.
#[derive(Debug, Clone)]
pub(crate) struct Spans(Vec<Range<Minutes>>);

impl Spans {
    pub fn new(settings: &Settings, windows: &IndexSlice<WindowId, [Window]>) -> Self {
        let on = |date: NaiveDate| windows.iter().map(move |window| span(settings, date, window));
        Self(settings.period.dates().flat_map(on).collect())
    }
}

fn span(settings: &Settings, date: NaiveDate, window: &Window) -> Range<Minutes> {
    elapsed_minute(settings.zone, date, window.start)..elapsed_minute(settings.zone, date, window.end)
}

impl Area {
    /// Start and end in elapsed minutes, so that a clock change counts.
    pub(crate) fn span(&self, duty: Duty) -> Range<Minutes> {
        match self.period().day(duty.date) {
            Some(day) => self.spans.0[day * self.windows.len() + duty.window.index()].clone(),
            None => span(&self.settings, duty.date, &self.windows[duty.window]),
        }
    }

    /// Elapsed time less the unpaid break.
    pub(crate) fn paid(&self, duty: Duty) -> Minutes {
        let span = self.span(duty);
        (span.end - span.start - self.unpaid_break(&self.windows[duty.window])).max(0)
    }

    pub(crate) fn paid_hours(&self, duties: impl Iterator<Item = Duty>) -> f64 {
        f64::from(duties.map(|duty| self.paid(duty)).sum::<Minutes>()) / 60.0
    }

    /// What a duty adds to an account. A date counts once, as worked or as credited, so a duty in the place of a lost
    /// night adds only what it pays beyond that night.
    pub(crate) fn paid_into_account(&self, id: InspectorId, duty: Duty) -> Minutes {
        if self.is_ahead(duty.date) {
            return 0;
        }
        let prepaid = self.inspectors[id].prepaid.get(&duty.date).copied().unwrap_or(0);
        (self.paid(duty) - prepaid).max(0)
    }

    /// Elapsed time from the end of one duty to the start of the next.
    pub(crate) fn rest_between(&self, earlier: Duty, later: Duty) -> Minutes {
        self.span(later).start - self.span(earlier).end
    }

    pub(crate) fn is_overnight(&self, duty: Duty) -> bool {
        self.windows[duty.window].end > DAY
    }

    /// The duty's own date, and the next if it runs past midnight.
    pub(crate) fn dates_touched(&self, duty: Duty) -> impl Iterator<Item = NaiveDate> + use<> {
        duty.date.iter_days().take(if self.is_overnight(duty) { 2 } else { 1 })
    }

    /// Whether the duty touches the weekend that starts on `saturday`.
    pub(crate) fn touches_weekend(&self, duty: Duty, saturday: NaiveDate) -> bool {
        self.dates_touched(duty).any(|date| date == saturday || date == shift(saturday, 1))
    }

    /// What it costs an inspector to work `later` after `earlier`: nothing unless on the next date.
    pub(crate) fn rotation_penalty(&self, earlier: Duty, later: Duty) -> f64 {
        match self.rotation(earlier, later) {
            Ordering::Equal => 0.0,
            Ordering::Greater => self.settings.forward_penalty,
            Ordering::Less => self.settings.backward_penalty,
        }
    }

    /// `Greater` if `later` is on the next date and starts later in the day, `Less` if it starts earlier.
    pub(crate) fn rotation(&self, earlier: Duty, later: Duty) -> Ordering {
        if earlier.date.succ_opt() != Some(later.date) {
            return Ordering::Equal;
        }
        self.windows[later.window].start.cmp(&self.windows[earlier.window].start)
    }
}

impl Window {
    pub fn is_night(&self) -> bool {
        is_night(&(self.start..self.end))
    }
}

/// Whether more than two hours of these wall-clock minutes lie between 23:00 and 06:00.
pub(super) fn is_night(clock: &Range<Minutes>) -> bool {
    let overlap = |from: Minutes| (clock.end.min(from + 7 * HOUR) - clock.start.max(from)).max(0);
    overlap(-HOUR) + overlap(23 * HOUR) + overlap(47 * HOUR) > 2 * HOUR
}

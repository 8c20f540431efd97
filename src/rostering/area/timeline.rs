//! The inside of a duty: when each leg runs, when it controls, and where the break lies.

use std::ops::Range;

use chrono::NaiveDate;

use super::{Area, Duty};
use crate::base::calendar::{DAY, HOUR, Minutes, shift};

/// The course of one duty. Legs follow each other from its start, and the break lies in its middle.
#[derive(Clone, Copy)]
pub(crate) struct Timeline<'a> {
    area: &'a Area,
    duty: Duty,
}

/// The part of one clock hour that is spent on control.
pub(crate) struct HourPart {
    pub date: NaiveDate,
    pub hour: usize,
    /// From 0 to 1.
    pub share: f64,
}

impl Area {
    pub(crate) fn timeline(&self, duty: Duty) -> Timeline<'_> {
        Timeline { area: self, duty }
    }
}

impl Timeline<'_> {
    /// The wall-clock minutes of a leg, counted from the midnight that starts the period. Legs count from 0.
    pub fn leg(self, leg: usize) -> Range<Minutes> {
        let length = self.area.settings.leg;
        let midnight = self.area.period().offset(self.duty.date) * DAY;
        let start = midnight + self.area.windows[self.duty.window].start + leg as Minutes * length;
        start..start + length
    }

    /// The clock hours in which a leg controls, each with its own date. It controls from its start to its end.
    pub fn control_hours(self, leg: usize) -> impl Iterator<Item = HourPart> + use<> {
        let Range { start, end } = self.leg(leg);
        let first = self.area.period().first;
        (start.div_euclid(HOUR)..=(end - 1).div_euclid(HOUR)).map(move |hour| {
            let from: Minutes = hour * HOUR;
            HourPart {
                date: shift(first, from.div_euclid(DAY)),
                hour: hour.rem_euclid(24) as usize,
                share: f64::from(end.min(from + HOUR) - start.max(from)) / f64::from(HOUR),
            }
        })
    }

    /// The work before the break and after it, in elapsed minutes.
    pub fn work(self) -> [Range<Minutes>; 2] {
        let span = self.area.span(self.duty);
        let paid = self.area.paid(self.duty);
        let before = paid / 2;
        [span.start..span.start + before, span.end - (paid - before)..span.end]
    }
}

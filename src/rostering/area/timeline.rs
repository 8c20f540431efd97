//! The inside of a duty: the drive out, when each leg runs and controls, the break, and the drive home.
//!
//! Wall-clock minutes count from the midnight that starts the period. Legs count from 0.

use std::ops::Range;

use chrono::NaiveDate;

use super::shift::around_break;
use super::{Area, Duty, SectionId, TeamId, Window};
use crate::base::calendar::{DAY, HOUR, Minutes, elapsed_minute, shift};

/// Where driving counts, a leg must keep this much control.
pub(crate) const LEAST_CONTROL: Minutes = 30;

/// The course of one duty.
#[derive(Clone, Copy)]
pub(crate) struct Timeline<'a> {
    area: &'a Area,
    duty: Duty,
    window: &'a Window,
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
        Timeline { area: self, duty, window: &self.windows[duty.window] }
    }

    /// The minutes between a team's depot and a section. None where driving does not count.
    pub(crate) fn drive(&self, team: TeamId, section: SectionId) -> Minutes {
        self.teams[team].drives.get(section).copied().unwrap_or(0)
    }
}

impl Timeline<'_> {
    /// The whole duty on the wall clock.
    pub fn whole(self) -> Range<Minutes> {
        let midnight = self.area.period().offset(self.duty.date) * DAY;
        midnight + self.window.start..midnight + self.window.end
    }

    /// A leg on the wall clock. Legs follow each other from the duty's start, and those after the break wait for it.
    pub fn leg(self, leg: usize) -> Range<Minutes> {
        let length = self.area.settings.leg;
        let is_after_break = self.window.break_after_leg.is_some_and(|before| leg >= before);
        let wait = if is_after_break { self.window.break_minutes } else { 0 };
        let start = self.whole().start + leg as Minutes * length + wait;
        start..start + length
    }

    /// The break on the wall clock, if the window places it.
    pub fn placed_break(self) -> Option<Range<Minutes>> {
        let start = self.leg(self.window.break_after_leg? - 1).end;
        Some(start..start + self.window.break_minutes).filter(|minutes| !minutes.is_empty())
    }

    /// The part of a leg that controls, on a section that lies a `drive` from the depot. The first leg begins on
    /// arrival, and the last ends in time to be back by the window's end.
    pub fn control(self, leg: usize, drive: Minutes) -> Range<Minutes> {
        let Range { mut start, mut end } = self.leg(leg);
        if leg == 0 {
            start += drive;
        }
        if leg + 1 == self.window.legs {
            end = end.min(self.whole().end - drive);
        }
        start.min(end)..end
    }

    /// Whether the drive leaves enough of a leg.
    pub fn leaves_control(self, leg: usize, drive: Minutes) -> bool {
        let control = self.control(leg, drive);
        self.area.settings.driving_speed.is_none() || control.end - control.start >= LEAST_CONTROL
    }

    /// The clock hours in which a leg controls, each with its own date.
    pub fn control_hours(self, leg: usize, drive: Minutes) -> impl Iterator<Item = HourPart> + use<> {
        let Range { start, end } = self.control(leg, drive);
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

    /// In elapsed minutes, if the window places it.
    pub fn start_of_break(self) -> Option<Minutes> {
        let start = self.placed_break()?.start;
        Some(elapsed_minute(self.area.settings.zone, self.area.period().first, start))
    }

    /// The work before the break and after it, in elapsed minutes.
    pub fn work(self) -> [Range<Minutes>; 2] {
        around_break(self.area.span(self.duty), self.window.break_minutes, self.start_of_break())
    }
}

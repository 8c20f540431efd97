//! A tour's day on paper: the drive out, each stay on a section, the break and the drive home.

use std::ops::Range;

use crate::base::calendar::Minutes;
use crate::base::language::{clock_text, say, tr};
use crate::base::message::message;
use crate::rostering::area::{Action, Area, SectionId};
use crate::rostering::roster::{Leg, Tour};
use crate::sheets::report::words;

#[derive(Clone, Copy, PartialEq)]
enum Activity {
    DriveOut(SectionId),
    Control(SectionId),
    Break,
    DriveHome,
}

/// What happens in one leg, in wall-clock minutes.
pub struct LegTimes {
    /// Only before the first leg, and only where driving counts. It is empty on a section that the depot lies on.
    pub drive_out: Option<Range<Minutes>>,
    pub control: Range<Minutes>,
    pub break_after: Option<Range<Minutes>>,
    /// The same after the last leg.
    pub drive_home: Option<Range<Minutes>>,
}

impl LegTimes {
    pub fn of(area: &Area, leg: Leg) -> Self {
        let window = &area.windows[leg.duty.window];
        let timeline = area.timeline(leg.duty);
        let control = leg.control(area);
        let drive = area.settings.driving_speed.map(|_| leg.drive(area));
        Self {
            drive_out: drive.filter(|_| leg.number == 0).map(|_| timeline.whole().start..control.start),
            break_after: timeline.placed_break().filter(|_| window.break_after_leg == Some(leg.number + 1)),
            drive_home: drive
                .filter(|_| leg.number + 1 == window.legs)
                .map(|drive| control.end..control.end + drive),
            control,
        }
    }
}

/// A line for each step of the day, such as `06:20–10:00  A3, Leverkusen – Heumar (S02)`.
pub fn stops(area: &Area, tour: &Tour) -> String {
    [steps(area, tour), actions(area, tour)].concat().join("\n")
}

/// A line for each action in which the tour takes part.
fn actions(area: &Area, tour: &Tour) -> Vec<String> {
    let line = |action: &Action| {
        let what =
            Vec::from_iter([&action.name].into_iter().chain(&action.place).map(String::as_str)).join(", ");
        format!(
            "{}–{}  {}",
            clock_text(action.minutes.start),
            clock_text(action.minutes.end),
            message!("tour-action", what)
        )
    };
    area.actions().filter(|action| area.joins(action, tour.duty, &tour.legs)).map(line).collect()
}

fn steps(area: &Area, tour: &Tour) -> Vec<String> {
    let mut steps: Vec<(Activity, Range<Minutes>)> = Vec::new();
    for leg in tour.each_leg() {
        let times = LegTimes::of(area, leg);
        steps.extend(times.drive_out.map(|minutes| (Activity::DriveOut(leg.section), minutes)));
        match steps.last_mut() {
            Some((activity, minutes)) if *activity == Activity::Control(leg.section) => {
                minutes.end = times.control.end
            }
            _ => steps.push((Activity::Control(leg.section), times.control)),
        }
        steps.extend(times.break_after.map(|minutes| (Activity::Break, minutes)));
        steps.extend(times.drive_home.map(|minutes| (Activity::DriveHome, minutes)));
    }
    let depot = &area.teams[tour.team].depot;
    let line = |(activity, minutes): (Activity, Range<Minutes>)| {
        let what = match activity {
            Activity::DriveOut(id) => say!("Drive from {depot} to {}", area.sections[id].name, depot),
            Activity::Control(id) => {
                format!("{} ({})", words::stretch(&area.sections[id]), area.sections[id].name)
            }
            Activity::Break => tr("Break").to_owned(),
            Activity::DriveHome => say!("Drive back to {depot}", depot),
        };
        format!("{}–{}  {what}", clock_text(minutes.start), clock_text(minutes.end))
    };
    steps.into_iter().filter(|(_, minutes)| !minutes.is_empty()).map(line).collect()
}

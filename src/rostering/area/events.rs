//! What happens in a month: closures, joint actions, and tours whose routes are settled.
//!
//! Times are on the wall clock, in minutes from the midnight that starts the period.

use std::ops::Range;

use chrono::NaiveDate;

use super::{Area, Duty, SectionId, TeamId};
use crate::base::calendar::{DAY, Minutes, Period, shift};
use crate::base::message::{Message, Value, message};

/// One unbroken span in which a section has roadworks, or a team has no car.
#[derive(Debug, Clone)]
pub(crate) struct Closure {
    pub of: Closed,
    pub minutes: Range<Minutes>,
    /// The search for a clash tries an area in which it bars nothing.
    pub is_waived: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Closed {
    Section(SectionId),
    Team(TeamId),
}

/// A time for which several teams stay on one section.
#[derive(Debug, Clone)]
pub(crate) struct Action {
    pub name: String,
    pub place: Option<String>,
    pub section: SectionId,
    pub date: NaiveDate,
    pub minutes: Range<Minutes>,
    /// As the sheet asks. So many may be on the section at once.
    pub teams: usize,
    /// How many must stay, which is fewer where the action is bent.
    pub least: usize,
    /// The trucks that each missing team costs. Without it, `least` must be met. Only the days ahead have one.
    pub weight: Option<f64>,
}

impl Area {
    /// The actions of the period. The area also has those of its days ahead.
    pub(crate) fn actions(&self) -> impl Iterator<Item = &Action> + Clone {
        self.provisions.actions.iter().filter(|action| self.period().contains(action.date))
    }

    /// The closures that are in force.
    pub(crate) fn closures(&self) -> impl Iterator<Item = &Closure> + Clone {
        self.provisions.closures.iter().filter(|closure| !closure.is_waived)
    }

    /// The legs that a tour must have on one section, so as to stay there for these minutes. Nothing if its legs begin too
    /// late or end too early. A break between two of them is part of the stay.
    pub(crate) fn legs_of_stay(&self, duty: Duty, minutes: &Range<Minutes>) -> Option<Range<usize>> {
        let timeline = self.timeline(duty);
        let mut legs = 0..self.windows[duty.window].legs;
        let first = legs.clone().rfind(|&leg| timeline.leg(leg).start <= minutes.start)?;
        let last = legs.find(|&leg| timeline.leg(leg).end >= minutes.end)?;
        Some(first..last + 1)
    }

    /// Each duty in which a team could take part in an action, with the legs that it then needs there.
    pub(crate) fn ways_to_join(&self, action: &Action) -> Vec<(Duty, Range<usize>)> {
        let dates = [shift(action.date, -1), action.date];
        let duties =
            dates.into_iter().flat_map(|date| self.tour_windows().map(move |window| Duty { date, window }));
        duties.filter_map(|duty| Some((duty, self.legs_of_stay(duty, &action.minutes)?))).collect()
    }

    /// Whether a tour with these `legs` takes part in an action.
    pub(crate) fn joins(&self, action: &Action, duty: Duty, legs: &[SectionId]) -> bool {
        let stay = self.legs_of_stay(duty, &action.minutes).and_then(|stay| legs.get(stay));
        stay.is_some_and(|stay| stay.iter().all(|&section| section == action.section))
    }

    /// The fixed routes of tours before the period and after it.
    pub(crate) fn routes_outside(&self) -> impl Iterator<Item = (TeamId, Duty, &[SectionId])> + Clone {
        let routes = self.provisions.routes.iter().map(|(&(team, duty), legs)| (team, duty, &legs[..]));
        routes.filter(|(_, duty, _)| !self.period().contains(duty.date))
    }

    /// What is closed, and when.
    pub(crate) fn describe_closure(&self, closure: &Closure) -> Message {
        let Range { start, end } = closure.minutes;
        let first = self.date_at(start);
        let when: Value = if start % DAY == 0 && end % DAY == 0 {
            Period { first, last: self.date_at(end - 1) }.into()
        } else {
            let [start_time, end_time] = [start, end].map(|minute| Value::Clock(minute.rem_euclid(DAY)));
            message!("from-moment-to-moment", start_time, first, end_time, last = self.date_at(end)).into()
        };
        match closure.of {
            Closed::Section(id) => message!("closure-of-section", section = &self.sections[id].name, when),
            Closed::Team(id) => message!("closure-of-team", team = &self.teams[id].name, when),
        }
    }

    /// The date on which a minute of the wall clock lies.
    pub(crate) fn date_at(&self, minute: Minutes) -> NaiveDate {
        shift(self.period().first, minute.div_euclid(DAY))
    }

    /// How many of the period's dates no closure of a section covers from midnight to midnight.
    pub(crate) fn open_dates(&self, section: SectionId) -> usize {
        let own = || self.provisions.closures.iter().filter(|closure| closure.of == Closed::Section(section));
        let is_closed =
            |day: Minutes| own().any(|it| it.minutes.start <= day * DAY && (day + 1) * DAY <= it.minutes.end);
        (0..self.accounted().days() as Minutes).filter(|&day| !is_closed(day)).count()
    }

    /// Makes each quota that of its section's open dates:  ⌊Min tours · open dates / all dates⌋.
    pub(crate) fn shrink_quotas(&mut self) {
        for id in self.sections.indices() {
            self.sections[id].min_tours =
                self.sections[id].typed_tours * self.open_dates(id) / self.period().days();
        }
    }
}

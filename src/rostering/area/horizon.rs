//! The dates that are planned, and those among them that are accounted and written.
//!
//! A period is planned together with some *days ahead*, so that it ends in a state from which the next can go on, and
//! pushes no nights and rests over its edge. The planner works on an *extended* copy of the area, whose period includes
//! those days. There they have their absences, contracts, fixed duties, events and staffing, and the rules on rests, runs and
//! weeks. All that is counted over a period, from accounts to quotas, stays with the accounted dates.

use chrono::NaiveDate;

use super::{Area, Duty, Spans};
use crate::base::calendar::{Period, is_weekend, shift};

pub(crate) const MOST_DAYS_AHEAD: usize = 14;

/// A tour that the next period loses on one date costs it only a part of its trucks, because it can work the hours on another.
const WORTH_AHEAD: f64 = 0.5;

/// A staffing limit of the days ahead weighs as much as so many hours of the heaviest traffic. That is more than a
/// period could gain by missing it.
const HOURS_OF_A_LIMIT: f64 = 100.0;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Horizon {
    /// How many dates are to be planned after the period.
    pub days_ahead: usize,
    /// How many of the period's last dates are such days. Only an extended area has any.
    extension: usize,
}

impl Horizon {
    pub fn new(days_ahead: usize) -> Self {
        Self { days_ahead, extension: 0 }
    }
}

impl Area {
    /// The period without the days ahead.
    pub(crate) fn accounted(&self) -> Period {
        Period { last: shift(self.period().last, -(self.settings.horizon.extension as i32)), ..self.period() }
    }

    /// Whether a date is one of an extended area's days ahead.
    pub(crate) fn is_ahead(&self, date: NaiveDate) -> bool {
        self.settings.horizon.extension > 0 && date > self.accounted().last && date <= self.period().last
    }

    /// The share of its trucks that control earns on a date. No account limits the days ahead. So only their working
    /// days earn, which leaves them about the hours that they would have in a period of their own.
    pub(crate) fn worth_of(&self, date: NaiveDate) -> f64 {
        match self.is_ahead(date) {
            false => 1.0,
            true if is_weekend(date) || self.is_holiday(date) => 0.0,
            true => WORTH_AHEAD,
        }
    }

    /// Whether a duty is a night so late in the period that its rest falls into the days ahead. A replan does not see
    /// those days, so it gives nobody such a night as a stand-in.
    pub(crate) fn rests_into_days_ahead(&self, duty: Duty) -> bool {
        self.settings.horizon.days_ahead > 0
            && self.windows[duty.window].is_night()
            && shift(duty.date, 2) > self.period().last
    }

    /// Whether a tour counts in the duty mix.
    pub(crate) fn is_in_mix(&self, duty: Duty) -> bool {
        !self.windows[duty.window].is_only_fixed && !self.is_ahead(duty.date)
    }

    /// The area with its days ahead, whose staffing limits and actions all get a weight: the period must be planned even if they
    /// cannot be met. Nothing if it has no such days.
    pub(crate) fn extended(&self) -> Option<Self> {
        let days = self.settings.horizon.days_ahead;
        if days == 0 {
            return None;
        }
        let mut area = self.clone();
        area.settings.period = self.period().longer_by(days);
        area.settings.horizon = Horizon { days_ahead: 0, extension: days };
        area.spans = Spans::new(&area.settings, &area.windows);
        for (id, inspector) in self.inspectors.iter_enumerated() {
            inspector.appointments_ahead.iter().for_each(|&duty| _ = area.appoint(id, duty));
        }
        area.excuse_fixed_duties();
        let reach = shift(area.period().last, 1);
        for inspector in &mut area.inspectors {
            inspector
                .wishes
                .extend(inspector.wishes_ahead.drain(..).filter(|wish| wish.dates.span.first <= reach));
        }

        let staffing = &mut area.provisions.staffing;
        let weights = staffing.iter().flat_map(|row| [row.under_weight, row.over_weight]).flatten();
        let heaviest =
            weights.chain([self.heaviest_traffic(), self.settings.backward_penalty]).fold(1.0, f64::max);
        for row in staffing.iter_mut().filter(|row| row.date > self.period().last) {
            row.under_weight.get_or_insert(HOURS_OF_A_LIMIT * heaviest);
            row.over_weight.get_or_insert(HOURS_OF_A_LIMIT * heaviest);
        }
        for action in area.provisions.actions.iter_mut().filter(|action| action.date > self.period().last) {
            action.weight = Some(HOURS_OF_A_LIMIT * heaviest);
        }
        Some(area)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::{Example, date};

    #[test]
    fn only_the_nights_of_the_last_two_dates_rest_into_the_days_ahead() {
        let mut area = Example::march_2027().area;
        let duties = [(29, 2), (30, 2), (31, 2), (31, 0)]
            .map(|(day, window): (_, usize)| Duty { date: date(day), window: window.into() });
        assert_eq!(duties.map(|duty| area.rests_into_days_ahead(duty)), [false; 4]);
        area.settings.horizon = Horizon::new(7);
        assert_eq!(duties.map(|duty| area.rests_into_days_ahead(duty)), [false, true, true, false]);
    }
}

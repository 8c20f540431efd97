//! An inspector's period, day by day, as HR needs it.
//!
//! Worked hours belong to the date on which a duty starts, as in the account. Hours that earn a supplement belong
//! to the date on which they fall, so a night is split at midnight, also between two periods. A break lies where
//! its window places it, or else in the middle. A duty lost to sickness is credited, and earns no supplement.

use std::collections::BTreeSet;
use std::ops::Range;

use chrono::{Datelike, NaiveDate, Weekday};

use super::rest_days::{self, Claim, Replacement};
use crate::base::calendar::{DAY, HOUR, Minutes, Period, elapsed_minute, shift};
use crate::rostering::area::{Absence, Area, Duty, InspectorId};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::Account;

pub const SUPPLEMENTS: [&str; 4] = ["Night", "Saturday", "Sunday", "Holiday"];
/// TVöD § 7, from the start of a date.
const NIGHT: [Range<Minutes>; 2] = [0..6 * HOUR, 21 * HOUR..DAY];
const SATURDAY_AFTERNOON: Range<Minutes> = 13 * HOUR..DAY;
/// ArbZG § 11: free Sundays in a year.
pub const FREE_SUNDAYS: usize = 15;

pub struct Statement {
    pub id: InspectorId,
    pub account: Account,
    pub days: Vec<Day>,
    pub sundays: Sundays,
    /// What becomes of each rest day that an earlier period has left due.
    pub carried_rest_days: Vec<Replacement>,
}

pub struct Day {
    pub date: NaiveDate,
    /// Those that are worked.
    pub duties: Vec<Duty>,
    pub absence: Option<Absence>,
    /// The office's own word for it.
    pub absence_label: Option<String>,
    /// How much of the date the absence is meant for.
    pub absence_share: f64,
    /// How much of a working day it is. A date on which a duty is lost to sickness is a whole one.
    pub workday_share: f64,
    /// These are in hours.
    pub worked: f64,
    pub credited: f64,
    pub owed: f64,
    /// For each of [`SUPPLEMENTS`]. An hour can count for several.
    pub supplements: [f64; 4],
    /// The Saturday hours after 13:00.
    pub saturday_afternoon: f64,
    /// For a Sunday or a holiday with work.
    pub replacement: Option<Replacement>,
}

/// The Sundays that no duty touches, in the year of the period's last day.
pub struct Sundays {
    /// Nothing if the area does not say.
    pub before: Option<usize>,
    pub in_period: usize,
    /// All that the year still has.
    pub to_come: usize,
}

impl Sundays {
    fn of(area: &Area, id: InspectorId, touched: &BTreeSet<NaiveDate>) -> Self {
        let Period { first, last } = area.period();
        let is_of_the_year = |date: &NaiveDate| date.year() == last.year();
        let has_earlier = (1..).map(|back| shift(first, -back)).take_while(is_of_the_year).any(is_sunday);
        let own = area.period().dates().filter(is_of_the_year);
        let later = last.iter_days().skip(1).take_while(is_of_the_year);
        Self {
            before: if has_earlier { area.inspectors[id].free_sundays } else { Some(0) },
            in_period: own.filter(|date| is_sunday(*date) && !touched.contains(date)).count(),
            to_come: later.filter(|&date| is_sunday(date)).count(),
        }
    }

    pub fn so_far(&self) -> usize {
        self.before.unwrap_or(0) + self.in_period
    }

    pub fn are_too_few(&self) -> bool {
        self.before.is_some() && self.so_far() + self.to_come < FREE_SUNDAYS
    }
}

impl Statement {
    pub fn of(roster: &Roster<'_>, id: InspectorId) -> Self {
        let area = roster.area;
        let all_duties = roster.worked_with_outside(id);
        let work: Vec<Range<Minutes>> =
            all_duties.iter().flat_map(|&duty| area.timeline(duty).work()).collect();
        let touched: BTreeSet<NaiveDate> =
            all_duties.iter().flat_map(|&duty| area.dates_touched(duty)).collect();
        let mut days: Vec<Day> = area.period().dates().map(|date| Day::of(roster, id, date, &work)).collect();
        let carried_rest_days = give_replacements(area, id, &mut days, &touched);
        let sundays = Sundays::of(area, id, &touched);
        Self { id, account: Account::of(roster, id), days, sundays, carried_rest_days }
    }

    pub fn supplements(&self) -> [f64; 4] {
        [0, 1, 2, 3].map(|kind| self.days.iter().map(|day| day.supplements[kind]).sum())
    }

    pub fn saturday_afternoon(&self) -> f64 {
        self.days.iter().map(|day| day.saturday_afternoon).sum()
    }

    /// The working days that one kind of absence takes.
    pub fn working_days_of(&self, kind: Absence) -> f64 {
        let days = self.days.iter().filter(|day| day.absence == Some(kind));
        days.fold(0.0, |sum, day| sum + day.absence_share * day.workday_share)
    }

    /// The dates of sickness, free ones included, as sick pay counts them (EFZG § 3).
    pub fn sick_calendar_days(&self) -> usize {
        self.days.iter().filter(|day| day.absence == Some(Absence::Sick)).count()
    }

    /// The last date for each rest day that the period has no day for.
    pub fn rest_days_due(&self) -> Vec<NaiveDate> {
        let all =
            self.carried_rest_days.iter().copied().chain(self.days.iter().filter_map(|day| day.replacement));
        all.filter_map(|it| if let Replacement::DueBy(date) = it { Some(date) } else { None }).collect()
    }
}

impl Day {
    /// `work` is all of the inspector's work, in elapsed minutes.
    fn of(roster: &Roster<'_>, id: InspectorId, date: NaiveDate, work: &[Range<Minutes>]) -> Self {
        let area = roster.area;
        let hours = |clock: Range<Minutes>| {
            let [from, to] =
                [clock.start, clock.end].map(|minute| elapsed_minute(area.settings.zone, date, minute));
            let overlaps = work.iter().map(|time| (time.end.min(to) - time.start.max(from)).max(0));
            f64::from(overlaps.sum::<Minutes>()) / 60.0
        };
        let is_saturday = date.weekday() == Weekday::Sat;
        let [saturday, sunday, holiday] = [is_saturday, is_sunday(date), area.holiday_of(id, date).is_some()]
            .map(|is| f64::from(is) * hours(0..DAY));
        let duties: Vec<Duty> = roster.duties_worked(id).filter(|duty| duty.date == date).collect();
        let credited = roster.credited(id, date);
        let inspector = &area.inspectors[id];
        Self {
            date,
            absence: roster.absence(id, date).filter(|_| inspector.contract.is_in_service(date)),
            absence_label: roster.absence_label(id, date).map(str::to_owned),
            absence_share: inspector.absence_share(date),
            workday_share: if credited > 0.0 { 1.0 } else { area.workday_share(id, date) },
            worked: f64::from(duties.iter().map(|&duty| area.paid(duty)).sum::<Minutes>()) / 60.0,
            credited,
            owed: roster.owed(id, date),
            supplements: [NIGHT.map(hours).iter().sum(), saturday, sunday, holiday],
            saturday_afternoon: f64::from(is_saturday) * hours(SATURDAY_AFTERNOON),
            replacement: None,
            duties,
        }
    }
}

fn is_sunday(date: NaiveDate) -> bool {
    date.weekday() == Weekday::Sun
}

/// A rest day is a free day in service from Monday to Saturday that is no holiday, leave, sickness or training.
/// Returns what becomes of those that were carried in.
fn give_replacements(
    area: &Area,
    id: InspectorId,
    days: &mut [Day],
    touched: &BTreeSet<NaiveDate>,
) -> Vec<Replacement> {
    let inspector = &area.inspectors[id];
    let is_special = |date: NaiveDate| is_sunday(date) || area.holiday_of(id, date).is_some();
    let can_replace = |day: &&Day| {
        !touched.contains(&day.date)
            && !is_special(day.date)
            && !day.absence.is_some_and(Absence::lifts_hours)
            && inspector.contract.is_in_service(day.date)
    };
    let free: Vec<NaiveDate> = days.iter().filter(can_replace).map(|day| day.date).collect();
    let worked: Vec<&mut Day> =
        days.iter_mut().filter(|day| is_special(day.date) && touched.contains(&day.date)).collect();
    let own = worked.iter().map(|day| Claim::for_work_on(day.date, is_sunday(day.date)));
    let carried = inspector.rest_days_due.iter().map(|&due| Claim::carried(due, area.period().first));
    let mut given = rest_days::give(&Vec::from_iter(own.chain(carried)), &free);
    let of_carried = given.split_off(worked.len());
    worked.into_iter().zip(given).for_each(|(day, replacement)| day.replacement = Some(replacement));
    of_carried
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::area::Window;
    use crate::rostering::example::{Example, date};

    fn statement(month: &Example) -> Statement {
        Statement::of(&month.roster(), InspectorId::new(0))
    }

    #[test]
    fn a_night_is_split_at_midnight_and_loses_its_break_in_the_middle() {
        let month = Example::march_2027().with(|area| area.windows[2].break_minutes = 60);
        // From Saturday 22:00 to 07:00, with the break from 02:00 to 03:00.
        let days = statement(&month.duty("I01", 6, "N")).days;
        assert_eq!((days[5].worked, days[5].supplements), (8.0, [2.0, 2.0, 0.0, 0.0]));
        assert_eq!((days[6].worked, days[6].supplements), (0.0, [5.0, 0.0, 6.0, 0.0]));
    }

    #[test]
    fn the_skipped_hour_earns_nothing_and_each_period_takes_its_own_side_of_midnight() {
        let month = Example::march_2027()
            .fixed("I01", 0, "N")
            .duty("I01", 27, "N")
            .duty("I01", 28, "N")
            .duty("I01", 31, "N");
        let found = statement(&month);
        assert_eq!(found.account.worked, 8.0 + 9.0 + 9.0);
        // The 29th is Easter Monday.
        assert_eq!(found.supplements(), [6.0 + 7.0 + 8.0 + 2.0, 2.0, 6.0 + 2.0, 7.0]);
        assert_eq!(found.days.iter().map(|day| day.owed).sum::<f64>(), found.account.owed);
    }

    #[test]
    fn a_placed_break_is_taken_where_it_lies() {
        // On Saturday from 08:30 to 17:30, with an hour of break at 10:30, 12:30 or 14:30.
        let afternoon = |break_after_leg| {
            let month = Example::march_2027().with(|area| {
                area.settings.leg = 120;
                area.windows[1] =
                    Window { legs: 4, break_minutes: 60, break_after_leg, ..area.windows[1].clone() };
            });
            statement(&month.duty("I01", 6, "D")).saturday_afternoon()
        };
        assert_eq!([Some(1), None, Some(3)].map(afternoon), [4.5, 4.0, 3.5]);
    }

    #[test]
    fn each_sunday_and_holiday_with_work_gets_a_rest_day_of_its_own() {
        let month = [7, 8, 26, 28, 31]
            .into_iter()
            .fold(Example::march_2027(), |month, day| month.duty("I01", day, "E"));
        let found = statement(&month.absent("I01", 9, Absence::Sick));
        let given: Vec<_> = found.days.iter().filter_map(|day| Some((day.date, day.replacement?))).collect();
        assert_eq!(
            given,
            [(7, 10), (26, 27), (28, 30)].map(|(day, rest)| (date(day), Replacement::On(date(rest))))
        );
        assert_eq!((found.sundays.before, found.sundays.in_period, found.sundays.to_come), (None, 2, 39));

        let busy = (15..=31).fold(Example::march_2027(), |month, day| month.duty("I01", day, "E"));
        assert_eq!(statement(&busy).days[27].replacement, Some(Replacement::DueBy(date(41))));
    }
}

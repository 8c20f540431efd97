//! An inspector's period, day by day, as HR needs it.
//!
//! Worked hours belong to the date on which a duty starts, as in the account. Hours that earn a supplement belong
//! to the date on which they fall, so a night is split at midnight, also between two periods. A break lies where
//! its window places it, or else in the middle. A duty lost to a late absence is credited, and earns no supplement.
//! Clock times take the place of their date's duty.

use std::collections::BTreeSet;
use std::ops::Range;

use chrono::{Datelike, NaiveDate, Weekday};
use serde::Serialize;

use super::leave::Leave;
use super::rest_days::{self, Claim, Replacement};
use super::sick_pay::SickPay;
use super::supplements::Supplements;
use crate::base::calendar::{HOUR, Minutes, Period, elapsed_minute, shift};
use crate::rostering::area::{Absence, Area, Away, Duty, InspectorId, Shift};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::Account;

/// ArbZG § 11: free Sundays in a year.
pub const FREE_SUNDAYS: usize = 15;

pub struct Statement {
    pub id: InspectorId,
    pub account: Account,
    pub days: Vec<Day>,
    /// All work in order, with that outside the period.
    pub shifts: Vec<Shift>,
    pub leave: Leave,
    pub sick_pay: SickPay,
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
    /// The working days that the absence takes.
    pub days_taken: f64,
    /// These are in hours.
    pub planned: f64,
    pub worked: f64,
    pub credited: f64,
    pub booked: f64,
    pub owed: f64,
    /// The paid hours that fall into each hour of the date's clock.
    pub by_hour: [f64; 24],
    pub is_holiday: bool,
    pub supplements: Supplements,
    /// For a Sunday or a holiday with work.
    pub replacement: Option<Replacement>,
}

/// The hours of work at unsocial times, whatever the pay scheme makes of them. An hour can count for several.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
pub struct RawHours {
    /// From 21:00 to 06:00.
    pub night: f64,
    pub saturday: f64,
    pub sunday: f64,
    pub holiday: f64,
    pub saturday_after_13: f64,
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
        let shifts = roster.shifts(id);
        let work: Vec<Range<Minutes>> = shifts.iter().flat_map(|shift| shift.paid.iter().cloned()).collect();
        let touched: BTreeSet<NaiveDate> = shifts.iter().flat_map(Shift::dates_touched).collect();
        let mut days: Vec<Day> = area.period().dates().map(|date| Day::of(roster, id, date, &work)).collect();
        let carried_rest_days = give_replacements(area, id, &mut days, &touched);
        let sundays = Sundays::of(area, id, &touched);
        let inspector = &area.inspectors[id];
        let leave = Leave::of(inspector, area.period(), days_of(&days, Absence::Leave));
        let sick_pay = SickPay::of(inspector, &days);
        Self {
            id,
            account: Account::of(roster, id),
            days,
            shifts,
            leave,
            sick_pay,
            sundays,
            carried_rest_days,
        }
    }

    pub fn supplements(&self) -> Supplements {
        self.days.iter().fold(Supplements::default(), |sum, day| sum + day.supplements)
    }

    pub fn raw_hours(&self) -> RawHours {
        let hours = |counts: &dyn Fn(&Day) -> bool, clock: Range<usize>| {
            let days = self.days.iter().filter(|day| counts(day));
            days.flat_map(|day| &day.by_hour[clock.clone()]).fold(0.0, |sum, hours| sum + hours)
        };
        let is_saturday = |day: &Day| day.date.weekday() == Weekday::Sat;
        RawHours {
            night: hours(&|_| true, 0..6) + hours(&|_| true, 21..24),
            saturday: hours(&is_saturday, 0..24),
            sunday: hours(&|day| is_sunday(day.date), 0..24),
            holiday: hours(&|day| day.is_holiday, 0..24),
            saturday_after_13: hours(&is_saturday, 13..24),
        }
    }

    /// The working days that one kind of absence takes.
    pub fn working_days_of(&self, kind: Absence) -> f64 {
        days_of(&self.days, kind)
    }

    /// The work that starts on a date.
    pub fn shifts_on(&self, date: NaiveDate) -> impl Iterator<Item = &Shift> {
        self.shifts.iter().filter(move |shift| shift.date == date)
    }

    /// The night duties that start in the period.
    pub fn nights(&self) -> impl Iterator<Item = NaiveDate> {
        self.days
            .iter()
            .flat_map(|day| self.shifts_on(day.date))
            .filter(|shift| shift.is_night())
            .map(|shift| shift.date)
    }

    pub fn sundays_worked(&self) -> usize {
        self.days.iter().filter(|day| is_sunday(day.date) && day.replacement.is_some()).count()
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

fn days_of(days: &[Day], kind: Absence) -> f64 {
    days.iter().filter(|day| day.absence == Some(kind)).fold(0.0, |sum, day| sum + day.days_taken)
}

impl Day {
    /// `work` is all of the inspector's work, in elapsed minutes.
    fn of(roster: &Roster<'_>, id: InspectorId, date: NaiveDate, work: &[Range<Minutes>]) -> Self {
        let area = roster.area;
        let by_hour = hours_by_clock(area, date, work);
        let is_holiday = area.holiday_of(id, date).is_some();
        let duties: Vec<Duty> = roster.duties_worked(id).filter(|duty| duty.date == date).collect();
        let inspector = &area.inspectors[id];
        let away = roster.away(id, date).filter(|_| inspector.contract.is_in_service(date));
        Self {
            date,
            absence: away.map(|away| away.kind),
            absence_label: roster.absence_label(id, date).map(str::to_owned),
            absence_share: away.map_or(1.0, |away| away.share),
            days_taken: away.map_or(0.0, |away| days_taken(roster, id, date, away)),
            planned: roster.planned_hours(id, date),
            worked: roster.worked_hours(id, date),
            booked: inspector
                .bookings
                .iter()
                .filter(|it| it.date == date)
                .fold(0.0, |sum, it| sum + it.hours),
            credited: roster.credited(id, date),
            owed: roster.owed(id, date),
            by_hour,
            is_holiday,
            supplements: Supplements::of(inspector.pay_scheme, date, is_holiday, &by_hour),
            replacement: None,
            duties,
        }
    }
}

/// The hours of `work` within each hour of a date's clock. The hour that a change of the clocks repeats can hold two.
fn hours_by_clock(area: &Area, date: NaiveDate, work: &[Range<Minutes>]) -> [f64; 24] {
    let moment = |hour: usize| elapsed_minute(area.settings.zone, date, hour as Minutes * HOUR);
    let day = moment(0)..moment(24);
    let today = Vec::from_iter(work.iter().filter(|time| time.start < day.end && time.end > day.start));
    if today.is_empty() {
        return [0.0; 24];
    }
    // Time zones are slow to look up, and only two dates a year need it for each hour.
    let is_plain = day.len() == 24 * HOUR as usize;
    let start_of = |hour: usize| if is_plain { day.start + hour as Minutes * HOUR } else { moment(hour) };
    std::array::from_fn(|hour| {
        let overlaps = today
            .iter()
            .map(|time| (time.end.min(start_of(hour + 1)) - time.start.max(start_of(hour))).max(0));
        f64::from(overlaps.sum::<Minutes>()) / 60.0
    })
}

/// An absence that was planned for takes working days. A late one takes the date of each duty lost, whatever its
/// weekday, and leave takes no date that was free anyway. Sickness counts on every working day.
fn days_taken(roster: &Roster<'_>, id: InspectorId, date: NaiveDate, away: Away) -> f64 {
    let workday = roster.area.workday_share(id, date);
    if !roster.is_late(id, date) {
        return away.share * workday;
    }
    let eve = shift(date, -1);
    let has_lost_night = roster.is_night_lost(id, eve) && roster.window(id, eve).is_none();
    if roster.missing_hours(id, date) > 0.0 || has_lost_night {
        return away.share;
    }
    workday * if away.kind == Absence::Sick { away.share } else { roster.log.planned[&(id, date)].lifted }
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
        assert_eq!((days[5].worked, days[5].supplements.hours()), (8.0, [0.0, 0.0, 0.0, 0.0, 2.0]));
        assert_eq!((days[6].worked, days[6].supplements.hours()), (0.0, [0.0, 0.0, 6.0, 0.0, 5.0]));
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
        let RawHours { night, saturday, sunday, holiday, .. } = found.raw_hours();
        assert_eq!([night, saturday, sunday, holiday], [6.0 + 7.0 + 8.0 + 2.0, 2.0, 6.0 + 2.0, 7.0]);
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
            statement(&month.duty("I01", 6, "D")).raw_hours().saturday_after_13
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

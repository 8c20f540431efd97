//! An inspector's period, day by day, as HR needs it.
//!
//! Worked hours belong to the date on which a duty starts, as in the account. Hours that earn a supplement belong
//! to the date on which they fall, so a night is split at midnight, also between two periods. A break is taken to
//! lie in the middle of its duty.

use std::ops::Range;

use chrono::{Datelike, NaiveDate, Weekday};

use crate::base::calendar::{DAY, HOUR, Minutes, Period, elapsed_minute, shift};
use crate::rostering::area::{Absence, Area, Duty, InspectorId};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::Account;

pub const SUPPLEMENTS: [&str; 4] = ["Night", "Saturday", "Sunday", "Holiday"];
/// TVöD § 7, from the start of a date.
const NIGHT: [Range<Minutes>; 2] = [0..6 * HOUR, 21 * HOUR..DAY];
/// ArbZG § 11: free Sundays in a year, and the spans of days in which a replacement rest day must fall.
pub const FREE_SUNDAYS: usize = 15;
const SUNDAY_SPAN: i32 = 14;
const HOLIDAY_SPAN: i32 = 56;

pub struct Statement {
    pub id: InspectorId,
    pub account: Account,
    pub days: Vec<Day>,
    pub sundays: Sundays,
}

pub struct Day {
    pub date: NaiveDate,
    pub duties: Vec<Duty>,
    pub absence: Option<Absence>,
    /// These are in hours.
    pub worked: f64,
    pub owed: f64,
    /// For each of [`SUPPLEMENTS`]. An hour can count for several.
    pub supplements: [f64; 4],
    /// For a Sunday or a holiday with work.
    pub replacement: Option<Replacement>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Replacement {
    On(NaiveDate),
    /// The period has no day for it.
    DueBy(NaiveDate),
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
    pub fn so_far(&self) -> usize {
        self.before.unwrap_or(0) + self.in_period
    }

    pub fn are_too_few(&self) -> bool {
        self.before.is_some() && self.so_far() + self.to_come < FREE_SUNDAYS
    }
}

impl Statement {
    pub fn of(roster: &Roster<'_>, id: InspectorId) -> Self {
        let (area, inspector, all_duties) =
            (roster.area, &roster.area.inspectors[id], roster.with_outside(id));
        let work: Vec<Range<Minutes>> =
            all_duties.iter().flat_map(|&duty| area.timeline(duty).work()).collect();
        let hours = |date: NaiveDate, clock: Range<Minutes>| {
            let [from, to] =
                [clock.start, clock.end].map(|minute| elapsed_minute(area.settings.zone, date, minute));
            f64::from(
                work.iter().map(|time| (time.end.min(to) - time.start.max(from)).max(0)).sum::<Minutes>(),
            ) / 60.0
        };
        let day = |date: NaiveDate| {
            let duties: Vec<Duty> =
                roster.duties[id].iter().copied().filter(|duty| duty.date == date).collect();
            let absence = inspector.absences.get(&date).copied();
            let all = hours(date, 0..DAY);
            let [saturday, sunday, holiday] =
                [date.weekday() == Weekday::Sat, is_sunday(date), area.holiday_of(id, date).is_some()]
                    .map(|is| f64::from(is) * all);
            Day {
                worked: f64::from(duties.iter().map(|&duty| area.paid(duty)).sum::<Minutes>()) / 60.0,
                owed: inspector.contract.hours_of(area.is_owed(id, date).into()),
                supplements: [NIGHT.map(|night| hours(date, night)).iter().sum(), saturday, sunday, holiday],
                replacement: None,
                date,
                duties,
                absence,
            }
        };
        let mut days: Vec<Day> = area.period().dates().map(day).collect();
        let is_free =
            |date: NaiveDate| !all_duties.iter().any(|&duty| area.dates_touched(duty).any(|it| it == date));
        give_replacements(area, id, &mut days, is_free);

        let Period { first, last } = area.period();
        let is_of_the_year = |date: &NaiveDate| date.year() == last.year();
        let has_earlier = (1..).map(|back| shift(first, -back)).take_while(is_of_the_year).any(is_sunday);
        let sundays = Sundays {
            before: if has_earlier { inspector.free_sundays } else { Some(0) },
            in_period: area
                .period()
                .dates()
                .filter(|date| is_of_the_year(date) && is_sunday(*date) && is_free(*date))
                .count(),
            to_come: last
                .iter_days()
                .skip(1)
                .take_while(is_of_the_year)
                .filter(|&date| is_sunday(date))
                .count(),
        };
        Self { id, account: Account::new(area, id, &roster.duties[id]), days, sundays }
    }

    pub fn supplements(&self) -> [f64; 4] {
        [0, 1, 2, 3].map(|kind| self.days.iter().map(|day| day.supplements[kind]).sum())
    }

    pub fn replacements_due(&self) -> usize {
        self.days.iter().filter(|day| matches!(day.replacement, Some(Replacement::DueBy(_)))).count()
    }
}

fn is_sunday(date: NaiveDate) -> bool {
    date.weekday() == Weekday::Sun
}

/// Each gets the next free day from Monday to Saturday that is no holiday, leave, sickness or training, or else
/// the last before it. Sundays choose first, since their span is the shorter.
fn give_replacements(area: &Area, id: InspectorId, days: &mut [Day], is_free: impl Fn(NaiveDate) -> bool) {
    let is_special = |date: NaiveDate| is_sunday(date) || area.holiday_of(id, date).is_some();
    let can_replace = |day: &&Day| {
        is_free(day.date) && !is_special(day.date) && !day.absence.is_some_and(Absence::is_credited)
    };
    let mut free: Vec<NaiveDate> = days.iter().filter(can_replace).map(|day| day.date).collect();
    let mut worked: Vec<&mut Day> =
        days.iter_mut().filter(|day| is_special(day.date) && !is_free(day.date)).collect();
    worked.sort_by_key(|day| !is_sunday(day.date));
    for day in worked {
        let reach = if is_sunday(day.date) { SUNDAY_SPAN } else { HOLIDAY_SPAN } - 1;
        let span = shift(day.date, -reach)..=shift(day.date, reach);
        let near = (0..free.len()).filter(|&at| span.contains(&free[at]));
        let chosen = near.min_by_key(|&at| (free[at] < day.date, (free[at] - day.date).abs()));
        day.replacement =
            Some(chosen.map_or(Replacement::DueBy(*span.end()), |at| Replacement::On(free.remove(at))));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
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

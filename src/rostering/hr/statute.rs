//! A roster against the Arbeitszeitgesetz, §§ 3 to 6 and 11, whatever the area's settings.
//!
//! What falls short is a warning and no breach, because an agreement or civil-service rules may allow it.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::rest_days::Replacement;
use super::statement::{FREE_SUNDAYS, Statement};
use super::{average, night_work};
use crate::base::calendar::{HOUR, Minutes};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Duty, InspectorId, Shift, WindowId};
use crate::rostering::roster::Roster;

/// § 3.
pub const LONGEST_DAY: Minutes = 10 * HOUR;
/// § 4.
const LONGEST_STRETCH: Minutes = 6 * HOUR;
/// § 5.
const LEAST_REST: Minutes = 11 * HOUR;
/// § 11: with a rest day for each Sunday, a week has six days of work and a fortnight twelve.
const LONGEST_WEEK: Minutes = 6 * LONGEST_DAY;
const LONGEST_RUN: usize = 12;
/// A younger surplus is the usual rise within a week, which the next free day evens out.
const DAYS_OF_A_NOTABLE_SURPLUS: i64 = 13;

/// What a warning is about, in the order in which they are listed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Setting,
    Rest,
    DailyHours,
    Average,
    FreeSundays,
    RestDay,
    Break,
}

impl Topic {
    #[cfg(test)]
    pub const ALL: [Self; 7] = [
        Self::Setting,
        Self::Rest,
        Self::DailyHours,
        Self::Average,
        Self::FreeSundays,
        Self::RestDay,
        Self::Break,
    ];

    /// Its name in messages and in the JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Setting => "setting",
            Self::Rest => "rest",
            Self::DailyHours => "daily-hours",
            Self::Average => "average-hours",
            Self::FreeSundays => "free-sundays",
            Self::RestDay => "rest-day",
            Self::Break => "break",
        }
    }
}

/// One place where the roster, or a setting, falls short of the statute.
#[derive(Debug, Clone)]
pub struct Shortfall {
    pub topic: Topic,
    pub inspector: Option<InspectorId>,
    pub date: Option<NaiveDate>,
    pub message: Message,
}

/// § 4: the break that so much work asks for.
pub fn least_break(work: Minutes) -> Minutes {
    match work {
        _ if work > 9 * HOUR => 45,
        _ if work > LONGEST_STRETCH => 30,
        _ => 0,
    }
}

/// By topic, then inspector and date.
pub fn shortfalls(roster: &Roster<'_>) -> Vec<Shortfall> {
    let mut found = of_settings(roster.area);
    found.extend(of_breaks(roster));
    for id in roster.area.inspectors.indices() {
        let mut person = Person { roster, id, name: &roster.area.inspectors[id].name, found: &mut found };
        let statement = Statement::of(roster, id);
        person.check_rest(&statement);
        person.check_days(&statement);
        person.check_average(&statement);
        person.check_sundays(&statement);
    }
    found.sort_by_key(|it| (it.topic, it.inspector, it.date));
    found
}

/// The settings that would allow a roster to fall short.
fn of_settings(area: &Area) -> Vec<Shortfall> {
    let settings = &area.settings;
    let mut messages = Vec::new();
    if settings.min_rest < LEAST_REST {
        let setting = Value::Name("Min rest hours");
        let value = Value::Hours(settings.min_rest);
        messages.push(message!("statute-setting-rest", setting, value, least = Value::Hours(LEAST_REST)));
    }
    if settings.max_days_in_a_row > LONGEST_RUN {
        let setting = Value::Name("Max days in a row");
        messages.push(message!("statute-setting-run", setting, value = settings.max_days_in_a_row));
    }
    if let Some(value) = settings.max_weekly.filter(|&most| most > LONGEST_WEEK).map(Value::Hours) {
        let setting = Value::Name("Max weekly hours");
        messages.push(message!("statute-setting-week", setting, value, most = Value::Hours(LONGEST_WEEK)));
    }
    messages
        .into_iter()
        .map(|message| Shortfall { topic: Topic::Setting, inspector: None, date: None, message })
        .collect()
}

/// The checks of one inspector.
struct Person<'p> {
    roster: &'p Roster<'p>,
    id: InspectorId,
    name: &'p String,
    found: &'p mut Vec<Shortfall>,
}

impl Person<'_> {
    fn warn(&mut self, topic: Topic, date: NaiveDate, message: Message) {
        self.found.push(Shortfall { topic, inspector: Some(self.id), date: Some(date), message });
    }

    fn check_rest(&mut self, statement: &Statement) {
        let area = self.roster.area;
        for pair in statement.shifts.windows(2) {
            let rest = pair[1].span().start - pair[0].span().end;
            let date = pair[1].date;
            let is_ours = date >= area.period().first && pair[0].date <= area.period().last;
            if is_ours && pair[0].date != date && rest < LEAST_REST {
                let least = Value::Hours(LEAST_REST);
                let message =
                    message!("statute-rest", inspector = self.name, rest = Value::Hours(rest), date, least);
                self.warn(Topic::Rest, date, message);
            }
        }
    }

    /// The hours of each date, in elapsed time, so that a clock change counts.
    fn check_days(&mut self, statement: &Statement) {
        for day in &statement.days {
            statement
                .shifts_on(day.date)
                .filter(|shift| shift.is_clocked)
                .for_each(|shift| self.check_break(shift));
            let work: Minutes = statement.shifts_on(day.date).map(Shift::working_minutes).sum();
            if work > LONGEST_DAY {
                let most = Value::Hours(LONGEST_DAY);
                let message = message!(
                    "statute-day",
                    inspector = self.name,
                    work = Value::Hours(work),
                    date = day.date,
                    most
                );
                self.warn(Topic::DailyHours, day.date, message);
            }
        }
    }

    /// Clock times show how long a break was, and not always when.
    fn check_break(&mut self, shift: &Shift) {
        let work = shift.working_minutes();
        if shift.break_minutes() < least_break(work) {
            let [pause, least] = [shift.break_minutes(), least_break(work)].map(|minutes| minutes as usize);
            let date = shift.date;
            let message = message!(
                "statute-break-clocked",
                inspector = self.name,
                date,
                work = Value::Hours(work),
                pause,
                least
            );
            self.warn(Topic::Break, date, message);
        }
    }

    fn check_average(&mut self, statement: &Statement) {
        let area = self.roster.area;
        let period = area.period();
        let is_night_worker = night_work::is_night_worker(self.roster, statement);
        let paragraph = if is_night_worker { 6_usize } else { 3 };
        for (date, surplus) in period.dates().zip(average::surpluses(self.roster, statement)) {
            let Some(surplus) = surplus else { continue };
            let due = surplus.due_by(is_night_worker);
            let hours = Value::Number(surplus.hours);
            let since = surplus.since;
            let inspector = self.name;
            let is_notable = (date - since).num_days() >= DAYS_OF_A_NOTABLE_SURPLUS;
            if date == due.max(period.first) {
                self.warn(
                    Topic::Average,
                    date,
                    message!("statute-average-missed", inspector, since, date, hours, paragraph),
                );
            } else if date == period.last && date < due && is_notable {
                self.warn(
                    Topic::Average,
                    date,
                    message!("statute-average-due", inspector, since, hours, due, paragraph),
                );
            }
        }
    }

    fn check_sundays(&mut self, statement: &Statement) {
        let period = self.roster.area.period();
        let inspector = self.name;
        if statement.sundays.are_too_few() {
            let most = statement.sundays.so_far() + statement.sundays.to_come;
            self.warn(
                Topic::FreeSundays,
                period.last,
                message!("statute-sundays", inspector, most, least = FREE_SUNDAYS),
            );
        }
        for day in &statement.days {
            let date = day.date;
            match day.replacement {
                Some(Replacement::DueBy(due)) if due <= period.last => {
                    self.warn(
                        Topic::RestDay,
                        date,
                        message!("statute-rest-day-missed", inspector, date, due),
                    );
                }
                Some(Replacement::DueBy(due)) => {
                    self.warn(Topic::RestDay, date, message!("statute-rest-day-due", inspector, date, due));
                }
                Some(Replacement::On(_)) | None => {}
            }
        }
        for &replacement in &statement.carried_rest_days {
            if let Replacement::DueBy(due) = replacement {
                self.warn(Topic::RestDay, due, message!("statute-rest-day-carried", inspector, due));
            }
        }
    }
}

/// A break belongs to its window, so each fault is told once for all the duties that have it.
fn of_breaks(roster: &Roster<'_>) -> Vec<Shortfall> {
    let area = roster.area;
    let worked = area
        .inspectors
        .indices()
        .flat_map(|id| roster.duties_worked(id).filter(move |duty| !roster.is_clocked(id, duty.date)));
    let mut duties: BTreeMap<Duty, usize> = BTreeMap::new();
    worked.for_each(|duty| *duties.entry(duty).or_default() += 1);
    // A change of the clocks can give one night a fault of its own.
    let mut faults: BTreeMap<(WindowId, &str), (Message, NaiveDate, usize)> = BTreeMap::new();
    for (duty, count) in duties {
        if let Some(fault) = fault_of_break(area, duty) {
            faults.entry((duty.window, fault.key)).or_insert((fault, duty.date, 0)).2 += count;
        }
    }
    let shortfall = |(fault, date, duties): (Message, NaiveDate, usize)| {
        let message = message!("statute-break", fault, duties, date);
        Shortfall { topic: Topic::Break, inspector: None, date: Some(date), message }
    };
    faults.into_values().map(shortfall).collect()
}

/// The first thing that is wrong with a duty's break.
fn fault_of_break(area: &Area, duty: Duty) -> Option<Message> {
    let times = &area.windows[duty.window];
    let window = &times.name;
    let work = area.shift(duty).working_minutes();
    let pause = times.break_minutes as usize;
    if times.break_minutes < least_break(work) {
        let least = least_break(work) as usize;
        return Some(message!("statute-break-short", window, work = Value::Hours(work), pause, least));
    }
    let legs = times.legs as Minutes * area.settings.leg;
    let is_placed = times.break_after_leg.is_some();
    if !is_placed && work > LONGEST_STRETCH && legs + times.break_minutes > times.end - times.start {
        return Some(message!("statute-break-without-room", window, pause));
    }
    if !is_placed && legs > LONGEST_STRETCH {
        return Some(message!("statute-break-not-placed", window, legs = Value::Hours(legs)));
    }
    let longest = area.timeline(duty).work().map(|minutes| minutes.end - minutes.start).into_iter().max()?;
    (is_placed && longest > LONGEST_STRETCH)
        .then(|| message!("statute-break-late", window, work = Value::Hours(longest)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::area::{Absence, Inspector, Surplus};
    use crate::rostering::example::{Example, date};

    fn about(topic: Topic, month: &Example) -> Vec<String> {
        let found = shortfalls(&month.roster()).into_iter().filter(|it| it.topic == topic);
        found.map(|it| it.message.to_string()).collect()
    }

    /// Nine hours on each day from Monday to Saturday. The 26th and the 29th are holidays.
    fn six_day_weeks(window: &str) -> Example {
        (1..=31)
            .filter(|day| day % 7 != 0 && ![26, 29].contains(day))
            .fold(Example::march_2027(), |month, day| month.duty("I01", day, window))
    }

    #[test]
    fn a_surplus_is_due_in_six_months_or_for_a_night_worker_in_one() {
        assert_eq!(
            about(Topic::Average, &six_day_weeks("08:00-17:00")),
            [
                "I01 is 25 h above the average of 8 h a working day since Mon 1 March; ArbZG § 3 asks to even that out by Tue 31 August"
            ]
        );
        assert_eq!(
            about(Topic::Average, &six_day_weeks("00:00-09:00")),
            [
                "I01 ends 25 h above the average of 8 h a working day from Mon 1 March to Wed 31 March, against ArbZG § 6"
            ]
        );
        assert_eq!(about(Topic::Average, &six_day_weeks("08:00-16:00")), [""; 0]);
    }

    #[test]
    fn a_night_worker_has_nights_regularly_or_on_48_days_of_the_year() {
        let is_night_worker = |nights: i32, change: fn(&mut Inspector)| {
            let month = Example::march_2027().with(|area| change(&mut area.inspectors[0]));
            let month = (1..=nights).fold(month, |month, night| month.duty("I01", 5 * night, "N"));
            night_work::is_night_worker(&month.roster(), &Statement::of(&month.roster(), InspectorId::new(0)))
        };
        assert_eq!([1, 3, 4].map(|nights| is_night_worker(nights, |_| {})), [false, false, true]);
        assert!(is_night_worker(1, |it| it.nights_so_far = 47));
        assert!(!is_night_worker(1, |it| it.nights_so_far = 5));
        assert!(is_night_worker(0, |it| it.is_night_worker = Some(true)));
        assert!(!is_night_worker(6, |it| it.is_night_worker = Some(false)));
    }

    #[test]
    fn a_window_without_a_placed_break_gives_one_warning_for_all_its_duties() {
        let month = Example::march_2027().with(|area| area.windows[0].break_minutes = 45);
        let month = (2..=5).fold(month, |month, day| month.tour("T01", day, "E", "S1 S1"));
        assert_eq!(
            about(Topic::Break, &month),
            [
                "E has 8:00 h of legs without a break, and ArbZG § 4 allows 6:00 h; fill in Break after leg (8 duties, the first on Tue 2 March)"
            ]
        );
    }

    #[test]
    fn a_free_day_evens_out_a_carried_surplus_and_leave_does_not() {
        let month = || {
            let surplus = Surplus { hours: 10.0, since: "2026-09-03".parse().unwrap() };
            Example::march_2027().with(|area| area.inspectors[0].surplus = Some(surplus))
        };
        assert_eq!(about(Topic::Average, &month()), [""; 0]);
        assert_eq!(about(Topic::Average, &month().absent("I01", 2, Absence::Leave)).len(), 1);
    }

    #[test]
    fn a_rest_day_from_last_month_needs_a_free_day_by_its_date() {
        let month = || {
            Example::march_2027()
                .with(|area| area.inspectors[0].rest_days_due = vec![date(2)])
                .duty("I01", 1, "E")
        };
        assert_eq!(about(Topic::RestDay, &month()), [""; 0]);
        assert_eq!(
            about(Topic::RestDay, &month().duty("I01", 2, "E")),
            ["I01 still lacks the rest day that is due by Tue 2 March (ArbZG § 11)"]
        );
    }

    #[test]
    fn a_break_must_be_long_enough_and_come_within_six_hours() {
        let with_break = |minutes, after_leg| {
            let month = Example::march_2027().with(|area| {
                area.settings.leg = 120;
                area.windows[0].legs = 4;
                area.windows[0].break_minutes = minutes;
                area.windows[0].break_after_leg = after_leg;
            });
            let duty = Duty { date: date(2), window: WindowId::new(0) };
            Vec::from_iter(fault_of_break(&month.area, duty).map(|fault| fault.key))
        };
        assert_eq!(with_break(30, Some(2)), [""; 0]);
        assert_eq!(with_break(30, Some(3)), [""; 0]);
        assert_eq!(with_break(30, Some(1)), ["statute-break-late"]);
        assert_eq!(with_break(29, Some(2)), ["statute-break-short"]);
        assert_eq!(with_break(30, None), ["statute-break-not-placed"]);
        assert_eq!(with_break(61, None), ["statute-break-without-room"]);
    }
}

//! With `No night before leave`, no night duty touches the date before a day of leave: it neither starts nor ends
//! on it. So leave does not begin with the sleep after a night.

use chrono::NaiveDate;

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::calendar::shift;
use crate::base::message::{Message, message};
use crate::rostering::area::Absence;
use crate::rostering::area::{Area, Clause, Duty, InspectorId, WindowId};
use crate::rostering::roster::Roster;

pub struct NightBeforeLeave;

impl Rule for NightBeforeLeave {
    fn name(&self) -> &'static str {
        "night-before-leave"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        area.provisions.no_night_before_leave.then(|| message!("night-before-leave-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        if !roster.area.provisions.no_night_before_leave {
            return Vec::new();
        }
        each_inspector(roster, |id, inspector| {
            roster.duties[id].iter().filter_map(move |&duty| {
                let leave = spoilt_leave(roster.area, id, duty)?;
                Some((
                    message!("night-before-leave-broken", inspector, date = duty.date, leave),
                    vec![duty.date],
                ))
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        if !area.provisions.no_night_before_leave {
            return Vec::new();
        }
        let is_forbidden = |id, date, window: Option<WindowId>| {
            window.is_some_and(|window| spoilt_leave(area, id, Duty { date, window }).is_some())
        };
        vec![Form::Forbidden(Box::new(is_forbidden))]
    }

    fn cite<'a>(&self, _: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::NightBeforeLeave = clause else { return None };
        let statement = message!("night-before-leave-clause");
        Some(Citation::new(TURN_OF_SETTINGS, statement, |area, _| {
            area.provisions.no_night_before_leave = false
        }))
    }
}

/// The day of leave that a duty comes too near.
fn spoilt_leave(area: &Area, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
    if !area.windows[duty.window].is_night() {
        return None;
    }
    let mut next_days = area.dates_touched(duty).map(|date| shift(date, 1));
    next_days.find(|&date| area.inspectors[id].away(date).is_some_and(|away| away.kind == Absence::Leave))
}

#[cfg(test)]
mod tests {
    use crate::rostering::area::Absence::{Leave, Training};
    use crate::rostering::example::Example;

    #[test]
    fn a_night_may_neither_start_nor_end_on_the_eve_of_leave() {
        let off = |kind| Example::march_2027().absent("I01", 10, kind);
        let on = |kind| off(kind).with(|area| area.provisions.no_night_before_leave = true);
        assert_eq!(
            on(Leave).duty("I01", 8, "22:00-07:00").violations(),
            ["night-before-leave: I01 has a night duty on Mon 8 March, before leave on Wed 10 March"]
        );
        assert_eq!(on(Leave).duty("I01", 9, "02:00-10:00").violations().len(), 1);
        for month in [
            on(Leave).duty("I01", 7, "22:00-07:00"),
            on(Leave).duty("I01", 9, "14:00-23:00"),
            on(Training).duty("I01", 8, "22:00-07:00"),
            off(Leave).duty("I01", 8, "22:00-07:00"),
        ] {
            assert_eq!(month.violations(), [""; 0]);
        }
    }
}

//! With `No night before leave`, no night duty touches the date before a day of leave: it neither starts nor ends
//! on it. So leave does not begin with the sleep after a night.

use chrono::NaiveDate;

use super::{Fault, Rule, each_inspector};
use crate::base::calendar::shift;
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, Area, Duty, InspectorId, WindowId};
use crate::rostering::roster::Roster;

const SETTING: &str = "No night before leave";

pub struct NightBeforeLeave;

/// The day of leave that a duty comes too near.
fn spoilt_leave(area: &Area, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
    area.settings.of_rule(SETTING).filter(|_| area.windows[duty.window].is_night())?;
    let mut next_days = area.dates_touched(duty).map(|date| shift(date, 1));
    next_days.find(|date| area.inspectors[id].absences.get(date) == Some(&Absence::Leave))
}

impl Rule for NightBeforeLeave {
    fn name(&self) -> &'static str {
        "night-before-leave"
    }

    fn setting(&self) -> Option<&'static str> {
        Some(SETTING)
    }

    fn statement(&self, area: &Area) -> Option<String> {
        area.settings
            .of_rule(SETTING)
            .map(|_| tr("No night duty starts or ends on the day before leave.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        each_inspector(roster, |id| {
            roster.duties[id].iter().filter_map(move |&duty| {
                let [date, leave] = [duty.date, spoilt_leave(roster.area, id, duty)?].map(date_text);
                Some((
                    say!("has a night duty on {date}, before leave on {leave}", date, leave),
                    vec![duty.date],
                ))
            })
        })
    }

    fn allows(&self, area: &Area, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> bool {
        window.is_none_or(|window| spoilt_leave(area, id, Duty { date, window }).is_none())
    }
}

#[cfg(test)]
mod tests {
    use super::SETTING;
    use crate::rostering::area::Absence::{Leave, Training};
    use crate::rostering::example::Example;

    #[test]
    fn a_night_may_neither_start_nor_end_on_the_eve_of_leave() {
        let off = |kind| Example::march_2027().absent("I01", 10, kind);
        let on = |kind| off(kind).with(|area| _ = area.settings.of_rules.insert(SETTING, 1.0));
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

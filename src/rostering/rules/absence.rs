//! No duty touches a date on which its inspector is absent. A duty past midnight touches two dates.

use chrono::NaiveDate;

use super::{Fault, Rule, each_inspector};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, Duty, InspectorId, WindowId};
use crate::rostering::roster::Roster;

pub struct Absence;

impl Rule for Absence {
    fn name(&self) -> &'static str {
        "absence"
    }

    fn statement(&self, _: &Area) -> Option<String> {
        Some(tr("No duty touches a day of absence, not even the end of a night.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        each_inspector(roster, |id| {
            roster.duties[id].iter().filter_map(move |&duty| {
                let absences = &area.inspectors[id].absences;
                let (&date, kind) =
                    area.dates_touched(duty).find_map(|date| absences.get_key_value(&date))?;
                let window = &area.windows[duty.window].name;
                let message = say!(
                    "has {window} on {}, but is absent on {} ({})",
                    date_text(duty.date),
                    date_text(date),
                    kind.word(),
                    window
                );
                Some((message, vec![duty.date]))
            })
        })
    }

    fn allows(&self, area: &Area, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> bool {
        let absences = &area.inspectors[id].absences;
        window.is_none_or(|window| {
            !area.dates_touched(Duty { date, window }).any(|date| absences.contains_key(&date))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::area::Absence::Leave;
    use crate::rostering::example::Example;

    #[test]
    fn a_night_may_not_run_into_leave_but_may_end_at_its_midnight() {
        let month = || Example::march_2027().absent("I01", 10, Leave);
        assert_eq!(
            month().duty("I01", 9, "22:00-07:00").violations(),
            ["absence: I01 has 22:00-07:00 on Tue 9 March, but is absent on Wed 10 March (leave)"]
        );
        assert_eq!(month().duty("I01", 9, "16:00-00:00").violations(), [""; 0]);
    }
}

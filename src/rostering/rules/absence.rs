//! No duty touches a date on which its inspector is absent. A duty past midnight touches two dates. A part day
//! allows an office duty of the Fixed sheet, and no other.
//!
//! Its sentences name no reason, because they are printed in rosters and in the national summary.

use chrono::NaiveDate;

use super::citation::Citation;
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::calendar::Period;
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId, WindowId};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::Account;

pub struct Absence;

impl Rule for Absence {
    fn name(&self) -> &'static str {
        "absence"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, _: &Area) -> Option<Message> {
        Some(message!("absence-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            roster.duties[id].iter().filter_map(move |&duty| {
                let absent = roster.barring_absence(id, duty)?;
                let message = message!(
                    "absence-broken",
                    inspector,
                    window = &area.windows[duty.window].name,
                    date = duty.date,
                    absent
                );
                Some((message, vec![duty.date]))
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let is_forbidden = |id: InspectorId, date, window: Option<WindowId>| {
            window.is_some_and(|window| area.barring_absence(id, Duty { date, window }).is_some())
        };
        vec![Form::Forbidden(Box::new(is_forbidden))]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::Absence(id, dates, _) = clause else { return None };
        let inspector = &area.inspectors[id].name;
        let statement = message!("absence-clause", inspector, dates);
        Some(
            Citation::new(30, statement, move |area, loosening| lift(area, id, dates, loosening.kept))
                .about(id),
        )
    }
}

/// Takes an absence away, except on the dates that a kept one covers too.
fn lift(area: &mut Area, id: InspectorId, dates: Period, kept: &[Clause]) {
    let is_kept = |date: NaiveDate| {
        kept.iter()
            .any(|&it| matches!(it, Clause::Absence(who, dates, _) if who == id && dates.contains(date)))
    };
    let owed_before = Account::idle(area, id).owed;
    let inspector = &mut area.inspectors[id];
    let lifted: Vec<NaiveDate> = inspector
        .absences
        .range(dates.first..=dates.last)
        .map(|(&date, _)| date)
        .filter(|&date| !is_kept(date))
        .collect();
    for date in lifted {
        // Loosening must take no roster away, so what the sickness has excused stays excused.
        if inspector.is_sick(date) {
            inspector.waived_sickness.insert(date);
        }
        inspector.absences.remove(&date);
    }
    // The hours of an absence that is gone may be worked, but need not be.
    let more_owed = Account::idle(area, id).owed - owed_before;
    area.inspectors[id].account_min = area.inspectors[id].account_limits().0 - more_owed;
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
            ["absence: I01 has 22:00-07:00 on Tue 9 March, but is absent on Wed 10 March"]
        );
        assert_eq!(month().duty("I01", 9, "16:00-00:00").violations(), [""; 0]);
    }
}

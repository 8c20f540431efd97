//! A run of dates without a duty start, absences included, is at least `Min days off in a row` long.

use super::citation::Citation;
use super::forms::Form;
use super::least_run::LeastRun;
use super::{Finding, Rule};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause};
use crate::rostering::roster::Roster;

const RUN: LeastRun = LeastRun {
    setting: "Min days off in a row",
    values: |all| &all.min_days_off,
    values_mut: |all| &mut all.min_days_off,
    works: false,
};

pub struct MinDaysOff;

impl Rule for MinDaysOff {
    fn name(&self) -> &'static str {
        "min-days-off"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        if !area.provisions.min_days_off.own.is_empty() {
            return Some(message!("min-days-off-rule-by-person"));
        }
        Some(message!("min-days-off-rule", least = RUN.least(area, None)?))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        RUN.check(roster, |inspector, run, least| {
            message!("min-days-off-broken", inspector, days = run.days(), from = run.first, least)
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        RUN.declare(area)
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::MinDaysOff(whom) = clause else { return None };
        RUN.cite(area, whom, |inspector, least| match inspector {
            Some(inspector) => message!("min-days-off-clause-of-one", inspector, least),
            None => message!("min-days-off-clause", least),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::RUN;
    use crate::rostering::example::Example;

    #[test]
    fn a_single_day_of_leave_between_two_duties_is_too_short() {
        const DUTY: &str = "08:00-16:00";
        let month = || Example::march_2027().setting(RUN.values_mut, Some("I01"), 2).duty("I01", 2, DUTY);
        assert_eq!(month().duty("I01", 5, DUTY).violations(), [""; 0]);
        assert_eq!(
            month()
                .absent("I01", 3, crate::rostering::area::Absence::Leave)
                .duty("I01", 4, DUTY)
                .violations(),
            ["min-days-off: I01 has only 1 day off in a row from Wed 3 March, needs 2"]
        );
    }
}

//! A run of dates with a duty start is at least `Min days in a row` long.

use super::citation::Citation;
use super::forms::Form;
use super::least_run::LeastRun;
use super::{Finding, Rule};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause};
use crate::rostering::roster::Roster;

const RUN: LeastRun = LeastRun {
    setting: "Min days in a row",
    values: |all| &all.min_days_in_a_row,
    values_mut: |all| &mut all.min_days_in_a_row,
    works: true,
};

pub struct MinDaysInARow;

impl Rule for MinDaysInARow {
    fn name(&self) -> &'static str {
        "min-days-in-a-row"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        if !area.provisions.min_days_in_a_row.own.is_empty() {
            return Some(message!("min-days-in-a-row-rule-by-person"));
        }
        Some(message!("min-days-in-a-row-rule", least = RUN.least(area, None)?))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        RUN.check(roster, |inspector, run, least| {
            message!("min-days-in-a-row-broken", inspector, days = run.days(), from = run.first, least)
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        RUN.declare(area)
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::MinDaysInARow(whom) = clause else { return None };
        RUN.cite(area, whom, |inspector, least| match inspector {
            Some(inspector) => message!("min-days-in-a-row-clause-of-one", inspector, least),
            None => message!("min-days-in-a-row-clause", least),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::RUN;
    use crate::rostering::example::Example;

    #[test]
    fn a_run_is_exempt_only_at_the_ends_of_what_is_known() {
        const DUTY: &str = "08:00-16:00";
        let month = || Example::march_2027().setting(RUN.values_mut, None, 2);
        assert_eq!(month().duty("I01", 1, DUTY).duty("I01", 31, DUTY).violations(), [""; 0]);
        assert_eq!(month().fixed("I01", -4, DUTY).fixed("I01", -1, DUTY).violations(), [""; 0]);
        assert_eq!(
            month().fixed("I01", -4, DUTY).fixed("I01", 0, DUTY).violations(),
            ["min-days-in-a-row: I01 works only 1 day in a row from Sun 28 February, needs 2"]
        );
        assert_eq!(month().fixed("I01", -4, DUTY).duty("I01", 1, DUTY).violations().len(), 1);
    }
}

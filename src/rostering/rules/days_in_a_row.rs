//! Duties start on at most `Max days in a row` consecutive dates.

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::{Form, LongestRun};
use super::{Finding, Rule, each_inspector, runs_longer_than};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause};
use crate::rostering::roster::Roster;

pub struct DaysInARow;

impl Rule for DaysInARow {
    fn name(&self) -> &'static str {
        "days-in-a-row"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        Some(message!("days-in-a-row-rule", most = area.settings.max_days_in_a_row))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let most = roster.area.settings.max_days_in_a_row;
        each_inspector(roster, |id, inspector| {
            runs_longer_than(roster, id, most, |_| true).into_iter().map(move |run| {
                (message!("days-in-a-row-broken", inspector, days = run.len(), from = run[0], most), run)
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let run = LongestRun { windows: area.windows_where(|_| true), most: area.settings.max_days_in_a_row };
        area.inspectors.indices().map(|id| Form::Run(id, run)).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::DaysInARow = clause else { return None };
        let most_fixed = area.inspectors.iter().map(|inspector| inspector.fixed.len()).max();
        let out_of_reach = area.period().days() + most_fixed.unwrap_or(0);
        let statement = message!("days-in-a-row-clause", most = area.settings.max_days_in_a_row);
        Some(Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
            area.settings.max_days_in_a_row = out_of_reach
        }))
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn last_months_days_count_towards_the_run() {
        let history =
            (-3..=0).fold(Example::march_2027(), |month, day| month.fixed("I01", day, "06:00-15:00"));
        let six = history.duty("I01", 1, "06:00-15:00").duty("I01", 2, "06:00-15:00");
        assert_eq!(six.violations(), [""; 0]);
        assert_eq!(
            six.duty("I01", 3, "06:00-15:00").violations(),
            ["days-in-a-row: I01 works 7 days in a row from Thu 25 February, may work 6"]
        );
    }
}

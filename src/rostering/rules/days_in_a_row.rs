//! Duties start on at most `Max days in a row` consecutive dates. An inspector's own value replaces the area's.

use chrono::NaiveDate;

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::{Form, LongestRun};
use super::{Finding, Rule, each_inspector, runs_longer_than};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause, InspectorId};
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
        if !area.provisions.max_days_in_a_row.is_empty() {
            return Some(message!("days-in-a-row-rule-by-person"));
        }
        Some(message!("days-in-a-row-rule", most = area.settings.max_days_in_a_row))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        each_inspector(roster, |id, inspector| {
            let Some(most) = most(roster.area, id) else { return Vec::new() };
            let finding = |run: Vec<NaiveDate>| {
                (message!("days-in-a-row-broken", inspector, days = run.len(), from = run[0], most), run)
            };
            runs_longer_than(roster, id, most, |_| true).into_iter().map(finding).collect()
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let windows = area.windows_where(|_| true);
        let form = |id| Some(Form::Run(id, LongestRun { windows, most: most(area, id)? }));
        area.inspectors.indices().filter_map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        if let Clause::OwnDaysInARow(id) = clause {
            let statement = message!(
                "days-in-a-row-clause-of-one",
                inspector = &area.inspectors[id].name,
                most = most(area, id)?
            );
            let citation = Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
                area.provisions.max_days_in_a_row.set(id, None)
            });
            return Some(citation.about(id));
        }
        let Clause::DaysInARow = clause else { return None };
        let most_fixed = area.inspectors.iter().map(|inspector| inspector.fixed.len()).max();
        let out_of_reach = area.period().days() + most_fixed.unwrap_or(0);
        let statement = message!("days-in-a-row-clause", most = area.settings.max_days_in_a_row);
        Some(Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
            area.settings.max_days_in_a_row = out_of_reach
        }))
    }
}

fn most(area: &Area, id: InspectorId) -> Option<usize> {
    area.provisions.max_days_in_a_row.get_or(id, Some(area.settings.max_days_in_a_row))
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

//! Night duties start on at most `Max nights in a row` consecutive dates. An inspector's own value replaces the
//! area's.

use chrono::NaiveDate;

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::{Form, LongestRun};
use super::{Finding, Rule, each_inspector, runs_longer_than};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause, Window};
use crate::rostering::roster::Roster;

pub struct NightsInARow;

impl Rule for NightsInARow {
    fn name(&self) -> &'static str {
        "nights-in-a-row"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        if !area.provisions.max_nights_in_a_row.own.is_empty() {
            return Some(message!("nights-in-a-row-rule-by-person"));
        }
        Some(message!("nights-in-a-row-rule", most = area.provisions.max_nights_in_a_row.for_all?))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            let Some(most) = area.provisions.max_nights_in_a_row.get(Some(id)) else { return Vec::new() };
            let runs = runs_longer_than(roster, id, most, |duty| area.windows[duty.window].is_night());
            let finding = |run: Vec<NaiveDate>| {
                (message!("nights-in-a-row-broken", inspector, nights = run.len(), from = run[0], most), run)
            };
            runs.into_iter().map(finding).collect()
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let windows = area.windows_where(Window::is_night);
        let form = |id| {
            Some(Form::Run(
                id,
                LongestRun { windows, most: area.provisions.max_nights_in_a_row.get(Some(id))? },
            ))
        };
        area.inspectors.indices().filter_map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::NightsInARow(whom) = clause else { return None };
        let most = area.provisions.max_nights_in_a_row.get(whom)?;
        let statement = match whom {
            Some(id) => {
                message!("nights-in-a-row-clause-of-one", inspector = &area.inspectors[id].name, most)
            }
            None => message!("nights-in-a-row-clause", most),
        };
        let citation = Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
            area.provisions.max_nights_in_a_row.set(whom, None)
        });
        Some(Citation { about: whom, ..citation })
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn history_counts_and_a_persons_own_value_replaces_the_areas() {
        const NIGHT: &str = "22:00-07:00";
        let three_nights = || {
            let month = Example::march_2027().setting(|all| &mut all.max_nights_in_a_row, None, 2);
            month.fixed("I01", 0, NIGHT).duty("I01", 1, NIGHT).duty("I01", 2, NIGHT)
        };
        assert_eq!(
            three_nights().violations(),
            ["nights-in-a-row: I01 works 3 nights in a row from Sun 28 February, may work 2"]
        );
        assert_eq!(
            three_nights().setting(|all| &mut all.max_nights_in_a_row, Some("I01"), 3).violations(),
            [""; 0]
        );
        assert_eq!(
            three_nights().setting(|all| &mut all.max_nights_in_a_row, Some("I02"), 3).violations().len(),
            1
        );
    }
}

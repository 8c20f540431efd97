//! An inspector has at most `Max nights` night duties: those with more than 2 h between 23:00 and 06:00.

use chrono::NaiveDate;

use super::citation::{Bend, Citation};
use super::forms::{DutySet, Form, Resource};
use super::{Finding, Rule, dates_of, each_inspector};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, InspectorId, Window, WindowId};
use crate::rostering::roster::Roster;

pub struct Nights;

impl Rule for Nights {
    fn name(&self) -> &'static str {
        "nights"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        let is_set = area.inspectors.iter().any(|inspector| inspector.max_nights.is_some());
        is_set.then(|| message!("nights-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        each_inspector(roster, |id, inspector| {
            let most = roster.area.inspectors[id].max_nights?;
            let dates = dates_of_nights(roster, id);
            (dates.len() > most)
                .then(|| (message!("nights-too-many", inspector, nights = dates.len(), most), dates))
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let windows = area.windows_where(Window::is_night);
        let form = |id: InspectorId| {
            Some(Form::Resource(
                id,
                Resource::Duties {
                    counted: DutySet { windows, dates: None },
                    most: area.inspectors[id].max_nights?,
                },
            ))
        };
        // Somebody who may work no night in this period will work none in the next.
        let is_forbidden = move |id: InspectorId, _, window: Option<WindowId>| {
            area.inspectors[id].max_nights == Some(0) && window.is_some_and(|window| windows.contains(window))
        };
        area.inspectors.indices().filter_map(form).chain([Form::Forbidden(Box::new(is_forbidden))]).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::Nights(id) = clause else { return None };
        let inspector = &area.inspectors[id].name;
        let most = area.inspectors[id].max_nights?;
        let bend = Bend::new(
            0,
            move |roster| nights(roster, id) as f64 - most as f64,
            move |steps, _| {
                message!(
                    "set-cell",
                    column = Value::Name("Max nights"),
                    of = inspector,
                    to = most + steps as usize
                )
            },
        );
        let citation =
            Citation::new(40, message!("nights-clause", inspector, most), move |area, loosening| {
                area.inspectors[id].max_nights = loosening.raise(most);
            });
        Some(citation.about(id).bending(bend))
    }
}

pub fn nights(roster: &Roster<'_>, id: InspectorId) -> usize {
    dates_of_nights(roster, id).len()
}

fn dates_of_nights(roster: &Roster<'_>, id: InspectorId) -> Vec<NaiveDate> {
    let area = roster.area;
    dates_of(
        roster.duties[id]
            .iter()
            .filter(|duty| area.windows[duty.window].is_night() && !area.is_ahead(duty.date)),
    )
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_night_is_more_than_two_hours_between_23_and_6() {
        let month = |window| {
            Example::march_2027().with(|area| area.inspectors[0].max_nights = Some(0)).duty("I01", 2, window)
        };
        for window in ["17:00-01:00", "04:00-12:00"] {
            assert_eq!(month(window).violations(), [""; 0]);
        }
        for window in ["17:00-01:01", "03:59-12:00", "05:00-00:30"] {
            assert_eq!(month(window).violations(), ["nights: I01 works 1 night, may work 0"]);
        }
    }
}

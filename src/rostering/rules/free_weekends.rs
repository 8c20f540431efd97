//! At least `Min free weekends` of the period's whole weekends (all, if it has fewer) are touched by no duty.
//! An inspector's own value replaces the area's.

use chrono::NaiveDate;

use super::citation::{Bend, Citation};
use super::forms::{Form, Resource};
use super::{Finding, Rule, dates_of, each_inspector};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId};
use crate::rostering::roster::Roster;

const SETTING: &str = "Min free weekends";

pub struct FreeWeekends;

impl Rule for FreeWeekends {
    fn name(&self) -> &'static str {
        "free-weekends"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        if !area.provisions.min_free_weekends.is_empty() {
            return Some(message!("free-weekends-rule-by-person"));
        }
        let needed = area.settings.min_free_weekends?.min(area.accounted().weekends().len());
        (needed > 0).then(|| message!("free-weekends-rule", needed))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let saturdays = area.accounted().weekends();
        let spoils = |duty: &&Duty| saturdays.iter().any(|&saturday| area.touches_weekend(**duty, saturday));
        each_inspector(roster, |id, inspector| {
            let free = free_weekends(roster, id);
            let needed = needed(area, id);
            if free >= needed {
                return None;
            }
            let message = message!("free-weekends-too-few", inspector, free, needed);
            Some((message, dates_of(roster.duties[id].iter().filter(spoils))))
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let weekends = area.accounted().weekends().len();
        let form = |id| Form::Resource(id, Resource::BusyWeekends { most: weekends - needed(area, id) });
        area.inspectors.indices().filter(|&id| needed(area, id) > 0).map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let own = &area.provisions.min_free_weekends;
        let id = match clause {
            Clause::FreeWeekends(id) if !own.contains(id) => id,
            Clause::OwnFreeWeekends(id) => id,
            _ => return None,
        };
        let needed = needed(area, id);
        let remedy = move |steps: u32, _| {
            let to = needed - steps as usize;
            if own.contains(id) {
                message!("set-cell", column = Value::Name(SETTING), of = &area.inspectors[id].name, to)
            } else {
                message!("free-weekends-remedy", to)
            }
        };
        let bend = Bend::new(20, move |roster| needed as f64 - free_weekends(roster, id) as f64, remedy);
        let statement = message!("free-weekends-clause", inspector = &area.inspectors[id].name, needed);
        let citation = Citation::new(20, statement, move |area, loosening| {
            area.inspectors[id].waived_weekends += loosening.steps as usize;
        });
        Some(citation.about(id).bending(bend))
    }
}

/// How many weekends an inspector must have free, after any bending.
fn needed(area: &Area, id: InspectorId) -> usize {
    let asked = area.provisions.min_free_weekends.get_or(id, area.settings.min_free_weekends).unwrap_or(0);
    asked.min(area.accounted().weekends().len()).saturating_sub(area.inspectors[id].waived_weekends)
}

pub fn free_weekends(roster: &Roster<'_>, id: InspectorId) -> usize {
    let duties = roster.with_outside(id);
    let is_free =
        |&saturday: &NaiveDate| !duties.iter().any(|&duty| roster.area.touches_weekend(duty, saturday));
    roster.area.accounted().weekends().into_iter().filter(is_free).count()
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_friday_night_spoils_the_weekend() {
        // The month has four weekends, so five means all.
        let month = || Example::march_2027().with(|area| area.settings.min_free_weekends = Some(5));
        assert_eq!(month().duty("I01", 5, "14:00-23:00").violations(), [""; 0]);
        assert_eq!(
            month().duty("I01", 5, "22:00-07:00").violations(),
            ["free-weekends: I01 has 3 free weekends, needs 4"]
        );
    }
}

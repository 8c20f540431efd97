//! At least `Min free weekends` of the period's whole weekends (all, if it has fewer) are touched by no duty.

use chrono::NaiveDate;

use super::citation::{Bend, Citation};
use super::forms::{Form, Resource};
use super::{Finding, Rule, dates_of, each_inspector};
use crate::base::message::{Message, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId};
use crate::rostering::roster::Roster;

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
        (asked(area) > 0).then(|| message!("free-weekends-rule", needed = asked(area)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let saturdays = area.period().weekends();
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
        let weekends = area.period().weekends().len();
        let form = |id| Form::Resource(id, Resource::BusyWeekends { most: weekends - needed(area, id) });
        area.inspectors.indices().filter(|&id| needed(area, id) > 0).map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::FreeWeekends(id) = clause else { return None };
        let needed = needed(area, id);
        let bend = Bend::new(
            20,
            move |roster| needed as f64 - free_weekends(roster, id) as f64,
            move |steps, _| message!("free-weekends-remedy", to = needed - steps as usize),
        );
        let statement = message!("free-weekends-clause", inspector = &area.inspectors[id].name, needed);
        let citation = Citation::new(20, statement, move |area, loosening| {
            area.inspectors[id].waived_weekends += loosening.steps as usize;
        });
        Some(citation.about(id).bending(bend))
    }
}

/// How many weekends the area asks to be free.
pub fn asked(area: &Area) -> usize {
    area.settings.min_free_weekends.unwrap_or(0).min(area.period().weekends().len())
}

/// The same for one inspector, for whom the rule may have been bent.
pub fn needed(area: &Area, id: InspectorId) -> usize {
    asked(area).saturating_sub(area.inspectors[id].waived_weekends)
}

pub fn free_weekends(roster: &Roster<'_>, id: InspectorId) -> usize {
    let duties = roster.with_outside(id);
    let is_free =
        |&saturday: &NaiveDate| !duties.iter().any(|&duty| roster.area.touches_weekend(duty, saturday));
    roster.area.period().weekends().into_iter().filter(is_free).count()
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

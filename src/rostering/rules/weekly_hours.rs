//! The duties that start in one week, Monday to Sunday, pay at most `Max weekly hours`. An inspector's own value
//! replaces the area's.

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::{Form, Resource};
use super::{Finding, Rule, dates_of, each_inspector};
use crate::base::calendar::{Minutes, monday_of};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, InspectorId};
use crate::rostering::roster::Roster;

pub struct WeeklyHours;

impl Rule for WeeklyHours {
    fn name(&self) -> &'static str {
        "weekly-hours"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        if !area.provisions.max_weekly.is_empty() {
            return Some(message!("weekly-hours-rule-by-person"));
        }
        Some(message!("weekly-hours-rule", most = Value::Hours(area.settings.max_weekly?)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            let Some(most) = most(area, id) else { return Vec::new() };
            let mut findings = Vec::new();
            for week in roster.with_outside(id).chunk_by(|a, b| monday_of(a.date) == monday_of(b.date)) {
                let is_ours = week.iter().any(|duty| area.period().contains(duty.date));
                let paid: Minutes = week.iter().map(|&duty| area.paid(duty)).sum();
                if is_ours && paid > most {
                    let message = message!(
                        "weekly-hours-broken",
                        inspector,
                        paid = Value::Hours(paid),
                        monday = monday_of(week[0].date),
                        most = Value::Hours(most)
                    );
                    findings.push((message, dates_of(week)));
                }
            }
            findings
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let form = |id| Some(Form::Resource(id, Resource::PaidInWeek { most: most(area, id)? }));
        area.inspectors.indices().filter_map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        if let Clause::OwnWeeklyHours(id) = clause {
            let statement = message!(
                "weekly-hours-clause-of-one",
                inspector = &area.inspectors[id].name,
                most = Value::Hours(most(area, id)?)
            );
            let citation = Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
                area.provisions.max_weekly.set(id, None)
            });
            return Some(citation.about(id));
        }
        let Clause::WeeklyHours = clause else { return None };
        let statement = message!("weekly-hours-clause", most = Value::Hours(area.settings.max_weekly?));
        Some(Citation::new(TURN_OF_SETTINGS, statement, |area, _| area.settings.max_weekly = None))
    }
}

fn most(area: &Area, id: InspectorId) -> Option<Minutes> {
    area.provisions.max_weekly.get_or(id, area.settings.max_weekly)
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn duties_promised_for_next_month_count_towards_the_week() {
        let month = Example::march_2027().with(|area| area.settings.max_weekly = Some(24 * 60));
        let promised = (32..=34).fold(month, |month, day| month.fixed("I01", day, "06:00-15:00"));
        assert_eq!(promised.violations(), [""; 0]);
        assert_eq!(
            promised.duty("I01", 29, "06:00-07:00").violations(),
            ["weekly-hours: I01 works 28:00 h in the week from Mon 29 March, may work 24:00 h"]
        );
    }
}

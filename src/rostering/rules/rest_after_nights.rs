//! At least `Rest after nights hours` lie between a night duty's end and the next duty, unless that is a night on the
//! next date. An inspector's own value replaces the area's.

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::calendar::{Minutes, shift};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId};
use crate::rostering::roster::Roster;

pub struct RestAfterNights;

impl Rule for RestAfterNights {
    fn name(&self) -> &'static str {
        "rest-after-nights"
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        if !area.provisions.rest_after_nights.own.is_empty() {
            return Some(message!("rest-after-nights-rule-by-person"));
        }
        Some(message!("rest-after-nights-rule", needed = Value::Hours(needed(area, None)?)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            let Some(needed) = needed(area, Some(id)) else { return Vec::new() };
            let mut findings = Vec::new();
            for (night, next) in roster.successions(id) {
                let rest = area.rest_between(night, next);
                if ends_nights(area, night, next) && rest < needed {
                    let message = message!(
                        "rest-after-nights-too-short",
                        inspector,
                        rest = Value::Hours(rest),
                        date = night.date,
                        needed = Value::Hours(needed)
                    );
                    findings.push((message, vec![night.date, next.date]));
                }
            }
            findings
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let by_person: Vec<Option<Minutes>> =
            area.inspectors.indices().map(|id| needed(area, Some(id))).collect();
        if by_person.iter().all(Option::is_none) {
            return Vec::new();
        }
        let may_follow = move |id: InspectorId, earlier, later| {
            let is_enough = |needed| area.rest_between(earlier, later) >= needed;
            !ends_nights(area, earlier, later) || by_person[id.index()].is_none_or(is_enough)
        };
        vec![Form::Succession(Box::new(may_follow))]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::RestAfterNights(whom) = clause else { return None };
        let needed = Value::Hours(area.provisions.rest_after_nights.get(whom)?);
        let statement = match whom {
            Some(id) => {
                message!("rest-after-nights-clause-of-one", inspector = &area.inspectors[id].name, needed)
            }
            None => message!("rest-after-nights-clause", needed),
        };
        let citation = Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
            area.provisions.rest_after_nights.set(whom, None)
        });
        Some(Citation { about: whom, ..citation })
    }
}

fn needed(area: &Area, id: Option<InspectorId>) -> Option<Minutes> {
    area.provisions.rest_after_nights.get(id).filter(|&minutes| minutes > 0)
}

/// Whether `earlier` is the last night of a run, given the duty that follows it.
fn ends_nights(area: &Area, earlier: Duty, later: Duty) -> bool {
    let is_night = |duty: Duty| area.windows[duty.window].is_night();
    is_night(earlier) && !(is_night(later) && later.date == shift(earlier.date, 1))
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn only_a_night_on_the_next_date_needs_no_such_rest() {
        const NIGHT: &str = "22:00-07:00";
        let after_a_night = |day, window| {
            let month = Example::march_2027().setting(|all| &mut all.rest_after_nights, None, 48 * 60);
            month.fixed("I01", 0, NIGHT).duty("I01", day, window).violations()
        };
        assert_eq!(after_a_night(1, NIGHT), [""; 0]);
        assert_eq!(after_a_night(3, "07:00-15:00"), [""; 0]);
        assert_eq!(
            after_a_night(2, NIGHT),
            ["rest-after-nights: I01 has 39:00 h after the night of Sun 28 February, needs 48:00 h"]
        );
    }
}

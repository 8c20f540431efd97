//! Where a date without a duty start lies between two duties, they are `Day-off rest hours` apart.

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::calendar::shift;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Duty};
use crate::rostering::roster::Roster;

pub struct DayOffRest;

impl Rule for DayOffRest {
    fn name(&self) -> &'static str {
        "day-off-rest"
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        Some(message!("day-off-rest-rule", needed = Value::Hours(area.settings.day_off_rest?)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let Some(needed) = area.settings.day_off_rest else { return Vec::new() };
        each_inspector(roster, |id, inspector| {
            roster.successions(id).into_iter().filter_map(move |(earlier, later)| {
                let rest = area.rest_between(earlier, later);
                // Less than the daily rest is reported by that rule.
                let is_short = (area.settings.min_rest..needed).contains(&rest);
                let has_day_off = (later.date - earlier.date).num_days() > 1;
                if !(is_short && has_day_off) {
                    return None;
                }
                let message = message!(
                    "day-off-too-short",
                    inspector,
                    rest = Value::Hours(rest),
                    date = later.date,
                    needed = Value::Hours(needed)
                );
                Some((message, vec![earlier.date, later.date]))
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let Some(needed) = area.settings.day_off_rest else { return Vec::new() };
        let may_follow = move |_, earlier: Duty, later: Duty| {
            later.date == shift(earlier.date, 1) || area.rest_between(earlier, later) >= needed
        };
        vec![Form::Succession(Box::new(may_follow))]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::DayOffRest = clause else { return None };
        let statement = message!("day-off-rest-clause", needed = Value::Hours(area.settings.day_off_rest?));
        Some(Citation::new(TURN_OF_SETTINGS, statement, |area, _| area.settings.day_off_rest = None))
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_day_off_after_a_late_duty_is_too_short_for_an_early_one() {
        let month = || Example::march_2027().with(|area| area.settings.day_off_rest = Some(35 * 60));
        assert_eq!(
            month().duty("I01", 2, "14:00-23:00").duty("I01", 4, "06:00-15:00").violations(),
            ["day-off-rest: I01 has 31:00 h around the day off before Thu 4 March, needs 35:00 h"]
        );
        assert_eq!(month().duty("I01", 2, "14:00-23:00").duty("I01", 4, "10:00-19:00").violations(), [""; 0]);
        assert_eq!(month().duty("I01", 2, "14:00-23:00").duty("I01", 3, "10:00-19:00").violations(), [""; 0]);
    }
}

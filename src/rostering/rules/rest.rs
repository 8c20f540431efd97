//! At least `Min rest hours` lie between the end of a duty and the start of the next.

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause};
use crate::rostering::roster::Roster;

pub struct Rest;

impl Rule for Rest {
    fn name(&self) -> &'static str {
        "rest"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        Some(message!("rest-rule", needed = Value::Hours(area.settings.min_rest)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let needed = roster.area.settings.min_rest;
        each_inspector(roster, |id, inspector| {
            roster.successions(id).into_iter().filter_map(move |(earlier, later)| {
                let rest = roster.area.rest_between(earlier, later);
                // Two duties on one date are the breach of another rule.
                if earlier.date == later.date || rest >= needed {
                    return None;
                }
                let (date, needed) = (later.date, Value::Hours(needed));
                let message = if rest < 0 {
                    message!("rest-overlap", inspector, overlap = Value::Hours(-rest), date, needed)
                } else {
                    message!("rest-too-short", inspector, rest = Value::Hours(rest), date, needed)
                };
                Some((message, vec![earlier.date, later.date]))
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let may_follow = |_, earlier, later| area.rest_between(earlier, later) >= area.settings.min_rest;
        vec![Form::Succession(Box::new(may_follow))]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::Rest = clause else { return None };
        let statement = message!("rest-clause", needed = Value::Hours(area.settings.min_rest));
        Some(Citation::new(TURN_OF_SETTINGS, statement, |area, _| area.settings.min_rest = 0))
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn eleven_hours_are_enough() {
        let month = Example::march_2027().duty("I01", 20, "10:00-19:00").duty("I01", 21, "06:00-15:00");
        assert_eq!(month.violations(), [""; 0]);
    }

    #[test]
    fn rest_shrinks_when_the_clocks_go_forward() {
        let month = Example::march_2027().duty("I01", 27, "10:00-19:00").duty("I01", 28, "06:00-15:00");
        assert_eq!(month.violations(), ["rest: I01 has 10:00 h before Sun 28 March, needs 11:00 h"]);
    }

    #[test]
    fn an_overlap_is_not_called_a_rest() {
        let month = Example::march_2027().duty("I01", 2, "22:00-07:00").duty("I01", 3, "06:00-15:00");
        let said =
            "rest: I01 starts on Wed 3 March 1:00 h before the last duty ends, and needs 11:00 h of rest";
        assert_eq!(month.violations(), [said]);
    }

    #[test]
    fn it_reaches_across_both_ends_of_the_period() {
        let month = Example::march_2027().fixed("I01", 0, "14:00-23:00").duty("I01", 1, "06:00-15:00");
        assert_eq!(month.violations(), ["rest: I01 has 7:00 h before Mon 1 March, needs 11:00 h"]);
        let month = Example::march_2027().duty("I01", 31, "14:00-23:00").fixed("I01", 32, "06:00-15:00");
        assert_eq!(month.violations(), ["rest: I01 has 7:00 h before Thu 1 April, needs 11:00 h"]);
    }

    #[test]
    fn a_breach_in_the_past_is_not_ours() {
        let month = Example::march_2027().fixed("I01", -1, "14:00-23:00").fixed("I01", 0, "06:00-15:00");
        assert_eq!(month.violations(), [""; 0]);
    }
}

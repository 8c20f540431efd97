//! At least `Min rest hours` lie between the end of a duty and the start of the next.

use super::{Fault, Rule, each_inspector};
use crate::base::language::say;
use crate::base::language::{date_text, hours_text};
use crate::rostering::area::{Area, Duty};
use crate::rostering::roster::Roster;

pub struct Rest;

impl Rule for Rest {
    fn name(&self) -> &'static str {
        "rest"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        Some(say!("At least {} of rest between two duties.", hours_text(area.settings.min_rest)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let needed = roster.area.settings.min_rest;
        each_inspector(roster, |id| {
            roster.successions(id).into_iter().filter_map(move |(earlier, later)| {
                let rest = roster.area.rest_between(earlier, later);
                (earlier.date < later.date && rest < needed).then(|| {
                    let message = say!(
                        "has {} before {}, needs {}",
                        hours_text(rest),
                        date_text(later.date),
                        hours_text(needed)
                    );
                    (message, vec![earlier.date, later.date])
                })
            })
        })
    }

    fn may_follow(&self, area: &Area, earlier: Duty, later: Duty) -> bool {
        area.rest_between(earlier, later) >= area.settings.min_rest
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

//! Where a date without a duty start lies between two duties, they are `Day-off rest hours` apart.

use super::{Fault, Rule, each_inspector};
use crate::base::calendar::shift;
use crate::base::language::say;
use crate::base::language::{date_text, hours_text};
use crate::rostering::area::{Area, Duty};
use crate::rostering::roster::Roster;

pub struct DayOffRest;

impl Rule for DayOffRest {
    fn name(&self) -> &'static str {
        "day-off-rest"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        Some(say!("At least {} of rest around a day off.", hours_text(area.settings.day_off_rest?)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        let Some(needed) = area.settings.day_off_rest else { return Vec::new() };
        each_inspector(roster, |id| {
            roster.successions(id).into_iter().filter_map(move |(earlier, later)| {
                let rest = area.rest_between(earlier, later);
                // Less than the daily rest is reported by that rule.
                let is_short = (area.settings.min_rest..needed).contains(&rest);
                (is_short && (later.date - earlier.date).num_days() > 1).then(|| {
                    let (rest, date, needed) = (hours_text(rest), date_text(later.date), hours_text(needed));
                    (
                        say!(
                            "has {rest} around the day off before {date}, needs {needed}",
                            rest,
                            date,
                            needed
                        ),
                        vec![earlier.date, later.date],
                    )
                })
            })
        })
    }

    fn may_follow(&self, area: &Area, earlier: Duty, later: Duty) -> bool {
        later.date == shift(earlier.date, 1)
            || area.settings.day_off_rest.is_none_or(|needed| area.rest_between(earlier, later) >= needed)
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

//! An inspector starts at most one duty on a date.

use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::message::{Message, message};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

pub struct OneDutyADay;

impl Rule for OneDutyADay {
    fn name(&self) -> &'static str {
        "one-duty-a-day"
    }

    fn statement(&self, _: &Area) -> Option<Message> {
        Some(message!("one-duty-a-day-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let windows = &roster.area.windows;
        each_inspector(roster, |id, inspector| {
            let on_one_date = roster.successions(id).into_iter().filter(|(a, b)| a.date == b.date);
            on_one_date.map(move |(a, b)| {
                let message = message!(
                    "one-duty-a-day-broken",
                    inspector,
                    one = &windows[a.window].name,
                    other = &windows[b.window].name,
                    date = a.date
                );
                (message, vec![a.date])
            })
        })
    }

    /// Every engine keeps it by construction: a month is a path, which takes one arc a date.
    fn declare<'a>(&self, _: &'a Area) -> Vec<Form<'a>> {
        Vec::new()
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn two_duties_on_one_date_are_one_too_many() {
        let month = Example::march_2027().duty("I01", 2, "00:00-04:00").duty("I01", 2, "18:00-22:00");
        assert_eq!(
            month.violations(),
            ["one-duty-a-day: I01 starts both 00:00-04:00 and 18:00-22:00 on Tue 2 March"]
        );
    }
}

//! An inspector starts at most one duty on a date.
//!
//! In the MIP this needs no row: an inspector is one unit of flow, which takes one arc a date.

use super::{Fault, Rule, each_inspector};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

pub struct OneDutyADay;

impl Rule for OneDutyADay {
    fn name(&self) -> &'static str {
        "one-duty-a-day"
    }

    fn statement(&self, _: &Area) -> Option<String> {
        Some(tr("Nobody starts more than one duty on a date.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let windows = &roster.area.windows;
        each_inspector(roster, |id| {
            roster.successions(id).into_iter().filter(|(a, b)| a.date == b.date).map(|(a, b)| {
                let [one, other] = [a, b].map(|duty| &windows[duty.window].name);
                (say!("starts both {one} and {other} on {}", date_text(a.date), one, other), vec![a.date])
            })
        })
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

//! Each row of the Fixed sheet inside the period is worked.

use chrono::NaiveDate;

use super::{Fault, Rule, each_inspector};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, InspectorId, WindowId};
use crate::rostering::roster::Roster;

pub struct Fixed;

impl Rule for Fixed {
    fn name(&self) -> &'static str {
        "fixed"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        let mut duties = area.inspectors.iter().flat_map(|inspector| inspector.fixed_duties());
        duties.any(|duty| area.period().contains(duty.date)).then(|| tr("Every fixed duty is worked.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        each_inspector(roster, |id| {
            area.inspectors[id]
                .fixed_duties()
                .filter(move |duty| area.period().contains(duty.date) && !roster.duties[id].contains(duty))
                .map(|duty| {
                    let (window, date) = (&area.windows[duty.window].name, date_text(duty.date));
                    (say!("does not work the fixed {window} on {date}", window, date), vec![duty.date])
                })
        })
    }

    fn allows(&self, area: &Area, id: InspectorId, date: NaiveDate, window: Option<WindowId>) -> bool {
        area.inspectors[id].fixed.get(&date).is_none_or(|&fixed| window == Some(fixed))
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn another_window_on_that_date_will_not_do() {
        let month = || Example::march_2027().fixed("I01", 9, "08:00-16:00");
        assert_eq!(month().duty("I01", 9, "08:00-16:00").violations(), [""; 0]);
        assert_eq!(
            month().duty("I01", 9, "09:00-17:00").violations(),
            ["fixed: I01 does not work the fixed 08:00-16:00 on Tue 9 March"]
        );
    }
}

//! `Account start` + paid hours − owed hours lies between `Account min` and `Account max`.
//!
//! For each inspector:  min − start + owed ≤ Σ paid · x ≤ max − start + owed.

use super::{Fault, Model, Rule, each_inspector};
use crate::base::language::{say, tr};
use crate::rostering::area::Area;
use crate::rostering::roster::{Roster, account};

pub struct Account;

impl Rule for Account {
    fn name(&self) -> &'static str {
        "account"
    }

    fn statement(&self, _: &Area) -> Option<String> {
        Some(tr("Every working-time account ends within its limits.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        each_inspector(roster, |id| {
            let inspector = &roster.area.inspectors[id];
            let end = account::Account::new(roster.area, id, &roster.duties[id]).end();
            let message = if end < inspector.account_min - account::TOLERANCE {
                Some(say!("ends at {end:.2} h, below the minimum of {:.2} h", inspector.account_min, end))
            } else if end > inspector.account_max + account::TOLERANCE {
                Some(say!("ends at {end:.2} h, above the maximum of {:.2} h", inspector.account_max, end))
            } else {
                None
            };
            message.zip(Some(Vec::new()))
        })
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        for id in area.inspectors.indices() {
            let allowed = account::allowed_minutes(area, id);
            model.limit_paid(area, id, |_| true, 1, *allowed.end());
            model.limit_paid(area, id, |_| true, -1, *allowed.start());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::area::Absence::{Leave, Off};
    use crate::rostering::example::Example;

    #[test]
    fn holidays_and_leave_are_not_owed_but_a_day_off_is() {
        // 23 weekdays, less Good Friday, Easter Monday and a day of leave, at 8 h.
        let month =
            Example::march_2027().absent("I01", 2, Leave).absent("I01", 3, Off).absent("I01", 6, Leave);
        let month = month.with(|area| area.inspectors[0].account_min = -159.0);
        assert_eq!(month.violations(), ["account: I01 ends at -160.00 h, below the minimum of -159.00 h"]);
    }

    #[test]
    fn the_night_the_clocks_go_forward_pays_an_hour_less() {
        let month = || Example::march_2027().with(|area| area.inspectors[0].account_max = -160.0);
        assert_eq!(month().duty("I01", 27, "22:00-07:00").violations(), [""; 0]);
        assert_eq!(
            month().duty("I01", 20, "22:00-07:00").violations(),
            ["account: I01 ends at -159.00 h, above the maximum of -160.00 h"]
        );
    }
}

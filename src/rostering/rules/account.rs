//! `Account start` + paid and credited hours − owed hours lies between `Account min` and `Account max`.

use super::citation::{Bend, Citation};
use super::forms::{Form, Resource};
use super::{Finding, Rule, each_inspector};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, InspectorId};
use crate::rostering::roster::Roster;
use crate::rostering::roster::account::{self, TOLERANCE};

pub struct Account;

impl Rule for Account {
    fn name(&self) -> &'static str {
        "account"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn statement(&self, _: &Area) -> Option<Message> {
        Some(message!("account-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        each_inspector(roster, |id, inspector| {
            let min = roster.area.inspectors[id].account_min;
            let max = roster.area.inspectors[id].account_max;
            let hours = end_of(roster, id);
            let end = Value::Decimals(hours, 2);
            let message = if hours < min - TOLERANCE {
                message!("account-too-low", inspector, end, limit = Value::Decimals(min, 2))
            } else if hours > max + TOLERANCE {
                message!("account-too-high", inspector, end, limit = Value::Decimals(max, 2))
            } else {
                return None;
            };
            Some((message, Vec::new()))
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let form = |id| Form::Resource(id, Resource::PaidInPeriod(account::allowed_minutes(area, id)));
        area.inspectors.indices().map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        match clause {
            Clause::AccountMin(id) => Some(cite_min(area, id).about(id)),
            Clause::AccountMax(id) => Some(cite_max(area, id).about(id)),
            _ => None,
        }
    }
}

fn end_of(roster: &Roster<'_>, id: InspectorId) -> f64 {
    account::Account::of(roster, id).end()
}

fn cite_min(area: &Area, id: InspectorId) -> Citation<'_> {
    let min = area.inspectors[id].account_min;
    let bend = Bend::new(
        40,
        move |roster| min - end_of(roster, id) - TOLERANCE,
        move |steps, _| remedy(area, id, "Account min", min - f64::from(steps)),
    );
    Citation::new(50, clause(area, id, "min", min), move |area, loosening| {
        area.inspectors[id].account_min -= f64::from(loosening.steps);
    })
    .bending(bend)
}

fn cite_max(area: &Area, id: InspectorId) -> Citation<'_> {
    let max = area.inspectors[id].account_max;
    let bend = Bend::new(
        30,
        move |roster| end_of(roster, id) - max - TOLERANCE,
        move |steps, _| remedy(area, id, "Account max", max + f64::from(steps)),
    );
    Citation::new(60, clause(area, id, "max", max), move |area, loosening| {
        area.inspectors[id].account_max += f64::from(loosening.steps);
    })
    .bending(bend)
}

fn clause(area: &Area, id: InspectorId, side: &'static str, limit: f64) -> Message {
    let idle = account::Account::idle(area, id);
    message!(
        "account-clause",
        inspector = &area.inspectors[id].name,
        start = Value::Number(idle.start),
        owed = Value::Number(idle.owed),
        limit = Value::Number(limit),
        side = Value::Variant(side)
    )
}

fn remedy(area: &Area, id: InspectorId, column: &'static str, to: f64) -> Message {
    message!("set-cell", column = Value::Name(column), of = &area.inspectors[id].name, to = Value::Number(to))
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

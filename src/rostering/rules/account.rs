//! `Account start` + paid and credited hours − owed hours lies between `Account min` and `Account max`. An account that
//! starts beyond a limit may end as far beyond it. Within the limits, the [cost of hours](CostOfHours) draws it to its target.

use super::citation::{Bend, Citation};
use super::forms::{Form, Hinge, Resource};
use super::{Finding, Rule, each_inspector};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, CostOfHours, InspectorId};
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
            let (min, max) = roster.area.inspectors[id].account_limits();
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
        let CostOfHours { weight, tolerance } = area.settings.cost_of_hours;
        let mut forms = Vec::new();
        for (id, inspector) in area.inspectors.iter_enumerated() {
            forms.push(Form::Resource(id, Resource::PaidInPeriod(account::allowed_minutes(area, id))));
            let wanted = inspector.account_target - account::Account::idle(area, id).end();
            for side in [-1.0, 1.0].into_iter().filter(|_| weight > 0.0) {
                let hinge = Hinge { at: 60.0 * (wanted + side * tolerance), slope: side * weight / 60.0 };
                forms.push(Form::Resource(id, Resource::PaidCost(hinge)));
            }
        }
        forms
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        match clause {
            Clause::AccountMin(id) => Some(cite_min(area, id).about(id)),
            Clause::AccountMax(id) => Some(cite_max(area, id).about(id)),
            _ => None,
        }
    }
}

/// The hours for which a roster pays the cost of hours.
#[derive(Debug, Clone, Copy)]
pub struct MissedHours {
    /// By which the accounts miss their targets, beyond the tolerance.
    pub off_target: f64,
    pub idle_desk: f64,
}

impl MissedHours {
    pub fn of(roster: &Roster<'_>) -> Self {
        let area = roster.area;
        let mut missed = Self { off_target: 0.0, idle_desk: 0.0 };
        for (id, inspector) in area.inspectors.iter_enumerated() {
            let distance = (end_of(roster, id) - inspector.account_target).abs();
            missed.off_target += (distance - area.settings.cost_of_hours.tolerance).max(0.0);
            missed.idle_desk +=
                area.paid_hours(roster.duties_worked(id).filter(|&it| area.is_idle_desk_duty(id, it)));
        }
        missed
    }

    /// Their cost, in weights.
    pub fn weighed(self) -> f64 {
        self.off_target + CostOfHours::IDLE_FACTOR * self.idle_desk
    }
}

fn end_of(roster: &Roster<'_>, id: InspectorId) -> f64 {
    account::Account::of(roster, id).end()
}

fn cite_min(area: &Area, id: InspectorId) -> Citation<'_> {
    let (min, _) = area.inspectors[id].account_limits();
    let bend = Bend::new(
        40,
        move |roster| min - end_of(roster, id) - TOLERANCE,
        move |steps, _| remedy(area, id, "Account min", min - f64::from(steps)),
    );
    Citation::new(50, clause(area, id, "min", min), move |area, loosening| {
        let inspector = &mut area.inspectors[id];
        inspector.account_min = inspector.account_limits().0 - f64::from(loosening.steps);
    })
    .bending(bend)
}

fn cite_max(area: &Area, id: InspectorId) -> Citation<'_> {
    let (_, max) = area.inspectors[id].account_limits();
    let bend = Bend::new(
        30,
        move |roster| end_of(roster, id) - max - TOLERANCE,
        move |steps, _| remedy(area, id, "Account max", max + f64::from(steps)),
    );
    Citation::new(60, clause(area, id, "max", max), move |area, loosening| {
        let inspector = &mut area.inspectors[id];
        inspector.account_max = inspector.account_limits().1 + f64::from(loosening.steps);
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
    fn an_account_that_starts_beyond_a_limit_must_only_get_no_worse() {
        let month = |start: f64| {
            Example::march_2027().with(|area| {
                area.inspectors[0].contract.terms.weekly_hours = 0.0;
                area.inspectors[0].account_start = start;
                area.inspectors[0].account_max = 15.0;
            })
        };
        assert_eq!(month(30.0).violations(), [""; 0]);
        assert_eq!(
            month(30.0).duty("I01", 2, "08:00-10:00").violations(),
            ["account: I01 ends at 32.00 h, above the maximum of 30.00 h"]
        );
    }

    #[test]
    fn the_night_the_clocks_go_forward_pays_an_hour_less() {
        let month = || {
            Example::march_2027().with(|area| {
                area.inspectors[0].account_start = -200.0;
                area.inspectors[0].account_min = -999.0;
                area.inspectors[0].account_max = -160.0;
                area.inspectors[0].credited = 200.0;
            })
        };
        assert_eq!(month().duty("I01", 27, "22:00-07:00").violations(), [""; 0]);
        assert_eq!(
            month().duty("I01", 20, "22:00-07:00").violations(),
            ["account: I01 ends at -159.00 h, above the maximum of -160.00 h"]
        );
    }
}

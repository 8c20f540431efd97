//! No duty touches a date out of service and, where `Working days` is filled in, none starts on another weekday.

use super::citation::Citation;
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId, WindowId};
use crate::rostering::roster::Roster;

pub struct Contract;

impl Rule for Contract {
    fn name(&self) -> &'static str {
        "contract"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        let bars_any = |id| area.duties().any(|duty| !area.contract_allows(id, duty));
        area.inspectors.indices().any(bars_any).then(|| message!("contract-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            roster.duties[id].iter().filter_map(move |&duty| {
                let window = &area.windows[duty.window].name;
                let date = duty.date;
                let message = match area.out_of_service(id, duty) {
                    Some(out) => message!("contract-out-of-service", inspector, window, date, out),
                    None if area.inspectors[id].contract.allows_weekday(date) => return None,
                    None => message!("contract-other-weekday", inspector, window, date),
                };
                Some((message, vec![date]))
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let is_forbidden = |id, date, window: Option<WindowId>| {
            window.is_some_and(|window| !area.contract_allows(id, Duty { date, window }))
        };
        vec![Form::Forbidden(Box::new(is_forbidden))]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        match clause {
            Clause::Service(id) => cite_service(area, id),
            Clause::WorkingDays(id) => Some(cite_working_days(area, id)),
            _ => None,
        }
    }
}

fn cite_service(area: &Area, id: InspectorId) -> Option<Citation<'_>> {
    let inspector = &area.inspectors[id].name;
    let contract = &area.inspectors[id].contract;
    let statement = match (contract.joins, contract.leaves) {
        (Some(first), Some(last)) => message!("contract-clause-service", inspector, first, last),
        (Some(first), None) => message!("contract-clause-joins", inspector, first),
        (None, Some(last)) => message!("contract-clause-leaves", inspector, last),
        (None, None) => return None,
    };
    Some(
        Citation::new(35, statement, move |area, _| area.inspectors[id].contract.waives_service = true)
            .about(id),
    )
}

fn cite_working_days(area: &Area, id: InspectorId) -> Citation<'_> {
    let inspector = &area.inspectors[id].name;
    let contract = &area.inspectors[id].contract;
    let mut sets: Vec<_> = area.period().dates().map(|date| contract.terms_on(date).working_days).collect();
    sets.dedup();
    let statement = match sets[..] {
        [Some(days)] => {
            message!(
                "contract-clause-days",
                inspector,
                days = Value::List(days.names().map(Value::Name).collect())
            )
        }
        _ => message!("contract-clause-changing-days", inspector),
    };
    Citation::new(35, statement, move |area, _| area.inspectors[id].contract.waives_working_days = true)
        .about(id)
}

#[cfg(test)]
mod tests {
    use crate::base::calendar::Weekdays;
    use crate::rostering::example::{Example, date};

    #[test]
    fn a_night_may_run_into_another_weekday_but_not_out_of_service() {
        let night_on = |day| {
            let month = Example::march_2027().with(|area| {
                area.inspectors[0].contract.terms.working_days = Some(Weekdays::of([0, 1, 2]));
                area.inspectors[0].contract.leaves = Some(date(16));
            });
            month.duty("I01", day, "22:00-07:00").violations()
        };
        assert_eq!(night_on(3), [""; 0]);
        assert_eq!(
            night_on(4),
            ["contract: I01 has 22:00-07:00 on Thu 4 March, which is not one of their working days"]
        );
        assert_eq!(
            night_on(16),
            ["contract: I01 has 22:00-07:00 on Tue 16 March, but is not in service on Wed 17 March"]
        );
    }
}

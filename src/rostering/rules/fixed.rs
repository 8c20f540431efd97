//! Each row of the Fixed sheet inside the period is worked, unless sickness overrides it. The rows outside it are
//! history and promises, which the rules on sequences and weeks reach out to. A row with a route holds its tour to it.
//! An appointment is a fixed duty too.
//!
//! The planner chooses no window that is only fixed. That is no breach in a roster, since an edit may use such a window.

use chrono::NaiveDate;

use super::citation::{Bend, Citation};
use super::forms::Form;
use super::{Finding, Rule, each_inspector, places_of};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Duty, InspectorId, TeamId, WindowId};
use crate::rostering::roster::{Leg, Roster, Tour};

pub struct Fixed;

impl Rule for Fixed {
    fn name(&self) -> &'static str {
        "fixed"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        let mut duties = area.inspectors.iter().flat_map(|inspector| inspector.fixed_duties());
        duties.any(|duty| area.period().contains(duty.date)).then(|| message!("fixed-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let mut findings = each_inspector(roster, |id, inspector| {
            let inside = area.inspectors[id].fixed_duties().filter(|duty| area.period().contains(duty.date));
            let due = inside.filter(move |&duty| !area.is_excused(id, duty, |date| roster.away(id, date)));
            due.filter(move |&duty| !is_worked(roster, id, duty)).map(move |duty| {
                let window = &area.windows[duty.window].name;
                let date = duty.date;
                let message = if roster.duties[id].contains(&duty) {
                    let team = &area.teams[area.team_of(id, date)].name;
                    message!("fixed-with-other-team", inspector, window, date, team)
                } else {
                    message!("fixed-not-worked", inspector, window, date)
                };
                (message, vec![date])
            })
        });
        findings.extend(roster.tours.iter().filter_map(|tour| other_route(roster, tour)));
        findings.extend(each_inspector(roster, |id, inspector| {
            let worked = roster.duties[id]
                .iter()
                .filter_map(move |&duty| Some((duty, free_day_taken(area, id, duty)?)));
            worked.map(move |(duty, date)| {
                (message!("fixed-free-day-worked", inspector, date), vec![duty.date])
            })
        }));
        findings
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let is_forbidden = |id: InspectorId, date, window: Option<WindowId>| {
            let inspector = &area.inspectors[id];
            inspector.fixed.get(&date).is_some_and(|&fixed| window != Some(fixed))
                || window.is_some_and(|window| free_day_taken(area, id, Duty { date, window }).is_some())
                || window.is_some_and(|window| !area.may_choose(id, Duty { date, window }))
        };
        let routes = &area.provisions.routes;
        let leaves_route = |leg: Leg| {
            routes.get(&(leg.team, leg.duty)).is_some_and(|legs| legs.get(leg.number) != Some(&leg.section))
        };
        let mut forms = vec![Form::Forbidden(Box::new(is_forbidden))];
        forms.extend((!routes.is_empty()).then(|| Form::ForbiddenLeg(Box::new(leaves_route))));
        forms
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        match clause {
            Clause::Fixed(id, date) => Some(cite_inside(area, id, date).about(id)),
            Clause::Pin(id, date) => Some(cite_pin(area, id, date)),
            Clause::Outside(id, date) => Some(cite_outside(area, id, date).about(id)),
            Clause::Route(team, duty) => cite_route(area, team, duty),
            _ => None,
        }
    }
}

/// The pinned free day on which a duty starts, or into which it runs.
fn free_day_taken(area: &Area, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
    let free = &area.inspectors[id].pinned_free;
    if free.is_empty() {
        return None;
    }
    area.dates_touched(duty)
        .find(|date| free.get(date).is_some_and(|&is_whole| is_whole || *date == duty.date))
}

/// No pin is ever bent.
fn cite_pin(area: &Area, id: InspectorId, date: NaiveDate) -> Citation<'_> {
    let inspector = &area.inspectors[id].name;
    let Some(&window) = area.inspectors[id].fixed.get(&date) else {
        let statement = message!("pin-of-free-day", inspector, date);
        return Citation::new(0, statement, move |area, _| _ = area.inspectors[id].pinned_free.remove(&date));
    };
    let duty = Duty { date, window };
    let team = area.team_of(id, date);
    let has_own_route = area.sources.iter().any(|it| it.clause == Clause::Route(team, duty));
    let statement = message!("pin-of-duty", inspector, window = &area.windows[window].name, date);
    Citation::new(0, statement, move |area, _| {
        release(area, id, duty);
        if !has_own_route {
            area.provisions.routes.remove(&(team, duty));
        }
    })
}

/// A fixed duty becomes one that the planner may choose.
fn release(area: &mut Area, id: InspectorId, duty: Duty) {
    area.inspectors[id].fixed.remove(&duty.date);
    area.inspectors[id].offered.insert(duty);
    area.stand_ins.remove(&(duty.date, id));
}

fn other_route(roster: &Roster<'_>, tour: &Tour) -> Option<Finding> {
    let area = roster.area;
    area.provisions.routes.get(&(tour.team, tour.duty)).filter(|&legs| *legs != tour.legs)?;
    let message = message!("fixed-route-left", statement = route_statement(area, tour.team, tour.duty)?);
    Some((message, places_of(roster, tour)))
}

fn route_statement(area: &Area, team: TeamId, duty: Duty) -> Option<Message> {
    let route =
        Value::list(area.provisions.routes.get(&(team, duty))?.iter().map(|&id| &area.sections[id].name));
    Some(message!(
        "fixed-route",
        team = &area.teams[team].name,
        window = &area.windows[duty.window].name,
        date = duty.date,
        route
    ))
}

/// The route of a tour outside the period cannot be bent.
fn cite_route(area: &Area, team: TeamId, duty: Duty) -> Option<Citation<'_>> {
    let citation = Citation::new(12, route_statement(area, team, duty)?, move |area, _| {
        area.provisions.routes.remove(&(team, duty));
    });
    let legs = &area.provisions.routes[&(team, duty)];
    let bend = Bend::new(
        12,
        move |roster| f64::from(roster.tour(team, duty).is_some_and(|tour| tour.legs != *legs)),
        move |_, _| message!("fixed-route-remedy", team = &area.teams[team].name, date = duty.date),
    );
    Some(Citation { bend: area.period().contains(duty.date).then_some(bend), ..citation })
}

/// A row that names a team is worked with that team.
fn is_worked(roster: &Roster<'_>, id: InspectorId, duty: Duty) -> bool {
    let host = roster.area.stand_ins.get(&(duty.date, id));
    roster.duties[id].contains(&duty) && host.is_none_or(|&host| roster.team_of(id, duty.date) == host)
}

fn cite_inside(area: &Area, id: InspectorId, date: NaiveDate) -> Citation<'_> {
    let inspector = &area.inspectors[id].name;
    let window = area.inspectors[id].fixed[&date];
    let name = &area.windows[window].name;
    let is_appointment = area.inspectors[id].appointed.contains(&date);
    let statement = match area.stand_ins.get(&(date, id)) {
        Some(&host) => message!(
            "fixed-clause-as-stand-in",
            inspector,
            window = name,
            date,
            team = &area.teams[host].name
        ),
        None if is_appointment => message!("appointment-clause", inspector, window = name, date),
        None => message!("fixed-clause", inspector, window = name, date),
    };
    let bend = Bend::new(
        10,
        move |roster| f64::from(!is_worked(roster, id, Duty { date, window })),
        move |_, _| {
            if is_appointment {
                message!("appointment-remedy", inspector, date)
            } else {
                message!("fixed-remedy", inspector, date)
            }
        },
    );
    let citation = Citation::new(10, statement, move |area, _| release(area, id, Duty { date, window }));
    citation.bending(bend)
}

/// The clause of a duty outside the period stands for all that lie between it and the period as well.
fn cite_outside(area: &Area, id: InspectorId, date: NaiveDate) -> Citation<'_> {
    let period = area.period();
    let reach = move |from: NaiveDate| from.min(period.first)..=from.max(period.last);
    let inspector = &area.inspectors[id].name;
    let window = &area.windows[area.inspectors[id].fixed[&date]].name;
    let more = area.inspectors[id]
        .duties_outside(period)
        .filter(|duty| duty.date != date && reach(date).contains(&duty.date))
        .count();
    let statement = if date < period.first {
        message!("fixed-clause-before", inspector, window, date, more)
    } else {
        message!("fixed-clause-after", inspector, window, date, more)
    };
    Citation::new(0, statement, move |area, loosening| {
        let covers = |&it: &Clause| matches!(it, Clause::Outside(who, from) if who == id && reach(from).contains(&date));
        if !loosening.kept.iter().any(covers) {
            area.inspectors[id].fixed.remove(&date);
            area.stand_ins.remove(&(date, id));
        }
    })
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

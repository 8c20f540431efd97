//! At least `Teams` teams stay on an action's section from its start to its end. The planner chooses the teams and their
//! windows.

use super::citation::{Bend, Citation, TURN_OF_COUPLINGS};
use super::forms::Form;
use super::rows::{Cost, Entries, Family, Row, Stay, Tuning};
use super::{Finding, Rule};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{self, Area, Clause};
use crate::rostering::roster::{Place, Roster};

pub struct Action;

impl Rule for Action {
    fn name(&self) -> &'static str {
        "action"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        area.actions().next().map(|_| message!("action-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let missed = area.actions().filter(|action| action.weight.is_none() && missing(roster, action) > 0.0);
        let finding = |action: &area::Action| {
            let message = message!(
                "action-missed",
                name = &action.name,
                date = action.date,
                section = &area.sections[action.section].name,
                teams = present(roster, action),
                needed = action.least
            );
            (message, others_in_reach(roster, action))
        };
        missed.map(finding).collect()
    }

    fn cost(&self, roster: &Roster<'_>) -> f64 {
        let costs = roster
            .area
            .actions()
            .filter_map(|action| Some(action.weight? * missing(roster, action).max(0.0)));
        costs.fold(0.0, |sum, cost| sum + cost)
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let actions = Vec::from_iter(area.actions());
        let mut rows = Vec::new();
        let mut stays = Vec::new();
        for (row, action) in actions.iter().enumerate() {
            let needed = action.least as f64 - from_outside(area, action) as f64;
            rows.push(Row::new(needed, Cost::above(action.weight.unwrap_or(f64::INFINITY))));
            let ways =
                area.ways_to_join(action).into_iter().filter(|(duty, _)| area.period().contains(duty.date));
            stays.extend(ways.map(|(duty, legs)| Stay { row, duty, legs, section: action.section }));
        }
        let shortfall = move |row: usize, most: usize| {
            let action = actions[row];
            message!(
                "presolve-too-few-teams",
                name = &action.name,
                date = action.date,
                needed = action.least,
                most
            )
        };
        let family = Family::new(rows, Entries::Stays(stays), Tuning::default());
        vec![Form::Rows(Family { shortfall: Some(Box::new(shortfall)), ..family })]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::Action(at) = clause else { return None };
        let action = &area.provisions.actions[at];
        if action.weight.is_some() || !area.period().contains(action.date) {
            return None;
        }
        let name = &action.name;
        let needed = action.least;
        let statement = message!(
            "action-clause",
            name,
            needed,
            section = &area.sections[action.section].name,
            start = Value::Clock(action.minutes.start),
            end = Value::Clock(action.minutes.end),
            date = action.date
        );
        let bend = Bend::new(
            35,
            move |roster| missing(roster, action),
            move |steps, _| message!("action-remedy", name, to = needed - steps as usize),
        );
        let citation = Citation::new(TURN_OF_COUPLINGS + 7, statement, move |area, loosening| {
            area.provisions.actions[at].least = loosening.lower(needed);
        });
        Some(citation.bending(bend))
    }
}

/// The teams that take part with the last night of the period before.
fn from_outside(area: &Area, action: &area::Action) -> usize {
    area.routes_outside().filter(|&(_, duty, legs)| area.joins(action, duty, legs)).count()
}

fn present(roster: &Roster<'_>, action: &area::Action) -> usize {
    roster.tours_at(action).count() + from_outside(roster.area, action)
}

/// Zero or less if enough teams take part.
fn missing(roster: &Roster<'_>, action: &area::Action) -> f64 {
    action.least as f64 - present(roster, action) as f64
}

/// The cells of those who could make up for it or, if nobody could, of all.
fn others_in_reach(roster: &Roster<'_>, action: &area::Action) -> Vec<Place> {
    let area = roster.area;
    let could_join = |&team: &area::TeamId| {
        area.teams[team].sections.contains(&action.section)
            && roster.tours_at(action).all(|tour| tour.team != team)
    };
    let mut people = Vec::from_iter(
        area.teams.indices().filter(could_join).flat_map(|team| area.members_on(team, action.date)),
    );
    if people.is_empty() {
        people.extend(area.inspectors.indices());
    }
    people.into_iter().map(|id| (id, Some(action.date))).collect()
}

#[cfg(test)]
mod tests {
    use crate::base::calendar::{DAY, HOUR};
    use crate::rostering::area::Action;
    use crate::rostering::example::{Example, date};

    /// Two teams on S1 from 09:00 to 11:00, where one is the rule. E changes legs at 10:00, and D at 12:30.
    fn month(day: i32) -> Example {
        let action = Action {
            name: "Police".into(),
            place: None,
            section: 0.into(),
            date: date(2),
            minutes: DAY + 9 * HOUR..DAY + 11 * HOUR,
            teams: 2,
            least: 2,
            weight: None,
        };
        let month = Example::march_2027().with(|area| {
            area.settings.teams_per_section = Some(1);
            area.provisions.actions.push(action);
        });
        month.tour("T02", day, "D", "S1 S1")
    }

    #[test]
    fn a_team_counts_only_if_it_stays_throughout() {
        assert_eq!(month(2).tour("T01", 2, "E", "S1 S1").violations(), [""; 0]);
        assert_eq!(
            month(2).tour("T01", 2, "E", "S1 S2").violations(),
            ["action: Police on Tue 2 March has 1 team on S1, needs 2"]
        );
    }

    #[test]
    fn on_other_dates_the_section_has_its_usual_limit() {
        let violations = month(3).tour("T01", 3, "E", "S1 S1").violations();
        assert!(violations[1].starts_with("teams-per-section"), "{violations:?}");
    }
}

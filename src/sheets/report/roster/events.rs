//! What happens in the month, a sentence for each event. They stand below the grid, and so say of no tour where it goes.

use std::collections::BTreeSet;

use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Action, Closed, InspectorId, TeamId};
use crate::rostering::roster::Roster;

/// The events that concern the people who are `shown`.
pub fn sentences(roster: &Roster<'_>, shown: &[InspectorId]) -> Vec<String> {
    let area = roster.area;
    let is_shown = |team: TeamId| area.teams[team].people().any(|id| shown.contains(&id));
    let are_all_shown = shown.len() == area.inspectors.len();
    let actions =
        area.actions().filter(|it| are_all_shown || roster.tours_at(it).any(|tour| is_shown(tour.team)));
    let mut sentences = Vec::from_iter(actions.map(|action| of_action(roster, action)));

    let closures =
        area.closures().filter(|closure| area.date_at(closure.minutes.start) <= area.period().last);
    let closures = closures.filter(|closure| match closure.of {
        Closed::Team(team) => is_shown(team),
        Closed::Section(id) => {
            area.teams.indices().any(|team| is_shown(team) && area.teams[team].sections.contains(&id))
        }
    });
    sentences
        .extend(closures.map(|closure| message!("event-closure", closure = area.describe_closure(closure))));

    let meetings = BTreeSet::from_iter(shown.iter().flat_map(|&id| {
        let inspector = &area.inspectors[id];
        inspector.fixed_duties().filter(|duty| inspector.appointed.contains(&duty.date))
    }));
    for (id, window) in area.windows.iter_enumerated() {
        let dates = Vec::from_iter(
            meetings.iter().filter(|duty| duty.window == id).map(|duty| Value::Date(duty.date)),
        );
        if !dates.is_empty() {
            sentences.push(message!("event-appointment", window = &window.name, dates = Value::List(dates)));
        }
    }

    for who in shown.iter().map(|&id| &area.inspectors[id]) {
        let inspector = &who.name;
        sentences.extend(who.is_trainee.then(|| message!("event-trainee", inspector)));
        for (&date, &team) in who.contract.moves.range(..=area.period().last) {
            sentences.push(message!("event-move", inspector, team = &area.teams[team].name, date));
        }
    }
    sentences.into_iter().map(String::from).collect()
}

fn of_action(roster: &Roster<'_>, action: &Action) -> Message {
    let teams = Vec::from_iter(roster.tours_at(action).map(|tour| &roster.area.teams[tour.team].name));
    message!(
        "event-action",
        name = &action.name,
        date = action.date,
        start = Value::Clock(action.minutes.start),
        end = Value::Clock(action.minutes.end),
        count = teams.len(),
        teams = Value::all(teams)
    )
}

//! At most `Teams per section` teams control one section at any moment. An action raises that limit on its date.

use std::collections::BTreeMap;
use std::ops::Range;

use super::citation::{Citation, TURN_OF_COUPLINGS};
use super::forms::Form;
use super::rows::{Add, Cost, Entries, Family, Repair, Row, Tuning};
use super::{Finding, Rule, places_of};
use crate::base::calendar::{DAY, Minutes};
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Action, Area, Clause, Duty, InspectorId, SectionId, TeamId};
use crate::rostering::roster::{Leg, Roster, Tour};

/// Two teams on one section can always part by rerouting, so that soft rows here would only put off the choice.
const TUNING: Tuning = Tuning { step: 1.0, stiffness: 3.0, repair: Repair::Firm };

pub struct TeamsPerSection;

/// A team on a section, with its tour unless that lies outside the period.
type Visitor<'r> = (TeamId, Option<&'r Tour>);

impl Rule for TeamsPerSection {
    fn name(&self) -> &'static str {
        "teams-per-section"
    }

    fn is_of_planning(&self) -> bool {
        true
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        Some(message!("teams-per-section-rule", most = area.settings.teams_per_section?))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let Some(most) = area.settings.teams_per_section else { return Vec::new() };
        let own = roster.tours.iter().flat_map(|tour| tour.each_leg().map(move |leg| (leg, Some(tour))));
        let mut starts: BTreeMap<(SectionId, Minutes), Vec<Visitor<'_>>> = BTreeMap::new();
        for (leg, tour) in own.chain(legs_outside(area).map(|leg| (leg, None))) {
            starts.entry((leg.section, minutes_of(area, leg).start)).or_default().push((leg.team, tour));
        }
        for action in &area.provisions.actions {
            starts.entry((action.section, lifted(area, action).end)).or_default();
        }
        let mut findings = Vec::new();
        // A limit is first exceeded when a leg starts, or when an action's higher one ends. Legs are equally long, so those
        // under way began less than a leg ago.
        for &(section, moment) in starts.keys() {
            let under_way = starts.range((section, moment - area.settings.leg + 1)..=(section, moment));
            let crowd = Vec::from_iter(under_way.flat_map(|(_, tours)| tours));
            let most = allowed(area, most, section, moment);
            let ours = || crowd.iter().filter_map(|(_, tour)| *tour);
            if crowd.len() > most && ours().next().is_some() {
                let message = message!(
                    "teams-per-section-broken",
                    section = &area.sections[section].name,
                    teams = Value::all(crowd.iter().map(|(team, _)| &area.teams[*team].name)),
                    time = Value::Clock(moment),
                    date = area.date_at(moment),
                    most
                );
                findings.push((message, ours().flat_map(|tour| places_of(roster, tour)).collect()));
            }
        }
        findings
    }

    /// A *moment* is a time at which some leg starts. Two legs overlap exactly if they share one. There is a row for each
    /// moment and each section that too many teams can reach.
    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        let Some(most) = area.settings.teams_per_section else { return Vec::new() };
        let outside = Vec::from_iter(legs_outside(area).map(|leg| (leg.section, minutes_of(area, leg))));
        let teams_on = |id: &SectionId| {
            area.teams.iter().filter(|team| team.sections.contains(id)).count()
                + outside.iter().filter(|(section, _)| section == id).count()
        };
        let sections: Vec<SectionId> = area.sections.indices().filter(|id| teams_on(id) > most).collect();
        let starts = |duty: Duty| {
            (0..area.windows[duty.window].legs).map(move |leg| area.timeline(duty).leg(leg).start)
        };
        let mut moments: Vec<Minutes> = area.duties().flat_map(starts).collect();
        moments.extend(outside.iter().map(|(_, minutes)| minutes.start));
        moments.extend(area.provisions.actions.iter().map(|action| lifted(area, action).end));
        moments.sort_unstable();
        moments.dedup();

        let row = |moment: Minutes, section: SectionId| {
            let taken = outside
                .iter()
                .filter(|(other, minutes)| *other == section && minutes.contains(&moment))
                .count();
            Row::new(-(allowed(area, most, section, moment).saturating_sub(taken) as f64), Cost::LIMIT)
        };
        let rows = moments
            .iter()
            .flat_map(|&moment| sections.iter().map(move |&section| row(moment, section)))
            .collect();
        let entries = move |duty: Duty, leg: usize, section: SectionId, add: Add<'_>| {
            let Ok(position) = sections.binary_search(&section) else { return };
            let minutes = area.timeline(duty).leg(leg);
            let first = moments.partition_point(|&moment| moment < minutes.start);
            for moment in (first..moments.len()).take_while(|&at| moments[at] < minutes.end) {
                add(moment * sections.len() + position, 1.0);
            }
        };
        vec![Form::Rows(Family::new(rows, Entries::Legs(Box::new(entries)), TUNING))]
    }

    /// It has no bend, because no roster needs it bent.
    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::TeamsPerSection = clause else { return None };
        let most = area.settings.teams_per_section?;
        let citation = Citation::new(
            TURN_OF_COUPLINGS,
            message!("teams-per-section-clause", most),
            move |area, loosening| {
                area.settings.teams_per_section = loosening.raise(most);
            },
        );
        let plain = citation.statement;
        let with_reach = move |inspectors: &[InspectorId]| {
            let mut clauses = vec![Value::from(plain(inspectors))];
            for team in area.teams.iter().filter(|team| team.people().any(|id| inspectors.contains(&id))) {
                let sections = Value::list(team.sections.iter().map(|&id| &area.sections[id].name));
                clauses.push(message!("team-has-only", team = &team.name, sections).into());
            }
            message!("several-clauses", clauses = Value::Clauses(clauses))
        };
        Some(Citation { statement: Box::new(with_reach), ..citation })
    }
}

/// The legs of the fixed routes outside the period. The last night before it reaches into it.
fn legs_outside(area: &Area) -> impl Iterator<Item = Leg> {
    area.routes_outside().flat_map(|(team, duty, legs)| {
        legs.iter().enumerate().map(move |(number, &section)| Leg { team, duty, number, section })
    })
}

fn minutes_of(area: &Area, leg: Leg) -> Range<Minutes> {
    area.timeline(leg.duty).leg(leg.number)
}

/// When an action raises the limit: on its date and, around midnight, for as long as a leg that it needs can last.
fn lifted(area: &Area, action: &Action) -> Range<Minutes> {
    let midnight = area.period().offset(action.date) * DAY;
    let beyond = area.settings.leg - 1;
    midnight.min(action.minutes.start - beyond)..(midnight + DAY).max(action.minutes.end + beyond)
}

/// How many teams may be on a section at a moment, where the setting is `most`.
fn allowed(area: &Area, most: usize, section: SectionId, moment: Minutes) -> usize {
    let actions = area
        .provisions
        .actions
        .iter()
        .filter(|action| action.section == section && lifted(area, action).contains(&moment));
    actions.map(|action| action.teams).fold(most, usize::max)
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn legs_that_overlap_in_part_crowd_a_section() {
        // E has legs from 06:00 and 10:00, D from 08:30 and 12:30.
        let month = || {
            Example::march_2027()
                .with(|area| area.settings.teams_per_section = Some(1))
                .tour("T01", 2, "E", "S1 S2")
        };
        assert_eq!(
            month().tour("T02", 2, "D", "S1 S1").violations(),
            ["teams-per-section: S1 has T01 and T02 at 08:30 on Tue 2 March, may have 1 team"]
        );
        assert_eq!(month().tour("T02", 2, "E", "S2 S1").violations(), [""; 0]);
    }
}

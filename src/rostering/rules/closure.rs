//! No leg overlaps a closure of its section, and no tour's window overlaps one of its team. Teams may still drive through.

use std::collections::BTreeSet;

use super::citation::Citation;
use super::forms::Form;
use super::{Finding, Rule, places_of};
use crate::base::calendar::overlap;
use crate::base::message::{Message, message};
use crate::rostering::area::{self, Area, Clause, Closed};
use crate::rostering::roster::{Leg, Roster, Tour};

pub struct Closure;

impl Rule for Closure {
    fn name(&self) -> &'static str {
        "closure"
    }

    fn is_of_tours_alone(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        area.closures().next().map(|_| message!("closure-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        let finding = |tour: &Tour| {
            let closure =
                area.closures().find(|closure| tour.each_leg().any(|leg| bars(area, closure, leg)))?;
            let message = message!(
                "closure-broken",
                team = &area.teams[tour.team].name,
                window = &area.windows[tour.duty.window].name,
                date = tour.duty.date,
                closure = area.describe_closure(closure)
            );
            Some((message, places_of(roster, tour)))
        };
        roster.tours.iter().filter_map(finding).collect()
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        // Every leg of every team is asked about, so each should meet only the closures that can concern it.
        let closed: BTreeSet<Closed> = area.closures().map(|closure| closure.of).collect();
        let form = |of: Closed| {
            let own = Vec::from_iter(area.closures().filter(|closure| closure.of == of));
            let is_barred =
                move |leg: Leg| concerns(of, leg) && own.iter().any(|closure| bars(area, closure, leg));
            Form::ForbiddenLeg(Box::new(is_barred))
        };
        closed.into_iter().map(form).collect()
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::Closure(at) = clause else { return None };
        let statement = area.describe_closure(&area.provisions.closures[at]);
        Some(Citation::new(32, statement, move |area, _| area.provisions.closures[at].is_waived = true))
    }
}

fn concerns(closed: Closed, leg: Leg) -> bool {
    closed == Closed::Section(leg.section) || closed == Closed::Team(leg.team)
}

fn bars(area: &Area, closure: &area::Closure, leg: Leg) -> bool {
    let minutes = || match closure.of {
        Closed::Section(_) => area.timeline(leg.duty).leg(leg.number),
        Closed::Team(_) => area.timeline(leg.duty).whole(),
    };
    concerns(closure.of, leg) && overlap(&minutes(), &closure.minutes)
}

#[cfg(test)]
mod tests {
    use crate::base::calendar::{DAY, HOUR};
    use crate::rostering::area::{Closed, Closure};
    use crate::rostering::example::Example;

    /// E has legs from 06:00 to 10:00 and on to 14:00, and ends at 15:00.
    fn violations(of: Closed, from_hour: i32, legs: &str) -> Vec<String> {
        let closure = Closure { of, minutes: DAY + from_hour * HOUR..3 * DAY, is_waived: false };
        Example::march_2027()
            .with(|area| area.provisions.closures.push(closure))
            .tour("T01", 2, "E", legs)
            .violations()
    }

    #[test]
    fn a_section_bars_the_legs_that_overlap_and_a_team_its_whole_window() {
        let section = Closed::Section(0.into());
        assert_eq!(violations(section, 10, "S1 S2"), [""; 0]);
        assert_eq!(violations(section, 14, "S1 S1"), [""; 0]);
        assert_eq!(
            violations(section, 10, "S2 S1"),
            [
                "closure: T01 tours in E on Tue 2 March, but S1 is closed from 10:00 on Tue 2 March to 00:00 on Thu 4 March"
            ]
        );
        assert_eq!(violations(Closed::Team(0.into()), 14, "S1 S1").len(), 1);
        assert_eq!(violations(Closed::Team(0.into()), 15, "S1 S1"), [""; 0]);
    }
}

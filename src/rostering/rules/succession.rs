//! A window is not worked on the date after one of those that its column `Not after` names.

use super::citation::{Citation, TURN_OF_SETTINGS};
use super::forms::Form;
use super::{Finding, Rule, each_inspector};
use crate::base::calendar::shift;
use crate::base::message::{Message, Value, message};
use crate::rostering::area::{Area, Clause, Duty, WindowSet};
use crate::rostering::roster::Roster;

pub struct Succession;

impl Rule for Succession {
    fn name(&self) -> &'static str {
        "succession"
    }

    fn outlasts_more_duties(&self) -> bool {
        true
    }

    fn statement(&self, area: &Area) -> Option<Message> {
        is_on(area).then(|| message!("succession-rule"))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Finding> {
        let area = roster.area;
        each_inspector(roster, |id, inspector| {
            let barred = roster
                .successions(id)
                .into_iter()
                .filter(|&(earlier, later)| is_barred(area, earlier, later));
            barred.map(move |(earlier, later)| {
                let message = message!(
                    "succession-broken",
                    inspector,
                    window = &area.windows[later.window].name,
                    date = later.date,
                    earlier = &area.windows[earlier.window].name
                );
                (message, vec![earlier.date, later.date])
            })
        })
    }

    fn declare<'a>(&self, area: &'a Area) -> Vec<Form<'a>> {
        if !is_on(area) {
            return Vec::new();
        }
        vec![Form::Succession(Box::new(|_, earlier, later| !is_barred(area, earlier, later)))]
    }

    fn cite<'a>(&self, area: &'a Area, clause: Clause) -> Option<Citation<'a>> {
        let Clause::NotAfter(id) = clause else { return None };
        let window = &area.windows[id];
        let earlier = Value::list(window.not_after.iter().map(|other| &area.windows[other].name));
        let statement = message!("succession-clause", window = &window.name, earlier);
        Some(Citation::new(TURN_OF_SETTINGS, statement, move |area, _| {
            area.windows[id].not_after = WindowSet::default()
        }))
    }
}

fn is_on(area: &Area) -> bool {
    area.windows.iter().any(|window| window.not_after != WindowSet::default())
}

fn is_barred(area: &Area, earlier: Duty, later: Duty) -> bool {
    later.date == shift(earlier.date, 1) && area.windows[later.window].not_after.contains(earlier.window)
}

#[cfg(test)]
mod tests {
    use crate::rostering::area::WindowId;
    use crate::rostering::example::Example;

    #[test]
    fn it_bars_one_direction_and_only_the_next_date() {
        let month = || {
            Example::march_2027()
                .with(|area| area.windows[0].not_after = [WindowId::new(1)].into_iter().collect())
        };
        let broken = |first, day, second| {
            month().tour("T02", 2, first, "S1 S1").tour("T02", day, second, "S1 S1").violations()
        };
        assert_eq!(broken("D", 3, "E"), ["succession: I03 has E on Wed 3 March, which may not follow D"]);
        assert_eq!(broken("E", 3, "D"), [""; 0]);
        assert_eq!(broken("D", 4, "E"), [""; 0]);
    }
}

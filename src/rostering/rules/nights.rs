//! An inspector has at most `Max nights` night duties: those with more than 2 h between 23:00 and 06:00.
//!
//! For each inspector:  Σ x over night duties ≤ Max nights.

use super::{Fault, Model, Rule, dates_of, each_inspector};
use crate::base::language::{counted, say, tr};
use crate::rostering::area::{Area, InspectorId};
use crate::rostering::roster::Roster;

pub struct Nights;

pub fn nights(roster: &Roster<'_>, id: InspectorId) -> usize {
    roster.duties[id].iter().filter(|duty| roster.area.windows[duty.window].is_night()).count()
}

impl Rule for Nights {
    fn name(&self) -> &'static str {
        "nights"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        let is_set = area.inspectors.iter().any(|inspector| inspector.max_nights.is_some());
        is_set.then(|| tr("Nobody has more night duties than their limit.").into())
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        each_inspector(roster, |id| {
            let (most, nights) = (roster.area.inspectors[id].max_nights?, nights(roster, id));
            let duties = roster.duties[id].iter().filter(|duty| roster.area.windows[duty.window].is_night());
            (nights > most).then(|| {
                (say!("works {}, may work {most}", counted(nights, "night"), most), dates_of(duties))
            })
        })
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        for (id, inspector) in area.inspectors.iter_enumerated() {
            if let Some(most) = inspector.max_nights {
                model
                    .rows
                    .push(model.count(id, |duty| area.windows[duty.window].is_night()).leq(most as f64));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_night_is_more_than_two_hours_between_23_and_6() {
        let month = |window| {
            Example::march_2027().with(|area| area.inspectors[0].max_nights = Some(0)).duty("I01", 2, window)
        };
        for window in ["17:00-01:00", "04:00-12:00"] {
            assert_eq!(month(window).violations(), [""; 0]);
        }
        for window in ["17:00-01:01", "03:59-12:00", "05:00-00:30"] {
            assert_eq!(month(window).violations(), ["nights: I01 works 1 night, may work 0"]);
        }
    }
}

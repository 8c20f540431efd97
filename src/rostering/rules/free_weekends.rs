//! At least `Min free weekends` of the period's whole weekends (all, if it has fewer) are touched by no duty.
//!
//! With b = 1 for a busy weekend:  b ≥ Σ x over each date's duties that touch it,  Σ b ≤ weekends − free.

use chrono::NaiveDate;
use good_lp::{Expression, variable};

use super::{Fault, Model, Rule, dates_of, each_inspector};
use crate::base::calendar::shift;
use crate::base::language::{counted, say};
use crate::rostering::area::{Area, Duty, InspectorId};
use crate::rostering::roster::Roster;

pub struct FreeWeekends;

/// How many weekends the area asks to be free.
pub fn asked(area: &Area) -> usize {
    area.settings.min_free_weekends.unwrap_or(0).min(area.period().weekends().len())
}

pub fn needed(area: &Area, id: InspectorId) -> usize {
    asked(area).saturating_sub(area.inspectors[id].waived_weekends)
}

pub fn free_weekends(roster: &Roster<'_>, id: InspectorId) -> usize {
    let timeline = roster.timeline(id);
    let is_free =
        |&saturday: &NaiveDate| !timeline.iter().any(|&duty| roster.area.touches_weekend(duty, saturday));
    roster.area.period().weekends().into_iter().filter(is_free).count()
}

impl Rule for FreeWeekends {
    fn name(&self) -> &'static str {
        "free-weekends"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        (asked(area) > 0).then(|| say!("Everyone has at least {}.", counted(asked(area), "free weekend")))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let (area, saturdays) = (roster.area, roster.area.period().weekends());
        let spoils = |duty: &&Duty| saturdays.iter().any(|&saturday| area.touches_weekend(**duty, saturday));
        each_inspector(roster, |id| {
            let (free, needed) = (free_weekends(roster, id), needed(area, id));
            (free < needed).then(|| {
                let message = say!("has {}, needs {needed}", counted(free, "free weekend"), needed);
                (message, dates_of(roster.duties[id].iter().filter(spoils)))
            })
        })
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        let weekends = area.period().weekends();
        for (id, inspector) in area.inspectors.iter_enumerated().filter(|&(id, _)| needed(area, id) > 0) {
            let mut busy = Expression::default();
            for &saturday in &weekends {
                let spoilt =
                    inspector.duties_outside(area.period()).any(|duty| area.touches_weekend(duty, saturday));
                let b = model.variables.add(variable().clamp(u8::from(spoilt), 1));
                for date in [-1, 0, 1].map(|days| shift(saturday, days)) {
                    model.rows.push(
                        model
                            .count(id, |duty| duty.date == date && area.touches_weekend(duty, saturday))
                            .leq(b),
                    );
                }
                busy += b;
            }
            model.rows.push(busy.leq((weekends.len() - needed(area, id)) as f64));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn a_friday_night_spoils_the_weekend() {
        // The month has four weekends, so five means all.
        let month = || Example::march_2027().with(|area| area.settings.min_free_weekends = Some(5));
        assert_eq!(month().duty("I01", 5, "14:00-23:00").violations(), [""; 0]);
        assert_eq!(
            month().duty("I01", 5, "22:00-07:00").violations(),
            ["free-weekends: I01 has 3 free weekends, needs 4"]
        );
    }
}

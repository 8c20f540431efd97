//! The duties that start in one week, Monday to Sunday, pay at most `Max weekly hours`.
//!
//! For each week:  Σ paid · x ≤ the limit − the fixed duties outside the period, or 0 if they exceed it.

use super::{Fault, Model, Rule, dates_of, each_inspector};
use crate::base::calendar::{Minutes, monday_of};
use crate::base::language::say;
use crate::base::language::{date_text, hours_text};
use crate::rostering::area::{Area, Duty};
use crate::rostering::roster::Roster;

pub struct WeeklyHours;

impl Rule for WeeklyHours {
    fn name(&self) -> &'static str {
        "weekly-hours"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        Some(say!("At most {} of paid work from Monday to Sunday.", hours_text(area.settings.max_weekly?)))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let area = roster.area;
        let Some(most) = area.settings.max_weekly else { return Vec::new() };
        each_inspector(roster, |id| {
            let timeline = roster.timeline(id);
            let weeks = timeline.chunk_by(|a, b| monday_of(a.date) == monday_of(b.date));
            let ours = weeks.filter(|week| week.iter().any(|duty| area.period().contains(duty.date)));
            ours.filter_map(|week| {
                let paid: Minutes = week.iter().map(|&duty| area.paid(duty)).sum();
                let monday = date_text(monday_of(week[0].date));
                (paid > most).then(|| {
                    let message = say!(
                        "works {} in the week from {monday}, may work {}",
                        hours_text(paid),
                        hours_text(most),
                        monday
                    );
                    (message, dates_of(week))
                })
            })
            .collect::<Vec<_>>()
        })
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        let Some(most) = area.settings.max_weekly else { return };
        for (id, inspector) in area.inspectors.iter_enumerated() {
            for monday in area.period().weeks() {
                let in_week = |duty: Duty| monday_of(duty.date) == monday;
                let outside = inspector.duties_outside(area.period()).filter(|&duty| in_week(duty));
                let room = most - outside.map(|duty| area.paid(duty)).sum::<Minutes>();
                model.limit_paid(area, id, in_week, 1, room.max(0));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn duties_promised_for_next_month_count_towards_the_week() {
        let month = Example::march_2027().with(|area| area.settings.max_weekly = Some(24 * 60));
        let promised = (32..=34).fold(month, |month, day| month.fixed("I01", day, "06:00-15:00"));
        assert_eq!(promised.violations(), [""; 0]);
        assert_eq!(
            promised.duty("I01", 29, "06:00-07:00").violations(),
            ["weekly-hours: I01 works 28:00 h in the week from Mon 29 March, may work 24:00 h"]
        );
    }
}

//! Duties start on at most `Max days in a row` consecutive dates.
//!
//! For any M + 1 consecutive dates that meet the period:  Σ x ≤ M − the fixed duties outside it.

use chrono::NaiveDate;

use super::{Fault, Model, Rule, each_inspector};
use crate::base::calendar::shift;
use crate::base::language::date_text;
use crate::base::language::{counted, say};
use crate::rostering::area::Area;
use crate::rostering::roster::Roster;

pub struct DaysInARow;

impl Rule for DaysInARow {
    fn name(&self) -> &'static str {
        "days-in-a-row"
    }

    fn statement(&self, area: &Area) -> Option<String> {
        Some(say!("At most {} in a row.", counted(area.settings.max_days_in_a_row, "working day")))
    }

    fn check(&self, roster: &Roster<'_>) -> Vec<Fault> {
        let (period, most) = (roster.area.period(), roster.area.settings.max_days_in_a_row);
        each_inspector(roster, |id| {
            let mut dates: Vec<NaiveDate> = roster.timeline(id).iter().map(|duty| duty.date).collect();
            dates.dedup();
            dates
                .chunk_by(|&a, &b| shift(a, 1) == b)
                .filter(|run| run.len() > most && run.iter().any(|&date| period.contains(date)))
                .map(|run| {
                    let (days, from) = (run.len(), date_text(run[0]));
                    (
                        say!("works {days} days in a row from {from}, may work {most}", days, from, most),
                        run.to_vec(),
                    )
                })
                .collect::<Vec<_>>()
        })
    }

    fn add_rows(&self, area: &Area, model: &mut Model) {
        let (period, most) = (area.period(), area.settings.max_days_in_a_row as i32);
        for (id, inspector) in area.inspectors.iter_enumerated() {
            for first in -most..period.days() as i32 {
                let dates = shift(period.first, first)..=shift(period.first, first + most);
                let outside =
                    inspector.duties_outside(period).filter(|duty| dates.contains(&duty.date)).count() as i32;
                let inside = (first + most + 1).min(period.days() as i32) - first.max(0);
                if inside + outside > most {
                    model.rows.push(model.count(id, |duty| dates.contains(&duty.date)).leq(most - outside));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::rostering::example::Example;

    #[test]
    fn last_months_days_count_towards_the_run() {
        let history =
            (-3..=0).fold(Example::march_2027(), |month, day| month.fixed("I01", day, "06:00-15:00"));
        let six = history.duty("I01", 1, "06:00-15:00").duty("I01", 2, "06:00-15:00");
        assert_eq!(six.violations(), [""; 0]);
        assert_eq!(
            six.duty("I01", 3, "06:00-15:00").violations(),
            ["days-in-a-row: I01 works 7 days in a row from Thu 25 February, may work 6"]
        );
    }
}

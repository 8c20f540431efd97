//! The rows of the forms on runs of dates.

use chrono::NaiveDate;
use good_lp::Expression;

use super::formulation::Formulation;
use crate::base::calendar::{Period, shift};
use crate::rostering::area::{Area, Duty, InspectorId};
use crate::rostering::rules::forms::{LongestRun, ShortestRun};
use crate::rostering::solve::past::Past;

impl Formulation {
    /// For any most + 1 consecutive dates that meet the period:  Σ x ≤ most − the fixed duties outside the period.
    pub fn limit_run(&mut self, area: &Area, past: &Past, id: InspectorId, run: LongestRun) {
        let period = area.period();
        let most = run.most as i32;
        for first in period.offset(past.from) - most..period.days() as i32 {
            let dates = shift(period.first, first)..=shift(period.first, first + most);
            let counts = |duty: Duty| dates.contains(&duty.date) && run.windows.contains(duty.window);
            let outside =
                area.inspectors[id].duties_outside(period).filter(|&duty| counts(duty)).count() as i32;
            let inside = (first + most + 1).min(period.days() as i32) - first.max(0);
            if inside + outside > most {
                // A past date counts once, even if it has two duties.
                let past_dates = period.dates().take_while(|&date| date < past.from);
                let used =
                    past_dates.filter(|&date| past.duty(area, id, date).is_some_and(counts)).count() as i32;
                let open = self.count_duties(id, |duty| duty.date >= past.from && counts(duty));
                self.rows.push(open.leq(most - outside - used));
            }
        }
    }

    /// The rows of [`ShortestRun`] for the runs that begin on an open date, and for the run that is under way on the first.
    pub fn complete_runs(&mut self, area: &Area, past: &Past, id: InspectorId, run: &ShortestRun) {
        let period = area.period();
        let open = Period { first: past.from, last: period.last };
        let in_run = |date| {
            let duties = self.count_duties(id, |duty| duty.date == date);
            if run.works { duties } else { 1 - duties }
        };
        let r: Vec<Expression> = open.dates().map(in_run).collect();
        let length = run.length_before(past.from, &past.dates_worked(area, id), period.first);
        if length > 0 && !past.broken_off.contains(&id) {
            self.continue_run(run, &Expression::from(1), length, past.from, &r);
        }
        for (day, today) in r.iter().enumerate() {
            let yesterday =
                if day == 0 { Expression::from(i32::from(length > 0)) } else { r[day - 1].clone() };
            self.continue_run(run, &(today.clone() - yesterday), 1, open.date(day + 1), &r[day + 1..]);
        }
    }

    /// If `is_under_way` is 1, a run has this `length` just before `date`, from which on `r` counts.
    fn continue_run(
        &mut self,
        run: &ShortestRun,
        is_under_way: &Expression,
        length: usize,
        date: NaiveDate,
        r: &[Expression],
    ) {
        let mut has_ended = Expression::default();
        for (day, today) in r.iter().enumerate().take(run.least - length) {
            if run.may_end(length + day, shift(date, day as i32)) {
                has_ended += 1 - today.clone();
            } else {
                self.rows.push(is_under_way.clone().leq(today.clone() + has_ended.clone()));
            }
        }
    }
}

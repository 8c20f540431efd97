//! Which absences the maker of a roster knew of, where the roster was made by hand and leaves their cells blank.
//!
//! A blank cell is either an absence that was planned for, whose hours are lifted, or a free day on which an absence
//! came later, which stays owed. Two things tell them apart:
//!
//! 1. Leave, training and other absences are booked ahead. A run of them that bars no duty was known.
//! 2. A roster gives each person about the hours that they owe. So any other stretch of blank dates was known if the
//!    roster is short of at least half the hours that it would lift, which is when lifting them brings the month's
//!    balance nearer to zero.

use chrono::NaiveDate;

use super::Roster;
use super::account::Account;
use crate::base::calendar::{Period, shift};
use crate::rostering::area::{Absence, Clause, InspectorId};

/// A stretch of blank dates that was judged by the roster's hours.
pub struct Judgement {
    pub dates: Period,
    pub was_known: bool,
}

/// Blank dates in a row, of which all or none were known.
struct Stretch {
    dates: Period,
    /// Whether an entry of the sheet Absences covers it that bars no duty.
    is_clear: bool,
    /// What it would lift.
    hours: f64,
}

impl Roster<'_> {
    /// Of these dates, which have just been logged as late, decides for each without a lost duty whether its absence
    /// was known after all. Returns the decisions that were a matter of judgement.
    pub(crate) fn judge_blank_dates(&mut self, id: InspectorId, mut blank: Vec<NaiveDate>) -> Vec<Judgement> {
        blank.retain(|&date| {
            self.area.period().contains(date) && self.is_late(id, date) && !self.has_lost_duty(id, date)
        });
        let entries = self.lifting_entries(id);
        let (booked, open): (Vec<NaiveDate>, Vec<NaiveDate>) =
            blank.iter().partition(|&&date| self.is_booked(id, &entries, date));
        booked.iter().for_each(|&date| self.take_as_known(id, date));

        let mut stretches = self.stretches(id, &entries, &open);
        stretches
            .sort_by(|one, other| other.is_clear.cmp(&one.is_clear).then(other.hours.total_cmp(&one.hours)));
        let mut judgements = Vec::new();
        for Stretch { dates, is_clear, hours } in stretches {
            let account = Account::of(self, id);
            let shortfall = account.start - account.end();
            let was_known = if hours > 0.0 { 2.0 * shortfall >= hours } else { is_clear };
            if was_known {
                dates.dates().for_each(|date| self.take_as_known(id, date));
            }
            // A free day between two lost duties needs no word.
            if hours > 0.0 && (was_known || is_clear) {
                judgements.push(Judgement { dates, was_known });
            }
        }
        judgements
    }

    /// The area's entries for an inspector that lift hours, also those that sickness outranks.
    fn lifting_entries(&self, id: InspectorId) -> Vec<(Period, Absence)> {
        let entry = |clause: Clause| match clause {
            Clause::Absence(who, dates, kind) if who == id && kind.lifts_hours() => Some((dates, kind)),
            _ => None,
        };
        self.area.sources.iter().filter_map(|source| entry(source.clause)).collect()
    }

    fn has_lost_duty(&self, id: InspectorId, date: NaiveDate) -> bool {
        let planned = self.log.planned.get(&(id, date));
        planned.is_some_and(|planned| planned.lost > 0.0) || self.is_night_lost(id, shift(date, -1))
    }

    /// Whether a date lies in an unbroken run of absences other than sickness that bars no duty.
    fn is_booked(&self, id: InspectorId, entries: &[(Period, Absence)], date: NaiveDate) -> bool {
        let is_covered = |day: &NaiveDate| {
            self.area.period().contains(*day)
                && entries.iter().any(|(dates, kind)| *kind != Absence::Sick && dates.contains(*day))
        };
        let run = |step: i32| (0..).map(move |days| shift(date, step * days)).take_while(is_covered);
        is_covered(&date) && run(-1).chain(run(1)).all(|day| !self.has_lost_duty(id, day))
    }

    fn stretches(&self, id: InspectorId, entries: &[(Period, Absence)], open: &[NaiveDate]) -> Vec<Stretch> {
        let bars_nothing = |dates: Period| {
            let mut inside = self.area.period().dates().filter(|&date| dates.contains(date));
            inside.all(|date| !self.has_lost_duty(id, date))
        };
        let clear: Vec<Period> = entries.iter().map(|it| it.0).filter(|&dates| bars_nothing(dates)).collect();
        let is_clear = |date: NaiveDate| clear.iter().any(|dates| dates.contains(date));
        let stretch = |dates: &[NaiveDate]| Stretch {
            dates: Period { first: dates[0], last: dates[dates.len() - 1] },
            is_clear: is_clear(dates[0]),
            hours: dates
                .iter()
                .map(|&date| self.area.hours_due(id, date) * self.lifted_share(id, date))
                .sum(),
        };
        let go_together =
            |&date: &NaiveDate, &next: &NaiveDate| shift(date, 1) == next && is_clear(date) == is_clear(next);
        open.chunk_by(go_together).map(stretch).collect()
    }

    fn take_as_known(&mut self, id: InspectorId, date: NaiveDate) {
        self.log.planned.remove(&(id, date));
    }
}

//! Sick notes, and the ways out of them.

use chrono::NaiveDate;

use super::{Desk, Month, refusal};
use crate::app::office::{LONGEST_SICKNESS_DAYS, SickNote};
use crate::base::error::{Error, Problem};
use crate::base::language::{date_text, say};
use crate::rostering::cover::{Cover, Gap};

impl Desk {
    /// The duties that it bars stay in the roster, as breaches, until a way out is chosen.
    pub fn enter_sick_note(&mut self, note: &SickNote) -> Result<(), Error> {
        self.change(|month| {
            let period = month.period;
            let last = note.last.unwrap_or(period.last.max(note.first));
            month.cell(&note.inspector, note.first.max(period.first).min(last))?;
            if !(0..LONGEST_SICKNESS_DAYS.into()).contains(&(last - note.first).num_days()) {
                return Err(refusal("these dates do not fit together", "correct one of the two dates").into());
            }
            month.office.write(|record| note.enter(record).and_then(|()| record.end_step(period, false)))
        })
    }

    /// Its days are no longer credited, unless another absence covers them. A duty that has been given away stays so.
    pub fn take_back_sick_note(&mut self, note: &SickNote) -> Result<(), Error> {
        self.change(|month| {
            month
                .office
                .write(|record| note.take_back(record).and_then(|()| record.end_step(month.period, false)))
        })
    }
}

impl Month {
    pub fn gap(&self, inspector: &str, date: NaiveDate) -> Result<Gap, Problem> {
        let (id, date) = self.cell(inspector, date)?;
        let gaps = self.now()?.session.roster().gaps();
        let cause = || say!("no duty of {inspector} on {} needs cover", date_text(date), inspector);
        gaps.into_iter()
            .find(|gap| (gap.inspector, gap.duty.date) == (id, date))
            .ok_or_else(|| refusal(cause(), "enter the sick note first"))
    }

    /// A way that breaks a rule may be chosen too, as any edit may.
    pub fn cover(&mut self, gap: Gap, cover: Cover) -> Result<(), Error> {
        let now = self.now()?;
        let roster = now.session.roster();
        let ways = roster.ways(gap);
        if ways.own.iter().chain(&ways.stand_ins).all(|way| way.cover != cover) {
            return Err(refusal("this is no way to cover that duty", "choose one from the list").into());
        }
        self.commit(now.with(now.session.with(roster.covered(gap, cover))))
    }
}

//! Sick notes, and the ways out of them.

use std::collections::BTreeSet;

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

    /// Its days are no longer credited, unless another absence covers them.
    pub fn take_back_sick_note(&mut self, note: &SickNote) -> Result<(), Error> {
        let absent = self.month()?.absent_cells();
        self.change(|month| {
            month
                .office
                .write(|record| note.take_back(record).and_then(|()| record.end_step(month.period, false)))
        })?;
        self.offer_restoration(absent)
    }

    /// Offers to give back the duties that have been lost on those of the cells that are no longer `absent`.
    pub(super) fn offer_restoration(&mut self, absent: BTreeSet<(String, NaiveDate)>) -> Result<(), Error> {
        let month = self.month()?;
        let Some(now) = &month.now else { return Ok(()) };
        let inspectors = &now.session.area().inspectors;
        let cell =
            |(name, date): &(String, NaiveDate)| Some((inspectors.position(|it| it.name == *name)?, *date));
        let back = Vec::from_iter(absent.difference(&month.absent_cells()).filter_map(cell));
        self.restoration = month.office.restored(&now.session, &back)?.map(|session| now.with(session));
        Ok(())
    }

    /// Takes that offer, or leaves it.
    pub fn restore(&mut self, agrees: bool) -> Result<(), Error> {
        let offered = self.restoration.take().filter(|_| agrees);
        self.edit(|month| offered.map_or(Ok(()), |version| month.commit(version)))
    }
}

impl Month {
    /// Each as an inspector's ID and a date.
    pub(super) fn absent_cells(&self) -> BTreeSet<(String, NaiveDate)> {
        let inspectors = self.area.iter().flat_map(|area| &area.inspectors);
        inspectors.flat_map(|it| it.absences.keys().map(|&date| (it.name.clone(), date))).collect()
    }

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

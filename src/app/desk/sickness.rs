//! Sick notes, and the ways out of them.

use chrono::NaiveDate;

use super::{Month, Notebook, Version, refusal};
use crate::base::error::{Error, Problem};
use crate::base::language::{date_text, say};
use crate::rostering::roster::cover::{Cover, Gap};
use crate::sheets::hr::sick_notes::SickNote;

/// Sick pay ends after 78 weeks.
const LONGEST_NOTE_DAYS: i64 = 78 * 7;

impl Month {
    /// The duties that it bars stay in the roster, as breaches, until a way out is chosen.
    pub fn enter_sick_note(&mut self, note: SickNote) -> Result<(), Error> {
        let period = self.area()?.period();
        self.cell(&note.inspector, note.first.max(period.first).min(note.last))?;
        if !(0..LONGEST_NOTE_DAYS).contains(&(note.last - note.first).num_days()) {
            return Err(refusal("these dates do not fit together", "correct one of the two dates").into());
        }
        let now = self.now()?.clone();
        let notes = [&now.sick_notes[..], &[note]].concat();
        if !self.folder.draft().exists() {
            self.save_draft(&now)?;
        }
        self.with_sick_notes(&now, &notes)
    }

    /// The days are no longer credited. A duty that has been given away stays so.
    pub fn take_back_sick_note(&mut self, note: &SickNote) -> Result<(), Error> {
        let now = self.now()?.clone();
        let mut roster = now.session.roster();
        let area = roster.area;
        roster.credits.retain(|&(id, date), _| {
            area.inspectors[id].name != note.inspector || !(note.first..=note.last).contains(&date)
        });
        let notes = Vec::from_iter(now.sick_notes.iter().filter(|&it| it != note).cloned());
        let without_credits = now.with(now.session.with(roster));
        self.save_draft(&without_credits)?;
        self.with_sick_notes(&without_credits, &notes)
    }

    /// The news take the way that they take from a workbook: the draft is read against the area with the notes.
    fn with_sick_notes(&mut self, version: &Version, notes: &[SickNote]) -> Result<(), Error> {
        self.save_sick_notes(notes)?;
        let notebook = Notebook::default();
        self.area = Some(self.read_area(&notebook)?);
        let read = self.read_roster(&self.folder.draft(), &notebook)?;
        self.commit(Version { pins: version.pins.clone(), ..read })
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

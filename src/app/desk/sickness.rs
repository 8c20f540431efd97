//! Sick notes, and the ways out of them.

use chrono::NaiveDate;

use super::{Month, Recorder, Version, refusal};
use crate::base::error::{Error, Problem};
use crate::base::language::{date_text, say};
use crate::rostering::cover::{Cover, Gap};
use crate::sheets::hr::sick_notes::SickNote;

/// Sick pay ends after 78 weeks.
const LONGEST_NOTE_DAYS: i64 = 78 * 7;

impl Month {
    /// The duties that it bars stay in the roster, as breaches, until a way out is chosen.
    pub fn enter_sick_note(&mut self, note: SickNote) -> Result<(), Error> {
        let period = self.area()?.period();
        let last = note.last.unwrap_or(period.last.max(note.first));
        self.cell(&note.inspector, note.first.max(period.first).min(last))?;
        if !(0..LONGEST_NOTE_DAYS).contains(&(last - note.first).num_days()) {
            return Err(refusal("these dates do not fit together", "correct one of the two dates").into());
        }
        let mut notes = self.now()?.sick_notes.clone();
        // The note that gives the end of a sickness takes the place of the one that left it open.
        notes.retain(|it| {
            *it != note && !(it.last.is_none() && (&it.inspector, it.first) == (&note.inspector, note.first))
        });
        notes.push(note);
        self.set_sick_notes(&notes)
    }

    /// Its days are no longer credited, unless another absence covers them. A duty that has been given away stays so.
    pub fn take_back_sick_note(&mut self, note: &SickNote) -> Result<(), Error> {
        let mut notes = self.now()?.sick_notes.clone();
        notes.retain(|it| it != note);
        self.set_sick_notes(&notes)
    }

    /// A sick note from the page goes through the same readers as one from a workbook, so both are validated and
    /// credited alike: the draft is read against the area with the notes.
    fn set_sick_notes(&mut self, notes: &[SickNote]) -> Result<(), Error> {
        let now = self.now()?.clone();
        self.save_draft(&now)?;
        self.save_sick_notes(notes)?;
        let recorder = Recorder::default();
        self.area = Some(self.read_area(&recorder)?);
        let read = self.read_roster(&self.folder.draft(), &recorder)?;
        self.commit(Version { pins: now.pins, ..read })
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

//! Taking in a roster's file as a period's draft.

use super::report::Report;
use super::{Importer, Known, Meant, Origin};
use crate::app::office::draft::Draft;
use crate::app::office::source::digest;
use crate::app::office::store::Paper;
use crate::app::office::tables::{Scope, Tables};
use crate::app::session::{Opened, Session};
use crate::base::error::{Error, Problem};
use crate::base::message::message;
use crate::rostering::roster::Pins;
use crate::sheets::read::roster::read_pins;
use crate::sheets::schema::roster::PINS;
use crate::sheets::table::has_sheet;

impl Importer<'_> {
    pub(super) fn take_roster(&mut self, file: &Known, meant: &Meant) -> Result<(), Error> {
        let path = &file.given.path;
        let period = meant.period;
        let opened = match self.open_roster(file, meant) {
            Err(error) if file.given.origin == Origin::Desk => {
                let cause = message!("import-draft-unfit", fault = &error.problems()[0].cause);
                self.warnings.push(Problem::in_file(path, cause, message!("import-draft-unfit-remedy")));
                return Ok(());
            }
            opened => opened?,
        };
        let Opened { session, warnings, .. } = opened;
        self.warnings.extend(warnings);
        let earlier = Draft::load(self.record, period)?;
        let kept_pins = || earlier.as_ref().map_or_else(Pins::new, |draft| draft.pins(session.area()));
        let pins = if has_sheet(path, PINS.name) { read_pins(session.area(), path)? } else { kept_pins() };
        let draft = Draft::of(&session.roster(), &pins);
        self.reports.push(Report::of_roster(file.given.name(), period, earlier.as_ref(), &draft));
        self.touched.entry(period.first).or_default();
        // A roster that replaces another is a step of its own, so that undo leads back to that one.
        if earlier.is_some() {
            self.record.end_step(period, self.has_first_roster)?;
            self.has_first_roster = false;
        }
        self.has_first_roster |= earlier.is_none();
        draft.save(self.record, period)?;
        if earlier.is_none() {
            draft.save_as_base(self.record, period)?;
        }
        self.way(&file.given).iter().try_for_each(|way| self.record.keep(Paper::Read, way, &digest(path)?))
    }

    fn open_roster(&self, file: &Known, Meant { timeline, period }: &Meant) -> Result<Opened, Error> {
        Session::open(
            &Tables::of(self.record, timeline, *period, Scope::Period)?.area(self.record)?,
            &file.given.path,
        )
    }
}

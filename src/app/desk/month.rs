//! One month of an office as the desk shows and edits it.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use chrono::NaiveDate;

use super::tables::Typing;
use super::worth::Euros;
use super::{Notes, Recorder, Workplace, Worth, refusal};
use crate::app::map::Ties;
use crate::app::office::{self, Office, Proof, Record, Role, SickNote, Standing, Timeline, editor};
use crate::app::session::Session;
use crate::base::calendar::Period;
use crate::base::error::{Error, Problem};
use crate::base::language::say;
use crate::rostering::area::{Area, InspectorId};
use crate::rostering::roster::{Pins, Roster};
use crate::sheets::read::network;

/// The page offers so many periods after the office's latest.
const PERIODS_AHEAD: usize = 12;

#[derive(Clone)]
pub struct Version {
    pub session: Session,
    pub pins: Pins,
}

pub struct Month {
    pub office: Office,
    pub period: Period,
    /// The office's, as far as the desk knows it.
    pub(super) stamp: i64,
    /// Nothing while it has faults.
    pub area: Option<Area>,
    pub now: Option<Version>,
    pub(super) proof: Option<Proof>,
    pub sick_notes: Vec<SickNote>,
    pub errors: Vec<Problem>,
    pub notes: Notes,
    pub may_undo: bool,
    pub may_redo: bool,
    /// Those that can be shown.
    pub periods: Vec<(Period, Standing)>,
    /// How many have been published.
    pub versions: usize,
    /// The file of the edition that holds for it, if that is still there.
    pub workbook: Option<PathBuf>,
    /// The other files that count in it.
    pub added: Vec<(Role, String)>,
    /// How many rows of its tables have changes that are not saved.
    pub unsaved: usize,
    pub(super) typing: Typing,
    /// As it was before any edit of its roster.
    pub(super) as_read: Option<Arc<office::Month>>,
    pub is_against_drivers: bool,
    pub(super) euros: Euros,
    ties: OnceLock<Option<Ties>>,
}

impl Version {
    /// The same pins with another roster.
    pub(super) fn with(&self, session: Session) -> Self {
        Self { session, pins: self.pins.clone() }
    }
}

impl Month {
    /// The period that the `dates` mean, or else the office's latest. If the office cannot be read, the place has the error.
    pub(super) fn load(place: &mut Workplace, dates: Option<Period>) -> Option<Self> {
        let office = place.office.clone()?;
        let outline = office.read(|record| Self::outline(&office, record, dates));
        let (mut month, is_editions_own) = outline.map_err(|error| place.errors = error.0).ok()?;
        let recorder = Recorder::default();
        month.errors = month.read(&recorder).err().map_or_else(Vec::new, |error| error.0);
        month.notes = recorder.notes();
        let of_workbook =
            month.workbook.as_ref().filter(|_| is_editions_own).map(|path| place.warnings_of(path));
        let mut warnings = of_workbook.unwrap_or_default();
        for warning in month.notes.warnings.iter().chain(&place.notes.warnings) {
            if !warnings.iter().any(|it| (&it.cause, &it.cell) == (&warning.cause, &warning.cell)) {
                warnings.push(warning.clone());
            }
        }
        month.notes.warnings = warnings;
        Some(month)
    }

    /// All but its area and its roster, and whether its edition was made for it.
    fn outline(office: &Office, record: &Record<'_>, dates: Option<Period>) -> Result<(Self, bool), Error> {
        let timeline = Timeline::of(record)?;
        let latest = timeline.latest().ok_or_else(super::no_area)?;
        let period = dates.and_then(|dates| timeline.find(dates, record).ok()).unwrap_or(latest);
        let shown =
            timeline.periods.partition_point(|it| it.first <= latest.first.max(period.first)) + PERIODS_AHEAD;
        let edition = timeline.edition(period);
        let added = timeline.additions(period).into_iter().filter(|it| it.role != Role::Notes);
        let month = Self {
            office: office.clone(),
            period,
            stamp: record.stamp(),
            area: None,
            now: None,
            proof: None,
            sick_notes: SickNote::within(record, &timeline, period)?,
            errors: Vec::new(),
            notes: Notes::default(),
            may_undo: record.may_undo()?,
            may_redo: record.may_redo()?,
            periods: timeline.periods.iter().take(shown).map(|&it| (it, timeline.standing(it))).collect(),
            versions: timeline.versions(period),
            workbook: edition.file(record.path).filter(|path| path.exists()),
            added: added.map(|it| (it.role, it.name.clone())).collect(),
            unsaved: editor::unsaved(record, period)?.len(),
            typing: Typing::default(),
            as_read: None,
            is_against_drivers: false,
            euros: Euros::default(),
            ties: OnceLock::new(),
        };
        Ok((month, edition.period.first == period.first))
    }

    /// If the office has changed since the outline, the earlier stamp makes the desk read it once more.
    fn read(&mut self, recorder: &Recorder) -> Result<(), Error> {
        let context = recorder.context();
        let stored = self.stored()?;
        let files = stored.files();
        self.is_against_drivers = files.additions.drivers.is_some();
        self.as_read = Some(Arc::clone(&stored));
        let area =
            self.area.insert(files.read_area(files.additions.read_roads(&context)?.as_ref(), &context)?);
        if stored.has_roster() {
            self.now =
                Some(Version { session: files.open(area, &context)?.session, pins: stored.pins(area) });
            self.proof = stored.proof()?;
        }
        Ok(())
    }

    /// As the use cases take it.
    pub(super) fn stored(&self) -> Result<Arc<office::Month>, Error> {
        self.office.month(self.period)
    }

    pub fn area(&self) -> Result<&Area, Problem> {
        self.area.as_ref().ok_or_else(|| refusal("the area has faults", "mend them first"))
    }

    pub fn now(&self) -> Result<&Version, Problem> {
        self.now.as_ref().ok_or_else(|| refusal("there is no roster yet", "plan the month, or open a roster"))
    }

    /// Whether the office's own toll and fine count in it.
    pub fn has_own_terms(&self) -> bool {
        self.is_against_drivers && self.as_read.as_ref().is_some_and(|it| !it.is_briefed())
    }

    pub fn has_network(&self) -> bool {
        self.as_read.as_ref().is_some_and(|it| it.network().is_some())
    }

    /// How its sections lie on its road network, if it has one.
    pub fn ties(&self) -> Option<&Ties> {
        let of_network =
            || Some(Ties::of(self.area.as_ref()?, &network::read(self.as_read.as_ref()?.network()?).ok()?));
        self.ties.get_or_init(of_network).as_ref()
    }

    pub fn standing(&self) -> Standing {
        self.periods.iter().find(|it| it.0 == self.period).map_or(Standing::Unplanned, |it| it.1)
    }

    pub fn worth(&self, roster: &Roster<'_>) -> Worth {
        if self.is_against_drivers {
            return Worth::Euros(self.euros.get().copied().flatten());
        }
        Worth::Trucks(Worth::trucks(roster))
    }

    /// Makes a version the present one, once it is on the disk.
    pub(super) fn commit(&mut self, version: Version) -> Result<(), Error> {
        let stamp = self.office.save_edit(self.stamp, &version.session, &version.pins, &[])?;
        if stamp != self.stamp {
            self.euros = Euros::default();
            self.stamp = stamp;
            self.may_undo = true;
            self.may_redo = false;
        }
        self.now = Some(version);
        Ok(())
    }

    /// The cell of an inspector, by their ID.
    pub fn cell(&self, inspector: &str, date: NaiveDate) -> Result<(InspectorId, NaiveDate), Problem> {
        let area = self.area()?;
        let id = area.inspectors.position(|it| it.name == inspector).filter(|_| area.period().contains(date));
        let cause = || say!("the area has no cell for {inspector} on {date}", inspector, date);
        Ok((id.ok_or_else(|| refusal(cause(), "choose an inspector and a date of the period"))?, date))
    }
}

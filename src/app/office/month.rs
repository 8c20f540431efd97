//! One period of an office, as the use cases take it in the place of an area's file and a roster's.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use chrono::Datelike;
use serde::{Deserialize, Serialize};

use super::aim::Aim;
use super::draft::{Draft, KeptDuty};
use super::source::{self, digest_of, text};
use super::store::{ENDING, Office, Paper, Record};
use super::tables::{Scope, Tables};
use super::timeline::{Standing, Timeline};
use crate::app::Context;
use crate::app::drivers::Roads;
use crate::app::files::{Additions, RosterFiles};
use crate::app::session::{Opened, Session};
use crate::app::summary::Summary;
use crate::base::calendar::{Period, shift};
use crate::base::error::{Error, Problem};
use crate::base::language::{Bilingual, Language};
use crate::base::message::message;
use crate::rostering::area::{Area, DAYS_AFTER};
use crate::rostering::roster::Pins;
use crate::rostering::solve::Status;
use crate::sheets::output::stem;
use crate::sheets::read::area::Extras;
use crate::sheets::report::words;
use crate::sheets::schema::area::{FIXED, INSPECTORS, TEAMS, WINDOWS};
use crate::sheets::table::document::{Content, Document, Row};

pub struct Month {
    pub office: Office,
    pub period: Period,
    pub standing: Standing,
    /// The office's, when this was read.
    pub stamp: i64,
    pub(super) tables: Tables,
    pub(super) draft: Option<Draft>,
    aim: Aim,
}

/// What a search has said of the roster that it found. It holds for as long as the roster and its area stay as they were.
#[derive(Clone, Serialize, Deserialize)]
pub struct Proof {
    pub status: Status,
    #[serde(default)]
    pub summary: Bilingual<Summary>,
    pub is_replan: bool,
    /// As the search wrote it. Only that says how near the best the roster is.
    #[serde(skip)]
    pub workbook: Option<Vec<u8>>,
    /// The workbook's.
    pub language: Option<Language>,
}

impl Proof {
    /// The `workbook` has just been written.
    pub fn new(
        status: Status,
        summary: &Bilingual<Summary>,
        is_replan: bool,
        workbook: Option<&Path>,
    ) -> Self {
        let workbook = workbook.and_then(|path| std::fs::read(path).ok());
        Self { status, summary: summary.clone(), is_replan, workbook, language: Some(Language::current()) }
    }
}

impl Office {
    /// The period that some dates [mean](Timeline::find).
    pub fn month(&self, dates: Period) -> Result<Arc<Month>, Error> {
        self.read(|record| {
            let timeline = Timeline::of(record)?;
            let period = timeline.find(dates, record)?;
            let mut tables = Tables::of(record, &timeline, period, Scope::Period)?;
            add_promises(&mut tables.document, record, &timeline, period)?;
            tables.warnings.extend(warn_if_saved_since(record, &timeline, period));
            let aim = Aim::of(record, &timeline, period)?;
            if aim.network.is_some() && aim.additions.drivers.is_none() {
                let cause = message!("briefing-lacks-links");
                tables.warnings.push(Problem::in_file(
                    record.path,
                    cause,
                    message!("briefing-lacks-links-remedy"),
                ));
            }
            Ok(Arc::new(Month {
                office: self.clone(),
                period,
                standing: timeline.standing(period),
                stamp: record.stamp(),
                tables,
                draft: Draft::load(record, period)?,
                aim,
            }))
        })
    }
}

impl Month {
    /// With the files that the roster aims at.
    pub fn files(self: &Arc<Self>) -> RosterFiles {
        RosterFiles { additions: self.aim.additions.clone(), ..self.files_alone() }
    }

    pub fn files_alone(self: &Arc<Self>) -> RosterFiles {
        RosterFiles {
            area: self.office.path().to_owned(),
            roster: self.name(),
            additions: Additions::default(),
            month: Some(Arc::clone(self)),
        }
    }

    /// There is no file of this name. Those that are written for the period are named after it, as in `north-2027-03-roster.xlsx`.
    pub fn name(&self) -> PathBuf {
        let is_month = self.period.first.day() == 1 && self.period.is_of_whole_months();
        let mut name = stem(self.office.path());
        name.push(format!(
            "-{}.{ENDING}",
            self.period.first.format(if is_month { "%Y-%m" } else { "%Y-%m-%d" })
        ));
        self.office.path().with_file_name(name)
    }

    pub fn has_roster(&self) -> bool {
        self.draft.is_some()
    }

    pub fn pins(&self, area: &Area) -> Pins {
        self.draft.as_ref().map(|draft| draft.pins(area)).unwrap_or_default()
    }

    /// `roads` are those of the `additions`.
    pub fn read_area(
        &self,
        additions: &Additions,
        roads: Option<&Roads>,
        context: &Context<'_>,
    ) -> Result<Area, Error> {
        let area = self.area_with(&additions.read(roads, context)?, context)?;
        context.warn_of(area.warnings());
        Ok(area)
    }

    /// The area's own warnings are not told.
    pub fn area_with(&self, extras: &Extras, context: &Context<'_>) -> Result<Area, Error> {
        let path = self.office.path();
        let area = Area::of_book(&self.tables.document.book(path)?, path, extras)?;
        context.warn_of(&self.tables.warnings);
        Ok(area)
    }

    pub fn is_briefed(&self) -> bool {
        self.aim.is_briefed
    }

    /// The file of its road network, also where the sections are not tied to it yet.
    pub fn network(&self) -> Option<&Path> {
        self.aim.network.as_deref()
    }

    pub fn open(&self, area: &Area, context: &Context<'_>) -> Result<Opened, Error> {
        let path = self.office.path();
        let lacks_roster = || {
            Problem::in_file(
                path,
                message!("office-no-roster", month = words::month(self.period)),
                message!("office-no-roster-remedy"),
            )
        };
        let (roster, warnings) = self.draft.as_ref().ok_or_else(lacks_roster)?.roster(area, path);
        context.warn_of(&warnings);
        Ok(Opened::unedited(Session::new(roster), warnings))
    }

    /// Its tables with the rows for later periods, as a workbook of the area has them.
    pub fn document(&self) -> Result<Document, Error> {
        self.read(|record, timeline| Ok(Tables::of(record, timeline, self.period, Scope::Onwards)?.document))
    }

    /// Looks at the office as it was when the month was read.
    pub(super) fn read<T>(
        &self,
        look: impl FnOnce(&Record<'_>, &Timeline) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.office.read(|record| look(record, &self.timeline_if_unchanged(record)?))
    }

    pub(super) fn timeline_if_unchanged(&self, record: &Record<'_>) -> Result<Timeline, Error> {
        if record.stamp() != self.stamp {
            return Err(overtaken(record).into());
        }
        Timeline::of(record)
    }

    /// A new plan would drop what has been published or pinned.
    pub fn require_open_to_planning(&self) -> Result<(), Problem> {
        if self.standing <= Standing::Draft && !self.draft.as_ref().is_some_and(Draft::has_pins) {
            return Ok(());
        }
        let cause = message!("office-plan-drops", month = words::month(self.period));
        Err(Problem::in_file(self.office.path(), cause, message!("office-plan-drops-remedy")))
    }

    /// Makes a roster that was worked out from this month its draft. Absences that have come meanwhile count for it, but if
    /// another program has published the draft, or changed it or the area's names, that stays and this is refused.
    pub fn keep(&self, session: &Session, pins: &Pins, proof: Option<&Proof>) -> Result<(), Error> {
        let draft = Draft::of(&session.roster(), pins);
        self.office.write(|record| {
            if record.stamp() != self.stamp && !self.still_takes(&draft, record)? {
                return Err(overtaken(record).into());
            }
            draft.save(record, self.period)?;
            if proof.is_some_and(|proof| !proof.is_replan) {
                draft.save_as_base(record, self.period)?;
            }
            record.end_step(self.period, self.draft.is_none())?;
            let Some(proof) = proof else { return Ok(()) };
            let key = self.period.first.to_string();
            record.keep(Paper::Proof, &key, &(self.digest(&draft), proof))?;
            record.keep_bytes(Paper::Workbook, &key, proof.workbook.as_deref().unwrap_or_default())
        })
    }

    fn still_takes(&self, draft: &Draft, record: &Record<'_>) -> Result<bool, Error> {
        let timeline = Timeline::of(record)?;
        let has_gone_out = timeline.standing(self.period) > self.standing.max(Standing::Draft);
        if has_gone_out
            || !timeline.periods.contains(&self.period)
            || Draft::load(record, self.period)? != self.draft
        {
            return Ok(false);
        }
        Ok(draft
            .strays(&super::tables::without_lists(record, &timeline, self.period)?, self.period)
            .is_empty())
    }

    pub fn proof(&self) -> Result<Option<Proof>, Error> {
        let Some(draft) = &self.draft else { return Ok(None) };
        let key = self.period.first.to_string();
        self.office.read(|record| {
            let kept = record.paper::<(String, Proof)>(Paper::Proof, &key)?;
            let Some((_, proof)) = kept.filter(|(digest, _)| *digest == self.digest(draft)) else {
                return Ok(None);
            };
            Ok(Some(Proof {
                workbook: record.bytes(Paper::Workbook, &key)?.filter(|bytes| !bytes.is_empty()),
                ..proof
            }))
        })
    }

    /// Of all that a proof rests on, which the pins are not.
    fn digest(&self, draft: &Draft) -> String {
        let mut draft = draft.clone();
        draft.lines.values_mut().for_each(|line| line.pins.clear());
        let rows = Vec::from_iter(self.tables.document.0.iter().map(|sheet| &sheet.rows));
        digest_of(text(&(rows, draft, &self.aim.fingerprint)).as_bytes())
    }
}

pub(super) fn overtaken(record: &Record<'_>) -> Problem {
    Problem::in_file(record.path, message!("office-overtaken"), message!("office-overtaken-remedy"))
}

/// Once the next period is published, its first duties are promises that this one's last must leave their rest.
fn add_promises(
    document: &mut Document,
    record: &Record<'_>,
    timeline: &Timeline,
    period: Period,
) -> Result<(), Error> {
    let next = timeline.containing(shift(period.last, 1)).filter(|&next| timeline.versions(next) > 0);
    let Some(draft) = next.map(|next| Draft::load(record, next)).transpose()?.flatten() else {
        return Ok(());
    };
    let mut promises: Vec<Row> = Vec::new();
    for (who, line) in draft.lines.iter().filter(|(who, _)| document.has(&INSPECTORS, who)) {
        for KeptDuty(date, window, team, stands_in) in
            line.duties.iter().filter(|it| it.0 <= shift(period.last, DAYS_AFTER))
        {
            let is_taken = |row: &Row| row.text("Inspector") == Some(who) && row.date("Date") == Some(*date);
            if document.has(&WINDOWS, window) && !document.rows(&FIXED).iter().chain(&promises).any(is_taken)
            {
                let host = team
                    .as_deref()
                    .filter(|team| *stands_in && document.has(&TEAMS, team))
                    .map(Content::from)
                    .unwrap_or_default();
                promises.push(Row::of([
                    ("Inspector", who.as_str().into()),
                    ("Date", Content::Date(*date)),
                    ("Window", window.as_str().into()),
                    ("Team", host),
                ]));
            }
        }
    }
    document.rows_mut(&FIXED).extend(promises);
    Ok(())
}

fn warn_if_saved_since(record: &Record<'_>, timeline: &Timeline, period: Period) -> Option<Problem> {
    let edition = timeline.edition(period);
    let file = edition.file(record.path)?;
    let is_other = source::digest(&file).ok()? != edition.digest;
    is_other.then(|| {
        Problem::in_file(&file, message!("office-file-differs"), message!("office-file-differs-remedy"))
    })
}

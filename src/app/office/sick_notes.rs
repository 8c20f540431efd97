//! The sick notes that are entered on the page. Each is a row of Absences, and counts in every month that it touches.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::entries;
use super::role::Role;
use super::source::{KeptRow, remove_row};
use super::store::{Kind, Query, Record, Stored};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::rostering::area::Absence;
use crate::sheets::schema::area::ABSENCES;
use crate::sheets::table::document::{Content, Row};
use crate::sheets::table::is_called;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct SickNote {
    pub inspector: String,
    pub first: NaiveDate,
    /// Nothing while it has no end yet.
    pub last: Option<NaiveDate>,
}

impl SickNote {
    /// Those that touch some dates.
    pub fn within(record: &Record<'_>, timeline: &Timeline, dates: Period) -> Result<Vec<Self>, Error> {
        Ok(kept(record, timeline, dates)?.into_iter().map(|(note, _)| note).collect())
    }

    /// The note that gives the end of a sickness takes the place of the one that left it open.
    pub fn enter(&self, record: &Record<'_>) -> Result<(), Error> {
        let timeline = Timeline::of(record)?;
        let others = kept(record, &timeline, Period { first: self.first, last: self.first })?;
        if others.iter().any(|(other, _)| other == self) {
            return Ok(());
        }
        Self { last: None, ..self.clone() }.take_back(record)?;
        let row = Row::of([
            ("Inspector", self.inspector.as_str().into()),
            ("From", Content::Date(self.first)),
            ("To", self.last.map(Content::Date).unwrap_or_default()),
            ("Kind", Absence::Sick.word().into()),
        ]);
        entries::add(record, &ABSENCES, [row])
    }

    pub fn take_back(&self, record: &Record<'_>) -> Result<(), Error> {
        let notes = kept(record, &Timeline::of(record)?, Period { first: self.first, last: self.first })?;
        notes.iter().filter(|(note, _)| note == self).try_for_each(|(_, row)| remove_row(record, row))
    }
}

fn kept(
    record: &Record<'_>,
    timeline: &Timeline,
    dates: Period,
) -> Result<Vec<(SickNote, Stored<KeptRow>)>, Error> {
    let note = |stored: Stored<KeptRow>| {
        let row = &stored.fact.row;
        if timeline.source(&stored.owner)?.role != Role::Notes
            || !is_called(Absence::Sick.word(), row.text("Kind")?)
        {
            return None;
        }
        Some((
            SickNote {
                inspector: row.text("Inspector")?.to_owned(),
                first: row.date("From")?,
                last: row.date("To"),
            },
            stored,
        ))
    };
    Ok(record.facts(Kind::Absence, Query::Overlapping(dates))?.into_iter().filter_map(note).collect())
}

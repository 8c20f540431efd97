//! A workbook that an office writes has the rows of HR's lists and of the sick notes beside the area's own. They are only
//! *lent* to it. When it comes back they still belong to their sources, and one that was changed or deleted in it goes from there.

use std::collections::HashMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::amendment::Amendment;
use super::month::Month;
use super::role::{LISTS, Role};
use super::source::{KeptRow, dates_of, digest_of, remove_row, text};
use super::store::{Paper, Query, Record};
use super::tables::{Scope, Tables};
use super::timeline::Timeline;
use crate::base::calendar::Period;
use crate::base::error::Error;
use crate::sheets::table::document::{Document, Row};
use crate::sheets::table::mark_of;

/// Of the mark. A defined name must stay short.
const DIGITS: usize = 16;

#[derive(Serialize, Deserialize)]
pub struct Loan {
    /// The workbook's.
    pub period: Period,
    /// For each of the lists.
    rows: [Vec<Row>; LISTS.len()],
    /// The orders of the amendments that it was written with. From then on they are its own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub amendments: Vec<i64>,
}

impl Month {
    /// Notes what a `document` for some `period` has from other sources than the editions. Returns the mark for its workbook.
    pub fn lend(&self, document: &Document, period: Period) -> Result<String, Error> {
        let own = self.read(|record, timeline| {
            Ok(Tables::of(record, timeline, self.period, Scope::Editions)?.document)
        })?;
        let amendments = self.read(|record, timeline| Amendment::in_force(record, timeline, self.period))?;
        let loan = Loan {
            period,
            amendments: amendments.iter().map(|it| it.order).collect(),
            rows: LISTS
                .map(|(spec, _)| lacking(document.rows(spec), own.rows(spec)).into_iter().cloned().collect()),
        };
        let mark = digest_of(text(&loan).as_bytes())[..DIGITS].to_owned();
        // An office that cannot be written can still be exported.
        self.office.write(|record| record.keep(Paper::Lent, &mark, &loan)).ok();
        Ok(mark)
    }
}

impl Loan {
    pub fn to(workbook: &Path, record: &Record<'_>) -> Result<Option<Self>, Error> {
        mark_of(workbook).map_or(Ok(None), |mark| record.paper(Paper::Lent, &mark))
    }

    /// Takes the lent rows out of the workbook's `document`, whose period may have moved on. Returns those that have gone
    /// from their sources.
    pub fn take_back(
        &self,
        document: &mut Document,
        period: Period,
        record: &Record<'_>,
        timeline: &Timeline,
    ) -> Result<Vec<KeptRow>, Error> {
        let mut gone = Vec::new();
        for ((spec, kind), lent) in LISTS.into_iter().zip(&self.rows) {
            let deleted = if period.first == self.period.first {
                lacking(lent, document.rows(spec))
            } else {
                Vec::new()
            };
            for row in deleted {
                let is_lender =
                    |owner: &str| timeline.source(owner).is_some_and(|source| source.role != Role::Area);
                let mut originals = record.facts::<KeptRow>(kind, Query::Overlapping(dates_of(row)))?;
                originals.retain(|it| it.fact.row.cells == row.cells && is_lender(&it.owner));
                // Each source that has it loses it once.
                originals.sort_by(|one, other| one.owner.cmp(&other.owner));
                originals.dedup_by(|one, other| one.owner == other.owner);
                originals.iter().try_for_each(|original| remove_row(record, original))?;
                gone.extend(originals.pop().map(|it| it.fact));
            }
            *document.rows_mut(spec) = lacking(document.rows(spec), lent).into_iter().cloned().collect();
        }
        Ok(gone)
    }
}

/// The `rows` that the `others` lack, as often as they do.
pub fn lacking<'r>(rows: &'r [Row], others: &[Row]) -> Vec<&'r Row> {
    let mut counts: HashMap<String, isize> = HashMap::new();
    others.iter().for_each(|row| *counts.entry(text(&row.cells)).or_default() += 1);
    let is_lacking =
        |row: &&Row| *counts.entry(text(&row.cells)).and_modify(|count| *count -= 1).or_insert(-1) < 0;
    rows.iter().filter(is_lacking).collect()
}

//! Setting a roster's file against the area's absences as they are now.

use std::path::Path;

use chrono::NaiveDate;

use super::absences::Absences;
use super::cells::{AsWritten, Cells};
use super::credits::{self, Credits};
use crate::base::calendar::{Period, shift};
use crate::base::error::Problem;
use crate::base::message::message;
use crate::rostering::area::{Area, Away, Duty, InspectorId};
use crate::rostering::roster::{Cell, Earlier, Roster};

/// What a file tells of its roster before the edits, and of the absences that were known then.
pub struct Before<'b> {
    duties: &'b Cells,
    absences: Absences,
}

impl Earlier for Before<'_> {
    fn lifted(&self, cell: Cell) -> Option<f64> {
        self.absences.get(&cell).copied().map(Away::lifted)
    }

    fn duties_on(&self, (id, date): Cell) -> Vec<Duty> {
        self.duties.duties(id, date).collect()
    }
}

impl<'b> Before<'b> {
    /// Of a file that tollplan wrote, with its `own` absences of that time.
    pub fn written(written: &'b AsWritten, own: &Absences) -> Self {
        let of_area = written.absences.iter().map(|(&cell, it)| (cell, it.away));
        Self { duties: &written.duties, absences: of_area.chain(own.clone()).collect() }
    }

    /// The maker of a roster knew of the absences that its cells show. Where the area has a day off, that was planned.
    pub fn by_hand(area: &Area, duties: &'b Cells, mut shown: Absences) -> Self {
        shown.retain(|&(id, date), _| duties.on(id, date).is_empty());
        for (&(id, date), away) in &mut shown {
            *away = area.inspectors[id].away(date).filter(|it| !it.kind.lifts_hours()).unwrap_or(*away);
        }
        Self { duties, absences: shown }
    }
}

/// Drops the roster's own absences on the dates for which the area has since said something else.
pub fn yield_to_area(area: &Area, written: &AsWritten, own: &mut Absences) {
    own.retain(|&(id, date), _| match area.inspectors[id].away(date) {
        None => true,
        Some(now) => {
            now.lifted() == 0.0
                && written.absences.get(&(id, date)).is_some_and(|was| was.away.lifted() == 0.0)
        }
    });
}

/// Logs each absence that has come, changed or gone, and each credit that a user has `stated`. Returns a warning
/// wherever the file leaves open what was known.
pub fn log(roster: &mut Roster<'_>, before: &Before<'_>, stated: &Credits, path: &Path) -> Vec<Problem> {
    let area = roster.area;
    // The last night runs into the day after the period.
    let dates = Period { last: shift(area.period().last, 1), ..area.period() };
    let mut warnings = Vec::new();
    for id in area.inspectors.indices() {
        let mut unlogged = Vec::new();
        for date in dates.dates() {
            let cell = (id, date);
            if let Some(&hours) = stated.get(&cell) {
                roster.log_news(before, cell);
                credits::state(roster, cell, hours);
                warnings.extend(idle_credit(roster, before, cell, path).filter(|_| hours > 0.0));
            } else if roster.is_news(before, cell) {
                if before.lifted(cell).is_none() && !roster.log.planned.contains_key(&cell) {
                    unlogged.push(date);
                }
                roster.log_news(before, cell);
            }
        }
        if roster.log.is_by_hand {
            warnings.extend(judge(roster, id, unlogged, path));
        }
    }
    warnings
}

/// A row of Credits for a date that has never had an absence.
fn idle_credit(roster: &Roster<'_>, before: &Before<'_>, (id, date): Cell, path: &Path) -> Option<Problem> {
    if roster.is_late(id, date) || before.lifted((id, date)).is_some() {
        return None;
    }
    let cause = message!("credit-without-absence", inspector = &roster.area.inspectors[id].name, date);
    Some(Problem::in_file(path, cause, message!("credit-without-absence-remedy")))
}

fn judge(roster: &mut Roster<'_>, id: InspectorId, dates: Vec<NaiveDate>, path: &Path) -> Vec<Problem> {
    let inspector = &roster.area.inspectors[id].name;
    let judgements = roster.judge_blank_dates(id, dates).into_iter();
    let warnings = judgements.map(|judgement| {
        let dates = judgement.dates;
        if judgement.was_known {
            let cause = message!("absence-taken-as-known", inspector, dates);
            Problem::in_file(path, cause, message!("absence-taken-as-known-remedy"))
        } else {
            let cause = message!("absence-taken-as-late", inspector, dates);
            Problem::in_file(path, cause, message!("absence-taken-as-late-remedy"))
        }
    });
    warnings.collect()
}

//! The absences that a roster's grid shows. One that is typed there counts as if the area had it.

use std::collections::BTreeMap;
use std::path::Path;

use super::cells::AsWritten;
use super::grid::is_absence_cell;
use super::sheet::Grid;
use super::words::{holds_window, is_free_word};
use crate::base::calendar::{Period, shift};
use crate::base::error::Problem;
use crate::base::message::message;
use crate::rostering::area::{Absence, Area, Away, InspectorId};
use crate::rostering::roster::{Cell, Roster};
use crate::sheets::read::area::absences::meaning;
use crate::sheets::table::{Fault, Field, is_called};

pub type Absences = BTreeMap<Cell, Away>;

/// Brings the roster's `own` absences up to date with the grid. Returns those that a grid made by hand shows.
pub fn follow_grid(
    grid: &Grid<'_>,
    area: &Area,
    written: Option<&AsWritten>,
    own: &mut Absences,
) -> Absences {
    let mut shown = Absences::new();
    for (entry, _) in &grid.entries {
        let cell = (entry.inspector, entry.date);
        let text = entry.text().unwrap_or_default();
        let was = written.and_then(|written| written.absences.get(&cell));
        let is_neutral = is_called(Absence::NEUTRAL_WORD, &text);
        if was.is_some_and(|was| was.is_shown_by(&text))
            || (is_neutral && (was.is_some() || own.contains_key(&cell)))
        {
            continue;
        }
        // A list has a row for each duty, and so may have several for a cell.
        if !shown.contains_key(&cell) {
            own.remove(&cell);
        }
        let recorded = area.inspectors[entry.inspector].away(entry.date);
        let typed = if is_neutral && recorded.is_some() {
            recorded
        } else {
            typed(area, cell, &text, written.is_some())
        };
        shown.extend(typed.map(|away| (cell, away)));
        match (typed, recorded) {
            (Some(typed), None) => drop(own.insert(cell, typed)),
            (Some(typed), Some(recorded)) if typed.kind == recorded.kind => {}
            (Some(typed), Some(recorded)) if !recorded.kind.lifts_hours() => drop(own.insert(cell, typed)),
            // Sickness outranks what was planned for its date.
            (Some(_), Some(recorded)) if recorded.kind == Absence::Sick && written.is_none() => {}
            (Some(_), Some(_)) => warn_that_area_counts(area, cell, &entry.field),
            (None, Some(recorded))
                if was.is_some_and(|was| was.away.lifted() == recorded.lifted())
                    && was_cleared(area, cell, &text, written) =>
            {
                warn_that_area_counts(area, cell, &entry.field);
            }
            (None, _) => {}
        }
    }
    shown
}

/// The absence that a cell's text names. In a roster made by hand, `off` is a plain free day.
fn typed(area: &Area, cell: Cell, text: &str, is_ours: bool) -> Option<Away> {
    if !is_absence_cell(area, cell, text, None)
        || (is_free_word(text) && !(is_ours && text == Absence::Off.word()))
    {
        return None;
    }
    let meaning = meaning(&area.absence_kinds, text)?;
    Some(Away { kind: meaning.kind?, share: meaning.share.unwrap_or(1.0) })
}

/// Whether a cell that showed an absence, and no duty, now shows a free day.
fn was_cleared(area: &Area, (id, date): Cell, text: &str, written: Option<&AsWritten>) -> bool {
    let had_duty = written.is_some_and(|written| !written.duties.on(id, date).is_empty());
    !had_duty && !holds_window(area, text)
}

fn warn_that_area_counts(area: &Area, (id, date): Cell, field: &Field<'_>) {
    let inspector = &area.inspectors[id].name;
    field.warn(Fault::new(
        message!("absence-of-area-counts", inspector, date),
        "change it on the area's Absences sheet",
    ));
}

/// A warning for each run of dates on which the roster has an absence that the area lacks, or had one that is gone.
pub fn differences(
    roster: &Roster<'_>,
    grid: Option<&Grid<'_>>,
    written: Option<&AsWritten>,
    path: &Path,
) -> Vec<Problem> {
    let area = roster.area;
    let is_gone = |&(id, date): &Cell| area.period().contains(date) && roster.away(id, date).is_none();
    let gone = written.iter().flat_map(|written| written.absences.keys()).copied().filter(is_gone);
    let mut warnings = Vec::new();
    for (id, dates) in runs(roster.log.own.keys().copied()) {
        let cause = message!("absence-only-in-roster", inspector = &area.inspectors[id].name, dates);
        let mut entries = grid.iter().flat_map(|grid| &grid.entries).map(|it| &it.0);
        let field =
            entries.find(|entry| (entry.inspector, entry.date) == (id, dates.first)).map(|entry| entry.field);
        warnings.push(Problem {
            sheet: field.map(|field| field.sheet().to_owned()),
            cell: field.map(|field| field.address()),
            ..Problem::in_file(path, cause, message!("absence-add-to-area"))
        });
    }
    for (id, dates) in runs(gone) {
        let cause = message!("absence-gone", inspector = &area.inspectors[id].name, dates);
        warnings.push(Problem::in_file(path, cause, message!("absence-gone-remedy")));
    }
    warnings
}

/// `cells` are in order.
fn runs(cells: impl Iterator<Item = Cell>) -> Vec<(InspectorId, Period)> {
    let cells = Vec::from_iter(cells);
    let runs = cells.chunk_by(|&(id, date), &next| (id, shift(date, 1)) == next);
    runs.map(|run| (run[0].0, Period { first: run[0].1, last: run[run.len() - 1].1 })).collect()
}

//! The cells of the grid, and how its edits join those of the Duties sheet.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::Known;
use super::cells::{AsWritten, Cells, Shown};
use super::sheet::Grid;
use super::words::{is_free_word, window, without_team};
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::{Absence, Area, Duty, InspectorId, WindowId};
use crate::rostering::roster::Cell;
use crate::sheets::read::area::absences::meaning;
use crate::sheets::read::area::stand_in;
use crate::sheets::read::layout::Entry;
use crate::sheets::schema::roster::{AND, DUTIES, cell_text};
use crate::sheets::table::{Fault, Field, is_called};

/// The duties that the workbook means, and the cells in which the grid was edited.
///
/// Where the grid and the list differ, the one that is no longer as it was written counts.
pub fn merge(
    grid: &Grid<'_>,
    known: &Known<'_>,
    listed: Option<&Cells>,
    as_written: Option<&AsWritten>,
) -> (Cells, BTreeSet<(InspectorId, NaiveDate)>) {
    let area = known.area;
    let mut cells = listed.cloned().unwrap_or_default();
    let mut edited = BTreeSet::new();
    // Only a long list has several entries for one day.
    for day in
        grid.entries.chunk_by(|one, next| (one.0.inspector, one.0.date) == (next.0.inspector, next.0.date))
    {
        let Entry { inspector: id, date, field, .. } = day[0].0;
        let all: Vec<Option<Vec<Shown>>> =
            day.iter().map(|(entry, host)| duties(known, entry, *host, as_written)).collect();
        let Some(mut shown) = all.into_iter().collect::<Option<Vec<_>>>().map(|it| it.concat()) else {
            continue;
        };
        shown.sort_unstable();
        let written = as_written.map(|it| it.duties.on(id, date));
        let listed = listed.map(|it| it.on(id, date));
        if written.map_or(listed.is_none(), |written| written != shown) {
            edited.insert((id, date));
        }
        match listed {
            Some(listed) if listed == shown || written == Some(&shown) => {}
            Some(listed) if written != Some(listed) => {
                let [shown, listed] = [&shown[..], listed].map(|windows| names(area, windows));
                let (who, date, list) = (&area.inspectors[id].name, date_text(date), tr(DUTIES.name));
                let cause = say!(
                    "{who} has {shown} here on {date}, but {listed} on the {list} sheet",
                    who,
                    shown,
                    date,
                    listed,
                    list
                );
                field.report(Fault::new(
                    cause,
                    say!("make the two agree, or delete the {list} sheet so that the grid counts", list),
                ));
            }
            _ => drop(cells.0.insert((id, date), shown)),
        }
    }
    (cells, edited)
}

/// Whether a cell's text stands for an absence. A window may have the name of one. That word is then the absence on a
/// date which has it.
pub fn is_absence_cell(area: &Area, (id, date): Cell, text: &str, as_written: Option<&AsWritten>) -> bool {
    let inspector = &area.inspectors[id];
    let written = as_written.and_then(|it| it.absences.get(&(id, date)));
    let is_recorded = inspector
        .away(date)
        .is_some_and(|away| is_called(away.kind.word(), text) || is_called(Absence::NEUTRAL_WORD, text));
    let had_no_duty = as_written.is_none_or(|it| it.duties.on(id, date).is_empty());
    if had_no_duty && (is_recorded || written.is_some_and(|it| it.is_shown_by(text))) {
        return true;
    }
    window(area, text).is_none() && meaning(&area.absence_kinds, text).is_some()
}

fn names(area: &Area, duties: &[Shown]) -> String {
    let names: Vec<String> =
        duties.iter().map(|shown| cell_text(area, &[shown.window], shown.stand_in)).collect();
    if names.is_empty() { tr("no duty").into() } else { names.join(tr(" and ")) }
}

/// Nothing for a faulty cell. A long list has a cell of its own for the team of a stand-in, the `host`.
fn duties(
    known: &Known<'_>,
    entry: &Entry<'_>,
    host: Option<Field<'_>>,
    as_written: Option<&AsWritten>,
) -> Option<Vec<Shown>> {
    let area = known.area;
    let &Entry { inspector: id, date, ref field, .. } = entry;
    let text = entry.read()?;
    if text.is_empty() {
        return Some(Vec::new());
    }
    if is_absence_cell(area, (id, date), &text, as_written)
        || (window(area, &text).is_none() && is_free_word(&text))
    {
        return Some(Vec::new());
    }
    let (text, team) = without_team(area, &text);
    let windows = windows(known, text, field)?;
    let host = match team {
        Some(name) => {
            Some(known.teams.find(name, field)?).filter(|&team| team != area.inspectors[id].team_on(date))
        }
        None => host.and_then(|field| {
            stand_in(&field, &known.teams, area.inspectors[id].team_on(date), &area.windows[windows[0]])
        }),
    };
    if host.is_some() && !windows.iter().any(|&window| area.windows[window].is_tour()) {
        field.report(Fault::new(say!("\"{text}\" is no tour", text), "name another team only for a tour"));
    }
    let shown = |window: WindowId| {
        Shown::new(area, id, Duty { date, window }, host.filter(|_| area.windows[window].is_tour()))
    };
    Some(windows.into_iter().map(shown).collect())
}

/// The windows that a cell's text names, or nothing if one is unknown.
fn windows(known: &Known<'_>, text: &str, field: &Field<'_>) -> Option<Vec<WindowId>> {
    if let Some(window) = window(known.area, text) {
        return Some(vec![window]);
    }
    let one = |name: &str| window(known.area, name).or_else(|| known.windows.find(name, field));
    text.split(AND).map(str::trim).map(one).collect()
}

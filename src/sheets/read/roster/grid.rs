//! The cells of the grid, and how its edits join those of the Duties sheet.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::sheet::Grid;
use super::{Absences, AsWritten, Cells, Known, Shown};
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::{Absence, AbsenceKinds, Area, Duty, InspectorId, TeamId, WindowId};
use crate::sheets::read::area::absences::meaning;
use crate::sheets::read::area::stand_in;
use crate::sheets::read::layout::Entry;
use crate::sheets::schema::roster::{AND, DUTIES, WITH, cell_text};
use crate::sheets::table::{Fault, Field, is_called};

/// What people write for a day without a duty.
const FREE: [&str; 8] = ["-", "–", "—", "/", "x", "free", "frei", "off"];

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

/// The absences that the grid shows. It warns of each that was typed in or taken out and that the area does not follow.
pub fn absences(grid: &Grid<'_>, area: &Area, as_written: Option<&AsWritten>) -> Absences {
    let mut all_shown = Absences::new();
    for (entry, _) in &grid.entries {
        let &Entry { inspector: id, date, field, .. } = entry;
        let text = entry.text().unwrap_or_default();
        if holds_window(area, &text) {
            continue;
        }
        let inspector = &area.inspectors[id];
        let shown = absence_named(area, entry, &text, as_written);
        all_shown.extend(shown.map(|kind| ((id, date), kind)));
        let recorded = inspector.absences.get(&date).copied();
        let written = as_written.and_then(|it| it.absences.get(&(id, date)).copied());
        let who = &inspector.name;
        let when = date_text(date);
        match (shown.filter(|kind| kind.lifts_hours()), recorded) {
            _ if shown == recorded => {}
            (Some(kind), recorded) if !recorded.is_some_and(Absence::lifts_hours) => {
                let cause = if kind == Absence::Sick {
                    say!(
                        "the area has no sick note for {who} on {when}, so the day stays owed, and any duty that was lost is credited",
                        who,
                        when
                    )
                } else {
                    say!(
                        "the area has no absence \"{}\" for {who} on {when}, so the day's hours stay owed",
                        tr(kind.word()),
                        who,
                        when
                    )
                };
                let remedy = "add it to the area's Absences sheet. --sheet replaces that sheet, and --more-absences adds to it";
                field.warn(Fault::new(cause, remedy));
            }
            (_, Some(kind)) if written == Some(kind) => {
                let cause = say!(
                    "the area still has the absence \"{}\" for {who} on {when}, and that counts",
                    tr(kind.word()),
                    who,
                    when
                );
                field.warn(Fault::new(cause, "change it on the area's Absences sheet"));
            }
            _ => {}
        }
    }
    all_shown
}

/// A label means what it meant when it was written, even if the area no longer has it.
fn absence_named(
    area: &Area,
    entry: &Entry<'_>,
    text: &str,
    as_written: Option<&AsWritten>,
) -> Option<Absence> {
    let inspector = &area.inspectors[entry.inspector];
    let is_recorded = inspector.absence_labels.get(&entry.date).is_some_and(|label| label == text);
    let recorded = inspector.absences.get(&entry.date).copied().filter(|_| is_recorded);
    recorded
        .or_else(|| meaning(&area.absence_kinds, text)?.kind)
        .or_else(|| as_written?.labels.get(text).copied())
}

fn names(area: &Area, duties: &[Shown]) -> String {
    let names: Vec<String> =
        duties.iter().map(|shown| cell_text(area, &[shown.window], shown.stand_in)).collect();
    if names.is_empty() { tr("no duty").into() } else { names.join(tr(" and ")) }
}

/// In any letter case, if only one is called so.
fn window(area: &Area, name: &str) -> Option<WindowId> {
    let mut alike =
        area.windows.indices().filter(|&id| area.windows[id].name.to_lowercase() == name.to_lowercase());
    area.windows.position(|window| window.name == name).or(alike.next().filter(|_| alike.next().is_none()))
}

pub fn holds_window(area: &Area, text: &str) -> bool {
    let windows = without_team(area, text).0;
    window(area, windows).is_some() || windows.split(AND).any(|name| window(area, name.trim()).is_some())
}

/// A cell's text without the team of a stand-in, and that team's name.
fn without_team<'t>(area: &Area, text: &'t str) -> (&'t str, Option<&'t str>) {
    match text.rsplit_once(WITH).filter(|_| window(area, text).is_none()) {
        Some((windows, team)) => (windows.trim(), Some(team.trim())),
        None => (text, None),
    }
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
    let absence = absence_named(area, entry, &text, as_written);
    // A window may be called "sick". Our own word is then the absence, on a date for which the area has that.
    let is_recorded = absence.is_some_and(|kind| {
        area.inspectors[id].absences.get(&date) == Some(&kind) && is_called(kind.word(), &text)
    });
    if is_recorded
        || (window(area, &text).is_none() && (absence.is_some() || is_no_duty(&area.absence_kinds, &text)))
    {
        return Some(Vec::new());
    }
    let (text, team) = without_team(area, &text);
    let windows = windows(known, text, field)?;
    let host = match team {
        Some(name) => Some(known.teams.find(name, field)?).filter(|&team| team != area.inspectors[id].team),
        None => host.and_then(|field| {
            stand_in(&field, &known.teams, &area.inspectors[id], &area.windows[windows[0]])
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

/// Whether it is a word for an absence or for a free day.
pub fn is_no_duty(kinds: &AbsenceKinds, text: &str) -> bool {
    meaning(kinds, text).is_some() || FREE.contains(&text.to_lowercase().as_str())
}

/// The windows and the stand-in's team that a text such as `E1@T03` means. Nothing if it names what the area lacks.
pub fn typed(area: &Area, text: &str) -> Option<(Vec<WindowId>, Option<TeamId>)> {
    let (text, team) = without_team(area, text.trim());
    let host = match team {
        Some(name) => Some(area.teams.position(|team| team.name.to_lowercase() == name.to_lowercase())?),
        None => None,
    };
    let windows = match window(area, text) {
        Some(window) => vec![window],
        None if text.is_empty() || FREE.contains(&text.to_lowercase().as_str()) => Vec::new(),
        None => text.split(AND).map(|name| window(area, name.trim())).collect::<Option<_>>()?,
    };
    Some((windows, host))
}

//! The sheets that show who works when: tollplan's grid, a matrix made by hand, or a long list.

use std::collections::BTreeSet;

use chrono::NaiveDate;

use super::words::{holds_window, is_no_duty};
use super::{Known, require_inside};
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::{Area, InspectorId};
use crate::sheets::read::area::absences::meaning;
use crate::sheets::read::layout::{Entry, Expected, Matrix, Word, Words};
use crate::sheets::read::people::Roll;
use crate::sheets::table::{Fault, Field, Table, parse};

pub struct Grid<'a> {
    /// Those of the period, in order of inspector and date. Each may have a cell for the team of a stand-in.
    pub entries: Vec<(Entry<'a>, Option<Field<'a>>)>,
}

/// How a file came about.
#[derive(Clone, Copy)]
pub struct Setting {
    pub is_ours: bool,
    pub has_duties_sheet: bool,
}

impl<'a> Grid<'a> {
    /// From lists with the columns of the Duties sheet.
    pub fn of_lists(lists: &'a [Table<'a>], known: &'a Known<'a>) -> Self {
        let mut entries = Vec::new();
        for list in lists {
            let roll = Roll::new(&known.people, list);
            list.headers().take(1).for_each(|header| {
                let remedy = tr("if that is not what it means, lay it out as tollplan does");
                header.note(Fault::new("this is read as a list with a row for each duty", remedy));
            });
            for row in roll.rows() {
                let heading = row.field("Date");
                let Some((inspector, date)) = roll.read(row).zip(heading.required(parse::date)) else {
                    continue;
                };
                require_inside(known.area, date, &heading);
                entries.push((
                    Entry { inspector, date, field: row.field("Window"), heading, label: None },
                    Some(row.field("Team")),
                ));
            }
        }
        Self::sorted(entries, known.area)
    }

    /// Nothing if the sheets hold no matrix.
    pub fn of_matrix(sheets: &'a [Table<'a>], known: &Known<'_>, setting: Setting) -> Option<Self> {
        let area = known.area;
        let counts = |text: &str| {
            let is_absence = || meaning(&area.absence_kinds, text).is_some_and(|it| it.kind.is_some());
            holds_window(area, text) || (!setting.is_ours && is_absence())
        };
        let expected = Expected {
            people: &known.people,
            period: area.period(),
            counts: &counts,
            is_roster: true,
            is_ours: setting.is_ours,
        };
        let windows = area.windows.iter().map(|window| &window.name).collect();
        let word = |text: &str| word(area, text);
        let words = Words::new(&known.people, &area.inspectors.raw, windows, &word);
        let matrix = Matrix::find_either(sheets, &expected, Some(&words).filter(|_| !setting.is_ours))?;
        if !setting.is_ours {
            matrix.explain(true);
        }
        warn_of_teams(&matrix, area);
        warn_of_gaps(&matrix, area, setting.has_duties_sheet);
        tell_of_other_dates(&matrix, area);
        Some(Self::sorted(matrix.entries.into_iter().map(|entry| (entry, None)).collect(), area))
    }

    fn sorted(mut entries: Vec<(Entry<'a>, Option<Field<'a>>)>, area: &Area) -> Self {
        entries.retain(|it| area.period().contains(it.0.date));
        entries.sort_by_key(|it| (it.0.inspector, it.0.date));
        Self { entries }
    }
}

fn word(area: &Area, text: &str) -> Option<Word> {
    if holds_window(area, text) {
        return Some(Word::Window);
    }
    let absence = meaning(&area.absence_kinds, text).and_then(|it| it.kind).map(Word::Absence);
    let is_free = || is_no_duty(&area.absence_kinds, text) || area.holidays.values().any(|name| name == text);
    absence.or_else(|| is_free().then_some(Word::Free))
}

/// Whole weeks reach beyond a month, but one block with duties on other dates is of another month.
fn tell_of_other_dates(matrix: &Matrix<'_>, area: &Area) {
    let has_duty = |entry: &&Entry<'_>| entry.text().is_some_and(|text| holds_window(area, &text));
    let outside = matrix.entries.iter().filter(|entry| !area.period().contains(entry.date)).filter(has_duty);
    let mut dates: BTreeSet<NaiveDate> = BTreeSet::new();
    let firsts: Vec<&Entry<'_>> = outside.filter(|entry| dates.insert(entry.date)).collect();
    match firsts.first() {
        Some(first) if matrix.is_spread() => first.heading.note(Fault::new(
            say!("the duties of {} {0|date|dates} outside the period are not read", firsts.len()),
            "those that the rules should see belong on the area's Fixed sheet",
        )),
        _ => firsts.iter().for_each(|entry| require_inside(area, entry.date, &entry.heading)),
    }
}

fn warn_of_teams(matrix: &Matrix<'_>, area: &Area) {
    for &(id, field) in &matrix.teams {
        let own = &area.teams[area.inspectors[id].team].name;
        let is_theirs =
            |name: &str| area.teams.iter().any(|team| team.name == name && team.people().any(|it| it == id));
        if field.text().is_some_and(|name| !is_theirs(&name)) {
            let cause =
                say!("{} is in team {own} in the area, and that counts", area.inspectors[id].name, own);
            field.warn(Fault::new(
                cause,
                "enter a change of team with its date on the area's Contracts sheet",
            ));
        }
    }
}

fn warn_of_gaps(matrix: &Matrix<'_>, area: &Area, has_duties_sheet: bool) {
    let Some(last) = matrix.last else { return };
    let inside = || matrix.entries.iter().filter(|entry| area.period().contains(entry.date));
    let cells: BTreeSet<(InspectorId, NaiveDate)> =
        inside().map(|entry| (entry.inspector, entry.date)).collect();
    if cells.is_empty() {
        let remedy =
            say!("give it a row for each inspector, and a column for each date from {}", area.period().first);
        return last.report(Fault::new("the grid has no inspector or no date of the period", remedy));
    }
    let dates: BTreeSet<NaiveDate> = cells.iter().map(|it| it.1).collect();
    // Somebody may be missing from one week's block alone.
    let lacking = area.inspectors.iter_enumerated().filter_map(|(id, inspector)| {
        let mut lacking = dates.iter().filter(|&&date| !cells.contains(&(id, date)));
        let first = lacking.next()?;
        let is_all = lacking.count() + 1 == dates.len();
        Some(if is_all {
            inspector.name.clone()
        } else {
            format!("{} ({})", inspector.name, date_text(*first))
        })
    });
    let missing: Vec<String> =
        lacking.chain(area.period().dates().filter(|it| !dates.contains(it)).map(date_text)).collect();
    if !missing.is_empty() {
        let meaning =
            if has_duties_sheet { tr("the Duties sheet counts for them") } else { tr("they have no duties") };
        let cause = say!("the grid lacks {}, so {meaning}", missing.join(", "), meaning);
        last.warn(Fault::new(cause, "add the rows or columns; a blank cell is a day off"));
    }
}

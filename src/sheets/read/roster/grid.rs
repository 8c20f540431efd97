//! The grid of inspectors by dates, and how its edits join those of the Duties sheet.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};

use super::{Absences, AsWritten, Cells, Known, Shown, require_inside};
use crate::base::calendar::Period;
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, Area, Duty, InspectorId, WindowId};
use crate::sheets::schema::roster::{AND, DUTIES, WITH, cell_text};
use crate::sheets::table::{Fault, Field, Names, Row, Table, is_called, parse};

/// What people write for a day without a duty.
const FREE: [&str; 6] = ["-", "–", "—", "free", "frei", "off"];

/// The duties that the workbook means, and the cells in which the grid was edited.
///
/// Where the grid and the list differ, the one that is no longer as it was written counts.
pub fn merge(
    table: &Table<'_>,
    known: &Known<'_>,
    listed: Option<&Cells>,
    as_written: Option<&Cells>,
) -> (Cells, BTreeSet<(InspectorId, NaiveDate)>) {
    let (area, columns, rows) = (known.area, date_columns(table, known.area), inspector_rows(table, known));
    warn_of_gaps(table, area, (&rows, &columns), listed.is_some());
    let (mut cells, mut edited) = (listed.cloned().unwrap_or_default(), BTreeSet::new());
    for ((&id, row), (&date, header)) in
        rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column)))
    {
        let field = row.under(header);
        let Some(shown) = duties(known, id, date, &field) else { continue };
        let (written, listed) = (as_written.map(|it| it.on(id, date)), listed.map(|it| it.on(id, date)));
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
pub fn absences(table: &Table<'_>, area: &Area, as_written: Option<&AsWritten>) -> Absences {
    let mut all_shown = Absences::new();
    let headers = table.other_headers();
    let columns: Vec<(NaiveDate, &Field<'_>)> =
        headers.iter().filter_map(|it| Some((date_of(area.period(), it)?, it))).collect();
    for row in table.rows() {
        let name = row.field("Inspector").attempt(parse::text);
        let Some(id) = area.inspectors.position(|it| Some(&it.name) == name.as_ref()) else { continue };
        let inspector = &area.inspectors[id];
        for &(date, header) in columns.iter().filter(|(date, _)| area.period().contains(*date)) {
            let field = row.under(header);
            if holds_window(area, &field) {
                continue;
            }
            let shown = field.attempt(parse::choice(&Absence::WORDS));
            all_shown.extend(shown.map(|kind| ((id, date), kind)));
            let recorded = inspector.absences.get(&date).copied();
            let written = as_written.and_then(|it| it.absences.get(&(id, date)).copied());
            let who = &inspector.name;
            let when = date_text(date);
            match (shown.filter(|kind| kind.lifts_hours()), recorded) {
                _ if shown == recorded => {}
                (Some(kind), recorded) if !recorded.is_some_and(Absence::lifts_hours) => {
                    let cause = say!(
                        "the area has no {} for {who} on {when}, so the day's hours stay owed",
                        kind.word(),
                        who,
                        when
                    );
                    field.warn(Fault::new(cause, "add it to the area's Absences sheet"));
                }
                (_, Some(kind)) if written == Some(kind) => {
                    let cause = say!(
                        "the area still has {} for {who} on {when}, and that counts",
                        kind.word(),
                        who,
                        when
                    );
                    field.warn(Fault::new(cause, "change it on the area's Absences sheet"));
                }
                _ => {}
            }
        }
    }
    all_shown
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

fn holds_window(area: &Area, field: &Field<'_>) -> bool {
    field.attempt(parse::text).is_some_and(|text| window(area, without_team(area, &text).0).is_some())
}

/// A cell's text without the team of a stand-in, and that team's name.
fn without_team<'t>(area: &Area, text: &'t str) -> (&'t str, Option<&'t str>) {
    match text.rsplit_once(WITH).filter(|_| window(area, text).is_none()) {
        Some((windows, team)) => (windows.trim(), Some(team.trim())),
        None => (text, None),
    }
}

/// Nothing for a faulty cell.
fn duties(known: &Known<'_>, id: InspectorId, date: NaiveDate, field: &Field<'_>) -> Option<Vec<Shown>> {
    let area = known.area;
    if field.is_blank() {
        return Some(Vec::new());
    }
    let text = field.optional(parse::text)?;
    let (text, team) = without_team(area, &text);
    let windows = windows(known, id, date, text, field)?;
    let host = match team {
        Some(name) => Some(known.teams.find(name, field)?).filter(|&team| team != area.inspectors[id].team),
        None => None,
    };
    if host.is_some() && !windows.iter().any(|&window| area.windows[window].is_tour()) {
        field.report(Fault::new(say!("\"{text}\" is no tour", text), "name another team only for a tour"));
    }
    let shown = |window: WindowId| {
        Shown::new(area, id, Duty { date, window }, host.filter(|_| area.windows[window].is_tour()))
    };
    let mut duties: Vec<Shown> = windows.into_iter().map(shown).collect();
    duties.sort_unstable();
    Some(duties)
}

/// The windows that a cell's text names, or nothing if one is unknown.
fn windows(
    known: &Known<'_>,
    id: InspectorId,
    date: NaiveDate,
    text: &str,
    field: &Field<'_>,
) -> Option<Vec<WindowId>> {
    let area = known.area;
    let absence = Absence::WORDS.iter().find(|(word, _)| is_called(word, text)).map(|&(_, kind)| kind);
    if absence.is_some() && absence == area.inspectors[id].absences.get(&date).copied() {
        return Some(Vec::new());
    }
    if let Some(window) = window(area, text) {
        return Some(vec![window]);
    }
    if is_no_duty(text) {
        return Some(Vec::new());
    }
    text.split(AND)
        .map(str::trim)
        .map(|name| window(area, name).or_else(|| known.windows.find(name, field)))
        .collect()
}

/// Whether it is a word for an absence or for a free day.
pub fn is_no_duty(text: &str) -> bool {
    Absence::WORDS.iter().any(|(word, _)| is_called(word, text))
        || FREE.contains(&text.to_lowercase().as_str())
}

/// A date, or as much of one as only one date of the period has: `7` or `07.03.`
pub fn date_of(period: Period, header: &Field<'_>) -> Option<NaiveDate> {
    let text = header.attempt(parse::text).unwrap_or_default();
    let numbers: Vec<Option<u32>> =
        text.trim_end_matches('.').split('.').map(|part| part.parse().ok()).collect();
    let fits =
        |date: &NaiveDate| numbers == [Some(date.day())] || numbers == [Some(date.day()), Some(date.month())];
    let mut dates = period.dates().filter(fits);
    dates.next().filter(|_| dates.next().is_none()).or_else(|| header.attempt(parse::date))
}

/// A column without a date may not hold a duty.
fn date_columns<'t>(table: &'t Table<'_>, area: &Area) -> BTreeMap<NaiveDate, Field<'t>> {
    let mut columns: BTreeMap<NaiveDate, Field<'t>> = BTreeMap::new();
    for header in table.other_headers() {
        let is_label = header
            .attempt(parse::text)
            .is_some_and(|text| ["Team", "Name"].iter().any(|it| is_called(it, &text)));
        let holds_duty = || table.rows().any(|row| holds_window(area, &row.under(&header)));
        match date_of(area.period(), &header) {
            Some(date) if area.period().contains(date) => {
                if let Some(other) = columns.insert(date, header) {
                    let cause = say!("{date} already heads a column, in cell {}", other.address(), date);
                    header.report(Fault::new(cause, "give each date one column"));
                }
            }
            Some(date) if holds_duty() => require_inside(area, date, &header),
            None if !is_label && holds_duty() => {
                let remedy = say!("head it with its date, such as {}", area.period().first);
                header.report(Fault::new(
                    "this column holds duties, but it is not clear for which date",
                    remedy,
                ));
            }
            _ => {}
        }
    }
    columns
}

fn inspector_rows<'t>(table: &'t Table<'_>, known: &Known<'_>) -> BTreeMap<InspectorId, Row<'t>> {
    let (area, headers) = (known.area, table.other_headers());
    for row in
        table.rows_passed_over().filter(|row| headers.iter().any(|it| holds_window(area, &row.under(it))))
    {
        row.field("Inspector")
            .report(Fault::new("this row holds duties, but no inspector", "fill in their ID"));
    }
    let team = headers.iter().find(|it| it.attempt(parse::text).is_some_and(|text| is_called("Team", &text)));
    let mut listed: Names<usize> = Names::new("inspector", "");
    let entry = |row: Row<'t>| {
        let field = row.field("Inspector");
        let id = known.inspectors.find(&listed.define(&field)?, &field)?;
        let own = &area.teams[area.inspectors[id].team].name;
        if let Some(field) =
            team.map(|it| row.under(it)).filter(|it| it.attempt(parse::text).is_some_and(|it| it != *own))
        {
            let cause =
                say!("{} is in team {own} in the area, and that counts", area.inspectors[id].name, own);
            field.warn(Fault::new(cause, "change teams on the area's Inspectors sheet"));
        }
        Some((id, row))
    };
    table.rows().filter_map(entry).collect()
}

fn warn_of_gaps(
    table: &Table<'_>,
    area: &Area,
    (rows, columns): (&BTreeMap<InspectorId, Row<'_>>, &BTreeMap<NaiveDate, Field<'_>>),
    has_list: bool,
) {
    if columns.is_empty() || rows.is_empty() {
        let remedy =
            say!("give it a row for each inspector, and a column for each date from {}", area.period().first);
        return table.report_at_end(Fault::new("the grid has no inspector or no date of the period", remedy));
    }
    let inspectors = area.inspectors.iter_enumerated().filter(|(id, _)| !rows.contains_key(id));
    let dates = area.period().dates().filter(|date| !columns.contains_key(date));
    let missing: Vec<String> =
        inspectors.map(|(_, it)| it.name.clone()).chain(dates.map(date_text)).collect();
    if let Some(row) = table.rows().last().filter(|_| !missing.is_empty()) {
        let meaning =
            if has_list { tr("the Duties sheet counts for them") } else { tr("they have no duties") };
        let cause = say!("the grid lacks {}, so {meaning}", missing.join(", "), meaning);
        row.field("Inspector").warn(Fault::new(cause, "add the rows or columns; a blank cell is a day off"));
    }
}

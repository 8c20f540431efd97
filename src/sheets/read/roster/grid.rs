//! The grid of inspectors by dates, and how its edits join those of the Duties sheet.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveDate};

use super::{Absences, Cells, Known, require_inside};
use crate::base::language::date_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, Area, InspectorId, WindowId};
use crate::sheets::schema::roster::{AND, DUTIES};
use crate::sheets::table::{Fault, Field, Names, Row, Table, is_called, parse};

/// What people write for a day without a duty.
const FREE: [&str; 6] = ["-", "–", "—", "free", "frei", "off"];

/// The duties that the workbook means, and the cells in which the grid was edited.
///
/// Where the grid and the list differ, the one that is no longer as it was written counts.
pub fn merge(
    table: &Table<'_>,
    known: &Known<'_>,
    listed: Option<Cells>,
    as_written: Option<&Cells>,
) -> (Cells, BTreeSet<(InspectorId, NaiveDate)>) {
    let (area, columns, rows) = (known.area, date_columns(table, known.area), inspector_rows(table, known));
    warn_of_gaps(table, area, (&rows, &columns), listed.is_some());
    let (mut cells, mut edited) = (listed.clone().unwrap_or_default(), BTreeSet::new());
    for ((&id, row), (&date, header)) in
        rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column)))
    {
        let field = row.under(header);
        let Some(shown) = windows(known, id, date, &field) else { continue };
        let (written, listed) =
            (as_written.map(|it| it.on(id, date)), listed.as_ref().map(|it| it.on(id, date)));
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

/// Warns of each absence that was typed into the grid or taken out of it, since only the area's count. Returns
/// those typed in.
pub fn absences(table: &Table<'_>, area: &Area, as_written: &Absences) -> Absences {
    let (mut unrecorded, headers) = (Absences::new(), table.other_headers());
    let columns: Vec<(NaiveDate, &Field<'_>)> =
        headers.iter().filter_map(|it| Some((date_of(area, it)?, it))).collect();
    for row in table.rows() {
        let name = row.field("Inspector").attempt(parse::text);
        let Some(id) = area.inspectors.position(|it| Some(&it.name) == name.as_ref()) else { continue };
        let inspector = &area.inspectors[id];
        for (date, field) in columns.iter().map(|&(date, header)| (date, row.under(header))) {
            let (shown, recorded) =
                (field.attempt(parse::choice(&Absence::WORDS)), inspector.absences.get(&date).copied());
            let (who, when) = (&inspector.name, date_text(date));
            match (shown.filter(|kind| kind.is_credited()), recorded) {
                _ if shown == recorded || holds_window(area, &field) => {}
                (Some(kind), recorded) if !recorded.is_some_and(Absence::is_credited) => {
                    let cause = say!(
                        "the area has no {} for {who} on {when}, so the day's hours stay owed",
                        kind.word(),
                        who,
                        when
                    );
                    field.warn(Fault::new(cause, "add it to the area's Absences sheet"));
                    unrecorded.insert((id, date), kind);
                }
                (_, Some(kind)) if as_written.get(&(id, date)) == Some(&kind) => {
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
    unrecorded
}

fn names(area: &Area, windows: &[WindowId]) -> String {
    let names: Vec<&str> = windows.iter().map(|&window| area.windows[window].name.as_str()).collect();
    if names.is_empty() { tr("no duty").into() } else { names.join(tr(" and ")) }
}

/// In any letter case, if only one is called so.
fn window(area: &Area, name: &str) -> Option<WindowId> {
    let mut alike =
        area.windows.indices().filter(|&id| area.windows[id].name.to_lowercase() == name.to_lowercase());
    area.windows.position(|window| window.name == name).or(alike.next().filter(|_| alike.next().is_none()))
}

fn holds_window(area: &Area, field: &Field<'_>) -> bool {
    field.attempt(parse::text).is_some_and(|text| window(area, &text).is_some())
}

/// Nothing for a faulty cell.
fn windows(known: &Known<'_>, id: InspectorId, date: NaiveDate, field: &Field<'_>) -> Option<Vec<WindowId>> {
    let (area, inspector) = (known.area, &known.area.inspectors[id]);
    let text = if field.is_blank() { return Some(Vec::new()) } else { field.optional(parse::text)? };
    let absence = Absence::WORDS.iter().find(|(word, _)| is_called(word, &text)).map(|&(_, kind)| kind);
    let recorded = inspector.absences.get(&date).copied();
    if absence.is_some() && absence == recorded {
        return Some(Vec::new());
    }
    if let Some(window) = window(area, &text) {
        return Some(vec![window]);
    }
    if absence.is_some() || FREE.contains(&text.to_lowercase().as_str()) {
        return Some(Vec::new());
    }
    let parts = text
        .split(AND)
        .map(str::trim)
        .map(|name| window(area, name).or_else(|| known.windows.find(name, field)));
    parts.collect::<Option<Vec<WindowId>>>().map(|mut windows| {
        windows.sort_unstable();
        windows
    })
}

/// A date, or as much of one as only one date of the period has: `7` or `07.03.`
fn date_of(area: &Area, header: &Field<'_>) -> Option<NaiveDate> {
    let text = header.attempt(parse::text).unwrap_or_default();
    let numbers: Vec<Option<u32>> =
        text.trim_end_matches('.').split('.').map(|part| part.parse().ok()).collect();
    let fits =
        |date: &NaiveDate| numbers == [Some(date.day())] || numbers == [Some(date.day()), Some(date.month())];
    let mut dates = area.period().dates().filter(fits);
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
        match date_of(area, &header) {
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

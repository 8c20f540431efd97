//! The Duties and Tours sheets.

use std::collections::BTreeMap;

use super::Known;
use super::cells::{AsWritten, Cells, Shown, WrittenAbsence};
use crate::base::calendar::{DAY, Minutes};
use crate::base::language::{say, tr};
use crate::rostering::area::{Absence, Area, Away, Duty, SectionId, TeamId, WindowId};
use crate::rostering::roster::Tour;
use crate::sheets::read::area::stand_in;
use crate::sheets::read::people::Roll;
use crate::sheets::schema::roster::{AS_WRITTEN, BESIDE_DUTIES, BESIDE_TOURS, TOURS};
use crate::sheets::table::{Book, Fault, Field, Names, Row, Table, is_called, parse};

/// Nothing if tollplan did not write the workbook.
pub fn as_written(book: &Book, area: &Area) -> Option<AsWritten> {
    let mut written = AsWritten::default();
    let mut duties = Vec::new();
    for row in book.table(&AS_WRITTEN)?.rows() {
        let [who, window, team] =
            ["Inspector", "Window", "Team"].map(|column| row.field(column).attempt(parse::text));
        let id = area.inspectors.position(|it| Some(&it.name) == who.as_ref());
        let Some((id, date)) = id.zip(row.field("Date").attempt(parse::date)) else { continue };
        if let Some(window) = area.windows.position(|it| Some(&it.name) == window.as_ref()) {
            let host = area.teams.position(|it| Some(&it.name) == team.as_ref());
            duties.push((id, date, Shown::new(area, id, Duty { date, window }, host)));
        }
        if let Some(kind) = row.field("Absence").attempt(parse::choice(&Absence::WORDS)) {
            let away = Away { kind, share: row.field("Share").attempt(parse::share).unwrap_or(1.0) };
            written.absences.insert((id, date), WrittenAbsence { away, label: row.field("Label").text() });
        }
    }
    Some(AsWritten { duties: duties.into_iter().collect(), ..written })
}

pub fn duties(table: &Table<'_>, known: &Known<'_>, as_written: Option<&Cells>) -> Cells {
    let area = known.area;
    let headers = table.other_headers();
    table.pass_over(&BESIDE_DUTIES);
    let roll = Roll::new(&known.people, table);
    let entry = |row: Row<'_>| {
        let id = roll.read(row);
        let (id, duty) = id.zip(duty(area, row, &known.windows))?;
        if as_written.is_some_and(|cells| cells.duties(id, duty.date).any(|written| written == duty)) {
            headers.iter().for_each(|header| warn_of_other_times(area, duty, header, row.under(header)));
        }
        let host = stand_in(
            &row.field("Team"),
            &known.teams,
            area.inspectors[id].team_on(duty.date),
            &area.windows[duty.window],
        );
        Some((id, duty.date, Shown::new(area, id, duty, host)))
    };
    roll.rows().filter_map(entry).collect()
}

/// A duty's times are its window's, so an edit of them would come to nothing.
fn warn_of_other_times(area: &Area, duty: Duty, header: &Field<'_>, field: Field<'_>) {
    let (window, name) = (&area.windows[duty.window], header.attempt(parse::text).unwrap_or_default());
    let is_time = |minute: Minutes| field.attempt(parse::time).is_some_and(|it| it % DAY == minute % DAY);
    let is_paid = |hours: f64| (60.0 * hours - f64::from(area.paid(duty))).abs() < 0.5;
    let agrees = [
        ("Start", is_time(window.start)),
        ("End", is_time(window.end)),
        ("Paid hours", field.attempt(parse::hours(0.0, 48.0)).is_some_and(is_paid)),
    ];
    if !field.is_blank() && agrees.iter().any(|&(column, agrees)| is_called(column, &name) && !agrees) {
        let cause = say!("{name} is not that of the window {}, and the window counts", window.name, name);
        field.warn(Fault::new(cause, "for other times, add a window to the area and name it here"));
    }
}

/// Nothing without the sheet.
pub fn tours(book: &Book, known: &Known<'_>) -> Option<Vec<Tour>> {
    let Known { area, teams, sections, windows, .. } = known;
    let table = book.table(&TOURS)?;
    table.pass_over(&BESIDE_TOURS);
    let mut legs: BTreeMap<(TeamId, Duty), Vec<Leg<'_>>> = BTreeMap::new();
    let headers = table.other_headers();
    for row in table.rows() {
        let (team, duty) = (teams.read(&row.field("Team")), duty(area, row, windows));
        let field = row.field("Leg");
        let (number, section) = (field.required(parse::whole(1, 100)), sections.read(&row.field("Section")));
        if let (Some(team), Some(duty), Some(number), Some(section)) = (team, duty, number, section) {
            let (minutes, times) = (area.timeline(duty).leg(number as usize - 1), ["Start", "End"]);
            for (column, minute) in times.into_iter().zip([minutes.start, minutes.end]) {
                let header = headers
                    .iter()
                    .find(|it| it.attempt(parse::text).is_some_and(|it| is_called(column, &it)));
                let is_other =
                    |it: &Field<'_>| it.attempt(parse::time).is_some_and(|it| it % DAY != minute % DAY);
                if let Some(field) = header.map(|it| row.under(it)).filter(is_other) {
                    let column = tr(column);
                    let cause = say!(
                        "{column} is not that of leg {number} of {}, and the leg counts",
                        area.windows[duty.window].name,
                        column,
                        number
                    );
                    field.warn(Fault::new(
                        cause,
                        "for other times, add a window to the area and name it here",
                    ));
                }
            }
            legs.entry((team, duty)).or_default().push(Leg { number: number as usize, section, field });
        }
    }
    let tours =
        legs.into_iter().map(|((team, duty), legs)| Tour { team, duty, legs: in_order(area, duty, legs) });
    Some(tours.collect())
}

struct Leg<'a> {
    number: usize,
    section: SectionId,
    field: Field<'a>,
}

fn in_order(area: &Area, duty: Duty, mut legs: Vec<Leg<'_>>) -> Vec<SectionId> {
    legs.sort_by_key(|leg| leg.number);
    // Too few or too many legs are a breach of the route rule, not a fault of the file.
    let misnumbered = legs.iter().zip(1..).find(|(leg, number)| leg.number != *number);
    if let Some((leg, _)) = misnumbered.filter(|_| legs.len() == area.windows[duty.window].legs) {
        let remedy = say!("number its legs from 1 to {}", legs.len());
        leg.field.report(Fault::new("this tour repeats or skips a leg number", remedy));
    }
    legs.iter().map(|leg| leg.section).collect()
}

fn duty(area: &Area, row: Row<'_>, windows: &Names<WindowId>) -> Option<Duty> {
    let field = row.field("Date");
    let (date, window) = (field.required(parse::date), windows.read(&row.field("Window")));
    let date = date?;
    super::require_inside(area, date, &field);
    Some(Duty { date, window: window? })
}

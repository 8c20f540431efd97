//! The plain sheets that programs read: Duties with its hidden copy, Tours, Section links and Activations.

use chrono::NaiveDate;
use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::calendar::{DAY, Minutes, wall_clock};
use crate::base::language::tr;
use crate::rostering::area::{Area, GantryTime, Section};
use crate::rostering::roster::Roster;
use crate::sheets::read::activations::ACTIVATIONS;
use crate::sheets::report::sheet::{Cell, Column, list};
use crate::sheets::report::style::{DATE, HOURS, TIME, WHOLE};
use crate::sheets::schema::roster::{AS_WRITTEN, DUTIES, SECTION_LINKS, TOURS};

/// The letter of the Duties sheet's column of paid hours, which the accounts add up.
pub const PAID_COLUMN: char = 'F';

pub fn duties(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (inspector, duties) in area.inspectors.iter().zip(&roster.duties) {
        rows.extend(duties.iter().map(|&duty| {
            let window = &area.windows[duty.window];
            let paid = f64::from(area.paid(duty)) / 60.0;
            vec![
                (&inspector.name).into(),
                Cell::Date(duty.date),
                (&window.name).into(),
                time(window.start),
                time(window.end),
                paid.into(),
            ]
        }));
    }
    let columns = [
        Column::text("Inspector"),
        Column::date("Date", DATE),
        Column::text("Window"),
        Column::number("Start", TIME),
        Column::number("End", TIME),
        Column::number("Paid hours", HOURS),
    ];
    list(DUTIES.name, &columns, &rows)
}

pub fn as_written(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let (area, mut rows) = (roster.area, Vec::<Vec<Cell>>::new());
    for (id, inspector) in area.inspectors.iter_enumerated() {
        let row = |date: NaiveDate, window: Cell, absence: Cell| {
            vec![(&inspector.name).into(), date.into(), window, absence]
        };
        rows.extend(
            roster.duties[id]
                .iter()
                .map(|it| row(it.date, (&area.windows[it.window].name).into(), Cell::Blank)),
        );
        let shown = inspector.absences.iter().filter(|&(&date, _)| roster.window(id, date).is_none());
        rows.extend(shown.map(|(&date, kind)| row(date, Cell::Blank, tr(kind.word()).into())));
    }
    let columns = [
        Column::text("Inspector"),
        Column::date("Date", DATE),
        Column::text("Window"),
        Column::text("Absence"),
    ];
    let mut sheet = list(AS_WRITTEN.name, &columns, &rows)?;
    sheet.set_very_hidden(true);
    Ok(sheet)
}

pub fn tours(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for tour in &roster.tours {
        rows.extend(tour.legs.iter().enumerate().map(|(leg, &section)| {
            let minutes = area.timeline(tour.duty).leg(leg);
            vec![
                (&area.teams[tour.team].name).into(),
                Cell::Date(tour.duty.date),
                (&area.windows[tour.duty.window].name).into(),
                (leg + 1).into(),
                (&area.sections[section].name).into(),
                time(minutes.start),
                time(minutes.end),
                area.leg_profit(section, tour.duty, leg).into(),
            ]
        }));
    }
    let columns = [
        Column::text("Team"),
        Column::date("Date", DATE),
        Column::text("Window"),
        Column::number("Leg", WHOLE),
        Column::text("Section"),
        Column::number("Start", TIME),
        Column::number("End", TIME),
        Column::number("Trucks", WHOLE),
    ];
    list(TOURS.name, &columns, &rows)
}

/// Nothing if no section has a link.
pub fn section_links(area: &Area) -> Result<Option<Worksheet>, XlsxError> {
    if area.sections.iter().all(|section| section.links.is_empty()) {
        return Ok(None);
    }
    let (settings, period) = (&area.settings, area.period());
    let row = |section: &Section| {
        vec![
            (&section.name).into(),
            section.links.join(", ").into(),
            (&settings.name).into(),
            period.first.into(),
            period.last.into(),
            (f64::from(settings.leg) / 60.0).into(),
        ]
    };
    let columns = [
        Column::text("Section"),
        Column::text("Links"),
        Column::text("Area"),
        Column::date("First day", DATE),
        Column::date("Last day", DATE),
        Column::number("Leg hours", HOURS),
    ];
    list(SECTION_LINKS.name, &columns, &area.sections.iter().map(row).collect::<Vec<_>>()).map(Some)
}

/// Nothing without a schedule.
pub fn gantries(area: &Area) -> Result<Option<Worksheet>, XlsxError> {
    let row = |it: &GantryTime| {
        let [start, end] =
            [it.start, it.end].map(|minute| Cell::Moment(wall_clock(area.settings.zone, minute)));
        vec![
            (&area.sections[it.section].name).into(),
            (&it.link).into(),
            start,
            end,
            f64::from(it.end - it.start).into(),
        ]
    };
    let columns = [
        Column::text("Section"),
        Column::text("Link"),
        Column::moment("Start"),
        Column::moment("End"),
        Column::number("Minutes", WHOLE),
    ];
    area.gantries
        .as_ref()
        .map(|times| list(ACTIVATIONS.name, &columns, &times.iter().map(row).collect::<Vec<_>>()))
        .transpose()
}

fn time(minute: Minutes) -> Cell {
    Cell::Number(f64::from(minute.rem_euclid(DAY)) / f64::from(DAY))
}

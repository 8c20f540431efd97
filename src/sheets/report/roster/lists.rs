//! The plain sheets that programs read: Duties, Tours, Credits, Section links and Activations.

use std::collections::BTreeMap;
use std::path::Path;

use chrono::NaiveDate;
use rust_xlsxwriter::{Worksheet, XlsxError};

use super::day::LegTimes;
use crate::base::calendar::{DAY, Minutes, wall_clock};
use crate::rostering::area::{Area, Duty, GantryTime, InspectorId, Section};
use crate::rostering::roster::{Leg, Roster, Tour};
use crate::sheets::output::way_to;
use crate::sheets::read::activations::ACTIVATIONS;
use crate::sheets::report::sheet::{Cell, Column, list};
use crate::sheets::report::style::{DATE, HOURS, TIME, WHOLE};
use crate::sheets::schema::roster::{CREDITS, DUTIES, SECTION_LINKS, TOURS};

/// The letter of the Duties sheet's column of paid hours, which the accounts add up.
pub const PAID_COLUMN: char = 'F';

/// The columns that are read back, in the order of the schema.
const LEG_COLUMNS: [Column; TOURS.columns.len()] = [
    Column::text("Team"),
    Column::date("Date", DATE),
    Column::text("Window"),
    Column::number("Leg", WHOLE),
    Column::text("Section"),
];

fn leg_cells(area: &Area, leg: Leg) -> [Cell; LEG_COLUMNS.len()] {
    [
        (&area.teams[leg.team].name).into(),
        leg.duty.date.into(),
        (&area.windows[leg.duty.window].name).into(),
        (leg.number + 1).into(),
        (&area.sections[leg.section].name).into(),
    ]
}

pub fn duties(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let row = |(id, duty): (InspectorId, Duty)| {
        let window = &area.windows[duty.window];
        let paid = f64::from(area.paid(duty)) / 60.0;
        let inspector = &area.inspectors[id];
        vec![
            (&inspector.name).into(),
            duty.date.into(),
            (&window.name).into(),
            time(window.start),
            time(window.end),
            paid.into(),
            host(roster, id, duty).into(),
            inspector.full_name.as_ref().into(),
        ]
    };
    let columns = [
        Column::text("Inspector"),
        Column::date("Date", DATE),
        Column::text("Window"),
        Column::number("Start", TIME),
        Column::number("End", TIME),
        Column::number("Paid hours", HOURS),
        Column::text("Team"),
        Column::text("Name"),
    ];
    list(DUTIES.name, &columns, &Vec::from_iter(roster.each_duty().map(row)))
}

/// The team with which a tour duty is driven, if it is not the inspector's own.
pub fn host<'a>(roster: &Roster<'a>, id: InspectorId, duty: Duty) -> Option<&'a str> {
    let area = roster.area;
    let host = roster.stand_in(id, duty.date).filter(|_| area.windows[duty.window].is_tour());
    host.map(|team| area.teams[team].name.as_str())
}

/// The rows of the sheet Credits. A lost duty that the sheet Duties still lists stands for itself, so that the hours of
/// the two sheets add up to the account.
pub fn listed_credits(roster: &Roster<'_>) -> BTreeMap<(InspectorId, NaiveDate), f64> {
    let area = roster.area;
    let cells =
        area.inspectors.indices().flat_map(|id| roster.credited_dates(id).map(move |date| (id, date)));
    let row = |(id, date): (InspectorId, NaiveDate)| {
        let listed =
            roster.duties[id].iter().copied().filter(|&duty| duty.date == date && roster.is_lost(id, duty));
        let hours = (roster.credited(id, date) - area.paid_hours(listed)).max(0.0);
        ((id, date), (hours * 1e9).round() / 1e9)
    };
    cells.map(row).collect()
}

/// Nothing without a credit.
pub fn credits(roster: &Roster<'_>) -> Result<Option<Worksheet>, XlsxError> {
    let row = |((id, date), hours): ((InspectorId, NaiveDate), f64)| {
        let inspector = &roster.area.inspectors[id];
        vec![(&inspector.name).into(), date.into(), hours.into(), inspector.full_name.as_ref().into()]
    };
    let rows: Vec<Vec<Cell>> = listed_credits(roster).into_iter().map(row).collect();
    let columns = [
        Column::text("Inspector"),
        Column::date("Date", DATE),
        Column::number("Hours", HOURS),
        Column::text("Name"),
    ];
    (!rows.is_empty()).then(|| list(CREDITS.name, &columns, &rows)).transpose()
}

/// Start and End are those of the whole leg. The columns of the day follow where the area has drives or placed breaks.
pub fn tours(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let has_day =
        area.settings.driving_speed.is_some() || area.windows.iter().any(|it| it.break_after_leg.is_some());
    let row = |leg: Leg| {
        let minutes = area.timeline(leg.duty).leg(leg.number);
        let beside = [time(minutes.start), time(minutes.end), leg.profit(area).into()];
        let mut row = Vec::from_iter(leg_cells(area, leg).into_iter().chain(beside));
        if has_day {
            let LegTimes { drive_out, control, break_after, drive_home } = LegTimes::of(area, leg);
            let day = [
                drive_out.map(|it| it.start),
                Some(control.start),
                Some(control.end),
                break_after.as_ref().map(|it| it.start),
                break_after.map(|it| it.end),
                drive_home.map(|it| it.end),
            ];
            row.extend(day.map(|minute| minute.map_or(Cell::Blank, time)));
        }
        row
    };
    let mut columns = LEG_COLUMNS.to_vec();
    columns.extend([
        Column::number("Start", TIME),
        Column::number("End", TIME),
        Column::number("Trucks", WHOLE),
    ]);
    if has_day {
        let day = ["Drive out at", "Control from", "Control to", "Break from", "Break to", "Back at depot"];
        columns.extend(day.map(|header| Column::number(header, TIME)));
    }
    list(TOURS.name, &columns, &Vec::from_iter(roster.tours.iter().flat_map(Tour::each_leg).map(row)))
}

/// Nothing if no section has a link. The roster is written to `path`.
pub fn section_links(area: &Area, path: &Path) -> Result<Option<Worksheet>, XlsxError> {
    if area.sections.iter().all(|section| section.links.is_empty()) {
        return Ok(None);
    }
    let (settings, period) = (&area.settings, area.period());
    let way = area.file.as_deref().and_then(|file| way_to(file, path));
    let row = |section: &Section| {
        vec![
            (&section.name).into(),
            section.links.join(", ").into(),
            (&settings.name).into(),
            period.first.into(),
            period.last.into(),
            (f64::from(settings.leg) / 60.0).into(),
            way.as_ref().into(),
        ]
    };
    let columns = [
        Column::text("Section"),
        Column::text("Links"),
        Column::text("Area"),
        Column::date("First day", DATE),
        Column::date("Last day", DATE),
        Column::number("Leg hours", HOURS),
        Column::text("Area file"),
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

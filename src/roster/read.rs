//! From the Duties and Tours sheets to a [`Roster`].

use std::collections::BTreeMap;
use std::path::Path;

use index_vec::index_vec;

use super::{Roster, Tour};
use crate::area::schema::{INSPECTORS, SECTIONS, TEAMS, WINDOWS};
use crate::area::{Area, Duty, InspectorId, SectionId, TeamId, WindowId};
use crate::error::Error;
use crate::table::{Book, ColumnSpec as Column, Fault, Field, Names, Row, SheetSpec, parse};

pub const DUTIES: SheetSpec = SheetSpec {
    name: "Duties",
    required: true,
    help: "A roster lists each duty there. The area comes first on the command line, then the roster.",
    columns: &[
        Column::required("Inspector", "An ID from the area's Inspectors sheet."),
        Column::required("Date", "The date on which the duty starts."),
        Column::required("Window", "A window from the area's Windows sheet."),
    ],
};

pub const TOURS: SheetSpec = SheetSpec {
    name: "Tours",
    required: true,
    help: "A roster lists each leg of each tour there.",
    columns: &[
        Column::required("Team", "A team from the area's Teams sheet."),
        Column::required("Date", "The date on which the tour starts."),
        Column::required("Window", "A window from the area's Windows sheet."),
        Column::required("Leg", "The leg's number in its tour, from 1."),
        Column::required("Section", "A section from the area's Sections sheet."),
    ],
};

/// With Tours, this says how long each link is controlled, without the area at hand.
pub const SECTION_LINKS: SheetSpec = SheetSpec {
    name: "Section links",
    required: true,
    help: "A roster has it if its area's Sections sheet lists Links, so fill those in and plan again.",
    columns: &[
        Column::required("Section", "A section of the area."),
        Column::required("Links", "Its links in the road network, with commas."),
        Column::required("Area", "The area's name."),
        Column::required("First day", "The first date of the roster."),
        Column::required("Last day", "The last date of the roster."),
        Column::required("Leg hours", "How long a leg lasts.").numeric(),
    ],
};

pub(super) fn read<'a>(area: &'a Area, path: &Path) -> Result<Roster<'a>, Error> {
    let book = Book::open(path, &[&DUTIES, &TOURS])?;
    let inspectors: Names<InspectorId> =
        Names::of("inspector", INSPECTORS.name, area.inspectors.iter().map(|it| &it.name));
    let teams: Names<TeamId> = Names::of("team", TEAMS.name, area.teams.iter().map(|it| &it.name));
    let sections: Names<SectionId> =
        Names::of("section", SECTIONS.name, area.sections.iter().map(|it| &it.name));
    let windows: Names<WindowId> = Names::of("window", WINDOWS.name, area.windows.iter().map(|it| &it.name));

    let mut duties = index_vec![Vec::new(); area.inspectors.len()];
    for row in book.table(&DUTIES).iter().flat_map(|table| table.rows()) {
        if let (Some(id), Some(duty)) = (inspectors.read(&row.field("Inspector")), duty(area, row, &windows))
        {
            duties[id].push(duty);
        }
    }

    let table = book.table(&TOURS);
    let mut legs: BTreeMap<(TeamId, Duty), Vec<Leg<'_>>> = BTreeMap::new();
    for row in table.iter().flat_map(|table| table.rows()) {
        let (team, duty) = (teams.read(&row.field("Team")), duty(area, row, &windows));
        let field = row.field("Leg");
        let (number, section) = (field.required(parse::whole(1, 100)), sections.read(&row.field("Section")));
        if let (Some(team), Some(duty), Some(number), Some(section)) = (team, duty, number, section) {
            legs.entry((team, duty)).or_default().push(Leg { number: number as usize, section, field });
        }
    }
    let tours =
        legs.into_iter().map(|((team, duty), legs)| Tour { team, duty, legs: in_order(area, duty, legs) });
    let tours = tours.collect();
    book.finish()?;
    Ok(Roster::new(area, duties, tours))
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
        let remedy = format!("number its legs from 1 to {}", legs.len());
        leg.field.report(Fault::new("this tour repeats or skips a leg number", remedy));
    }
    legs.iter().map(|leg| leg.section).collect()
}

fn duty(area: &Area, row: Row<'_>, windows: &Names<WindowId>) -> Option<Duty> {
    let field = row.field("Date");
    let (date, window) = (field.required(parse::date), windows.read(&row.field("Window")));
    let (date, period) = (date?, area.period());
    if !period.contains(date) {
        let cause = format!("{date} is outside the period, {} to {}", period.first, period.last);
        field.report(Fault::new(cause, "correct the date, or check against the area of that month"));
    }
    Some(Duty { date, window: window? })
}

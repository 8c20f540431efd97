//! Each team's tours in words, a page for each team.

use rust_xlsxwriter::{Worksheet, XlsxError};

use crate::base::language::clock_text;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, Team};
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::{style, words};

const COLUMNS: [Column; 6] = [
    Column::text("Team"),
    Column::date("Date", "ddd d mmm"),
    Column::text("Window"),
    Column::text("Duty"),
    Column::text("Control").at_least(46.0),
    Column::number("Trucks", style::WHOLE),
];

/// Excel's limit.
const MOST_PAGE_BREAKS: usize = 1000;

pub fn sheet(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    let mut headings: Vec<(u32, &Team)> = Vec::new();
    let mut tours: Vec<(u32, &Tour)> = Vec::new();
    for (id, team) in area.teams.iter_enumerated() {
        headings.push((HEADER_ROW + 1 + rows.len() as u32, team));
        rows.push(vec![Cell::Blank; COLUMNS.len()]);
        for tour in roster.tours.iter().filter(|tour| tour.team == id) {
            let window = &area.windows[tour.duty.window];
            tours.push((HEADER_ROW + 1 + rows.len() as u32, tour));
            let (date, times) = (Cell::Date(tour.duty.date), words::times(window));
            rows.push(vec![
                (&team.name).into(),
                date,
                (&window.name).into(),
                times.into(),
                stops(area, tour).into(),
                tour.profit(area).into(),
            ]);
        }
    }

    let mut sheet = titled_page(
        area,
        "Team tours",
        "Tours by team",
        "A night belongs to the date on which it starts.",
        false,
    )?;
    table(&mut sheet, HEADER_ROW, &COLUMNS, &rows)?;
    for (row, tour) in tours {
        sheet.set_cell_format(
            row,
            2,
            &COLUMNS[2].format().set_background_color(style::window_colour(area, tour.duty.window)),
        )?;
    }
    let format = style::heading()
        .set_text_wrap()
        .set_align(rust_xlsxwriter::FormatAlign::VerticalCenter)
        .set_indent(1)
        .set_background_color(style::SHADE);
    for &(row, team) in &headings {
        sheet.merge_range(row, 0, row, COLUMNS.len() as u16 - 1, "", &format)?.set_row_height(row, 38)?;
        Cell::from(heading(area, team)).write(&mut sheet, row, 0, &format)?;
    }
    let breaks: Vec<u32> = headings.iter().skip(1).take(MOST_PAGE_BREAKS).map(|&(row, _)| row).collect();
    sheet.set_page_breaks(&breaks)?;
    Ok(sheet)
}

fn heading(area: &Area, team: &Team) -> String {
    let crew = team
        .crew
        .iter()
        .map(|&id| &area.inspectors[id])
        .map(|who| who.full_name.as_ref().unwrap_or(&who.name).as_str());
    let sections: Vec<&str> = team.sections.iter().map(|&id| area.sections[id].name.as_str()).collect();
    say!(
        "{}: {}\nDepot {}; sections {}",
        team.name,
        crew.collect::<Vec<&str>>().join(tr(" and ")),
        team.depot,
        sections.join(", ")
    )
}

/// A line for each stay on a section, such as `06:00–10:00  A3, Leverkusen – Heumar (S02)`.
pub fn stops(area: &Area, tour: &Tour) -> String {
    let mut leg = 0;
    let lines = tour.legs.chunk_by(|a, b| a == b).map(|stay| {
        let from = area.timeline(tour.duty).leg(leg).start;
        leg += stay.len();
        let (to, section) = (area.timeline(tour.duty).leg(leg).start, &area.sections[stay[0]]);
        format!("{}–{}  {} ({})", clock_text(from), clock_text(to), words::stretch(section), section.name)
    });
    lines.collect::<Vec<String>>().join("\n")
}

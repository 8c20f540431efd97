//! Each team's tours in words, a page for each team.

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::stops;
use crate::base::language::{say, tr};
use crate::rostering::area::{Area, Team, TeamId};
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::report::sheet::{Cell, Column, HEADER_ROW, table, titled_page};
use crate::sheets::report::{style, words};

const COLUMNS: [Column; 7] = [
    Column::text("Team"),
    Column::date("Date", "ddd d mmm"),
    Column::text("Window"),
    Column::text("Duty"),
    Column::text("Control").at_least(46.0),
    Column::number("Trucks", style::WHOLE),
    Column::text("Other crew"),
];

/// Excel's limit.
const MOST_PAGE_BREAKS: usize = 1000;

pub fn sheet(roster: &Roster<'_>) -> Result<Worksheet, XlsxError> {
    let teams = roster.area.teams.indices();
    with_tours(roster, teams.map(|id| (id, roster.tours.iter().filter(|tour| tour.team == id).collect())))
}

/// One team's page, which also has its people's tours with other teams.
pub fn of_team(roster: &Roster<'_>, team: TeamId) -> Result<Worksheet, XlsxError> {
    let members = Vec::from_iter(roster.area.teams[team].people());
    let is_theirs = |tour: &&Tour| {
        tour.team == team
            || members.iter().any(|&id| {
                roster.team_of(id, tour.duty.date) == tour.team && roster.duties[id].contains(&tour.duty)
            })
    };
    let mut tours: Vec<&Tour> = roster.tours.iter().filter(is_theirs).collect();
    tours.sort_by_key(|tour| tour.duty.date);
    with_tours(roster, [(team, tours)].into_iter())
}

fn with_tours<'r>(
    roster: &Roster<'_>,
    pages: impl Iterator<Item = (TeamId, Vec<&'r Tour>)>,
) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    let mut headings: Vec<(u32, &Team)> = Vec::new();
    let mut tours: Vec<(u32, &Tour)> = Vec::new();
    for (id, own) in pages {
        headings.push((HEADER_ROW + 1 + rows.len() as u32, &area.teams[id]));
        rows.push(vec![Cell::Blank; COLUMNS.len()]);
        for tour in own {
            let window = &area.windows[tour.duty.window];
            tours.push((HEADER_ROW + 1 + rows.len() as u32, tour));
            let (date, times) = (Cell::Date(tour.duty.date), words::times(window));
            rows.push(vec![
                (&area.teams[tour.team].name).into(),
                date,
                (&window.name).into(),
                times.into(),
                stops(area, tour).into(),
                tour.profit(area).into(),
                other_crew(roster, tour).into(),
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

/// Who is aboard, if that is not just the team.
fn other_crew(roster: &Roster<'_>, tour: &Tour) -> Option<String> {
    let area = roster.area;
    let aboard = roster.all_aboard(tour.team, tour.duty);
    let names: Vec<String> = aboard.iter().map(|&id| words::person(&area.inspectors[id])).collect();
    (!aboard.into_iter().eq(area.teams[tour.team].people())).then(|| names.join("\n"))
}

fn heading(area: &Area, team: &Team) -> String {
    let crew = team.people().map(|id| words::person(&area.inspectors[id]));
    let sections: Vec<&str> = team.sections.iter().map(|&id| area.sections[id].name.as_str()).collect();
    say!(
        "{}: {}\nDepot {}; sections {}",
        team.name,
        crew.collect::<Vec<String>>().join(tr(" and ")),
        team.depot,
        sections.join(", ")
    )
}

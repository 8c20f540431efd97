//! The workbooks that are pinned up and passed round. They hold no balance and no reason for an absence.

use std::path::PathBuf;

use chrono::NaiveDate;
use rust_xlsxwriter::{Format, Worksheet, XlsxError};

use super::{grid, team_tours};
use crate::base::error::Error;
use crate::base::language::tr;
use crate::base::message::message;
use crate::rostering::area::{Team, TeamId};
use crate::rostering::roster::Roster;
use crate::sheets::output::Output;
use crate::sheets::report::sheet::{Cell, titled_page};
use crate::sheets::report::{save, words, workbook};
use crate::sheets::schema::roster::GRID;

/// The grid alone. Where the tours go is confidential.
pub fn save_wall(roster: &Roster<'_>, today: NaiveDate, output: &Output) -> Result<PathBuf, Error> {
    let wall = || {
        let (mut sheet, free_row) = dated_grid(roster, roster.area.teams.as_raw_slice(), today)?;
        sheet.set_row_height(free_row, 24)?;
        Cell::from(message!("handout-approval").to_string()).write(
            &mut sheet,
            free_row + 1,
            0,
            &Format::new(),
        )?;
        Ok(workbook("Duty roster", [sheet].into_iter()))
    };
    save(wall(), output)
}

/// A team's own rows of the grid, and its tours.
pub fn save_team(
    roster: &Roster<'_>,
    team: TeamId,
    today: NaiveDate,
    output: &Output,
) -> Result<PathBuf, Error> {
    let book = || {
        let (grid, _) = dated_grid(roster, std::slice::from_ref(&roster.area.teams[team]), today)?;
        Ok(workbook("Duty roster", [grid, team_tours::of_team(roster, team)?].into_iter()))
    };
    save(book(), output)
}

/// With the first free row.
fn dated_grid(roster: &Roster<'_>, teams: &[Team], today: NaiveDate) -> Result<(Worksheet, u32), XlsxError> {
    let remark =
        format!("{} {}", message!("handout-date", date = words::date_with_year(today)), tr(grid::NIGHTS));
    let mut sheet = titled_page(roster.area, GRID.name, "Duty roster", &remark, true)?;
    let free_row = grid::write(&mut sheet, roster, teams, &[])?;
    Ok((sheet, free_row))
}

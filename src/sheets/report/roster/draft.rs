//! A roster that is being worked on: only the lists, which are quick to write, and the pinned cells.
//!
//! Every command reads it as it reads any roster.

use rust_xlsxwriter::{Workbook, XlsxError};

use super::lists;
use crate::rostering::roster::Roster;
use crate::sheets::read::roster::Pins;
use crate::sheets::report::sheet::{Column, list};
use crate::sheets::report::style::DATE;
use crate::sheets::report::{bands, earnings, workbook};
use crate::sheets::schema::roster::PINS;

pub fn book(roster: &Roster<'_>, pins: &Pins) -> Result<Workbook, XlsxError> {
    let area = roster.area;
    let mut sheets = vec![lists::duties(roster)?, lists::tours(roster)?];
    sheets.extend(lists::credits(roster)?);
    let rows =
        Vec::from_iter(pins.iter().map(|&(id, date)| vec![(&area.inspectors[id].name).into(), date.into()]));
    sheets.push(list(PINS.name, &[Column::text("Inspector"), Column::date("Date", DATE)], &rows)?);
    if let Some(aim) = &roster.aim {
        sheets.push(earnings::profits(area, aim, None)?);
        sheets.extend(aim.bands.are_several().then(|| bands::sheet(&aim.bands)).transpose()?);
    }
    sheets.push(lists::as_written(roster)?);
    Ok(workbook("Duty roster", sheets.into_iter()))
}

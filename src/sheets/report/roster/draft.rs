//! A roster that is being worked on: only the columns that are read back, and the pinned cells.
//!
//! Every command reads it as it reads any roster.

use rust_xlsxwriter::{Workbook, XlsxError};

use super::plain::{self, Dates, Plain};
use super::{hidden, lists};
use crate::rostering::area::InspectorId;
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::read::roster::Pins;
use crate::sheets::report::{bands, earnings, workbook};
use crate::sheets::schema::roster::{DUTIES, PINS, TOURS};

pub fn book(roster: &Roster<'_>, pins: &Pins) -> Result<Workbook, XlsxError> {
    let area = roster.area;
    let dates = Dates::of(area);
    let who = |id: InspectorId| Plain::Text(&area.inspectors[id].name);
    let date = |date| dates.text(date);
    let duties = roster.each_duty().map(|(id, duty)| lists::duty_cells(roster, id, duty, date));
    let legs = roster.tours.iter().flat_map(Tour::each_leg).map(|leg| lists::leg_cells(area, leg, date));
    let mut sheets = vec![plain::sheet(&DUTIES, duties)?, plain::sheet(&TOURS, legs)?];
    sheets.extend(lists::credits(roster)?);
    sheets.push(plain::sheet(&PINS, pins.iter().map(|&(id, date)| [who(id), dates.text(date)]))?);
    if let Some(profits) = &roster.section_profits {
        sheets.push(earnings::profits(area, profits, None)?);
        sheets.extend(profits.bands.are_several().then(|| bands::sheet(&profits.bands)).transpose()?);
    }
    Ok(workbook("Duty roster", sheets.into_iter().chain(hidden::sheets(roster)?)))
}

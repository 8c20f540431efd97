//! A roster that is being worked on: only the columns that are read back, and the pinned cells.
//!
//! Every command reads it as it reads any roster.

use rust_xlsxwriter::{Workbook, XlsxError};

use super::plain::{self, Dates, Plain};
use super::{hidden, lists};
use crate::rostering::area::{Duty, InspectorId};
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::read::roster::Pins;
use crate::sheets::report::{bands, earnings, workbook};
use crate::sheets::schema::roster::{DUTIES, PINS, TOURS};

pub fn book(roster: &Roster<'_>, pins: &Pins) -> Result<Workbook, XlsxError> {
    let area = roster.area;
    let dates = Dates::of(area);
    let who = |id: InspectorId| Plain::Text(&area.inspectors[id].name);
    let window = |duty: Duty| Plain::Text(&area.windows[duty.window].name);
    let duties = roster.each_duty().map(|(id, duty)| {
        [
            who(id),
            dates.text(duty.date),
            window(duty),
            lists::host(roster, id, duty).map_or(Plain::Blank, Plain::Text),
        ]
    });
    let legs = roster.tours.iter().flat_map(Tour::each_leg).map(|leg| {
        [
            Plain::Text(&area.teams[leg.team].name),
            dates.text(leg.duty.date),
            window(leg.duty),
            Plain::Number((leg.number + 1) as f64),
            Plain::Text(&area.sections[leg.section].name),
        ]
    });
    let mut sheets = vec![plain::sheet(&DUTIES, duties)?, plain::sheet(&TOURS, legs)?];
    sheets.extend(lists::credits(roster)?);
    sheets.push(plain::sheet(&PINS, pins.iter().map(|&(id, date)| [who(id), dates.text(date)]))?);
    if let Some(aim) = &roster.aim {
        sheets.push(earnings::profits(area, aim, None)?);
        sheets.extend(aim.bands.are_several().then(|| bands::sheet(&aim.bands)).transpose()?);
    }
    Ok(workbook("Duty roster", sheets.into_iter().chain(hidden::sheets(roster)?)))
}

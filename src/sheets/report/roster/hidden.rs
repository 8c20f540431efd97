//! The hidden sheets by which the next reading of a roster tells what has changed. They give no reason for an absence
//! that the area has.

use std::collections::BTreeSet;

use rust_xlsxwriter::{Worksheet, XlsxError};

use super::lists;
use super::plain::{Dates, Plain, sheet};
use crate::base::language::tr;
use crate::rostering::area::{Absence, InspectorId};
use crate::rostering::roster::{Cell, Roster};
use crate::sheets::schema::roster::{AS_PLANNED, AS_WRITTEN};

pub fn sheets(roster: &Roster<'_>) -> Result<Vec<Worksheet>, XlsxError> {
    let dates = Dates::of(roster.area);
    let mut sheets = vec![as_written(roster, &dates)?];
    if roster.log != Default::default() {
        sheets.push(as_planned(roster, &dates)?);
    }
    sheets.iter_mut().for_each(|sheet| _ = sheet.set_very_hidden(true));
    Ok(sheets)
}

fn as_written(roster: &Roster<'_>, dates: &Dates) -> Result<Worksheet, XlsxError> {
    let area = roster.area;
    let who = |id: InspectorId| Plain::Text(&area.inspectors[id].name);
    let duties = roster.each_duty().map(|(id, duty)| {
        let window = Plain::Text(&area.windows[duty.window].name);
        let host = lists::host(roster, id, duty).map_or(Plain::Blank, Plain::Text);
        [who(id), dates.text(duty.date), window, Plain::Blank, host, Plain::Blank, Plain::Blank]
    });
    let days = area.inspectors.indices().flat_map(|id| dates.all().map(move |date| (id, date)));
    let absences = days.filter_map(|(id, date)| {
        let lifted = Plain::Number(area.inspectors[id].away(date)?.lifted());
        let [kind, label] = [Absence::Other.word(), Absence::NEUTRAL_WORD].map(|word| Plain::Text(tr(word)));
        Some([who(id), dates.text(date), Plain::Blank, kind, Plain::Blank, lifted, label])
    });
    sheet(&AS_WRITTEN, duties.chain(absences))
}

fn as_planned(roster: &Roster<'_>, dates: &Dates) -> Result<Worksheet, XlsxError> {
    let log = &roster.log;
    let credits = lists::listed_credits(roster);
    let cells: BTreeSet<Cell> = log.planned.keys().chain(log.own.keys()).copied().collect();
    let number = |number: Option<f64>| number.map_or(Plain::Blank, Plain::Number);
    let rows = cells.into_iter().filter(|&(_, date)| dates.contains(date)).map(|cell| {
        let planned = log.planned.get(&cell);
        let own = log.own.get(&cell);
        [
            Plain::Text(&roster.area.inspectors[cell.0].name),
            dates.text(cell.1),
            number(planned.map(|it| it.lifted)),
            number(planned.map(|it| it.lost)),
            number(planned.and_then(|it| it.is_overnight.then_some(1.0))),
            number(credits.get(&cell).copied()),
            number(own.map(|it| f64::from(it.kind as u8))),
            number(own.map(|it| it.share)),
            Plain::Blank,
        ]
    });
    let mut by_hand = [Plain::Blank; 9];
    by_hand[8] = Plain::Number(1.0);
    sheet(&AS_PLANNED, rows.chain(log.is_by_hand.then_some(by_hand)))
}

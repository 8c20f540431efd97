//! A roster that is being worked on: only the columns that are read back, and the pinned cells.
//!
//! Every command reads it as it reads any roster. It is written after each edit, so its long lists are plain text with no formats.

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::lists;
use crate::base::language::tr;
use crate::rostering::area::{DAYS_AHEAD, Duty, InspectorId};
use crate::rostering::roster::{Roster, Tour};
use crate::sheets::read::roster::Pins;
use crate::sheets::report::{bands, earnings, workbook};
use crate::sheets::schema::roster::{AS_WRITTEN, DUTIES, PINS, TOURS};
use crate::sheets::table::SheetSpec;

pub fn book(roster: &Roster<'_>, pins: &Pins) -> Result<Workbook, XlsxError> {
    let area = roster.area;
    let dates =
        Vec::from_iter(area.period().first.iter_days().take(area.period().days() + DAYS_AHEAD as usize));
    let date_texts = Vec::from_iter(dates.iter().map(ToString::to_string));
    let date = |date| date_texts[area.period().offset(date) as usize].as_str();
    let who = |id: InspectorId| area.inspectors[id].name.as_str();
    let window = |duty: Duty| area.windows[duty.window].name.as_str();
    let duties = || {
        roster.duties.iter_enumerated().flat_map(|(id, duties)| duties.iter().map(move |&duty| (id, duty)))
    };
    let duty_row = |(id, duty): (InspectorId, Duty)| {
        [who(id), date(duty.date), window(duty), lists::host(roster, id, duty).unwrap_or_default()]
    };

    let numbers = Vec::from_iter(
        (1..=roster.tours.iter().map(|it| it.legs.len()).max().unwrap_or(0)).map(|it| it.to_string()),
    );
    let legs = roster.tours.iter().flat_map(Tour::each_leg).map(|leg| {
        [
            &area.teams[leg.team].name,
            date(leg.duty.date),
            window(leg.duty),
            &numbers[leg.number],
            &area.sections[leg.section].name,
        ]
    });
    let days = area.inspectors.indices().flat_map(|id| dates.iter().map(move |&date| (id, date)));
    let share = |id: InspectorId, date| {
        area.inspectors[id].part_days.get(&date).map(|share| format!("{share:.9}")).unwrap_or_default()
    };
    let absences = Vec::from_iter(
        days.filter_map(|(id, date)| Some((id, date, roster.absence(id, date)?, share(id, date)))),
    );
    let written_duties =
        duties().map(duty_row).map(|[who, date, window, host]| [who, date, window, "", host, ""]);
    let written_absences =
        absences.iter().map(|(id, day, kind, share)| [who(*id), date(*day), "", tr(kind.word()), "", share]);
    let mut as_written = plain(&AS_WRITTEN, written_duties.chain(written_absences))?;
    as_written.set_very_hidden(true);

    let mut sheets = vec![plain(&DUTIES, duties().map(duty_row))?, plain(&TOURS, legs)?];
    sheets.extend(lists::credits(roster)?);
    sheets.push(plain(&PINS, pins.iter().map(|&(id, day)| [who(id), date(day)]))?);
    if let Some(aim) = &roster.aim {
        sheets.push(earnings::profits(area, aim, None)?);
        sheets.extend(aim.bands.are_several().then(|| bands::sheet(&aim.bands)).transpose()?);
    }
    Ok(workbook("Duty roster", sheets.into_iter().chain([as_written])))
}

/// The rows fill the first columns of the spec.
fn plain<'t, const COLUMNS: usize>(
    spec: &SheetSpec,
    rows: impl Iterator<Item = [&'t str; COLUMNS]>,
) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(tr(spec.name))?;
    let header = std::array::from_fn(|at| tr(spec.columns[at].name));
    for (row, texts) in (0..).zip([header].into_iter().chain(rows)) {
        for (column, text) in (0..).zip(texts).filter(|it| !it.1.is_empty()) {
            sheet.write_string(row, column, text)?;
        }
    }
    Ok(sheet)
}

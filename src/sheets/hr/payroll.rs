//! The statements' totals as a CSV file, a row for each inspector.

use crate::base::language::{is_german, marks, tr};
use crate::rostering::area::{Absence, Area};
use crate::rostering::hr::statement::{SUPPLEMENTS, Statement};

const COLUMNS: [&str; 8] =
    ["Inspector", "Name", "First day", "Last day", "Account start", "Owed", "Worked", "Account end"];
const SUPPLEMENT_COLUMNS: [&str; SUPPLEMENTS.len()] =
    ["Night hours", "Saturday hours", "Sunday hours", "Holiday hours"];

const LATER_COLUMNS: [&str; 5] =
    ["Credited", "Saturday after 13:00", "Leave days", "Sick days", "Sick calendar days"];

/// In UTF-8 with the mark by which Excel knows it, and with the separator that Excel expects in the language.
pub fn csv(area: &Area, statements: &[Statement]) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if is_german() { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from("\u{feff}"));
    let header =
        COLUMNS.into_iter().chain(SUPPLEMENT_COLUMNS).chain(LATER_COLUMNS).map(|name| tr(name).to_owned());
    let row = |statement: &Statement| {
        let (inspector, account, period) = (&area.inspectors[statement.id], statement.account, area.period());
        let names = [&inspector.name, inspector.full_name.as_deref().unwrap_or_default()].map(as_text);
        let hours = [account.start, account.owed, account.worked, account.end()]
            .into_iter()
            .chain(statement.supplements())
            .chain([account.credited, statement.saturday_afternoon()])
            .chain([Absence::Leave, Absence::Sick].map(|kind| statement.working_days_of(kind)));
        let hours = hours.map(|hours| marks(format!("{:.2}", (100.0 * hours).round() / 100.0 + 0.0)));
        names
            .into_iter()
            .chain([period.first, period.last].map(|date| date.to_string()))
            .chain(hours)
            .chain([statement.sick_calendar_days().to_string()])
            .collect()
    };
    for record in [header.collect::<Vec<String>>()].into_iter().chain(statements.iter().map(row)) {
        writer.write_record(record).expect("rows of one length, into memory");
    }
    writer.into_inner().expect("memory takes all")
}

/// An apostrophe keeps a spreadsheet from taking it for a formula.
fn as_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.to_owned() }
}

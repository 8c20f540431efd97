//! The statements' totals as a CSV file, a row for each inspector.

use std::path::Path;

use super::SUPPLEMENTS;
use crate::base::language::{is_german, marks, tr};
use crate::rostering::area::{Absence, Area};
use crate::rostering::hr::statement::Statement;
use crate::sheets::schema::area::PAY_SCHEME;
use crate::sheets::table::{SEPARATORS, is_called, read_text};

/// A new column goes to the end, because payroll programs read these by their places.
const COLUMNS: [&str; 19] = [
    "Inspector",
    "Name",
    "First day",
    "Last day",
    "Account start",
    "Owed",
    "Worked",
    "Account end",
    "Night hours",
    "Saturday hours",
    "Sunday hours",
    "Holiday hours",
    "Credited",
    "Saturday after 13:00",
    "Leave days",
    "Sick days",
    "Sick calendar days",
    "Personnel number",
    PAY_SCHEME,
];

/// In UTF-8 with the mark by which Excel knows it, and with the separator that Excel expects in the language.
pub fn csv(area: &Area, statements: &[Statement]) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if is_german() { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from("\u{feff}"));
    let header = COLUMNS.into_iter().chain(SUPPLEMENTS).map(|name| tr(name).to_owned());
    for record in
        [header.collect::<Vec<String>>()].into_iter().chain(statements.iter().map(|it| row(area, it)))
    {
        writer.write_record(record).expect("rows of one length, into memory");
    }
    writer.into_inner().expect("memory takes all")
}

fn row(area: &Area, statement: &Statement) -> Vec<String> {
    let inspector = &area.inspectors[statement.id];
    let account = statement.account;
    let raw = statement.raw_hours();
    let text = |text: Option<&String>| as_text(text.map_or("", String::as_str));
    let number = |number: f64| marks(format!("{:.2}", (100.0 * number).round() / 100.0 + 0.0));
    let mut row = vec![text(Some(&inspector.name)), text(inspector.full_name.as_ref())];
    row.extend([area.period().first, area.period().last].map(|date| date.to_string()));
    row.extend([account.start, account.owed, account.worked, account.end()].map(number));
    row.extend(
        [raw.night, raw.saturday, raw.sunday, raw.holiday, account.credited, raw.saturday_after_13]
            .map(number),
    );
    row.extend([Absence::Leave, Absence::Sick].map(|kind| number(statement.working_days_of(kind))));
    row.push(statement.sick_calendar_days().to_string());
    row.push(text(inspector.personnel_number.as_ref()));
    row.push(tr(inspector.pay_scheme.word()).into());
    row.extend(statement.supplements().hours().map(number));
    row
}

/// Whether a file holds a table that is no payroll file, such as a roster made by hand or HR's export.
pub fn is_another_table(path: &Path) -> bool {
    let Ok(text) = read_text(path) else { return false };
    let cells = |line: &str| {
        Vec::from_iter(line.split(SEPARATORS.map(char::from)).map(|cell| cell.trim_matches('"').to_owned()))
    };
    let mut rows = text.lines().map(cells).filter(|row| row.len() > 1);
    let Some(header) = rows.next() else { return false };
    let is_ours = header.iter().zip(&COLUMNS[..4]).all(|(typed, ours)| is_called(ours, typed));
    !is_ours && rows.next().is_some()
}

/// An apostrophe keeps a spreadsheet from taking it for a formula.
fn as_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.to_owned() }
}

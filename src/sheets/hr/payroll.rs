//! The statements' totals as a CSV file, a row for each inspector.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::SUPPLEMENTS;
use crate::base::calendar::Period;
use crate::base::language::{is_german, marks, tr};
use crate::rostering::area::{Absence, Area};
use crate::rostering::hr::statement::Statement;
use crate::sheets::schema::area::{LEAVE_LEFT, PAY_SCHEME};
use crate::sheets::table::{SEPARATORS, is_called, read_text};

/// The columns that every payroll file begins with.
const FIRST_COLUMNS: [&str; 4] = ["Inspector", "Name", "First day", "Last day"];

/// The others, each with the key of its figure. A new one goes to the end, because payroll programs read these by their places.
pub const COLUMNS: [(&str, &str); 24] = [
    ("Account start", "start"),
    ("Owed", "owed"),
    ("Worked", "worked"),
    ("Account end", "end"),
    ("Night hours", "night"),
    ("Saturday hours", "saturday"),
    ("Sunday hours", "sunday"),
    ("Holiday hours", "holiday"),
    ("Credited", "credited"),
    ("Saturday after 13:00", "saturday_after_13"),
    ("Leave days", "leave_days"),
    ("Sick days", "sick_days"),
    ("Sick calendar days", "sick_calendar_days"),
    ("Personnel number", "personnel_number"),
    (PAY_SCHEME, "pay_scheme"),
    (SUPPLEMENTS[0], SUPPLEMENT_KEYS[0]),
    (SUPPLEMENTS[1], SUPPLEMENT_KEYS[1]),
    (SUPPLEMENTS[2], SUPPLEMENT_KEYS[2]),
    (SUPPLEMENTS[3], SUPPLEMENT_KEYS[3]),
    (SUPPLEMENTS[4], SUPPLEMENT_KEYS[4]),
    ("Booked", "booked"),
    (LEAVE_LEFT, "leave_left"),
    ("Beyond six weeks", "sick_days_beyond_six_weeks"),
    ("Entry", "entry"),
];

pub const SUPPLEMENT_KEYS: [&str; 5] =
    ["holiday_supplement", "eve_supplement", "sunday_supplement", "saturday_supplement", "night_supplement"];

/// One row of the file: an inspector's period, or a correction to one.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub inspector: String,
    pub name: Option<String>,
    pub personnel_number: Option<String>,
    /// In English.
    pub pay_scheme: String,
    pub period: Period,
    pub figures: BTreeMap<String, f64>,
}

impl Line {
    pub fn of(area: &Area, statement: &Statement) -> Self {
        let inspector = &area.inspectors[statement.id];
        let account = statement.account;
        let raw = statement.raw_hours();
        let figures = [
            ("start", account.start),
            ("owed", account.owed),
            ("worked", account.worked),
            ("credited", account.credited),
            ("booked", account.booked),
            ("end", account.end()),
            ("night", raw.night),
            ("saturday", raw.saturday),
            ("saturday_after_13", raw.saturday_after_13),
            ("sunday", raw.sunday),
            ("holiday", raw.holiday),
            ("leave_days", statement.working_days_of(Absence::Leave)),
            ("sick_days", statement.working_days_of(Absence::Sick)),
            ("sick_calendar_days", statement.sick_calendar_days() as f64),
            ("sick_days_beyond_six_weeks", statement.sick_pay.beyond_six_weeks.len() as f64),
            ("nights", statement.nights().count() as f64),
            ("sundays_worked", statement.sundays_worked() as f64),
            ("free_sundays", statement.sundays.in_period as f64),
        ];
        let supplements = SUPPLEMENT_KEYS.into_iter().zip(statement.supplements().hours());
        let all = figures
            .into_iter()
            .chain(supplements)
            .chain(statement.leave.left.map(|days| ("leave_left", days)));
        Self {
            inspector: inspector.name.clone(),
            name: inspector.full_name.clone(),
            personnel_number: inspector.personnel_number.clone(),
            pay_scheme: inspector.pay_scheme.word().into(),
            period: area.period(),
            figures: all.map(|(key, figure)| (key.to_owned(), figure)).collect(),
        }
    }

    pub fn figure(&self, key: &str) -> f64 {
        self.figures.get(key).copied().unwrap_or(0.0)
    }

    fn cells(&self, entry: &str) -> Vec<String> {
        let text = |text: Option<&String>| as_text(text.map_or("", String::as_str));
        let cell = |(_, key): (&str, &str)| match (key, self.figures.get(key)) {
            ("personnel_number", _) => text(self.personnel_number.as_ref()),
            ("pay_scheme", _) => tr(&self.pay_scheme).into(),
            ("entry", _) => entry.into(),
            (_, None) => String::new(),
            ("sick_calendar_days" | "sick_days_beyond_six_weeks", Some(&days)) => {
                as_written(days).to_string()
            }
            (_, Some(&figure)) => marks(format!("{:.2}", as_written(figure))),
        };
        let first = [
            text(Some(&self.inspector)),
            text(self.name.as_ref()),
            self.period.first.to_string(),
            self.period.last.to_string(),
        ];
        first.into_iter().chain(COLUMNS.map(cell)).collect()
    }
}

/// With the two decimals that the file has.
pub fn as_written(figure: f64) -> f64 {
    (100.0 * figure).round() / 100.0 + 0.0
}

/// In UTF-8 with the mark by which Excel knows it, and with the separator that Excel expects in the language.
pub fn csv(lines: &[Line], corrections: &[Line]) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if is_german() { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from("\u{feff}"));
    let names = FIRST_COLUMNS.into_iter().chain(COLUMNS.map(|(name, _)| name));
    let header = Vec::from_iter(names.map(|name| tr(name).to_owned()));
    let rows = lines
        .iter()
        .map(|line| line.cells(""))
        .chain(corrections.iter().map(|line| line.cells(tr("correction"))));
    for record in [header].into_iter().chain(rows) {
        writer.write_record(record).expect("rows of one length, into memory");
    }
    writer.into_inner().expect("memory takes all")
}

/// Whether a file holds a table that is no payroll file, such as a roster made by hand or HR's export.
pub fn is_another_table(path: &Path) -> bool {
    let Ok(text) = read_text(path) else { return false };
    let cells = |line: &str| {
        Vec::from_iter(line.split(SEPARATORS.map(char::from)).map(|cell| cell.trim_matches('"').to_owned()))
    };
    let mut rows = text.lines().map(cells).filter(|row| row.len() > 1);
    let Some(header) = rows.next() else { return false };
    let is_ours = header.iter().zip(FIRST_COLUMNS).all(|(typed, ours)| is_called(ours, typed));
    !is_ours && rows.next().is_some()
}

/// An apostrophe keeps a spreadsheet from taking it for a formula.
fn as_text(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text.to_owned() }
}

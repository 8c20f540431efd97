//! A matrix of people by days, as people lay it out: a roster or a leave plan.
//!
//! A sheet is cut into *blocks*. Each has a *head*, whose lines name the days, and a *body* with a line for each
//! person. Lines are rows if the dates run across, and columns if they run down the side. Blocks may follow each
//! other on one sheet or on several, as weeks or months do.
//!
//! A roster may instead have a line for each duty, with people in its cells. [`by_duty`] reads that.

mod blocks;
mod body;
mod by_duty;
mod dating;
mod days;
mod titles;

use chrono::NaiveDate;

pub use by_duty::{Word, Words};

use super::people::People;
use crate::base::calendar::Period;
use crate::base::language::{day_text, say, tr};
use crate::base::message::message;
use crate::rostering::area::InspectorId;
use crate::sheets::table::{Fault, Field, Table, limits, parse};
use blocks::Block;
use dating::{Dated, Dating};

const MOST_LISTED: usize = 12;
/// Half of what a workbook may hold: a thousand people for nearly three years.
const MOST_ENTRIES: usize = limits::CELLS / 2;

/// What the reader of a matrix knows beforehand.
pub struct Expected<'e> {
    pub people: &'e People,
    pub period: Period,
    /// Whether a cell's text says something that must not be lost, such as a duty.
    pub counts: &'e dyn Fn(&str) -> bool,
    /// Otherwise it is a leave plan.
    pub is_roster: bool,
    /// Whether tollplan wrote the sheet. Its titles then hold the user's names, and say nothing about its dates.
    pub is_ours: bool,
}

/// One person's cell under one date. It may be blank.
#[derive(Clone)]
pub struct Entry<'a> {
    pub inspector: InspectorId,
    pub date: NaiveDate,
    pub field: Field<'a>,
    /// The cell that names the date.
    pub heading: Field<'a>,
    /// In a roster by duty, `field` names the person, and this is what a grid's cell would hold.
    pub label: Option<String>,
}

impl Entry<'_> {
    /// What it says of its person and date. Nothing if it is blank or faulty.
    pub fn text(&self) -> Option<String> {
        self.label.clone().or_else(|| self.field.text()).filter(|text| !text.is_empty())
    }

    /// The same, but a blank gives an empty text, and a fault is reported.
    pub fn read(&self) -> Option<String> {
        match &self.label {
            Some(label) => Some(label.clone()),
            None if self.field.is_blank() => Some(String::new()),
            None => self.field.optional(parse::text),
        }
    }
}

#[derive(Default)]
pub struct Matrix<'a> {
    /// Only a roster by duty can give two for the same inspector and date.
    pub entries: Vec<Entry<'a>>,
    /// The cells under a heading Team.
    pub teams: Vec<(InspectorId, Field<'a>)>,
    /// The cell that names the last person or, if there is none, the first date.
    pub last: Option<Field<'a>>,
    blocks: usize,
    /// Cells looked at so far, blank ones too.
    cells: usize,
    is_by_duty: bool,
    first_heading: Option<Field<'a>>,
    has_dates_down: bool,
    /// Whether some heading gives no more than a day, so that its month was worked out.
    has_bare_days: bool,
    /// The labels of the lines that are nobody's, such as the headings of groups.
    passed_over: Vec<(String, Field<'a>)>,
    /// The same for the lines of a roster by duty.
    without_duty: Vec<(String, Field<'a>)>,
}

impl<'a> Matrix<'a> {
    /// Nothing if no sheet has one, and then nothing is reported.
    pub fn find(sheets: &'a [Table<'a>], expected: &Expected<'_>) -> Option<Self> {
        Self::find_either(sheets, expected, None)
    }

    /// With `words`, a sheet may also be laid out by duty.
    pub fn find_either(
        sheets: &'a [Table<'a>],
        expected: &Expected<'_>,
        words: Option<&Words<'_>>,
    ) -> Option<Self> {
        let mut by_duty = words.map(|words| by_duty::cut(sheets, words)).unwrap_or_default().into_iter();
        let either = |table| match by_duty.next().flatten() {
            Some(sheet) => (sheet, true),
            None => (blocks::cut(table, expected.people), false),
        };
        let cut: Vec<_> = sheets.iter().map(either).collect();
        if cut.iter().all(|(sheet, _)| sheet.blocks.is_empty()) {
            return None;
        }
        let mut body = body::Reader::new(expected);
        let mut seats = words.map(by_duty::Reader::new);
        let mut dating = Dating::new(expected.period);
        for (table, (sheet, is_by_duty)) in sheets.iter().zip(&cut) {
            let Some(first) = sheet.blocks.first() else {
                table.warn(Fault::new(
                    "this sheet is not read",
                    "if it should count, give it people and dates",
                ));
                continue;
            };
            table.report_overlong_rows(if sheet.has_dates_down { 0 } else { first.head[0].line.index });
            body.matrix.has_dates_down |= sheet.has_dates_down;
            body.matrix.is_by_duty |= is_by_duty;
            dating.start_sheet(Some(table.name()).filter(|_| !expected.is_ours));
            for block in sheet.blocks.iter().take_while(|_| !table.has_too_many_faults()) {
                let dates = dating.date(block, expected.is_ours);
                body.matrix.begin(block, &dates);
                match &mut seats {
                    Some(seats) if *is_by_duty => seats.read(block, &dates, table, &mut body.matrix),
                    _ => body.read(block, &dates, table),
                }
            }
            dating.end_sheet();
        }
        if let Some(seats) = seats {
            seats.finish(expected.period, &mut body.matrix);
        }
        Some(body.matrix)
    }

    fn begin(&mut self, block: &Block<'a>, dated: &[Dated<'a>]) {
        self.blocks += 1;
        self.has_bare_days |= dated.iter().any(|it| it.is_bare && it.date.is_some());
        self.first_heading = self.first_heading.or(dated.first().map(|it| it.heading));
        self.last = self.last.or(Some(block.head[0].line.at(block.head[0].places[0])));
    }

    /// Whether so many more `lines` may be read under the `dates`. `pending` entries are yet to join its own.
    fn has_room(&mut self, dates: &[Dated<'a>], lines: usize, pending: usize) -> bool {
        self.cells += dates.len() * lines;
        if self.cells <= 4 * MOST_ENTRIES && self.entries.len() + pending <= MOST_ENTRIES {
            return true;
        }
        let cause = say!("there are more than {MOST_ENTRIES} cells for people and days", MOST_ENTRIES);
        dates[0].heading.report(Fault::new(cause, "leave out other years and other areas"));
        false
    }

    /// Whether it has more than one block. It may then hold other months as well.
    pub fn is_spread(&self) -> bool {
        self.blocks > 1
    }

    /// Says how an unusual layout was understood.
    pub fn explain(&self, is_usual: bool) {
        let remedy = tr("if that is not what it means, lay it out as tollplan does");
        let dates = || self.entries.iter().map(|entry| entry.date);
        let is_usual =
            is_usual && !self.is_spread() && !self.has_dates_down && !self.has_bare_days && !self.is_by_duty;
        if let (Some(heading), Some(first), Some(last), false) =
            (self.first_heading, dates().min(), dates().max(), is_usual)
        {
            let [first, last] = [first, last].map(day_text);
            let blocks = self.blocks;
            let cause = if self.is_by_duty {
                message!("by-duty-layout", first, last, blocks).to_string()
            } else if self.has_dates_down {
                say!(
                    "this is read as people across and dates down the side, from {first} to {last}, in {blocks} {blocks|block|blocks}",
                    first,
                    last,
                    blocks
                )
            } else {
                say!(
                    "this is read as people down the side and dates across, from {first} to {last}, in {blocks} {blocks|block|blocks}",
                    first,
                    last,
                    blocks
                )
            };
            heading.note(Fault::new(cause, remedy));
        }
        if let Some((_, field)) = self.passed_over.first() {
            field.note(Fault::new(
                say!(
                    "these are taken for headings or remarks, and not for people: {}",
                    listed(&self.passed_over)
                ),
                "if one is a person, write their ID from the Inspectors sheet",
            ));
        }
        if let Some((_, field)) = self.without_duty.first() {
            let cause = message!("by-duty-passed-over", labels = listed(&self.without_duty));
            field.note(Fault::new(cause.to_string(), message!("by-duty-passed-over-remedy").to_string()));
        }
    }
}

/// The first few labels, each once and in quotation marks.
fn listed(lines: &[(String, Field<'_>)]) -> String {
    let mut labels: Vec<String> = Vec::new();
    for (text, _) in lines {
        let label = say!("\"{text}\"", text);
        if labels.len() < MOST_LISTED && !labels.contains(&label) {
            labels.push(label);
        }
    }
    labels.join(", ")
}

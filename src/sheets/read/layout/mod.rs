//! A matrix of people by days, as people lay it out: a roster or a leave plan.
//!
//! A sheet is cut into *blocks*. Each has a *head*, whose lines name the days, and a *body* with a line for each
//! person. Lines are rows if the dates run across, and columns if they run down the side. Blocks may follow each
//! other on one sheet or on several, as weeks or months do.

mod blocks;
mod body;
mod dating;
mod days;
mod titles;

use chrono::NaiveDate;

use super::people::People;
use crate::base::calendar::Period;
use crate::base::language::{day_text, say, tr};
use crate::rostering::area::InspectorId;
use crate::sheets::table::{Fault, Field, Table};
use dating::Dating;

const MOST_LISTED: usize = 12;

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
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub inspector: InspectorId,
    pub date: NaiveDate,
    pub field: Field<'a>,
    /// The cell that names the date.
    pub heading: Field<'a>,
}

#[derive(Default)]
pub struct Matrix<'a> {
    /// No two have the same inspector and date.
    pub entries: Vec<Entry<'a>>,
    /// The cells under a heading Team.
    pub teams: Vec<(InspectorId, Field<'a>)>,
    /// The cell that names the last person or, if there is none, the first date.
    pub last: Option<Field<'a>>,
    blocks: usize,
    first_heading: Option<Field<'a>>,
    has_dates_down: bool,
    /// Whether some heading gives no more than a day, so that its month was worked out.
    has_bare_days: bool,
    /// The labels of the lines that are nobody's, such as the headings of groups.
    passed_over: Vec<(String, Field<'a>)>,
}

impl<'a> Matrix<'a> {
    /// Nothing if no sheet has one, and then nothing is reported.
    pub fn find(sheets: &'a [Table<'a>], expected: &Expected<'_>) -> Option<Self> {
        let cut: Vec<_> = sheets.iter().map(|sheet| blocks::cut(sheet, expected.people)).collect();
        if cut.iter().all(|sheet| sheet.blocks.is_empty()) {
            return None;
        }
        let mut body = body::Reader::new(expected);
        let mut dating = Dating::new(expected.period);
        for (table, sheet) in sheets.iter().zip(&cut) {
            let Some(first) = sheet.blocks.first() else {
                table.warn(Fault::new(
                    "this sheet is not read",
                    "if it should count, give it people and dates",
                ));
                continue;
            };
            table.report_overlong_rows(if sheet.has_dates_down { 0 } else { first.head[0].line.index });
            body.matrix.has_dates_down |= sheet.has_dates_down;
            dating.start_sheet(Some(table.name()).filter(|_| !expected.is_ours));
            for block in sheet.blocks.iter().take_while(|_| !table.has_too_many_faults()) {
                let dates = dating.date(block, expected.is_ours);
                body.read(block, &dates, table);
            }
            dating.end_sheet();
        }
        Some(body.matrix)
    }

    /// Whether it has more than one block. It may then hold other months as well.
    pub fn is_spread(&self) -> bool {
        self.blocks > 1
    }

    /// Says how an unusual layout was understood.
    pub fn explain(&self, is_usual: bool) {
        let remedy = tr("if that is not what it means, lay it out as tollplan does");
        let dates = || self.entries.iter().map(|entry| entry.date);
        let is_usual = is_usual && !self.is_spread() && !self.has_dates_down && !self.has_bare_days;
        if let (Some(heading), Some(first), Some(last), false) =
            (self.first_heading, dates().min(), dates().max(), is_usual)
        {
            let [first, last] = [first, last].map(day_text);
            let blocks = self.blocks;
            let cause = if self.has_dates_down {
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
            let mut labels: Vec<String> = Vec::new();
            for (text, _) in &self.passed_over {
                let label = say!("\"{text}\"", text);
                labels.extend((labels.len() < MOST_LISTED && !labels.contains(&label)).then_some(label));
            }
            field.note(Fault::new(
                say!("these are taken for headings or remarks, and not for people: {}", labels.join(", ")),
                "if one is a person, write their ID from the Inspectors sheet",
            ));
        }
    }
}

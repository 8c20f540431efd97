//! A roster of duties by dates, with people in its cells.
//!
//! Each line is a seat of the duty that its *label* names, or holds those who have some absence. A name in it gives
//! the entry that a grid would have for that person and date, with the label as its text.

mod find;
mod frame;
mod words;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use chrono::NaiveDate;

pub use find::cut;
pub use words::{Word, Words};

use super::blocks::{Block, Filled, segments};
use super::dating::Dated;
use super::titles::Title;
use super::{Entry, Matrix};
use crate::base::calendar::Period;
use crate::base::message::{Value, message};
use crate::rostering::area::InspectorId;
use crate::sheets::table::{Fault, Field, Table, parse};
use frame::Frame;
use words::Label;

/// A line's label is sought in so many places.
const MOST_PLACES_OF_LABELS: usize = 10;

/// A person, a date, and a duty in small letters.
type Seat = (InspectorId, NaiveDate, String);

pub struct Reader<'a, 'w> {
    words: &'w Words<'w>,
    entries: Vec<Entry<'a>>,
    /// The first block that has each seat. Blocks may overlap, and a seat then counts once.
    blocks: HashMap<Seat, usize>,
    headings: BTreeMap<NaiveDate, Field<'a>>,
}

/// A line within one run of dates.
struct Labelled<'l, 'a> {
    filled: &'l Filled<'a>,
    /// Nothing if neither it nor the lines just before it have one.
    label: Option<Label>,
    /// Where its own label stands, or would stand.
    field: Field<'a>,
}

impl<'a, 'w> Reader<'a, 'w> {
    pub fn new(words: &'w Words<'w>) -> Self {
        Self { words, entries: Vec::new(), blocks: HashMap::new(), headings: BTreeMap::new() }
    }

    pub fn read(
        &mut self,
        block: &Block<'a>,
        dated: &[Dated<'a>],
        table: &Table<'_>,
        matrix: &mut Matrix<'a>,
    ) {
        let lines = self.before_legend(block.lines());
        let frame = Frame::of(block, lines, dated, self.words);
        self.headings.extend(frame.dates.iter().filter_map(|it| Some((it.date?, it.heading))));
        for (places, dates) in segments(&frame.labels, &frame.dates) {
            let lines = self.labelled(lines, places);
            for (at, line) in lines.iter().enumerate().take_while(|_| !table.has_too_many_faults()) {
                if !matrix.has_room(dates, 1, self.entries.len()) {
                    return;
                }
                let Some(duty) = self.duty(line, dates, matrix) else { continue };
                let before = at.checked_sub(1).map(|it| &lines[it]).filter(|it| it.label == line.label);
                let first = self.entries.len();
                self.add_line(line.filled, before.map(|it| it.filled), dates, duty, matrix.blocks);
                if let Some(place) = frame.team {
                    let team = line.filled.line.at(place);
                    matrix.teams.extend(self.entries[first..].iter().map(|it| (it.inspector, team)));
                }
            }
        }
        frame.tell_of_others(block, dated, self.words);
    }

    /// A legend without a heading stands apart, after the last name, and repeats a label or explains one by another.
    fn before_legend<'l>(&self, lines: &'l [Filled<'a>]) -> &'l [Filled<'a>] {
        let has_names = |line: &Filled<'_>| line.fields().any(|it| self.words.names_somebody(&it.1));
        let Some(last) = lines.iter().rposition(has_names) else { return lines };
        let gap = (last + 1..lines.len()).find(|&at| lines[at].line.index > lines[at - 1].line.index + 1);
        let (body, tail) = lines.split_at(gap.unwrap_or(lines.len()));
        let first_text = |line: &Filled<'_>| line.line.at(line.places[0]).text();
        let labels: HashSet<String> = body.iter().filter_map(first_text).collect();
        let explains = |line: &Filled<'_>| {
            first_text(line).is_some_and(|it| labels.contains(&it))
                || line.fields().filter(|it| self.words.is_label(&it.1)).count() > 1
        };
        if tail.iter().any(explains) { body } else { lines }
    }

    /// A line without a label has that of the line just before it.
    fn labelled<'l>(&self, lines: &'l [Filled<'a>], places: &[(u32, usize)]) -> Vec<Labelled<'l, 'a>> {
        let mut places = places.to_vec();
        places.sort_by_key(|&(place, duties)| Reverse((duties, place)));
        let mut all: Vec<Labelled<'l, 'a>> = Vec::new();
        for filled in lines {
            let mut fields = places.iter().take(MOST_PLACES_OF_LABELS).map(|it| filled.line.at(it.0));
            let field = fields.find(|it| !it.is_blank()).unwrap_or(filled.line.at(places[0].0));
            let label = if field.is_blank() {
                let before = all.last().filter(|it| it.filled.line.index + 1 == filled.line.index);
                before.and_then(|it| it.label.clone())
            } else {
                Some(field.text().map_or(Label::Unknown, |text| self.words.label(&text)))
            };
            all.push(Labelled { filled, label, field });
        }
        all
    }

    /// Nothing for a heading, a remark or a line of sums. Any other line with people in it must have a duty.
    fn duty<'l>(
        &self,
        line: &'l Labelled<'_, 'a>,
        dates: &[Dated<'a>],
        matrix: &mut Matrix<'a>,
    ) -> Option<&'l str> {
        let stored = dates.iter().filter(|it| line.filled.stores(it.place));
        let cells: Vec<Field<'a>> = stored.map(|it| line.filled.line.at(it.place)).collect();
        let has_people = cells.iter().any(|it| self.words.names_somebody(it));
        let label = line.field.text().unwrap_or_default();
        let windows = || Value::list(self.words.windows.iter().copied());
        let cause = match &line.label {
            // The title of the next block may follow at once.
            Some(_) if label.is_empty() && !has_people && cells.iter().all(|it| Title::of(it).is_some()) => {
                return None;
            }
            Some(Label::Duty { text, is_loose }) => {
                if *is_loose && !label.is_empty() {
                    let cause = message!("by-duty-loose-label", label, duty = text);
                    let remedy = message!("by-duty-label-remedy", windows = windows());
                    line.field.note(Fault::new(cause.to_string(), remedy.to_string()));
                }
                return Some(text);
            }
            Some(Label::Unknown) if has_people && !label.is_empty() => {
                message!("by-duty-unknown-label", label)
            }
            Some(Label::Unknown) | None if has_people => message!("by-duty-no-label"),
            _ => {
                if !cells.is_empty() && !label.is_empty() {
                    matrix.without_duty.push((label.chars().take(60).collect(), line.field));
                }
                return None;
            }
        };
        let remedy = message!("by-duty-label-remedy", windows = windows());
        line.field.report(Fault::new(cause.to_string(), remedy.to_string()));
        None
    }

    /// `before` is the line before it, if that has the same duty.
    fn add_line(
        &mut self,
        line: &Filled<'a>,
        before: Option<&Filled<'a>>,
        dates: &[Dated<'a>],
        duty: &str,
        block: usize,
    ) {
        for (at, dated) in dates.iter().enumerate() {
            let field = line.line.at(dated.place);
            let Some((date, text)) = dated.date.zip(field.optional(parse::text)) else { continue };
            // A name that is merged over several seats of one date takes only the first.
            let seat_before =
                dates[..at].last().filter(|it| it.date == dated.date).map(|it| line.line.at(it.place));
            let mut neighbours = before.map(|it| it.line.at(dated.place)).into_iter().chain(seat_before);
            if !line.stores(dated.place) && neighbours.any(|it| it.text().as_ref() == Some(&text)) {
                continue;
            }
            for name in self.words.names(&text) {
                let Some(inspector) = self.words.people.read(name, &field) else { continue };
                if *self.blocks.entry((inspector, date, duty.to_lowercase())).or_insert(block) == block {
                    let label = Some(duty.to_owned());
                    self.entries.push(Entry { inspector, date, field, heading: dated.heading, label });
                }
            }
        }
    }

    /// Adds what the sheets by person do not say already. Whoever is on no line of a date has that day off.
    pub fn finish(self, period: Period, matrix: &mut Matrix<'a>) {
        if self.entries.is_empty() {
            return;
        }
        let seat = |it: &Entry<'_>| (it.inspector, it.date, it.text().unwrap_or_default().to_lowercase());
        let by_person: HashSet<Seat> = matrix.entries.iter().map(seat).collect();
        let people: BTreeSet<InspectorId> = self.entries.iter().map(|it| it.inspector).collect();
        matrix.entries.extend(self.entries.into_iter().filter(|it| !by_person.contains(&seat(it))));
        let taken: HashSet<(InspectorId, NaiveDate)> =
            matrix.entries.iter().map(|it| (it.inspector, it.date)).collect();
        for (&date, &heading) in self.headings.range(period.first..=period.last) {
            for &inspector in people.iter().filter(|&&id| !taken.contains(&(id, date))) {
                matrix.entries.push(Entry {
                    inspector,
                    date,
                    field: heading,
                    heading,
                    label: Some(String::new()),
                });
            }
        }
    }
}

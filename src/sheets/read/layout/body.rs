//! The lines of a block: whose they are, and what stands under each date.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use chrono::NaiveDate;

use super::blocks::{Block, Filled, cells_beside, segments};
use super::dating::Dated;
use super::{Entry, Expected, Matrix};
use crate::base::language::{date_text, say, tr};
use crate::rostering::area::InspectorId;
use crate::sheets::read::people::{Naming, heading_rank};
use crate::sheets::table::everyday::means;
use crate::sheets::table::{Fault, Field, Line, Table, not_read, unread_remedy};

pub struct Reader<'a, 'e> {
    expected: &'e Expected<'e>,
    pub matrix: Matrix<'a>,
    /// Where each inspector and date stands among the entries.
    positions: HashMap<(InspectorId, NaiveDate), usize>,
    /// The headings that have been named as not read.
    unread: BTreeSet<String>,
    /// How many entries the earlier blocks have.
    before_block: usize,
}

/// Dates that have the same people beside them. Blocks that stand side by side each have their own.
struct Segment<'a> {
    naming: Naming,
    dates: Vec<Dated<'a>>,
}

impl<'a, 'e> Reader<'a, 'e> {
    pub fn new(expected: &'e Expected<'e>) -> Self {
        Self {
            expected,
            matrix: Matrix::default(),
            positions: HashMap::new(),
            unread: BTreeSet::new(),
            before_block: 0,
        }
    }

    fn counts(&self, field: &Field<'_>) -> bool {
        field.text().is_some_and(|text| (self.expected.counts)(&text))
    }

    fn is_usual_roster(&self, line: &Filled<'_>) -> bool {
        self.expected.is_roster && !line.line.is_column
    }

    pub fn read(&mut self, block: &Block<'a>, dated: &[Dated<'a>], table: &Table<'_>) {
        let lines = block.lines();
        let dates: Vec<Dated<'a>> = dated.iter().filter(|it| it.date.is_some()).copied().collect();
        let others = cells_beside(lines, &dates);
        let of_people = self.places_of_people(block, &others);
        let team = others.keys().copied().find(|&place| block.heading(place).is_called("Team"));
        self.before_block = self.matrix.entries.len();
        refuse_repeated(&dates);

        let mut of_somebody: BTreeSet<u32> = BTreeSet::new();
        for segment in self.segments(&of_people, &dates, lines) {
            if !self.matrix.has_room(&segment.dates, lines.len(), 0) {
                return;
            }
            let mut seen: HashMap<InspectorId, Field<'a>> = HashMap::new();
            let last_named = lines.iter().rposition(|it| segment.naming.text(it.line).is_some());
            for (at, filled) in lines.iter().enumerate().take_while(|_| !table.has_too_many_faults()) {
                // A legend stands apart, below the last name.
                let is_apart = last_named.is_some_and(|last| {
                    at > last && filled.line.index - lines[last].line.index > (at - last) as u32
                });
                let Some(id) = self.person(&segment, filled, is_apart) else { continue };
                let field = segment.naming.field(filled.line);
                if let Some(first) = seen.insert(id, field) {
                    let name = self.expected.people.id(id);
                    let row = first.row_number();
                    let cause = if filled.line.is_column {
                        say!("{} already stands in cell {}", name, first.address())
                    } else {
                        say!("{} \"{name}\" is already in row {row}", tr("inspector"), name, row)
                    };
                    field.report(Fault::new(cause, "give each inspector one line under these dates"));
                    continue;
                }
                of_somebody.insert(filled.line.index);
                self.matrix.last = Some(field);
                self.matrix.teams.extend(team.map(|place| (id, filled.line.at(place))));
                segment.dates.iter().for_each(|dated| self.add(id, dated, filled.line));
            }
        }
        let is_open = |place: &u32| Some(*place) != team && of_people.iter().all(|it| it.0 != *place);
        let lines = Vec::from_iter(
            lines.iter().filter(|it| dates.is_empty() || of_somebody.contains(&it.line.index)),
        );
        self.tell_of_unread(block, &lines, &others.into_keys().filter(is_open).collect());
    }

    /// Those with a heading such as Inspector, and those in which most cells name somebody.
    fn places_of_people(
        &self,
        block: &Block<'a>,
        others: &BTreeMap<u32, Vec<Field<'a>>>,
    ) -> Vec<(u32, Field<'a>)> {
        let is_labelled =
            |place: u32| block.heading(place).text().is_some_and(|it| heading_rank(&it).is_some());
        let has_labels = others.keys().any(|&place| is_labelled(place));
        let is_person = |field: &&Field<'_>| {
            // Days of leave that are left can look like personnel numbers.
            let text = field.text().filter(|text| !has_labels || text.parse::<f64>().is_err());
            text.is_some_and(|text| !self.expected.people.matching(&text).is_empty())
        };
        let named = |fields: &[Field<'_>]| fields.iter().filter(is_person).count();
        let mut places: Vec<u32> = others
            .iter()
            .filter(|(place, fields)| is_labelled(**place) || 2 * named(fields) > fields.len())
            .map(|it| *it.0)
            .collect();
        if places.is_empty() {
            places.extend(
                others
                    .iter()
                    .max_by_key(|(place, fields)| (named(fields), std::cmp::Reverse(**place)))
                    .map(|it| *it.0),
            );
        }
        places.into_iter().map(|place| (place, block.heading(place))).collect()
    }

    fn segments(
        &self,
        of_people: &[(u32, Field<'a>)],
        dates: &[Dated<'a>],
        lines: &[Filled<'a>],
    ) -> Vec<Segment<'a>> {
        let lines: Vec<Line<'a>> = lines.iter().map(|it| it.line).collect();
        let segment = |(places, dates): (_, &[Dated<'a>])| Segment {
            naming: Naming::choose(self.expected.people, places, &lines),
            dates: dates.to_vec(),
        };
        segments(of_people, dates).into_iter().map(segment).collect()
    }

    /// Nothing for a heading, a remark or a line of sums. A line with anything that counts must be somebody's.
    fn person(&mut self, segment: &Segment<'a>, filled: &Filled<'a>, is_apart: bool) -> Option<InspectorId> {
        let people = self.expected.people;
        let field = segment.naming.field(filled.line);
        let places = segment.dates[0].place..=segment.dates[segment.dates.len() - 1].place;
        let name = segment.naming.text(filled.line);
        if name.as_ref().is_some_and(|name| !people.matching(name).is_empty()) {
            return segment.naming.read(people, filled.line);
        }
        // A year's leave plan also lists people who have left, and that must not stop a later month.
        let matters = |place: u32| {
            let date = segment.dates.iter().find(|dated| dated.place == place).and_then(|dated| dated.date);
            self.expected.is_roster
                || name.is_none()
                || date.is_none_or(|date| self.expected.period.contains(date))
        };
        let mut cells = filled.fields().filter(|it| places.contains(&it.0) && matters(it.0));
        let has_content = cells.any(|it| self.counts(&it.1));
        match name {
            Some(_) if has_content => drop(segment.naming.read(people, filled.line)),
            None if has_content && !is_apart => {
                let cause = if self.is_usual_roster(filled) {
                    tr("this row holds duties, but no inspector")
                } else {
                    tr("there are duties or absences here, but no inspector")
                };
                field.report(Fault::new(cause, "fill in their ID"));
            }
            Some(name) if super::titles::Title::of_text(&name).is_none() && heading_rank(&name).is_none() => {
                self.matrix.passed_over.push((name.chars().take(60).collect(), field));
            }
            _ => {}
        }
        None
    }

    /// Blocks may overlap, if they agree.
    fn add(&mut self, inspector: InspectorId, dated: &Dated<'a>, line: Line<'a>) {
        let Some(date) = dated.date else { return };
        let field = line.at(dated.place);
        let entries = &mut self.matrix.entries;
        let at = *self.positions.entry((inspector, date)).or_insert(entries.len());
        let Some(first) = entries.get(at) else {
            return entries.push(Entry { inspector, date, field, heading: dated.heading, label: None });
        };
        // A date that is twice in one head has been refused.
        if first.field.text() != field.text() && at < self.before_block {
            let cause = say!(
                "{} has something else for {} in cell {} of the sheet {}",
                self.expected.people.id(inspector),
                date_text(date),
                first.field.address(),
                first.field.sheet()
            );
            field.report(Fault::new(cause, "make the two agree"));
        }
    }

    /// A place with anything that counts must have a date. Any other is named once.
    fn tell_of_unread(&mut self, block: &Block<'a>, lines: &[&Filled<'a>], places: &BTreeSet<u32>) {
        let mut filled: BTreeMap<u32, bool> = BTreeMap::new();
        for (place, field) in lines.iter().flat_map(|line| line.fields()).filter(|it| places.contains(&it.0))
        {
            *filled.entry(place).or_default() |= self.counts(&field);
        }
        let mut unread: Vec<(String, Field<'a>)> = Vec::new();
        for (place, counts) in filled {
            let heading = block.heading(place);
            let name = heading.text().unwrap_or_default();
            if counts && !means("heading:remark", &name) {
                let remedy = say!("head it with its date, such as {}", self.expected.period.first);
                let cause = if self.is_usual_roster(&block.head[0]) {
                    tr("this column holds duties, but it is not clear for which date")
                } else {
                    tr("there are duties or absences here, but it is not clear for which date")
                };
                heading.report(Fault::new(cause, remedy));
            } else if self.unread.insert(name.clone()) {
                unread.push((name, heading));
            }
        }
        if let Some((_, first)) = unread.first() {
            let columns =
                Vec::from_iter(unread.iter().map(|(name, heading)| (name.as_str(), heading.address())));
            first.warn(Fault::new(not_read(&columns), unread_remedy()));
        }
    }
}

fn refuse_repeated(dates: &[Dated<'_>]) {
    let mut firsts: HashMap<NaiveDate, Field<'_>> = HashMap::new();
    for (date, heading) in dates.iter().filter_map(|it| Some((it.date?, it.heading))) {
        if let Some(other) = firsts.insert(date, heading) {
            let cause = say!("{date} already heads a column, in cell {}", other.address(), date);
            heading.report(Fault::new(cause, "give each date one column"));
        }
    }
}

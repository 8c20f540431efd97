//! A list whose rows are each about one inspector.

use super::status::Statuses;
use super::{Naming, People, heading_rank};
use crate::rostering::area::InspectorId;
use crate::sheets::table::{Field, Line, Row, Table, parse};

pub struct Roll<'a, 'p> {
    people: &'p People,
    table: &'a Table<'a>,
    /// Nothing if the list has no column of people.
    naming: Option<Naming>,
    statuses: Statuses<'a>,
}

impl<'a, 'p> Roll<'a, 'p> {
    pub fn new(people: &'p People, table: &'a Table<'a>) -> Self {
        let headers = table.headers().filter(Self::is_of_people).inspect(Field::mark_as_read);
        let places: Vec<(u32, Field<'_>)> = headers.filter_map(|it| Some((it.column()?, it))).collect();
        let lines: Vec<Line<'_>> = table.rows().map(Line::from).collect();
        let naming = (!places.is_empty()).then(|| Naming::choose(people, &places, &lines));
        Self { people, table, naming, statuses: Statuses::of(table) }
    }

    pub fn is_of_people(header: &Field<'_>) -> bool {
        header.text().is_some_and(|text| heading_rank(&text).is_some())
    }

    /// Whether a column says if a row counts.
    pub fn is_of_status(&self, header: &Field<'_>) -> bool {
        self.statuses.has(header)
    }

    /// Without those that are rejected, cancelled or not yet approved.
    pub fn rows(&self) -> impl Iterator<Item = Row<'a>> {
        self.table.rows().filter(|&row| self.statuses.counts(row))
    }

    pub fn counts(&self, row: Row<'_>) -> bool {
        self.statuses.counts(row)
    }

    /// Whether it is not yet approved.
    pub fn is_pending(&self, row: Row<'_>) -> bool {
        self.statuses.is_pending(row)
    }

    /// The row's inspector. A fault is reported.
    pub fn read(&self, row: Row<'_>) -> Option<InspectorId> {
        match self.naming.as_ref().filter(|naming| naming.text(row.into()).is_some()) {
            Some(naming) => naming.read(self.people, row.into()),
            None => row.field("Inspector").required(parse::text).and(None),
        }
    }

    /// The same, but nothing is reported.
    pub fn find(&self, row: Row<'_>) -> Option<InspectorId> {
        self.people.find(&self.text(row)?)
    }

    /// How the row names its person.
    pub fn text(&self, row: Row<'_>) -> Option<String> {
        self.naming.as_ref()?.text(row.into())
    }
}

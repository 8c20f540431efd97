//! A row or a column, for layouts that may be turned either way.

use super::{Field, Row, Table};

#[derive(Clone, Copy)]
pub struct Line<'a> {
    table: &'a Table<'a>,
    /// From 0.
    pub index: u32,
    pub is_column: bool,
}

impl<'a> Line<'a> {
    pub fn new(table: &'a Table<'a>, index: u32, is_column: bool) -> Self {
        Self { table, index, is_column }
    }

    /// A place is a column of a row, or a row of a column.
    pub fn at(self, place: u32) -> Field<'a> {
        if self.is_column { self.table.cell(place, self.index) } else { self.table.cell(self.index, place) }
    }
}

impl<'a> From<Row<'a>> for Line<'a> {
    fn from(row: Row<'a>) -> Self {
        Self::new(row.table, row.index, false)
    }
}

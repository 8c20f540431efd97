//! The rows and cells of a table, each able to report a fault at its own address.

use super::grid::{Value, address};
use super::parse::{self, Cell};
use super::{ColumnSpec, Fault, Table, is_called};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) index: u32,
}

impl<'a> Row<'a> {
    /// The cell under a column of the sheet's spec.
    pub fn field(self, column: &str) -> Field<'a> {
        let columns = self.table.spec.columns;
        let position = columns.iter().position(|spec| spec.name == column).expect("a column of the spec");
        Field { row: self, column: self.table.columns[position], spec: columns[position] }
    }

    /// From 0.
    pub fn index(self) -> u32 {
        self.index
    }

    /// The cell under one of [`Table::other_headers`].
    pub fn under(self, header: &Field<'a>) -> Field<'a> {
        Field { row: self, ..*header }
    }
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub(super) row: Row<'a>,
    /// Nothing if the sheet lacks the column.
    pub(super) column: Option<u32>,
    pub(super) spec: ColumnSpec,
}

impl Field<'_> {
    /// The same cell, called by the name of the setting whose value it holds.
    pub fn named(self, spec: ColumnSpec) -> Self {
        Self { spec, ..self }
    }

    pub fn sheet(&self) -> &str {
        &self.row.table.grid.name
    }

    /// The row as Excel numbers it.
    pub fn row_number(&self) -> u32 {
        self.row.table.grid.locate(self.row.index, 0).row.saturating_add(1)
    }

    pub fn address(&self) -> String {
        let table = self.row.table;
        let location = table.grid.locate(self.row.index, self.column.or(table.key_column()).unwrap_or(0));
        address(location.row, location.column)
    }

    fn value(&self) -> Option<&Value> {
        self.row.table.grid.get(self.row.index, self.column?)
    }

    /// From 0. Nothing if the sheet lacks the column.
    pub fn column(&self) -> Option<u32> {
        self.column
    }

    /// Takes its column off the list of those that are not read.
    pub fn mark_as_read(&self) {
        let table = self.row.table;
        self.column
            .into_iter()
            .for_each(|column| table.faults.unread.borrow_mut().settle(table.grid, column));
    }

    /// As a name. Nothing is reported.
    pub fn text(&self) -> Option<String> {
        self.attempt(parse::text)
    }

    /// Whether it holds one of our names, in either language.
    pub fn is_called(&self, ours: &str) -> bool {
        self.text().is_some_and(|text| is_called(ours, &text))
    }

    pub fn is_blank(&self) -> bool {
        self.value().is_none()
    }

    /// The parsed value, if there is one. Nothing is reported.
    pub fn attempt<T>(&self, parse: impl Fn(Cell<'_>) -> Result<T, Fault>) -> Option<T> {
        parse(Cell { value: self.value()?, style: self.row.table.style }).ok()
    }

    /// The parsed value; nothing if the cell is blank, or faulty, which is reported.
    pub fn optional<T>(&self, parse: impl Fn(Cell<'_>) -> Result<T, Fault>) -> Option<T> {
        let parsed = match self.value()? {
            Value::Error(error) => Err(Fault::new(
                say!("the cell shows the error {error}", error),
                "mend its formula, or type the value",
            )),
            Value::Uncalculated => Err(Fault::new(
                "the cell holds a formula with no stored result",
                "open the workbook in Excel, let it calculate, and save it",
            )),
            value => parse(Cell { value, style: self.row.table.style }),
        };
        parsed.map_err(|fault| self.report(fault)).ok()
    }

    /// As [`Self::optional`], but a blank cell is a fault too.
    pub fn required<T>(&self, parse: impl Fn(Cell<'_>) -> Result<T, Fault>) -> Option<T> {
        if self.is_blank() {
            self.report(Fault::new(
                say!("{} is blank", tr(self.spec.name)),
                say!("fill it in. {}", tr(self.spec.help)),
            ));
        }
        self.optional(parse)
    }

    pub fn report(&self, fault: Fault) {
        // A required column that is missing has been reported once, at the header.
        if self.column.is_some() || !self.spec.required {
            self.row.table.faults.report(self.problem(fault));
        }
    }

    pub fn warn(&self, fault: Fault) {
        self.row.table.faults.warn(self.problem(fault));
    }

    /// Says how something was understood.
    pub fn note(&self, fault: Fault) {
        self.row.table.faults.warn(Problem { is_note: true, ..self.problem(fault) });
    }

    fn problem(&self, fault: Fault) -> Problem {
        let table = self.row.table;
        table.problem(self.row.index, self.column.or(table.key_column()).unwrap_or(0), fault)
    }
}

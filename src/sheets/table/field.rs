//! Tables, their rows and their cells, each able to report a fault at its own address.

use std::collections::BTreeSet;

use super::fault::Faults;
use super::grid::{Grid, Value, address};
use super::parse::{Cell, Style};
use super::{ColumnSpec, Fault, SheetSpec, header};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

pub struct Table<'a> {
    faults: &'a Faults,
    grid: &'a Grid,
    spec: &'static SheetSpec,
    header_row: u32,
    columns: Vec<Option<u32>>,
    style: Style,
}

impl<'a> Table<'a> {
    /// The first that is required, without which there is no table. Where all are optional, the first that is there.
    fn key_column(&self) -> Option<u32> {
        match self.spec.columns.iter().position(|column| column.required) {
            Some(required) => self.columns[required],
            None => self.columns.iter().flatten().next().copied(),
        }
    }

    pub(super) fn new(faults: &'a Faults, grid: &'a Grid, spec: &'static SheetSpec) -> Option<Self> {
        let mut table =
            Self { faults, grid, spec, header_row: 0, columns: Vec::new(), style: Style::default() };
        let Some(header) = header::find(grid, spec) else {
            if spec.required || !grid.rows.is_empty() {
                let names: Vec<&str> = spec.columns.iter().map(|column| tr(column.name)).collect();
                let remedy = say!("put the column names in row 1: {}", names.join(", "));
                faults.report(table.problem(0, 0, Fault::new("the sheet has no header row", remedy)));
            }
            return None;
        };
        for (column, fault) in header.errors {
            faults.report(table.problem(header.row, column, fault));
        }
        for (column, fault) in header.warnings {
            faults.warn(table.problem(header.row, column, fault));
        }
        for &row in grid.overlong_rows.iter().filter(|&&row| row > header.row) {
            let last = grid.rows.get(&row).and_then(|cells| cells.columns().next_back()).unwrap_or(0);
            faults.report(table.problem(row, last, super::overlong_row()));
        }
        (table.header_row, table.columns) = (header.row, header.columns);
        let texts = |column: Option<u32>| {
            let cells = table.rows().filter_map(|row| grid.get(row.index, column?));
            cells
                .filter_map(|value| if let Value::Text(text) = value { Some(text.as_str()) } else { None })
                .collect()
        };
        let mut columns: Vec<(Vec<&str>, bool)> = spec
            .columns
            .iter()
            .zip(&table.columns)
            .map(|(column, &at)| (texts(at), column.is_numeric))
            .collect();
        // A grid's dates stand in its header.
        let headers = grid.rows[&table.header_row].values();
        columns.push((
            headers
                .filter_map(|it| if let Value::Text(text) = it { Some(text.as_str()) } else { None })
                .collect(),
            false,
        ));
        table.style = Style::of(&columns, grid.epoch_1904);
        table.key_column().is_some().then_some(table)
    }

    /// The rows below the header that have anything in an expected column, until there are too many faults.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let below = self.grid.rows.range(self.header_row..).skip(1).map(|(&index, _)| index);
        let below = below.take_while(|_| !self.faults.are_too_many());
        below.filter(|&index| self.values(index).next().is_some()).map(|index| Row { table: self, index })
    }

    /// The rows between the header and the last of [`Self::rows`] that are not among them, yet not empty.
    pub fn rows_passed_over(&self) -> impl Iterator<Item = Row<'_>> {
        let last = self.rows().last().map_or(self.header_row, |row| row.index);
        let between = self.grid.rows.range(self.header_row..=last).skip(1).map(|(&index, _)| index);
        between.filter(|&index| self.values(index).next().is_none()).map(|index| Row { table: self, index })
    }

    /// The header's cells above all filled columns that the spec does not name. Some may be blank.
    pub fn other_headers(&self) -> Vec<Field<'_>> {
        let rows = self.rows().map(|row| row.index).chain([self.header_row]);
        let filled: BTreeSet<u32> = rows.flat_map(|row| self.grid.rows[&row].columns()).collect();
        let (row, spec) = (Row { table: self, index: self.header_row }, ColumnSpec::optional("", ""));
        let others = filled.into_iter().map(Some).filter(|column| !self.columns.contains(column));
        others.map(|column| Field { row, column, spec }).collect()
    }

    fn values(&self, row: u32) -> impl Iterator<Item = &'a Value> {
        let grid = self.grid;
        self.columns.iter().filter_map(move |&column| grid.get(row, column?))
    }

    /// Reports something that the sheet lacks, at the cell where a new row would start.
    pub fn report_at_end(&self, fault: Fault) {
        let last = self.rows().last().map_or(self.header_row, |row| row.index);
        self.faults.report(self.problem(last.saturating_add(1), self.key_column().unwrap_or(0), fault));
    }

    fn problem(&self, row: u32, column: u32, fault: Fault) -> Problem {
        Problem {
            sheet: Some(self.grid.name.clone()),
            cell: Some(address(row, column)),
            ..Problem::in_file(&self.grid.file, fault.cause, fault.remedy)
        }
    }
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table<'a>,
    index: u32,
}

impl<'a> Row<'a> {
    /// The cell under a column of the sheet's spec.
    pub fn field(self, column: &str) -> Field<'a> {
        let columns = self.table.spec.columns;
        let position = columns.iter().position(|spec| spec.name == column).expect("a column of the spec");
        Field { row: self, column: self.table.columns[position], spec: columns[position] }
    }

    /// The cell under one of [`Table::other_headers`].
    pub fn under(self, header: &Field<'a>) -> Field<'a> {
        Field { row: self, ..*header }
    }
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    row: Row<'a>,
    /// Nothing if the sheet lacks the column.
    column: Option<u32>,
    spec: ColumnSpec,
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
        self.row.index.saturating_add(1)
    }

    pub fn address(&self) -> String {
        address(self.row.index, self.column.or(self.row.table.key_column()).unwrap_or(0))
    }

    fn value(&self) -> Option<&Value> {
        self.row.table.grid.get(self.row.index, self.column?)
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

    fn problem(&self, fault: Fault) -> Problem {
        let table = self.row.table;
        table.problem(self.row.index, self.column.or(table.key_column()).unwrap_or(0), fault)
    }
}

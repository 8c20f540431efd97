//! A sheet as a table: its header, and the rows below it.

use std::collections::BTreeSet;

use super::fault::Faults;
use super::grid::{Grid, Layout, Location, Value, address};
use super::parse::{Cell, Style};
use super::{ColumnSpec, Fault, Field, Row, SheetSpec, everyday, header};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

pub struct Table<'a> {
    pub(super) faults: &'a Faults,
    pub(super) grid: &'a Grid,
    pub(super) spec: &'static SheetSpec,
    header_row: u32,
    pub(super) columns: Vec<Option<u32>>,
    pub(super) style: Style,
}

impl<'a> Table<'a> {
    /// The first that is required, without which there is no table. Where all are optional, the first that is there.
    pub(super) fn key_column(&self) -> Option<u32> {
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
        for ((row, column), fault) in header.errors {
            faults.report(table.problem(row, column, fault));
        }
        // The files from which a grid was put together have told of their own columns.
        if grid.homes.is_none() {
            faults.unread.borrow_mut().note(grid, header.row, header.unread);
        }
        table.report_overlong_rows(header.row);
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

    /// The cells of a sheet that is no list, and so has no header.
    pub(super) fn bare(faults: &'a Faults, grid: &'a Grid, spec: &'static SheetSpec) -> Self {
        let values = grid.rows.values().flat_map(|cells| cells.values());
        let texts =
            values.filter_map(|it| if let Value::Text(text) = it { Some(text.as_str()) } else { None });
        let style = Style::of(&[(texts.collect(), false)], grid.epoch_1904);
        Self { faults, grid, spec, header_row: 0, columns: vec![None; spec.columns.len()], style }
    }

    /// Those of a CSV file, below a row.
    pub fn report_overlong_rows(&self, header_row: u32) {
        for &row in self.grid.overlong_rows.iter().filter(|&&row| row > header_row) {
            let last = self.grid.rows.get(&row).and_then(|cells| cells.columns().next_back()).unwrap_or(0);
            self.faults.report(self.problem(row, last, super::overlong_row()));
        }
    }

    /// The same sheet as a list, if it has all the columns that `spec` requires.
    pub fn as_list(&self, spec: &'static SheetSpec) -> Option<Self> {
        let columns = header::find(self.grid, spec)?.columns;
        let is_whole = spec.columns.iter().zip(columns).all(|(column, at)| at.is_some() || !column.required);
        Self::new(self.faults, Some(self.grid).filter(|_| is_whole)?, spec)
    }

    /// Warns of the sheet as a whole.
    pub fn warn(&self, fault: Fault) {
        self.faults.warn(Problem { cell: None, ..self.problem(0, 0, fault) });
    }

    /// Whether its spec has the column, and the sheet too.
    pub fn has_column(&self, name: &str) -> bool {
        self.spec.columns.iter().zip(&self.columns).any(|(column, at)| column.name == name && at.is_some())
    }

    pub fn name(&self) -> &str {
        &self.grid.name
    }

    pub fn layout(&self) -> Layout {
        let columns = self
            .spec
            .columns
            .iter()
            .zip(&self.columns)
            .filter_map(|(spec, &at)| Some((spec.name.to_owned(), at?)));
        Layout { file: self.grid.file.clone(), sheet: self.grid.name.clone(), columns: columns.collect() }
    }

    pub fn has_too_many_faults(&self) -> bool {
        self.faults.are_too_many()
    }

    /// The row and column of each filled cell, row by row.
    pub fn filled(&self) -> impl Iterator<Item = (u32, u32)> {
        self.grid.rows.iter().flat_map(|(&row, cells)| cells.columns().map(move |column| (row, column)))
    }

    pub fn cell(&self, row: u32, column: u32) -> Field<'_> {
        Field {
            row: Row { table: self, index: row },
            column: Some(column),
            spec: ColumnSpec::optional("", ""),
        }
    }

    /// The filled cells of the header.
    pub fn headers(&self) -> impl Iterator<Item = Field<'_>> {
        self.grid.rows[&self.header_row].columns().map(|column| self.cell(self.header_row, column))
    }

    /// The header of a column that the spec does not name, by a key of the everyday words.
    pub fn other_header(&self, key: &str) -> Option<Field<'_>> {
        let others = self.headers().filter(|header| !self.columns.contains(&header.column));
        let rank = |header: &Field<'_>| {
            if header.is_called(key) { Some(0) } else { everyday::rank(key, &header.text()?) }
        };
        let ranked = others.filter_map(|header| Some((rank(&header)?, header)));
        ranked.min_by_key(|it| it.0).map(|it| it.1)
    }

    /// The same, if any of its cells can be read in this way. Otherwise the column is the user's own.
    pub fn other_column<T>(
        &self,
        key: &str,
        parse: impl Fn(Cell<'_>) -> Result<T, Fault>,
    ) -> Option<Field<'_>> {
        let is_understood =
            |header: &Field<'_>| self.rows().any(|row| row.under(header).attempt(&parse).is_some());
        self.other_header(key).filter(is_understood).inspect(Field::mark_as_read)
    }

    /// Keeps silent about the columns that tollplan itself writes beside those that it reads.
    pub fn pass_over(&self, names: &[&str]) {
        let is_ours = |header: &Field<'_>| names.iter().any(|name| header.is_called(name));
        self.headers().filter(is_ours).for_each(|header| header.mark_as_read());
    }

    /// The rows below the header that have anything in an expected column, until there are too many faults.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let below = self.grid.rows.range(self.header_row..).skip(1).map(|(&index, _)| index);
        let below = below.take_while(|_| !self.faults.are_too_many());
        below.filter(|&index| self.values(index).next().is_some()).map(|index| Row { table: self, index })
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

    pub(super) fn problem(&self, row: u32, column: u32, fault: Fault) -> Problem {
        let Location { file, sheet, row, column } = self.grid.locate(row, column);
        Problem {
            sheet: Some(sheet.to_owned()),
            cell: Some(address(row, column)),
            ..Problem::in_file(file, fault.cause, fault.remedy)
        }
    }
}

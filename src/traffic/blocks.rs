//! Large CSV and Parquet files, a block of rows at a time. The only user of polars.

use std::fmt::Display;
use std::fs::File;
use std::io::{Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

use polars::prelude::{
    ArrowDataType, Column, CsvReadOptions, DataFrame, DataType, Field, ParquetReader, PolarsResult, Schema,
    SerReader, TimeUnit,
};

use super::tidy::{self, Tidy};
use crate::error::Problem;
use crate::language::{say, tr};
use crate::table::{Fault, SEPARATORS, address, csv_reader, decode, limits};

const BYTES_A_BLOCK: u64 = 8 << 20;
const ROWS_A_BLOCK: usize = 1 << 20;
/// A title may stand above the header.
const SEARCHED_LINES: usize = 30;
const MOST_COLUMNS: usize = 1000;
const LONGEST_ROW: usize = 1 << 20;

#[derive(Debug, Clone, Copy)]
pub enum Item<'a> {
    Blank,
    /// Trimmed, and never empty.
    Text(&'a str),
    Number(f64),
    /// Seconds since 1970, on the local clock or in UTC.
    Local(i64),
    Utc(i64),
}

pub struct Block<'a> {
    /// As a spreadsheet numbers it.
    pub first_row: usize,
    /// The columns asked for, each with its position in the file.
    pub columns: Vec<(usize, Vec<Item<'a>>)>,
}

pub type Take<'t> = &'t mut dyn FnMut(&Block<'_>) -> Result<(), Problem>;

pub fn unreadable(path: &Path, error: &dyn Display) -> Problem {
    let reason = error.to_string().lines().next().unwrap_or_default().chars().take(200).collect::<String>();
    Problem::in_file(
        path,
        say!("the file cannot be read: {reason}", reason),
        "check its name, or fetch it again",
    )
}

/// The row is a spreadsheet's, from 1, and the column a position, from 0.
pub fn in_cell(path: &Path, row: usize, column: usize, fault: Fault) -> Problem {
    let cell = Some(address((row - 1) as u32, column as u32));
    Problem { cell, ..Problem::in_file(path, fault.cause, fault.remedy) }
}

/// A damaged file can make polars panic, which is that file's fault too.
fn guarded<T>(path: &Path, step: impl FnOnce() -> PolarsResult<T>) -> Result<T, Problem> {
    let result = catch_unwind(AssertUnwindSafe(step)).map_err(|_| unreadable(path, &tr("it is damaged")))?;
    result.map_err(|error| unreadable(path, &error))
}

/// Returns the number of rows. `columns` are the names and the positions of those wanted.
fn hand_over(
    path: &Path,
    frame: &DataFrame,
    columns: &[(String, usize)],
    first_row: usize,
    take: Take<'_>,
) -> Result<usize, Problem> {
    let plain = |(name, _): &(String, usize)| {
        let column = frame.column(name)?;
        match column.dtype() {
            DataType::Datetime(..) | DataType::String => Ok(column.clone()),
            kind if kind.is_primitive_numeric() => column.cast(&DataType::Float64),
            _ => column.cast(&DataType::String),
        }
    };
    let plain: Vec<Column> = guarded(path, || columns.iter().map(plain).collect())?;
    let items = plain.iter().zip(columns).map(|(column, &(_, at))| Ok((at, items(column)?)));
    take(&Block { first_row, columns: guarded(path, || items.collect())? })?;
    Ok(frame.height())
}

fn items(column: &Column) -> PolarsResult<Vec<Item<'_>>> {
    Ok(match column.dtype() {
        DataType::Datetime(unit, zone) => {
            let a_second = match unit {
                TimeUnit::Milliseconds => 1000,
                TimeUnit::Microseconds => 1_000_000,
                TimeUnit::Nanoseconds => 1_000_000_000,
            };
            let kind = if zone.is_some() { Item::Utc } else { Item::Local };
            column
                .datetime()?
                .physical()
                .iter()
                .map(|it| it.map_or(Item::Blank, |it| kind(it.div_euclid(a_second))))
                .collect()
        }
        DataType::Float64 => column.f64()?.iter().map(|it| it.map_or(Item::Blank, Item::Number)).collect(),
        _ => column
            .str()?
            .iter()
            .map(|it| it.map(str::trim).filter(|it| !it.is_empty()).map_or(Item::Blank, Item::Text))
            .collect(),
    })
}

pub struct Parquet<'p> {
    path: &'p Path,
    file: File,
    pub names: Vec<String>,
    is_plain: Vec<bool>,
    rows: usize,
}

impl<'p> Parquet<'p> {
    pub fn open(path: &'p Path, file: File) -> Result<Self, Problem> {
        let ((names, is_plain), rows) = guarded(path, || {
            let mut reader = ParquetReader::new(file.try_clone()?);
            let schema = reader.schema()?;
            let columns = schema.iter_values().map(|it| (it.name.to_string(), is_plain(&it.dtype)));
            Ok((columns.unzip(), reader.num_rows()?))
        })?;
        Ok(Self { path, file, names, is_plain, rows })
    }

    pub fn read(&self, positions: &[usize], take: Take<'_>) -> Result<(), Problem> {
        if let Some(&at) = positions.iter().find(|&&at| !self.is_plain[at]) {
            let cause = say!("the column \"{}\" has a type that cannot be read", self.names[at]);
            let remedy = tr("export it as whole numbers, floating-point numbers, time stamps or text");
            return Err(Problem::in_file(self.path, cause, remedy));
        }
        let columns: Vec<(String, usize)> =
            positions.iter().map(|&at| (self.names[at].clone(), at)).collect();
        for first in (0..self.rows).step_by(ROWS_A_BLOCK) {
            let frame = guarded(self.path, || {
                let reader = ParquetReader::new(self.file.try_clone()?)
                    .with_slice(Some((first, ROWS_A_BLOCK.min(self.rows - first))));
                reader.with_columns(Some(columns.iter().map(|it| it.0.clone()).collect())).finish()
            })?;
            if hand_over(self.path, &frame, &columns, first + 1, take)? == 0 {
                break;
            }
        }
        Ok(())
    }
}

/// Polars is built without the other types, such as decimals, and would panic on them.
fn is_plain(kind: &ArrowDataType) -> bool {
    use ArrowDataType as Kind;
    matches!(
        kind,
        Kind::Int8
            | Kind::Int16
            | Kind::Int32
            | Kind::Int64
            | Kind::UInt8
            | Kind::UInt16
            | Kind::UInt32
            | Kind::UInt64
    ) || matches!(kind, Kind::Float32 | Kind::Float64 | Kind::Timestamp(..) | Kind::Date32 | Kind::Null)
        || matches!(
            kind,
            Kind::Utf8 | Kind::LargeUtf8 | Kind::Utf8View | Kind::BinaryView | Kind::Dictionary(..)
        )
}

pub struct Text<'p, R> {
    path: &'p Path,
    file: R,
    /// Whole lines.
    block: String,
    /// What has been read beyond them.
    rest: Vec<u8>,
}

pub struct Header {
    separator: u8,
    /// From 0.
    pub line: usize,
    width: usize,
}

impl<'p, R: Read> Text<'p, R> {
    pub fn open(path: &'p Path, file: R) -> Result<Self, Problem> {
        let mut text = Self { path, file, block: String::new(), rest: Vec::new() };
        text.advance()?;
        Ok(text)
    }

    /// Leaves the block empty at the end of the file.
    fn advance(&mut self) -> Result<(), Problem> {
        let mut fill = |rest: &mut Vec<u8>, most: u64| {
            let read = self
                .file
                .by_ref()
                .take(most)
                .read_to_end(rest)
                .map_err(|error| unreadable(self.path, &error))?;
            Ok::<bool, Problem>((read as u64) < most)
        };
        let mut is_last = fill(&mut self.rest, BYTES_A_BLOCK)?;
        // UTF-16 is a spreadsheet's, so it is small, and is read whole.
        if !is_last && self.rest[..4].contains(&0) {
            is_last = fill(&mut self.rest, 8 * limits::UNPACKED_FILE)?;
            if !is_last {
                return Err(Problem::in_file(
                    self.path,
                    "the file is too large for UTF-16",
                    "save it as UTF-8",
                ));
            }
        }
        let last = |end: u8| self.rest.iter().rposition(|&byte| byte == end).map(|at| at + 1);
        let end = if is_last { Some(self.rest.len()) } else { last(b'\n').or_else(|| last(b'\r')) };
        let end = end.ok_or_else(|| unreadable(self.path, &tr("a line has no end")))?;
        self.block = decode(&self.rest[..end]).into_owned();
        if !self.block.contains('\n') {
            self.block = self.block.replace('\r', "\n");
        }
        self.rest.drain(..end);
        Ok(())
    }

    /// The first line, under any separator, of whose names `find` makes something.
    pub fn header<T>(&self, find: impl Fn(&[String]) -> Option<T>) -> Option<(Header, T)> {
        let lines = self.block.lines().take(SEARCHED_LINES).enumerate();
        lines.flat_map(|line| SEPARATORS.map(|separator| (line, separator))).find_map(
            |((line, text), separator)| {
                let record = csv_reader(text, separator).into_records().next()?.ok()?;
                let names = record.iter().take(MOST_COLUMNS).map(|it| it.trim().trim_matches('"').to_owned());
                let names: Vec<String> = names.collect();
                Some((Header { separator, line, width: names.len() }, find(&names)?))
            },
        )
    }

    pub fn read(mut self, header: &Header, positions: &[usize], take: Take<'_>) -> Result<(), Problem> {
        // Counts are padded with spaces, so all is read as text.
        let fields = (0..header.width).map(|at| Field::new(at.to_string().into(), DataType::String));
        let (columns, mut projection) =
            (positions.iter().map(|&at| (at.to_string(), at)).collect::<Vec<_>>(), positions.to_vec());
        projection.sort_unstable();
        let options = CsvReadOptions::default()
            .with_has_header(false)
            .with_raise_if_empty(false)
            .with_schema(Some(Arc::new(Schema::from_iter(fields))))
            .with_projection(Some(Arc::new(projection)))
            .map_parse_options(|options| options.with_separator(header.separator));
        let start: usize = self.block.split_inclusive('\n').take(header.line + 1).map(str::len).sum();
        self.block.drain(..start);
        let mut row = header.line + 2;
        loop {
            let Tidy { rows, open } =
                tidy::tidy(std::mem::take(&mut self.block), header.separator, header.width)
                    .map_err(|(below, column, fault)| in_cell(self.path, row + below, column, fault))?;
            if !rows.trim_ascii().is_empty() {
                let bytes = Cursor::new(rows);
                let frame =
                    guarded(self.path, || options.clone().into_reader_with_file_handle(bytes).finish())?;
                row += hand_over(self.path, &frame, &columns, row, take)?;
            }
            self.advance()?;
            if !open.is_empty() && (self.block.is_empty() || open.len() > LONGEST_ROW) {
                return Err(in_cell(self.path, row, 0, tidy::unclosed()));
            } else if self.block.is_empty() {
                return Ok(());
            }
            self.block.insert_str(0, &open);
        }
    }
}

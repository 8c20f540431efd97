//! Large CSV and Parquet files, a block of rows at a time. The only user of polars.

use std::fmt::Display;
use std::fs::File;
use std::io::{Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

use polars::prelude::{
    Column, CsvReadOptions, DataFrame, DataType, Field, ParquetReader, PolarsResult, Schema, SerReader,
    TimeUnit,
};

use crate::error::Problem;
use crate::language::{say, tr};
use crate::table::{SEPARATORS, decode, limits};

const BYTES_A_BLOCK: u64 = 8 << 20;
const ROWS_A_BLOCK: usize = 1 << 20;
/// A title may stand above the header.
const SEARCHED_LINES: usize = 30;
const MOST_COLUMNS: usize = 1000;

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
    rows: usize,
}

impl<'p> Parquet<'p> {
    pub fn open(path: &'p Path, file: File) -> Result<Self, Problem> {
        let (names, rows) = guarded(path, || {
            let mut reader = ParquetReader::new(file.try_clone()?);
            Ok((reader.schema()?.iter_names().map(ToString::to_string).collect(), reader.num_rows()?))
        })?;
        Ok(Self { path, file, names, rows })
    }

    pub fn read(&self, positions: &[usize], take: Take<'_>) -> Result<(), Problem> {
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
    line: usize,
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
        let end = if is_last { Some(self.rest.len()) } else { last_line_end(&self.rest) };
        let end = end.ok_or_else(|| {
            unreadable(self.path, &tr("a line has no end, or a quotation mark is never closed"))
        })?;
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
                let names = text
                    .split(char::from(separator))
                    .take(MOST_COLUMNS)
                    .map(|it| it.trim().trim_matches('"').to_owned());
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
            if !self.block.trim().is_empty() {
                let bytes = Cursor::new(std::mem::take(&mut self.block).into_bytes());
                let frame =
                    guarded(self.path, || options.clone().into_reader_with_file_handle(bytes).finish())?;
                row += hand_over(self.path, &frame, &columns, row, take)?;
            }
            self.advance()?;
            if self.block.is_empty() {
                return Ok(());
            }
        }
    }
}

/// Just after the last line break outside quotation marks.
fn last_line_end(bytes: &[u8]) -> Option<usize> {
    let line_end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let mut is_quoted = bytes.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
    let last = bytes.iter().rposition(|&byte| {
        is_quoted ^= byte == b'"';
        byte == line_end && !is_quoted
    });
    last.map(|at| at + 1)
}

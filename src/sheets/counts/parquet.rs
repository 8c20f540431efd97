//! A Parquet file of counts, a block of rows at a time. The only user of polars.

use std::fs::File;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use polars::prelude::{
    ArrowDataType, Column, DataFrame, DataType, ParquetReader, PolarsResult, SerReader, TimeUnit,
};

use super::blocks::{Block, Item, Take, unreadable};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

const ROWS_A_BLOCK: usize = 1 << 20;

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
        _ => column.str()?.iter().map(|it| it.map_or(Item::Blank, Item::of_text)).collect(),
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

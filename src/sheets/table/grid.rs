//! The cells of one sheet, before anything is known of their meaning.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::limits;
use crate::base::error::Problem;
use crate::base::language::tr;
use crate::base::message::message;

/// Why a file gives no grid.
pub enum Unreadable {
    Damaged(String),
    TooManyCells,
    TooMuchText,
    /// The limit is in bytes.
    TooLargeUnpacked {
        part: String,
        limit: u64,
    },
    TooLargeCell,
    TooDeep,
    TooManySheets,
    /// Merged or named ones.
    TooManyRanges,
    TooManyFormats,
}

impl Unreadable {
    pub fn damaged(reason: impl ToString) -> Self {
        Self::Damaged(reason.to_string())
    }

    /// Damaged, for no reason that would help a user.
    pub fn malformed() -> Self {
        Self::damaged(tr("it is damaged"))
    }

    /// `damage` words the problem of a damaged file.
    pub fn problem(self, path: &Path, damage: impl Fn(String) -> Problem) -> Problem {
        let megabytes = |bytes: u64| (bytes / limits::MB) as usize;
        let cause = match self {
            Self::Damaged(reason) => return damage(reason),
            Self::TooManyCells => message!("too-many-cells", most = limits::CELLS),
            Self::TooMuchText => message!("too-much-text", most = megabytes(limits::TEXT as u64)),
            Self::TooLargeUnpacked { part, limit } => {
                message!("too-large-unpacked", part, most = megabytes(limit))
            }
            Self::TooLargeCell => message!("too-large-cell", most = megabytes(limits::ONE_CELL)),
            Self::TooDeep => message!("too-deep", most = limits::DEPTH),
            Self::TooManySheets => message!("too-many-sheets", most = limits::SHEETS),
            Self::TooManyRanges => message!("too-many-ranges", most = limits::CELLS),
            Self::TooManyFormats => message!("too-many-formats"),
        };
        limits::too_large(path, cause.to_string())
    }
}

/// What the grids of one file hold together.
#[derive(Debug, Clone, Copy, Default)]
pub struct Used {
    cells: usize,
    text: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// Trimmed, and never empty.
    Text(String),
    Number(f64),
    /// A number formatted as a date, a time or a duration, in days.
    Moment(f64),
    /// An error such as `#REF!`.
    Error(String),
    /// A formula with no stored result.
    Uncalculated,
}

impl Value {
    /// Text without the spaces around it, or nothing if that is all there is. An "ö" is one character,
    /// even where a Mac has saved it as two.
    pub fn text(text: &str) -> Option<Self> {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\0'));
        (!text.is_empty())
            .then(|| Self::Text(text.nfc().map(|c| if c == '\u{a0}' { ' ' } else { c }).collect()))
    }
}

/// A block of merged cells, as (row, column) of its first and last cell.
pub type Merged = ((u32, u32), (u32, u32));

/// A row's values in order of column. A map for each row would take ten times the memory.
#[derive(Debug, Default)]
pub struct Cells(Vec<(u32, Value)>);

impl Cells {
    fn insert(&mut self, column: u32, value: Value) {
        match self.0.binary_search_by_key(&column, |cell| cell.0) {
            Ok(at) => self.0[at].1 = value,
            Err(at) => self.0.insert(at, (column, value)),
        }
    }

    pub fn get(&self, column: u32) -> Option<&Value> {
        self.0.binary_search_by_key(&column, |cell| cell.0).ok().map(|at| &self.0[at].1)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u32, &Value)> {
        self.0.iter().map(|(column, value)| (*column, value))
    }

    pub fn columns(&self) -> impl DoubleEndedIterator<Item = u32> {
        self.iter().map(|cell| cell.0)
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.iter().map(|cell| cell.1)
    }
}

/// Only filled cells are stored, so a stray cell far away costs nothing.
#[derive(Debug, Default)]
pub struct Grid {
    pub file: PathBuf,
    pub name: String,
    pub rows: BTreeMap<u32, Cells>,
    pub merged: Vec<Merged>,
    /// Those blocks in order of their first row, and the most rows that one reaches down.
    merged_in_order: OnceCell<(Vec<Merged>, u32)>,
    /// Whether serial dates count from 1904, as in workbooks begun on an old Mac.
    pub epoch_1904: bool,
    /// Rows of a CSV file with more fields than its header. A separator inside a value, such as a decimal
    /// comma without quotation marks, has shifted their later values.
    pub overlong_rows: Vec<u32>,
    /// With the grids read before it.
    pub used: Used,
    /// Where the rows were typed, for a grid that was put together from other files. Its header is row 0.
    pub homes: Option<BTreeMap<u32, Home>>,
}

/// The sheet of a file from which rows were taken.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    pub file: PathBuf,
    pub sheet: String,
    /// By our name for each, from 0.
    pub columns: BTreeMap<String, u32>,
}

/// Where a row was typed.
#[derive(Debug, Clone)]
pub struct Home {
    pub layout: Arc<Layout>,
    /// From 0.
    pub row: u32,
}

/// A cell as its owner finds it.
pub struct Location<'g> {
    pub file: &'g Path,
    pub sheet: &'g str,
    pub row: u32,
    pub column: u32,
}

impl Grid {
    pub fn new(file: PathBuf, name: &str, used: Used) -> Self {
        Self { file, name: name.to_owned(), used, ..Self::default() }
    }

    pub fn insert(&mut self, row: u32, column: u32, value: Value) -> Result<(), Unreadable> {
        self.used.cells += 1;
        self.used.text += if let Value::Text(text) | Value::Error(text) = &value { text.len() } else { 0 };
        if self.used.cells > limits::CELLS {
            return Err(Unreadable::TooManyCells);
        } else if self.used.text > limits::TEXT {
            return Err(Unreadable::TooMuchText);
        }
        self.rows.entry(row).or_default().insert(column, value);
        Ok(())
    }

    /// The value that a person sees in a cell: every cell of a merged block shows the block's.
    pub fn get(&self, row: u32, column: u32) -> Option<&Value> {
        let stored = |(row, column): (u32, u32)| self.rows.get(&row)?.get(column);
        stored((row, column)).or_else(|| stored(self.block_at(row, column)?.0))
    }

    pub fn locate(&self, row: u32, column: u32) -> Location<'_> {
        let Some(Home { layout, row }) = self.homes.as_ref().and_then(|homes| homes.get(&row)) else {
            return Location { file: &self.file, sheet: &self.name, row, column };
        };
        let name = if let Some(Value::Text(name)) = self.get(0, column) { name.as_str() } else { "" };
        let column = layout.columns.get(name).copied().unwrap_or(0);
        Location { file: &layout.file, sheet: &layout.sheet, row: *row, column }
    }

    fn block_at(&self, row: u32, column: u32) -> Option<&Merged> {
        let (blocks, reach) = self.merged_in_order.get_or_init(|| {
            let mut blocks = self.merged.clone();
            blocks.sort_unstable();
            let reach = blocks.iter().map(|(from, to)| to.0.saturating_sub(from.0)).max().unwrap_or(0);
            (blocks, reach)
        });
        let above = &blocks[..blocks.partition_point(|(from, _)| from.0 <= row)];
        let mut near = above.iter().rev().take_while(|(from, _)| row - from.0 <= *reach);
        near.find(|(from, to)| row <= to.0 && (from.1..=to.1).contains(&column))
    }
}

/// The address that Excel shows for a row and column counted from 0.
pub fn address(row: u32, column: u32) -> String {
    let mut letters = String::new();
    let mut rest = u64::from(column) + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("{letters}{}", u64::from(row) + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_are_excels() {
        let cells = [(0, 0), (6, 25), (0, 26), (1_048_575, 16_383)];
        assert_eq!(cells.map(|(row, column)| address(row, column)), ["A1", "Z7", "AA1", "XFD1048576"]);
    }
}

//! A block of rows from a large file of counts, whatever its format.

use std::fmt::Display;
use std::path::Path;

use crate::base::error::Problem;
use crate::base::language::say;
use crate::sheets::table::{Fault, address};

#[derive(Debug, Clone, Copy)]
#[cfg_attr(not(feature = "parquet"), expect(dead_code, reason = "only Parquet has typed values"))]
pub enum Item<'a> {
    Blank,
    /// Trimmed, and never empty.
    Text(&'a str),
    Number(f64),
    /// Seconds since 1970, on the local clock or in UTC.
    Local(i64),
    Utc(i64),
}

impl<'a> Item<'a> {
    pub fn of_text(text: &'a str) -> Self {
        let text = text.trim();
        if text.is_empty() { Self::Blank } else { Self::Text(text) }
    }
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

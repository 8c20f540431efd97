//! Tables that are written in code, and then read as a workbook's are.

use std::path::Path;

use chrono::NaiveDate;

use super::grid::{Grid, Used, Value};
use super::{Book, SheetSpec};
use crate::base::error::Problem;

/// What a cell holds: text, a number or a date. Times and lists are text, such as `"06:00"` and `"S01, S02"`.
#[derive(Debug, Clone)]
pub struct Entry(Option<Value>);

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self(Value::text(text))
    }
}

impl From<String> for Entry {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<f64> for Entry {
    fn from(number: f64) -> Self {
        Self(Some(Value::Number(number)))
    }
}

impl From<i32> for Entry {
    fn from(number: i32) -> Self {
        f64::from(number).into()
    }
}

impl From<NaiveDate> for Entry {
    fn from(date: NaiveDate) -> Self {
        date.to_string().into()
    }
}

/// Each row with its sheet, and each cell with its column.
#[derive(Debug, Clone, Default)]
pub struct Draft(pub Vec<(String, Vec<(String, Entry)>)>);

impl Draft {
    /// A sheet's columns are in the order in which they were first set.
    pub fn book(&self, name: &Path, specs: &[&SheetSpec]) -> Result<Book, Problem> {
        let mut sheets: Vec<(Grid, Vec<&str>, u32)> = Vec::new();
        for (sheet, cells) in &self.0 {
            let at = sheets.iter().position(|it| it.0.name == *sheet).unwrap_or_else(|| {
                sheets.push((Grid::new(name.to_owned(), sheet, Used::default()), Vec::new(), 0));
                sheets.len() - 1
            });
            let (grid, headers, row) = &mut sheets[at];
            *row += 1;
            for (header, Entry(value)) in cells {
                let column = headers.iter().position(|known| known == header).unwrap_or_else(|| {
                    headers.push(header);
                    headers.len() - 1
                });
                for (row, value) in [(0, Value::text(header)), (*row, value.clone())] {
                    let inserted = value.map_or(Ok(()), |value| grid.insert(row, column as u32, value));
                    inserted.map_err(|it| it.problem(name, |reason| Problem::in_file(name, reason, "")))?;
                }
            }
        }
        Ok(Book::of(name, specs, sheets.into_iter().map(|it| it.0).collect()))
    }
}

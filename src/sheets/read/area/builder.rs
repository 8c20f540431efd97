//! An area that is written in code.

use std::path::Path;

use super::{Extras, from_book};
use crate::base::error::Error;
use crate::rostering::area::Area;
use crate::sheets::schema::area as schema;
use crate::sheets::table::{Draft, Entry};

/// Builds an [`Area`] row by row, with the sheets, columns and settings of an area's workbook, and checks it in the
/// same way. The [crate's example](crate) shows how.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct AreaBuilder(Draft);

impl AreaBuilder {
    /// Adds a row to the sheet Settings.
    pub fn setting(self, name: &str, value: impl Into<Entry>) -> Self {
        self.row(schema::SETTINGS.name).set("Setting", name).set("Value", value)
    }

    /// Starts a new row of a sheet.
    pub fn row(mut self, sheet: &str) -> Self {
        self.0.0.push((sheet.to_owned(), Vec::new()));
        self
    }

    /// Fills a cell of the latest row. Before any row, it is one of the sheet Settings.
    pub fn set(mut self, column: &str, value: impl Into<Entry>) -> Self {
        let Some((_, cells)) = self.0.0.last_mut() else {
            return self.row(schema::SETTINGS.name).set(column, value);
        };
        cells.push((column.to_owned(), value.into()));
        self
    }

    /// The error lists every fault, at the cell that it would have in a workbook with the headers in row 1.
    pub fn build(&self) -> Result<Area, Error> {
        let name = Path::new("area");
        from_book(&self.0.book(name, &schema::SHEETS)?, name, &Extras::default())
    }
}

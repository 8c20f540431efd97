//! Workbooks and CSV folders, read into typed cells that know their address.
//!
//! A reader asks a [`Book`] for a [`Table`], walks its [`Row`]s and parses each [`Field`]. Faults are
//! collected in the book and do not stop the walk, so that one run reports them all.

mod book;
pub mod clipboard;
mod csv_file;
pub mod document;
mod draft;
pub mod everyday;
mod fault;
mod field;
mod format;
mod grid;
mod header;
mod ids;
mod iso;
pub mod kind;
pub mod limits;
mod line;
mod names;
mod ods;
mod packed;
pub mod parse;
mod rows;
mod settings;
mod units;
mod unread;
pub mod version;
mod workbook;

pub use book::{Book, Replacement, has_sheet, sheet_names};
pub use csv_file::{
    SEPARATORS, decode, is_csv, overlong_row, read_text, reader as csv_reader, records as csv_records,
};
pub use draft::{Draft, Entry};
pub use fault::Fault;
pub use field::{Field, Row};
pub use format::Format;
pub use grid::{Home, Layout, address};
pub use header::OF_PEOPLE;
pub use ids::{Names, Spellings};
pub use line::Line;
pub use names::{closest, closest_of_ours, column_called, is_called, spelt_out};
#[cfg(test)]
pub use ods::load as load_ods;
pub use rows::Table;
pub use settings::Values;
pub use units::Unit;
pub use unread::{not_read, unread_remedy};
pub use workbook::{is_foreign_workbook, is_workbook, mark_of};

/// A template's sheet of explanations, which is not read.
pub const HELP_SHEET: &str = "Help";

/// A sheet that a reader expects.
#[derive(Debug)]
pub struct SheetSpec {
    pub name: &'static str,
    pub required: bool,
    pub help: &'static str,
    pub columns: &'static [ColumnSpec],
}

impl SheetSpec {
    /// Whether offices also keep it as a matrix of people by days, perhaps with a sheet for each month.
    fn may_be_matrix(&self) -> bool {
        self.name == "Absences"
    }
}

/// A column that a reader expects, or a row of a Settings sheet.
#[derive(Debug, Clone, Copy)]
pub struct ColumnSpec {
    pub name: &'static str,
    pub required: bool,
    pub help: &'static str,
    /// Only such columns show which decimal mark a sheet uses: a section may be called "3.1".
    pub is_numeric: bool,
    /// Whether workbooks of this format were written before it had the column. A header that only resembles it may
    /// then be the user's own, and is no error.
    pub is_added: bool,
}

impl ColumnSpec {
    pub const fn required(name: &'static str, help: &'static str) -> Self {
        Self { name, required: true, help, is_numeric: false, is_added: false }
    }

    pub const fn optional(name: &'static str, help: &'static str) -> Self {
        Self { name, required: false, help, is_numeric: false, is_added: false }
    }

    /// An optional column that is newer than its sheet.
    pub const fn added(name: &'static str, help: &'static str) -> Self {
        Self { is_added: true, ..Self::optional(name, help) }
    }

    pub const fn numeric(self) -> Self {
        Self { is_numeric: true, ..self }
    }
}

//! Cells in and out: tables, readers, reports, templates and counts.

pub mod counts;
#[cfg(test)]
mod fuzz_tests;
pub mod hr;
pub mod outcome;
pub mod output;
pub mod read;
pub mod report;
pub mod schema;
pub mod table;
pub mod worded;

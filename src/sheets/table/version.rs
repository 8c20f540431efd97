//! The format version of a workbook. It stands in a defined name, which outlives saving by Excel and LibreOffice in
//! any of their formats. A workbook without one is of version 1.

use std::path::Path;

use crate::base::error::Problem;
use crate::base::language::say;

pub const FORMAT: u32 = 1;
const PREFIX: &str = "tollplan_format_";

/// How the name begins by which an office knows a workbook again that it has written.
pub const MARK: &str = "tollplan_record_";

/// What every workbook that is written defines.
pub fn name() -> String {
    format!("{PREFIX}{FORMAT}")
}

/// The version that a workbook's defined `names` show, if any does.
pub(super) fn of<'a>(names: impl Iterator<Item = &'a str>) -> Option<u32> {
    names.filter_map(|name| name.to_lowercase().strip_prefix(PREFIX)?.parse::<u32>().ok()).max()
}

/// Refuses a workbook of a later version.
pub(super) fn check(path: &Path, version: Option<u32>) -> Result<(), Problem> {
    let Some(version) = version.filter(|&version| version > FORMAT) else { return Ok(()) };
    let cause = say!(
        "a newer tollplan wrote this workbook, in format {version}; this one reads up to format {FORMAT}",
        version,
        FORMAT
    );
    Err(Problem::in_file(path, cause, "install the newer tollplan; the file is unchanged"))
}

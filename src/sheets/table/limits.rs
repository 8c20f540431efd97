//! How large a file may be. Each limit lies far above real use, and keeps reading within seconds and 1 GB.

use std::path::Path;

use crate::base::error::Problem;
use crate::base::language::say;

pub const MB: u64 = 1 << 20;
/// For a packed workbook, and for a file that is read whole: CSV or xls.
pub const PACKED: u64 = 100 * MB;
pub const UNPACKED_FILE: u64 = 32 * MB;
/// For all the tables inside a workbook, and for any one part that is not a sheet, such as its texts.
pub const UNPACKED: u64 = 256 * MB;
pub const SHARED_PART: u64 = 32 * MB;
/// As it is stored, with its formula and its formatting. Excel allows a cell 32,767 characters.
pub const ONE_CELL: u64 = 4 * MB;
/// Of tags within tags.
pub const DEPTH: usize = 1000;
pub const SHEETS: usize = 10_000;
/// Cell formats, fonts, fills and borders together. Excel allows 65,490 cell formats.
pub const FORMATS: usize = 250_000;

/// Of all the sheets that are read from one file. The largest real areas have some tens of thousands.
pub const CELLS: usize = 2_000_000;
pub const TEXT: usize = 64 * MB as usize;
pub const SEPARATORS_A_LINE: usize = 100_000;
/// After so many, the rest of a file is not looked at.
pub const FAULTS: usize = 1000;

pub fn too_large(path: &Path, cause: String) -> Problem {
    Problem::in_file(
        path,
        cause,
        "copy the tables that are needed into a new file, without pictures or other sheets",
    )
}

pub fn check_size(path: &Path, most: u64) -> Result<(), Problem> {
    match path.metadata() {
        Ok(file) if !file.is_file() => {
            Err(Problem::in_file(path, "this is not an ordinary file", "name a saved file"))
        }
        Ok(file) if file.len() > most => {
            Err(too_large(path, say!("the file is larger than {} MB", most / MB)))
        }
        _ => Ok(()),
    }
}

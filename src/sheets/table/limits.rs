//! How large a file may be. Each limit lies far above real use, and keeps reading within seconds and 1 GB.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use super::Format;
use crate::base::error::Problem;
use crate::base::language::say;

const MB: u64 = 1 << 20;
/// For a packed workbook, and for a file that is read whole: CSV or xls.
pub const PACKED: u64 = 100 * MB;
pub const UNPACKED_FILE: u64 = 32 * MB;
/// For all the tables inside a workbook, and for any one part that is not a sheet, such as its texts.
const UNPACKED: u64 = 256 * MB;
const SHARED_PART: u64 = 32 * MB;

/// What the names of the parts contain that are never unpacked.
const NO_TABLES: [&str; 15] = [
    "media/",
    "pictures/",
    "pivotcache/",
    "embeddings/",
    "drawings/",
    "charts/",
    "model/",
    "customxml/",
    "externallinks/",
    "activex/",
    "printersettings/",
    "thumbnails/",
    "comments",
    "vbaproject",
    "calcchain",
];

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

/// Unpacks the tables once and counts, since an archive can understate them. Returns the archive, if it is one.
pub fn check_workbook(
    path: &Path,
    format: Format,
) -> Result<Option<zip::ZipArchive<BufReader<File>>>, Problem> {
    check_size(path, PACKED)?;
    // An xls file holds its theme as a small archive.
    let file = File::open(path).ok().filter(|_| format != Format::Compound);
    let Some(mut archive) = file.and_then(|file| zip::ZipArchive::new(BufReader::new(file)).ok()) else {
        return check_size(path, UNPACKED_FILE).map(|()| None);
    };
    let mut left = UNPACKED;
    for index in 0..archive.len() {
        let Ok(part) = archive.by_index(index) else { continue };
        let name = part.name().map(|name| name.to_lowercase()).unwrap_or_default();
        if NO_TABLES.iter().any(|part| name.contains(part)) && !name.contains("sheets/") {
            continue;
        }
        let is_sheet = (name.contains("worksheets/") && !name.contains("_rels/")) || name == "content.xml";
        let most = if is_sheet { left } else { left.min(SHARED_PART) };
        let size = io::copy(&mut part.take(most + 1), &mut io::sink()).unwrap_or(0);
        if size > most {
            let limit = if most == left { UNPACKED } else { SHARED_PART } / MB;
            return Err(too_large(
                path,
                say!("unpacked, with its part {name}, the file is larger than {limit} MB", name, limit),
            ));
        }
        left -= size;
    }
    Ok(Some(archive))
}

//! Which areas the paths of a request mean.

use std::path::{Path, PathBuf};

use crate::app::office::SICK_NOTES_ENDING;
use crate::sheets::read::activations::ACTIVATIONS;
use crate::sheets::read::controls::CONTROLS;
use crate::sheets::schema::area::{SETTINGS, SHEETS};
use crate::sheets::schema::gantries::PLACEMENT;
use crate::sheets::schema::roster::DUTIES;
use crate::sheets::table::{has_sheet, is_workbook};

/// The summary's name, without its ending.
pub const SUMMARY: &str = "national-summary";

/// The areas in a folder, in order of name. None if it is itself an area.
pub fn areas_in(folder: &Path) -> Vec<PathBuf> {
    if !folder.is_dir() || is_area(folder) {
        return Vec::new();
    }
    let may_be_area = |path: &PathBuf| {
        if path.is_dir() {
            // One with a sheet missing, or that cannot be read, is to get its error.
            return path.read_dir().is_err() || SHEETS.iter().any(|sheet| has_sheet(path, sheet.name));
        }
        is_workbook(path)
    };
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut areas: Vec<PathBuf> = entries.map(|entry| entry.path()).filter(may_be_area).collect();
    areas.sort();
    areas
}

/// Each area once, with folders of areas opened, and without what a pattern such as `*.xlsx` also catches.
pub fn list(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let mut areas: Vec<PathBuf> = Vec::new();
    for argument in arguments {
        let inside = areas_in(argument);
        for path in if inside.is_empty() { vec![argument.clone()] } else { inside } {
            if !is_by_catch(&path) && !areas.iter().any(|known| is_same(known, &path)) {
                areas.push(path);
            }
        }
    }
    areas
}

/// The rosters in a folder, in order of name, or else the path itself.
pub fn rosters_in(path: &Path) -> Vec<PathBuf> {
    let is_roster = |path: &PathBuf| path.is_file() && !is_helper_file(path) && has_sheet(path, DUTIES.name);
    let mut rosters: Vec<PathBuf> = areas_in(path).into_iter().filter(is_roster).collect();
    if rosters.is_empty() {
        rosters.push(path.to_owned());
    }
    rosters
}

/// Whether it is meant as one, with faults or without.
pub fn is_area(path: &Path) -> bool {
    has_sheet(path, SETTINGS.name)
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    one == other || same_file::is_same_file(one, other).unwrap_or(false)
}

/// The helper files of Excel and macOS, and what tollplan itself has written.
fn is_by_catch(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_ours = has_sheet(path, DUTIES.name)
        || has_sheet(path, CONTROLS.name)
        || [PLACEMENT.name, ACTIVATIONS.name].iter().any(|sheet| has_sheet(path, sheet))
        || name.ends_with(SICK_NOTES_ENDING)
        || (name.starts_with(SUMMARY) && has_sheet(path, "Areas"));
    is_helper_file(path) || (is_ours && !is_area(path))
}

fn is_helper_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("~$") || name.starts_with("._")
}

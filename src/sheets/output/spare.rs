//! Which files a result may not replace.

use std::path::Path;

use crate::base::error::Problem;
use crate::base::language::tr;
use crate::base::message::message;
use crate::sheets::table::kind::Kind;
use crate::sheets::table::{is_foreign_workbook, sheet_names};

/// Refuses to overwrite a workbook of one of these kinds.
pub fn kinds(path: &Path, kinds: &[Kind]) -> Result<(), Problem> {
    let found = Some(path).filter(|path| path.is_file()).and_then(|path| Kind::of(&sheet_names(path)));
    let Some((kind, marks)) = found.filter(|(kind, _)| kinds.contains(kind)) else { return Ok(()) };
    let cause = kind.overwritten(tr(marks[0]));
    Err(Problem::in_file(path, cause, "give the result another name"))
}

/// Refuses to overwrite a roster. One made by hand can have any layout, so every workbook of another's is spared.
pub fn rosters(path: &Path) -> Result<(), Problem> {
    kinds(path, &[Kind::Roster])?;
    if path.is_file() && is_foreign_workbook(path) {
        return Err(not_ours(path));
    }
    Ok(())
}

pub fn not_ours(path: &Path) -> Problem {
    Problem::in_file(path, message!("output-not-ours"), message!("output-not-ours-remedy"))
}

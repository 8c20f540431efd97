//! The filled columns of a book that no reader has taken. Each is named once, when the reading ends.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use super::grid::{Grid, address};
use super::header::{Unread, rename};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

/// More are counted and not listed.
const MOST_LISTED: usize = 40;

/// A file, and a sheet's name.
type Sheet = (PathBuf, String);

#[derive(Default)]
pub struct UnreadColumns {
    /// With the row of the header.
    found: BTreeMap<Sheet, (u32, Vec<Unread>)>,
    /// Those that a reader has taken, or that have been named.
    settled: BTreeMap<Sheet, BTreeSet<u32>>,
}

fn sheet_of(grid: &Grid) -> Sheet {
    (grid.file.clone(), grid.name.clone())
}

impl UnreadColumns {
    /// They replace what another reading of the sheet has found.
    pub fn note(&mut self, grid: &Grid, header_row: u32, columns: Vec<Unread>) {
        self.found.insert(sheet_of(grid), (header_row, columns));
    }

    pub fn settle(&mut self, grid: &Grid, column: u32) {
        self.settled.entry(sheet_of(grid)).or_default().insert(column);
    }

    /// One warning for each sheet, and one more for each heading that may be a slip.
    pub fn warnings(&mut self) -> Vec<Problem> {
        let mut warnings = Vec::new();
        for (sheet, (row, mut columns)) in std::mem::take(&mut self.found) {
            let settled = self.settled.entry(sheet.clone()).or_default();
            columns.retain(|it| settled.insert(it.column));
            columns.sort_by_key(|it| it.column);
            let mut warn = |columns: &[&Unread], remedy: String| {
                let places =
                    Vec::from_iter(columns.iter().map(|it| (it.name.as_str(), address(row, it.column))));
                let Some((_, cell)) = places.first() else { return };
                let problem = Problem::in_file(&sheet.0, not_read(&places), remedy);
                warnings.push(Problem { sheet: Some(sheet.1.clone()), cell: Some(cell.clone()), ..problem });
            };
            for slip in &columns {
                slip.resembles.into_iter().for_each(|meant| warn(&[slip], rename(meant)));
            }
            warn(&Vec::from_iter(columns.iter().filter(|it| it.resembles.is_none())), unread_remedy().into());
        }
        warnings
    }
}

pub fn unread_remedy() -> &'static str {
    tr("that does no harm if it is only for you; what should count needs a heading from the template")
}

/// Says that columns are not read. Each has its heading, which may be empty, and the address of that.
pub fn not_read(columns: &[(&str, String)]) -> String {
    let quoted = |(name, cell): &(&str, String)| match name.chars().take(60).collect::<String>() {
        text if text.is_empty() => cell.clone(),
        text => say!("\"{text}\"", text),
    };
    match columns {
        [("", _)] => tr("this column without a name is not read").into(),
        [(name, _)] => say!("the column \"{name}\" is not read", name),
        _ => {
            let mut names: Vec<String> = columns.iter().take(MOST_LISTED).map(quoted).collect();
            names.extend((columns.len() > MOST_LISTED).then(|| "...".to_owned()));
            say!("{} columns are not read: {}", columns.len(), names.join(", "))
        }
    }
}

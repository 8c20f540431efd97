//! Telling tollplan's workbooks apart by their sheets, so that one is not read or overwritten in place of another.

use std::path::Path;

use super::{SheetSpec, is_called};
use crate::base::error::Problem;
use crate::base::language::{say, tr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Scenario,
    Area,
    Network,
    Roster,
    Targets,
    Schedule,
    Gantries,
}

/// The first whose sheets are all there counts.
const MARKS: [(Kind, &[&str]); 7] = [
    (Kind::Scenario, &["Settings", "Links", "Demand"]),
    (Kind::Area, &["Settings"]),
    (Kind::Network, &["Demand"]),
    (Kind::Roster, &["Duties", "Tours"]),
    (Kind::Targets, &["Controls"]),
    (Kind::Schedule, &["Activations"]),
    (Kind::Gantries, &["Summary", "Gantries"]),
];

pub(super) fn has(sheets: &[String], name: &str) -> bool {
    sheets.iter().any(|sheet| is_called(name, sheet))
}

impl Kind {
    /// With the sheets that show it.
    pub fn of(sheets: &[String]) -> Option<(Self, &'static [&'static str])> {
        MARKS.into_iter().find(|(_, marks)| marks.iter().all(|mark| has(sheets, mark)))
    }

    /// Says that a file is of this kind, and so lacks `sheet`.
    fn lacking(self, sheet: &str) -> String {
        match self {
            Self::Scenario => say!("this file holds a scenario, and has no sheet {sheet}", sheet),
            Self::Area => say!("this file holds an area, and has no sheet {sheet}", sheet),
            Self::Network => say!("this file holds a network, and has no sheet {sheet}", sheet),
            Self::Roster => say!("this file holds a roster, and has no sheet {sheet}", sheet),
            Self::Targets => say!("this file holds the targets of a game, and has no sheet {sheet}", sheet),
            Self::Schedule => say!("this file holds a schedule of gantries, and has no sheet {sheet}", sheet),
            Self::Gantries => say!("this file holds a list of gantries, and has no sheet {sheet}", sheet),
        }
    }

    /// Says that a file of this kind, as its `sheet` shows, would be overwritten.
    pub fn overwritten(self, sheet: &str) -> String {
        match self {
            Self::Scenario => {
                say!("the result would overwrite a scenario: this file has a sheet {sheet}", sheet)
            }
            Self::Area => say!("the result would overwrite an area: this file has a sheet {sheet}", sheet),
            Self::Network => {
                say!("the result would overwrite a network: this file has a sheet {sheet}", sheet)
            }
            Self::Roster => say!("the result would overwrite a roster: this file has a sheet {sheet}", sheet),
            Self::Targets => {
                say!("the result would overwrite the targets of a game: this file has a sheet {sheet}", sheet)
            }
            Self::Schedule => say!(
                "the result would overwrite a schedule of gantries: this file has a sheet {sheet}",
                sheet
            ),
            Self::Gantries => {
                say!("the result would overwrite a list of gantries: this file has a sheet {sheet}", sheet)
            }
        }
    }
}

/// Refuses a workbook that lacks a sheet of `specs` because it is of another kind.
pub(super) fn check(path: &Path, sheets: &[String], specs: &[&SheetSpec]) -> Result<(), Problem> {
    let missing = specs.iter().find(|spec| spec.required && !has(sheets, spec.name));
    let expected = Kind::of(&Vec::from_iter(specs.iter().map(|spec| spec.name.to_owned()))).map(|it| it.0);
    // One of the right kind that has lost a sheet can look like another.
    let is_sure = |kind: &Kind| match kind {
        Kind::Scenario => true,
        Kind::Area => has(sheets, "Inspectors"),
        _ => !specs.iter().any(|spec| spec.required && has(sheets, spec.name)),
    };
    let other = Kind::of(sheets).map(|it| it.0).filter(|&kind| Some(kind) != expected).filter(is_sure);
    let Some((spec, kind)) = missing.zip(other) else { return Ok(()) };
    let cause = kind.lacking(tr(spec.name));
    let remedy = tr("name the right file; an area comes before its roster");
    Err(Problem { sheet: Some(tr(spec.name).into()), ..Problem::in_file(path, cause, remedy) })
}

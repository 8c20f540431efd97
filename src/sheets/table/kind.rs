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

    pub fn words(self) -> &'static str {
        match self {
            Self::Scenario => tr("a scenario"),
            Self::Area => tr("an area"),
            Self::Network => tr("a network"),
            Self::Roster => tr("a roster"),
            Self::Targets => tr("the targets of a game"),
            Self::Schedule => tr("a schedule of gantries"),
            Self::Gantries => tr("a list of gantries"),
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
    let cause = say!("this file holds {}, and has no sheet {}", kind.words(), tr(spec.name));
    let remedy = say!("check the order of the files, which --help shows. {}", tr(spec.help));
    Err(Problem { sheet: Some(tr(spec.name).into()), ..Problem::in_file(path, cause, remedy) })
}

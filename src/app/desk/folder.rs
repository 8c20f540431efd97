//! The files of a month. Those that the desk makes are beside the area:
//!
//! ```text
//! march.xlsx                 the area, which is only read
//! march-sick-notes.xlsx      the sick notes that were entered
//! march-desk/draft.xlsx      the roster as it stands
//! march-desk/added/ROLE/     a copy of each file that was added, such as HR's absences
//! march-desk/calendars/      the calendars as they were last handed over
//! ```

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::app::drivers::{Against, EUROS_PER_TRUCK};
use crate::app::files::{Additions, RosterFiles};
use crate::app::game_terms::GameTerms;
use crate::base::error::{Error, Problem};
use crate::sheets::hr::sick_notes;
use crate::sheets::output::{free_name, keep, stem};
use crate::sheets::schema::area::{ABSENCES, SHEETS};
use crate::sheets::schema::roster::GRID;
use crate::sheets::table::kind::Kind;
use crate::sheets::table::{SheetSpec, is_called, sheet_names};

const LONGEST_NAME: usize = 80;

/// What a file is for.
#[derive(Clone, Copy)]
pub enum Role {
    Area,
    Roster,
    Targets,
    Network,
    /// They count besides the area's own.
    Absences,
    /// It takes the place of another of the area's sheets.
    Sheet(&'static SheetSpec),
}

impl PartialEq for Role {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Role {
    fn added() -> impl Iterator<Item = Self> {
        SHEETS.into_iter().map(Self::of_sheet).chain([Self::Targets, Self::Network])
    }

    fn of_sheet(spec: &'static SheetSpec) -> Self {
        if spec.name == ABSENCES.name { Self::Absences } else { Self::Sheet(spec) }
    }

    /// In English.
    pub fn name(self) -> &'static str {
        match self {
            Self::Area => "Area",
            Self::Roster => GRID.name,
            Self::Targets => "Targets",
            Self::Network => "Network",
            Self::Absences => ABSENCES.name,
            Self::Sheet(spec) => spec.name,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::added().chain([Self::Area, Self::Roster]).find(|role| role.name() == name)
    }

    /// A table that says nothing of itself is HR's list of absences.
    pub(super) fn of(path: &Path, has_area: bool) -> Self {
        let sheets = sheet_names(path);
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let words: Vec<&str> = name.split([' ', '_', '-']).chain(sheets.iter().map(String::as_str)).collect();
        let is_named = |ours: &str| words.iter().any(|word| is_called(ours, word));
        match Kind::of(&sheets).map(|it| it.0) {
            Some(Kind::Area | Kind::Scenario) => Self::Area,
            Some(Kind::Roster) => Self::Roster,
            Some(Kind::Targets) => Self::Targets,
            Some(Kind::Network) => Self::Network,
            _ if !has_area => Self::Area,
            _ if is_named(ABSENCES.name) => Self::Absences,
            _ if is_named(GRID.name) => Self::Roster,
            _ => SHEETS.into_iter().find(|spec| is_named(spec.name)).map_or(Self::Absences, Self::of_sheet),
        }
    }
}

pub struct Folder {
    pub area: PathBuf,
    /// The roster that was named with it.
    pub roster: Option<PathBuf>,
    /// The desk's own.
    pub path: PathBuf,
}

/// When each file was changed, and how long it is.
pub type Stamps = Vec<(PathBuf, Option<(SystemTime, u64)>)>;

impl Folder {
    pub(super) fn new(area: &Path, roster: Option<&Path>) -> Self {
        let whole = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let mut folder = Self { area: whole(area), roster: roster.map(whole), path: PathBuf::new() };
        folder.path = folder.area.with_file_name(folder.named("-desk"));
        folder
    }

    /// The area's name with an ending.
    pub(super) fn named(&self, ending: &str) -> std::ffi::OsString {
        let mut name = stem(&self.area);
        name.push(ending);
        name
    }

    pub fn sick_notes(&self) -> PathBuf {
        self.area.with_file_name(self.named(sick_notes::ENDING))
    }

    /// Each roster that is opened has its own.
    pub fn draft(&self) -> PathBuf {
        let mut name = self.roster.as_deref().map(stem).unwrap_or_default();
        name.push(if self.roster.is_some() { "-draft.xlsx" } else { "draft.xlsx" });
        self.path.join(name)
    }

    fn place_of(&self, role: Role) -> PathBuf {
        self.path.join("added").join(role.name())
    }

    /// The oldest first. Only absences can have several.
    pub(super) fn files_of(&self, role: Role) -> Vec<PathBuf> {
        let mut files = files_in(&self.place_of(role));
        files.retain(|path| !is_by_product(path));
        files.sort_by_cached_key(|path| modified(path));
        if role != Role::Absences {
            files.drain(..files.len().saturating_sub(1));
        }
        files
    }

    fn file_of(&self, role: Role) -> Option<PathBuf> {
        self.files_of(role).pop()
    }

    pub fn added(&self) -> Vec<(Role, PathBuf)> {
        Role::added().flat_map(|role| self.files_of(role).into_iter().map(move |path| (role, path))).collect()
    }

    /// The desk's copy of a file, if it has one of that name.
    pub(super) fn copy_named(&self, role: Role, name: &str) -> Option<PathBuf> {
        self.files_of(role).into_iter().find(|path| path.file_name().is_some_and(|it| it == name))
    }

    /// Keeps a copy in the place of the role's earlier one.
    pub(super) fn replace(&self, role: Role, name: &str, bytes: &[u8]) -> Result<(), Problem> {
        let earlier = self.file_of(role);
        let path = self.place_of(role).join(name);
        keep(&path, bytes)?;
        let stale = earlier.filter(|earlier| !same_file::is_same_file(&path, earlier).unwrap_or(false));
        stale.map_or(Ok(()), |path| remove(&path))
    }

    /// Keeps a list of absences beside the others. Exports often have one name, so a taken name is numbered.
    pub(super) fn add_absences(&self, name: &str, bytes: &[u8]) -> Result<(), Problem> {
        let is_there = |path: &PathBuf| std::fs::read(path).is_ok_and(|earlier| earlier == bytes);
        if self.files_of(Role::Absences).iter().any(is_there) {
            return Ok(());
        }
        keep(&free_name(&self.place_of(Role::Absences).join(name)), bytes)
    }

    /// Beside a network, the targets stand for the controls elsewhere.
    pub(super) fn additions(&self) -> Additions {
        let replaced = SHEETS.into_iter().filter(|spec| Role::of_sheet(spec) != Role::Absences);
        let sheets = replaced.filter_map(|spec| Some((spec, self.file_of(Role::Sheet(spec))?)));
        let mut targets = self.file_of(Role::Targets);
        let drivers = self.file_of(Role::Network).map(|network| Against {
            network,
            game: GameTerms::USUAL,
            elsewhere: targets.take().into_iter().collect(),
            euros_per_truck: EUROS_PER_TRUCK,
        });
        let mut more_absences = self.files_of(Role::Absences);
        more_absences.extend(Some(self.sick_notes()).filter(|path| path.exists()));
        Additions { sheets: sheets.collect(), more_absences, targets, drivers, ..Additions::default() }
    }

    pub(super) fn with_draft(&self) -> RosterFiles {
        RosterFiles { area: self.area.clone(), roster: self.draft(), additions: self.additions() }
    }

    /// Of the files that are given, and then of the two that the desk keeps.
    pub(super) fn stamps(&self) -> [Stamps; 2] {
        let given = [Some(self.area.clone()), self.roster.clone()].into_iter().flatten();
        let given = given.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] });
        let stamp = |path: PathBuf| {
            let stamp = path.metadata().ok().and_then(|it| Some((it.modified().ok()?, it.len())));
            (path, stamp)
        };
        let given = given.chain(self.added().into_iter().map(|it| it.1));
        [given.map(stamp).collect(), [self.draft(), self.sick_notes()].map(stamp).into()]
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut files =
        Vec::from_iter(std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()));
    files.sort();
    files
}

pub(super) fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|it| it.modified()).ok()
}

/// Sick notes, and the lock files of Excel and LibreOffice.
pub(super) fn is_by_product(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.ends_with(sick_notes::ENDING) || name.starts_with(['~', '.'])
}

pub(super) fn remove(path: &Path) -> Result<(), Problem> {
    std::fs::remove_file(path).map_err(|error| Problem::unopened(path, &error))
}

/// A name from a browser, without any folder, device or hidden file in it.
pub(super) fn safe_name(name: &str) -> String {
    let name = name.rsplit(['/', '\\']).next().unwrap_or_default();
    let plain =
        |letter: char| if letter.is_alphanumeric() || " -_.()".contains(letter) { letter } else { '_' };
    let letters: Vec<char> = name.chars().map(plain).collect();
    let name: String = letters[letters.len().saturating_sub(LONGEST_NAME)..].iter().collect();
    let name = name.trim_matches(['.', ' ']).replace(sick_notes::ENDING, "_sick_notes.xlsx");
    let first = name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let is_device =
        ["con", "prn", "aux", "nul", "com", "lpt", ""].contains(&first.trim_end_matches(char::is_numeric));
    if is_device && !first.starts_with(char::is_numeric) { format!("_{name}") } else { name }
}

/// The faults of a passing copy, under the name that its owner knows.
pub(super) fn renamed(mut error: Error, name: &str) -> Error {
    error
        .0
        .iter_mut()
        .filter(|it| it.file.ends_with(name))
        .for_each(|problem| problem.file = name.to_owned());
    error
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_from_a_browser_stays_in_its_folder() {
        for (name, safe) in [
            ("März 2027.xlsx", "März 2027.xlsx"),
            ("2027.xlsx", "2027.xlsx"),
            ("../../up.xlsx", "up.xlsx"),
            ("C:\\x\\a:b.csv", "a_b.csv"),
            ("..", "_"),
            ("~$a.xlsx", "__a.xlsx"),
            ("COM1.txt", "_COM1.txt"),
        ] {
            assert_eq!(safe_name(name), safe);
        }
    }
}

//! What a file is to an office.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::store::Kind as FactKind;
use crate::rostering::area::AbsenceKinds;
use crate::sheets::read::area::absences::meaning;
use crate::sheets::read::briefing::{BRIEFING, Briefing};
use crate::sheets::schema::area::{ABSENCES, SHEETS};
use crate::sheets::schema::hours::{BOOKINGS, TIMES};
use crate::sheets::schema::roster::GRID;
use crate::sheets::table::kind::Kind;
use crate::sheets::table::{Book, SheetSpec, is_called, sheet_names};

/// The sheets whose rows count in every month that they touch, from whichever file they come.
pub const LISTS: [(&SheetSpec, FactKind); 3] =
    [(&ABSENCES, FactKind::Absence), (&TIMES, FactKind::Time), (&BOOKINGS, FactKind::Booking)];

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(into = "&'static str", try_from = "String")]
pub enum Role {
    Area,
    Roster,
    /// One of the [`LISTS`] adds to the area's own rows, and any other sheet takes their place.
    Sheet(&'static SheetSpec),
    /// The rows of lists that were entered on the page, or a file of its sick notes.
    Notes,
    Targets,
    Network,
    Gantries,
    Bands,
    /// Controls in the rest of the country.
    Elsewhere,
    /// Head office's file with a network, gantries and the controls elsewhere.
    Briefing,
}

impl PartialEq for Role {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl From<Role> for &'static str {
    fn from(role: Role) -> Self {
        role.name()
    }
}

impl TryFrom<String> for Role {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let own = [Self::Area, Self::Roster, Self::Notes].into_iter().chain(Self::OF_THE_AIM);
        own.chain(SHEETS.map(Self::Sheet)).find(|role| role.name() == name).ok_or(name)
    }
}

impl Role {
    /// The files that say what a roster aims at. An office keeps them as they are.
    pub const OF_THE_AIM: [Self; 6] =
        [Self::Targets, Self::Network, Self::Gantries, Self::Bands, Self::Elsewhere, Self::Briefing];

    /// In English.
    pub fn name(self) -> &'static str {
        match self {
            Self::Area => "Area",
            Self::Roster => GRID.name,
            Self::Sheet(spec) => spec.name,
            Self::Notes => "Sick notes",
            Self::Targets => "Targets",
            Self::Network => "Network",
            Self::Gantries => "Gantries",
            Self::Bands => "Bands",
            Self::Elsewhere => "Controls elsewhere",
            Self::Briefing => BRIEFING.name,
        }
    }

    /// The list to which it adds.
    pub fn list(self) -> Option<&'static SheetSpec> {
        match self {
            Self::Notes => Some(&ABSENCES),
            Self::Sheet(spec) => LISTS.iter().any(|list| list.0.name == spec.name).then_some(spec),
            _ => None,
        }
    }

    /// The area's sheet whose place it takes.
    pub fn replaced_sheet(self) -> Option<&'static SheetSpec> {
        if let (Self::Sheet(spec), None) = (self, self.list()) { Some(spec) } else { None }
    }

    /// By a file's sheets, its name or its columns. Nothing for a table that says nothing of itself, as HR's absences and a
    /// roster made by hand do.
    pub fn of(path: &Path) -> Option<Self> {
        let sheets = sheet_names(path);
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let words: Vec<&str> =
            name.split([' ', '_', '-']).chain([&*name]).chain(sheets.iter().map(String::as_str)).collect();
        let is_named = |role: &Self| words.iter().any(|word| is_called(role.name(), word));
        match Kind::of(&sheets).map(|it| it.0) {
            Some(Kind::Area | Kind::Scenario) => Some(Self::Area),
            Some(Kind::Roster) => Some(Self::Roster),
            Some(Kind::Targets) => Some(Self::Targets),
            Some(Kind::Network) if Briefing::is_in(path) => Some(Self::Briefing),
            Some(Kind::Network) => Some(Self::Network),
            Some(Kind::Schedule | Kind::Gantries) => Some(Self::Gantries),
            None => {
                let mut roles =
                    [Self::Sheet(&ABSENCES), Self::Roster].into_iter().chain(SHEETS.map(Self::Sheet));
                roles.find(is_named).or_else(|| holds_clock_times(path).then_some(Self::Sheet(&TIMES)))
            }
        }
    }
}

/// A list of absences may have clock times too, and a roster's list of duties has its paid hours beside them.
fn holds_clock_times(path: &Path) -> bool {
    let Ok(book) = Book::open_one(path, &TIMES) else { return false };
    let Some(table) = book.table(&TIMES) else { return false };
    let has_all = ["Date", "Start", "End"].iter().all(|column| table.has_column(column));
    has_all && ["Kind", "Paid hours"].iter().all(|key| table.other_header(key).is_none())
}

/// A list of absences may have a date and hours too, and its reasons then name kinds of absence.
pub fn holds_bookings(path: &Path, kinds: &AbsenceKinds) -> bool {
    let Ok(book) = Book::open_one(path, &BOOKINGS) else { return false };
    let Some(table) = book.table(&BOOKINGS) else { return false };
    let is_absence = |reason: String| meaning(kinds, &reason).is_some();
    ["Date", "Hours", "Reason"].iter().all(|column| table.has_column(column))
        && ["Kind", "Window"].iter().all(|key| table.other_header(key).is_none())
        && !table.rows().filter_map(|row| row.field("Reason").text()).any(is_absence)
}

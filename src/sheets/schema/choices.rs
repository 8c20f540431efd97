//! The values that a column of an area offers, in the template's drop-downs and on the page.

use super::area::{ABSENCES, EVES, INSPECTORS, PAID_BREAKS, PAY_SCHEME, SECTIONS, TEAMS, WINDOWS};
use super::rules::NO_NIGHT_BEFORE_LEAVE;
use crate::base::calendar::State;
use crate::rostering::area::{Absence, Eves, PayScheme, Traffic, WishKind};
use crate::sheets::table::SheetSpec;

pub enum Choices {
    /// Those in the first column of another sheet.
    NamesOf(&'static SheetSpec),
    /// In English.
    Words(Vec<&'static str>),
    /// The same, where other words may be typed too.
    Examples(Vec<&'static str>),
}

impl Choices {
    /// For a column, or for the setting of that name.
    pub fn of(sheet: &SheetSpec, name: &str) -> Option<Self> {
        let defines_it = |other: &&SheetSpec| other.name != sheet.name && other.columns[0].name == name;
        if let Some(other) = [&SECTIONS, &TEAMS, &INSPECTORS, &WINDOWS].into_iter().find(defines_it) {
            return Some(Self::NamesOf(other));
        }
        let kinds = Absence::WORDS.map(|(word, _)| word);
        Some(Self::Words(match name {
            "Kind" if sheet.name == ABSENCES.name => return Some(Self::Examples(kinds.into())),
            "Time zone" => {
                return Some(Self::Examples(vec!["Europe/Berlin", "Europe/Vienna", "Europe/Zurich"]));
            }
            "Kind" if sheet.name == WINDOWS.name => vec!["tour", "office"],
            "Counts as" => [&kinds[..], &["present"]].concat(),
            "Tours alone" => vec!["yes", "no", "by day"],
            "Week of month" => vec!["1", "2", "3", "4", "5", "last"],
            "Trainee"
            | "Night worker"
            | "Truck ban"
            | "Only fixed"
            | "Observed"
            | NO_NIGHT_BEFORE_LEAVE
            | PAID_BREAKS => vec!["yes", "no"],
            PAY_SCHEME => PayScheme::WORDS.map(|(word, _)| word).into(),
            EVES => Eves::WORDS.map(|(word, _)| word).into(),
            "State" => State::CODES.into(),
            "Wish" => WishKind::WORDS.into(),
            "Day" => Traffic::DAYS.into(),
            _ => return None,
        }))
    }
}

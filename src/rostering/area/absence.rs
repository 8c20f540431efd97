//! Absences: which duties they bar, and how much of a day's hours they lift.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Area, Duty, Inspector, InspectorId};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Absence {
    Leave,
    Sick,
    Training,
    /// Free of duty, but the day's hours stay owed.
    Off,
    /// No hours are owed, but it is neither leave nor the inspector's own sickness, as parental leave is.
    Other,
}

/// The office's own words for absences, each with its kind, or with none if it is no absence, and perhaps a share.
pub(crate) type AbsenceKinds = BTreeMap<String, (Option<Absence>, Option<f64>)>;

impl Absence {
    pub const WORDS: [(&'static str, Self); 5] = [
        ("leave", Self::Leave),
        ("sick", Self::Sick),
        ("training", Self::Training),
        ("off", Self::Off),
        ("other", Self::Other),
    ];

    /// Its English name.
    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize].0
    }

    /// Whether the day's hours are forgiven.
    pub fn lifts_hours(self) -> bool {
        self != Self::Off
    }
}

impl Inspector {
    /// How much of a date of absence is meant, above 0 and up to 1.
    pub fn absence_share(&self, date: NaiveDate) -> f64 {
        self.part_days.get(&date).copied().unwrap_or(1.0)
    }

    /// The part of a date's hours that an absence lifts.
    pub fn lifted_share(&self, date: NaiveDate) -> f64 {
        let lifts = self.absences.get(&date).is_some_and(|kind| kind.lifts_hours());
        if lifts { self.absence_share(date) } else { 0.0 }
    }
}

impl Area {
    /// The first date of absence that bars a duty. A part day bars all but an office duty of the Fixed sheet.
    pub(crate) fn barring_absence(&self, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
        let inspector = &self.inspectors[id];
        let is_spared =
            |date| inspector.part_days.contains_key(date) && inspector.fixed_office.contains(&duty);
        let mut absent = self.dates_touched(duty).filter_map(|date| inspector.absences.get_key_value(&date));
        absent.find(|&(date, _)| !is_spared(date)).map(|(&date, _)| date)
    }
}

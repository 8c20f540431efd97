//! Absences: which duties they bar, and how much of a day's hours they lift.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Area, Clause, Duty, Inspector, InspectorId};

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

    /// What stands for every kind wherever colleagues can read it. Health is private, and so is all that could be
    /// told from it by elimination.
    pub const NEUTRAL_WORD: &'static str = "absent";

    /// Its English name.
    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize].0
    }

    /// Whether the day's hours are forgiven.
    pub fn lifts_hours(self) -> bool {
        self != Self::Off
    }
}

/// One date's absence.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Away {
    pub kind: Absence,
    /// How much of the date is meant, above 0 and up to 1.
    pub share: f64,
}

impl Away {
    pub fn whole(kind: Absence) -> Self {
        Self { kind, share: 1.0 }
    }

    /// The part of the date's hours that it lifts.
    pub fn lifted(self) -> f64 {
        if self.kind.lifts_hours() { self.share } else { 0.0 }
    }
}

impl Inspector {
    pub fn away(&self, date: NaiveDate) -> Option<Away> {
        self.absences.get(&date).copied()
    }

    pub fn set_away(&mut self, date: NaiveDate, away: Away) {
        self.absences.insert(date, away);
        self.absence_labels.remove(&date);
    }

    /// Whether sickness on a date excuses the runs that it cuts short.
    pub fn is_sick(&self, date: NaiveDate) -> bool {
        self.away(date).is_some_and(|away| away.kind == Absence::Sick) || self.waived_sickness.contains(&date)
    }

    /// A part day bars all but an office duty of the Fixed sheet.
    pub fn is_barred_by(&self, away: Away, duty: Duty) -> bool {
        away.share == 1.0 || !self.fixed_office.contains(&duty)
    }
}

impl Area {
    /// Gives an inspector a fixed duty, unless they have one on that date, or their contract or an absence bars it. Returns
    /// whether it did.
    pub(crate) fn appoint(&mut self, id: InspectorId, duty: Duty) -> bool {
        let is_office = !self.windows[duty.window].is_tour();
        let bars = |date| self.inspectors[id].away(date).is_some_and(|away| away.share == 1.0 || !is_office);
        let is_there = self.contract_allows(id, duty) && !self.dates_touched(duty).any(bars);
        let inspector = &mut self.inspectors[id];
        if !is_there || inspector.fixed.contains_key(&duty.date) {
            return false;
        }
        inspector.fixed.insert(duty.date, duty.window);
        inspector.fixed_office.extend(is_office.then_some(duty));
        inspector.appointed.insert(duty.date);
        true
    }

    /// The first date of absence that bars a duty.
    pub(crate) fn barring_absence(&self, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
        let inspector = &self.inspectors[id];
        self.dates_touched(duty)
            .find(|&date| inspector.away(date).is_some_and(|away| inspector.is_barred_by(away, duty)))
    }

    /// Whether sickness overrides a fixed duty, or any absence an appointment. `away` gives its inspector's absence on a date.
    pub(crate) fn is_excused(
        &self,
        id: InspectorId,
        duty: Duty,
        away: impl Fn(NaiveDate) -> Option<Away>,
    ) -> bool {
        let inspector = &self.inspectors[id];
        let is_appointment = inspector.appointed.contains(&duty.date);
        let mut absences = self.dates_touched(duty).filter_map(away);
        absences
            .any(|away| (is_appointment || away.kind == Absence::Sick) && inspector.is_barred_by(away, duty))
    }

    /// Takes away the fixed duties of the period that absences override, so that no rule or engine asks for them.
    pub(crate) fn excuse_fixed_duties(&mut self) {
        for id in self.inspectors.indices() {
            let inspector = &self.inspectors[id];
            let inside = inspector.fixed_duties().filter(|duty| self.period().contains(duty.date));
            let excused: Vec<Duty> =
                inside.filter(|&duty| self.is_excused(id, duty, |date| inspector.away(date))).collect();
            for Duty { date, .. } in excused {
                self.inspectors[id].fixed.remove(&date);
                self.stand_ins.remove(&(date, id));
                let clauses = [Clause::Fixed(id, date), Clause::Outside(id, date)];
                self.sources.retain(|source| !clauses.contains(&source.clause));
            }
        }
    }
}

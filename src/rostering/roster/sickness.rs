//! Sickness after the roster is out. Sick pay follows the duty that would have been worked (EFZG § 4), so falling ill
//! leaves the account where it was: the date stays owed, and the duty lost is *credited*.
//!
//! A credit of 0 on a date that still has its duty stands for that duty's hours.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::Roster;
use super::account::Account;
use crate::base::calendar::Minutes;
use crate::rostering::area::{Absence, Area, Duty, InspectorId};

/// The hours that count as paid on each date that stays owed.
pub type Credits = BTreeMap<(InspectorId, NaiveDate), f64>;

impl<'a> Roster<'a> {
    /// The area's absence on a date. A credit on a date without a duty is sickness, even if the area lacks it.
    pub(crate) fn absence(&self, id: InspectorId, date: NaiveDate) -> Option<Absence> {
        let recorded = self.area.inspectors[id].absences.get(&date).copied();
        if self.is_sick_by_credit_alone(id, date) { Some(Absence::Sick) } else { recorded }
    }

    /// What the office calls that absence, if it has a word of its own.
    pub(crate) fn absence_label(&self, id: InspectorId, date: NaiveDate) -> Option<&'a str> {
        let inspector = &self.area.inspectors[id];
        let is_recorded =
            self.absence(id, date).is_some_and(|kind| inspector.absences.get(&date) == Some(&kind));
        inspector.absence_labels.get(&date).map(String::as_str).filter(|_| is_recorded)
    }

    /// Whether only a credit tells of sickness on a date, as after `sick` was typed into the grid.
    pub(crate) fn is_sick_by_credit_alone(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.credits.contains_key(&(id, date))
            && self.area.inspectors[id].lifted_share(date) == 0.0
            && self.window(id, date).is_none()
    }

    /// The first date of absence that bars a duty.
    pub(crate) fn barring_absence(&self, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
        let by_credit = || self.area.dates_touched(duty).find(|&date| self.is_sick_by_credit_alone(id, date));
        self.area.barring_absence(id, duty).or_else(by_credit)
    }

    /// The credited date of sickness that bars a duty: its own, or the one into which a night runs.
    pub(super) fn barring_sickness(&self, id: InspectorId, duty: Duty) -> Option<NaiveDate> {
        let is_credited_sickness = |&date: &NaiveDate| {
            self.credits.contains_key(&(id, date)) && self.absence(id, date) == Some(Absence::Sick)
        };
        self.barring_absence(id, duty).filter(is_credited_sickness)
    }

    /// Whether a duty is still listed, but starts on a credited date of sickness.
    pub(crate) fn is_lost(&self, id: InspectorId, duty: Duty) -> bool {
        self.barring_sickness(id, duty) == Some(duty.date)
    }

    /// An inspector's duties in the period, without the lost ones.
    pub(crate) fn duties_worked(&self, id: InspectorId) -> impl Iterator<Item = Duty> {
        self.duties[id].iter().copied().filter(move |&duty| !self.is_lost(id, duty))
    }

    /// The same with the fixed duties outside the period, in order.
    pub(crate) fn worked_with_outside(&self, id: InspectorId) -> Vec<Duty> {
        let mut duties = self.with_outside(id);
        duties.retain(|&duty| !self.is_lost(id, duty));
        duties
    }

    pub(crate) fn credited_dates(&self, id: InspectorId) -> impl Iterator<Item = NaiveDate> {
        self.credits.range((id, NaiveDate::MIN)..=(id, NaiveDate::MAX)).map(|(&(_, date), _)| date)
    }

    /// The hours credited on a date.
    pub(crate) fn credited(&self, id: InspectorId, date: NaiveDate) -> f64 {
        let listed = self.credits.get(&(id, date)).copied().unwrap_or(0.0);
        if listed > 0.0 {
            return listed;
        }
        let lost = self.duties[id].iter().filter(|&&duty| duty.date == date && self.is_lost(id, duty));
        f64::from(lost.map(|&duty| self.area.paid(duty)).sum::<Minutes>()) / 60.0
    }

    /// The roster in which the duties that sickness bars, from a date on, have become credits. A tour goes with the
    /// last of its crew.
    pub(crate) fn after_sickness(&self, from: NaiveDate) -> Self {
        let mut after = self.clone();
        for (id, duties) in self.duties.iter_enumerated() {
            for &duty in duties.iter().filter(|duty| duty.date >= from) {
                if let Some(sick) = self.barring_sickness(id, duty) {
                    after.lose(id, duty, Some(sick));
                }
            }
        }
        let has_lost_all =
            |team, duty| !self.aboard(team, duty).is_empty() && after.aboard(team, duty).is_empty();
        let tours = self.tours.iter().filter(|tour| !has_lost_all(tour.team, tour.duty)).cloned().collect();
        Self { tours, ..after }
    }

    /// Takes a duty away, and credits it on the date of the sickness that has cost it.
    pub(super) fn lose(&mut self, id: InspectorId, duty: Duty, sick: Option<NaiveDate>) {
        if let Some(sick) = sick {
            // The credit so far has the date's own duty in it, if that is lost, but not the night before.
            let more = if self.is_lost(id, duty) { 0 } else { self.area.paid(duty) };
            let hours = self.credited(id, sick) + f64::from(more) / 60.0;
            self.credits.insert((id, sick), hours);
        }
        self.duties[id].retain(|&other| other != duty);
        self.stand_ins.remove(&(duty.date, id));
    }

    /// The area in which the same duties without any credit have the same accounts and absences. The engines know
    /// no credits, and mend a roster there.
    pub(crate) fn area_with_credits(&self) -> Area {
        let mut area = self.area.clone();
        for &(id, date) in self.credits.keys().filter(|&&(id, date)| self.is_sick_by_credit_alone(id, date)) {
            area.inspectors[id].absences.insert(date, Absence::Sick);
        }
        let bare = Roster { credits: Credits::new(), ..self.in_area(&area) };
        let differences: Vec<f64> = area
            .inspectors
            .indices()
            .map(|id| Account::of(self, id).end() - Account::of(&bare, id).end())
            .collect();
        for (inspector, difference) in area.inspectors.iter_mut().zip(differences) {
            inspector.account_start += difference;
        }
        area
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rostering::example::{Example, date};

    const I03: InspectorId = InspectorId::from_raw_unchecked(2);

    #[test]
    fn falling_ill_leaves_the_account_where_it_was_before_and_after_the_duties_go() {
        // A night into Saturday, another on Saturday, and a free Sunday and Monday.
        let month = || Example::march_2027().tour("T02", 5, "N", "S1 S1").tour("T02", 6, "N", "S1 S1");
        let before = Account::of(&month().roster(), I03).end();
        let ill = (6..=8).fold(month(), |month, day| month.absent("I03", day, Absence::Sick));
        let credits = (6..=8).map(|day| ((I03, date(day)), 0.0)).collect();
        let roster = Roster { credits, ..ill.roster() };
        let account = Account::of(&roster, I03);
        assert_eq!((account.worked, account.credited, account.end()), (9.0, 9.0, before));

        let after = roster.after_sickness(date(1));
        assert_eq!(Vec::from_iter(after.credits.values().copied()), [18.0, 0.0, 0.0]);
        assert_eq!((after.duties[I03].len(), after.tours.len()), (0, 0));
        assert_eq!(Account::of(&after, I03).end(), before);
        assert_eq!(Account::idle(&after.area_with_credits(), I03).end(), before);
        assert_eq!(roster.after_sickness(date(6)).credits[&(I03, date(6))], 9.0);
    }
}

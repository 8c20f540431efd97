//! Absences that come after the roster is out. Pay follows the duty that would have been worked (EFZG § 4), so such an
//! absence leaves the account where it was: the date stays owed, and the duty lost is *credited*.
//!
//! No credit is stored. The roster stores what it had [`Planned`], and a date d is *late* while its absence lifts a larger
//! share ℓ(d) of its hours than the share ℓ₀(d) that the planner knew of. Then
//!
//! ```text
//! owed(d)     = due(d)
//! credited(d) = ℓ₀(d) · due(d)  +  Σ_e max(0, lost(e) − worked(e))
//! ```
//!
//! where e runs over d, and over the date before if its night ran into d and that date has no absence itself. On any
//! other date, owed(d) = (1 − ℓ(d)) · due(d) and nothing is credited. So a credit goes with its absence, and comes back
//! with it.

use chrono::NaiveDate;

use super::account::Account;
use super::{AbsenceLog, Roster};
use crate::base::calendar::{Minutes, shift};
use crate::rostering::area::{Area, Duty, InspectorId};

/// Shares are written to files with fewer digits than they have.
pub const SHARE_TOLERANCE: f64 = 1e-6;

/// What a roster had on one date, before the date's absence changed or an absence cost it its night.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Planned {
    /// The share ℓ₀ of the date's hours that was lifted.
    pub lifted: f64,
    /// The paid hours of the duty that started on the date, and that an absence has barred.
    pub lost: f64,
    /// Whether that duty ran into the next date.
    pub is_overnight: bool,
}

impl Roster<'_> {
    /// Whether a date has an absence that lifts hours, and that came after the roster was out.
    pub(crate) fn is_late(&self, id: InspectorId, date: NaiveDate) -> bool {
        let planned = self.log.planned.get(&(id, date));
        planned.is_some_and(|planned| self.lifted_share(id, date) > planned.lifted + SHARE_TOLERANCE)
    }

    /// The dates that stay owed. The day after the period is one if the last night is credited on it.
    pub(crate) fn credited_dates(&self, id: InspectorId) -> impl Iterator<Item = NaiveDate> {
        let period = self.area.period();
        let logged = self.log.planned.range((id, period.first)..=(id, shift(period.last, 1)));
        let late = logged.map(|(&(_, date), _)| date).filter(move |&date| self.is_late(id, date));
        late.filter(move |&date| period.contains(date) || self.credited(id, date) > 0.0)
    }

    /// The hours credited on a date.
    pub(crate) fn credited(&self, id: InspectorId, date: NaiveDate) -> f64 {
        if !self.is_late(id, date) {
            return 0.0;
        }
        let due = if self.area.period().contains(date) { self.area.hours_due(id, date) } else { 0.0 };
        let eve = shift(date, -1);
        let night = if self.is_night_lost(id, eve) { self.missing_hours(id, eve) } else { 0.0 };
        self.log.planned[&(id, date)].lifted * due + night + self.missing_hours(id, date)
    }

    /// Whether a date without an absence had a night that is credited on the next.
    pub(crate) fn is_night_lost(&self, id: InspectorId, date: NaiveDate) -> bool {
        self.log.planned.get(&(id, date)).is_some_and(|planned| planned.is_overnight)
            && self.absence(id, date).is_none()
            && self.is_late(id, shift(date, 1))
    }

    /// The hours of a date's lost duty that no other work on that date makes up for.
    pub(crate) fn missing_hours(&self, id: InspectorId, date: NaiveDate) -> f64 {
        let lost = self.log.planned.get(&(id, date)).map_or(0.0, |planned| planned.lost);
        (lost - self.worked_hours(id, date)).max(0.0)
    }

    /// Whether a late absence bars a duty, on its own date or on the one into which it runs.
    pub(crate) fn is_barred_late(&self, id: InspectorId, duty: Duty) -> bool {
        self.barring_absence(id, duty).is_some_and(|date| self.is_late(id, date))
    }

    /// Whether a duty is still listed, but starts on a late date. A night that only runs into one counts as worked
    /// while it is listed, for its inspector may have fallen ill after it.
    pub(crate) fn is_lost(&self, id: InspectorId, duty: Duty) -> bool {
        self.is_late(id, duty.date) && self.is_barred_on(id, duty, duty.date)
    }

    /// An inspector's duties in the period, without the lost ones.
    pub(crate) fn duties_worked(&self, id: InspectorId) -> impl Iterator<Item = Duty> {
        self.duties[id].iter().copied().filter(move |&duty| !self.is_lost(id, duty))
    }

    /// The same with the fixed duties outside the period, in order.
    pub(crate) fn worked_with_outside(&self, id: InspectorId) -> Vec<Duty> {
        let mut duties = self.with_outside(id);
        duties.retain(|&duty| !self.is_lost(id, duty) && !self.is_lost_history(id, duty));
        duties
    }

    /// Whether a duty lies before the period and an absence touches it, so that the earlier period has lost it.
    pub(crate) fn is_lost_history(&self, id: InspectorId, duty: Duty) -> bool {
        duty.date < self.area.period().first && self.barring_absence(id, duty).is_some()
    }

    /// The roster without the duties that late absences bar, from a date on.
    pub(crate) fn without_lost_duties(&self, from: NaiveDate) -> Self {
        self.without(|id, duty| duty.date >= from && self.is_barred_late(id, duty))
    }

    /// The roster with only the duties that count as worked.
    pub(crate) fn as_worked(&self) -> Self {
        self.without(|id, duty| self.is_lost(id, duty))
    }

    /// The roster without some duties. A tour goes with the last of its crew.
    pub(crate) fn without(&self, is_gone: impl Fn(InspectorId, Duty) -> bool) -> Self {
        let mut after = self.clone();
        for (id, duty) in self.each_duty().filter(|&(id, duty)| is_gone(id, duty)) {
            after.remove_duty(id, duty);
        }
        let has_lost_all =
            |team, duty| !self.aboard(team, duty).is_empty() && after.aboard(team, duty).is_empty();
        let tours = self.tours.iter().filter(|tour| !has_lost_all(tour.team, tour.duty)).cloned().collect();
        Self { tours, ..after }
    }

    pub(crate) fn remove_duty(&mut self, id: InspectorId, duty: Duty) {
        self.duties[id].retain(|&other| other != duty);
        self.stand_ins.remove(&(duty.date, id));
    }

    /// The same duties in another area, as if every absence had been known.
    pub(crate) fn without_credits<'b>(&self, area: &'b Area) -> Roster<'b> {
        Roster { log: AbsenceLog::default(), ..self.in_area(area) }
    }

    /// The area in which the same duties have the same accounts and absences without any credit or clock time. The
    /// engines know neither, and mend a roster there.
    pub(crate) fn area_with_credits(&self) -> Area {
        let mut area = self.area_with_own_absences();
        for (&(id, date), planned) in &self.log.planned {
            if self.is_night_lost(id, date) {
                area.inspectors[id].prepaid.insert(date, (60.0 * planned.lost).round() as Minutes);
            }
        }
        for inspector in &mut area.inspectors {
            let clocked = std::mem::take(&mut inspector.clocked).into_keys();
            inspector.prepaid.extend(
                clocked.filter(|&date| self.area.period().contains(date)).map(|date| (date, Minutes::MAX)),
            );
        }
        let bare = self.without_credits(&area);
        let differences: Vec<f64> = area
            .inspectors
            .indices()
            .map(|id| Account::of(self, id).end() - Account::of(&bare, id).end())
            .collect();
        for (inspector, difference) in area.inspectors.iter_mut().zip(differences) {
            inspector.credited += difference;
        }
        area
    }
}

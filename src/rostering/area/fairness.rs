//! Even shares of the night, late and weekend tours.
//!
//! An inspector's *balance* of one such load is what they have driven beyond their share, over all months:
//!
//! ```text
//! d = the balance before + own tours − share · all inspectors' tours
//! cost = weight · max over m = 0, 1, … STEEPEST of (m · |d| − m² / 2)
//! ```
//!
//! So half a tour either way is free, the first whole one costs the weight, the next twice that, and so on.

use index_vec::IndexVec;

use super::{Area, Away, Duty, InspectorId};
use crate::base::calendar::{HOUR, is_weekend};

/// A figure for each of [`Fairness::LOADS`].
pub(crate) type Loads = [f64; 3];

/// A tour that is no night is late if it ends after this.
const EVENING: i32 = 20 * HOUR;

#[derive(Debug, Clone)]
pub(crate) struct Fairness {
    pub weight: f64,
    /// In proportion to the hours owed in the period. Whoever cannot drive a tour of some load has no share of it.
    pub shares: IndexVec<InspectorId, Loads>,
}

impl Fairness {
    pub const LOADS: [&'static str; 3] = ["Night", "Late", "Weekend"];
    /// No tour costs more than this many weights.
    pub const STEEPEST: u8 = 8;

    /// A blank weight is this share of the trucks that a usual tour meets.
    pub const USUAL_SHARE: f64 = 0.25;

    /// `is_barred` says whether a limit of none keeps an inspector from a duty.
    pub fn new(weight: f64, area: &Area, is_barred: impl Fn(InspectorId, Duty) -> bool) -> Self {
        let hours = |id: InspectorId| {
            let inspector = &area.inspectors[id];
            let owed = area.hours_for_share(id);
            // Somebody who may tour alone can make up for a partner's limits while that partner is away.
            let can_drive = |duty: Duty| {
                let may_work = |&rider: &InspectorId| !is_barred(rider, duty);
                let team = inspector.team_on(duty.date);
                let crew = area.crew(team, duty).unwrap_or_default();
                crew.contains(&id)
                    && may_work(&id)
                    && (crew.iter().all(may_work) || area.may_drive_alone(id, team, duty))
            };
            let tours =
                || area.duties().filter(|duty| area.windows[duty.window].is_tour() && area.is_in_mix(*duty));
            [0, 1, 2].map(|load| {
                owed * f64::from(tours().any(|duty| area.loads(duty)[load] > 0.0 && can_drive(duty)))
            })
        };
        let hours: IndexVec<InspectorId, Loads> = area.inspectors.indices().map(hours).collect();
        let all = sum(hours.iter().copied());
        let share = |own: Loads| [0, 1, 2].map(|load| own[load] / all[load].max(f64::MIN_POSITIVE));
        Self { weight, shares: hours.into_iter().map(share).collect() }
    }

    /// Each inspector's balances after the period, given their tours.
    pub fn balances<'a>(
        &'a self,
        area: &'a Area,
        tours: &'a IndexVec<InspectorId, Loads>,
    ) -> impl Iterator<Item = Loads> {
        let all = sum(tours.iter().copied());
        area.inspectors.iter_enumerated().map(move |(id, who)| {
            [0, 1, 2].map(|load| who.balances[load] + tours[id][load] - self.shares[id][load] * all[load])
        })
    }

    pub fn cost(&self, balance: f64) -> f64 {
        let slope = balance.abs().round().min(Self::STEEPEST.into());
        self.weight * slope * (balance.abs() - slope / 2.0)
    }

    pub fn total_cost(&self, area: &Area, tours: &IndexVec<InspectorId, Loads>) -> f64 {
        self.balances(area, tours).flatten().fold(0.0, |sum, balance| sum + self.cost(balance))
    }
}

fn sum(all: impl Iterator<Item = Loads>) -> Loads {
    all.fold([0.0; 3], |sum, own| [0, 1, 2].map(|load| sum[load] + own[load]))
}

impl Area {
    /// The trucks that a *usual tour* meets: the mean over the teams' sections, the tour windows and Monday to Friday,
    /// for a tour that stays on its section and needs no drive.
    pub(crate) fn usual_tour(&self) -> f64 {
        let mut trucks = Vec::new();
        for window in self.windows_of_mix() {
            let timeline = self.timeline(Duty { date: self.period().first, window });
            // The hours of control in each clock hour, from the midnight that starts the duty's date.
            let mut hours = [0.0; 48];
            for part in (0..self.windows[window].legs).flat_map(|leg| timeline.control_hours(leg, 0)) {
                hours[24 * self.period().offset(part.date) as usize + part.hour] += part.share;
            }
            for (&section, weekday) in self
                .teams
                .iter()
                .flat_map(|team| &team.sections)
                .flat_map(|it| (0..5).map(move |day| (it, day)))
            {
                let traffic = &self.sections[section].traffic.0;
                trucks.push((0..48).map(|hour| hours[hour] * traffic[weekday + hour / 24][hour % 24]).sum());
            }
        }
        trucks.iter().sum::<f64>() / trucks.len().max(1) as f64
    }

    /// The hours that an inspector owes in the period, less those of every absence, however late it came.
    pub(crate) fn hours_for_share(&self, id: InspectorId) -> f64 {
        let lifted = |date| self.inspectors[id].away(date).map_or(0.0, Away::lifted);
        self.period().dates().map(|date| self.hours_due(id, date) * (1.0 - lifted(date))).sum()
    }

    /// What a tour adds to its crew's loads.
    pub(crate) fn loads(&self, duty: Duty) -> Loads {
        let window = &self.windows[duty.window];
        let is_late = !window.is_night() && window.end > EVENING;
        let loads = [window.is_night(), is_late, self.dates_touched(duty).any(is_weekend)];
        loads.map(|is_load| f64::from(is_load && !self.is_ahead(duty.date)))
    }

    /// Fairness, if it bears on the objective.
    pub(crate) fn weighed_fairness(&self) -> Option<&Fairness> {
        self.fairness.as_ref().filter(|fairness| fairness.weight > 0.0)
    }
}

//! How far a roster meets the wishes and the hours that are owed, and how evenly it shares the loads.

use std::collections::BTreeSet;

use serde::Serialize;

use super::roster::Roster;
use super::rules::account::MissedHours;
use super::rules::score::Score;
use crate::rostering::area::{InspectorId, Wish, WishKind};

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Preferences {
    pub wishes: usize,
    /// In full.
    pub wishes_met: usize,
    pub wish_penalty: f64,
    pub fairness_penalty: f64,
    /// The setting, or what a blank one stands for.
    pub fairness_weight: Option<f64>,
    /// What the roster gives up of the objective without them: against a short run, and against its bound.
    pub cost: Option<f64>,
    pub most_cost: Option<f64>,
}

impl Preferences {
    /// Nothing if the area has neither wishes nor fairness. `reference` is the objective and the bound of a run
    /// without them.
    pub fn of(roster: &Roster<'_>, reference: [Option<f64>; 2]) -> Option<Self> {
        let area = roster.area;
        let score = Score::of(roster);
        let wishes = area
            .inspectors
            .iter_enumerated()
            .flat_map(|(id, it)| it.wishes.iter().map(move |wish| (id, wish)));
        let [cost, most_cost] = reference.map(|plain| Some((plain? - score.without_preferences()).max(0.0)));
        (area.fairness.is_some() || wishes.clone().next().is_some()).then(|| Self {
            wishes: wishes.clone().count(),
            wishes_met: wishes.filter(|&(id, wish)| roster.denials(id, wish) == 0).count(),
            wish_penalty: score.wishes,
            fairness_penalty: score.unfairness,
            fairness_weight: area.fairness.as_ref().map(|fairness| fairness.weight),
            cost,
            most_cost,
        })
    }
}

/// The cost of hours, and what it is made of.
#[derive(Debug, Clone, Copy, Serialize)]
pub struct Hours {
    pub off_target: f64,
    pub idle_desk: f64,
    /// The setting, or what a blank one stands for.
    pub weight: f64,
    pub penalty: f64,
}

impl Hours {
    /// Nothing if hours cost nothing in the area.
    pub fn of(roster: &Roster<'_>) -> Option<Self> {
        let weight = roster.area.settings.cost_of_hours.weight;
        let missed @ MissedHours { off_target, idle_desk } = MissedHours::of(roster);
        (weight > 0.0).then_some(Self { off_target, idle_desk, weight, penalty: weight * missed.weighed() })
    }
}

impl Roster<'_> {
    /// On how many dates a wish is denied.
    pub(crate) fn denials(&self, id: InspectorId, wish: &Wish) -> usize {
        if wish.kind == WishKind::DayOff {
            let touched = self.duties[id].iter().flat_map(|&duty| self.area.dates_touched(duty));
            return BTreeSet::from_iter(touched.filter(|&date| wish.dates.contains(date))).len();
        }
        self.area.period().dates().map(|date| self.area.denials(wish, date, self.window(id, date))).sum()
    }
}

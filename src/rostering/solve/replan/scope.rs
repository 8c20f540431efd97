//! Whose duties a stage of mending may change, and what each change weighs.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use index_vec::IndexVec;

use crate::rostering::area::{InspectorId, TeamId};
use crate::rostering::roster::{Leg, Roster, Tour};
use crate::rostering::solve::duty_graph::DutyGraph;
use crate::rostering::solve::instance::Instance;

/// The teams whose duties may change. The routes of all teams always may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    AffectedTeams,
    Everyone,
}

/// What may change in one stage.
pub struct Scope<'s, 'a> {
    /// The old roster without the duties that late absences have taken.
    pub old: &'s Roster<'a>,
    pub with_lost: &'s Roster<'a>,
    /// The first date that may change, and the last.
    pub from: NaiveDate,
    pub until: NaiveDate,
    /// The teams that break a rule in the old roster.
    pub affected: &'s BTreeSet<TeamId>,
    /// Their inspectors.
    pub affected_people: &'s BTreeSet<InspectorId>,
    /// Those who are well, each with the number of their duties in the old roster.
    pub healthy: &'s [(InspectorId, usize)],
    pub stage: Stage,
}

impl Scope<'_, '_> {
    fn is_affected(&self, id: InspectorId) -> bool {
        self.affected_people.contains(&id)
    }

    pub fn is_open(&self, date: NaiveDate) -> bool {
        (self.from..=self.until).contains(&date)
    }

    pub fn may_change(&self, id: InspectorId) -> bool {
        self.stage == Stage::Everyone || self.is_affected(id)
    }

    /// An inspector's duty graph, left with only the old duty on each day that may not change.
    pub fn restrict(&self, id: InspectorId, graph: &DutyGraph) -> DutyGraph {
        let may_change = self.may_change(id);
        graph.without_dead_ends(|day, arc| {
            let date = self.old.area.period().date(day);
            may_change && date <= self.until || date < self.from || arc.window == self.old.window(id, date)
        })
    }

    /// What a change of each inspector's duty weighs, where a changed leg weighs 1. Each level outweighs all of
    /// the next, which makes the weighted sum lexicographic:
    ///
    /// ```text
    /// in an affected team:  w = 1 + the old legs that may change
    /// in another team:      w · (1 + the affected inspectors' days that may change)
    /// ```
    pub fn weights(&self) -> IndexVec<InspectorId, f64> {
        let area = self.old.area;
        let tours_ahead = self.old.tours.iter().filter(|tour| self.is_open(tour.duty.date));
        let legs: usize = tours_ahead.map(|tour| tour.legs.len()).sum();
        let affected_weight = (1 + legs) as f64;

        let inspectors = area.inspectors.indices().filter(|&id| self.is_affected(id)).count();
        let days = area.period().dates().filter(|&date| self.is_open(date)).count();
        let other_weight = match self.stage {
            // The others' duties are fixed, and a large weight would only cost CBC precision.
            Stage::AffectedTeams => affected_weight,
            Stage::Everyone => affected_weight * (1 + inspectors * days) as f64,
        };
        let weight = |id: InspectorId| if self.is_affected(id) { affected_weight } else { other_weight };
        area.inspectors.indices().map(weight).collect()
    }

    /// What a duty weighs that somebody who is well loses. It outweighs all changes together.
    pub fn weight_of_loss(&self) -> f64 {
        let days = self.old.area.period().dates().filter(|&date| self.is_open(date)).count() as f64;
        let weights = self.weights();
        let free = weights.iter_enumerated().filter(|&(id, _)| self.may_change(id));
        free.fold(weights.iter().copied().fold(0.0, f64::max), |sum, (_, weight)| sum + weight * days)
    }

    /// Whether the old tours that `roster` still drives have all their legs, but for those that are now barred.
    pub fn keeps_open_legs(&self, instance: &Instance<'_>, roster: &Roster<'_>) -> bool {
        let is_kept = |leg: Leg| {
            roster.tour(leg.team, leg.duty).is_none_or(|tour| tour.legs.get(leg.number) == Some(&leg.section))
        };
        self.old
            .tours
            .iter()
            .flat_map(Tour::each_leg)
            .all(|leg| is_kept(leg) || !instance.model.allows_leg(leg))
    }

    /// The weight of the days on which `roster` has the old duty, or the old day off, less that of the duties lost.
    pub fn duties_kept(&self, roster: &Roster<'_>) -> f64 {
        let days_kept = |id: InspectorId| {
            let is_kept = |&date: &NaiveDate| {
                roster.window(id, date) == self.old.window(id, date)
                    && roster.team_of(id, date) == self.old.team_of(id, date)
                    && !self.old.is_doubled(id, date)
            };
            roster.area.period().dates().filter(is_kept).count()
        };
        self.weights().iter_enumerated().map(|(id, weight)| weight * days_kept(id) as f64).sum::<f64>()
            - self.weight_of_loss() * losses(self.healthy, roster) as f64
    }
}

/// How many duties the `healthy` have fewer in a roster than they had.
pub fn losses(healthy: &[(InspectorId, usize)], roster: &Roster<'_>) -> usize {
    healthy.iter().map(|&(id, count)| count.saturating_sub(roster.duties[id].len())).sum()
}

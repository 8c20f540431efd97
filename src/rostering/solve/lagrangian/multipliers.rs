//! Multipliers on the three rules that couple teams, and a team's tours under them.
//!
//! With the coupling priced instead of imposed, each team plans alone, and for any prices
//!
//! ```text
//! any roster with N tours ≤ Σ each team's best priced month
//!                           − Σ quota price · Min tours
//!                           + Σ crowding price · Teams per section
//!                           + the most that window price · tours can sum to, over the mixes of N tours.
//! ```
//!
//! Targets couple teams too. For any price p from 0 to the bonus, what a section earns is at most
//! (bonus − p) · its legs + p · share · all legs, which makes the bonus a price for each leg.
//!
//! So does fairness. The cost of a balance is convex, so it lies above each of its tangents, and a tangent's
//! slope is a price for each night, late or weekend tour.

use index_vec::{IndexVec, index_vec};

use crate::rostering::area::{Loads, SectionId, TeamId, WindowId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::Values;
use crate::rostering::solve::tour_graph::{TourGraph, TourValues};

#[derive(Debug, Clone)]
pub struct Multipliers {
    /// What a tour in each window pays. Of any sign.
    pub windows: IndexVec<WindowId, f64>,
    /// What a visit to each section earns.
    pub quotas: IndexVec<SectionId, f64>,
    /// What a leg on each section earns for the targets.
    pub legs: IndexVec<SectionId, f64>,
    /// Each section's p: how much of the bonus a leg there forgoes.
    pub targets: IndexVec<SectionId, f64>,
    /// What each team pays for a night, a late and a weekend tour. Of any sign.
    pub loads: IndexVec<TeamId, Loads>,
    /// What a leg on a section pays for being there, by leg and then section.
    crowding: Vec<f64>,
    /// The terms of the bound for quotas, crowding and fairness.
    pub constant: f64,
}

impl Multipliers {
    pub fn zero(instance: &Instance<'_>) -> Self {
        let area = instance.area;
        Self {
            windows: index_vec![0.0; area.windows.len()],
            quotas: index_vec![0.0; area.sections.len()],
            legs: index_vec![area.targets.as_ref().map_or(0.0, |targets| targets.bonus); area.sections.len()],
            targets: index_vec![0.0; area.sections.len()],
            loads: index_vec![[0.0; 3]; area.teams.len()],
            crowding: vec![0.0; instance.slots.moments.len() * area.sections.len()],
            constant: 0.0,
        }
    }

    pub fn set_targets(&mut self, instance: &Instance<'_>, prices: &[f64]) {
        let Some(targets) = &instance.area.targets else { return };
        let raised: f64 = targets.shares.iter().zip(prices).map(|(share, price)| share * price).sum();
        self.targets.raw.copy_from_slice(prices);
        self.legs.iter_mut().zip(prices).for_each(|(leg, price)| *leg = targets.bonus - price + raised);
    }

    /// Sets the prices of quotas, and those of crowding by moment and then section. None is negative.
    pub fn set(&mut self, instance: &Instance<'_>, quotas: &[f64], crowding: &[f64]) {
        let sections = quotas.len();
        self.quotas.raw.copy_from_slice(quotas);
        self.constant = -instance
            .area
            .sections
            .iter()
            .zip(quotas)
            .map(|(section, price)| price * section.min_tours as f64)
            .sum::<f64>();
        if crowding.is_empty() {
            return;
        }
        self.constant +=
            crowding.iter().sum::<f64>() * instance.area.settings.teams_per_section.unwrap_or(0) as f64;
        for (sums, moments) in self.crowding.chunks_exact_mut(sections).zip(&instance.slots.moments) {
            sums.fill(0.0);
            for moment in moments.clone() {
                sums.iter_mut().zip(&crowding[moment * sections..]).for_each(|(sum, price)| *sum += price);
            }
        }
    }

    /// After [`Self::set`]. The slopes are by inspector and then load.
    pub fn set_fairness(&mut self, instance: &Instance<'_>, slopes: &[f64]) {
        let (area, mut raised) = (instance.area, [0.0; 3]);
        let Some(fairness) = area.weighed_fairness() else { return };
        self.loads.iter_mut().for_each(|prices| *prices = [0.0; 3]);
        for (at, &slope) in slopes.iter().enumerate() {
            let (inspector, load, touching) = (&area.inspectors[at / 3], at % 3, fairness.balance_at(slope));
            self.loads[inspector.team][load] += slope;
            raised[load] += slope * fairness.shares[at / 3][load];
            self.constant += slope * (touching - inspector.balances[load]) - fairness.cost(touching);
        }
        for (prices, team) in self.loads.iter_mut().zip(&area.teams) {
            prices
                .iter_mut()
                .zip(raised)
                .for_each(|(price, raised)| *price -= team.crew.len() as f64 * raised);
        }
    }

    pub fn crowding(&self, leg: usize, section: SectionId) -> f64 {
        self.crowding[leg * self.quotas.len() + section.index()]
    }

    /// The windows with their prices, from the highest down.
    pub fn dearest_first(&self) -> Vec<(WindowId, f64)> {
        let mut windows: Vec<(WindowId, f64)> =
            self.windows.iter_enumerated().map(|(id, &price)| (id, price)).collect();
        windows.sort_by(|a, b| b.1.total_cmp(&a.1));
        windows
    }

    /// Solves a team's space-time graph for one slot. Returns the graph, and its best tour's priced value.
    pub fn best_tour<'a>(
        &self,
        instance: &'a Instance<'_>,
        team: TeamId,
        slot: &Slot,
        values: &mut TourValues,
    ) -> (&'a TourGraph, f64) {
        let sections = &instance.area.teams[team].sections;
        values.prizes.clear();
        values.prizes.extend(sections.iter().map(|&section| self.quotas[section]).chain([0.0]));
        values.legs.clear();
        for leg in slot.legs.clone() {
            values.legs.extend(sections.iter().map(|&section| {
                instance.slots.profit(leg, section) + self.legs[section] - self.crowding(leg, section)
            }));
        }
        let graph = instance.teams[team].tour_graph(slot, values.prizes.iter().any(|&prize| prize > 0.0));
        (graph, graph.best(values))
    }

    /// Gives each of a team's choices the priced value of its best tour.
    pub fn value_month(
        &self,
        instance: &Instance<'_>,
        team: TeamId,
        tours: &mut TourValues,
        values: &mut Values,
    ) {
        values.reset(&instance.slots);
        for day in 0..instance.slots.days {
            values.set(day, None, 0.0);
            for slot in instance.tour_slots(team, day) {
                let window = slot.duty.window;
                values.set(
                    day,
                    Some(window),
                    self.best_tour(instance, team, slot, tours).1
                        - self.windows[window]
                        - slot.cost(self.loads[team]),
                );
            }
        }
    }
}

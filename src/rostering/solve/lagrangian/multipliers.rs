//! One point of the dual, in the form in which the teams read it, and a team's tours under it.

use index_vec::{IndexVec, index_vec};

use super::layout::{Layout, TOTAL};
use crate::base::calendar::BandId;
use crate::rostering::area::{SectionId, TeamId, WindowId};
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::objective::terms::{ByTally, TermId};
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::Values;
use crate::rostering::solve::tour_graph::{TourGraph, TourValues};

/// The multipliers, by the letters of the [bound](super).
#[derive(Debug, Clone)]
pub struct Multipliers {
    /// All of them, in the order of the [`Layout`]. It is empty if all are zero.
    pub point: Vec<f64>,
    /// π: what a tour in each window pays. Of any sign.
    pub windows: IndexVec<WindowId, f64>,
    /// ρ: what a visit to each section earns.
    pub visits: IndexVec<SectionId, f64>,
    /// μ: the slope of each term's tangent.
    pub terms: IndexVec<TermId, f64>,
    /// What one more of each tally pays:  Σ_k μ_k · ∂e_k/∂n.
    pub tallies: ByTally,
    /// What a leg in each band on each section earns beside its trucks: its bonus, less the prices of its tallies.
    legs: IndexVec<BandId, IndexVec<SectionId, f64>>,
    /// κ, summed over the moments of each leg. By leg and then section.
    presence: Vec<f64>,
    /// The last three sums of the bound, which depend on no team and no total.
    pub constant: f64,
}

impl Multipliers {
    pub fn zero(instance: &Instance<'_>) -> Self {
        let area = instance.area;
        Self {
            point: Vec::new(),
            windows: index_vec![0.0; area.windows.len()],
            visits: index_vec![0.0; area.sections.len()],
            terms: index_vec![0.0; instance.objective.terms.terms.len()],
            tallies: instance.objective.terms.zeros(),
            legs: instance
                .incidence
                .bands()
                .map(|_| index_vec![instance.objective.leg_bonus; area.sections.len()])
                .collect(),
            presence: vec![0.0; instance.slots.moments.len() * area.sections.len()],
            constant: 0.0,
        }
    }

    pub fn set(&mut self, instance: &Instance<'_>, layout: &Layout, point: &[f64]) {
        point.clone_into(&mut self.point);
        for (window, price) in self.windows.iter_mut().enumerate() {
            *price = point[TOTAL] + point[layout.most.start + window] - point[layout.least.start + window];
        }
        self.visits.raw.copy_from_slice(&point[layout.visits.clone()]);
        let visits = instance.model.least_visits.iter().zip(&self.visits);
        self.constant = -visits.map(|(&least, price)| price * least as f64).sum::<f64>();
        self.set_presence(instance, &point[layout.presence.clone()]);
        self.set_terms(instance, &point[layout.terms.clone()]);
    }

    /// `by_moment` is κ, by moment and then section.
    fn set_presence(&mut self, instance: &Instance<'_>, by_moment: &[f64]) {
        if by_moment.is_empty() {
            return;
        }
        let sections = self.visits.len();
        self.constant += by_moment.iter().sum::<f64>() * instance.model.most_present.unwrap_or(0) as f64;
        for (sums, moments) in self.presence.chunks_exact_mut(sections).zip(&instance.slots.moments) {
            sums.fill(0.0);
            for moment in moments.clone() {
                sums.iter_mut().zip(&by_moment[moment * sections..]).for_each(|(sum, price)| *sum += price);
            }
        }
    }

    fn set_terms(&mut self, instance: &Instance<'_>, slopes: &[f64]) {
        self.terms.raw.copy_from_slice(slopes);
        self.tallies.raw.fill(0.0);
        for (term, &slope) in instance.objective.terms.terms.iter().zip(slopes) {
            self.tallies[term.own] += slope * term.sign;
            if let Some((pool, share)) = term.pool {
                self.tallies[pool] -= slope * share;
            }
            let touching = term.cost.touching(slope);
            self.constant += slope * (touching - term.offset) - term.cost.of(touching);
        }
        for (band, values) in self.legs.iter_mut_enumerated() {
            for (section, value) in values.iter_mut_enumerated() {
                let prices =
                    instance.incidence.in_band(band, section).iter().map(|&tally| self.tallies[tally]);
                *value = prices.fold(instance.objective.leg_bonus, |value, price| value - price);
            }
        }
    }

    /// What a leg pays for being on a section.
    pub fn presence(&self, leg: usize, section: SectionId) -> f64 {
        self.presence[leg * self.visits.len() + section.index()]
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
        values.prizes.extend(sections.iter().map(|&section| self.visits[section]).chain([0.0]));
        values.legs.clear();
        for leg in slot.legs.clone() {
            let profits = instance.slots.profits(team, leg);
            let bonuses = &self.legs[instance.incidence.band_of(leg)];
            values.legs.extend(
                sections
                    .iter()
                    .map(|&section| profits[section] + bonuses[section] - self.presence(leg, section)),
            );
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
                let mut value = self.best_tour(instance, team, slot, tours).1 - self.windows[window];
                for &(tally, weight) in instance.incidence.of_tour(team, slot) {
                    value -= weight * self.tallies[tally];
                }
                values.set(day, Some(window), value);
            }
        }
    }
}

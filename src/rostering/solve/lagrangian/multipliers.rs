//! One point of the dual, and a team's tours under it.

use crate::rostering::area::TeamId;
use crate::rostering::solve::instance::Instance;
use crate::rostering::solve::slots::Slot;
use crate::rostering::solve::subproblem::Values;
use crate::rostering::solve::tour_graph::{TourGraph, TourValues};

#[derive(Debug, Clone)]
pub struct Multipliers {
    /// λ for each row of the table. A pool has the price that its rows give it:  −Σ_r share_r · λ_r.
    pub point: Vec<f64>,
    /// The last sum of the [bound](super), less what is unavoidable. It depends on no team and no total.
    pub constant: f64,
}

impl Multipliers {
    pub fn zero(instance: &Instance<'_>) -> Self {
        Self { point: vec![0.0; instance.table.rows.len()], constant: -instance.unavoidable }
    }

    /// The `point`'s values for pools are ignored.
    pub fn new(instance: &Instance<'_>, point: &[f64]) -> Self {
        let rows = &instance.table.rows;
        let mut multipliers = Self { point: point.to_vec(), constant: -instance.unavoidable };
        for (row, multiplier) in rows.iter().zip(&mut multipliers.point) {
            if !row.pooled.is_empty() {
                *multiplier = -row.pooled.clone().map(|at| rows[at].share * point[at]).sum::<f64>();
            } else if *multiplier != 0.0 {
                let touching = row.cost.touching(*multiplier);
                multipliers.constant += *multiplier * (touching - row.offset) - row.cost.of(touching);
            }
        }
        multipliers
    }

    /// L(N) for any total N, given the sum of the teams' values.
    pub fn bound<'i>(&self, instance: &'i Instance<'_>, teams: f64) -> impl Fn(usize) -> f64 + use<'i> {
        let of_mix = instance.mix.bound_by_total(&self.point);
        let common = teams + self.constant;
        move |total| common + of_mix(total)
    }

    /// Solves a team's space-time graph for one slot. Returns the graph, and its best tour's priced value.
    pub fn best_tour<'a>(
        &self,
        instance: &'a Instance<'_>,
        team: TeamId,
        slot: &Slot,
        values: &mut TourValues,
    ) -> (&'a TourGraph, f64) {
        instance.price_slot(team, slot, |row, amount| self.point[row] * amount, values)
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
                values.set(day, Some(slot.duty.window), self.best_tour(instance, team, slot, tours).1);
            }
        }
    }
}

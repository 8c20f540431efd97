//! What the drivers do about a strategy, and what it then earns. Every strategy is scored here, by shortest
//! paths and no solver.

use serde::Serialize;

use super::{Game, Goal};
use crate::network::{ByLink, LinkId, TripId, along};

/// A driver is indifferent between costs this many euros apart, and then does what is best for the authority.
pub const TIE: f64 = 1e-7;

/// Trucks of one trip that evade on one route.
#[derive(Debug, Clone)]
pub struct Evasion {
    pub trip: TripId,
    pub trucks: f64,
    pub route: Vec<LinkId>,
}

/// A day's figures under the drivers' best responses.
#[derive(Debug, Clone, Copy, Default, Serialize)]
pub struct Takings {
    /// Toll and fines.
    pub revenue: f64,
    pub toll: f64,
    pub fines: f64,
    /// Of all trucks.
    pub evasion_share: f64,
    /// What drivers pay in toll, fines and detours: the objective of the Nash LP (5), less the cost of
    /// driving all shortest paths.
    pub burden: f64,
    /// Trucks that pay.
    pub payers: f64,
}

impl Takings {
    pub fn worth(&self, goal: Goal) -> f64 {
        (if goal.counts_payers { self.payers } else { self.toll }) + goal.fine_weight * self.fines
    }
}

impl Game<'_> {
    /// The takings, and the trips that evade. `goal` says what is best for the authority.
    pub fn respond(&self, chances: &ByLink, goal: Goal) -> (Takings, Vec<Evasion>) {
        let fines = self.fines(chances);
        let mut costs: Vec<f64> = self.trips.all.iter().map(|trip| trip.toll).collect();
        let mut evasions: Vec<Evasion> = Vec::new();
        self.cheapest_routes(
            &fines,
            |_| TIE,
            Some(TIE),
            |id, cost, tree| {
                let trip = &self.trips.all[id];
                let route = tree.route(self.network, trip.destination);
                costs[id.index()] = cost.min(trip.toll);
                let is_welcome =
                    goal.counts_payers && goal.fine_weight * along(&route, &fines) > goal.reward(trip);
                if cost < trip.toll - TIE || is_welcome {
                    evasions.push(Evasion { trip: id, trucks: trip.trucks, route });
                }
            },
        );

        let (mut takings, mut evaders) = (Takings::default(), 0.0);
        let mut evading = evasions.iter().peekable();
        for ((id, trip), cost) in self.trips.all.iter_enumerated().zip(costs) {
            takings.burden += trip.trucks * cost;
            if let Some(evasion) = evading.next_if(|evasion| evasion.trip == id) {
                takings.fines += trip.trucks * along(&evasion.route, &fines);
                evaders += trip.trucks;
            } else {
                takings.toll += trip.trucks * trip.toll;
                takings.payers += trip.trucks;
            }
        }
        takings.revenue = takings.toll + takings.fines;
        takings.evasion_share = if evaders > 0.0 { evaders / (evaders + takings.payers) } else { 0.0 };
        (takings, evasions)
    }

    pub fn takings(&self, chances: &ByLink) -> Takings {
        self.respond(chances, Goal::PROFIT).0
    }
}

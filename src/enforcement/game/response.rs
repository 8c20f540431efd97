//! What the drivers do about a strategy, and what it then earns. Every strategy is scored here, by shortest
//! paths and no solver.

use super::{Game, Goal};
use crate::enforcement::strategy::{Evasion, Takings};
use crate::network::{ByLink, along};

/// A driver is indifferent between costs this many euros apart, and then does what is best for the authority.
pub const TIE: f64 = 1e-7;
/// The same for a driver who then does what earns the least. It errs on the cautious side.
const LOST_TIE: f64 = 1e-6;

impl Takings {
    pub fn worth(&self, goal: Goal) -> f64 {
        (if goal.counts_payers { self.payers } else { self.toll }) + goal.fine_weight * self.fines
    }
}

impl Game<'_> {
    /// The takings, and the trips that evade. `goal` says what is best for the authority.
    pub fn respond(&self, chances: &ByLink, goal: Goal) -> (Takings, Vec<Evasion>) {
        let (takings, evasions) = self.with_ties_won(chances, goal);
        (takings.or_if(self.with_ties_lost(chances)), evasions)
    }

    /// What a strategy reaches on a goal.
    pub fn worth(&self, chances: &ByLink, goal: Goal) -> f64 {
        self.with_ties_won(chances, goal).0.worth(goal)
    }

    /// The burden alone, which no tie changes.
    pub fn burden(&self, chances: &ByLink) -> f64 {
        let mut burden = self.trips.toll();
        self.cheapest_routes(
            &self.fines(chances),
            |_| 0.0,
            None,
            |id, cost, _| {
                let trip = &self.trips.all[id];
                burden -= trip.trucks * (trip.toll - cost).max(0.0);
            },
        );
        burden.max(0.0)
    }

    /// An undecided driver evades, and on the route with the least fines. One who owes no toll has none to evade.
    fn with_ties_lost(&self, chances: &ByLink) -> Takings {
        let fines = self.fines(chances);
        let mut evasions: Vec<Evasion> = Vec::new();
        self.cheapest_routes(
            &fines,
            |_| LOST_TIE,
            Some((LOST_TIE, &fines)),
            |id, _, tree| {
                let trip = &self.trips.all[id];
                if trip.toll > TIE {
                    let route = tree.route(&self.network, trip.destination);
                    evasions.push(Evasion { trip: id, trucks: trip.trucks, route });
                }
            },
        );
        Takings::of(&self.trips, &evasions, &fines)
    }

    fn with_ties_won(&self, chances: &ByLink, goal: Goal) -> (Takings, Vec<Evasion>) {
        let fines = self.fines(chances);
        let mut costs: Vec<f64> = self.trips.all.iter().map(|trip| trip.toll).collect();
        let mut evasions: Vec<Evasion> = Vec::new();
        self.cheapest_routes(
            &fines,
            |_| TIE,
            Some((TIE, &self.km)),
            |id, cost, tree| {
                let trip = &self.trips.all[id];
                let route = tree.route(&self.network, trip.destination);
                costs[id.index()] = cost.min(trip.toll);
                let is_welcome =
                    goal.counts_payers && goal.fine_weight * along(&route, &fines) > goal.reward(trip);
                if cost < trip.toll - TIE || is_welcome {
                    evasions.push(Evasion { trip: id, trucks: trip.trucks, route });
                }
            },
        );

        let burden = self.trips.all.iter().zip(costs).fold(0.0, |sum, (trip, cost)| sum + trip.trucks * cost);
        (Takings { burden, ..Takings::of(&self.trips, &evasions, &fines) }, evasions)
    }

    pub fn takings(&self, chances: &ByLink) -> Takings {
        self.respond(chances, Goal::PROFIT).0
    }
}

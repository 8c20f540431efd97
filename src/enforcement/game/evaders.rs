//! The drivers of the game, as the LP sees them under a goal.
//!
//! For profit, a route's level is its detour and fines, so the least is what the driver bears. For other goals
//! it is the line that starts at what the detour could be worth to the authority and meets the toll where the
//! route stops being cheaper. Times [`Goal::most`] / toll, the level of any route is then at least what one
//! truck of the trip is worth.

use super::response::TIE;
use super::{Game, Goal};
use crate::enforcement::strategy::{Drivers, Objective, Route, Routes, STEEPEST};
use crate::network::{ByLink, LinkId, Trip, TripId, Trips, along};

struct Evaders<'a> {
    game: &'a Game<'a>,
    goal: Goal,
}

impl Game<'_> {
    /// No strategy is worth more on `goal` than this function and the constant. For profit it is the burden.
    pub(super) fn above(&self, goal: Goal) -> (Objective<'_>, f64) {
        let trips = &self.trips.all;
        let weight =
            |trip: &Trip| if trip.toll > TIE { trip.trucks * (goal.most(trip) / trip.toll) } else { 0.0 };
        let free = trips.iter().filter(|trip| trip.toll <= TIE).map(|trip| trip.trucks * goal.most(trip));
        (Objective::new(Evaders { game: self, goal }, trips.iter().map(weight).collect()), free.sum())
    }

    /// Each trip's shortest path, unless it has no toll to evade.
    pub(super) fn shortest_routes(&self) -> Routes {
        let first =
            |trip: &Trip| (trip.toll > TIE).then(|| Route { links: trip.shortest[..].into(), detour: 0.0 });
        Routes(self.trips.all.iter().map(|trip| first(trip).into_iter().collect()).collect())
    }
}

impl Drivers for Evaders<'_> {
    fn trips(&self) -> &Trips {
        &self.game.trips
    }

    fn fines(&self, chances: &ByLink) -> ByLink {
        self.game.fines(chances)
    }

    fn risks(&self) -> &ByLink {
        &self.game.risks
    }

    fn line(&self, trip: TripId, route: &Route) -> (f64, f64) {
        if self.goal == Goal::PROFIT {
            return (route.detour, 1.0);
        }
        let trip = &self.game.trips.all[trip];
        let start = route.detour * self.goal.fine_weight * trip.toll / self.goal.most(trip);
        let slope = (trip.toll - start) / (trip.toll - route.detour);
        // So steep a line is hardly ever the least.
        if slope <= STEEPEST { (start, slope) } else { (trip.toll, 0.0) }
    }

    /// For profit, the least level of every trip is then exact.
    fn discover(&self, routes: &mut Routes, fines: &ByLink) {
        // Under other goals a detour counts for less, as it does to a driver who overrates the fines.
        let (game, factors): (_, &[f64]) =
            (self.game, if self.goal == Goal::PROFIT { &[1.0] } else { &[1.0, 2.0, 6.0] });
        for factor in factors {
            let fines: ByLink = fines.iter().map(|fine| factor * fine).collect();
            game.cheapest_routes(
                &fines,
                |_| 0.0,
                None,
                |id, cost, tree| {
                    let (trip, known) = (&game.trips.all[id], &routes.0[id]);
                    let is_new =
                        |route: &Route| cost < route.detour + along(&route.links, &fines) - TIE / 100.0;
                    if cost < trip.toll && !known.is_empty() && known.iter().all(is_new) {
                        let links: Box<[LinkId]> = tree.route(&game.network, trip.destination).into();
                        let detour = game.detour(trip, &links);
                        if detour < trip.toll {
                            routes.add(id, Route { detour, links });
                        }
                    }
                },
            );
        }
    }
}

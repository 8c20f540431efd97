//! The routes that evaders have been seen to take, and the concave function that they make of a strategy.

use index_vec::IndexVec;

use super::response::TIE;
use super::{Game, Goal};
use crate::network::{ByLink, LinkId, Trip, TripId, along};

pub type ByTrip = IndexVec<TripId, f64>;

#[derive(Debug, Clone)]
pub struct Route {
    pub links: Box<[LinkId]>,
    /// In euros, and less than the toll.
    pub detour: f64,
}

/// Routes are only ever added, so their positions last.
#[derive(Clone)]
pub struct Routes(pub IndexVec<TripId, Vec<Route>>);

/// A route's position among its trip's, or nothing for paying.
pub type Choice = Option<usize>;

/// Σ weight · the least level of each trip's choices + Σ gain · probability
///
/// Paying has the level of the toll. For profit, a route's level is its detour and fines, so the least is
/// what the driver bears. For other goals it is the line that starts at what the detour could be worth to
/// the authority and meets the toll where the route stops being cheaper. Times [`Goal::most`] / toll, the
/// level of any route is then at least what one truck of the trip is worth.
#[derive(Clone)]
pub struct Objective {
    pub goal: Goal,
    pub weights: ByTrip,
    pub gains: ByLink,
}

impl Objective {
    /// No strategy is worth more on `goal` than this function and the constant. For profit it is the burden.
    pub fn above(game: &Game<'_>, goal: Goal) -> (Self, f64) {
        let trips = &game.trips.all;
        let weight =
            |trip: &Trip| if trip.toll > TIE { trip.trucks * (goal.most(trip) / trip.toll) } else { 0.0 };
        let free = trips.iter().filter(|trip| trip.toll <= TIE).map(|trip| trip.trucks * goal.most(trip));
        let gains = game.network.by_link(|_| 0.0);
        (Self { goal, weights: trips.iter().map(weight).collect(), gains }, free.sum())
    }

    /// A route's level without fines, and its rise with them.
    pub fn line(&self, trip: &Trip, route: &Route) -> (f64, f64) {
        /// A steeper line would upset the LP, and is hardly ever the least.
        const STEEPEST: f64 = 1000.0;
        if self.goal == Goal::PROFIT {
            return (route.detour, 1.0);
        }
        let start = route.detour * self.goal.fine_weight * trip.toll / self.goal.most(trip);
        let slope = (trip.toll - start) / (trip.toll - route.detour);
        if slope <= STEEPEST { (start, slope) } else { (trip.toll, 0.0) }
    }

    pub fn level(&self, trip: &Trip, route: Option<&Route>, fines: &ByLink) -> f64 {
        route.map_or(trip.toll, |route| {
            let (start, slope) = self.line(trip, route);
            start + slope * along(&route.links, fines)
        })
    }

    /// Adds the routes that are cheapest at `chances` first.
    pub fn value(&self, game: &Game<'_>, routes: &mut Routes, chances: &ByLink) -> f64 {
        let fines = game.fines(chances);
        routes.discover(game, self.goal, &fines);
        let trips = game.trips.all.iter().zip(&routes.0).zip(&self.weights);
        trips.map(|((trip, routes), weight)| weight * self.lowest(trip, routes, &fines).1).sum::<f64>()
            + self.gains.iter().zip(chances).map(|(gain, chance)| gain * chance).sum::<f64>()
    }

    /// The choice with the least level, and that level.
    pub fn lowest(&self, trip: &Trip, routes: &[Route], fines: &ByLink) -> (Choice, f64) {
        let levels =
            routes.iter().enumerate().map(|(at, route)| (Some(at), self.level(trip, Some(route), fines)));
        levels.fold((None, trip.toll), |lowest, next| if next.1 < lowest.1 { next } else { lowest })
    }
}

impl Routes {
    /// Each trip's shortest path, unless it has no toll to evade.
    pub fn shortest(game: &Game<'_>) -> Self {
        let first =
            |trip: &Trip| (trip.toll > TIE).then(|| Route { links: trip.shortest[..].into(), detour: 0.0 });
        Self(game.trips.all.iter().map(|trip| first(trip).into_iter().collect()).collect())
    }

    pub fn get(&self, trip: TripId, choice: Choice) -> Option<&Route> {
        choice.map(|at| &self.0[trip][at])
    }

    /// Adds each trip's cheapest route under `fines`, if it beats paying and all known ones. For profit,
    /// the least level of every trip is then exact.
    pub fn discover(&mut self, game: &Game<'_>, goal: Goal, fines: &ByLink) {
        // Under other goals a detour counts for less, as it does to a driver who overrates the fines.
        let factors: &[f64] = if goal == Goal::PROFIT { &[1.0] } else { &[1.0, 2.0, 6.0] };
        for factor in factors {
            let fines: ByLink = fines.iter().map(|fine| factor * fine).collect();
            game.cheapest_routes(
                &fines,
                |_| 0.0,
                None,
                |id, cost, tree| {
                    let (trip, known) = (&game.trips.all[id], &mut self.0[id]);
                    let is_new =
                        |route: &Route| cost < route.detour + along(&route.links, &fines) - TIE / 100.0;
                    if cost < trip.toll && !known.is_empty() && known.iter().all(is_new) {
                        let links: Box<[LinkId]> = tree.route(game.network, trip.destination).into();
                        let detour = game.detour(trip, &links);
                        if detour < trip.toll && known.iter().all(|route| route.links != links) {
                            known.push(Route { detour, links });
                        }
                    }
                },
            );
        }
    }
}

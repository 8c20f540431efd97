//! The concave function that drivers' choices make of a strategy.

use index_vec::index_vec;

use super::{Choice, Route, Routes};
use crate::network::{ByLink, ByTrip, TripId, Trips, along};

/// A steeper line would upset the LP.
pub const STEEPEST: f64 = 1000.0;

/// A model of what drivers can do.
pub trait Drivers {
    fn trips(&self) -> &Trips;

    /// The fine that an evader must expect on each link. It rises with the probability by the link's risk.
    fn fines(&self, chances: &ByLink) -> ByLink;

    fn risks(&self) -> &ByLink;

    /// A route's level without fines, and its rise with them. Paying has the level of the toll.
    fn line(&self, trip: TripId, route: &Route) -> (f64, f64);

    /// Adds routes whose level under `fines` is below all known ones.
    fn discover(&self, routes: &mut Routes, fines: &ByLink);
}

/// Σ weight · the least level of each trip's choices + Σ gain · probability
pub struct Objective<'a> {
    pub drivers: Box<dyn Drivers + 'a>,
    pub weights: ByTrip,
    pub gains: ByLink,
}

impl<'a> Objective<'a> {
    pub fn new(drivers: impl Drivers + 'a, weights: ByTrip) -> Self {
        Self { gains: index_vec![0.0; drivers.risks().len()], drivers: Box::new(drivers), weights }
    }

    pub fn level(&self, trip: TripId, route: Option<&Route>, fines: &ByLink) -> f64 {
        let Some(route) = route else { return self.drivers.trips().all[trip].toll };
        let (start, slope) = self.drivers.line(trip, route);
        start + slope * along(&route.links, fines)
    }

    /// Adds the routes that are cheapest at `chances` first.
    pub fn value(&self, routes: &mut Routes, chances: &ByLink) -> f64 {
        let fines = self.drivers.fines(chances);
        self.drivers.discover(routes, &fines);
        self.weights
            .iter_enumerated()
            .map(|(trip, weight)| weight * self.lowest(trip, routes, &fines).1)
            .sum::<f64>()
            + self.gains.iter().zip(chances).map(|(gain, chance)| gain * chance).sum::<f64>()
    }

    /// The choice with the least level, and that level.
    pub fn lowest(&self, trip: TripId, routes: &Routes, fines: &ByLink) -> (Choice, f64) {
        let levels = routes.0[trip]
            .iter()
            .enumerate()
            .map(|(at, route)| (Some(at), self.level(trip, Some(route), fines)));
        levels.fold(
            (None, self.level(trip, None, fines)),
            |lowest, next| if next.1 < lowest.1 { next } else { lowest },
        )
    }

    /// Of the links that have any.
    pub(super) fn mean_risk(&self) -> f64 {
        let risks = self.drivers.risks();
        risks.iter().sum::<f64>() / risks.iter().filter(|&&risk| risk > 0.0).count().max(1) as f64
    }
}

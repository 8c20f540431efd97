//! The routes that evaders have been seen to take.

use index_vec::IndexVec;

use crate::network::{LinkId, TripId, Trips};

#[derive(Debug, Clone)]
pub struct Route {
    /// At least those on which an evader can be fined.
    pub links: Box<[LinkId]>,
    /// In euros, and less than the toll.
    pub detour: f64,
}

/// Routes are only ever added, so their positions last.
#[derive(Clone)]
pub struct Routes(pub IndexVec<TripId, Vec<Route>>);

/// A route's position among its trip's, or nothing for paying.
pub type Choice = Option<usize>;

impl Routes {
    pub fn none(trips: &Trips) -> Self {
        Self(trips.all.iter().map(|_| Vec::new()).collect())
    }

    pub fn get(&self, trip: TripId, choice: Choice) -> Option<&Route> {
        choice.map(|at| &self.0[trip][at])
    }

    /// Returns whether it is new.
    pub fn add(&mut self, trip: TripId, route: Route) -> bool {
        let is_new = self.0[trip].iter().all(|known| known.links != route.links);
        self.0[trip].extend(is_new.then_some(route));
        is_new
    }
}

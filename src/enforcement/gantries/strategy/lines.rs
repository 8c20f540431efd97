//! What a route earns, as a straight line in its fine, so that an LP can weigh it.
//!
//! In truth a route earns its fine up to a threshold, and there jumps to the toll. Without misjudgement the
//! threshold is the toll, and the line is exact.

use super::{Pcover, TIE};
use crate::enforcement::strategy::{Drivers, Objective, Route, Routes, STEEPEST};
use crate::network::{ByLink, ByTrip, TripId, Trips, along};

pub struct Lines<'a> {
    game: &'a Pcover<'a>,
    perception: f64,
    wishes: Option<Wishes>,
}

/// A route that is near its threshold is wished to reach it, and pays dearly for each euro that it falls short.
/// Any other counts with its fine.
pub struct Wishes {
    /// Those by which "near" is judged.
    pub fines: ByLink,
    /// How many times steeper each trip's lines are than those above the truth.
    pub steepness: ByTrip,
}

impl<'a> Lines<'a> {
    /// From the least fine straight to the top of the jump: never below the truth.
    pub fn above(game: &'a Pcover<'a>, perception: f64) -> Self {
        Self { game, perception, wishes: None }
    }

    /// These know only the routes that they are given.
    pub fn wishing(game: &'a Pcover<'a>, perception: f64, wishes: Wishes) -> Self {
        Self { game, perception, wishes: Some(wishes) }
    }

    pub fn objective(self) -> Objective<'a> {
        let weights = self.game.trips.all.iter().map(|trip| trip.trucks).collect();
        Objective::new(self, weights)
    }

    /// Nothing if the route counts with its fine. A slope of 0 if it never tempts.
    fn jump(&self, id: TripId, gantries: usize) -> Option<(f64, f64)> {
        let trip = &self.game.trips.all[id];
        let (threshold, least) =
            (self.game.threshold(trip, gantries, self.perception), self.game.least_fine(gantries));
        let slope = if threshold <= least + TIE { 0.0 } else { (trip.toll - least) / (threshold - least) };
        (threshold < trip.toll).then_some((threshold, slope))
    }

    fn line_above(&self, id: TripId, gantries: usize) -> (f64, f64) {
        self.jump(id, gantries).map_or((0.0, 1.0), |(threshold, slope)| {
            let slope = if slope <= STEEPEST { slope } else { 0.0 };
            (self.game.trips.all[id].toll - slope * threshold, slope)
        })
    }
}

impl Drivers for Lines<'_> {
    fn trips(&self) -> &Trips {
        self.game.trips
    }

    fn risks(&self) -> &ByLink {
        &self.game.risks
    }

    fn fines(&self, chances: &ByLink) -> ByLink {
        self.game.fines(chances)
    }

    fn line(&self, id: TripId, route: &Route) -> (f64, f64) {
        let Some(wishes) = &self.wishes else { return self.line_above(id, route.links.len()) };
        let Some((threshold, slope)) = self.jump(id, route.links.len()) else { return (0.0, 1.0) };
        let (slope, fine) =
            ((slope * wishes.steepness[id]).min(STEEPEST), along(&route.links, &wishes.fines));
        let start = self.game.trips.all[id].toll - slope * threshold;
        if slope == 0.0 || start + slope * fine >= fine - TIE { (start, slope) } else { (0.0, 1.0) }
    }

    fn discover(&self, routes: &mut Routes, fines: &ByLink) {
        if self.wishes.is_some() {
            return;
        }
        let level = |id: TripId, gantries: usize, fine: f64| {
            let (start, slope) = self.line_above(id, gantries);
            start + slope * fine
        };
        let to_beat = |(id, known): (TripId, &Vec<Route>)| {
            let levels = known.iter().map(|route| level(id, route.links.len(), along(&route.links, fines)));
            levels.fold(self.game.trips.all[id].toll, f64::min) - TIE / 1000.0
        };
        let to_beat: ByTrip = routes.0.iter_enumerated().map(to_beat).collect();
        let found = self.game.labelling(fines, self.perception > 0.0).search(
            |id| to_beat[id],
            |id, labels| {
                let levels =
                    labels.iter().map(|label| (level(id, label.gantries as usize, label.fine), label));
                let (least, label) = levels.min_by(|a, b| a.0.total_cmp(&b.0))?;
                (least < to_beat[id]).then(|| labels.passed(label))
            },
        );
        for (id, links) in found {
            routes.add(id, Route { links: links.into(), detour: 0.0 });
        }
    }
}
